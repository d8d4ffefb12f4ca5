#include "explain/model_data.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace xfac::internal {

ModelData::ModelData(std::string_view expression, const Limits& given_limits)
    : limits(given_limits), source(expression) {
  model.language.term = parse_notation(source, names, limits);
  if (has_counter_automaton(model.language.term)) {
    automaton.emplace(model.language.term);
  } else {
    const ChildMatcher matcher(*this);  // Throws now if no engine covers the model.
  }
}

ModelData::ModelData(std::shared_ptr<const CompiledSchema> owner, const ComplexType& type)
    : limits(owner->options().limits),
      schema(std::move(owner)),
      assertions(type.assertions),
      model(ModelExpander(schema->components(), schema->alphabet()).expand(type)) {
  automaton.emplace(model.language.term, ranks_in(schema->options().version));
  const auto note = [this](const ElementDeclaration* element) {
    local_names.emplace(Name{{}, element->name.local}, schema->alphabet().symbol(element->name));
  };
  for (const Occurrence& occurrence : model.occurrences) {
    if (occurrence.element() != nullptr) {
      note(occurrence.element());
      std::ranges::for_each(occurrence.element()->substitutes, note);
    }
  }
}

Symbol ModelData::symbol(std::string_view local, std::optional<std::string_view> uri) const {
  if (!schema) {
    return names.symbol(local);
  }
  if (uri) {
    return schema->alphabet().symbol({*uri, local});
  }
  if (const std::size_t brace = local.find('}');
      local.starts_with('{') && brace != std::string_view::npos) {
    return schema->alphabet().symbol({local.substr(1, brace - 1), local.substr(brace + 1)});
  }
  const auto known = local_names.find({{}, local});
  return known != local_names.end() ? known->second
                                    : static_cast<Symbol>(schema->alphabet().size() - 1);
}

std::string ModelData::spell(std::uint32_t source_id, const SymbolSet& symbols) const {
  if (!schema) {
    return names.spell(symbols);
  }
  const ElementDeclaration* element =
      source_id != kNoSource ? model.occurrences[source_id].element() : nullptr;
  if (element == nullptr) {
    return source_id == kNoSource ? std::string(schema->alphabet().example(symbols.front()).local)
                                  : ".";
  }
  const auto [uri, local] = element->name;
  return symbol(local) == symbol(local, uri) ? std::string(local)
                                             : fmt::format("{{{}}}{}", uri, local);
}

std::string ModelData::spell(const Term& part) const {
  return to_notation(part,
                     [this](const Term& leaf) { return spell(leaf.source_id, leaf.symbols); });
}

const Automaton& ModelData::counter_automaton() const {
  if (!automaton) {
    throw unsupported("a counter automaton for &&, !(...) or back-references");
  }
  return *automaton;
}

Classification ModelData::classification() const {
  return classify(counter_automaton(), counter_automaton().ranks(), limits,
                  schema ? schema->alphabet().picker() : lowest_symbol);
}

ChildMatcher::ChildMatcher(const ModelData& data) : data_(data) {
  if (!data.schema) {
    matcher_.emplace(data.model.language.term, data.source, data.limits);
  }
}

bool ChildMatcher::matches(Subject children) {
  if (matcher_) {
    return matcher_->matches(children);
  }
  run_.start(data_.counter_automaton(), data_.limits);
  return std::ranges::all_of(children, [this](Symbol child) { return data_.step(run_, child); }) &&
         run_.accepts();
}

}  // namespace xfac::internal
