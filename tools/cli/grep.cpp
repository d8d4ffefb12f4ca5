// Exits as POSIX grep does: 0 if something was selected, 1 if not, 2 after an error or at a limit.
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <iostream>
#include <system_error>
#include <tuple>

#include "commands.hpp"
#include "files.hpp"
#include "grep_inputs.hpp"
#include "options.hpp"

namespace xfac::cli {
namespace {

// Which files are named in place of their matches.
enum class Listing { none, with_match, without_match };

struct GrepArguments {
  std::string first_word;  // The pattern, or after `-e` or `-f` a file.
  Limits limits;
  std::vector<std::string> patterns;       // `-e`; with `children`, models.
  std::vector<std::string> pattern_files;  // `-f`
  std::vector<std::string> files;          // None for standard input.
  std::int64_t max_count = -1;             // `-m`; negative for no maximum.
  Listing listing = Listing::none;         // `-l`, `-L`
  bool whole_line = false;                 // `-x`
  bool whole_words = false;                // `-w`
  bool recursive = false;                  // `-r`
  bool invert = false;                     // `-v`
  bool count = false;                      // `-c`
  bool line_numbers = false;               // `-n`
  bool only_matching = false;              // `-o`
  bool quiet = false;                      // `-q`
  bool ignore_case = false;                // `-i`
  bool with_names = false;                 // `-H`
  bool without_names = false;              // `-h`
  bool no_messages = false;                // `-s`
  bool children = false;                   // `--children`
  std::string element;                     // `--element`, or empty for all.
};

// As in grep, each line of a pattern is a pattern of its own. A model may span lines.
std::vector<std::string> alternatives_of(const GrepArguments& arguments) {
  std::vector<std::string> all;
  for (const std::string& pattern : arguments.patterns) {
    all.emplace_back();
    for (const char c : pattern) {
      if (c == '\n' && !arguments.children) {
        all.emplace_back();
      } else {
        all.back() += c;
      }
    }
  }
  for (const std::string& file : arguments.pattern_files) {
    for_each_line(file, [&](const std::string& line) {
      all.push_back(line);
      return true;
    });
  }
  return all;
}

class Grep {
 public:
  explicit Grep(const GrepArguments& arguments) : arguments_(arguments) {
    const std::vector<std::string> alternatives = alternatives_of(arguments);
    if (arguments.children) {
      for (const std::string& model : alternatives) {
        models_.emplace_back(model, arguments.limits);
      }
    } else {
      pattern_ = Pattern::any_of(alternatives, {.ignore_case = arguments.ignore_case,
                                                .limits = arguments.limits,
                                                .whole_words = arguments.whole_words});
    }
  }

  int run() {
    if (arguments_.max_count == 0 && arguments_.listing != Listing::without_match) {
      return 1;
    }
    const std::vector<std::string> paths = paths_to_search();
    for (const std::string& path : paths) {
      if (!search_path(path, paths.size() > 1)) {
        break;
      }
    }
    return arguments_.quiet && any_selected_ ? 0 : failed_ ? kCouldNotRun : any_selected_ ? 0 : 1;
  }

 private:
  bool prints_matches() const { return !arguments_.count && !first_is_enough(); }
  bool first_is_enough() const { return arguments_.quiet || arguments_.listing != Listing::none; }

  bool wants_more_of_file() const {
    return selected_ != arguments_.max_count && !(first_is_enough() && selected_ > 0) &&
           std::cout.good();
  }

  void complain(const Result& result) {
    failed_ = failed_ || !result.ok();
    if (!result.ok() &&
        !(arguments_.no_messages && result.diagnostics.front().rule == "unreadable")) {
      print_errors(result);
    }
  }

  std::vector<std::string> paths_to_search() {
    std::vector<std::string> paths = arguments_.files;
    if (paths.empty()) {
      paths.emplace_back(arguments_.recursive ? "." : "-");
    }
    if (arguments_.children) {
      Result problems;
      paths = expand_folders(paths, {.endings = {".xml", ".xml.gz"}}, problems);
      complain(problems);
    }
    return paths;
  }

  // This and `search_file` return whether to go on to further files.
  bool search_path(const std::string& path, bool one_of_several) {
    std::error_code ignored;  // Reading the path will tell.
    const bool is_folder =
        arguments_.recursive && path != "-" && std::filesystem::is_directory(path, ignored);
    show_names_ =
        (one_of_several || is_folder || arguments_.with_names) && !arguments_.without_names;
    if (!is_folder) {
      return search_file(path);
    }
    return for_each_file_below(
        arguments_.files.empty() ? "" : path,
        [this](const std::string& file) { return search_file(file); },
        [this](const Result& result) { complain(result); });
  }

  bool search_file(const std::string& file) {
    name_ = shown_name(file);
    selected_ = 0;
    line_ = 0;
    try {
      pattern_ ? search_lines(file, *pattern_) : search_elements(file);
      any_selected_ = any_selected_ || selected_ > 0;
      print_summary();
    } catch (const Error& error) {
      Result result = error.result();
      Location& location = result.diagnostics.front().location;
      location.line = location.file.empty() ? line_ : location.line;
      location.file = name_;
      complain(result);
    }
    return !(arguments_.quiet && any_selected_) && std::cout.good();
  }

  void print_summary() const {
    if (arguments_.quiet) {
      return;
    }
    if (arguments_.listing == (selected_ > 0 ? Listing::with_match : Listing::without_match)) {
      std::cout << name_ << '\n';
    } else if (arguments_.listing == Listing::none && arguments_.count) {
      std::cout << (show_names_ ? name_ + ":" : "") << selected_ << '\n';
    }
  }

  void search_lines(const std::string& file, Pattern& pattern) {
    for_each_line(file, [&](const std::string& line) {
      ++line_;
      if (wants_more_of_file()) {
        select(line, pattern);
      }
      return wants_more_of_file();
    });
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

  void search_elements(const std::string& file) {
    std::vector<std::tuple<std::uint64_t, std::uint64_t, std::string>> found;
    const auto note = [&](const ElementMatch& match) {
      ++selected_;
      if (prints_matches()) {
        found.emplace_back(match.location.line, match.location.column, match.path);
      }
      return wants_more_of_file();
    };
    if (wants_more_of_file()) {
      Model::search_any(models_, file, {arguments_.element, arguments_.invert}, note);
    }
    std::ranges::sort(found);  // They are found at their end tags.
    for (const auto& [line, column, path] : found) {
      std::cout << fmt::format("{}{}:{}: {}\n",
                               arguments_.without_names ? "" : printable(name_) + ":", line, column,
                               path);
    }
  }

  const GrepArguments& arguments_;
  std::optional<Pattern> pattern_;  // Without `--children`.
  std::vector<Model> models_;       // With it.
  bool show_names_ = false;
  bool any_selected_ = false;
  bool failed_ = false;
  std::string name_;  // Of the file that is being searched, as it is printed.
  std::uint64_t line_ = 0;
  std::int64_t selected_ = 0;
};

int run_grep(const GrepArguments& arguments) {
  try {
    return Grep(arguments).run();
  } catch (const Error& error) {
    print_errors(error.result());
    return kCouldNotRun;
  }
}

void add_selection_options(CLI::App& command, GrepArguments& arguments) {
  add_repeatable(command, "-e,--regexp", arguments.patterns, "A pattern; of several, any may match")
      ->type_name("PATTERN");
  add_repeatable(command, "-f,--file", arguments.pattern_files,
                 "A file with a pattern on each line")
      ->type_name("FILE");
  command.add_flag("-x,--line-regexp", arguments.whole_line, "Match whole lines only");
  command.add_flag("-w,--word-regexp", arguments.whole_words, "Match whole words only");
  command.add_flag("-v,--invert-match", arguments.invert, "Select what does not match");
  command.add_flag("-i,--ignore-case", arguments.ignore_case, "Take no notice of case");
  command.add_flag("-r,--recursive", arguments.recursive, "Search the files below each folder");
  command.add_option("-m,--max-count", arguments.max_count, "Stop a file after N are selected")
      ->type_name("N")
      ->take_last();
  command.add_flag("-E,--extended-regexp")
      ->description("Has no effect: patterns are always extended");
}

void add_output_options(CLI::App& command, GrepArguments& arguments) {
  const auto add_listing = [&](const char* names, Listing listing, const char* description) {
    command
        .add_flag_callback(
            names, [&arguments, listing] { arguments.listing = listing; }, description)
        ->trigger_on_parse();  // So that the last one wins.
  };
  command.add_flag("-c,--count", arguments.count, "Print only how many were selected");
  command.add_flag("-n,--line-number", arguments.line_numbers, "Print line numbers");
  command.add_flag("-o,--only-matching", arguments.only_matching,
                   "Print only the matches, leftmost and longest");
  command.add_flag("-q,--quiet", arguments.quiet, "Print nothing, and stop at the first match");
  add_listing("-l,--files-with-matches", Listing::with_match,
              "Print only the names of files with a match");
  add_listing("-L,--files-without-match", Listing::without_match,
              "Print only the names of files without a match");
  command.add_flag("-H,--with-filename", arguments.with_names,
                   "Print the file's name, even for one file");
  command.add_flag("-h,--no-filename", arguments.without_names, "Print no file names");
  command.add_flag("-s,--no-messages", arguments.no_messages, "Say nothing about unreadable files");
}

}  // namespace

Action define_grep(CLI::App& command) {
  const auto arguments = std::make_shared<GrepArguments>();
  command.set_help_flag("--help", "Print this help message and exit");
  command.add_option("pattern", arguments->first_word, "A pattern; with --children, a model")
      ->type_name("");
  command.add_option("files", arguments->files, "Files, or - for standard input")->type_name("");
  add_selection_options(command, *arguments);
  add_output_options(command, *arguments);
  auto* children = command
                       .add_flag("--children", arguments->children,
                                 "Find the XML elements whose children match a model")
                       ->excludes("-i", "-o", "-w");
  command
      .add_option("--element", arguments->element,
                  "With --children: only elements of this local name")
      ->type_name("NAME")
      ->needs(children);
  add_limits(command, arguments->limits);
  return [arguments, &command] {
    const bool has_patterns = !arguments->patterns.empty() || !arguments->pattern_files.empty();
    if (!has_patterns && command.count("pattern") == 0) {
      throw CLI::RequiredError("A pattern");
    }
    auto& words = has_patterns ? arguments->files : arguments->patterns;
    words.insert(words.begin(), command.count("pattern"), arguments->first_word);
    return run_grep(*arguments);
  };
}

}  // namespace xfac::cli
