#include "diff/schema_walker.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"
#include "diff/children.hpp"
#include "diff/constraints.hpp"
#include "schema/component/derivation.hpp"

namespace xfac::internal {
namespace {

bool is_abstract(const Type& type) {
  return !type.is_simple && as_complex(&type)->abstract;
}

}  // namespace

std::vector<Change> SchemaWalker::run() {
  for (const Definition& definition : narrow_.components().composition.definitions) {
    if (definition.space == SymbolSpace::element) {
      visit_element({nullptr, kNoSource, narrow_.alphabet().symbol(definition.name),
                     narrow_.components().find_element(definition.name),
                     wide_.components().find_element(definition.name)});
    }
  }
  while (!pending_.empty() || !by_xsi_type_.empty()) {
    auto& queue = pending_.empty() ? by_xsi_type_ : pending_;
    const ElementPair& pair = *queue.front();
    queue.pop_front();
    compare_types(pair);
    compare_text(pair);
  }
  for (Change& change : last_resorts_) {
    log_.record(std::move(change));
  }
  return log_.take();
}

void SchemaWalker::visit_element(ElementPair pair) {
  const ElementDeclaration& ours = *pair.narrow;
  if (!SchemaView::is_placeholder(ours) &&
      narrow_.inhabitation().stage(ours) == Inhabitation::kNever) {
    return;
  }
  if (!seen_.emplace(pair.narrow, pair.wide).second) {
    return;
  }
  pair.narrow_type = ours.type;
  pair.wide_type = pair.wide != nullptr ? pair.wide->type : nullptr;
  const ElementPair& stored = pairs_.emplace_back(pair);
  if (pair.wide == nullptr || pair.wide->abstract) {
    const Name name = narrow_.alphabet().example(pair.symbol);
    log_.record(
        {&stored,
         true,
         fmt::format("{} allows {}; {} {}", narrow_.title(), log_.tag_of(pair), wide_.title(),
                     pair.wide != nullptr
                         ? "makes it abstract"
                         : "has no such global element in " + describe_namespace(name.uri)),
         ours.origin,
         pair.wide != nullptr ? pair.wide->origin : nullptr,
         {&ours, "element"},
         "",
         Features()});
    return;
  }
  compare_declarations(stored);
  if (!is_abstract(*ours.type) &&
      narrow_.inhabitation().stage(*ours.type) != Inhabitation::kNever) {
    pending_.push_back(&stored);
  } else if (!is_abstract(*ours.type)) {
    attributes_.compare(stored);  // It can only be nil.
  }
  queue_derived_types(stored);
}

void SchemaWalker::compare_declarations(const ElementPair& pair) {
  const ElementDeclaration& ours = *pair.narrow;
  const ElementDeclaration& theirs = *pair.wide;
  const auto is_fixed = [](const ElementDeclaration& element) {
    return element.value && element.value->fixed;
  };
  if (ours.nillable && (!theirs.nillable || (is_fixed(theirs) && !is_fixed(ours)))) {
    Change change{&pair,
                  true,
                  fmt::format("{} allows xsi:nil on {}; {} does not", narrow_.title(),
                              log_.tag_of(pair), wide_.title()),
                  ours.origin,
                  theirs.origin,
                  {&theirs, "nil"},
                  "",
                  Features{.nil = !is_fixed(ours)}};
    SchemaView::is_placeholder(ours) ? last_resorts_.push_back(std::move(change))
                                     : log_.record(std::move(change));
  }
  if (!is_abstract(*ours.type) && is_abstract(*theirs.type)) {
    log_.record({&pair,
                 true,
                 fmt::format("{} allows {} without an xsi:type; in {} its type is abstract",
                             narrow_.title(), log_.tag_of(pair), wide_.title()),
                 ours.type->origin,
                 theirs.type->origin,
                 {theirs.type, "abstract"},
                 "",
                 Features()});
  }
  compare_constraints(pair);
}

void SchemaWalker::compare_constraints(const ElementPair& pair) {
  for (const IdentityConstraint* wanted : pair.wide->constraints) {
    if (is_implied(*wanted, pair, narrow_)) {
      continue;
    }
    const auto namesake =
        std::ranges::find(pair.narrow->constraints, wanted->name, &IdentityConstraint::name);
    const bool was_there = namesake != pair.narrow->constraints.end();
    Features features{.alike = field_names(*wanted, true),
                      .violated = wanted,
                      .descent = way_to_selected(pair, *wanted, narrow_)};
    features.alike.merge(field_names(*wanted, false));
    log_.record({&pair,
                 false,
                 fmt::format("{} has the {} {} on {}, which no constraint of {} implies",
                             wide_.title(), wanted->origin->name.local, quote(wanted->name.local),
                             log_.tag_of(pair), narrow_.title()),
                 was_there ? (*namesake)->origin : pair.narrow->origin,
                 wanted->origin,
                 {wanted, "constraint"},
                 "",
                 std::move(features)});
  }
}

// Any named type could be given by `xsi:type` to some element, but few are meant to be. This
// follows the types derived from a type of the schema's own. For a built-in type it follows the
// complex ones that both have.
void SchemaWalker::queue_derived_types(const ElementPair& pair) {
  const Type& declared = *pair.narrow->type;
  if (SchemaView::is_placeholder(*pair.narrow) || SchemaView::is_placeholder(*pair.wide) ||
      !seen_families_
           .emplace(&declared, pair.wide->type, blocked_for(*pair.narrow), blocked_for(*pair.wide))
           .second) {
    return;
  }
  for (const Type* type : narrow_.inhabitation().possible_types(*pair.narrow)) {
    if (type == &declared || narrow_.inhabitation().stage(*type) == Inhabitation::kNever ||
        (type->is_simple && declared.origin == nullptr)) {
      continue;
    }
    ElementPair& derived = pairs_.emplace_back(pair);
    derived.narrow_type = type;
    derived.wide_type = wide_.components().find_type(type->name);
    follow_derived_type(derived);
  }
}

void SchemaWalker::follow_derived_type(const ElementPair& pair) {
  const Type* other = pair.wide_type;
  const auto derives = [&](Methods blocked) {
    return other != nullptr &&
           derives_from(*other, *pair.wide->type, blocked, wide_.components().version);
  };
  if (derives(blocked_for(*pair.wide)) && !is_abstract(*other)) {
    by_xsi_type_.push_back(&pair);
    return;
  }
  if (pair.narrow->type->origin == nullptr && !derives(0)) {
    return;
  }
  const bool abstract = other != nullptr && is_abstract(*other);
  const void* cause = abstract     ? static_cast<const void*>(other)
                      : derives(0) ? static_cast<const void*>(pair.wide)
                                   : pair.narrow_type;
  log_.record({&pair,
               true,
               fmt::format("{} allows xsi:type=\"{}\" on {}; {} {}", narrow_.title(),
                           pair.narrow_type->name.local, log_.tag_of(pair), wide_.title(),
                           other == nullptr ? "has no such type"
                           : abstract       ? "makes that type abstract"
                                            : "does not let that type stand there"),
               pair.narrow_type->origin,
               abstract ? other->origin : pair.wide->origin,
               {cause, "abstract"},
               "",
               Features()});
}

void SchemaWalker::compare_types(const ElementPair& pair) {
  if (!seen_.emplace(pair.narrow_type, pair.wide_type).second) {
    return;
  }
  ChildrenComparison children = compare_children(pair, narrow_, wide_);
  for (Change& change : children.changes) {
    differing_children_.emplace(pair.narrow_type, pair.wide_type);
    log_.record(std::move(change));
  }
  attributes_.compare(pair);
  follow_children(pair, children.leaf_pairs);
}

void SchemaWalker::follow_children(const ElementPair& pair, const LeafPairs& leaf_pairs) {
  const ContentModel& our_model = narrow_.model(*pair.narrow_type);
  const ContentModel& their_model = wide_.model(*pair.wide_type);
  for (const auto& [our_tag, their_tag, symbols] : leaf_pairs.pairs) {
    const Occurrence& ours = our_model.occurrences[our_tag];
    const Occurrence& theirs = their_model.occurrences[their_tag];
    if (theirs.wildcard != nullptr && theirs.wildcard->processing == Processing::skip) {
      if (ours.wildcard == nullptr || ours.wildcard->processing != Processing::skip) {
        log_.record_doubt(pair,
                          fmt::format("{} in {}", our_model.describe(our_tag), log_.tag_of(pair)),
                          effects_.doubt_about_skipping(), {ours.origin(), theirs.origin()}, {});
      }
      continue;
    }
    for (const SymbolRange range : symbols.ranges()) {
      for (Symbol symbol = range.first; symbol <= range.last; ++symbol) {
        if (const ElementDeclaration* element = narrow_.governing(ours, symbol)) {
          const Wildcard* unchecked_by =
              pair.unchecked_by == nullptr && SchemaView::is_placeholder(*element)
                  ? ours.wildcard
                  : pair.unchecked_by;
          const ElementPair child{&pair,
                                  our_tag,
                                  symbol,
                                  element,
                                  wide_.governing(theirs, symbol),
                                  nullptr,
                                  nullptr,
                                  unchecked_by,
                                  pair.certain && leaf_pairs.exact};
          visit_element(child);
          if (theirs.wildcard != nullptr) {
            compare_local_type(child);
          }
        }
      }
    }
  }
}

// XSD 1.1 holds what a wildcard takes to the type that the parent declares for its name.
void SchemaWalker::compare_local_type(const ElementPair& child) {
  const Name name = narrow_.alphabet().name(child.symbol);
  const auto declares = [&](const SchemaView& side, const Type* parent) {
    return side.schema().compiled(*as_complex(parent)).local_types.contains(name);
  };
  if (wide_.components().version == XsdVersion::v1_1 && declares(wide_, child.parent->wide_type) &&
      !declares(narrow_, child.parent->narrow_type) &&
      SchemaView::is_placeholder(*child.narrow) != child.narrow->global) {
    ElementPair& stored = pairs_.emplace_back(child);
    stored.narrow_type = child.narrow->type;
    log_.record_doubt(stored, log_.tag_of(child),
                      "its parent declares that name, and holds it to that type even in a wildcard",
                      {nullptr, child.parent->wide_type->origin}, {});
  }
}

void SchemaWalker::compare_text(const ElementPair& pair) {
  const ComplexType* ours = as_complex(pair.narrow_type);
  const ComplexType* theirs = as_complex(pair.wide_type);
  const bool had_children = ours != nullptr && ours->has_children();
  const bool has_children = theirs != nullptr && theirs->has_children();
  if (had_children != has_children &&
      differing_children_.contains({pair.narrow_type, pair.wide_type})) {
    return;  // One cause, and it is reported.
  }
  const Name name = narrow_.alphabet().example(pair.symbol);
  const AllowedText narrow_space = narrow_.allowed_text(*pair.narrow, *pair.narrow_type);
  const AllowedText wide_space = wide_.allowed_text(*pair.wide, *pair.wide_type);
  auto change = texts_.compare(narrow_space, wide_space);
  if (!change) {
    std::string doubt =
        effects_.doubt_about_element(*pair.narrow, *pair.narrow_type, *pair.wide, *pair.wide_type);
    doubt = doubt.empty() ? effects_.doubt_about_text(narrow_space, wide_space, name) : doubt;
    log_.record_doubt(pair, log_.tag_of(pair), doubt, {narrow_space.origin, wide_space.origin},
                      {.alike = {name.local}});
    return;
  }
  if (value_type_of(*pair.wide_type) == nullptr && !wide_space.fixed()) {
    change->reason = has_children ? "it holds only elements" : "it must be empty";
    change->wide_place = pair.wide_type->origin;
  }
  log_.record_text(pair, *change, "the text of " + log_.tag_of(pair), {.text = change->witness});
}

}  // namespace xfac::internal
