#include "xml/syntax_error.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "xml/events.hpp"

namespace xfac::internal::xml {
namespace {

Failure ill_formed(const ParserState& state, Offset offset, std::string message,
                   std::string help = {}) {
  Failure failure(Status::findings, "not-well-formed", std::move(message), std::move(help));
  failure.locate(state.window.locate(offset));
  return failure;
}

bool is_fatal(const xmlError& error) {
  if (error.domain == XML_FROM_NAMESPACE) {
    return error.code != XML_WAR_NS_URI && error.code != XML_WAR_NS_URI_RELATIVE &&
           error.level != XML_ERR_WARNING;
  }
  return error.level == XML_ERR_FATAL || error.code == XML_ERR_NO_MEMORY ||
         (error.code == XML_WAR_UNDECLARED_ENTITY && error.level == XML_ERR_ERROR);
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

// A byte that is not UTF-8, at or just after where the parser stopped.
std::optional<Failure> encoding_error(const ParserState& state) {
  constexpr std::size_t kLookAhead = 64;
  const std::string_view text = state.window.from(state.offset);
  std::size_t at = 0;
  while (at < std::min(text.size(), kLookAhead) && text[at] != '<' && text[at] != '>') {
    const std::size_t start = at;
    if (next_code_point(text, at) != kBadByte) {
      continue;
    }
    if (state.all_read && is_half_a_character(text.substr(start))) {
      return std::nullopt;
    }
    const std::string& encoding = state.decoder.encoding();
    if (lowercase(encoding) != "utf-8") {
      return ill_formed(state, state.offset + start,
                        fmt::format("the bytes here are not {}, the file's encoding", encoding));
    }
    return ill_formed(
        state, state.offset + start,
        fmt::format("the byte 0x{:02X} is not UTF-8, which the file {}; it looks like windows-1252 "
                    "or another legacy encoding",
                    static_cast<unsigned char>(text[start]),
                    state.decoder.encoding_was_given() ? "says it is"
                                                       : "must be if it declares no encoding"),
        encoding_help(state.decoder));
  }
  return std::nullopt;
}

std::optional<Failure> early_end(const ParserState& state) {
  const std::string_view rest = state.window.from(state.offset);
  const bool complete = state.saw_root && state.open_element.empty();
  if (!state.all_read || complete || rest.find('>') != std::string_view::npos) {
    return std::nullopt;
  }
  const std::string_view all = state.window.from(0);
  if (state.window.begin() == 0 && is_blank(all)) {
    return ill_formed(state, 0, "the file is empty");
  }
  if (!state.saw_root) {
    const bool has_markup = all.find('<') != std::string_view::npos;
    return has_markup ? std::optional(
                            ill_formed(state, state.window.end(),
                                       "the file ends before its root element: it looks truncated"))
                      : std::nullopt;
  }
  return ill_formed(
      state, state.window.end(),
      fmt::format("the file ends inside <{}>: it looks truncated", clipped(state.open_element)));
}

Offset last_markup(const ParserState& state) {
  const std::string_view before =
      state.window.from(0).substr(0, state.offset - state.window.begin());
  const std::size_t at = before.rfind('<');
  return at == std::string_view::npos ? state.offset : state.window.begin() + at;
}

Failure reworded(const xmlError& error, const ParserState& state) {
  switch (error.code) {
    case XML_ERR_RESERVED_XML_NAME:
      if (last_markup(state) == 0) {
        return ill_formed(state, 0, "the XML declaration is spelled in lower case: <?xml");
      }
      return ill_formed(state, last_markup(state),
                        "the XML declaration must be the very first thing in the file",
                        "remove the blank line, white space or comment before it");
    case XML_ERR_DOCUMENT_EMPTY:
      return ill_formed(state, state.offset, "this is not XML: expected '<' and the root element");
    case XML_ERR_DOCUMENT_END:
      return ill_formed(state, state.offset,
                        "something follows the root element; a document has only one");
    case XML_ERR_TAG_NAME_MISMATCH:
      return ill_formed(state, last_markup(state),
                        fmt::format("</{}> does not close <{}>, which is still open",
                                    clipped(view(error.str2)), clipped(view(error.str1))));
    case XML_ERR_UNDECLARED_ENTITY:
    case XML_WAR_UNDECLARED_ENTITY:
      return ill_formed(
          state, state.offset,
          fmt::format("the entity {} is not declared", quote(view(error.str1))),
          "XML knows only &lt; &gt; &amp; &apos; and &quot;; write others by number, as in &#160;");
    default:
      break;
  }
  const std::string_view message = trim(view(error.message));
  if (message.starts_with("xmlParseEntityRef: no name") ||
      message.starts_with("EntityRef: expecting")) {
    return ill_formed(
        state, state.offset,
        "'&' begins a reference such as &amp;, which is how to write the character itself");
  }
  const bool in_tag =
      error.domain == XML_FROM_NAMESPACE || error.code == XML_ERR_ATTRIBUTE_REDEFINED;
  return ill_formed(state, in_tag ? last_markup(state) : state.offset,
                    "not well-formed: " + clipped(message.substr(0, message.find('\n')), 200));
}

}  // namespace

std::optional<Failure> explain_error(const xmlError& error, const ParserState& state) {
  if (!is_fatal(error)) {
    return std::nullopt;
  }
  if (error.code == XML_ERR_NO_MEMORY || error.code == XML_ERR_NAME_TOO_LONG) {
    return unsupported("input of this size: " + std::string(trim(view(error.message))));
  }
  if (state.decoder.is_xml_1_1() &&
      (error.code == XML_ERR_INVALID_CHAR || error.code == XML_NS_ERR_XML_NAMESPACE)) {
    return unsupported("the control characters and undeclared prefixes of XML 1.1");
  }
  auto failure = error.code == XML_ERR_DOCUMENT_EMPTY ? std::nullopt : encoding_error(state);
  failure = failure || error.code == XML_ERR_TAG_NAME_MISMATCH ? failure : early_end(state);
  return failure ? failure : reworded(error, state);
}

}  // namespace xfac::internal::xml
