// Runs the files in tests/cases. A line starts with a keyword, and indented lines continue it.
//
//   # TITLE              begins a case, and forgets all settings
//   version 1.1          for the rest of the case
//   with ATTRIBUTES      for the xs:schema of later `schema`, `file` and `illegal` lines
//   file NAME BODY       a document that schemas can include or import
//   schema BODY          the schema for what follows, which must be legal
//   illegal RULE BODY    a schema whose first error has a rule that starts so
//   valid DOCUMENT       its root gets the prefixes xs and xsi
//   invalid RULE DOCUMENT   it has exactly one error
//   type NAME [FACETS]   a schema for the following two, with a built-in type
//   good A|B|...         values of it
//   bad A|B|...          texts that are not
//
// Each rule of base/rule_table.cpp needs a `rule` line, or an example in docs/rules.md:
//
//   rule RULE BODY [=> DOCUMENT]   two tests. Where this line, `with` or a `file` has {{A|B}}, the
//   A
//                        gives one finding, of exactly that rule, and the B gives none
//   frame TEXT           later `rule` lines give only what stands for each ... in TEXT, with //
//                        between the parts
//   elsewhere RULE FILE  the rule needs more than a schema and a document, and FILE tests it
#include <fmt/core.h>

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <fstream>
#include <map>
#include <set>

#include "base/text.hpp"
#include "support/files.hpp"
#include "support/transcript.hpp"

namespace xfac::testing {
namespace {

// `text` with each {{A|B}} replaced by A if `broken`, and else by B.
std::string variant_of(std::string text, bool broken) {
  for (std::size_t open = text.find("{{"); open != std::string::npos; open = text.find("{{")) {
    const std::size_t bar = text.find('|', open);
    const std::size_t close = text.find("}}", bar);
    BOOST_REQUIRE(close != std::string::npos);
    text.replace(
        open, close + 2 - open,
        broken ? text.substr(open + 2, bar - open - 2) : text.substr(bar + 1, close - bar - 1));
  }
  return text;
}

// Removes the text up to `separator` from `rest`, and gives it.
std::string_view take_until(std::string_view& rest, std::string_view separator) {
  const std::string_view part = rest.substr(0, rest.find(separator));
  rest.remove_prefix(std::min(part.size() + separator.size(), rest.size()));
  return internal::trim(part);
}

std::string framed(std::string frame, std::string_view parts) {
  for (std::size_t gap = frame.find("..."); gap != std::string::npos; gap = frame.find("...")) {
    frame.replace(gap, 3, take_until(parts, " // "));
  }
  return frame;
}

class CaseRunner {
 public:
  void run(std::string_view line) {
    const std::string_view keyword = internal::take_word(line);
    line = internal::trim(line);
    if (keyword == "#") {
      *this = {};
    } else if (keyword == "version") {
      version_ = line == "1.1" ? XsdVersion::v1_1 : XsdVersion::v1_0;
    } else if (keyword == "with") {
      attributes_ = line;
    } else if (keyword == "frame") {
      frame_ = line;
    } else if (keyword == "schema") {
      use(line);
    } else if (keyword == "good" || keyword == "bad") {
      check_values(line, keyword == "good");
    } else if (keyword == "valid") {
      check_document(line, "");
    } else {
      const std::string word(internal::take_word(line));
      run_with_word(keyword, word, internal::trim(line));
    }
  }

 private:
  void run_with_word(std::string_view keyword, const std::string& word, std::string_view rest) {
    if (keyword == "file") {
      files_[word] = schema_text(rest, attributes_);
    } else if (keyword == "type") {
      use(fmt::format(
          R"(<xs:element name="v"><xs:simpleType><xs:restriction base="xs:{}">{}</xs:restriction></xs:simpleType></xs:element>)",
          word, rest));
    } else if (keyword == "rule") {
      const Result broken = CaseRunner(*this).run_variant(rest, true);
      BOOST_TEST((broken.diagnostics.size() == 1 && broken.diagnostics[0].rule == word),
                 "expected one " << word << ", but got:\n"
                                 << text_of(broken));
      const Result near = CaseRunner(*this).run_variant(rest, false);
      BOOST_TEST((near.ok() && near.diagnostics.empty()), text_of(near));
      BOOST_TEST_MESSAGE(text_of(broken));
    } else if (keyword == "elsewhere") {
      BOOST_TEST(has(read_file(source_path(std::string(rest))), word));
    } else if (keyword == "illegal") {
      const Result result = lint({{"main.xsd", schema_text(rest, attributes_)}}, options()).front();
      const auto error =
          std::ranges::find(result.diagnostics, Severity::error, &Diagnostic::severity);
      BOOST_TEST((result.status == Status::findings && error->rule.starts_with(word)),
                 text_of(result));
    } else {
      BOOST_REQUIRE(keyword == "invalid");
      check_document(rest, word);
    }
  }

  Result run_variant(std::string_view line, bool broken) {
    attributes_ = variant_of(attributes_, broken);
    for (auto& [name, text] : files_) {
      text = variant_of(text, broken);
    }
    const std::string body = variant_of(framed(frame_, take_until(line, "=>")), broken);
    if (line.empty()) {
      return lint({{"main.xsd", schema_text(body, attributes_)}}, options()).front();
    }
    use(body);
    return validated(variant_of(std::string(internal::trim(line)), broken));
  }

  SchemaOptions options() const {
    SchemaOptions options;
    options.version = version_;
    options.read_files = false;
    options.resolver = [files = files_](const ResolveRequest& request) {
      const auto found = files.find(request.location);
      return found == files.end() ? std::nullopt
                                  : std::optional(Source{found->first, found->second});
    };
    return options;
  }

  void use(std::string_view body) {
    files_["main.xsd"] = schema_text(body, attributes_);
    schema_.reset();
    try {
      schema_ = Schema({{"main.xsd", files_["main.xsd"]}}, options());
    } catch (const Error& error) {
      BOOST_ERROR(text_of(error.result()));
    }
  }

  Result validated(std::string document) const {
    const std::size_t root = document.starts_with("<!") ? document.find("]>") + 2 : 0;
    document.insert(
        document.find_first_of(" />", document.find('<', root)),
        R"( xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance")");
    if (!schema_) {
      return {Status::failed, {}};
    }
    Result result = Validator(*schema_).validate(document);
    // A typed handler changes no finding, and is told of no fault in a valid document.
    Transcript transcript;
    BOOST_TEST(text_of(Validator(*schema_, transcript.options()).validate(document)) ==
               text_of(result));
    const std::string told = transcript.take();
    BOOST_TEST((!result.ok() || !(has(told, "!>") || has(told, ")! "))), told);
    return result;
  }

  void check_document(std::string_view document, const std::string& rule) const {
    const Result result = validated(std::string(document));
    const bool right = rule.empty() ? result.ok()
                                    : result.diagnostics.size() == 1 &&
                                          result.diagnostics[0].rule.starts_with(rule);
    BOOST_TEST(right, text_of(result));
  }

  void check_values(std::string_view list, bool good) const {
    for (std::size_t start = 0; start <= list.size();) {
      const std::string_view value = list.substr(start, list.find('|', start) - start);
      BOOST_TEST(validated(fmt::format("<v>{}</v>", value)).status ==
                     (good ? Status::ok : Status::findings),
                 "on '" << value << "'");
      start += value.size() + 1;
    }
  }

  XsdVersion version_ = XsdVersion::v1_0;
  std::string attributes_;
  std::string frame_ = "...";
  std::map<std::string, std::string> files_;
  std::optional<Schema> schema_;
};

// The logical lines of a file, each with the number of its first physical one.
std::vector<std::pair<int, std::string>> lines_of(const std::filesystem::path& path) {
  std::vector<std::pair<int, std::string>> lines;
  std::ifstream file(path);
  int number = 0;
  for (std::string line; std::getline(file, line);) {
    ++number;
    if (line.starts_with(' ')) {
      lines.back().second += line;
    } else if (!line.empty()) {
      lines.emplace_back(number, line);
    }
  }
  return lines;
}

std::vector<std::filesystem::path> case_files() {
  std::vector<std::filesystem::path> files;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(source_path("tests/cases"))) {
    if (entry.path().extension() == ".cases") {
      files.push_back(entry.path());
    }
  }
  return files;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(schema_cases)

BOOST_AUTO_TEST_CASE(all_files) {
  for (const std::filesystem::path& file : case_files()) {
    CaseRunner runner;
    for (const auto& [number, line] : lines_of(file)) {
      BOOST_TEST_INFO_SCOPE(file.filename().string() << ":" << number);
      runner.run(line);
    }
  }
}

BOOST_AUTO_TEST_CASE(every_rule_has_a_case) {
  std::set<std::string, std::less<>> tested;
  for (const std::filesystem::path& file : case_files()) {
    for (const auto& [number, line] : lines_of(file)) {
      std::string_view rest = line;
      const std::string_view keyword = internal::take_word(rest);
      if (keyword == "rule" || keyword == "elsewhere") {
        tested.emplace(internal::take_word(rest));
      }
    }
  }
  const std::string manual = read_file(source_path("docs/rules.md"));
  for (const Rule& rule : rules()) {
    BOOST_TEST(
        (tested.contains(rule.name) || has(manual, fmt::format("\n## `{}`", rule.name))),
        rule.name << " needs a `rule` line in tests/cases/rules, or a section in docs/rules.md");
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
