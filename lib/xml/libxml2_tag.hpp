// Turns what libxml2's callbacks get into the reader's events.
#pragma once

#include <libxml/xmlstring.h>

#include <string>
#include <string_view>
#include <vector>

#include "xml/events.hpp"

namespace xfac::internal::xml {

/// The arguments of `startElementNs`.
struct Libxml2Tag {
  const xmlChar* local;        ///< The element's local name.
  const xmlChar* prefix;       ///< Its prefix, or null.
  const xmlChar* uri;          ///< Its namespace, or null.
  int declarations;            ///< How many there are in `namespaces`.
  const xmlChar** namespaces;  ///< For each: the prefix and the namespace.
  int attributes;              ///< How many there are in `fields`.
  const xmlChar** fields;      ///< For each: a name as above, and both ends of the value.
};

/// Holds the arrays of one `StartTag` after another.
class TagConverter {
 public:
  /// The event for `tag`, valid until the next call.
  StartTag convert(const Libxml2Tag& tag) {
    StartTag event{{text(tag.local), text(tag.prefix), text(tag.uri)}, {}, {}};
    if (tag.declarations > 0) {
      event.declarations = convert_declarations(tag.namespaces, tag.declarations);
    }
    if (tag.attributes > 0) {
      event.attributes = convert_attributes(tag.fields, tag.attributes);
    }
    return event;
  }

 private:
  static const char* text(const xmlChar* chars) { return reinterpret_cast<const char*>(chars); }

  [[gnu::noinline]] std::span<const NamespaceDeclaration> convert_declarations(
      const xmlChar** fields, int count) {
    declarations_.clear();
    for (; count > 0; --count, fields += 2) {
      declarations_.push_back({text(fields[0]), text(fields[1])});
    }
    return declarations_;
  }

  [[gnu::noinline]] std::span<const TagAttribute> convert_attributes(const xmlChar** fields,
                                                                     int count) {
    attributes_.clear();
    for (; count > 0; --count, fields += 5) {
      attributes_.push_back({{text(fields[0]), text(fields[1]), text(fields[2])},
                             {text(fields[3]), text(fields[4])}});
    }
    return attributes_;
  }

  std::vector<NamespaceDeclaration> declarations_;
  std::vector<TagAttribute> attributes_;
};

/// A piece of a CDATA section with XML's line ends, which the push parser of libxml2 2.9 leaves as
/// they are. `piece` lies in the parser's buffer, so the byte after it can be read.
inline std::string with_line_feeds(std::string_view piece) {
  std::string text;
  for (const char& c : piece) {
    if (c != '\r' || (&c)[1] != '\n') {
      text += c == '\r' ? '\n' : c;
    }
  }
  return text;
}

}  // namespace xfac::internal::xml
