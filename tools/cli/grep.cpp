// Exits as POSIX grep does: 0 if something was selected, 1 if not, 2 after an error or at a limit.
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <system_error>
#include <tuple>

#include "commands.hpp"
#include "files.hpp"
#include "options.hpp"

namespace xfac::cli {
namespace {

struct GrepArguments {
  std::string first_word;  // The pattern, or after `-e` a file.
  Limits limits;
  std::vector<std::string> patterns;  // Alternatives; with `children`, models.
  std::vector<std::string> files;     // None for standard input.
  bool whole_line = false;            // `-x`
  bool invert = false;                // `-v`
  bool count = false;                 // `-c`
  bool line_numbers = false;          // `-n`
  bool only_matching = false;         // `-o`
  bool quiet = false;                 // `-q`
  bool ignore_case = false;           // `-i`
  bool names_only = false;            // `-l`
  bool with_names = false;            // `-H`
  bool without_names = false;         // `-h`
  bool no_messages = false;           // `-s`
  bool children = false;              // `--children`
  std::string element;                // `--element`, or empty for all.
};

class Grep {
 public:
  Grep(const GrepArguments& arguments, const Limits& limits) : arguments_(arguments) {
    std::string alternatives = fmt::format("{}", fmt::join(arguments.patterns, "|"));
    if (arguments.children) {
      model_.emplace(alternatives, limits);
      return;
    }
    std::ranges::replace(alternatives, '\n', '|');  // In grep, each line is a pattern.
    pattern_.emplace(alternatives, PatternOptions{arguments.ignore_case, limits});
  }

  int run() {
    Result problems;
    std::vector<std::string> files =
        arguments_.files.empty() ? std::vector<std::string>{"-"} : arguments_.files;
    files = model_ ? expand_folders(files, {".xml", ".xml.gz"}, problems) : files;
    show_names_ = (files.size() > 1 || arguments_.with_names) && !arguments_.without_names;
    complain(problems);
    for (const std::string& file : files) {
      if (!(arguments_.quiet && any_selected_) && std::cout.good()) {
        search(file);
      }
    }
    return arguments_.quiet && any_selected_ ? 0 : failed_ ? kCouldNotRun : any_selected_ ? 0 : 1;
  }

 private:
  bool prints_matches() const { return !arguments_.count && !first_is_enough(); }
  bool first_is_enough() const { return arguments_.quiet || arguments_.names_only; }

  void complain(const Result& result) {
    failed_ = failed_ || !result.ok();
    if (!result.ok() &&
        !(arguments_.no_messages && result.diagnostics.front().rule == "unreadable")) {
      print_errors(result);
    }
  }

  void search(const std::string& file) {
    name_ = file == "-" ? "(standard input)" : file;
    selected_ = 0;
    try {
      model_ ? search_elements(file, *model_) : search_lines(file);
    } catch (const Error& error) {
      Result result = error.result();
      Location& location = result.diagnostics.front().location;
      location.line = location.file.empty() ? line_ : location.line;
      location.file = name_;
      complain(result);
      return;
    }
    any_selected_ = any_selected_ || selected_ > 0;
    if (!arguments_.quiet && arguments_.names_only && selected_ > 0) {
      std::cout << name_ << '\n';
    } else if (!first_is_enough() && arguments_.count) {
      std::cout << (show_names_ ? name_ + ":" : "") << selected_ << '\n';
    }
  }

  void search_lines(const std::string& file) {
    std::ifstream opened;
    if (file != "-") {
      opened.open(file, std::ios::binary);
    }
    std::istream& input = file == "-" ? std::cin : opened;
    std::string line;
    for (line_ = 1;
         !(first_is_enough() && selected_ > 0) && std::cout.good() && std::getline(input, line);
         ++line_) {
      select(line, pattern_.value());
    }
    line_ = 0;
    if (input.bad() || (input.fail() && !input.eof())) {
      Result result;
      add_failure(
          result, "unreadable", file,
          fmt::format("cannot read '{}': {}", file, std::generic_category().message(errno)));
      throw Error(result);
    }
  }

  void select(const std::string& line, Pattern& pattern) {
    if ((arguments_.whole_line ? pattern.matches(line) : pattern.search(line).has_value()) ==
        arguments_.invert) {
      return;
    }
    ++selected_;
    if (!prints_matches() || (arguments_.only_matching && (arguments_.invert || line.empty()))) {
      return;
    }
    const bool in_parts = arguments_.only_matching && !arguments_.whole_line;
    for (const auto& [begin, end] :
         in_parts ? pattern.find_all(line) : std::vector<Match>{{0, line.size()}}) {
      std::cout << (show_names_ ? name_ + ":" : "")
                << (arguments_.line_numbers ? fmt::format("{}:", line_) : "")
                << std::string_view(line).substr(begin, end - begin) << '\n';
    }
  }

  void search_elements(const std::string& file, const Model& model) {
    std::vector<std::tuple<std::uint64_t, std::uint64_t, std::string>> found;
    model.search(file, {arguments_.element, arguments_.invert}, [&](const ElementMatch& match) {
      ++selected_;
      if (prints_matches()) {
        found.emplace_back(match.location.line, match.location.column, match.path);
      }
      return !first_is_enough();
    });
    std::ranges::sort(found);  // They are found at their end tags.
    for (const auto& [line, column, path] : found) {
      std::cout << fmt::format("{}{}:{}: {}\n",
                               arguments_.without_names ? "" : printable(name_) + ":", line, column,
                               path);
    }
  }

  const GrepArguments& arguments_;
  std::optional<Pattern> pattern_;
  std::optional<Model> model_;
  bool show_names_ = false;
  bool any_selected_ = false;
  bool failed_ = false;
  std::string name_;
  std::uint64_t line_ = 0;
  std::uint64_t selected_ = 0;
};

int run_grep(const GrepArguments& arguments) {
  try {
    return Grep(arguments, arguments.limits).run();
  } catch (const Error& error) {
    print_errors(error.result());
    return kCouldNotRun;
  }
}

}  // namespace

Action define_grep(CLI::App& command) {
  const auto arguments = std::make_shared<GrepArguments>();
  command.set_help_flag("--help", "Print this help message and exit");
  command.add_option("pattern", arguments->first_word, "A pattern; with --children, a model")
      ->type_name("");
  command.add_option("files", arguments->files, "Files, or - for standard input")->type_name("");
  add_repeatable(command, "-e,--regexp", arguments->patterns,
                 "A pattern; of several, any may match")
      ->type_name("PATTERN");
  command.add_flag("-x,--line-regexp", arguments->whole_line, "Match whole lines only");
  command.add_flag("-v,--invert-match", arguments->invert, "Select what does not match");
  command.add_flag("-c,--count", arguments->count, "Print only how many were selected");
  command.add_flag("-n,--line-number", arguments->line_numbers, "Print line numbers");
  command.add_flag("-o,--only-matching", arguments->only_matching,
                   "Print only the matches, leftmost and longest");
  command.add_flag("-q,--quiet", arguments->quiet, "Print nothing, and stop at the first match");
  command.add_flag("-i,--ignore-case", arguments->ignore_case, "Take no notice of case");
  command.add_flag("-l,--files-with-matches", arguments->names_only,
                   "Print only the names of files with a match");
  command.add_flag("-H,--with-filename", arguments->with_names,
                   "Print the file's name, even for one file");
  command.add_flag("-h,--no-filename", arguments->without_names, "Print no file names");
  command.add_flag("-s,--no-messages", arguments->no_messages,
                   "Say nothing about unreadable files");
  command.add_flag("-E,--extended-regexp")
      ->description("Has no effect: patterns are always extended");
  auto* children = command
                       .add_flag("--children", arguments->children,
                                 "Find the XML elements whose children match a model")
                       ->excludes("-i", "-o");
  command
      .add_option("--element", arguments->element,
                  "With --children: only elements of this local name")
      ->type_name("NAME")
      ->needs(children);
  add_limits(command, arguments->limits);
  return [arguments, &command] {
    auto& words = arguments->patterns.empty() ? arguments->patterns : arguments->files;
    words.insert(words.begin(), command.count("pattern"), arguments->first_word);
    if (arguments->patterns.empty()) {
      throw CLI::RequiredError("A pattern");
    }
    return run_grep(*arguments);
  };
}

}  // namespace xfac::cli
