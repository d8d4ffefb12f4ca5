// What matches at an element depends only on the names and declarations along its path, and even a
// long document has few different paths. So each is matched once, and the results form a tree that
// the validator walks at one look-up for an element: a lazy DFA, as for patterns.
//
// A new path is matched backwards, from its last element up. An index by last step finds the few
// selectors worth trying. Without `.//` a selector or field reaches only so far, so of many nested
// scopes only the innermost few are tried.
#include "validation/identity_paths.hpp"

#include <algorithm>
#include <limits>
#include <unordered_set>

namespace xfac::internal {
namespace {

bool has_deep_field(const SelectorMatch& selection) {
  return std::ranges::any_of(selection.constraint->fields, [](const XPath& field) {
    return std::ranges::any_of(field, &Path::anywhere);
  });
}

// Whether the element steps of `path` lead from the last element of `from` to that of `to`.
bool leads(const Path& path, const PathMatches& from, const PathMatches& to) {
  const std::size_t distance = to.length - from.length;
  if (path.anywhere ? distance < path.steps.size() : distance != path.steps.size()) {
    return false;
  }
  const PathMatches* element = &to;
  for (auto step = path.steps.rbegin(); step != path.steps.rend(); ++step) {
    if (!step->matches(element->name->name)) {
      return false;
    }
    element = element->parent;
  }
  return true;
}

// The elements from which a selector or field may lead to one. Both lists start at the innermost.
struct PathOrigins {
  std::vector<const PathMatches*> near;  // Within its reach; itself too.
  std::vector<const PathMatches*> deep;  // Beyond that, with `.//`.
};

PathOrigins origins_of(const PathMatches& here, const PathMatches* PathMatches::*deep) {
  PathOrigins origins;
  const PathMatches* above = &here;
  for (; above != nullptr && origins.near.size() <= here.reach; above = above->parent) {
    origins.near.push_back(above);
  }
  while (above != nullptr && above->*deep != nullptr) {
    above = origins.deep.emplace_back(above->*deep)->parent;
  }
  return origins;
}

void match_selectors_of(const PathMatches& scope, PathMatches& here) {
  if (scope.scope == nullptr) {
    return;
  }
  const SelectorIndex& index = *scope.selectors;
  const auto own = std::ssize(here.selections);
  for (const auto selectors : {index.ending_in(here.name->name), index.unnamed()}) {
    for (const Selector& selector : selectors) {
      const IdentityConstraint* constraint = scope.scope->constraints[selector.constraint];
      // Another branch of the selector may have picked it.
      if (!leads(*selector.path, scope, here) ||
          std::ranges::count(here.selections.begin() + own, here.selections.end(), constraint,
                             &SelectorMatch::constraint) > 0) {
        continue;
      }
      here.selections.push_back({.constraint = constraint,
                                 .scope = scope.scopes_end - 1,
                                 .table = index.number_of(*constraint),
                                 .key_table = index.number_of(key_of(*constraint)),
                                 .first_field = here.fields_end});
      here.fields_end += constraint->fields.size();
    }
  }
}

void match_selectors(PathMatches& here) {
  const PathOrigins origins = origins_of(here, &PathMatches::deep_scope);
  for (auto scope = origins.deep.rbegin(); scope != origins.deep.rend(); ++scope) {
    match_selectors_of(**scope, here);
  }
  for (const PathMatches* scope : origins.near) {
    match_selectors_of(*scope, here);
  }
}

void match_field(const XPath& field, FieldMatch match, const PathMatches& selected,
                 PathMatches& here) {
  bool is_element = false;
  for (const Path& path : field) {
    if (!leads(path, selected, here)) {
      continue;
    }
    is_element = is_element || !path.attribute;
    if (path.attribute) {
      here.attribute_fields.push_back({match.selection, match.field, &*path.attribute});
    }
  }
  if (is_element) {
    here.element_fields.push_back(match);
  }
}

void match_fields(PathMatches& here) {
  auto [origins, deep] = origins_of(here, &PathMatches::deep_selection);
  origins.insert(origins.end(), deep.begin(), deep.end());
  std::ranges::reverse(origins);
  for (const PathMatches* selected : origins) {
    std::size_t number = selected->first_selection;
    for (const SelectorMatch& selection : selected->selections) {
      const std::vector<XPath>& fields = selection.constraint->fields;
      for (std::size_t i = 0; i < fields.size(); ++i) {
        match_field(fields[i], {number, selection.first_field + i}, *selected, here);
      }
      ++number;
    }
  }
}

bool has_one_own_attribute(const SelectorMatch& selection) {
  const std::vector<XPath>& fields = selection.constraint->fields;
  if (fields.size() != 1 || fields.front().size() != 1) {
    return false;
  }
  const Path& path = fields.front().front();
  return !path.anywhere && path.steps.empty() && path.attribute && path.attribute->uri &&
         path.attribute->local;
}

// An element with children has none, since its keys must be entered after theirs.
void choose_fast_path(const Frame& frame, PathMatches& here) {
  const ComplexType* const complex =
      frame.declaration != nullptr ? as_complex(frame.declaration->type) : nullptr;
  const std::size_t count = here.selections.size();
  here.has_fast_path = complex != nullptr && !complex->has_children() && here.scope == nullptr &&
                       count > 0 && count <= std::numeric_limits<std::uint64_t>::digits &&
                       here.element_fields.empty() && here.attribute_fields.size() == count &&
                       std::ranges::all_of(here.selections, has_one_own_attribute);
  for (std::size_t i = 0; here.has_fast_path && i < count; ++i) {
    const bool is_key =
        here.selections[i].constraint->category == IdentityConstraint::Category::key;
    here.keys |= std::uint64_t{is_key ? 1U : 0U} << i;
  }
}

void continue_path(const PathMatches& parent, PathMatches& here) {
  here.parent = &parent;
  here.length = parent.length + 1;
  here.scopes_end = parent.scopes_end;
  here.first_selection = parent.first_selection + parent.selections.size();
  here.fields_end = parent.fields_end;
  here.reach = parent.reach;
  here.deep_scope = parent.deep_scope;
  here.deep_selection = parent.deep_selection;
}

}  // namespace

void PathMatcher::reset() {
  known_.clear();
  added_ = 0;
}

std::unique_ptr<PathMatches> PathMatcher::match(const PathMatches* parent, const Frame& frame) {
  // A recursive schema allows as many paths as the document has elements.
  constexpr std::size_t kMostAdded = 20'000;
  if (added_ > kMostAdded + (parent != nullptr ? parent->length : 0)) {
    forget_all_but(parent);
  }
  auto made = std::make_unique<PathMatches>();
  PathMatches& here = *made;
  here.name = frame.name;
  if (parent != nullptr) {
    continue_path(*parent, here);
  }
  if (frame.declaration != nullptr && !frame.declaration->constraints.empty()) {
    here.scope = frame.declaration;
    here.selectors = &schema_.selectors(*frame.declaration);
    ++here.scopes_end;
    here.reach = std::max(here.reach, here.selectors->longest_path());
    here.deep_scope = here.selectors->reaches_any_depth() ? &here : here.deep_scope;
  }
  match_selectors(here);
  // In a recursive element, every level's constraint may want a copy of every key below it.
  enforce(schema_.options().limits, &Limits::selections, here.selections.size());
  if (std::ranges::any_of(here.selections, has_deep_field)) {
    here.deep_selection = &here;
  }
  match_fields(here);
  const std::size_t matches =
      here.selections.size() + here.element_fields.size() + here.attribute_fields.size();
  here.is_idle = here.scope == nullptr && matches == 0;
  choose_fast_path(frame, here);
  added_ += 1 + matches;
  return made;
}

void PathMatcher::forget_all_but(const PathMatches* innermost) {
  std::unordered_set<const PathMatches*> open;
  for (; innermost != nullptr; innermost = innermost->parent) {
    open.insert(innermost);
  }
  known_.erase_if([&](const PathMatches& path) { return !open.contains(&path); });
  added_ = 0;
}

}  // namespace xfac::internal
