// The schema for schema documents: which attributes and children each element of XSD has.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "automaton/automaton.hpp"
#include "expression/notation.hpp"
#include "schema/document/vocabulary_table.hpp"
#include "xfac/options.hpp"

namespace xfac::internal {

/// An attribute of an element of XSD.
struct AttributeForm {
  std::string_view name;  ///< It is in no namespace.
  /// A built-in type; "allNNI" for a count or `unbounded`; "QNames" or "namespaces" for a list of
  /// those; "a|b" for one of some words; or "#a|b" for `#all` or a list of them.
  std::string_view values;
  bool required;  ///< Whether it must be there.
};

/// An element of XSD in one kind of place: a local `xs:element` differs from a global one.
class ElementForm {
 public:
  /// The form called `name` in `version`, or null. It lives as long as the program.
  static const ElementForm* find(std::string_view name, XsdVersion version);

  /// Compiles a row of the table, for `version`.
  ElementForm(const VocabularyRow& row, XsdVersion version);

  /// What it is called in the table.
  std::string_view name() const { return name_; }

  /// The attributes in no namespace that it may have.
  const std::vector<AttributeForm>& attributes() const { return attributes_; }
  /// The attribute called `name`, or null.
  const AttributeForm* attribute(std::string_view name) const;

  /// The sequences of children that it may have.
  const Automaton& content() const { return content_; }
  /// The symbol in `content` for a child with the local name `name`.
  Symbol symbol(std::string_view name) const;
  /// The name of the form of such a child; empty if there can be none.
  std::string_view child_form(std::string_view name) const;
  /// The form of such a child; null if there can be none.
  const ElementForm* child(std::string_view name) const;
  /// The local name for a symbol of `content`.
  std::string_view child_name(Symbol symbol) const;
  /// The local names of all the children that it may have.
  std::vector<std::string> child_names() const;

 private:
  struct Child {
    std::string_view name;
    std::size_t row;  // Of its form.
  };

  static const ElementForm& of_row(std::size_t row, XsdVersion version);
  void add_attributes(std::string_view list, bool required);
  Term read_content(std::string_view content);

  std::string_view name_;
  XsdVersion version_;
  std::vector<AttributeForm> attributes_;
  std::vector<Child> children_;  // By symbol.
  Automaton content_;
};

}  // namespace xfac::internal
