#include <fmt/core.h>

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <string>
#include <vector>

#include "base/text.hpp"
#include "support/parsers.hpp"
#include "xml/numbers.hpp"
#include "xml/random_documents.hpp"
#include "xml/scanner/classify.hpp"
#include "xml/syntax_error.hpp"

namespace xfac::testing::numbers {
namespace {

using internal::xml::InstructionSet;

std::vector<std::size_t> random_cuts(std::size_t size, const Dice& dice) {
  std::vector<std::size_t> cuts(3);
  for (std::size_t& cut : cuts) {
    cut = size -
          static_cast<std::size_t>(dice(static_cast<int>(std::min<std::size_t>(size, 600)) + 1));
  }
  std::ranges::sort(cuts);
  return cuts;
}

bool has_only_xml_characters(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const char32_t code = internal::next_code_point(text, at);
    if (code == internal::kBadByte || !internal::xml::is_xml_character(code)) {
      return false;
    }
  }
  return true;
}

// What `set` says of a block with `bytes` at `at`, and the bitmaps that it makes.
std::pair<bool, std::vector<std::uint8_t>> classified(const InstructionSet& set,
                                                      std::string_view bytes, std::size_t at) {
  constexpr std::size_t kRoom = InstructionSet::kBlockSize / 8 + 8;
  std::string text(InstructionSet::kLookBehind + InstructionSet::kBlockSize, 'x');
  text.replace(InstructionSet::kLookBehind + at, bytes.size(), bytes);
  std::vector<std::uint8_t> bits(internal::xml::kDelimiters * kRoom);
  const bool is_good =
      set.classify(std::string_view(text).substr(InstructionSet::kLookBehind),
                   {bits.data(), &bits[kRoom], &bits[2 * kRoom], &bits[3 * kRoom]});
  for (std::size_t i = 0; i < bits.size(); ++i) {
    bits[i] = i % kRoom < InstructionSet::kBlockSize / 8 ? bits[i] : 0;
  }
  return {is_good, bits};
}

std::string in_xml_1_1(std::string_view body) {
  return fmt::format("<?xml version='1.1'?>{}", body);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(xml_scanner)

BOOST_AUTO_TEST_CASE(every_instruction_set_marks_the_same_bytes) {
  const auto sets = internal::xml::instruction_sets();
  for (const InstructionSet& set : sets) {
    for (std::size_t byte = 0; byte < 256; ++byte) {
      const std::string text(1, static_cast<char>(byte));
      const std::size_t at = byte % (InstructionSet::kBlockSize - 1);
      BOOST_TEST((classified(set, text, at) == classified(sets.back(), text, at)),
                 set.name << byte);
    }
  }
}

BOOST_AUTO_TEST_CASE(vectors_check_utf8_exactly) {
  // Both sides of every bound in the table of well-formed sequences.
  const std::string leads =
      "x\x80\xBF\xC0\xC1\xC2\xDF\xE0\xE1\xEC\xED\xEE\xEF\xF0\xF1\xF3\xF4\xF5\xFF";
  const std::string others = "\x7F\x80\x8F\x90\x9F\xA0\xBD\xBE\xBF\xC2";
  for (const InstructionSet& set : internal::xml::vector_instruction_sets()) {
    std::size_t wrong = 0;
    for (std::size_t i = 0; i < leads.size() * 1000; ++i) {
      const std::string bytes{leads[i / 1000], others[i / 100 % 10], others[i / 10 % 10],
                              others[i % 10]};
      wrong += classified(set, bytes, 28 + i % 7).first != has_only_xml_characters(bytes) ? 1U : 0U;
    }
    BOOST_TEST(wrong == 0U, set.name);
  }
}

BOOST_AUTO_TEST_CASE(it_agrees_with_libxml2_and_expat_on_edited_documents) {
  constexpr unsigned kDocuments = 1500;
  unsigned well_formed = 0;
  unsigned disputed = 0;
  for (unsigned seed = 0; seed < kDocuments; ++seed) {
    const Dice dice = seeded(seed);
    std::string document = random_document(dice);
    for (unsigned edits = seed % 3; edits > 0; --edits) {
      document = edited_document(document, dice);
    }
    const Comparison comparison = compare_parsers(document, random_cuts(document.size(), dice));
    BOOST_TEST(comparison.fault.empty(), seed << ": " << comparison.fault);
    BOOST_TEST((comparison.is_well_formed || seed % 3 > 0), seed);
    well_formed += comparison.is_well_formed ? 1 : 0;
    disputed += comparison.peers_differ ? 1 : 0;
  }
  BOOST_TEST(well_formed < kDocuments * 2 / 3);
  BOOST_TEST(disputed < kDocuments / 50);
}

BOOST_AUTO_TEST_CASE(the_end_of_a_block_may_fall_anywhere) {
  const std::string body =
      "<a b='1'>x</a><a b='&lt;\r\n'>é]\r\n&amp;</a><![CDATA[]\r\n]]]><!-- - --><?p ?><a/></r>";
  const std::string events = parse("<r>" + body).events;
  for (const std::size_t end : {65'536U - 256, 65'536U}) {
    for (std::size_t inside = 0; inside < body.size(); ++inside) {
      const std::string space(end - inside - 3, ' ');
      BOOST_TEST(parse(fmt::format("{}<r>{}", space, body)).events == events, inside);
    }
  }
}

BOOST_AUTO_TEST_CASE(an_excerpt_is_whole_at_the_end_of_a_block) {
  const std::string line = "<n>x</n>" + repeat("<n>1</n>", 10);
  const Result result = read("<r>" + repeat("\n", 65'536 - 15) + line + "\n</r>");
  BOOST_TEST(result.diagnostics.at(0).location.excerpt == line);
}

BOOST_AUTO_TEST_CASE(both_parsers_say_the_same_of_the_usual_mistakes) {
  for (const char* body : {"<n>1</w>",
                           "&nbsp;",
                           "<n a='x & y'/>",
                           "<p:n/>",
                           "<n p:a=''/>",
                           "R&D ",
                           "1 < 2",
                           "<n a=1/>",
                           "<n a/>",
                           "<n a='1' a='2'/>",
                           "<n a='it's'/>",
                           "<n a='1><n/>",
                           "<n <n/>",
                           "<n>1</n<n/>",
                           "\x1B",
                           "&#27;",
                           "\xF6 ",
                           "<?xml version='1.0'?>",
                           "<a:b:c/>",
                           "<n xmlns:p=''/>",
                           "<n xmlns:xml='urn:x'/>",
                           "<n>",
                           "</r><r>"}) {
    const std::string document = fmt::format("<r>\n  {}</r>", body);
    const Parse ours = parse(document);
    const Parse theirs = parse(document, {.parser = XmlParser::libxml2});
    BOOST_TEST(ours.status == Status::findings, body);
    BOOST_TEST(ours.message == theirs.message);
    BOOST_TEST(ours.places == theirs.places, body << ": " << ours.places << ", " << theirs.places);
  }
}

BOOST_AUTO_TEST_CASE(it_points_at_the_end_of_a_cdata_section_in_text) {
  BOOST_TEST(parse("<r>\n  ]]></r>").places == "2:3");
}

BOOST_AUTO_TEST_CASE(it_keeps_rules_that_libxml2_lets_pass) {
  for (const char* prolog : {"<?xml version='1.'?>", "<!DOCTYPEr>", "<!DOCTYPE a:b:c>",
                             "<?xml version='1.0' encoding='UTF-8'standalone='no'?>"}) {
    BOOST_TEST(parse(prolog + std::string("<r/>")).status == Status::findings, prolog);
  }
}

BOOST_AUTO_TEST_CASE(xml_1_1_has_more_references_and_fewer_plain_characters) {
  BOOST_TEST(read(in_xml_1_1("<r a='&#2;'><s>&#1;&#x7F;&#x9F;</s></r>")).ok());
  BOOST_TEST(says(read(in_xml_1_1("<r><s>&#0;</s></r>")), Status::findings, "doesn't allow"));
  BOOST_TEST(says(read(in_xml_1_1("<r><s>\x01</s></r>")), Status::findings, "write it as &#x1;"));
  BOOST_TEST(says(read(in_xml_1_1("<r><s>\u0080</s></r>")), Status::findings, "&#x80;"));
  BOOST_TEST(read("<r><s>\u0080\x7F</s></r>").ok());
}

BOOST_AUTO_TEST_CASE(xml_1_1_with_an_internal_subset_gets_no_wrong_verdict) {
  const auto status = [](const std::string& root) {
    return parse(in_xml_1_1("<!DOCTYPE r [<!ENTITY e 'x'>]>" + root)).status;
  };
  BOOST_TEST(status("<r>&e;\u0085&#x80;</r>") == Status::ok);
  for (const char* root : {"<r>\u0080</r>", "<r>\x7F</r>", "<r>\x01</r>", "<r>&#0;</r>"}) {
    BOOST_TEST(status(root) == Status::findings, root);
  }
  for (const char* root : {"<r>&#1;</r>", "<r xmlns:p=''/>"}) {
    BOOST_TEST(status(root) == Status::undecided, root);
  }
}

BOOST_AUTO_TEST_CASE(a_notation_needs_an_identifier) {
  BOOST_TEST(parse("<!DOCTYPE r [<!NOTATION n PUBLIC 'n'>]><r/>").status == Status::ok);
  BOOST_TEST(parse("<!DOCTYPE r [<!NOTATION n >]><r/>").status == Status::findings);
}

BOOST_AUTO_TEST_CASE(xml_1_1_has_more_line_ends) {
  BOOST_TEST(parse(in_xml_1_1("<r a='\u0085'\u2028>\r\u0085.\r\u2028.&#x85;</r>")).events ==
             parse("<r a=' '>\n.\n\n.\u0085</r>").events);
  BOOST_TEST(parse("<?xml version='1.1'\u0085?><r/>").status == Status::findings);
}

BOOST_AUTO_TEST_CASE(xml_1_1_can_undeclare_a_prefix) {
  const std::string head = "<r xmlns:p='urn:p'><r xmlns:p=''>";
  BOOST_TEST(read(in_xml_1_1(head + "</r><q>p:a</q><r p:a=''/></r>")).ok());
  BOOST_TEST(says(read(in_xml_1_1(head + "<r p:a=''/></r></r>")), Status::findings, "prefix 'p'"));
  BOOST_TEST(says(read(in_xml_1_1(head + "<q>p:a</q></r></r>")), Status::findings, "'p'"));
  BOOST_TEST(says(read(head + "</r></r>"), Status::findings, "in XML 1.0"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing::numbers
