// From the root down to the element at issue, each parent gets a shortest content that has the next
// one in it. Every other element gets the shortest content whose elements were found inhabited
// before its own type was, which is what makes recursive types end.
#include "diff/example.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "automaton/run.hpp"
#include "base/wording.hpp"
#include "schema/component/derivation.hpp"

namespace xfac::internal {
namespace {

constexpr std::int64_t kMostElements = 500'000;

Failure cannot_build(std::string reason) {
  return {Status::undecided, "possibly-breaking", std::move(reason)};
}

void check_size(const BigInt& elements) {
  if (elements > kMostElements) {
    throw cannot_build(fmt::format("it would have more than {} elements", kMostElements));
  }
}

std::vector<const ElementDeclaration*> elements_at(const Occurrence& occurrence) {
  const ElementDeclaration* head = occurrence.element();
  if (head == nullptr) {
    return {};
  }
  std::vector elements{head};
  elements.insert(elements.end(), head->substitutes.begin(), head->substitutes.end());
  return elements;
}

}  // namespace

std::string ExampleBuilder::build(const Visit& visit, const Exhibit& exhibit, Recipe recipe) {
  richness_ = recipe.richness;
  alike_ = exhibit.alike;
  const bool dangles = exhibit.strained != nullptr && exhibit.strained->referenced != nullptr;
  strays_ = dangles && !recipe.twice ? alike_ : std::set<std::string_view>();
  lacking_ = richness_ == Richness::linked ? referents_ : Referents();
  alike_.merge(lacking_.referring);
  searched_.clear();
  elements_ = 0;
  values_.reset();
  std::vector<const Visit*> route;
  for (const Visit* step = &visit; step != nullptr; step = step->parent) {
    route.push_back(step);
  }
  std::ranges::reverse(route);
  const std::size_t scope = exhibit.strained != nullptr ? route.size() - 1 : 0;
  for (const Visit& step : exhibit.descent) {
    route.push_back(&step);
  }
  doubled_ = recipe.twice ? last_repeatable(std::span(route).subspan(scope)) : nullptr;
  return to_xml(along(route, exhibit));
}

const Visit* ExampleBuilder::last_repeatable(std::span<const Visit* const> route) {
  for (std::size_t i = route.size(); i-- > 1;) {
    const Visit& parent = *route[i - 1];
    const auto way = way_through(type_for(*parent.narrow, parent.narrow_type), route[i]->tag,
                                 route[i]->symbol, true);
    if (way && way->indices.size() > 1) {
      return route[i];
    }
  }
  return nullptr;
}

Draft ExampleBuilder::along(std::span<const Visit* const> route, const Exhibit& exhibit) {
  const NestingGuard guard(depth_, side_.schema().options().limits);
  const Visit& here = *route.front();
  const Plan plan{here.narrow, &type_for(*here.narrow, here.narrow_type), here.symbol};

  if (route.size() == 1) {
    return element(plan, exhibit);
  }
  const auto way = way_through(*plan.type, route[1]->tag, route[1]->symbol, route[1] == doubled_);
  if (!way) {
    throw cannot_build("no valid content leads to it");
  }
  Draft draft = shell(plan, {});
  for (const Plan& child : plans_for(*plan.type, way->word)) {
    draft.children.push_back(way->indices.contains(draft.children.size())
                                 ? along(route.subspan(1), exhibit)
                                 : element(child));
  }
  add_referents(draft, *plan.type);
  return draft;
}

// The plainest word, or one with a field in it.
Word ExampleBuilder::word_with_alike(const Type& type) {
  const auto& occurrences = side_.model(type).occurrences;
  for (std::uint32_t tag = 0; tag < occurrences.size(); ++tag) {
    const ElementDeclaration* child = occurrences[tag].element();
    if (child != nullptr && is_alike(child->name)) {
      if (auto way = way_through(type, tag, side_.alphabet().symbol(child->name), false)) {
        return std::move(way->word);
      }
    }
  }
  return plainest_word(type);
}

// `wanted`, unless it is abstract or has no instance; then the plainest that `xsi:type` can give.
const Type& ExampleBuilder::type_for(const ElementDeclaration& element, const Type* wanted) const {
  const Inhabitation& inhabitation = side_.inhabitation();
  if (wanted->is_simple ||
      (!as_complex(wanted)->abstract && inhabitation.stage(*wanted) != Inhabitation::kNever)) {
    return *wanted;
  }
  const std::vector<const Type*> types = inhabitation.possible_types(element);
  return types.empty() ? *wanted : *std::ranges::min(types, {}, [&](const Type* type) {
    return inhabitation.stage(*type);
  });
}

Draft ExampleBuilder::shell(const Plan& plan, const Exhibit& exhibit) {
  check_size(++elements_);
  Draft draft;
  draft.name = side_.alphabet().example(plan.symbol);
  draft.type = plan.type != plan.element->type ? std::optional(plan.type->name) : std::nullopt;
  add_attributes(draft, *plan.type, exhibit);
  lacking_.elements.erase(draft.name.local);
  return draft;
}

Draft ExampleBuilder::element(const Plan& plan, const Exhibit& exhibit) {
  const NestingGuard guard(depth_, side_.schema().options().limits);
  Draft draft = shell(plan, exhibit);
  const auto nil =
      side_.inhabitation().stage(*plan.type) == Inhabitation::kNever ? true : exhibit.nil;
  if (nil) {
    draft.attributes.emplace_back(Name{kXsiNamespace, "nil"}, *nil ? "true" : "false");
  }
  if (nil == true) {
    return draft;
  }
  if (exhibit.text || value_type_of(*plan.type) != nullptr) {
    draft.text = exhibit.text ? *exhibit.text
                              : value_for(side_.text_space(*plan.element, *plan.type), draft.name);
  }
  const bool has_fields = richness_ >= Richness::full && exhibit.strained != nullptr;
  const Word word = exhibit.children ? *exhibit.children
                    : has_fields     ? word_with_alike(*plan.type)
                                     : plainest_word(*plan.type);
  for (const Plan& child : plans_for(*plan.type, word)) {
    draft.children.push_back(element(child));
  }
  add_referents(draft, *plan.type);
  return draft;
}

// A search in depth: each child that fits in is built, and kept if a referent turned up in it.
void ExampleBuilder::add_referents(Draft& parent, const Type& type) {
  constexpr std::size_t kMostSearched = 2'000;
  constexpr std::uint64_t kDeepest = 40;
  for (const Occurrence& occurrence : side_.model(type).occurrences) {
    if (lacking_.count() == 0 || searched_.size() > kMostSearched || depth_ > kDeepest) {
      return;
    }
    for (const ElementDeclaration* child : elements_at(occurrence)) {
      const Symbol symbol = side_.alphabet().symbol(child->name);
      const bool worth_it =
          !searched_.contains(child) && side_.inhabitation().stage(*child) != Inhabitation::kNever;
      const auto index = worth_it ? room_for(symbol, parent, type) : std::nullopt;
      if (!index) {
        continue;
      }
      searched_.insert(child);
      const std::size_t before = lacking_.count();
      Draft draft = element({child, &type_for(*child, child->type), symbol});
      // A key may select by `*`, and then the first element that fits will have to do.
      if (lacking_.count() < before || lacking_.elements.erase("") > 0) {
        parent.children.insert(parent.children.begin() + static_cast<std::ptrdiff_t>(*index),
                               std::move(draft));
      }
    }
  }
}

// The first place among the children of `parent` at which one more with `symbol` is valid.
std::optional<std::size_t> ExampleBuilder::room_for(Symbol symbol, const Draft& parent,
                                                    const Type& type) {
  constexpr std::size_t kMostSiblings = 200;
  const std::size_t size = parent.children.size();
  for (std::size_t index = 0; index <= size && size <= kMostSiblings; ++index) {
    Run run;
    run.start(side_.automaton(type), side_.schema().options().limits);
    const auto steps = [&](const Draft& child) {
      return run.step(side_.alphabet().symbol(child.name));
    };
    const std::span children(parent.children);
    if (std::ranges::all_of(children.first(index), steps) && run.step(symbol) &&
        std::ranges::all_of(children.subspan(index), steps) && run.accepts()) {
      return index;
    }
  }
  return std::nullopt;
}

void ExampleBuilder::add_attributes(Draft& draft, const Type& type, const Exhibit& exhibit) {
  const AttributeUse* shown = nullptr;
  for (const AttributeUse* use :
       type.is_simple ? std::vector<const AttributeUse*>() : as_complex(&type)->attributes.uses) {
    const Name name = use->declaration->name;
    const SimpleType& value_type = *use->declaration->type;
    const bool may_refer =
        richness_ == Richness::linked && referents_.id && value_type.role == Role::idref;
    const bool wanted =
        richness_ != Richness::plain &&
        (is_id(&value_type) || may_refer || (richness_ >= Richness::full && !value_type.has_roles));
    if (exhibit.attribute && exhibit.attribute->first == name) {
      shown = use;
    } else if (use->required ||
               (wanted && name != exhibit.absent_attribute && name.uri != kXsiNamespace)) {
      draft.attributes.emplace_back(name, value_for(side_.attribute_space(type, name, use), name));
    }
  }
  if (exhibit.attribute) {
    const auto& [name, text] = *exhibit.attribute;
    draft.attributes.emplace_back(
        name, text ? *text : value_for(side_.attribute_space(type, name, shown), name));
  }
}

// The validator's own automaton says which particle takes each child.
std::vector<ExampleBuilder::Plan> ExampleBuilder::plans_for(const Type& type, const Word& word) {
  std::vector<Plan> plans;
  if (word.is_empty_word()) {
    return plans;
  }
  check_size(length_of(word));
  const ContentModel& model = side_.model(type);
  const Automaton& automaton = side_.automaton(type);
  Run run;
  run.start(automaton, side_.schema().options().limits);
  for_each_symbol(word, [&](Symbol symbol) {
    const std::uint32_t tag = run.step(symbol) ? automaton.tree()[run.state()].source_id
                                               : model.language.open_content.source_id;
    const ElementDeclaration* child =
        tag != kNoSource ? side_.governing(model.occurrences[tag], symbol) : nullptr;
    if (child == nullptr) {
      throw cannot_build("no valid content was found for " + quote(component_name(type)));
    }
    plans.push_back({child, &type_for(*child, child->type), symbol});
  });
  return plans;
}

const Word& ExampleBuilder::plainest_word(const Type& type) {
  if (const auto known = plainest_.find(&type); known != plainest_.end()) {
    return known->second;
  }
  // A strict wildcard counts as inhabited from the start, so its elements may have later stages.
  for (const std::size_t stage : {side_.inhabitation().stage(type), Inhabitation::kNever}) {
    const Tree tree(side_.inhabited(type, stage).term);
    if (!tree.matches_nothing()) {
      return plainest_[&type] = Words(tree, side_.alphabet().picker()).shortest(kRoot);
    }
  }
  throw cannot_build("no valid content was found for " + quote(component_name(type)));
}

std::optional<ExampleBuilder::Way> ExampleBuilder::way_through(const Type& type, std::uint32_t tag,
                                                               Symbol symbol, bool twice) {
  const Language language = side_.inhabited(type);
  if (language.open_content.source_id == tag) {
    Word word = plainest_word(type);
    append(word, word_of(symbol));
    return Way{word, {static_cast<std::size_t>(length_of(word).clamped() - 1)}};
  }
  const Tree tree(language.term);
  const auto leaf =
      std::ranges::find_if(tree.leaves(), [&](NodeId id) { return tree[id].source_id == tag; });
  if (leaf == tree.leaves().end()) {
    return std::nullopt;
  }
  // The child is marked by a symbol of its own, to be found again in the word.
  const Words words(tree, side_.alphabet().picker());
  Word word = word_of(kLastSymbol);
  for (NodeId id = *leaf; id != kRoot; id = tree[id].parent) {
    const bool doubles = twice && tree[id].bounds.repeats();
    const BigInt others = words.fewest_rounds(id) - (doubles ? 2 : 1);
    word = power(std::move(word), doubles ? 2 : 1);
    append(word, others > 0 ? power(words.round(id), others) : Word());
    word = words.in_round(id, std::move(word));
    twice = twice && !doubles;
  }
  check_size(length_of(word));
  Way way;
  std::size_t index = 0;
  for_each_symbol(word, [&](Symbol next) {
    if (next == kLastSymbol) {
      way.indices.insert(index);
    }
    append(way.word, word_of(next == kLastSymbol ? symbol : next));
    ++index;
  });
  return way;
}

std::string ExampleBuilder::value_for(const TextSpace& space, Name name) {
  if (space.fixed()) {
    return std::string(space.value->text);
  }
  if (strays_.contains(name.local)) {
    return values_.stray(*space.type);
  }
  const bool differs = is_id(space.type) || (richness_ != Richness::plain && !is_alike(name));
  lacking_.id = lacking_.id && !is_id(space.type);
  // With a series for each name, the first key has the plain value that references get.
  return differs ? values_.distinct(*space.type, richness_ == Richness::linked ? name.local : "")
                 : values_.plain(*space.type);
}

}  // namespace xfac::internal
