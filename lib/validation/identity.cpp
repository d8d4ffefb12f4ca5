// Paths are matched backwards, from the element that has just started up the stack, so nothing is
// kept for a path that may match later. An index by last step finds the few selectors worth trying.
// Without `.//` a path reaches only so far, so of many nested scopes only the innermost few are
// tried.
#include "validation/identity.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"
#include "validation/identity_wording.hpp"

namespace xfac::internal {
namespace {

using Category = IdentityConstraint::Category;

bool has_deep_field(const IdentityConstraint& constraint) {
  return std::ranges::any_of(constraint.fields, [](const XPath& field) {
    return std::ranges::any_of(field, &Path::anywhere);
  });
}

}  // namespace

void IdentityTracker::reset() {
  active_ = false;
  scopes_.clear();
  longest_path_ = 0;
  deep_scopes_.clear();
  deep_selections_.clear();
  inherited_.clear();
  referrers_.clear();
  selected_ = 0;
  watches_.clear();
  captures_.clear();
}

// Whether the element steps of `path` lead from the element at depth `from` to the innermost one.
// The last `known_steps` are known to match.
bool IdentityTracker::leads_here(const Path& path, std::size_t from,
                                 std::size_t known_steps) const {
  const std::size_t steps = path.steps.size();
  const std::size_t depth = stack_.depth();
  bool leads = path.anywhere ? depth - from >= steps : depth - from == steps;
  for (std::size_t back = known_steps; leads && back < steps; ++back) {
    leads = path.steps[steps - 1 - back].matches(stack_[depth - back].name->name);
  }
  return leads;
}

void IdentityTracker::start_element() {
  const Frame& frame = stack_.top();
  if (frame.declaration != nullptr && !frame.declaration->constraints.empty()) {
    open_scope(*frame.declaration);
  }
  const std::size_t nearest = stack_.depth() - std::min(stack_.depth(), longest_path_);
  const std::size_t selected_above = selected_;
  for (std::size_t i = 0; i < deep_scopes_.size() && deep_scopes_[i]->depth < nearest; ++i) {
    select_in(*deep_scopes_[i]);
  }
  for (auto scope = scopes_.rbegin(); scope != scopes_.rend() && scope->depth >= nearest; ++scope) {
    select_in(*scope);
  }
  // In a recursive element, every level's constraint may want a copy of every key below it.
  enforce(schema_.options().limits, &Limits::selections, selected_ - selected_above);
  watches_.clear();
  std::size_t first_near = selected_;
  while (first_near > 0 && selections_[first_near - 1].depth >= nearest) {
    --first_near;
  }
  for (std::size_t i = 0; i < deep_selections_.size() && deep_selections_[i] < first_near; ++i) {
    watch_fields(deep_selections_[i]);
  }
  for (std::size_t i = first_near; i < selected_; ++i) {
    watch_fields(i);
  }
}

void IdentityTracker::open_scope(const ElementDeclaration& element) {
  const SelectorIndex& index = schema_.selectors(element);
  Scope& scope = scopes_.emplace_back(
      Scope{.element = &element, .index = &index, .depth = stack_.depth(), .tables = {}});
  active_ = true;
  longest_path_ = std::max(longest_path_, index.longest_path());
  if (index.reaches_any_depth()) {
    deep_scopes_.push_back(&scope);
  }
  for (const IdentityConstraint* key : index.referenced()) {
    ++referrers_[key];
  }
}

void IdentityTracker::select_in(Scope& scope) {
  KnownName& name = *stack_.top().name;
  if (name.selected_in != scope.index) {
    name.selected_in = scope.index;
    name.selectors = scope.index->ending_in(name.name);
  }
  select(scope, name.selectors, 1);
  select(scope, scope.index->unnamed(), 0);
}

void IdentityTracker::select(Scope& scope, std::span<const Selector> selectors,
                             std::size_t known_steps) {
  for (const Selector& selector : selectors) {
    if (!leads_here(*selector.path, scope.depth, known_steps)) {
      continue;
    }
    const IdentityConstraint* constraint = scope.element->constraints[selector.constraint];
    bool known = false;  // Another branch of the selector may have picked it.
    for (std::size_t i = selected_; i-- > 0 && selections_[i].depth == stack_.depth();) {
      known = known || (selections_[i].constraint == constraint && selections_[i].scope == &scope);
    }
    if (known) {
      continue;
    }
    if (has_deep_field(*constraint)) {
      deep_selections_.push_back(selected_);
    }
    selections_.resize(std::max(selections_.size(), selected_ + 1));
    Selection& selection = selections_[selected_++];
    selection.constraint = constraint;
    selection.scope = &scope;
    selection.keys =
        &scope.tables[constraint->referenced != nullptr ? constraint->referenced : constraint];
    selection.depth = stack_.depth();
    selection.spoiled = false;
    selection.faults_before = reporter_.faults();
    selection.fields.resize(constraint->fields.size());
    for (Field& field : selection.fields) {
      field.matches = 0;
      field.has_value = false;
    }
  }
}

void IdentityTracker::watch_fields(std::size_t index) {
  const Selection& selection = selections_[index];
  for (std::size_t field = 0; field < selection.fields.size(); ++field) {
    bool is_field = false;
    for (const Path& path : selection.constraint->fields[field]) {
      if (!leads_here(path, selection.depth)) {
        continue;
      }
      is_field = is_field || !path.attribute;
      if (path.attribute) {
        watches_.push_back({index, field, stack_.depth(), &*path.attribute});
      }
    }
    if (is_field) {
      capture(index, field);
    }
  }
}

// The innermost element is a field.
void IdentityTracker::capture(std::size_t index, std::size_t field) {
  const Frame& frame = stack_.top();
  Selection& selection = selections_[index];
  const IdentityConstraint& constraint = *selection.constraint;
  const bool is_simple = value_type_of(*frame.type) != nullptr;
  const bool nillable = frame.declaration != nullptr && frame.declaration->nillable;
  ++selection.fields[field].matches;
  if (is_simple && !(nillable && constraint.category == Category::key)) {
    captures_.push_back({index, field, stack_.depth(), nullptr});
  } else if (!std::exchange(selection.spoiled, true)) {
    report(reporter_.error(
               is_simple ? RuleId("cvc-identity-constraint.4.2.3")
                         : RuleId("cvc-identity-constraint.3"),
               fmt::format("{} is a field of {}, and so {}", tag_of(frame), title_of(constraint),
                           is_simple ? "cannot be declared nillable" : "must have simple content")),
           constraint);
  }
}

void IdentityTracker::fill(const Watch& watch, FieldValue value) {
  Selection& selection = selections_[watch.selection];
  if (selection.fields.size() == 1) {
    selection.keys->own.prefetch(value.key);
  }
  Field& field = selection.fields[watch.field];
  field.has_value = true;
  field.key.truncate();
  field.key += value.key;
  field.text.truncate();
  field.text += value.text;
  field.type = value.type;
}

void IdentityTracker::take_attribute(Name name, FieldValue value) {
  const Watch* last = nullptr;  // Two branches of one field may name the same attribute.
  for (const Watch& watch : watches_) {
    if (watch.attribute->matches(name) &&
        (last == nullptr || last->selection != watch.selection || last->field != watch.field)) {
      ++selections_[watch.selection].fields[watch.field].matches;
      fill(watch, value);
      last = &watch;
    }
  }
}

void IdentityTracker::take_value(FieldValue value) {
  for (; wants_value(); captures_.pop_back()) {
    fill(captures_.back(), value);
  }
}

void IdentityTracker::end_element() {
  watches_.clear();
  while (wants_value()) {  // It is nil, or had children.
    captures_.pop_back();
  }
  std::size_t first = selected_;
  while (first > 0 && selections_[first - 1].depth == stack_.depth()) {
    --first;
  }
  for (const Selection& selection : std::span(selections_).subspan(first, selected_ - first)) {
    if (!selection.spoiled && is_complete(selection)) {
      enter(selection);
    }
  }
  selected_ = first;
  while (!deep_selections_.empty() && deep_selections_.back() >= first) {
    deep_selections_.pop_back();
  }
  const bool inherits = !inherited_.empty() && inherited_.back().depth == stack_.depth();
  if (!inherits && scopes_.back().depth != stack_.depth()) {
    return;
  }
  Inherited inherited = inherits ? std::move(inherited_.back()) : Inherited();
  inherited_.resize(inherited_.size() - (inherits ? 1 : 0));
  for (auto& [key, table] : inherited.tables) {
    table.finish({});
  }
  if (scopes_.back().depth == stack_.depth()) {
    close_scope(inherited);
  }
  pass_outwards(inherited);
}

bool IdentityTracker::is_complete(const Selection& selection) {
  const IdentityConstraint& constraint = *selection.constraint;
  bool complete = true;
  for (std::size_t i = 0; i < selection.fields.size(); ++i) {
    const Field& field = selection.fields[i];
    const bool lacking = field.matches == 0 && constraint.category == Category::key;
    if (lacking && reporter_.faults() > selection.faults_before) {
      return false;  // Most likely the field is what that was about.
    }
    if (lacking || field.matches > 1) {
      const bool is_attribute = constraint.fields[i].front().attribute.has_value();
      report(reporter_.error(lacking ? RuleId("cvc-identity-constraint.4.2.1")
                                     : RuleId("cvc-identity-constraint.3"),
                             fmt::format("{} has {} {}, of which {} needs one",
                                         tag_of(stack_.top()), lacking ? "no" : "more than one",
                                         quote(constraint.field_texts[i]), title_of(constraint))),
             constraint, lacking && is_attribute ? DtdMayCure::yes : DtdMayCure::no);
      return false;
    }
    complete = complete && field.has_value;
  }
  return complete;
}

void IdentityTracker::report(Diagnostic error, const IdentityConstraint& constraint,
                             DtdMayCure curable) {
  relate(error, constraint.origin, "the rule");
  reporter_.report(std::move(error), curable);
}

}  // namespace xfac::internal
