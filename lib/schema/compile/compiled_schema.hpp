// A schema that has been read, built and checked. Immutable, and so shared between threads.
#pragma once

#include <memory>
#include <span>
#include <unordered_map>
#include <vector>

#include "base/failure.hpp"
#include "base/lazy.hpp"
#include "schema/compile/selector_index.hpp"
#include "schema/model/content_model.hpp"

namespace xfac::internal {

namespace xpath {
struct Plan;
}  // namespace xpath

/// What an element's content needs, where that is the same wherever it stands. Such an element is
/// started without looking at its declaration.
enum class FastPath : std::uint8_t {
  none,      ///< There is more to it: a default, a key, a test, something abstract.
  empty,     ///< Nothing but that it has none.
  any_text,  ///< Nothing but that it has no children.
  value,     ///< Its text checked.
  elements,  ///< Its children matched.
  mixed,     ///< The same, with any text between.
};

/// Whether an element on `path`, which is not `none`, can have no children.
constexpr bool has_only_text(FastPath path) {
  return path <= FastPath::value;
}

/// What takes a child in one state of a content automaton.
struct Target {
  const ElementDeclaration* element = nullptr;      ///< The particle's element, if it is one.
  Symbol symbol = 0;                                ///< That element's own symbol.
  const Wildcard* wildcard = nullptr;               ///< The particle's wildcard, if it is one.
  const Type* type = nullptr;                       ///< That element's type.
  FastPath fast_path = FastPath::none;              ///< What that element's content needs.
  bool has_required_or_default_attributes = false;  ///< Whether an absent attribute matters to it.
  /// If set, the element is valid wherever it has nothing but a text of this type.
  const SimpleType* leaf_type = nullptr;
};

/// A complex type in the form that the validator steps through.
struct CompiledType {
  /// Compiles `expanded`, the model of `type`.
  CompiledType(const ComplexType& type, ContentModel expanded, const Alphabet& alphabet,
               XsdVersion version);

  Automaton automaton;              ///< Of the children.
  std::vector<Target> targets;      ///< By state.
  ContentModel model;               ///< For messages, and for the open content.
  NameMap<std::size_t> attributes;  ///< The index of each attribute use.
  /// The uses that matter when absent: required, or with a value.
  std::vector<std::size_t> required_or_default;
  /// In 1.1, beside a wildcard: the types of its and its bases' elements.
  NameMap<const Type*> local_types;
  std::shared_ptr<const xpath::Plan> plan;  ///< For its assertions; null if it has none.
};

/// The components of a schema, and what is made from them on first use.
class CompiledSchema {
 public:
  /// Makes a schema in the version of `cache`. Never throws `Failure`: see `result`.
  CompiledSchema(SchemaRoots roots, DocumentCache& cache);

  /// The errors and warnings. Only with an `ok` result can the schema validate.
  const Result& result() const { return result_; }
  /// The same, for adding advice while the schema is not yet shared.
  Result& result() { return result_; }
  /// Whether there are components to look at, as there may be despite errors.
  bool is_built() const { return alphabet_ != nullptr; }

  /// Whether none of them is a stand-in for something missing or wrong.
  bool has_all_components() const { return has_all_components_; }

  /// The options that it was made under.
  const SchemaOptions& options() const { return options_; }
  /// The sources that it was made from.
  const std::vector<Source>& sources() const { return sources_; }
  /// Its elements, types and documents.
  const Components& components() const { return components_; }
  /// The symbols of its element names.
  const Alphabet& alphabet() const { return *alphabet_; }

  /// The automaton and tables of `type`. A document uses few of a large schema's types.
  const CompiledType& compiled(const ComplexType& type) const {
    return compiled_[type.number].get([&] { return compile(type); });
  }
  /// The selectors of the identity constraints of `element`, which has some.
  const SelectorIndex& selectors(const ElementDeclaration& element) const;

  /// The named types that are derived from `type` in any number of steps, and are not abstract.
  std::vector<const ComplexType*> concrete_descendants(const Type& type) const;

 private:
  using DerivedTypes = std::unordered_map<const Type*, std::vector<const ComplexType*>>;

  void build(SchemaRoots roots, DocumentCache& cache);
  void report_unread();
  std::unique_ptr<CompiledType> compile(const ComplexType& type) const;

  SchemaOptions options_;
  std::vector<Source> sources_;
  Result result_;
  Components components_;
  bool has_all_components_ = false;
  std::unique_ptr<const Alphabet> alphabet_;
  std::vector<Lazy<CompiledType>> compiled_;
  std::unordered_map<const ElementDeclaration*, Lazy<SelectorIndex>> selectors_;
  Lazy<DerivedTypes> derived_types_;
};

}  // namespace xfac::internal
