// A schema as the set of documents that it allows: which declaration governs each child, and which
// texts each attribute and element can have.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>

#include "datatype/value_checker.hpp"
#include "sample/values/prefix_table.hpp"
#include "schema/compile/compiled_schema.hpp"
#include "schema/component/inhabitation.hpp"

namespace xfac::internal {

/// The texts that an attribute or an element's content may be.
struct AllowedText {
  /// What allows them.
  enum class Kind : std::uint8_t {
    element,        ///< An element's type. `value` stands in for an empty text.
    attribute_use,  ///< An attribute use. `value` stands in for an absent attribute.
    wildcard,       ///< An attribute wildcard that checks what it can. `value` can only be fixed.
    skipped,        ///< An attribute wildcard that skips, so that keys don't see the attribute.
  };

  Kind kind = Kind::element;               ///< What allows them.
  const SimpleType* type = nullptr;        ///< Null if there may be no such attribute.
  const ValueConstraint* value = nullptr;  ///< A default or fixed value.
  const xml::Element* origin = nullptr;    ///< The declaration or wildcard, for messages.

  /// Whether only one value is allowed.
  bool fixed() const { return value != nullptr && value->fixed; }
};

/// Whether `element` is no declaration of the schema, but stands for what a wildcard does with an
/// element that has none or that it skips.
inline bool is_placeholder(const ElementDeclaration& element) {
  return element.name.local.empty();
}

/// Whether `type` is an abstract complex type.
inline bool is_abstract(const Type& type) {
  return !type.is_simple && as_complex(&type)->abstract;
}

/// The attributes of `type`; none for a simple one.
const AttributeSet& attributes_of(const Type& type);

/// Answers questions about one schema, and remembers the answers. One thread's.
class SchemaView {
 public:
  /// `alphabet` has the schema's names, and perhaps another's. Both must outlive this.
  SchemaView(const CompiledSchema& schema, const Alphabet& alphabet, World world = World::closed);
  SchemaView(const SchemaView&) = delete;
  SchemaView& operator=(const SchemaView&) = delete;

  /// The schema that is viewed.
  const CompiledSchema& schema() const { return schema_; }
  /// Its elements, types and documents.
  const Components& components() const { return schema_.components(); }
  /// The limits that it was compiled with.
  const Limits& limits() const { return schema_.options().limits; }
  /// The symbols in the models below.
  const Alphabet& alphabet() const { return alphabet_; }
  /// Which of its types and elements some finite document can have.
  const Inhabitation& inhabitation() const { return inhabitation_; }
  /// Whether some finite document can have `element`.
  bool is_inhabited(const ElementDeclaration& element) const;
  /// The checker that `key_of` and `accepts` use, which has their last fault and tokens.
  ValueChecker& checker() { return checker_; }
  /// The prefixes with which names and QName values are written.
  PrefixTable& prefixes() { return prefixes_; }

  /// The model of `type`; for a simple one, that of no children.
  const ContentModel& model(const Type& type);
  /// The automaton of that model.
  const Automaton& automaton(const Type& type);
  /// The language of that model, without the children that no document can have.
  Language inhabited(const Type& type);
  /// What governs a child of `parent` that has `symbol` and is taken by the particle `leaf`: a
  /// declaration, a placeholder, or null if the child is refused for want of a declaration.
  const ElementDeclaration* governing(const Type& parent, std::uint32_t leaf, Symbol symbol);
  /// Whether `element` is the placeholder for what a wildcard skips.
  bool is_skipped(const ElementDeclaration& element) const { return &element == &skipped_; }
  /// The types that XSD 1.1 demands of children that a wildcard of `parent` takes, by their names.
  const NameMap<const Type*>& local_types(const Type& parent) const;

  /// What an element of `type` that `element` declares may have as text.
  AllowedText allowed_text(const ElementDeclaration& element, const Type& type) const;
  /// What the attribute `name` may be on an element of `type`; `use` is its own use, or null.
  AllowedText allowed_value(const Type& type, Name name, const AttributeUse* use) const;
  /// Bytes that are the same exactly for equal values; nothing if `text` is not valid.
  std::optional<std::string> key_of(const SimpleType& type, std::string_view text);
  /// Whether `text` is in `allowed`, where `prefixes` are in force.
  bool accepts(const AllowedText& allowed, std::string_view text, const PrefixResolver& prefixes);
  /// The same, with the prefixes of this view.
  bool accepts(const AllowedText& allowed, std::string_view text) {
    return accepts(allowed, text, prefixes_);
  }
  /// The fixed value of `allowed`, spelled with the prefixes of this view.
  std::string fixed_text(const AllowedText& allowed);

 private:
  void make_placeholders();
  SymbolSet inhabited_symbols(const Type& parent, const Term& leaf);

  const CompiledSchema& schema_;
  const Alphabet& alphabet_;
  Inhabitation inhabitation_;
  ModelExpander expander_;
  ValueChecker checker_;
  PrefixTable prefixes_;
  SymbolSet global_symbols_;
  SymbolSet uninhabited_globals_;
  std::unordered_map<const Type*, ContentModel> models_;
  std::unordered_map<const Type*, Automaton> automata_;

  // With these, every element has a declaration and a type, and every text a simple type.
  Facet zero_length_;
  SimpleType white_space_only_;
  SimpleType no_text_;
  Wildcard skip_;
  ModelGroup skipped_children_;
  ComplexType skipped_type_;
  ElementDeclaration skipped_;
  std::map<const Type*, ElementDeclaration> undeclared_;  // By the type that is applied.
};

}  // namespace xfac::internal
