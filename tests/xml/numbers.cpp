#include "xml/numbers.hpp"

#include <fmt/core.h>
#include <unicode/unistr.h>

#include <boost/test/unit_test.hpp>

namespace xfac::testing::numbers {

std::string schema() {
  return schema_text(R"(<xs:element name="r"><xs:complexType>
      <xs:choice minOccurs="0" maxOccurs="unbounded">
        <xs:element name="n" type="xs:int"/><xs:element name="w" type="xs:string" fixed="größe"/>
        <xs:element name="cr" type="xs:string" fixed="a&#13;b"/><xs:element name="q" type="xs:QName"/>
        <xs:element name="k" type="xs:ID"/><xs:element name="s" type="xs:string"/>
        <xs:element name="file" type="xs:base64Binary"/><xs:element ref="r"/>
      </xs:choice>
      <xs:attribute name="count" type="xs:int"/><xs:attribute name="spaced" fixed="a b"/>
      <xs:anyAttribute processContents="skip"/></xs:complexType></xs:element>)");
}

namespace {

Result read_whole_and_in_pieces(std::string_view document, const Reading& how) {
  Validator validator(Schema::from_text(schema(), how.schema), how.validator);
  Result whole = validator.validate(document, how.name);
  const std::size_t chunk = document.size() < 5000 ? 1 : 50'001;
  validator.start_document(how.name);
  for (std::size_t at = 0; at < document.size(); at += chunk) {
    validator.feed(document.substr(at, chunk));
  }
  const Result pieces = validator.finish();
  BOOST_TEST(pieces.status == whole.status, text_of(pieces) << text_of(whole));
  if (!whole.ok() && !whole.diagnostics[0].path.empty()) {
    BOOST_TEST(pieces.diagnostics.at(0).location.line == whole.diagnostics[0].location.line);
    BOOST_TEST(pieces.diagnostics.at(0).location.column == whole.diagnostics[0].location.column);
  }
  return whole;
}

}  // namespace

Result read(std::string_view document, const Reading& how) {
  Reading with_libxml2 = how;
  with_libxml2.validator.parser = XmlParser::libxml2;
  Result result = read_whole_and_in_pieces(document, how);
  if (!document.starts_with("<?xml version='1.1'")) {
    const Result other = read_whole_and_in_pieces(document, with_libxml2);
    BOOST_TEST(other.status == result.status, text_of(other) << text_of(result));
  }
  return result;
}

Result read(std::string_view document, const Limits& limits) {
  Reading how;
  how.schema.limits = limits;
  return read(document, how);
}

std::string place(const Result& result) {
  if (result.diagnostics.size() != 1) {
    return text_of(result);
  }
  const Location& at = result.diagnostics[0].location;
  const std::string file = std::filesystem::path(at.file).filename();
  return fmt::format("{}{}{}:{}", file, file.empty() ? "" : ":", at.line, at.column);
}

bool says(const Result& result, Status status, std::string_view cause) {
  return result.status == status && has(text_of(result), cause);
}

bool gets_no_verdict(const Result& result, std::string_view cause) {
  return says(result, Status::undecided, cause);
}

std::string encoded(std::string_view text, const char* encoding) {
  const auto wide = icu::UnicodeString::fromUTF8(text);
  std::string bytes(4 * text.size(), '\0');
  bytes.resize(static_cast<std::size_t>(wide.extract(
      0, wide.length(), bytes.data(), static_cast<std::uint32_t>(bytes.size()), encoding)));
  return bytes;
}

}  // namespace xfac::testing::numbers
