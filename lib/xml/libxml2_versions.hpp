// What differs between the versions of libxml2, from 2.9 on. All uses of the fields that later
// versions deprecate without a successor are here.
#pragma once

#include <libxml/parser.h>
#include <libxml/valid.h>

#include <cstdint>
#include <limits>
#include <string_view>
#include <utility>

namespace xfac::internal::xml {

/// A libxml2 string as a view; empty for null.
inline std::string_view view_of(const xmlChar* text) {
  return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

/// A C string as libxml2 takes it.
inline const xmlChar* as_xml_chars(const char* text) {
  return reinterpret_cast<const xmlChar*>(text);
}

/// Whether even a whole document goes to the push parser. The pull parser is the faster one in 2.9,
/// but later it stops at a depth of 2,048, whatever the options say.
inline constexpr bool kPrefersPushParser = LIBXML_VERSION >= 21100;

/// What the error callback takes.
#if LIBXML_VERSION >= 21200
using ErrorPointer = const xmlError*;
#else
using ErrorPointer = xmlError*;
#endif

/// Whether the error `code` says that libxml2 has given up, rather than that the input is wrong.
inline bool is_resource_limit(int code) {
#if LIBXML_VERSION >= 21300
  if (code == XML_ERR_RESOURCE_LIMIT) {
    return true;
  }
#endif
  return code == XML_ERR_NO_MEMORY || code == XML_ERR_NAME_TOO_LONG;
}

/// Turns off libxml2's own limit on the growth through entities, where `XML_PARSE_HUGE` doesn't.
inline void allow_any_amplification([[maybe_unused]] xmlParserCtxt& context) {
#if LIBXML_VERSION >= 21200
  xmlCtxtSetMaxAmplification(&context, std::numeric_limits<unsigned>::max());
#endif
}

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

/// Whether the parser is known to be in the value of an attribute. Later versions don't tell.
inline bool is_in_attribute_value(const xmlParserCtxt& context) {
  return context.instate == XML_PARSER_ATTRIBUTE_VALUE;
}

/// Makes the parser go on reporting. It falls silent after 100 errors, though those may all have
/// been harmless and the next is not.
inline void reset_error_count([[maybe_unused]] xmlParserCtxt& context) {
#if LIBXML_VERSION >= 21100
  context.nbErrors = 0;
#endif
}

/// How many namespace declarations are in force.
inline std::uint64_t declarations_in_force(const xmlParserCtxt& context) {
  return static_cast<std::uint64_t>(LIBXML_VERSION >= 21200 ? context.nsNr : context.nsNr / 2);
}

/// The local name of the innermost open element.
inline std::string_view open_element_name(const xmlParserCtxt& context) {
  return view_of(context.name);
}

/// Whether the parser has the option `XML_PARSE_NOENT`.
inline bool replaces_entities(const xmlParserCtxt& context) {
  return context.replaceEntities != 0;
}

/// Frees the `choices` of an attribute's declaration, and says how many they were.
inline std::uint64_t free_choices(xmlEnumeration* choices) {
  std::uint64_t count = 0;
  while (choices != nullptr) {  // One at a time, since libxml2 2.9 would recurse.
    xmlEnumeration* const rest = std::exchange(choices->next, nullptr);
    xmlFreeEnumeration(std::exchange(choices, rest));
    ++count;
  }
  return count;
}

#pragma GCC diagnostic pop

}  // namespace xfac::internal::xml
