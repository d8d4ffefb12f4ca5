#include "xml/libxml2_error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "xml/events.hpp"
#include "xml/libxml2_versions.hpp"
#include "xml/syntax_error.hpp"

namespace xfac::internal::xml {
namespace {

bool is_fatal(const xmlError& error) {
  if (error.domain == XML_FROM_NAMESPACE) {
    return error.code != XML_WAR_NS_URI && error.code != XML_WAR_NS_URI_RELATIVE &&
           error.level != XML_ERR_WARNING;
  }
  return error.level == XML_ERR_FATAL || is_resource_limit(error.code) ||
         (error.code == XML_WAR_UNDECLARED_ENTITY && error.level == XML_ERR_ERROR);
}

// A reference to a control character, or a declaration that unbinds a prefix.
bool is_allowed_in_1_1(const xmlError& error) {
  const std::string_view message = view(error.message);
  if (error.code == XML_ERR_INVALID_CHAR) {
    return message.find("CharRef") != std::string_view::npos && error.int1 > 0 && error.int1 < ' ';
  }
  return error.code == XML_NS_ERR_XML_NAMESPACE && message.find("Empty") != std::string_view::npos;
}

bool is_past_root(const ParserState& state) {
  return state.saw_root && state.open_element.empty();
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
  if (!state.saw_root && !is_blank(all) && all.find('<') == std::string_view::npos) {
    return std::nullopt;
  }
  return truncated(state.window, state.open_element);
}

Offset last_markup(const ParserState& state) {
  const std::string_view before =
      state.window.from(0).substr(0, state.offset - state.window.begin());
  const std::size_t at = before.rfind('<');
  return at == std::string_view::npos ? state.offset : state.window.begin() + at;
}

struct KnownError {
  int code;
  std::string_view sign;  // Part of libxml2's message, where the code has several meanings.
  Syntax fault;
};

constexpr auto kKnownErrors = std::to_array<KnownError>({
    {XML_ERR_DOCUMENT_EMPTY, "", Syntax::no_root},
    {XML_ERR_DOCUMENT_END, "", Syntax::after_root},
    {XML_ERR_NAME_REQUIRED, "EntityRef", Syntax::stray_ampersand},
    {XML_ERR_ENTITYREF_SEMICOL_MISSING, "", Syntax::stray_ampersand},
    {XML_ERR_INVALID_DEC_CHARREF, "", Syntax::stray_ampersand},
    {XML_ERR_INVALID_HEX_CHARREF, "", Syntax::stray_ampersand},
    {XML_ERR_NAME_REQUIRED, "StartTag", Syntax::stray_less_than},
    {XML_ERR_NAME_REQUIRED, "attribute name", Syntax::no_attribute_name},
    {XML_ERR_SPACE_REQUIRED, "attributes construct", Syntax::after_value},
    {XML_ERR_GT_REQUIRED, "", Syntax::open_tag},
    {XML_ERR_ATTRIBUTE_NOT_STARTED, "", Syntax::unquoted_value},
    {XML_ERR_LT_IN_ATTRIBUTE, "", Syntax::less_than_in_value},
    {XML_ERR_MISPLACED_CDATA_END, "", Syntax::cdata_end_in_text},
    {XML_ERR_HYPHEN_IN_COMMENT, "", Syntax::hyphens_in_comment},
    {XML_ERR_COMMENT_NOT_FINISHED, "", Syntax::open_comment},
    {XML_ERR_CDATA_NOT_FINISHED, "", Syntax::open_cdata},
    {XML_ERR_PI_NOT_FINISHED, "", Syntax::open_instruction},
    {XML_ERR_PI_NOT_STARTED, "", Syntax::instruction_target},
    {XML_ERR_SPACE_REQUIRED, "ParsePI", Syntax::instruction_target},
    {XML_NS_ERR_COLON, "PI", Syntax::instruction_target},
    {XML_ERR_INVALID_CHAR, "CharRef", Syntax::forbidden_reference},
    {XML_ERR_VERSION_MISSING, "", Syntax::no_version},
    {XML_ERR_UNKNOWN_VERSION, "", Syntax::no_version},
    {XML_ERR_STANDALONE_VALUE, "", Syntax::standalone_value},
    {XML_ERR_XMLDECL_NOT_FINISHED, "", Syntax::open_declaration},
    {XML_ERR_NOT_WELL_BALANCED, "", Syntax::unbalanced_entity},
    {XML_NS_ERR_QNAME, "", Syntax::colons_in_name},
    {XML_NS_ERR_XML_NAMESPACE, "Empty", Syntax::empty_namespace},
    {XML_NS_ERR_XML_NAMESPACE, "xmlns", Syntax::xmlns_declared},
    {XML_NS_ERR_XML_NAMESPACE, "", Syntax::xml_rebound},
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

// Our words for an error that names something.
std::optional<Failure> reworded_with_names(const xmlError& error, const ParserState& state) {
  const std::string_view first = view(error.str1);
  const std::string_view second = view(error.str2);
  switch (error.code) {
    case XML_ERR_TAG_NAME_MISMATCH:
      return mismatched_end_tag(state.window, last_markup(state), second, first);
    case XML_ERR_UNDECLARED_ENTITY:
    case XML_WAR_UNDECLARED_ENTITY:
      return undeclared_entity(state.window, state.offset, first);
    case XML_ERR_ATTRIBUTE_WITHOUT_VALUE:
      return attribute_without_value(state.window, state.offset, first);
    case XML_ERR_ATTRIBUTE_REDEFINED:
      return repeated_attribute(
          state.window, last_markup(state),
          second.empty() ? std::string(first) : fmt::format("{}:{}", first, second));
    case XML_NS_ERR_ATTRIBUTE_REDEFINED:
      return repeated_attribute(state.window, last_markup(state), first, second);
    case XML_NS_ERR_UNDEFINED_NAMESPACE:
      return undeclared_prefix(state.window, last_markup(state), first);
    default:
      return std::nullopt;
  }
}

Failure reworded(const xmlError& error, const ParserState& state) {
  if (error.code == XML_ERR_RESERVED_XML_NAME) {
    return misplaced_declaration(state.window, last_markup(state), state.saw_root);
  }
  if (auto failure = reworded_with_names(error, state)) {
    return std::move(*failure);
  }
  const Offset place = error.domain == XML_FROM_NAMESPACE ? last_markup(state) : state.offset;
  for (const KnownError& known : kKnownErrors) {
    if (known.code == error.code &&
        view(error.message).find(known.sign) != std::string_view::npos) {
      return ill_formed(state.window, place, known.fault);
    }
  }
  return ill_formed(state.window, place, "not well-formed: " + own_words(error));
}

}  // namespace

std::optional<Failure> explain_error(const xmlError& error, const ParserState& state) {
  if (!is_fatal(error)) {
    return std::nullopt;
  }
  if (is_resource_limit(error.code)) {
    return unsupported("input of this size, for libxml2 says: " + own_words(error));
  }
  if (state.decoder.is_xml_1_1() && is_allowed_in_1_1(error)) {
    return unsupported(
        "the control characters and undeclared prefixes of XML 1.1 where libxml2 reads them",
        "xfac's own parser reads them, in a document that needs no declarations from a DTD");
  }
  auto failure = error.code == XML_ERR_DOCUMENT_EMPTY ? std::nullopt : character_error(state);
  const bool says_more_than_early_end = error.code == XML_ERR_TAG_NAME_MISMATCH ||
                                        error.code == XML_ERR_COMMENT_NOT_FINISHED ||
                                        error.code == XML_ERR_CDATA_NOT_FINISHED;
  failure = failure || says_more_than_early_end ? failure : early_end(state);
  return failure ? failure : reworded(error, state);
}

}  // namespace xfac::internal::xml
