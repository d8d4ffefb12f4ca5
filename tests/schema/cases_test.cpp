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
#include <fmt/core.h>

#include <boost/test/unit_test.hpp>
#include <fstream>
#include <map>

#include "base/text.hpp"
#include "support/files.hpp"

namespace xfac::testing {
namespace {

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
    return schema_ ? Validator(*schema_).validate(document) : Result{Status::failed, {}};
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

}  // namespace

BOOST_AUTO_TEST_SUITE(schema_cases)

BOOST_AUTO_TEST_CASE(all_files) {
  for (const auto& entry : std::filesystem::directory_iterator(source_path("tests/cases"))) {
    CaseRunner runner;
    for (const auto& [number, line] : lines_of(entry.path())) {
      BOOST_TEST_INFO_SCOPE(entry.path().filename().string() << ":" << number);
      runner.run(line);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
