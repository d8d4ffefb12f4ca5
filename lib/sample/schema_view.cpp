#include "sample/schema_view.hpp"

#include "datatype/built_in.hpp"

namespace xfac::internal {

SchemaView::SchemaView(const CompiledSchema& schema, const Alphabet& alphabet, std::string title)
    : schema_(schema),
      alphabet_(alphabet),
      title_(std::move(title)),
      inhabitation_(components(), World::closed),
      expander_(components(), alphabet),
      checker_(schema.options().version, schema.options().limits),
      skipped_type_(components().any_type()) {
  zero_length_.kind = FacetKind::max_length;
  zero_length_.text = "0";
  blank_.inherit(built_in("token"));
  blank_.set_facet(zero_length_);
  nothing_.inherit(built_in("string"));
  nothing_.set_facet(zero_length_);
  skip_.processing = Processing::skip;
  skipped_children_.particles.push_back({Bounds::star(), nullptr, &skip_});
  skipped_type_.particle.group = &skipped_children_;
  skipped_type_.attributes.wildcard = &skip_;
  skipped_.type = &skipped_type_;
  skipped_.nillable = true;
  undeclared_.type = &components().any_type();
  undeclared_.nillable = true;
}

const ContentModel& SchemaView::model(const Type& type) {
  const auto [known, added] = models_.try_emplace(&type);
  if (added && !type.is_simple) {
    known->second = expander_.expand(*as_complex(&type));
  }
  return known->second;
}

const Automaton& SchemaView::automaton(const Type& type) {
  return automata_.try_emplace(&type, model(type).language.term, ranks_in(components().version))
      .first->second;
}

const ElementDeclaration* SchemaView::governing(const Occurrence& occurrence, Symbol symbol) const {
  const ElementDeclaration* declared = expander_.declaration_for(occurrence, symbol);
  if (declared != nullptr || occurrence.wildcard == nullptr ||
      occurrence.wildcard->processing == Processing::strict) {
    return declared;
  }
  return occurrence.wildcard->processing == Processing::skip ? &skipped_ : &undeclared_;
}

Language SchemaView::inhabited(const Type& type, std::size_t stage) {
  const ContentModel& whole = model(type);
  Language language = whole.language;
  const auto prune = [&](Term& part) {
    std::vector<SymbolRange> kept;
    for (const SymbolRange range : part.symbols.ranges()) {
      for (Symbol symbol = range.first; symbol <= range.last; ++symbol) {
        const ElementDeclaration* element = governing(whole.occurrences[part.source_id], symbol);
        if (element != nullptr &&
            (SchemaView::is_placeholder(*element) || inhabitation_.stage(*element) < stage)) {
          kept.push_back({symbol, symbol});
        }
      }
    }
    part.symbols = SymbolSet(std::move(kept));
  };
  for_each_term(language.term, prune);
  prune(language.open_content);
  return language;
}

AllowedText SchemaView::allowed_text(const ElementDeclaration& element, const Type& type) const {
  const SimpleType* simple = value_type_of(type);
  if (simple == nullptr) {
    const Content content = as_complex(&type)->content;
    simple = content == Content::mixed      ? &built_in("string")
             : content == Content::elements ? &blank_
                                            : &nothing_;
  }
  return {simple, element.value ? &*element.value : nullptr, true, element.origin};
}

AllowedText SchemaView::allowed_value(const Type& type, Name name, const AttributeUse* use) const {
  if (use != nullptr) {
    return {use->declaration->type, use->value(), false, use->origin};
  }
  const Wildcard* wildcard = type.is_simple ? nullptr : as_complex(&type)->attributes.wildcard;
  if (wildcard == nullptr || !components().allows_attribute(*wildcard, name)) {
    return {nullptr, nullptr, false, wildcard != nullptr ? wildcard->origin : type.origin};
  }
  const AttributeDeclaration* global =
      wildcard->processing == Processing::skip ? nullptr : components().find_attribute(name);
  if (global != nullptr) {
    return {global->type, global->value ? &*global->value : nullptr, false, global->origin};
  }
  return {wildcard->processing == Processing::strict ? nullptr : &built_in("anySimpleType"),
          nullptr, false, wildcard->origin};
}

bool SchemaView::accepts(const AllowedText& allowed, std::string_view text) {
  if (text.empty() && allowed.of_element && allowed.value != nullptr) {
    return true;
  }
  return checker_.check(*allowed.type, text, NoPrefixes(), Keyed::yes) &&
         (!allowed.fixed() || checker_.key() == allowed.value->key);
}

}  // namespace xfac::internal
