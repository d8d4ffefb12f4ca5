#include <boost/test/unit_test.hpp>
#include <sstream>

#include "lint/fix/text_edits.hpp"
#include "schema/compile/schema_loader.hpp"
#include "support/files.hpp"
#include "support/reference.hpp"

namespace xfac::testing {
namespace {

struct FixCase {
  std::string name;
  std::string before = "\n";
  std::string after = "\n";
  std::vector<std::string> says = {};
};

std::vector<FixCase> read_fix_cases() {
  std::vector<FixCase> cases;
  std::istringstream file(read_file(source_path("tests/lint/fixes.txt")));
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with("== ")) {
      cases.push_back({line.substr(3)});
    } else if (line.starts_with("says ")) {
      cases.back().says.push_back(line.substr(5));
    } else if (!cases.empty()) {
      const std::string text = line.substr(line.empty() ? 0 : 1) + "\n";
      cases.back().before += line.starts_with('+') ? "" : text;
      cases.back().after += line.starts_with('-') ? "" : text;
    }
  }
  return cases;
}

// The text after the fixes, and what is left to find.
std::pair<std::string, Result> fixed_text(const std::string& text,
                                          const SchemaOptions& options = {}) {
  const Fixed fixed = fix({{"s.xsd", text}}, options);
  return {fixed.files.empty() ? text : fixed.files.at(0).after, fixed.results.at(0)};
}

std::string with_line_ends(std::string_view text, std::string_view line_end) {
  std::string changed;
  for (const char c : text) {
    changed += c == '\n' ? std::string(line_end) : std::string{c};
  }
  return changed;
}

// The model of the type T, with 0 for `a` and so on.
Term model_in(const std::string& text) {
  internal::SchemaLoader loader({});
  const Source source{"s.xsd", text};
  const auto schema = loader.load({.given = {&source, 1}}, internal::Undeclared11::refused);
  const auto* type = internal::as_complex(schema->components().find_type({"", "T"}));
  Term term =
      internal::ModelExpander(schema->components(), schema->alphabet()).expand(*type).language.term;
  for_each_term(term, [&](Term& part) {
    if (part.is_leaf()) {
      const std::string_view name = schema->alphabet().name(part.symbols.front()).local;
      part.symbols = internal::SymbolSet(letters_of(name).front());
    }
  });
  return term;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(lint_fixes)

BOOST_AUTO_TEST_CASE(the_cases_come_out_byte_for_byte_with_every_line_end) {
  const std::vector<FixCase> cases = read_fix_cases();
  BOOST_TEST(cases.size() > 15U);
  for (const FixCase& one : cases) {
    BOOST_TEST_INFO_SCOPE(one.name);
    for (const std::string_view line_end : {"\n", "\r\n", "\r"}) {
      const auto whole = [&](const std::string& body) {
        return with_line_ends(schema_text(body, R"(xmlns="urn:t" targetNamespace="urn:t")"),
                              line_end);
      };
      const auto [text, left] = fixed_text(whole(one.before));
      BOOST_TEST((text == whole(one.after)), with_line_ends(text, "\n"));
      BOOST_TEST(left.diagnostics.empty() == one.says.empty(), text_of(left));
      for (const std::string& words : one.says) {
        BOOST_TEST(has(text_of(left), words), text_of(left));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_fixed_model_has_the_same_words_and_no_clash) {
  const Dice dice = seeded(1998);
  const std::vector<Letters> words = all_words(3, 5);
  constexpr int kModels = 60;
  int legal = 0;
  for (int models = 0; models < kModels;) {
    const Term term = random_term(dice, {});
    if (Explorer(term).classify() != Determinism::ambiguous) {
      continue;
    }
    ++models;
    const auto [text, left] = fixed_text(schema_for_model(spelled(term)));
    const Term result = model_in(text);
    BOOST_TEST_INFO_SCOPE(spelled(term) << " became " << spelled(result));
    BOOST_TEST(std::ranges::all_of(words, [&](const Letters& word) {
      return naive_match(term, word) == naive_match(result, word);
    }));
    BOOST_TEST((!left.ok() || Explorer(result).classify() != Determinism::ambiguous));
    BOOST_TEST(fix({{"s.xsd", text}}).files.empty());
    legal += left.ok() ? 1 : 0;
  }
  BOOST_TEST(legal >= kModels / 2);
}

BOOST_AUTO_TEST_CASE(edits_are_given_on_request_and_do_what_fix_does) {
  const std::string text = "<!-- é -->" + schema_for_model("a? a b c? c");
  const Diagnostic plain = lint({{"s.xsd", text}}).at(0).diagnostics.at(0);
  BOOST_TEST((plain.edits.empty() && has(plain.help, "has a fix")));
  LintOptions options;
  options.edits = true;
  const Diagnostic finding = lint({{"s.xsd", text}}, {}, options).at(0).diagnostics.at(0);
  BOOST_TEST(internal::with_edits(text, finding.edits) == fixed_text(text).first);
  BOOST_TEST(fixed_text(text).second.ok());
}

BOOST_AUTO_TEST_CASE(a_block_is_corrected_only_after_a_slip_of_the_pen) {
  const auto with_pattern = [](const std::string& pattern) {
    return schema_text(
        R"(<xs:simpleType name="T"><xs:restriction base="xs:string"><xs:pattern value=")" +
        pattern + R"("/></xs:restriction></xs:simpleType>)");
  };
  SchemaOptions options;
  options.version = XsdVersion::v1_1;
  const auto [text, left] = fixed_text(
      with_pattern(R"(\p{IsBasicLatn}\P{IsLatin1supplement}\p{IsLatinExtended-Z}\p{IsGreek})"),
      options);
  BOOST_TEST(
      text ==
      with_pattern(R"(\p{IsBasicLatin}\P{IsLatin-1Supplement}\p{IsLatinExtended-Z}\p{IsGreek})"));
  BOOST_TEST((left.diagnostics.size() == 1 && left.diagnostics[0].rule == "unknown-block"));
}

BOOST_AUTO_TEST_CASE(text_that_is_not_written_where_it_stands_is_left_alone) {
  const std::string a = R"(<xs:element name='a'/>)";
  const auto type = [](const std::string& content) {
    return schema_text("<xs:complexType name='T'><xs:choice>" + content +
                       "</xs:choice></xs:complexType>");
  };
  for (const std::string& text :
       {"<!DOCTYPE s [<!ENTITY a \"" + a + "\">]>" + type(a + "&a;"),
        "<!DOCTYPE s [<!ATTLIST xs:element minOccurs CDATA '0'>]>" + type(a + a),
        "<?xml version='1.1'?>\u2028" + type(a + a)}) {
    const auto [after, left] = fixed_text(text);
    BOOST_TEST((after == text && has(text_of(left), "cos-nonambig")), text_of(left));
  }
  BOOST_TEST(fix({{"s.xsd", type(a + a)}, {"s.xsd", type(a + a + a)}}).files.empty());
}

BOOST_AUTO_TEST_CASE(a_denied_rule_gives_errors_even_if_it_is_pedantic) {
  LintOptions options;
  options.denied = {"repetition-ambiguity"};
  const Result result = lint({{"s.xsd", schema_for_model("(a+)*")}}, {}, options).at(0);
  BOOST_TEST(result.status == Status::findings);
  BOOST_TEST((result.diagnostics.at(0).severity == Severity::error));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
