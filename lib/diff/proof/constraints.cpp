// A wide constraint holds if a narrow one on the same element selects at least as much and has the
// same fields, or if the narrow schema leaves it nothing to check. A keyref also needs the two keys
// to have the same entries, and so to be declared on the same elements everywhere.
//
// Paths are compared here; identity_effects.cpp compares the values at their ends.
#include "diff/proof/constraints.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "base/wording.hpp"

namespace xfac::internal {
namespace {

using Category = IdentityConstraint::Category;

// Whether `wide` selects every element that `narrow` does: `.//b` has all of `a/b`.
bool selects_all(const Path& wide, const Path& narrow) {
  const bool fits = wide.anywhere ? wide.steps.size() <= narrow.steps.size()
                                  : !narrow.anywhere && wide.steps.size() == narrow.steps.size();
  return fits && std::equal(wide.steps.rbegin(), wide.steps.rend(), narrow.steps.rbegin());
}

bool selects_all(const XPath& wide, const XPath& narrow) {
  return std::ranges::all_of(narrow, [&](const Path& path) {
    return std::ranges::any_of(wide, [&](const Path& own) { return selects_all(own, path); });
  });
}

enum class Presence : std::uint8_t { never, perhaps, always };

// Only a field that is one attribute of the selected element is looked into.
Presence presence_of(const XPath& field, const Type& type) {
  const std::optional<NameTest>& test = field.front().attribute;
  if (field.size() > 1 || field.front().anywhere || !field.front().steps.empty() || !test ||
      !test->local || test->uri.value_or(kXsiNamespace) == kXsiNamespace) {
    return Presence::perhaps;
  }
  if (type.is_simple) {
    return Presence::never;
  }
  const AttributeSet& attributes = as_complex(&type)->attributes;
  for (const AttributeUse* use : attributes.uses) {
    if (test->matches(use->declaration->name)) {
      return use->required ? Presence::always : Presence::perhaps;
    }
  }
  return attributes.wildcard != nullptr ? Presence::perhaps : Presence::never;
}

// What the elements on one path of a selector have of the fields. Both hold if there are none.
struct FieldPresence {
  bool never_any = false;
  bool always_all = false;
};

class ConstraintProver {
 public:
  ConstraintProver(std::span<const ElementPair* const> scopes, ComparedSchema& narrow)
      : narrow_(narrow) {
    for (const ElementPair* scope : scopes) {
      for (const IdentityConstraint* constraint : scope->narrow->constraints) {
        narrow_scopes_[constraint].push_back(scope);
      }
      for (const IdentityConstraint* constraint : scope->wide->constraints) {
        wide_scopes_[constraint].push_back(scope);
      }
    }
  }

  bool proves(const IdentityConstraint& wanted, const ElementPair& scope) {
    if (follows(wanted, scope, false)) {
      return true;
    }
    // Only the paths count on which a narrow document can give it something to check.
    IdentityConstraint part = wanted;
    bool always_all = true;
    std::erase_if(part.selector, [&](const Path& path) {
      const FieldPresence fields = fields_on(path, wanted, scope);
      always_all = always_all && fields.always_all;
      return fields.never_any && (fields.always_all || wanted.category != Category::key);
    });
    return part.selector.empty() || follows(part, scope, always_all);
  }

 private:
  FieldPresence fields_on(const Path& path, const IdentityConstraint& constraint,
                          const ElementPair& scope) {
    const auto routes = routes_along(path, scope.step(), narrow_);
    if (!routes || !narrow_.components().composition.unread.empty()) {
      return {};
    }
    const auto all_are = [&](Presence presence) {
      return std::ranges::all_of(*routes, [&](const Route& route) {
        return std::ranges::all_of(constraint.fields, [&](const XPath& field) {
          return presence_of(field, *route.back().type) == presence;
        });
      });
    };
    return {.never_any = all_are(Presence::never), .always_all = all_are(Presence::always)};
  }

  // With `always_all`, each selected element is known to have all the fields.
  bool follows(const IdentityConstraint& wanted, const ElementPair& scope, bool always_all) {
    return std::ranges::any_of(scope.narrow->constraints, [&](const IdentityConstraint* known) {
      if (!selects_all(known->selector, wanted.selector)) {
        return false;
      }
      if (wanted.category == Category::keyref || known->category == Category::keyref) {
        return known->category == wanted.category && known->fields == wanted.fields &&
               has_entries_of(*wanted.referenced, *known->referenced, scope);
      }
      return (known->category == Category::key || always_all || wanted.category != Category::key) &&
             std::ranges::is_permutation(known->fields, wanted.fields);
    });
  }

  // More entries are not always better: one that two inner scopes have is dropped (section 3.11.5).
  bool has_entries_of(const IdentityConstraint& theirs, const IdentityConstraint& ours,
                      const ElementPair& scope) {
    if (ours.fields != theirs.fields || !selects_all(theirs.selector, ours.selector) ||
        narrow_scopes_[&ours] != wide_scopes_[&theirs]) {
      return false;
    }
    return selects_all(ours.selector, theirs.selector) || !may_be_below(ours, scope);
  }

  bool may_be_below(const IdentityConstraint& key, const ElementPair& scope) {
    const auto routes = routes_along(any_descendant(), scope.step(), narrow_);
    return !routes || std::ranges::any_of(*routes, [&](const Route& route) {
      return std::ranges::count(route.back().declaration->constraints, &key) > 0;
    });
  }

  ComparedSchema& narrow_;
  std::map<const IdentityConstraint*, std::vector<const ElementPair*>> narrow_scopes_;
  std::map<const IdentityConstraint*, std::vector<const ElementPair*>> wide_scopes_;
};

// Empty if that is the scope itself, or if none was found.
Route descent_to_selected(const IdentityConstraint& constraint, const ElementPair& scope,
                          ComparedSchema& narrow) {
  for (const Path& path : constraint.selector) {
    for (const Route& route :
         routes_along(path, scope.step(), narrow).value_or(std::vector<Route>())) {
      if (route.front().type == scope.narrow_type) {
        return {route.begin() + 1, route.end()};
      }
    }
  }
  return {};
}

}  // namespace

void compare_constraints(std::span<const ElementPair* const> scopes, ComparedSchema& narrow,
                         const ComparedSchema& wide, ChangeLog& log) {
  ConstraintProver prover(scopes, narrow);
  for (const ElementPair* scope : scopes) {
    for (const IdentityConstraint* wanted : scope->wide->constraints) {
      if (prover.proves(*wanted, *scope)) {
        continue;
      }
      const auto& known = scope->narrow->constraints;
      const auto namesake = std::ranges::find(known, wanted->name, &IdentityConstraint::name);
      log.record(
          {.pair = scope,
           .certainty = Certainty::doubtful,
           .message = fmt::format("{} has the {} {} on {}, which no constraint of {} implies",
                                  wide.title(), name_of(wanted->category),
                                  quote(wanted->name.local), log.title_of(*scope), narrow.title()),
           .narrow_place = namesake != known.end() ? (*namesake)->origin : scope->narrow->origin,
           .wide_place = wanted->origin,
           .cause = {wanted, "constraint"},
           .demonstration = Demonstration{.descent = descent_to_selected(*wanted, *scope, narrow),
                                          .violated = wanted}});
    }
  }
}

}  // namespace xfac::internal
