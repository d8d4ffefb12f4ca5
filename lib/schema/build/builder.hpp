// Turns the definitions of a composition into components. Its functions are in a file for each
// kind of component.
//
// Elements and complex types are made as empty shells when first named, and filled in from a list.
// So recursion follows only nesting, derivation and group references, all of which are limited.
//
// What an unread document would define becomes a stand-in that is marked `unread`, and the mark
// spreads to every type that is made from it (Part 1, section 5.3).
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/failure.hpp"
#include "datatype/facet_reader.hpp"
#include "schema/component/components.hpp"

namespace xfac::internal {

/// Builds all the components of one schema. After an error it goes on with harmless stand-ins.
class Builder {
 public:
  /// `components.composition` must be free of errors. All must outlive the builder.
  Builder(const SchemaOptions& options, Components& components, Result& result);

  /// Builds every definition, used or not. Throws `Failure` at a limit.
  void build();

 private:
  enum class Progress : std::uint8_t { shell, filling, done };

  template <typename Component>
  struct Shell {
    Component* component;
    SchemaElement site;
    Progress progress = Progress::shell;
  };

  // Attributes as written in a type or a group, before inheritance.
  struct OwnAttributes {
    AttributeSet set;
    std::vector<Name> prohibited;
  };

  // A name that nothing defines. It is reported once, however often it is used.
  struct Missing {
    std::size_t diagnostic;  // Its index in the result.
    std::size_t further_uses = 0;
  };

  struct NamedConstraint {
    IdentityConstraint* constraint;
    const SchemaDocument* document;
  };

  struct Keyref {
    IdentityConstraint* constraint;
    ElementDeclaration* element;
    SchemaElement site;
  };

  // builder.cpp
  void add_any_type();
  void build_definition(const Definition& definition);
  void fill_shells();
  void error(SchemaElement site, RuleId rule, std::string message, std::string help = {});
  bool exclusive(SchemaElement site, RuleId rule, std::string_view attribute,
                 std::initializer_list<std::string_view> others);
  void tolerate(SchemaElement site, RuleId rule, std::string message, std::string help = {});
  static Methods methods(SchemaElement site, std::string_view attribute, Methods possible);
  static bool flag(const xml::Element& element, std::string_view attribute, bool otherwise = false);

  // references.cpp
  static Name name_in(SchemaElement site, std::string_view qname);
  bool may_refer_to(SchemaElement site, Name name, std::optional<SymbolSpace> space);
  std::string help_for_missing_import(SchemaElement site, Name name,
                                      std::optional<SymbolSpace> space) const;
  const Definition* look_up(SchemaElement site, SymbolSpace space, std::string_view qname);
  void report_missing(SchemaElement site, SymbolSpace space, Name name);
  std::string help_for_missing(SymbolSpace space, Name name) const;
  void count_repeated_references();
  const UnreadDocument* unread_for(SchemaElement site, SymbolSpace space, std::string_view qname);
  const UnreadDocument* note_if_unread(SchemaElement site, std::string_view kind, Name name);
  const SimpleType& unread_type(const UnreadDocument& document, Name name = {});

  // simple_types.cpp
  const Type* type_named(SchemaElement site, std::string_view qname);
  const Type* type_for(const Definition& definition);
  const SimpleType* simple_type_named(SchemaElement site, std::string_view qname);
  const SimpleType* simple_type_in(SchemaElement site, std::string_view attribute, RuleId rule);
  const SimpleType& simple_type(SchemaElement site, Name name = {});
  void check_ordinary(SchemaElement site, const SimpleType& type);
  void restrict_simple(SimpleType& type, const SimpleType& base, SchemaElement restriction);
  void fill_list(SimpleType& type, SchemaElement site);
  void fill_union(SimpleType& type, SchemaElement site);
  void check_final(SchemaElement site, const Type& base, Method method);
  void check_redefines_itself(const Type& type, SchemaElement site);

  // complex_types.cpp
  ComplexType& complex_shell(SchemaElement site, Name name = {});
  bool fill(Shell<ComplexType>& shell);
  bool is_mixed(SchemaElement site, const xml::Element* content);
  const Type& filled_base(SchemaElement derivation);
  void fill_simple_content(ComplexType& type, SchemaElement derivation);
  void fill_complex_content(ComplexType& type, SchemaElement body, bool mixed);
  void extend_content(ComplexType& type, const ComplexType& base, SchemaElement extension);
  void fill_open_content(ComplexType& type, SchemaElement body);

  // particles.cpp
  std::optional<Particle> particle(SchemaElement site);
  const ModelGroup& group_named(SchemaElement site);
  Bounds bounds_of(SchemaElement site);
  const ModelGroup& model_group(SchemaElement site);
  bool check_all_is_alone(std::initializer_list<Particle> parts, Compositor parent,
                          SchemaElement site);
  const ModelGroup& group_of(Compositor compositor, std::vector<Particle> particles,
                             const xml::Element* origin = nullptr);
  const ModelGroup& named_group(const Definition& definition, SchemaElement reference);
  const Wildcard& wildcard(SchemaElement site);
  void read_excluded_names(Wildcard& wildcard, SchemaElement site);
  bool refers_to_original(const Definition& definition);

  // elements.cpp
  ElementDeclaration& element_shell(SchemaElement site, Name name);
  const ElementDeclaration& global_element(const Definition& definition);
  const ElementDeclaration& unread_element(SchemaElement site, const UnreadDocument& document);
  const ElementDeclaration& element_in_particle(SchemaElement site);
  Name local_name(SchemaElement site, std::string_view form_default, RuleId rule);
  bool fill(Shell<ElementDeclaration>& shell);
  void fill_heads(ElementDeclaration& element, SchemaElement site);
  std::optional<ValueConstraint> value_constraint(SchemaElement site, RuleId rule);
  bool stands_for(const ElementDeclaration& member, const ElementDeclaration& head) const;
  void link_substitutes();

  // attributes.cpp
  const AttributeDeclaration& global_attribute(const Definition& definition);
  AttributeDeclaration& attribute_declaration(SchemaElement site, Name name);
  const AttributeDeclaration* attribute_named(SchemaElement site, std::string_view qname);
  void add_attribute(OwnAttributes& own, SchemaElement site);
  void add_attribute_group(OwnAttributes& own, SchemaElement site, std::string_view qname);
  OwnAttributes own_attributes(SchemaElement site);
  const AttributeSet* attribute_group(const Definition& definition, SchemaElement reference);
  void fill_attributes(ComplexType& type, SchemaElement body);
  void settle_duplicates(AttributeSet& set, SchemaElement site);
  const Wildcard* computed(Wildcard wildcard, SchemaElement site, RuleId rule);

  // assertions.cpp
  void add_assertions(Assertions& assertions, SchemaElement site, std::string_view tag);
  std::shared_ptr<const Assertion> test_of(SchemaElement site);
  void add_alternative(ElementDeclaration& element, SchemaElement site);

  // identity.cpp
  void add_constraint(ElementDeclaration& element, SchemaElement site);
  void link_constraints();
  IdentityConstraint* constraint_named(ElementDeclaration& element, SchemaElement site,
                                       std::string_view attribute);

  const SchemaOptions& options_;
  Components& components_;
  Result& result_;
  FacetReader facet_reader_;
  std::uint64_t depth_ = 0;
  std::uint64_t expanded_ = 0;
  // The namespaces that a document was found to lack.
  std::set<std::pair<const SchemaDocument*, std::string_view>> lacking_;
  std::map<std::pair<SymbolSpace, Name>, Missing> missing_;
  std::set<const xml::Element*> lost_base_;  // Derivations whose base could not be had.
  std::set<const Definition*> open_cycles_;  // Attribute groups that were met inside themselves.

  std::deque<Shell<ComplexType>> complex_shells_;  // By the type's number.
  std::deque<Shell<ElementDeclaration>> element_shells_;
  std::size_t filled_types_ = 0;
  std::size_t filled_elements_ = 0;
  // What each definition became. A null entry is one that is being built.
  std::unordered_map<const Definition*, const Type*> types_;
  std::unordered_map<const Definition*, Shell<ElementDeclaration>*> elements_;
  std::unordered_map<const Definition*, const AttributeDeclaration*> attributes_;
  std::unordered_map<const Definition*, const ModelGroup*> groups_;
  std::unordered_map<const Definition*, const AttributeSet*> attribute_groups_;
  NameMap<const ElementDeclaration*> unread_elements_;
  NameMap<NamedConstraint> constraints_;
  std::vector<Keyref> keyrefs_;
  std::vector<std::pair<ElementDeclaration*, SchemaElement>> constraint_references_;
};

}  // namespace xfac::internal
