// A document as the schema sees it: each element and attribute with its type and value. This is
// the specification's post-schema-validation infoset, as a stream.
//
//   struct Total : xfac::TypedHandler {
//     void end_element(const xfac::TypedElement& element, const xfac::TypedValue& value) override {
//       if (element.name.local == "price" && !value.items.empty()) {
//         sum += value.items[0].as_double().value_or(0);
//       }
//     }
//     double sum = 0;
//   } total;
//   xfac::Validator(schema, {.handler = &total}).validate_file("order.xml");
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "xfac/typed_value.hpp"
#include "xfac/validator.hpp"

namespace xfac {

/// How far the schema applies to an element or an attribute.
enum class Assessment {
  strict,     ///< It is validated, by a declaration or a type.
  lax,        ///< A lax wildcard took it, and it has no declaration. Its children may have one.
  skipped,    ///< A wildcard says not to look at it, or at an element around it.
  unchecked,  ///< It has no type, because of an error or of a schema that was not read.
};

/// An attribute that is written, or that the schema supplies. Namespace declarations are none.
struct TypedAttribute {
  ExpandedName name;                           ///< With its prefix resolved.
  xsd::Attribute declaration;                  ///< Null if it has none, as for those of `xsi`.
  TypedValue value;                            ///< Without a type, it still has its text.
  Assessment assessment = Assessment::strict;  ///< Says why it has no declaration.
  /// False if it is `unchecked`, or if its type or its fixed value refuses the text.
  bool is_valid = true;
};

/// An open element.
class XFAC_API TypedElement {
 public:
  ExpandedName name;         ///< With its prefix resolved. It lasts as long as the document.
  xsd::Element declaration;  ///< Null if it has none.
  /// After `xsi:type` and type alternatives. It is `xs:anyType` if the assessment is `lax`, and
  /// null if that is `skipped` or `unchecked`.
  xsd::Type type;
  Assessment assessment = Assessment::strict;  ///< Says why it has no declaration or type.
  std::size_t depth = 0;                       ///< 1 for the root, or for a selected element.
  bool is_nil = false;                         ///< Whether `xsi:nil` is true.
  /// False if it is `unchecked`, or if an error has been found since it began. A key or a reference
  /// that is wrong may only be found when an outer element ends.
  bool is_valid = true;

  /// Where its start tag is. Among events and trees, this has the parser's node.
  virtual Position position() const = 0;
  /// The same with the file and the source line, which costs more.
  virtual Location location() const = 0;
  /// As in `/order/line[51]`.
  virtual std::string path() const = 0;
  /// The namespace that `prefix` is bound to here.
  virtual std::optional<std::string_view> resolve_prefix(std::string_view prefix) const = 0;

 protected:
  TypedElement() = default;
  ~TypedElement() = default;
  /// Only the validator makes these.
  TypedElement(const TypedElement&) = default;
  /// Likewise.
  TypedElement& operator=(const TypedElement&) = default;
};

/// Receives a document while it is validated. See `ValidatorOptions::handler`.
///
/// The arguments, and all text that they view, last only for the call. Handles last as long as the
/// schema; where `use_hints` has added to that, as long as the document. A tag comes after its own
/// diagnostics, and errors don't end the calls; but once validation stops, open elements get no
/// end. With `select`, nothing comes from outside the selected elements. As for any callback, the
/// handler may not use the validator, and an exception ends the document and comes out of it.
class XFAC_API TypedHandler {
 public:
  virtual ~TypedHandler() = default;

  /// An element starts. The attributes that the schema supplies come after the written ones.
  virtual void start_element(const TypedElement& /*element*/,
                             std::span<const TypedAttribute> /*attributes*/) {}
  /// A piece of the text of mixed content, or of an element that is not validated. Simple content
  /// and the white space in element content don't come here.
  virtual void text(std::string_view /*piece*/) {}
  /// An element ends. `value` is its simple content; or if it is mixed and empty, its default.
  virtual void end_element(const TypedElement& /*element*/, const TypedValue& /*value*/) {}
};

}  // namespace xfac
