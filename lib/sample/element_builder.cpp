// An element gets a word of its content model, and each child is built in the same way. A minimal
// element takes the shortest word of children that `Inhabitation` found inhabited before its own
// type, which is what makes recursive types end. A child that can't be built, as for want of a
// value, is struck from all models, and its parent chooses again.
#include "sample/element_builder.hpp"

#include <algorithm>

#include "automaton/run.hpp"
#include "base/wording.hpp"
#include "datatype/assertion.hpp"
#include "sample/no_sample.hpp"

namespace xfac::internal {
namespace {

NoSample no_content_for(const Type& type) {
  return {NoSample::Cause::not_found,
          "no valid content was found for " + quote(component_name(type))};
}

std::optional<NodeId> leaf_from(const Tree& tree, std::uint32_t source_id) {
  const auto leaf = std::ranges::find_if(
      tree.leaves(), [&](NodeId id) { return tree[id].source_id == source_id; });
  return leaf != tree.leaves().end() ? std::optional(*leaf) : std::nullopt;
}

std::vector<Symbol> symbols_of_children(const SampleElement& parent) {
  std::vector<Symbol> symbols;
  std::ranges::transform(parent.children, std::back_inserter(symbols),
                         [](const auto& child) { return child->step.symbol; });
  return symbols;
}

void adopt(SampleElement& parent, std::unique_ptr<SampleElement> child) {
  child->parent = &parent;
  parent.children.push_back(std::move(child));
}

}  // namespace

std::unique_ptr<SampleElement> ElementBuilder::build(const Route& route, const Traits& traits,
                                                     const Style& style) {
  style_ = style;
  random_ = Random(style.seed);
  elements_ = 0;
  values_given_ = 0;
  fresh_given_.clear();
  filled_.clear();
  open_minimal_types_.clear();
  removed_.clear();
  doubled_ = style.twice ? last_repeatable(route) : nullptr;
  auto root = along(route, traits);
  style_.optional_elements = 0;  // What is added later is minimal.
  return root;
}

const Step* ElementBuilder::last_repeatable(const Route& route) {
  for (std::size_t i = route.size(); i-- > 1;) {
    const Tree& tree = buildable_tree(usable_type(route[i - 1]), Inhabitation::kNever);
    for (NodeId id = leaf_from(tree, route[i].leaf).value_or(kRoot); id != kRoot;
         id = tree[id].parent) {
      if (tree[id].bounds.repeats()) {
        return &route[i];
      }
    }
  }
  return nullptr;
}

std::unique_ptr<SampleElement> ElementBuilder::along(std::span<const Step> route,
                                                     const Traits& traits) {
  const NestingGuard guard(depth_, view_.limits());
  if (route.size() == 1) {
    filled_.erase(route.front().type);  // If it comes twice, both are alike.
  }
  const SampleSize size = size_for(*route.front().type);
  auto element = start(route.front(), route.size() == 1 ? traits : Traits(), size);
  element->pinned = true;
  if (route.size() == 1) {
    fill(*element, traits, size);
  } else {
    choose_children(*element, size, route.subspan(1), traits);
  }
  return element;
}

std::unique_ptr<SampleElement> ElementBuilder::any_element(Step step) {
  constexpr std::size_t kRarely = 6;
  const NestingGuard guard(depth_, view_.limits());
  const ElementDeclaration& declaration = *step.declaration;
  const SampleSize size = size_for(*step.type);
  Traits traits;
  if (size == SampleSize::random && !is_placeholder(declaration) && !declaration.value) {
    const auto types = view_.inhabitation().possible_types(declaration);
    const bool is_own_type = declaration.type->name.uri != kXsdNamespace;
    if (is_own_type && !types.empty() && random_.one_in(2)) {
      step.type = types[random_.below(types.size())];
    }
    traits.nil = declaration.nillable && random_.one_in(kRarely);
  }
  auto element = start(step, traits, size);
  const Type* type = element->step.type;
  // Stages don't see that a recursion ends only in a nil element, or passes a strict wildcard.
  const bool is_minimal = size == SampleSize::minimal;
  const bool is_new = is_minimal && open_minimal_types_.insert(type).second;
  std::optional<NoSample> failure;
  try {
    if (is_minimal && !is_new) {
      throw no_content_for(*type);
    }
    fill(*element, traits, size);
  } catch (const NoSample& reason) {
    failure = reason;
  }
  if (is_new) {
    open_minimal_types_.erase(type);
  }
  if (failure) {
    if (!declaration.nillable || declaration.value ||
        failure->cause != NoSample::Cause::not_found) {
      throw NoSample(*failure);
    }
    element->nil = true;
    element->content = {};
    element->children.clear();
  }
  return element;
}

SampleSize ElementBuilder::size_for(const Type& type) {
  constexpr std::uint64_t kDeepestRandom = 7;
  constexpr std::uint64_t kDeepestFull = 30;
  const bool is_full = style_.size == SampleSize::full;
  const bool has_room =
      elements_ < style_.optional_elements && depth_ <= (is_full ? kDeepestFull : kDeepestRandom);
  return has_room && (!is_full || filled_.insert(&type).second) ? style_.size : SampleSize::minimal;
}

// The step's type, unless it is abstract or has no content; then the plainest that `xsi:type`
// gives.
const Type& ElementBuilder::usable_type(const Step& step) const {
  const Inhabitation& inhabitation = view_.inhabitation();
  const auto stage = [&](const Type* type) { return inhabitation.stage(*type); };
  const bool can_be_empty = step.declaration->nillable && step.type != step.declaration->type;
  if (!is_abstract(*step.type) && (stage(step.type) != Inhabitation::kNever || can_be_empty)) {
    return *step.type;
  }
  const std::vector<const Type*> types = inhabitation.possible_types(*step.declaration);
  return types.empty() ? *step.type : *std::ranges::min(types, {}, stage);
}

// The start tag.
std::unique_ptr<SampleElement> ElementBuilder::start(Step step, const Traits& traits,
                                                     SampleSize size) {
  check_sample_size(++elements_);
  step.type = &usable_type(step);
  auto element = std::make_unique<SampleElement>();
  element->step = step;
  element->name = view_.alphabet().example(step.symbol);
  element->absent_attribute = traits.absent_attribute;
  if (step.type->unread != nullptr) {
    throw NoSample(NoSample::Cause::not_found,
                   quote(element->name.local) + " depends on a document that was not read");
  }
  add_attributes(*element, traits, size);
  add_demanded_attributes(*element);
  return element;
}

// What is between the tags.
void ElementBuilder::fill(SampleElement& element, const Traits& traits, SampleSize size) {
  const Type& type = *element.step.type;
  element.nil = traits.nil || view_.inhabitation().stage(type) == Inhabitation::kNever;
  if (element.nil) {
    return;
  }
  const AllowedText allowed = view_.allowed_text(*element.step.declaration, type);
  const bool has_mixed_text = style_.values == ValueChoice::odd && random_.one_in(2);
  if (traits.text) {
    element.content = {.allowed = allowed, .text = *traits.text, .pinned = true};
  } else if (value_type_of(type) != nullptr || has_mixed_text) {
    element.content = value_for(allowed);
  }
  element.children_pinned = traits.children || allowed.fixed();
  if (traits.children) {
    const std::vector<Step> steps = steps_for(type, spelled_out(*traits.children));
    if (allowed.fixed() && !steps.empty()) {
      throw NoSample(NoSample::Cause::forbidden, "an element with a fixed value has no children");
    }
    for (const Step& step : steps) {
      adopt(element, any_element(step));
    }
  } else if (!type.is_simple && as_complex(&type)->has_children() && !allowed.fixed()) {
    choose_children(element, size, {}, {});
  }
}

void ElementBuilder::add_attributes(SampleElement& element, const Traits& traits, SampleSize size) {
  const Type& type = *element.step.type;
  const AttributeUse* asked_for = nullptr;
  for (const AttributeUse* use : attributes_of(type).uses) {
    const Name name = use->declaration->name;
    const SimpleType& value_type = *use->declaration->type;
    // A default that refers to an ID counts as if it were written, so the repair must see it.
    const bool is_wanted = style_.all_attributes || size == SampleSize::full ||
                           (size == SampleSize::random && random_.one_in(2)) ||
                           (use->value() != nullptr && value_type.has_roles);
    if (name == traits.attribute) {
      asked_for = use;
    } else if (name.uri == kXsiNamespace && (name.local == "type" || name.local == "nil")) {
      continue;
    } else if (use->required) {
      add_attribute(element, *use);
    } else if (name == traits.absent_attribute && use->value() != nullptr) {
      const SampleValue value{.allowed = view_.allowed_value(type, name, use),
                              .text = std::string(use->value()->text),
                              .pinned = true};
      element.attributes.push_back(
          {.name = name, .value = value, .required = true, .is_defaulted = true});
    } else if (is_wanted && name != traits.absent_attribute && value_type.unread == nullptr) {
      try {
        add_attribute(element, *use);
      } catch (const NoSample&) {
        continue;  // It has no value, and is optional.
      }
    }
  }
  if (!traits.attribute.local.empty()) {
    const AllowedText allowed = view_.allowed_value(type, traits.attribute, asked_for);
    const SampleValue value =
        traits.attribute_value
            ? SampleValue{.allowed = allowed, .text = *traits.attribute_value, .pinned = true}
            : value_for(allowed);
    element.attributes.push_back({.name = traits.attribute, .value = value, .required = true});
  } else if (style_.values == ValueChoice::odd && attributes_of(type).wildcard != nullptr) {
    add_wildcard_attribute(element);
  }
}

// Gives the element what the alternatives that lead to its type ask for, as far as that is plain.
void ElementBuilder::add_demanded_attributes(SampleElement& element) {
  const Type& type = *element.step.type;
  const NameMap<const AttributeUse*> uses = element.step.declaration->alternatives.empty()
                                                ? NameMap<const AttributeUse*>()
                                                : attributes_of(type).by_name();
  for (const TypeAlternative& alternative : element.step.declaration->alternatives) {
    if (alternative.type != &type || !alternative.test) {
      continue;
    }
    for (const DemandedAttribute demand : demanded_attributes(*alternative.test)) {
      const AllowedText allowed = view_.allowed_value(
          type, demand.name, uses.contains(demand.name) ? uses.at(demand.name) : nullptr);
      if (allowed.type != nullptr) {
        std::erase_if(element.attributes, [&](const auto& own) { return own.name == demand.name; });
        const SampleValue value{
            .allowed = allowed, .text = std::string(demand.text), .pinned = true};
        element.attributes.push_back({.name = demand.name, .value = value, .required = true});
      }
    }
  }
}

// Tries the name of some attribute of the schema, which the wildcard may or may not take.
void ElementBuilder::add_wildcard_attribute(SampleElement& element) {
  const auto& declarations = view_.components().attributes;
  const std::size_t index = random_.below(declarations.size() + 1);
  const Name name = index < declarations.size() ? declarations[index].name : Name{"", "other"};
  const AllowedText allowed = view_.allowed_value(*element.step.type, name, nullptr);
  if (allowed.type != nullptr && name.uri != kXsiNamespace && name != element.absent_attribute &&
      !attributes_of(*element.step.type).by_name().contains(name)) {
    element.attributes.push_back({.name = name, .value = value_for(allowed)});
  }
}

SampleValue& ElementBuilder::add_attribute(SampleElement& element, const AttributeUse& use) {
  const Name name = use.declaration->name;
  element.attributes.push_back(
      {.name = name,
       .value = value_for(view_.allowed_value(*element.step.type, name, &use)),
       .required = use.required});
  return element.attributes.back().value;
}

SampleValue ElementBuilder::value_for(const AllowedText& allowed) {
  constexpr std::size_t kRandomValues = 20;
  constexpr std::size_t kDistinctValues = 1'000;
  const SimpleType& type = *allowed.type;
  SampleValue value{.allowed = allowed};
  if (allowed.fixed()) {
    value.text = view_.fixed_text(allowed);
  } else if (style_.values == ValueChoice::odd) {
    const bool is_empty = allowed.kind == AllowedText::Kind::element && allowed.value != nullptr;
    value.text = is_empty && random_.one_in(2) ? "" : values_.odd(type, random_);
  } else {
    value.text = values_.nth(type, style_.values == ValueChoice::same ? 0
                                   : style_.values == ValueChoice::distinct
                                       ? values_given_++ % kDistinctValues
                                       : random_.below(kRandomValues));
  }
  return value;
}

std::string ElementBuilder::fresh_value(const SimpleType& type) {
  return values_.nth(type, fresh_given_[&type]++);
}

// `below` is the rest of the route, if `parent` is on it, and `traits` are for its end.
void ElementBuilder::choose_children(SampleElement& parent, SampleSize size,
                                     std::span<const Step> below, const Traits& traits) {
  const Type& type = *parent.step.type;
  std::optional<NoSample> first_failure;
  for (bool is_done = false; !is_done;) {
    parent.children.clear();
    const ElementDeclaration* building = nullptr;
    try {
      const auto word = choose_word(type, size, below.empty() ? nullptr : &below.front());
      const std::vector<Step> steps = steps_for(type, word);
      for (std::size_t i = 0; i < word.size(); ++i) {
        building = word[i].is_target ? nullptr : steps[i].declaration;
        adopt(parent, word[i].is_target ? along(below, traits) : any_element(steps[i]));
      }
      is_done = true;
    } catch (const NoSample& failure) {
      const bool is_minimal = std::exchange(size, SampleSize::minimal) == SampleSize::minimal;
      const bool is_struck = failure.cause == NoSample::Cause::not_found && building != nullptr &&
                             unbuildable_.insert(building).second;
      first_failure = first_failure.value_or(failure);
      if (is_struck) {
        trees_.clear();
      } else if (is_minimal || failure.cause != NoSample::Cause::not_found) {
        throw NoSample(failure.cause == NoSample::Cause::not_found ? *first_failure : failure);
      }
    }
  }
}

std::vector<ChosenSymbol> ElementBuilder::choose_word(const Type& type, SampleSize size,
                                                      const Step* target) {
  const bool is_open_content =
      target != nullptr && target->leaf == view_.model(type).language.open_content.source_id;
  const bool must_end = size == SampleSize::minimal && target == nullptr;
  const Tree* tree =
      &buildable_tree(type, must_end ? view_.inhabitation().stage(type) : Inhabitation::kNever);
  // A strict wildcard counts as inhabited from the start, so its elements may have later stages.
  if (tree->matches_nothing()) {
    tree = &buildable_tree(type, Inhabitation::kNever);
  }
  const auto leaf = target != nullptr ? leaf_from(*tree, target->leaf) : std::nullopt;
  if (tree->matches_nothing() || (target != nullptr && !leaf && !is_open_content)) {
    throw no_content_for(type);
  }
  WordChooser chooser(*tree, size, random_, [&](const SymbolSet& symbols) {
    const Symbol plainest = plainest_symbol(symbols);
    const bool is_wildcard = view_.alphabet().name(plainest).local.empty();
    const bool varies = size == SampleSize::random &&
                        (!is_wildcard || (style_.values == ValueChoice::odd && random_.one_in(2)));
    return varies ? random_.member_of(symbols) : plainest;
  });
  if (leaf) {
    chooser.aim_at(*leaf, target->symbol, target == doubled_);
  }
  std::vector<ChosenSymbol> word = chooser.choose();
  if (is_open_content) {
    word.push_back({.symbol = target->symbol, .is_target = true});
  }
  return word;
}

// A name that nothing declares, or else the global element with the least in it.
Symbol ElementBuilder::plainest_symbol(const SymbolSet& symbols) const {
  const Alphabet& alphabet = view_.alphabet();
  Symbol plainest = alphabet.pick(symbols);
  if (symbols.single() || alphabet.name(plainest).local.empty()) {
    return plainest;
  }
  std::size_t earliest = Inhabitation::kNever;
  for (const SymbolRange range : symbols.ranges()) {
    for (Symbol symbol = range.first; symbol <= range.last; ++symbol) {
      const ElementDeclaration* element = view_.components().find_element(alphabet.name(symbol));
      if (element != nullptr && view_.inhabitation().stage(*element) < earliest) {
        earliest = view_.inhabitation().stage(*element);
        plainest = symbol;
      }
    }
  }
  return plainest;
}

const Tree& ElementBuilder::buildable_tree(const Type& type, std::size_t before_stage) {
  if (const auto known = trees_.find({&type, before_stage}); known != trees_.end()) {
    return known->second;
  }
  Term term = view_.inhabited(type).term;
  for_each_term(term, [&](Term& part) {
    std::vector<SymbolRange> kept;
    for (const SymbolRange range : part.symbols.ranges()) {
      for (Symbol symbol = range.first; symbol <= range.last; ++symbol) {
        const ElementDeclaration* child = view_.governing(type, part.source_id, symbol);
        if (child != nullptr && !unbuildable_.contains(child) &&
            (is_placeholder(*child) || view_.inhabitation().stage(*child) < before_stage)) {
          kept.push_back({symbol, symbol});
        }
      }
    }
    part.symbols = SymbolSet(std::move(kept));
  });
  return trees_.try_emplace({&type, before_stage}, std::move(term)).first->second;
}

// The validator's own automaton says which particle takes each child.
std::vector<Step> ElementBuilder::steps_for(const Type& type, std::span<const ChosenSymbol> word) {
  std::vector<Step> steps;
  if (word.empty()) {
    return steps;
  }
  const Automaton& automaton = view_.automaton(type);
  Run run;
  run.start(automaton, view_.limits());
  for (const ChosenSymbol next : word) {
    const std::uint32_t leaf = run.step(next.symbol)
                                   ? automaton.tree()[run.state()].source_id
                                   : view_.model(type).language.open_content.source_id;
    const ElementDeclaration* child =
        leaf != kNoSource ? view_.governing(type, leaf, next.symbol) : nullptr;
    if (child == nullptr) {
      throw no_content_for(type);
    }
    steps.push_back(
        {.leaf = leaf, .symbol = next.symbol, .declaration = child, .type = child->type});
  }
  return steps;
}

bool ElementBuilder::accepts_children(const Type& type, std::span<const Symbol> symbols) {
  Run run;
  run.start(view_.automaton(type), view_.limits());
  return std::ranges::all_of(symbols, [&](Symbol symbol) { return run.step(symbol); }) &&
         run.accepts();
}

SampleElement* ElementBuilder::add_child(SampleElement& parent, const Step& step) {
  constexpr std::size_t kMostSiblings = 500;
  if (parent.children_pinned || parent.nil || parent.children.size() > kMostSiblings) {
    return nullptr;
  }
  for (auto index = std::ssize(parent.children); index >= 0; --index) {
    std::vector<Symbol> symbols = symbols_of_children(parent);
    symbols.insert(symbols.begin() + index, step.symbol);
    if (accepts_children(*parent.step.type, symbols)) {
      adopt(parent, any_element(step));
      std::rotate(parent.children.begin() + index, parent.children.end() - 1,
                  parent.children.end());
      return parent.children[static_cast<std::size_t>(index)].get();
    }
  }
  return replace_children(parent, step);
}

// For a child that needs companions, or another branch of a choice.
SampleElement* ElementBuilder::replace_children(SampleElement& parent, const Step& step) {
  const auto stays = [&](const auto& child) {
    return child->pinned || child->step.symbol == step.symbol;
  };
  if (std::ranges::any_of(parent.children, stays)) {
    return nullptr;
  }
  SampleElement rebuilt;
  rebuilt.step = parent.step;
  choose_children(rebuilt, SampleSize::minimal, std::span(&step, 1), {});
  for (auto& child : std::exchange(parent.children, {})) {
    child->parent = nullptr;
    removed_.push_back(std::move(child));
  }
  SampleElement* added = nullptr;
  for (auto& child : rebuilt.children) {
    added = std::exchange(child->pinned, false) ? child.get() : added;
    adopt(parent, std::move(child));
  }
  return added;
}

bool ElementBuilder::remove(SampleElement& element) {
  SampleElement* parent = element.parent;
  if (parent == nullptr || element.pinned || parent->children_pinned) {
    return false;
  }
  const auto place = std::ranges::find_if(
      parent->children, [&](const auto& child) { return child.get() == &element; });
  std::vector<Symbol> symbols = symbols_of_children(*parent);
  symbols.erase(symbols.begin() + (place - parent->children.begin()));
  if (!accepts_children(*parent->step.type, symbols)) {
    return false;
  }
  element.parent = nullptr;
  removed_.push_back(std::move(*place));
  parent->children.erase(place);
  return true;
}

}  // namespace xfac::internal
