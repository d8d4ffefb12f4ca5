// From the root down to the element at issue, each parent gets a shortest content that has the next
// one in it. Every other element gets the shortest content whose elements were found inhabited
// before its own type was, which is what makes recursive types end.
#include "diff/document_builder.hpp"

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

std::string DocumentBuilder::build(const ElementPair& visit, const Features& features,
                                   Recipe recipe) {
  detail_ = recipe.detail;
  alike_ = features.alike;
  const bool dangles = features.violated != nullptr && features.violated->referenced != nullptr;
  strays_ = dangles && !recipe.twice ? alike_ : std::set<std::string_view>();
  lacking_ = detail_ == Detail::linked ? referents_ : ReferenceTargets();
  alike_.merge(lacking_.referring);
  searched_.clear();
  elements_ = 0;
  values_.reset();
  std::vector<const ElementPair*> route;
  for (const ElementPair* step = &visit; step != nullptr; step = step->parent) {
    route.push_back(step);
  }
  std::ranges::reverse(route);
  const std::size_t scope = features.violated != nullptr ? route.size() - 1 : 0;
  for (const ElementPair& step : features.descent) {
    route.push_back(&step);
  }
  doubled_ = recipe.twice ? last_repeatable(std::span(route).subspan(scope)) : nullptr;
  return to_xml(along(route, features));
}

const ElementPair* DocumentBuilder::last_repeatable(std::span<const ElementPair* const> route) {
  for (std::size_t i = route.size(); i-- > 1;) {
    const ElementPair& parent = *route[i - 1];
    const auto way = way_through(type_for(*parent.narrow, parent.narrow_type), route[i]->tag,
                                 route[i]->symbol, true);
    if (way && way->indices.size() > 1) {
      return route[i];
    }
  }
  return nullptr;
}

SampleElement DocumentBuilder::along(std::span<const ElementPair* const> route,
                                     const Features& features) {
  const NestingGuard guard(depth_, view_.schema().options().limits);
  const ElementPair& here = *route.front();
  const Plan plan{here.narrow, &type_for(*here.narrow, here.narrow_type), here.symbol};

  if (route.size() == 1) {
    return element(plan, features);
  }
  const auto way = way_through(*plan.type, route[1]->tag, route[1]->symbol, route[1] == doubled_);
  if (!way) {
    throw cannot_build("no valid content leads to it");
  }
  SampleElement draft = shell(plan, {});
  for (const Plan& child : plans_for(*plan.type, way->word)) {
    draft.children.push_back(way->indices.contains(draft.children.size())
                                 ? along(route.subspan(1), features)
                                 : element(child));
  }
  add_referents(draft, *plan.type);
  return draft;
}

// The plainest word, or one with a field in it.
Word DocumentBuilder::word_with_alike(const Type& type) {
  const auto& occurrences = view_.model(type).occurrences;
  for (std::uint32_t tag = 0; tag < occurrences.size(); ++tag) {
    const ElementDeclaration* child = occurrences[tag].element();
    if (child != nullptr && is_alike(child->name)) {
      if (auto way = way_through(type, tag, view_.alphabet().symbol(child->name), false)) {
        return std::move(way->word);
      }
    }
  }
  return plainest_word(type);
}

// `wanted`, unless it is abstract or has no instance; then the plainest that `xsi:type` can give.
const Type& DocumentBuilder::type_for(const ElementDeclaration& element, const Type* wanted) const {
  const Inhabitation& inhabitation = view_.inhabitation();
  if (wanted->is_simple ||
      (!as_complex(wanted)->abstract && inhabitation.stage(*wanted) != Inhabitation::kNever)) {
    return *wanted;
  }
  const std::vector<const Type*> types = inhabitation.possible_types(element);
  return types.empty() ? *wanted : *std::ranges::min(types, {}, [&](const Type* type) {
    return inhabitation.stage(*type);
  });
}

SampleElement DocumentBuilder::shell(const Plan& plan, const Features& features) {
  check_size(++elements_);
  SampleElement draft;
  draft.name = view_.alphabet().example(plan.symbol);
  draft.type = plan.type != plan.element->type ? std::optional(plan.type->name) : std::nullopt;
  add_attributes(draft, *plan.type, features);
  lacking_.elements.erase(draft.name.local);
  return draft;
}

SampleElement DocumentBuilder::element(const Plan& plan, const Features& features) {
  const NestingGuard guard(depth_, view_.schema().options().limits);
  SampleElement draft = shell(plan, features);
  const auto nil =
      view_.inhabitation().stage(*plan.type) == Inhabitation::kNever ? true : features.nil;
  if (nil) {
    draft.attributes.emplace_back(Name{kXsiNamespace, "nil"}, *nil ? "true" : "false");
  }
  if (nil == true) {
    return draft;
  }
  if (features.text || value_type_of(*plan.type) != nullptr) {
    draft.text = features.text
                     ? *features.text
                     : value_for(view_.allowed_text(*plan.element, *plan.type), draft.name);
  }
  const bool has_fields = detail_ >= Detail::full && features.violated != nullptr;
  const Word word = features.children ? *features.children
                    : has_fields      ? word_with_alike(*plan.type)
                                      : plainest_word(*plan.type);
  for (const Plan& child : plans_for(*plan.type, word)) {
    draft.children.push_back(element(child));
  }
  add_referents(draft, *plan.type);
  return draft;
}

// A search in depth: each child that fits in is built, and kept if a referent turned up in it.
void DocumentBuilder::add_referents(SampleElement& parent, const Type& type) {
  constexpr std::size_t kMostSearched = 2'000;
  constexpr std::uint64_t kDeepest = 40;
  for (const Occurrence& occurrence : view_.model(type).occurrences) {
    if (lacking_.count() == 0 || searched_.size() > kMostSearched || depth_ > kDeepest) {
      return;
    }
    for (const ElementDeclaration* child : elements_at(occurrence)) {
      const Symbol symbol = view_.alphabet().symbol(child->name);
      const bool worth_it =
          !searched_.contains(child) && view_.inhabitation().stage(*child) != Inhabitation::kNever;
      const auto index = worth_it ? room_for(symbol, parent, type) : std::nullopt;
      if (!index) {
        continue;
      }
      searched_.insert(child);
      const std::size_t before = lacking_.count();
      SampleElement draft = element({child, &type_for(*child, child->type), symbol});
      // A key may select by `*`, and then the first element that fits will have to do.
      if (lacking_.count() < before || lacking_.elements.erase("") > 0) {
        parent.children.insert(parent.children.begin() + static_cast<std::ptrdiff_t>(*index),
                               std::move(draft));
      }
    }
  }
}

// The first place among the children of `parent` at which one more with `symbol` is valid.
std::optional<std::size_t> DocumentBuilder::room_for(Symbol symbol, const SampleElement& parent,
                                                     const Type& type) {
  constexpr std::size_t kMostSiblings = 200;
  const std::size_t size = parent.children.size();
  for (std::size_t index = 0; index <= size && size <= kMostSiblings; ++index) {
    Run run;
    run.start(view_.automaton(type), view_.schema().options().limits);
    const auto steps = [&](const SampleElement& child) {
      return run.step(view_.alphabet().symbol(child.name));
    };
    const std::span children(parent.children);
    if (std::ranges::all_of(children.first(index), steps) && run.step(symbol) &&
        std::ranges::all_of(children.subspan(index), steps) && run.accepts()) {
      return index;
    }
  }
  return std::nullopt;
}

void DocumentBuilder::add_attributes(SampleElement& draft, const Type& type,
                                     const Features& features) {
  const AttributeUse* shown = nullptr;
  for (const AttributeUse* use :
       type.is_simple ? std::vector<const AttributeUse*>() : as_complex(&type)->attributes.uses) {
    const Name name = use->declaration->name;
    const SimpleType& value_type = *use->declaration->type;
    const bool may_refer =
        detail_ == Detail::linked && referents_.id && value_type.role == Role::idref;
    const bool wanted =
        detail_ != Detail::plain &&
        (is_id(&value_type) || may_refer || (detail_ >= Detail::full && !value_type.has_roles));
    if (features.attribute && features.attribute->first == name) {
      shown = use;
    } else if (use->required ||
               (wanted && name != features.absent_attribute && name.uri != kXsiNamespace)) {
      draft.attributes.emplace_back(name, value_for(view_.allowed_value(type, name, use), name));
    }
  }
  if (features.attribute) {
    const auto& [name, text] = *features.attribute;
    draft.attributes.emplace_back(
        name, text ? *text : value_for(view_.allowed_value(type, name, shown), name));
  }
}

// The validator's own automaton says which particle takes each child.
std::vector<DocumentBuilder::Plan> DocumentBuilder::plans_for(const Type& type, const Word& word) {
  std::vector<Plan> plans;
  if (word.is_empty_word()) {
    return plans;
  }
  check_size(length_of(word));
  const ContentModel& model = view_.model(type);
  const Automaton& automaton = view_.automaton(type);
  Run run;
  run.start(automaton, view_.schema().options().limits);
  for_each_symbol(word, [&](Symbol symbol) {
    const std::uint32_t tag = run.step(symbol) ? automaton.tree()[run.state()].source_id
                                               : model.language.open_content.source_id;
    const ElementDeclaration* child =
        tag != kNoSource ? view_.governing(model.occurrences[tag], symbol) : nullptr;
    if (child == nullptr) {
      throw cannot_build("no valid content was found for " + quote(component_name(type)));
    }
    plans.push_back({child, &type_for(*child, child->type), symbol});
  });
  return plans;
}

const Word& DocumentBuilder::plainest_word(const Type& type) {
  if (const auto known = plainest_.find(&type); known != plainest_.end()) {
    return known->second;
  }
  // A strict wildcard counts as inhabited from the start, so its elements may have later stages.
  for (const std::size_t stage : {view_.inhabitation().stage(type), Inhabitation::kNever}) {
    const Tree tree(view_.inhabited(type, stage).term);
    if (!tree.matches_nothing()) {
      return plainest_[&type] = Words(tree, view_.alphabet().picker()).shortest(kRoot);
    }
  }
  throw cannot_build("no valid content was found for " + quote(component_name(type)));
}

std::optional<DocumentBuilder::Way> DocumentBuilder::way_through(const Type& type,
                                                                 std::uint32_t tag, Symbol symbol,
                                                                 bool twice) {
  const Language language = view_.inhabited(type);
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
  const Words words(tree, view_.alphabet().picker());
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

std::string DocumentBuilder::value_for(const AllowedText& allowed, Name name) {
  if (allowed.fixed()) {
    return std::string(allowed.value->text);
  }
  if (strays_.contains(name.local)) {
    return values_.stray(*allowed.type);
  }
  const bool differs = is_id(allowed.type) || (detail_ != Detail::plain && !is_alike(name));
  lacking_.id = lacking_.id && !is_id(allowed.type);
  // With a series for each name, the first key has the plain value that references get.
  return differs ? values_.distinct(*allowed.type, detail_ == Detail::linked ? name.local : "")
                 : values_.plain(*allowed.type);
}

}  // namespace xfac::internal
