#include "schema/compile/compiled_schema.hpp"

#include <algorithm>

#include "schema/build/builder.hpp"
#include "schema/constraint/constraints.hpp"

namespace xfac::internal {

namespace {

NameMap<const Type*> declared_types(const ComplexType& type) {
  NameMap<const Type*> types;
  for (const ComplexType* step = &type; step != nullptr; step = as_complex(step->base)) {
    types.merge(element_types(step->particle));
  }
  return types;
}

bool is_required_or_default(const AttributeUse* use) {
  return use->required || use->value() != nullptr;
}

bool has_required_or_default_attributes(const Type* type) {
  const ComplexType* complex = as_complex(type);
  return complex != nullptr &&
         std::ranges::any_of(complex->attributes.uses, is_required_or_default);
}

FastPath fast_path_for(const ElementDeclaration& element) {
  const ComplexType* complex = as_complex(element.type);
  if (element.abstract || element.value || !element.constraints.empty() ||
      (complex != nullptr && (complex->abstract || complex->content == Content::empty))) {
    return FastPath::none;
  }
  if (const SimpleType* simple = value_type_of(*element.type)) {
    return simple->accepts_anything() ? FastPath::any_text : FastPath::value;
  }
  return complex->content == Content::mixed ? FastPath::mixed : FastPath::elements;
}

Target target_for(const Occurrence& occurrence, const Alphabet& alphabet) {
  const ElementDeclaration* element = occurrence.element();
  if (element == nullptr) {
    return {.wildcard = occurrence.wildcard};
  }
  return {.element = element,
          .symbol = alphabet.symbol(element->name),
          .type = element->type,
          .fast_path = fast_path_for(*element),
          .has_required_or_default_attributes = has_required_or_default_attributes(element->type)};
}

}  // namespace

CompiledType::CompiledType(const ComplexType& type, ContentModel expanded, const Alphabet& alphabet,
                           XsdVersion version)
    : automaton(std::move(expanded.language.term), ranks_in(version)),
      targets(automaton.tree().size()),
      model{{{}, std::move(expanded.language.open_content)}, std::move(expanded.occurrences)} {
  for (const NodeId leaf : automaton.tree().leaves()) {
    const Occurrence& occurrence = model.occurrences[automaton.tree()[leaf].source_id];
    targets[leaf] = target_for(occurrence, alphabet);
  }
  const auto is_wildcard = [](const Occurrence& occurrence) {
    return occurrence.wildcard != nullptr;
  };
  if (version == XsdVersion::v1_1 && std::ranges::any_of(model.occurrences, is_wildcard)) {
    local_types = declared_types(type);
  }
  for (std::size_t i = 0; i < type.attributes.uses.size(); ++i) {
    const AttributeUse& use = *type.attributes.uses[i];
    attributes.emplace(use.declaration->name, i);
    if (is_required_or_default(&use)) {
      required_or_default.push_back(i);
    }
  }
}

CompiledSchema::CompiledSchema(std::span<const Source> sources,
                               std::span<const ResolveRequest> hints, DocumentCache& cache)
    : options_(cache.options()), sources_(sources.begin(), sources.end()) {
  try {
    build(hints, cache);
  } catch (const Failure& failure) {
    failure.add_to(result_);
  }
}

void CompiledSchema::build(std::span<const ResolveRequest> hints, DocumentCache& cache) {
  compose(sources_, hints, cache, components_.composition, result_);
  if (!result_.ok()) {
    return;
  }
  Builder(options_, components_, result_).build();
  alphabet_ = std::make_unique<Alphabet>(std::initializer_list<const Components*>{&components_});
  compiled_ = std::vector<Lazy<CompiledType>>(components_.complex_types.size());
  for (const ElementDeclaration& element : components_.elements) {
    if (!element.constraints.empty()) {
      selectors_.try_emplace(&element);
    }
  }
  const CheckContext context{components_, *alphabet_, options_, result_};
  has_all_components_ = result_.status != Status::findings;
  if (has_all_components_) {  // Stand-ins for missing types would fail these.
    check_derivations(context);
  }
  check_content_models(context);
}

std::unique_ptr<CompiledType> CompiledSchema::compile(const ComplexType& type) const {
  return std::make_unique<CompiledType>(type, ModelExpander(components_, *alphabet_).expand(type),
                                        *alphabet_, options_.version);
}

const SelectorIndex& CompiledSchema::selectors(const ElementDeclaration& element) const {
  return selectors_.at(&element).get([&] { return std::make_unique<SelectorIndex>(element); });
}

}  // namespace xfac::internal
