// Paths are matched backwards, from the element that has just started up the stack, so nothing is
// kept for a path that may match later. An index by last step finds the few selectors worth trying.
#include "validation/identity.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"

namespace xfac::internal {
namespace {

using Category = IdentityConstraint::Category;

std::string title_of(const IdentityConstraint& constraint) {
  return fmt::format("the {} {}", constraint.origin->name.local, quote(constraint.name.local));
}

std::string field_text(const IdentityConstraint& constraint, std::size_t index) {
  const auto& children = constraint.origin->children;
  return quote(
      children[children.size() - constraint.fields.size() + index]->get("xpath").value_or(""));
}

template <typename Fields>
std::string tuple_text(const Fields& fields) {
  std::vector<std::string> texts;
  std::ranges::transform(fields, std::back_inserter(texts),
                         [](const auto& field) { return quote(field.text.view()); });
  return texts.size() == 1 ? texts.front() : "(" + joined(texts, ", ") + ")";
}

}  // namespace

bool IdentityTracker::Table::contains(std::string_view key) const {
  if (own.contains(key)) {
    return true;
  }
  const std::size_t number = inherited.find(key);
  return number != KeyTable::kAbsent && !conflicting[number];
}

void IdentityTracker::Table::inherit(std::string_view key) {
  const auto [number, added] = inherited.insert(key);
  conflicting.resize(inherited.size());
  conflicting[number] = !added;
}

void IdentityTracker::reset() {
  active_ = false;
  scopes_.clear();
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
    scopes_.push_back(
        {frame.declaration, &schema_.selectors(*frame.declaration), stack_.depth(), {}});
    active_ = true;
  }
  const std::size_t selected_above = selected_;
  KnownName& name = *frame.name;
  for (Scope& scope : scopes_) {
    if (name.selected_in != scope.index) {
      name.selected_in = scope.index;
      name.selectors = scope.index->ending_in(name.name);
    }
    select(scope, name.selectors, 1);
    select(scope, scope.index->unnamed(), 0);
  }
  // In a recursive element, every level's constraint may want a copy of every key below it.
  enforce(schema_.options().limits, &Limits::selections, selected_ - selected_above);
  watches_.clear();
  for (std::size_t i = 0; i < selected_; ++i) {
    watch_fields(i);
  }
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
    selections_.resize(std::max(selections_.size(), selected_ + 1));
    Selection& selection = selections_[selected_++];
    selection.constraint = constraint;
    selection.scope = &scope;
    selection.keys =
        &scope.tables[constraint->referenced != nullptr ? constraint->referenced : constraint];
    selection.depth = stack_.depth();
    selection.spoiled = false;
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
  if (scopes_.back().depth == stack_.depth()) {
    close_scope();
  }
}

bool IdentityTracker::is_complete(const Selection& selection) {
  const IdentityConstraint& constraint = *selection.constraint;
  bool complete = true;
  for (std::size_t i = 0; i < selection.fields.size(); ++i) {
    const Field& field = selection.fields[i];
    const bool lacking = field.matches == 0 && constraint.category == Category::key;
    if (lacking || field.matches > 1) {
      report(reporter_.error(lacking ? RuleId("cvc-identity-constraint.4.2.1")
                                     : RuleId("cvc-identity-constraint.3"),
                             fmt::format("{} has {} {}, of which {} needs one",
                                         tag_of(stack_.top()), lacking ? "no" : "more than one",
                                         field_text(constraint, i), title_of(constraint))),
             constraint);
      return false;
    }
    complete = complete && field.has_value;
  }
  return complete;
}

std::string_view IdentityTracker::tuple_of(const Selection& selection) {
  if (selection.fields.size() == 1) {
    return selection.fields.front().key.view();
  }
  tuple_.truncate();
  for (const Field& field : selection.fields) {
    tuple_ += field.key.view();
    tuple_ += '\0';  // Each item of a list has ended in one already.
  }
  return tuple_.view();
}

void IdentityTracker::enter(const Selection& selection) {
  const IdentityConstraint& constraint = *selection.constraint;
  const std::string_view tuple = tuple_of(selection);
  Table& table = *selection.keys;
  if (constraint.category == Category::keyref) {
    if (!table.own.contains(tuple)) {
      selection.scope->tables[&constraint].dangling.push_back(
          {std::string(tuple), tuple_text(selection.fields), reporter_.bookmark()});
    }
    return;
  }
  const auto [number, added] = table.own.insert(tuple);
  if (added) {
    table.positions.push_back(reporter_.position());
    return;
  }
  Diagnostic error = reporter_.error(
      constraint.category == Category::key ? RuleId("cvc-identity-constraint.4.2.2")
                                           : RuleId("cvc-identity-constraint.4.1"),
      fmt::format("{} is used twice in {}", tuple_text(selection.fields), title_of(constraint)));
  error.related.push_back({"its first use", reporter_.location_of(table.positions[number])});
  report(std::move(error), constraint);
}

void IdentityTracker::close_scope() {
  Scope scope = std::move(scopes_.back());
  scopes_.pop_back();
  active_ = !scopes_.empty();
  for (const IdentityConstraint* constraint : scope.element->constraints) {
    const auto own = scope.tables.find(constraint);
    if (constraint->category != Category::keyref || own == scope.tables.end()) {
      continue;
    }
    for (const Dangling& reference : own->second.dangling) {
      if (!scope.tables.at(constraint->referenced).contains(reference.key)) {
        report(
            reporter_.error_at(
                reference.bookmark, "cvc-identity-constraint.4.3",
                fmt::format("{} refers to nothing: {} has no such value in this {}", reference.text,
                            title_of(*constraint->referenced), tag_of(stack_.top()))),
            *constraint);
      }
    }
  }
  for (const auto& [constraint, table] : scope.tables) {
    pass_outwards(*constraint, table);
  }
}

// A keyref also sees the keys of the scopes inside its own (section 3.11.5).
void IdentityTracker::pass_outwards(const IdentityConstraint& key, const Table& table) {
  const auto refers = [&](const Scope& scope) { return scope.index->referenced().contains(&key); };
  if (std::ranges::none_of(scopes_, refers)) {
    return;
  }
  Table& outer = scopes_.back().tables[&key];
  for (std::size_t i = 0; i < table.own.size(); ++i) {
    outer.inherit(table.own[i]);
  }
  for (std::size_t i = 0; i < table.inherited.size(); ++i) {
    if (!table.conflicting[i] && !table.own.contains(table.inherited[i])) {
      outer.inherit(table.inherited[i]);
    }
  }
}

void IdentityTracker::report(Diagnostic error, const IdentityConstraint& constraint) {
  relate(error, constraint.origin, "the rule");
  reporter_.report(std::move(error));
}

}  // namespace xfac::internal
