// The proof is an induction over a narrow document. If each pair of declarations that can govern
// one element agrees on `xsi:nil`, `xsi:type`, the attributes, the text and the names of the
// children, every element is valid in the wide schema by itself. What spans elements is left to
// constraints.cpp and identity_effects.cpp. accounted_fields.cpp lists where each property goes.
#include "diff/proof/schema_walker.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"
#include "diff/proof/children.hpp"
#include "diff/proof/constraints.hpp"
#include "schema/component/derivation.hpp"

namespace xfac::internal {
namespace {

bool is_fixed(const ElementDeclaration& element) {
  return element.value && element.value->fixed;
}

bool is_built_in(const Type& type) {
  return type.name.uri == kXsdNamespace && type.origin == nullptr;
}

bool has_assertions(const Type& type) {
  return !type.is_simple && !as_complex(&type)->assertions.empty();
}

bool skips(const Occurrence& occurrence) {
  return occurrence.wildcard != nullptr && occurrence.wildcard->processing == Processing::skip;
}

}  // namespace

const ChangeLog& SchemaWalker::run() {
  for (const Definition& definition : narrow_.components().composition.definitions) {
    if (definition.space == SymbolSpace::element) {
      visit_element({.symbol = narrow_.alphabet().symbol(definition.name),
                     .narrow = narrow_.components().find_element(definition.name),
                     .wide = wide_.components().find_element(definition.name)});
    }
  }
  for (const ElementPair& root : is_library_ ? library_.roots() : std::vector<ElementPair>()) {
    visit_element(root);
  }
  while (!pending_.empty() || !by_xsi_type_.empty()) {
    auto& queue = pending_.empty() ? by_xsi_type_ : pending_;
    const ElementPair& pair = *queue.front();
    queue.pop_front();
    compare_types(pair);
  }
  assertions_.finish();
  compare_constraints(scopes_, narrow_, wide_, log_);
  for (Change& change : last_resorts_) {
    log_.record(std::move(change));
  }
  return log_;
}

void SchemaWalker::visit_element(ElementPair pair) {
  const ElementDeclaration& ours = *pair.narrow;
  log_.record_unread(ours.type->unread);
  log_.record_unread(ours.unread_head);
  if (!narrow_.is_inhabited(ours) || !seen_elements_.emplace(pair.narrow, pair.wide).second) {
    return;
  }
  // An assertion may rule out the very documents that would show a break.
  pair.certain = pair.certain && !has_assertions(*ours.type);
  pair.narrow_type = ours.type;
  pair.wide_type = pair.wide != nullptr ? pair.wide->type : nullptr;
  const ElementPair& stored = pairs_.emplace_back(pair);
  if (pair.wide == nullptr || (pair.wide->abstract && !ours.abstract)) {
    record_refused_element(stored);
    return;
  }
  const ElementDeclaration& theirs = *pair.wide;
  log_.record_unread(theirs.unread_head);
  // An unread document may have substitutes for it.
  if (ours.global && (!theirs.global || ours.type->name != theirs.type->name ||
                      ((theirs.block & ~ours.block) | (theirs.final & ~ours.final)) != 0)) {
    log_.record_all_unread();
  }
  if (!ours.constraints.empty() || !theirs.constraints.empty()) {
    scopes_.push_back(&stored);
  }
  if (ours.type->unread != nullptr || log_.record_unread(theirs.type->unread)) {
    return;
  }
  compare_nil(stored);
  if (ours.alternatives.empty() && theirs.alternatives.empty()) {
    queue_types(stored);
  } else {
    visit_alternatives(stored);
  }
}

void SchemaWalker::visit_alternatives(const ElementPair& pair) {
  assertions_.note_alternatives(pair);
  for (const ElementPair& part : alternatives_.split(pair)) {
    const ElementPair& stored = pairs_.emplace_back(part);
    if (!is_error_type(*part.wide_type) || is_error_type(*part.narrow_type)) {
      queue_types(stored);
      continue;
    }
    const xml::Element* alternative = part.wide->alternatives.front().origin;
    log_.record({.pair = &stored,
                 .message = fmt::format("{} allows {} with attributes for which {} has xs:error",
                                        narrow_.title(), log_.title_of(pair), wide_.title()),
                 .wide_place = alternative,
                 .cause = {alternative, "error"}});
  }
}

void SchemaWalker::queue_types(const ElementPair& pair) {
  compare_abstract(pair);
  if (!is_abstract(*pair.narrow_type) || is_library_) {
    pending_.push_back(&pair);
  }
  queue_derived_types(pair);
}

void SchemaWalker::record_refused_element(const ElementPair& pair) {
  const std::string_view uri = narrow_.alphabet().example(pair.symbol).uri;
  const Composition& theirs = wide_.components().composition;
  if (pair.wide == nullptr && log_.record_unread(theirs.unread_for(uri))) {
    return;
  }
  const bool has_namespace = theirs.has_namespace(uri);
  const std::string instead = pair.wide != nullptr ? "makes it abstract"
                              : has_namespace
                                  ? "has no such global element in " + describe_namespace(uri)
                                  : "has no global element at all in " + describe_namespace(uri);
  log_.record(
      {.pair = &pair,
       .message = fmt::format("{} allows {}; {} {}", narrow_.title(), log_.title_of(pair),
                              wide_.title(), instead),
       .narrow_place = pair.narrow->origin,
       .wide_place = pair.wide != nullptr ? pair.wide->origin : nullptr,
       .cause = has_namespace ? Cause{pair.narrow, "element"} : Cause{&wide_, std::string(uri)}});
}

// Without a declaration `xsi:nil` means nothing, and where it is skipped it needn't be a boolean.
void SchemaWalker::compare_nil(const ElementPair& pair) {
  const ElementDeclaration& ours = *pair.narrow;
  const ElementDeclaration& theirs = *pair.wide;
  Change change{.pair = &pair,
                .message = fmt::format("{} allows xsi:nil on {}; {} does not", narrow_.title(),
                                       log_.title_of(pair), wide_.title()),
                .narrow_place = ours.origin,
                .wide_place = theirs.origin,
                .cause = {&theirs, "nil"}};
  Traits traits{.attribute = {kXsiNamespace, "nil"}, .attribute_value = "false"};
  if (is_placeholder(ours)) {
    if (narrow_.is_skipped(ours) || !is_placeholder(theirs)) {
      change.message = fmt::format("{} ignores xsi:nil on {}; {} does not", narrow_.title(),
                                   log_.title_of(pair), wide_.title());
      traits.attribute_value = narrow_.is_skipped(ours) ? "maybe" : "true";
      traits.text = value_type_of(*ours.type) == nullptr ? std::optional("a") : std::nullopt;
      change.demonstration = Demonstration{.traits = std::move(traits)};
      last_resorts_.push_back(std::move(change));
    }
    return;
  }
  const bool keeps_nil = is_placeholder(theirs)
                             ? is_any_type(*theirs.type) || is_fixed(ours)
                             : theirs.nillable && (!is_fixed(theirs) || is_fixed(ours));
  if (ours.nillable && !keeps_nil) {
    change.demonstration = Demonstration{.traits = is_fixed(ours) ? traits : Traits{.nil = true}};
    log_.record(std::move(change));
  }
}

void SchemaWalker::compare_abstract(const ElementPair& pair) {
  if (!is_abstract(*pair.narrow_type) && is_abstract(*pair.wide_type)) {
    log_.record(
        {.pair = &pair,
         .message = fmt::format("{} allows {} without an xsi:type; in {} its type is abstract",
                                narrow_.title(), log_.title_of(pair), wide_.title()),
         .narrow_place = pair.narrow_type->origin,
         .wide_place = pair.wide_type->origin,
         .cause = {pair.wide_type, "abstract"}});
  }
}

// Any named type could be given by `xsi:type` to some element, but few are meant to be. This
// follows the types derived from a type of the schema's own. For a built-in type it follows the
// complex ones that both have.
void SchemaWalker::queue_derived_types(const ElementPair& pair) {
  const ElementDeclaration& ours = *pair.narrow;
  const ElementDeclaration& theirs = *pair.wide;
  const bool is_new_family =
      seen_families_.emplace(ours.type, theirs.type, blocked_for(ours), blocked_for(theirs)).second;
  // With these, a derived type fares differently on this element than on another of its type.
  const bool is_special =
      ours.value || theirs.value || ours.nillable || effects_.is_field(ours.name, false);
  if (is_placeholder(ours) || (!is_new_family && !is_special)) {
    return;
  }
  const XsdVersion version = wide_.components().version;
  std::vector<const ElementPair*> refused;
  for (const Type* type : narrow_.inhabitation().possible_types(ours)) {
    const Type* other = wide_.components().find_type(type->name);
    const bool is_derived = other != nullptr && derives_from(*other, *theirs.type, 0, version);
    const bool is_possible =
        ours.nillable || narrow_.inhabitation().stage(*type) != Inhabitation::kNever;
    if (type == ours.type || !is_possible ||
        (is_built_in(*ours.type) && (type->is_simple || !is_derived))) {
      continue;
    }
    ElementPair& derived = pairs_.emplace_back(pair);
    derived.narrow_type = type;
    derived.wide_type = other;
    derived.certain = derived.certain && !has_assertions(*type);
    if (is_derived && !is_abstract(*other) &&
        derives_from(*other, *theirs.type, blocked_for(theirs), version)) {
      by_xsi_type_.push_back(&derived);
    } else if (is_new_family) {
      refused.push_back(&derived);
    }
  }
  record_refused_types(pair, refused);
}

// A type that is gone, abstract or has another base is an edit of its own. If it is the element
// that has another type or blocks more, all the types that it loses are one.
void SchemaWalker::record_refused_types(const ElementPair& pair,
                                        std::span<const ElementPair* const> refused) {
  const Type* old_base = wide_.components().find_type(pair.narrow_type->name);
  const auto is_element_at_fault = [&](const ElementPair* derived) {
    const Type* type = derived->wide_type;
    const auto derives = [&](const Type* base) {
      return base != nullptr && derives_from(*type, *base, 0, wide_.components().version);
    };
    return type != nullptr && !is_abstract(*type) && (derives(old_base) || derives(pair.wide_type));
  };
  std::vector<std::string> lost;
  for (const ElementPair* derived : refused) {
    if (is_element_at_fault(derived)) {
      lost.push_back(fmt::format("\"{}\"", derived->narrow_type->name.local));
    }
  }
  for (const ElementPair* derived : refused) {
    const Type* other = derived->wide_type;
    const Name name = derived->narrow_type->name;
    if (log_.record_unread(other != nullptr
                               ? other->unread
                               : wide_.components().composition.unread_for(name.uri))) {
      continue;
    }
    const bool by_element = is_element_at_fault(derived);
    const std::string instead = other == nullptr      ? "has no such type"
                                : is_abstract(*other) ? "makes that type abstract"
                                : by_element && lost.size() > 1
                                    ? "does not let those types stand there"
                                    : "does not let that type stand there";
    const void* at_fault = by_element         ? static_cast<const void*>(pair.wide)
                           : other != nullptr ? other
                                              : derived->narrow_type;
    log_.record(
        {.pair = derived,
         .message = fmt::format("{} allows xsi:type={} on {}; {} {}", narrow_.title(),
                                by_element ? listed(lost) : fmt::format("\"{}\"", name.local),
                                log_.title_of(pair), wide_.title(), instead),
         .narrow_place = by_element ? pair.narrow->origin : derived->narrow_type->origin,
         .wide_place = by_element || other == nullptr ? pair.wide->origin : other->origin,
         .cause = {at_fault, "abstract"}});
  }
}

void SchemaWalker::compare_types(const ElementPair& pair) {
  if (log_.record_unread(pair.narrow_type->unread) || log_.record_unread(pair.wide_type->unread)) {
    return;
  }
  // A type without any valid content can still be on an element that is nil.
  const bool has_content = narrow_.inhabitation().stage(*pair.narrow_type) != Inhabitation::kNever;
  if (!has_content && !pair.narrow->nillable) {
    return;
  }
  assertions_.compare(pair);
  if (seen_types_.emplace(pair.narrow_type, pair.wide_type).second) {
    if (has_content) {
      compare_content(pair);
    }
    attributes_.compare(pair);
  }
  if (has_content) {
    compare_text(pair);
  }
}

void SchemaWalker::compare_content(const ElementPair& pair) {
  ChildrenComparison children = compare_children(pair, narrow_, wide_);
  for (Change& change : children.changes) {
    differing_children_.emplace(pair.narrow_type, pair.wide_type);
    log_.record(std::move(change));
  }
  if (!children.is_same_model && may_take_unread_elements(*pair.narrow_type)) {
    log_.record_all_unread();
  }
  for (const LeafPair& leaves : children.leaf_pairs.pairs) {
    follow_leaves(pair, leaves, children.leaf_pairs.exact);
  }
}

// The narrow model is compared without the particles for which the schema itself has no element.
bool SchemaWalker::may_take_unread_elements(const Type& type) {
  return std::ranges::any_of(narrow_.model(type).occurrences, [&](const Occurrence& occurrence) {
    return occurrence.wildcard != nullptr
               ? occurrence.wildcard->processing == Processing::strict
               : occurrence.element() != nullptr && !narrow_.is_inhabited(*occurrence.element());
  });
}

void SchemaWalker::follow_leaves(const ElementPair& pair, const LeafPair& leaves, bool is_certain) {
  const ContentModel& our_model = narrow_.model(*pair.narrow_type);
  const Occurrence& ours = our_model.occurrences[leaves.narrow];
  const Occurrence& theirs = wide_.model(*pair.wide_type).occurrences[leaves.wide];
  if (skips(theirs)) {
    if (!skips(ours)) {
      assertions_.note_skipped_children(pair);
    }
    TextPair places;
    places.subject =
        fmt::format("{} in {}", our_model.describe(leaves.narrow), log_.title_of(pair));
    places.narrow.origin = ours.origin();
    places.wide.origin = theirs.origin();
    log_.record_doubt(pair, places, skips(ours) ? "" : effects_.doubt_about_skipping());
    return;
  }
  // Many types can share one large substitution group, or have a wildcard for the whole alphabet.
  const auto kind_of = [](const Occurrence& leaf, const ComparedSchema& side, const Type* parent) {
    return leaf.wildcard == nullptr
               ? LeafKind(leaf.element(), Processing::strict, nullptr)
               : LeafKind(nullptr, leaf.wildcard->processing,
                          side.local_types(*parent).empty() ? nullptr : parent);
  };
  if (!leaves.symbols.single() &&
      !seen_leaves_
           .emplace(kind_of(ours, narrow_, pair.narrow_type),
                    kind_of(theirs, wide_, pair.wide_type), leaves.symbols)
           .second) {
    return;
  }
  for (const SymbolRange range : leaves.symbols.ranges()) {
    for (Symbol symbol = range.first; symbol <= range.last; ++symbol) {
      const ElementDeclaration* element =
          narrow_.governing(*pair.narrow_type, leaves.narrow, symbol);
      if (element == nullptr) {
        continue;
      }
      const bool is_first_unchecked = pair.unchecked_by == nullptr && is_placeholder(*element);
      const ElementPair child{
          .parent = &pair,
          .leaf = leaves.narrow,
          .symbol = symbol,
          .narrow = element,
          .wide = wide_.governing(*pair.wide_type, leaves.wide, symbol),
          .unchecked_by = is_first_unchecked ? ours.wildcard : pair.unchecked_by,
          .certain = pair.certain && is_certain};
      visit_element(child);
      if (theirs.wildcard != nullptr && child.wide != nullptr && narrow_.is_inhabited(*element)) {
        compare_local_type(child, ours);
      }
    }
  }
}

// XSD 1.1 holds a global element that a wildcard takes to the type that the parent declares for its
// name (cvc-complex-type.5).
void SchemaWalker::compare_local_type(const ElementPair& child, const Occurrence& ours) {
  // The type that is demanded, if the element's own is not derived from it.
  const auto unmet = [&](const ComparedSchema& side, const Type* parent, const Type* own) {
    const NameMap<const Type*>& types = side.local_types(*parent);
    const auto found = types.find(side.alphabet().name(child.symbol));
    const bool is_met =
        found == types.end() || derives_from(*own, *found->second, 0, XsdVersion::v1_1);
    return is_met ? nullptr : found->second;
  };
  const Type* theirs = unmet(wide_, child.parent->wide_type, child.wide->type);
  if (theirs == nullptr) {
    return;
  }
  const Type* known = ours.wildcard != nullptr && !skips(ours)
                          ? unmet(narrow_, child.parent->narrow_type, child.narrow->type)
                          : nullptr;
  if (known == nullptr || known->name != theirs->name) {
    ElementPair& stored = pairs_.emplace_back(child);
    stored.narrow_type = child.narrow->type;
    TextPair places;
    places.subject = log_.title_of(child);
    places.wide.origin = child.parent->wide_type->origin;
    log_.record_doubt(
        stored, places,
        "its parent declares that name, and holds it to that type even in a wildcard");
  }
}

void SchemaWalker::compare_text(const ElementPair& pair) {
  const auto has_children = [](const Type* type) {
    return !type->is_simple && as_complex(type)->has_children();
  };
  if (has_children(pair.narrow_type) != has_children(pair.wide_type) &&
      differing_children_.contains({pair.narrow_type, pair.wide_type})) {
    return;  // One cause, and it is reported.
  }
  const TextPair texts{.subject = "the text of " + log_.title_of(pair),
                       .narrow = narrow_.allowed_text(*pair.narrow, *pair.narrow_type),
                       .wide = wide_.allowed_text(*pair.wide, *pair.wide_type)};
  std::vector<TextChange> changes = texts_.compare(texts.narrow, texts.wide);
  for (TextChange& change : changes) {
    if (value_type_of(*pair.wide_type) == nullptr && texts.wide.value == nullptr) {
      change.reason = has_children(pair.wide_type) ? "it holds only elements" : "it must be empty";
      change.wide_place = pair.wide_type->origin;
    }
    log_.record_text(pair, texts.subject, change, {.text = change.witness});
  }
  if (!changes.empty()) {
    return;
  }
  std::string doubt =
      effects_.doubt_about_element(*pair.narrow, *pair.narrow_type, *pair.wide, *pair.wide_type);
  if (doubt.empty()) {
    const Name name = is_placeholder(*pair.narrow) ? Name() : pair.narrow->name;
    doubt = effects_.doubt_about_text(texts.narrow, texts.wide, name);
  }
  const bool shows_if_empty =
      differ_in_default(texts.narrow, texts.wide) && narrow_.accepts(texts.narrow, "");
  log_.record_doubt(pair, texts, doubt, shows_if_empty ? Traits{.text = ""} : Traits());
  if (doubt.empty()) {
    log_.record_default(pair, texts);
  }
}

}  // namespace xfac::internal
