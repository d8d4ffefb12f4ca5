#include "xml/syntax_error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/name.hpp"
#include "base/text.hpp"
#include "base/wording.hpp"

namespace xfac::internal::xml {
namespace {

struct SyntaxWording {
  Syntax fault;
  std::string_view message;
  std::string_view help = {};
};

constexpr auto kSyntaxWordings = std::to_array<SyntaxWording>({
    {Syntax::no_root, "this is not XML: expected '<' and the root element"},
    {Syntax::after_root, "something follows the root element; a document has only one"},
    {Syntax::stray_ampersand, "this '&' begins no reference such as &amp; or &#160;",
     "write the character itself as &amp;"},
    {Syntax::stray_less_than, "this '<' is not followed by the name of an element",
     "write the character itself as &lt;"},
    {Syntax::no_attribute_name, "expected the name of an attribute, '>' or '/>'"},
    {Syntax::after_value, "expected a space, '>' or '/>' after the attribute's value",
     "a quote inside a value is written &quot; or &apos;"},
    {Syntax::open_tag, "expected '>', to end the tag"},
    {Syntax::unquoted_value, "an attribute's value must stand in straight quotes"},
    {Syntax::less_than_in_value, "an attribute's value can't have a '<'",
     "write it as &lt;, or add the quote that should have closed the value"},
    {Syntax::cdata_end_in_text, "text can't have ']]>', which ends a CDATA section",
     "write it as ]]&gt;"},
    {Syntax::hyphens_in_comment, "a comment can't have '--' inside it, or another comment"},
    {Syntax::open_comment, "a comment is not closed with '-->'"},
    {Syntax::open_cdata, "a CDATA section is not closed with ']]>'"},
    {Syntax::open_instruction, "a processing instruction is not closed with '?>'"},
    {Syntax::instruction_target,
     "a processing instruction begins with a name that has no colon, and then a space or '?>'"},
    {Syntax::forbidden_reference, "this refers to a character that XML doesn't allow",
     "leave it out, or encode the value, as with base64"},
    {Syntax::no_version, "the XML declaration must begin with version=\"1.0\""},
    {Syntax::encoding_name, "expected the name of an encoding, as in encoding=\"UTF-8\""},
    {Syntax::standalone_value, R"(expected standalone="yes" or standalone="no")"},
    {Syntax::open_declaration, "expected '?>', to end the XML declaration",
     "it may have version, encoding and standalone, in this order and with spaces between them"},
    {Syntax::malformed_doctype, "this is not the syntax of a DOCTYPE",
     R"(write <!DOCTYPE name>, with SYSTEM "file" or PUBLIC "identifier" "file" after the name)"},
    {Syntax::misplaced_doctype, "a document can have one DOCTYPE, before its root element"},
    {Syntax::unbalanced_entity, "the tags in an entity must close each other"},
    {Syntax::colons_in_name, "a name can have one colon, between a prefix and a local name"},
    {Syntax::empty_namespace, "in XML 1.0, a prefix can't be declared with an empty namespace",
     "give it a namespace, or leave the declaration out"},
    {Syntax::xmlns_declared, "the prefix 'xmlns' and its namespace can't be declared"},
    {Syntax::xml_rebound,
     "the prefix 'xml' and the namespace http://www.w3.org/XML/1998/namespace go only with each "
     "other"},
});

std::string encoding_help(const Decoder& decoder) {
  return decoder.has_mark()
             ? "save the file as UTF-8, or without its byte-order mark, which outranks the "
               "declaration"
             : R"(save the file as UTF-8, or begin it with <?xml version="1.0" encoding="windows-1252"?>)";
}

}  // namespace

bool is_half_a_character(std::string_view rest) {
  return rest.size() < 4 && static_cast<unsigned char>(rest.front()) >= 0xC0 &&
         rest.front() != '\xFF' && std::ranges::all_of(rest.substr(1), is_continuation);
}

Failure ill_formed(const TextWindow& window, Offset offset, Syntax fault) {
  const SyntaxWording& words = *std::ranges::find(kSyntaxWordings, fault, &SyntaxWording::fault);
  return ill_formed(window, offset, std::string(words.message), std::string(words.help));
}

Failure ill_formed(const TextWindow& window, Offset offset, std::string message, std::string help) {
  Failure failure(Status::findings, "not-well-formed", std::move(message), std::move(help));
  failure.locate(window.locate(offset));
  return failure;
}

Failure bad_byte(const TextWindow& window, const Decoder& decoder, Offset offset) {
  if (lowercase(decoder.encoding()) != "utf-8") {
    return ill_formed(
        window, offset,
        fmt::format("the bytes here are not {}, the file's encoding", decoder.encoding()));
  }
  return ill_formed(
      window, offset,
      fmt::format(
          "the byte 0x{:02X} is not UTF-8, which the file {}; it looks like windows-1252 "
          "or another legacy encoding",
          static_cast<unsigned char>(window.from(offset).front()),
          decoder.encoding_was_given() ? "says it is" : "must be if it declares no encoding"),
      encoding_help(decoder));
}

Failure forbidden_character(const TextWindow& window, const Decoder& decoder, Offset offset) {
  std::size_t at = 0;
  const std::uint32_t code = next_code_point(window.from(offset), at);
  if (decoder.is_xml_1_1() && code > 0 && code < 0xA0) {
    return ill_formed(
        window, offset,
        fmt::format("XML 1.1 allows the character U+{:04X} only as a reference", code),
        fmt::format("write it as &#x{:X};", code));
  }
  return ill_formed(window, offset, fmt::format("XML doesn't allow the character U+{:04X}", code),
                    "leave it out, or encode the value, as with base64");
}

Failure truncated(const TextWindow& window, std::string_view open_element) {
  if (window.begin() == 0 && is_blank(window.from(0))) {
    return ill_formed(window, 0, "the file is empty");
  }
  return ill_formed(
      window, window.end(),
      open_element.empty()
          ? "the file ends before its root element: it looks truncated"
          : fmt::format("the file ends inside <{}>: it looks truncated", clipped(open_element)));
}

Failure misplaced_declaration(const TextWindow& window, Offset offset, bool saw_root) {
  if (offset == 0) {
    return ill_formed(window, 0, "the XML declaration is spelled in lower case: <?xml");
  }
  return ill_formed(window, offset, "the XML declaration must be the very first thing in the file",
                    saw_root ? "a file can hold only one document"
                             : "remove the blank line, white space or comment before it");
}

Failure mismatched_end_tag(const TextWindow& window, Offset offset, std::string_view written,
                           std::string_view open) {
  return ill_formed(window, offset,
                    fmt::format("</{}> does not close <{}>, which is still open", clipped(written),
                                clipped(open)));
}

Failure undeclared_entity(const TextWindow& window, Offset offset, std::string_view name) {
  return ill_formed(
      window, offset, fmt::format("the entity {} is not declared", quote(name)),
      "XML knows only &lt; &gt; &amp; &apos; and &quot;; write others by number, as in &#160;");
}

Failure undeclared_prefix(const TextWindow& window, Offset offset, std::string_view prefix) {
  if (prefix == "xmlns") {
    return ill_formed(window, offset, "an element can't have the prefix 'xmlns'");
  }
  const std::string_view uri = prefix == "xsi"                     ? kXsiNamespace
                               : prefix == "xs" || prefix == "xsd" ? kXsdNamespace
                                                                   : "...";
  return ill_formed(
      window, offset, fmt::format("the prefix {} is not declared", quote(prefix)),
      fmt::format("add xmlns:{}=\"{}\" to this element or one around it", clipped(prefix), uri));
}

Failure attribute_without_value(const TextWindow& window, Offset offset, std::string_view name) {
  return ill_formed(window, offset,
                    fmt::format("the attribute {} has no '=' and value", quote(name)));
}

Failure repeated_attribute(const TextWindow& window, Offset offset, std::string_view name,
                           std::string_view uri) {
  return ill_formed(
      window, offset,
      fmt::format("the attribute {} is given twice{}", quote(name),
                  uri.empty() ? "" : ", under two prefixes for the namespace " + quote(uri)));
}

}  // namespace xfac::internal::xml
