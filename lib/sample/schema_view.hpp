// One of the two schemas being compared.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <unordered_map>

#include "datatype/value_checker.hpp"
#include "schema/compile/compiled_schema.hpp"
#include "schema/component/inhabitation.hpp"

namespace xfac::internal {

/// The texts that an attribute or an element's content may be.
struct AllowedText {
  const SimpleType* type = nullptr;        ///< Their type; null if there may be no such attribute.
  const ValueConstraint* value = nullptr;  ///< A default or fixed value.
  bool of_element = false;  ///< Whether that value stands in for no text, as in an element.
  const xml::Element* origin = nullptr;  ///< The declaration or wildcard.

  /// Whether the value is fixed.
  bool fixed() const { return value != nullptr && value->fixed; }
};

/// A schema, seen through the alphabet that it shares with the other.
class SchemaView {
 public:
  /// `title` is "the old schema" or "the new schema". The others must outlive this.
  SchemaView(const CompiledSchema& schema, const Alphabet& alphabet, std::string title);

  /// The schema.
  const CompiledSchema& schema() const { return schema_; }
  /// Its components.
  const Components& components() const { return schema_.components(); }
  /// The shared alphabet.
  const Alphabet& alphabet() const { return alphabet_; }
  /// What messages call it.
  const std::string& title() const { return title_; }
  /// Which of its types have instances.
  const Inhabitation& inhabitation() const { return inhabitation_; }
  /// For its values.
  ValueChecker& checker() { return checker_; }

  /// The model of `type`; for a simple one, that of no children.
  const ContentModel& model(const Type& type);
  /// The automaton of that model.
  const Automaton& automaton(const Type& type);
  /// The model's language without the children that have no instance before `stage`.
  Language inhabited(const Type& type, std::size_t stage = Inhabitation::kNever);
  /// What governs a child with `symbol` at `occurrence`; null if it is refused for want of a
  /// declaration. A child that a wildcard leaves unchecked gets one that allows anything.
  const ElementDeclaration* governing(const Occurrence& occurrence, Symbol symbol) const;
  /// Whether `element` is one of those that allow anything.
  static bool is_placeholder(const ElementDeclaration& element) {
    return element.origin == nullptr;
  }

  /// What an element of `type` that `element` declares may have as text.
  AllowedText allowed_text(const ElementDeclaration& element, const Type& type) const;
  /// What the attribute `name` may be on an element of `type`; `use` is its own use, or null.
  AllowedText allowed_value(const Type& type, Name name, const AttributeUse* use) const;
  /// Whether `text` is in `allowed`. If its type refuses it, the checker has the fault.
  bool accepts(const AllowedText& allowed, std::string_view text);

 private:
  const CompiledSchema& schema_;
  const Alphabet& alphabet_;
  std::string title_;
  Inhabitation inhabitation_;
  ModelExpander expander_;
  ValueChecker checker_;
  std::unordered_map<const Type*, ContentModel> models_;
  std::unordered_map<const Type*, Automaton> automata_;

  // Stand-ins, so that everything can be compared as a declaration with a type.
  Facet zero_length_;
  SimpleType blank_;
  SimpleType nothing_;
  Wildcard skip_;
  ModelGroup skipped_children_;
  ComplexType skipped_type_;
  ElementDeclaration skipped_;
  ElementDeclaration undeclared_;
};

}  // namespace xfac::internal
