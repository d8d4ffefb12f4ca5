#include "diff/walker.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"
#include "diff/children.hpp"
#include "diff/identity.hpp"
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
    const Visit& visit = *queue.front();
    queue.pop_front();
    compare_types(visit);
    compare_text(visit);
  }
  for (Change& change : last_resorts_) {
    log_.record(std::move(change));
  }
  return log_.take();
}

void SchemaWalker::visit_element(Visit visit) {
  const ElementDeclaration& ours = *visit.narrow;
  if (!Side::is_stand_in(ours) && narrow_.inhabitation().stage(ours) == Inhabitation::kNever) {
    return;
  }
  if (!seen_.emplace(visit.narrow, visit.wide).second) {
    return;
  }
  visit.narrow_type = ours.type;
  visit.wide_type = visit.wide != nullptr ? visit.wide->type : nullptr;
  const Visit& stored = visits_.emplace_back(visit);
  if (visit.wide == nullptr || visit.wide->abstract) {
    const Name name = narrow_.alphabet().example(visit.symbol);
    log_.record(
        {&stored,
         true,
         fmt::format("{} allows {}; {} {}", narrow_.title(), log_.tag_of(visit), wide_.title(),
                     visit.wide != nullptr
                         ? "makes it abstract"
                         : "has no such global element in " + describe_namespace(name.uri)),
         ours.origin,
         visit.wide != nullptr ? visit.wide->origin : nullptr,
         {&ours, "element"},
         "",
         Exhibit()});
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

void SchemaWalker::compare_declarations(const Visit& visit) {
  const ElementDeclaration& ours = *visit.narrow;
  const ElementDeclaration& theirs = *visit.wide;
  const auto is_fixed = [](const ElementDeclaration& element) {
    return element.value && element.value->fixed;
  };
  if (ours.nillable && (!theirs.nillable || (is_fixed(theirs) && !is_fixed(ours)))) {
    Change change{&visit,
                  true,
                  fmt::format("{} allows xsi:nil on {}; {} does not", narrow_.title(),
                              log_.tag_of(visit), wide_.title()),
                  ours.origin,
                  theirs.origin,
                  {&theirs, "nil"},
                  "",
                  Exhibit{.nil = !is_fixed(ours)}};
    Side::is_stand_in(ours) ? last_resorts_.push_back(std::move(change))
                            : log_.record(std::move(change));
  }
  if (!is_abstract(*ours.type) && is_abstract(*theirs.type)) {
    log_.record({&visit,
                 true,
                 fmt::format("{} allows {} without an xsi:type; in {} its type is abstract",
                             narrow_.title(), log_.tag_of(visit), wide_.title()),
                 ours.type->origin,
                 theirs.type->origin,
                 {theirs.type, "abstract"},
                 "",
                 Exhibit()});
  }
  compare_constraints(visit);
}

void SchemaWalker::compare_constraints(const Visit& visit) {
  for (const IdentityConstraint* wanted : visit.wide->constraints) {
    if (is_implied(*wanted, visit, narrow_)) {
      continue;
    }
    const auto namesake =
        std::ranges::find(visit.narrow->constraints, wanted->name, &IdentityConstraint::name);
    const bool was_there = namesake != visit.narrow->constraints.end();
    Exhibit exhibit{.alike = field_names(*wanted, true),
                    .strained = wanted,
                    .descent = way_to_selected(visit, *wanted, narrow_)};
    exhibit.alike.merge(field_names(*wanted, false));
    log_.record({&visit,
                 false,
                 fmt::format("{} has the {} {} on {}, which no constraint of {} implies",
                             wide_.title(), wanted->origin->name.local, quote(wanted->name.local),
                             log_.tag_of(visit), narrow_.title()),
                 was_there ? (*namesake)->origin : visit.narrow->origin,
                 wanted->origin,
                 {wanted, "constraint"},
                 "",
                 std::move(exhibit)});
  }
}

// Any named type could be given by `xsi:type` to some element, but few are meant to be. This
// follows the types derived from a type of the schema's own. For a built-in type it follows the
// complex ones that both have.
void SchemaWalker::queue_derived_types(const Visit& visit) {
  const Type& declared = *visit.narrow->type;
  if (Side::is_stand_in(*visit.narrow) || Side::is_stand_in(*visit.wide) ||
      !seen_families_
           .emplace(&declared, visit.wide->type, blocked_for(*visit.narrow),
                    blocked_for(*visit.wide))
           .second) {
    return;
  }
  for (const Type* type : narrow_.inhabitation().possible_types(*visit.narrow)) {
    if (type == &declared || narrow_.inhabitation().stage(*type) == Inhabitation::kNever ||
        (type->is_simple && declared.origin == nullptr)) {
      continue;
    }
    Visit& derived = visits_.emplace_back(visit);
    derived.narrow_type = type;
    derived.wide_type = wide_.components().find_type(type->name);
    follow_derived_type(derived);
  }
}

void SchemaWalker::follow_derived_type(const Visit& visit) {
  const Type* other = visit.wide_type;
  const auto derives = [&](Methods blocked) {
    return other != nullptr &&
           derives_from(*other, *visit.wide->type, blocked, wide_.components().version);
  };
  if (derives(blocked_for(*visit.wide)) && !is_abstract(*other)) {
    by_xsi_type_.push_back(&visit);
    return;
  }
  if (visit.narrow->type->origin == nullptr && !derives(0)) {
    return;
  }
  const bool abstract = other != nullptr && is_abstract(*other);
  const void* cause = abstract     ? static_cast<const void*>(other)
                      : derives(0) ? static_cast<const void*>(visit.wide)
                                   : visit.narrow_type;
  log_.record({&visit,
               true,
               fmt::format("{} allows xsi:type=\"{}\" on {}; {} {}", narrow_.title(),
                           visit.narrow_type->name.local, log_.tag_of(visit), wide_.title(),
                           other == nullptr ? "has no such type"
                           : abstract       ? "makes that type abstract"
                                            : "does not let that type stand there"),
               visit.narrow_type->origin,
               abstract ? other->origin : visit.wide->origin,
               {cause, "abstract"},
               "",
               Exhibit()});
}

void SchemaWalker::compare_types(const Visit& visit) {
  if (!seen_.emplace(visit.narrow_type, visit.wide_type).second) {
    return;
  }
  ChildrenComparison children = compare_children(visit, narrow_, wide_);
  for (Change& change : children.changes) {
    differing_children_.emplace(visit.narrow_type, visit.wide_type);
    log_.record(std::move(change));
  }
  attributes_.compare(visit);
  follow_children(visit, children.attributions);
}

void SchemaWalker::follow_children(const Visit& visit, const Attributions& attributions) {
  const ContentModel& our_model = narrow_.model(*visit.narrow_type);
  const ContentModel& their_model = wide_.model(*visit.wide_type);
  for (const auto& [our_tag, their_tag, symbols] : attributions.pairs) {
    const Occurrence& ours = our_model.occurrences[our_tag];
    const Occurrence& theirs = their_model.occurrences[their_tag];
    if (theirs.wildcard != nullptr && theirs.wildcard->processing == Processing::skip) {
      if (ours.wildcard == nullptr || ours.wildcard->processing != Processing::skip) {
        log_.record_doubt(visit,
                          fmt::format("{} in {}", our_model.describe(our_tag), log_.tag_of(visit)),
                          meanings_.doubt_about_skipping(), {ours.origin(), theirs.origin()}, {});
      }
      continue;
    }
    for (const SymbolRange range : symbols.ranges()) {
      for (Symbol symbol = range.first; symbol <= range.last; ++symbol) {
        if (const ElementDeclaration* element = narrow_.governing(ours, symbol)) {
          const Wildcard* unchecked_by =
              visit.unchecked_by == nullptr && Side::is_stand_in(*element) ? ours.wildcard
                                                                           : visit.unchecked_by;
          const Visit child{&visit,
                            our_tag,
                            symbol,
                            element,
                            wide_.governing(theirs, symbol),
                            nullptr,
                            nullptr,
                            unchecked_by,
                            visit.certain && attributions.exact};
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
void SchemaWalker::compare_local_type(const Visit& child) {
  const Name name = narrow_.alphabet().name(child.symbol);
  const auto declares = [&](const Side& side, const Type* parent) {
    return side.schema().compiled(*as_complex(parent)).local_types.contains(name);
  };
  if (wide_.components().version == XsdVersion::v1_1 && declares(wide_, child.parent->wide_type) &&
      !declares(narrow_, child.parent->narrow_type) &&
      Side::is_stand_in(*child.narrow) != child.narrow->global) {
    Visit& stored = visits_.emplace_back(child);
    stored.narrow_type = child.narrow->type;
    log_.record_doubt(stored, log_.tag_of(child),
                      "its parent declares that name, and holds it to that type even in a wildcard",
                      {nullptr, child.parent->wide_type->origin}, {});
  }
}

void SchemaWalker::compare_text(const Visit& visit) {
  const ComplexType* ours = as_complex(visit.narrow_type);
  const ComplexType* theirs = as_complex(visit.wide_type);
  const bool had_children = ours != nullptr && ours->has_children();
  const bool has_children = theirs != nullptr && theirs->has_children();
  if (had_children != has_children &&
      differing_children_.contains({visit.narrow_type, visit.wide_type})) {
    return;  // One cause, and it is reported.
  }
  const Name name = narrow_.alphabet().example(visit.symbol);
  const TextSpace narrow_space = narrow_.text_space(*visit.narrow, *visit.narrow_type);
  const TextSpace wide_space = wide_.text_space(*visit.wide, *visit.wide_type);
  auto change = texts_.compare(narrow_space, wide_space);
  if (!change) {
    std::string doubt = meanings_.doubt_about_element(*visit.narrow, *visit.narrow_type,
                                                      *visit.wide, *visit.wide_type);
    doubt = doubt.empty() ? meanings_.doubt_about_text(narrow_space, wide_space, name) : doubt;
    log_.record_doubt(visit, log_.tag_of(visit), doubt, {narrow_space.origin, wide_space.origin},
                      {.alike = {name.local}});
    return;
  }
  if (value_type_of(*visit.wide_type) == nullptr && !wide_space.fixed()) {
    change->reason = has_children ? "it holds only elements" : "it must be empty";
    change->wide_place = visit.wide_type->origin;
  }
  log_.record_text(visit, *change, "the text of " + log_.tag_of(visit), {.text = change->witness});
}

}  // namespace xfac::internal
