#include "sample/schema_view.hpp"

#include "datatype/built_in.hpp"
#include "schema/component/derivation.hpp"

namespace xfac::internal {
namespace {

// Every element can have these, whatever its type says.
bool is_always_allowed(Name attribute) {
  return attribute.uri == kXsiNamespace &&
         (attribute.local == "type" || attribute.local == "nil" ||
          attribute.local == "schemaLocation" || attribute.local == "noNamespaceSchemaLocation");
}

}  // namespace

const AttributeSet& attributes_of(const Type& type) {
  static const AttributeSet kNone;
  return type.is_simple ? kNone : as_complex(&type)->attributes;
}

SchemaView::SchemaView(const CompiledSchema& schema, const Alphabet& alphabet, World world)
    : schema_(schema),
      alphabet_(alphabet),
      inhabitation_(components(), world),
      expander_(components(), alphabet),
      checker_(components().version, schema.options().limits),
      prefixes_(components().composition),
      skipped_type_(components().any_type()) {
  std::vector<SymbolRange> globals;
  std::vector<SymbolRange> uninhabited;
  for (const auto& [name, element] : components().global_elements) {
    const Symbol symbol = alphabet.symbol(name);
    globals.push_back({symbol, symbol});
    if (!is_inhabited(*element)) {
      uninhabited.push_back({symbol, symbol});
    }
  }
  global_symbols_ = SymbolSet(std::move(globals));
  uninhabited_globals_ = SymbolSet(std::move(uninhabited));
  make_placeholders();
}

void SchemaView::make_placeholders() {
  zero_length_.kind = FacetKind::max_length;
  zero_length_.text = "0";
  white_space_only_.inherit(built_in("token"));
  white_space_only_.set_facet(zero_length_);
  no_text_.inherit(built_in("string"));
  no_text_.set_facet(zero_length_);
  skip_.processing = Processing::skip;
  skipped_children_.particles.push_back({.bounds = Bounds::star(), .wildcard = &skip_});
  skipped_type_.particle.group = &skipped_children_;
  skipped_type_.attributes.wildcard = &skip_;
  skipped_.type = &skipped_type_;
}

bool SchemaView::is_inhabited(const ElementDeclaration& element) const {
  return is_placeholder(element) || inhabitation_.stage(element) != Inhabitation::kNever;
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

const NameMap<const Type*>& SchemaView::local_types(const Type& parent) const {
  static const NameMap<const Type*> kNone;
  return components().version == XsdVersion::v1_0 || parent.is_simple
             ? kNone
             : schema_.compiled(*as_complex(&parent)).local_types;
}

const ElementDeclaration* SchemaView::governing(const Type& parent, std::uint32_t leaf,
                                                Symbol symbol) {
  const Occurrence& occurrence = model(parent).occurrences[leaf];
  const ElementDeclaration* declared = expander_.declaration_for(occurrence, symbol);
  if (declared != nullptr || occurrence.wildcard == nullptr) {
    return declared;
  }
  if (occurrence.wildcard->processing == Processing::skip) {
    return &skipped_;
  }
  const NameMap<const Type*>& local = local_types(parent);
  const auto found = local.find(alphabet_.name(symbol));
  if (found == local.end() && occurrence.wildcard->processing == Processing::strict) {
    return nullptr;
  }
  const Type* type = found != local.end() ? found->second : &components().any_type();
  ElementDeclaration& placeholder = undeclared_[type];
  placeholder.type = type;
  return &placeholder;
}

// Works on whole sets, since a wildcard or a substitution group can have most of the alphabet.
SymbolSet SchemaView::inhabited_symbols(const Type& parent, const Term& leaf) {
  const Occurrence& occurrence = model(parent).occurrences[leaf.source_id];
  if (const ElementDeclaration* element = occurrence.element();
      element != nullptr && element->substitutes.empty()) {
    return is_inhabited(*element) ? leaf.symbols : SymbolSet();
  }
  const Processing processing =
      occurrence.wildcard != nullptr ? occurrence.wildcard->processing : Processing::lax;
  if (processing != Processing::strict) {
    return processing == Processing::skip ? leaf.symbols : leaf.symbols - uninhabited_globals_;
  }
  std::vector<SymbolRange> local;
  for (const auto& entry : local_types(parent)) {
    local.push_back({alphabet_.symbol(entry.first), alphabet_.symbol(entry.first)});
  }
  return (leaf.symbols & (global_symbols_ | SymbolSet(std::move(local)))) - uninhabited_globals_;
}

Language SchemaView::inhabited(const Type& type) {
  Language language = model(type).language;
  const auto prune = [&](Term& part) {
    if (part.is_leaf()) {
      part.symbols = inhabited_symbols(type, part);
    }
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
             : content == Content::elements ? &white_space_only_
                                            : &no_text_;
  }
  return {
      .type = simple, .value = element.value ? &*element.value : nullptr, .origin = element.origin};
}

AllowedText SchemaView::allowed_value(const Type& type, Name name, const AttributeUse* use) const {
  using Kind = AllowedText::Kind;
  if (use != nullptr) {
    return {.kind = Kind::attribute_use,
            .type = use->declaration->type,
            .value = use->value(),
            .origin = use->origin};
  }
  const Wildcard* wildcard = attributes_of(type).wildcard;
  AllowedText allowed{.kind = Kind::wildcard,
                      .origin = wildcard != nullptr ? wildcard->origin : type.origin};
  if (is_always_allowed(name)) {
    allowed.type = &built_in("anySimpleType");
  } else if (wildcard == nullptr || !components().allows_attribute(*wildcard, name)) {
    return allowed;
  } else if (wildcard->processing == Processing::skip) {
    allowed.kind = Kind::skipped;
    allowed.type = &built_in("anySimpleType");
  } else if (const AttributeDeclaration* global = components().find_attribute(name)) {
    const bool conflicts =
        components().version == XsdVersion::v1_1 && conflicting_base_use(type, *global) != nullptr;
    allowed.type = conflicts ? nullptr : global->type;
    allowed.value = global->value && global->value->fixed ? &*global->value : nullptr;
    allowed.origin = global->origin;
  } else {
    allowed.type = wildcard->processing == Processing::lax ? &built_in("anySimpleType") : nullptr;
  }
  return allowed;
}

std::optional<std::string> SchemaView::key_of(const SimpleType& type, std::string_view text) {
  if (!checker_.check(type, text, prefixes_, Keyed::yes)) {
    return std::nullopt;
  }
  return std::string(checker_.key());
}

bool SchemaView::accepts(const AllowedText& allowed, std::string_view text,
                         const PrefixResolver& prefixes) {
  const SimpleType& type = *allowed.type;
  // A type from `xsi:type` may refuse the declaration's value, or give its text another meaning.
  const auto check_own_value = [&](std::string_view own) {
    return checker_.check(type, own, xml::ElementScope(*allowed.value->origin), Keyed::yes);
  };
  const bool is_element = allowed.kind == AllowedText::Kind::element;
  if (text.empty() && is_element && allowed.value != nullptr) {
    return check_own_value(allowed.value->supplied());
  }
  if (!checker_.check(type, text, prefixes, Keyed::yes)) {
    return false;
  }
  if (!allowed.fixed() || checker_.key() == allowed.value->key) {
    return true;
  }
  const std::string key(checker_.key());
  return is_element && check_own_value(allowed.value->text) && checker_.key() == key;
}

std::string SchemaView::fixed_text(const AllowedText& allowed) {
  if (has_qnames(*allowed.type)) {
    for (std::string& text : prefixes_.spellings(allowed.value->text)) {
      if (accepts(allowed, text)) {
        return std::move(text);
      }
    }
  }
  return std::string(allowed.value->text);
}

}  // namespace xfac::internal
