// The innermost open element as XPath sees it, with the types that validation has given it and its
// attributes (XQuery and XPath Data Model, sections 6.2.4 and 6.3.4).
#pragma once

#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "validation/context.hpp"
#include "xpath/streaming/stream.hpp"

namespace xfac::internal {

/// Shows one element after another. Most are never asked for more than their names.
class ElementView final : public xpath::ElementSource {
 public:
  /// An attribute that was written, or that has a default.
  struct Attribute {
    const Name* name;                                ///< It lasts as long as the document.
    std::string_view text;                           ///< As written.
    const SimpleType* type = nullptr;                ///< Null if it was not validated.
    const xml::Element* place_of_default = nullptr;  ///< Whose prefixes hold for a default.
    bool inheritable = false;                        ///< Whether descendants inherit it.
  };

  /// `context` must outlive this.
  explicit ElementView(Context& context) : context_(context) {}

  /// Begins a document.
  void reset() { prefixes_.clear(); }
  /// Turns to the innermost element, which has its type, and has `attributes`.
  void show(std::span<const AttributeEvent> attributes);
  /// All its attributes.
  std::span<const Attribute> attributes();
  /// `text`, which is valid for `type`, with its value. It lasts until the checker is next used.
  xpath::Leaf typed(const SimpleType& type, std::string_view text, const xml::Element* place);

  std::span<const Name* const> attribute_names() override;
  xpath::Leaf attribute(std::size_t i) override;
  std::span<const xpath::Leaf> namespaces() override;

 private:
  Attribute governed(const AttributeEvent& event, const ComplexType* type);

  Context& context_;
  std::span<const AttributeEvent> events_;
  bool has_listed_ = false;
  std::vector<Attribute> attributes_;
  std::vector<const Name*> names_;
  std::vector<std::size_t> present_;  // The indices of the uses that were written.
  std::vector<xpath::Leaf> namespaces_;
  std::unordered_map<std::string, Name> prefixes_;  // As the names of namespace nodes.
  std::string normalized_;
};

}  // namespace xfac::internal
