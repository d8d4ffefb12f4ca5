// What is said of wrong values and wrong facets. The verdicts themselves are in tests/cases.
//
// A line of messages.txt starts with a keyword:
//
//   # TITLE                  forgets all settings
//   version 1.1, lenient     for the lines that follow
//   define BODY              definitions for the lines that follow
//   type NAME [FACETS]       the type of the values that follow: a restriction of NAME
//   value TEXT => WORDS      gives one error, which has WORDS in it; with "=> valid", none
//   facets NAME FACETS => WORDS      the same for a restriction of NAME
//   default TEXT => WORDS            the same for an element of the type, with this default
//   canonical TEXT => FORM           the canonical form of a value of the built-in type
//
// WORDS may be several parts with " ... " between them. A part that starts with "!" must be absent.
#include <fmt/core.h>

#include <boost/test/unit_test.hpp>
#include <fstream>

#include "base/text.hpp"
#include "datatype/built_in.hpp"
#include "datatype/canonical_form.hpp"
#include "datatype/fault_wording.hpp"
#include "support/files.hpp"

namespace xfac::testing {
namespace {

// Removes from `text` what precedes `separator`, and the separator.
std::string_view take_before(std::string_view& text, std::string_view separator) {
  const std::string_view part = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(part.size() + separator.size(), text.size()));
  return part;
}

class MessageRunner {
 public:
  void run(std::string_view line) {
    const std::string_view keyword = take_before(line, " ");
    const std::string_view input = take_before(line, " => ");
    if (keyword == "#") {
      *this = {};
    } else if (keyword == "version") {
      options_.version = XsdVersion::v1_1;
    } else if (keyword == "lenient") {
      options_.lenient = true;
    } else if (keyword == "define") {
      definitions_ += input;
    } else if (keyword == "type") {
      type_ = input;
    } else if (keyword == "value") {
      const Schema compiled({{"s.xsd", schema(type_)}}, options_);
      expect(Validator(compiled).validate(fmt::format("<v>{}</v>", input)), line);
    } else if (keyword == "facets") {
      expect(compile(schema(input)), line);
    } else if (keyword == "default") {
      expect(compile(schema(type_, fmt::format(R"(default="{}")", input))), line);
    } else {
      BOOST_REQUIRE(keyword == "canonical");
      internal::ValueChecker checker(options_.version, options_.limits);
      BOOST_TEST(internal::canonical_form(internal::built_in(type_.substr(3)), input,
                                          internal::NoPrefixes(), checker) == line);
    }
  }

 private:
  std::string schema(std::string_view type, std::string_view attributes = "") const {
    const std::string_view base = take_before(type, " ");
    return schema_text(
        fmt::format(R"({}<xs:element name="v" {}><xs:simpleType><xs:restriction base="{}">{})"
                    "</xs:restriction></xs:simpleType></xs:element>",
                    definitions_, attributes, base, type));
  }

  Result compile(const std::string& text) const {
    try {
      return {Status::ok, Schema({{"s.xsd", text}}, options_).warnings()};
    } catch (const Error& error) {
      return error.result();
    }
  }

  static void expect(const Result& result, std::string_view words) {
    if (words == "valid") {
      BOOST_TEST(result.diagnostics.empty(), text_of(result));
      return;
    }
    BOOST_TEST(result.diagnostics.size() == 1U, text_of(result));
    std::string said;
    for (const Diagnostic& found : result.diagnostics) {
      said += fmt::format("{}: {} [{}] help: {}",
                          found.severity == Severity::error ? "error" : "warning", found.message,
                          found.rule, found.help);
    }
    BOOST_TEST_MESSAGE(said);
    while (!words.empty()) {
      std::string_view part = take_before(words, " ... ");
      const bool absent = internal::consume(part, "!");
      BOOST_TEST(has(said, part) != absent, "'" << part << "' in: " << said);
    }
  }

  SchemaOptions options_;
  std::string definitions_;
  std::string type_;
};

}  // namespace

BOOST_AUTO_TEST_SUITE(datatype_messages)

BOOST_AUTO_TEST_CASE(each_names_its_cause) {
  std::ifstream file(source_path("tests/datatype/messages.txt"));
  BOOST_REQUIRE(file.is_open());
  MessageRunner runner;
  int number = 0;
  for (std::string line; std::getline(file, line);) {
    ++number;
    BOOST_TEST_INFO_SCOPE("messages.txt:" << number);
    if (!line.empty()) {
      runner.run(line);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_long_value_is_cut_short) {
  const Limits limits;
  internal::ValueChecker checker(XsdVersion::v1_0, limits);
  const std::string text = repeat("é", 10'000);
  BOOST_REQUIRE(!checker.check(internal::built_in("int"), text, internal::NoPrefixes()));
  BOOST_TEST(internal::word_fault(checker.fault()).message.size() < 200U);
}

BOOST_AUTO_TEST_CASE(a_slip_anywhere_in_a_word_is_found_among_thousands) {
  std::vector<std::string> words;
  words.reserve(5'000);
  for (int i = 0; i < 5'000; ++i) {
    words.push_back(fmt::format("{:08x}", static_cast<std::uint32_t>(i) * 2'654'435'761U));
  }
  const internal::SpellingIndex index(words);
  for (std::size_t i = 0; i < 64; ++i) {
    std::string slip = words[i * 70];
    slip[i % slip.size()] = 'z';
    BOOST_TEST(index.suggest(slip).value_or("") == words[i * 70]);
  }
  BOOST_TEST(!index.suggest("unlike any").has_value());
}

// No near miss may be refused without a reason, or upset the code that looks for the reason.
BOOST_AUTO_TEST_CASE(every_edit_of_a_sample_is_valid_or_explained) {
  const Limits limits;
  internal::ValueChecker checker(XsdVersion::v1_0, limits);
  for (const char* name :
       {"boolean",      "decimal",    "int",   "double",    "duration", "dateTime", "time",
        "date",         "gYearMonth", "gYear", "gMonthDay", "gDay",     "gMonth",   "hexBinary",
        "base64Binary", "anyURI",     "QName", "NCName",    "NMTOKEN",  "language"}) {
    const internal::SimpleType& type = internal::built_in(name);
    const std::string sample(internal::sample_of(type));
    BOOST_TEST(checker.check(type, sample, internal::NoPrefixes()), name);
    for (std::size_t at = 0; at <= sample.size(); ++at) {
      for (const char* piece : {"", "0", "99", "-", "+", ":", ".", ",", " ", "T", "%", "=", "–"}) {
        for (const std::size_t removed : {std::size_t{0}, std::size_t{1}, sample.size()}) {
          const std::string text = std::string(sample).replace(at, removed, piece);
          if (!checker.check(type, text, internal::NoPrefixes())) {
            BOOST_TEST(!internal::word_fault(checker.fault()).message.ends_with(": "), text);
          }
        }
      }
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
