#include "xml/syntax_error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string>

#include "base/name.hpp"
#include "base/text.hpp"
#include "base/wording.hpp"
#include "xml/events.hpp"
#include "xml/libxml2_versions.hpp"

namespace xfac::internal::xml {
namespace {

Failure ill_formed(const TextWindow& window, Offset offset, std::string message,
                   std::string help = {}) {
  Failure failure(Status::findings, "not-well-formed", std::move(message), std::move(help));
  failure.locate(window.locate(offset));
  return failure;
}

bool is_fatal(const xmlError& error) {
  if (error.domain == XML_FROM_NAMESPACE) {
    return error.code != XML_WAR_NS_URI && error.code != XML_WAR_NS_URI_RELATIVE &&
           error.level != XML_ERR_WARNING;
  }
  return error.level == XML_ERR_FATAL || is_resource_limit(error.code) ||
         (error.code == XML_WAR_UNDECLARED_ENTITY && error.level == XML_ERR_ERROR);
}

bool is_past_root(const ParserState& state) {
  return state.saw_root && state.open_element.empty();
}

// Whether `rest`, the end of the text, is a character that is cut short.
bool is_half_a_character(std::string_view rest) {
  return rest.size() < 4 && rest.front() != '\xFF' &&
         std::ranges::all_of(rest.substr(1), is_continuation);
}

std::string encoding_help(const Decoder& decoder) {
  return decoder.has_mark()
             ? "save the file as UTF-8, or without its byte-order mark, which outranks the "
               "declaration"
             : R"(save the file as UTF-8, or begin it with <?xml version="1.0" encoding="windows-1252"?>)";
}

// A byte that is not UTF-8, or a character that is not XML, at or just after where the parser
// stopped.
std::optional<Failure> character_error(const ParserState& state) {
  constexpr std::size_t kLookAhead = 64;
  const std::string_view text = state.window.from(state.offset);
  std::size_t at = 0;
  while (at < std::min(text.size(), kLookAhead) && text[at] != '<' && text[at] != '>') {
    const std::size_t start = at;
    const char32_t code = next_code_point(text, at);
    if (code == kBadByte && state.is_complete && is_half_a_character(text.substr(start))) {
      break;
    }
    if (code == kBadByte) {
      return bad_byte(state.window, state.decoder, state.offset + start);
    }
    if (start == 0 && !is_xml_character(code) && !(code == 0 && is_past_root(state))) {
      return forbidden_character(state.window, state.decoder, state.offset);
    }
  }
  return std::nullopt;
}

std::optional<Failure> early_end(const ParserState& state) {
  const std::string_view rest = state.window.from(state.offset);
  if (!state.is_complete || is_past_root(state) || rest.find('>') != std::string_view::npos) {
    return std::nullopt;
  }
  const std::string_view all = state.window.from(0);
  if (state.window.begin() == 0 && is_blank(all)) {
    return ill_formed(state.window, 0, "the file is empty");
  }
  if (!state.saw_root) {
    const bool has_markup = all.find('<') != std::string_view::npos;
    return has_markup ? std::optional(
                            ill_formed(state.window, state.window.end(),
                                       "the file ends before its root element: it looks truncated"))
                      : std::nullopt;
  }
  return ill_formed(
      state.window, state.window.end(),
      fmt::format("the file ends inside <{}>: it looks truncated", clipped(state.open_element)));
}

Offset last_markup(const ParserState& state) {
  const std::string_view before =
      state.window.from(0).substr(0, state.offset - state.window.begin());
  const std::size_t at = before.rfind('<');
  return at == std::string_view::npos ? state.offset : state.window.begin() + at;
}

// Our words for an error that need nothing from it.
struct Rewording {
  int code;
  std::string_view sign;  // Part of libxml2's message, where the code has several meanings.
  std::string_view message;
  std::string_view help;
};

constexpr std::string_view kAmpersand = "this '&' begins no reference such as &amp; or &#160;";
constexpr std::string_view kAmpersandHelp = "write the character itself as &amp;";

constexpr auto kRewordings = std::to_array<Rewording>({
    {XML_ERR_DOCUMENT_EMPTY, "", "this is not XML: expected '<' and the root element", ""},
    {XML_ERR_DOCUMENT_END, "", "something follows the root element; a document has only one", ""},
    {XML_ERR_NAME_REQUIRED, "EntityRef", kAmpersand, kAmpersandHelp},
    {XML_ERR_ENTITYREF_SEMICOL_MISSING, "", kAmpersand, kAmpersandHelp},
    {XML_ERR_NAME_REQUIRED, "StartTag", "this '<' is not followed by the name of an element",
     "write the character itself as &lt;"},
    {XML_ERR_NAME_REQUIRED, "attribute name", "expected the name of an attribute, '>' or '/>'", ""},
    {XML_ERR_SPACE_REQUIRED, "attributes construct",
     "expected a space, '>' or '/>' after the attribute's value",
     "a quote inside a value is written &quot; or &apos;"},
    {XML_ERR_GT_REQUIRED, "", "expected '>', to end the tag", ""},
    {XML_ERR_ATTRIBUTE_NOT_STARTED, "", "an attribute's value must stand in straight quotes", ""},
    {XML_ERR_LT_IN_ATTRIBUTE, "", "an attribute's value can't have a '<'",
     "write it as &lt;, or add the quote that should have closed the value"},
    {XML_ERR_MISPLACED_CDATA_END, "", "text can't have ']]>', which ends a CDATA section",
     "write it as ]]&gt;"},
    {XML_ERR_HYPHEN_IN_COMMENT, "", "a comment can't have '--' inside it, or another comment", ""},
    {XML_ERR_COMMENT_NOT_FINISHED, "", "a comment is not closed with '-->'", ""},
    {XML_ERR_CDATA_NOT_FINISHED, "", "a CDATA section is not closed with ']]>'", ""},
    {XML_ERR_PI_NOT_FINISHED, "", "a processing instruction is not closed with '?>'", ""},
    {XML_ERR_INVALID_CHAR, "CharRef", "this refers to a character that XML doesn't allow",
     "leave it out, or encode the value, as with base64"},
    {XML_ERR_VERSION_MISSING, "", "the XML declaration must begin with version=\"1.0\"", ""},
    {XML_ERR_NOT_WELL_BALANCED, "", "the tags in an entity must close each other", ""},
});

// libxml2's own words, without the name of the function that some begin with.
std::string own_words(const xmlError& error) {
  constexpr std::size_t kLongest = 200;
  std::string_view message = trim(view(error.message));
  message = message.substr(0, message.find('\n'));
  const std::size_t colon = message.find(':');
  if (message.starts_with("xmlParse") && colon != std::string_view::npos) {
    message = trim(message.substr(colon + 1));
  }
  return clipped(message, kLongest);
}

Failure undeclared_prefix(std::string_view prefix, const ParserState& state) {
  const std::string_view uri = prefix == "xsi"                     ? kXsiNamespace
                               : prefix == "xs" || prefix == "xsd" ? kXsdNamespace
                                                                   : "...";
  return ill_formed(
      state.window, last_markup(state), fmt::format("the prefix {} is not declared", quote(prefix)),
      fmt::format("add xmlns:{}=\"{}\" to this element or one around it", clipped(prefix), uri));
}

Failure misplaced_declaration(const ParserState& state) {
  if (last_markup(state) == 0) {
    return ill_formed(state.window, 0, "the XML declaration is spelled in lower case: <?xml");
  }
  return ill_formed(state.window, last_markup(state),
                    "the XML declaration must be the very first thing in the file",
                    state.saw_root ? "a file can hold only one document"
                                   : "remove the blank line, white space or comment before it");
}

// Our words for an error that names something.
std::optional<Failure> reworded_with_names(const xmlError& error, const ParserState& state) {
  const std::string_view first = view(error.str1);
  const std::string_view second = view(error.str2);
  switch (error.code) {
    case XML_ERR_TAG_NAME_MISMATCH:
      return ill_formed(state.window, last_markup(state),
                        fmt::format("</{}> does not close <{}>, which is still open",
                                    clipped(second), clipped(first)));
    case XML_ERR_UNDECLARED_ENTITY:
    case XML_WAR_UNDECLARED_ENTITY:
      return ill_formed(
          state.window, state.offset, fmt::format("the entity {} is not declared", quote(first)),
          "XML knows only &lt; &gt; &amp; &apos; and &quot;; write others by number, as in &#160;");
    case XML_ERR_ATTRIBUTE_WITHOUT_VALUE:
      return ill_formed(state.window, state.offset,
                        fmt::format("the attribute {} has no '=' and value", quote(first)));
    case XML_ERR_ATTRIBUTE_REDEFINED:
      return ill_formed(state.window, last_markup(state),
                        fmt::format("the attribute {} is given twice",
                                    quote(second.empty() ? std::string(first)
                                                         : fmt::format("{}:{}", first, second))));
    case XML_NS_ERR_UNDEFINED_NAMESPACE:
      return undeclared_prefix(first, state);
    default:
      return std::nullopt;
  }
}

Failure reworded(const xmlError& error, const ParserState& state) {
  if (error.code == XML_ERR_RESERVED_XML_NAME) {
    return misplaced_declaration(state);
  }
  if (auto failure = reworded_with_names(error, state)) {
    return std::move(*failure);
  }
  for (const Rewording& known : kRewordings) {
    if (known.code == error.code &&
        view(error.message).find(known.sign) != std::string_view::npos) {
      return ill_formed(state.window, state.offset, std::string(known.message),
                        std::string(known.help));
    }
  }
  return ill_formed(state.window,
                    error.domain == XML_FROM_NAMESPACE ? last_markup(state) : state.offset,
                    "not well-formed: " + own_words(error));
}

}  // namespace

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
  const char32_t code = next_code_point(window.from(offset), at);
  return ill_formed(
      window, offset,
      fmt::format("XML doesn't allow the character U+{:04X}", static_cast<std::uint32_t>(code)),
      decoder.is_xml_1_1() ? "" : "leave it out, or encode the value, as with base64");
}

std::optional<Failure> explain_error(const xmlError& error, const ParserState& state) {
  if (!is_fatal(error)) {
    return std::nullopt;
  }
  if (is_resource_limit(error.code)) {
    return unsupported("input of this size, for libxml2 says: " + own_words(error));
  }
  if (state.decoder.is_xml_1_1() &&
      (error.code == XML_ERR_INVALID_CHAR || error.code == XML_NS_ERR_XML_NAMESPACE)) {
    return unsupported("the control characters and undeclared prefixes of XML 1.1");
  }
  auto failure = error.code == XML_ERR_DOCUMENT_EMPTY ? std::nullopt : character_error(state);
  const bool says_more_than_early_end = error.code == XML_ERR_TAG_NAME_MISMATCH ||
                                        error.code == XML_ERR_COMMENT_NOT_FINISHED ||
                                        error.code == XML_ERR_CDATA_NOT_FINISHED;
  failure = failure || says_more_than_early_end ? failure : early_end(state);
  return failure ? failure : reworded(error, state);
}

}  // namespace xfac::internal::xml
