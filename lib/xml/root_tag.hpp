// Reads a file only as far as its root's start tag, to learn what kind of document it is.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/name.hpp"
#include "xfac/diagnostic.hpp"
#include "xml/reader.hpp"

namespace xfac::internal::xml {

/// The `href` of the processing instruction `target`, if that is an `<?xml-model?>` that names an
/// XML Schema: by `schematypens`, or without that, by the extension .xsd.
std::optional<std::string> schema_in_xml_model(std::string_view target, std::string_view data);

/// The start tag of a root element, and what stands before it.
struct RootTag {
  /// An attribute that owns its text.
  struct Attribute {
    std::string uri;    ///< Empty for no namespace.
    std::string local;  ///< The local name.
    std::string value;  ///< With references expanded.
  };
  /// An `<?xml-model?>` that names an XML Schema.
  struct Model {
    std::string href;   ///< As written.
    Location location;  ///< Of the instruction.
  };

  std::string uri;                    ///< The element's namespace; empty for none.
  std::string local;                  ///< Its local name.
  std::vector<Attribute> attributes;  ///< In order, without namespace declarations.
  std::vector<Model> models;          ///< In order.
  Location location;                  ///< Of its `<`.

  /// The element's name, which lives as long as this.
  Name name() const { return {uri, local}; }
  /// The value of an attribute, without white space around it.
  std::optional<std::string_view> find(Name wanted) const;
};

/// The root tag of `source`; nothing if that can't be read, or is not XML as far as the tag's end.
std::optional<RootTag> read_root_tag(const Source& source, const Limits& limits,
                                     const ReaderOptions& options = {});

}  // namespace xfac::internal::xml
