#include "schema/compile/compiled_schema.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"
#include "datatype/assertion.hpp"
#include "datatype/built_in.hpp"
#include "schema/build/builder.hpp"
#include "schema/constraint/constraints.hpp"
#include "xpath/streaming/plan.hpp"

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
  if (element.abstract || element.value || element.type->unread != nullptr ||
      !element.constraints.empty() || !element.alternatives.empty() ||
      (complex != nullptr && (complex->abstract || !complex->assertions.empty()))) {
    return FastPath::none;
  }
  if (complex != nullptr && complex->content == Content::empty) {
    return FastPath::empty;
  }
  if (const SimpleType* simple = value_type_of(*element.type)) {
    return simple->accepts_anything() ? FastPath::any_text : FastPath::value;
  }
  return complex->content == Content::mixed ? FastPath::mixed : FastPath::elements;
}

// A large model is not looked into, since many elements may have it.
bool is_evidently_emptiable(const Particle& particle) {
  constexpr std::uint64_t kSmall = 64;
  return particle.bounds.min == 0 ||
         (particle.group != nullptr && particle.group->size <= kSmall && emptiable(particle));
}

const SimpleType* leaf_type_for(const Target& target) {
  if (target.has_required_or_default_attributes) {
    return nullptr;
  }
  if (target.fast_path == FastPath::value) {
    const SimpleType* const type = value_type_of(*target.type);
    return type->has_roles ? nullptr : type;
  }
  const bool takes_any_text = target.fast_path == FastPath::any_text ||
                              (target.fast_path == FastPath::mixed &&
                               is_evidently_emptiable(as_complex(target.type)->particle));
  return takes_any_text ? &built_in("string") : nullptr;
}

Target target_for(const Occurrence& occurrence, const Alphabet& alphabet) {
  const ElementDeclaration* element = occurrence.element();
  if (element == nullptr) {
    return {.wildcard = occurrence.wildcard};
  }
  Target target{
      .element = element,
      .symbol = alphabet.symbol(element->name),
      .type = element->type,
      .fast_path = fast_path_for(*element),
      .has_required_or_default_attributes = has_required_or_default_attributes(element->type)};
  target.leaf_type = leaf_type_for(target);
  return target;
}

std::shared_ptr<const xpath::Plan> plan_for(const Assertions& assertions) {
  std::vector<const xpath::Expression*> tests;
  for (const auto& assertion : assertions) {
    tests.push_back(&assertion->test);
  }
  return tests.empty() ? nullptr : std::make_shared<const xpath::Plan>(xpath::make_plan(tests));
}

Diagnostic unresolved_references(const UnreadDocument& document,
                                 const UnreadReferences& references) {
  const std::string others =
      references.count > 1
          ? fmt::format(", like {}",
                        counted(static_cast<std::int64_t>(references.count - 1), "other reference"))
          : "";
  Diagnostic error = error_at(*references.first, "src-resolve",
                              fmt::format("{} cannot be resolved{}, because {}",
                                          references.first_target, others, document.describe()));
  relate(error, document.directive, "it is named here");
  error.help = document.help;
  return error;
}

}  // namespace

CompiledType::CompiledType(const ComplexType& type, ContentModel expanded, const Alphabet& alphabet,
                           XsdVersion version)
    : automaton(std::move(expanded.language.term), ranks_in(version)),
      targets(automaton.tree().size()),
      model{{{}, std::move(expanded.language.open_content)}, std::move(expanded.occurrences)},
      plan(plan_for(type.assertions)) {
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

CompiledSchema::CompiledSchema(SchemaRoots roots, DocumentCache& cache)
    : options_(cache.options()), sources_(roots.given.begin(), roots.given.end()) {
  try {
    build(roots, cache);
  } catch (const Failure& failure) {
    failure.add_to(result_);
  }
}

void CompiledSchema::build(SchemaRoots roots, DocumentCache& cache) {
  compose(roots, cache, components_.composition, result_);
  // Whoever detects the version will start again as 1.1.
  const bool is_wrong_version = options_.detect_version && components_.composition.needs_1_1 &&
                                options_.version == XsdVersion::v1_0;
  if (!result_.ok() || is_wrong_version) {
    report_unread();
    return;
  }
  Builder(options_, components_, result_).build();
  report_unread();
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

// One finding for each document, however many references lead there.
void CompiledSchema::report_unread() {
  for (const UnreadDocument& document : components_.composition.unread) {
    const auto references = components_.unread_references.find(&document);
    const bool is_used = references != components_.unread_references.end();
    if (is_used && !options_.allow_unread) {
      add(result_, unresolved_references(document, references->second));
    } else if (is_used || (document.has_location && !document.is_replaced)) {
      Diagnostic warning =
          error_at(*document.directive, "unresolved-location", document.describe());
      warning.severity = Severity::warning;
      warning.help = document.help;
      add(result_, std::move(warning));
    }
  }
}

std::vector<const ComplexType*> CompiledSchema::concrete_descendants(const Type& type) const {
  const DerivedTypes& derived = derived_types_.get([this] {
    auto table = std::make_unique<DerivedTypes>();
    for (const ComplexType& complex : components_.complex_types) {
      (*table)[complex.base].push_back(&complex);
    }
    return table;
  });
  std::vector<const ComplexType*> found;
  const auto add_derived_from = [&](const Type* base) {
    if (const auto direct = derived.find(base); direct != derived.end()) {
      found.insert(found.end(), direct->second.begin(), direct->second.end());
    }
  };
  add_derived_from(&type);
  for (std::size_t next = 0; next < found.size();) {
    add_derived_from(found[next++]);
  }
  std::erase_if(found,
                [](const ComplexType* one) { return one->abstract || one->name.local.empty(); });
  return found;
}

std::unique_ptr<CompiledType> CompiledSchema::compile(const ComplexType& type) const {
  return std::make_unique<CompiledType>(type, ModelExpander(components_, *alphabet_).expand(type),
                                        *alphabet_, options_.version);
}

const SelectorIndex& CompiledSchema::selectors(const ElementDeclaration& element) const {
  return selectors_.at(&element).get([&] { return std::make_unique<SelectorIndex>(element); });
}

}  // namespace xfac::internal
