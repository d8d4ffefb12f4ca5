// How the identity tracker collects the fields of the elements that selectors pick.
#include "validation/identity.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"
#include "validation/identity_wording.hpp"

namespace xfac::internal {
namespace {

using Category = IdentityConstraint::Category;

template <typename Item>
void grow_to(std::vector<Item>& items, std::size_t size) {
  if (items.size() < size) [[unlikely]] {
    items.resize(size);
  }
}

}  // namespace

void IdentityTracker::reset() {
  paths_.reset();
  path_ = nullptr;
  is_on_fast_path_ = false;
  scopes_.clear();
  captures_.clear();
  capture_depth_ = kNoDepth;
  inherited_.clear();
  referrers_.clear();
}

[[gnu::noinline]] void IdentityTracker::open() {
  const PathMatches& path = *path_;
  if (path.scope != nullptr) [[unlikely]] {
    open_scope();
  }
  grow_to(selections_, path.first_selection + path.selections.size());
  grow_to(fields_, path.fields_end);
  Selection* next = selections_.data() + path.first_selection;
  for (const SelectorMatch& match : path.selections) {
    select(match, *next++);
  }
  for (const FieldMatch& match : path.element_fields) {
    capture(match);
  }
}

[[gnu::noinline]] void IdentityTracker::open_scope() {
  grow_to(scopes_, path_->scopes_end);
  for (const IdentityConstraint* key : path_->selectors->referenced()) {
    ++referrers_[key];
  }
}

[[gnu::noinline]] IdentityTracker::Table& IdentityTracker::add_table(std::size_t scope,
                                                                     std::size_t number) {
  Scope& tables = scopes_[scope];
  grow_to(tables, number + 1);
  tables[number] = std::make_unique<Table>();
  return *tables[number];
}

inline void IdentityTracker::select(const SelectorMatch& match, Selection& selection) {
  selection.constraint = match.constraint;
  selection.table = &table_of(match.scope, match.table);
  selection.key_table = &table_of(match.scope, match.key_table);
  selection.first_field = match.first_field;
  selection.field_count = match.constraint->fields.size();
  selection.values = 0;
  selection.is_settled = false;
  selection.faults_before = reporter_.faults();
  for (Field& field : fields_of(selection)) {
    field.matches = 0;
    field.type = nullptr;
  }
}

// The innermost element is a field.
void IdentityTracker::capture(const FieldMatch& match) {
  const Frame& frame = stack_.top();
  Selection& selection = selections_[match.selection];
  const IdentityConstraint& constraint = *selection.constraint;
  const bool is_simple = value_type_of(*frame.type) != nullptr;
  const bool nillable = frame.declaration != nullptr && frame.declaration->nillable;
  ++fields_[match.field].matches;
  if (is_simple && !(nillable && constraint.category == Category::key)) {
    captures_.push_back(&match);
    capture_depth_ = depth_;
  } else if (!std::exchange(selection.is_settled, true)) {
    report(reporter_.error(
               is_simple ? RuleId("cvc-identity-constraint.4.2.3")
                         : RuleId("cvc-identity-constraint.3"),
               fmt::format("{} is a field of {}, and so {}", tag_of(frame), title_of(constraint),
                           is_simple ? "cannot be declared nillable" : "must have simple content")),
           constraint);
  }
}

// The table is asked for the key as early as can be, since its answer takes longer than all else.
[[gnu::flatten]] void IdentityTracker::fill(const FieldMatch& match, const FieldValue& value) {
  Selection& selection = selections_[match.selection];
  Field& field = fields_[match.field];
  ++selection.values;
  if (selection.field_count == 1) {
    const bool is_reference = selection.table != selection.key_table;
    selection.table->prefetcher.note(
        value.text, value.type->primitive,
        is_reference ? KeyPrefetcher::Values::references : KeyPrefetcher::Values::keys,
        selection.key_table->keys, reporter_);
    selection.hash = hash_text(value.key);
    selection.key_table->keys.prefetch(selection.hash);
    selection.tuple.assign(value.key);
  } else {
    field.key.assign(value.key);
    if (selection.values == selection.field_count) {
      join_fields(selection);
    }
  }
  field.text.assign(value.text);
  field.type = value.type;
}

[[gnu::noinline]] void IdentityTracker::join_fields(Selection& selection) {
  selection.tuple.truncate();
  for (const Field& field : fields_of(selection)) {
    selection.tuple += field.key.view();
    selection.tuple += '\0';
  }
  selection.hash = hash_text(selection.tuple.view());
  selection.key_table->keys.prefetch(selection.hash);
}

template <typename Test>
void IdentityTracker::fill_attribute_fields(const FieldValue& value, const Test& is_field) {
  if (is_on_fast_path_) {
    leave_fast_path();
  }
  std::size_t last = SIZE_MAX;  // Two branches of one field may name the same attribute.
  for (const FieldMatch& match : path_->attribute_fields) {
    if (is_field(match) && match.field != last) {
      ++fields_[match.field].matches;
      fill(match, value);
      last = match.field;
    }
  }
}

[[gnu::flatten]] void IdentityTracker::fill_attribute(const KnownName& name,
                                                      const FieldValue& value) {
  fill_attribute_fields(value, [&](const FieldMatch& match) { return match.is_attribute(name); });
}

void IdentityTracker::take_default_attribute(Name name, const FieldValue& value) {
  fill_attribute_fields(value,
                        [&](const FieldMatch& match) { return match.attribute->matches(name); });
}

void IdentityTracker::take_value(const FieldValue& value) {
  for (const FieldMatch* match : captures_) {
    fill(*match, value);
  }
}

[[gnu::flatten]] void IdentityTracker::close() {
  const PathMatches& path = *path_;
  captures_.clear();
  capture_depth_ = kNoDepth;
  for (const Selection& selection :
       std::span(selections_.data() + path.first_selection, path.selections.size())) {
    if (!selection.is_settled && is_complete(selection)) {
      enter(selection);
    }
  }
  if (path.scope != nullptr || (!inherited_.empty() && inherited_.back().depth == depth_))
      [[unlikely]] {
    close_tables();
  }
}

bool IdentityTracker::is_complete(const Selection& selection) {
  const std::span<const Field> fields = fields_of(selection);
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const bool lacking = fields[i].matches == 0 && selection.constraint->category == Category::key;
    if (lacking || fields[i].matches > 1) [[unlikely]] {
      report_field(selection, i, lacking);
      return false;
    }
  }
  return selection.values == fields.size();
}

// The field at `index` is `lacking`, or else is there more than once.
[[gnu::noinline]] void IdentityTracker::report_field(const Selection& selection, std::size_t index,
                                                     bool lacking) {
  if (lacking && reporter_.faults() > selection.faults_before) {
    return;  // Most likely the field is what that was about.
  }
  const IdentityConstraint& constraint = *selection.constraint;
  const bool is_attribute = constraint.fields[index].front().attribute.has_value();
  report(reporter_.error(lacking ? RuleId("cvc-identity-constraint.4.2.1")
                                 : RuleId("cvc-identity-constraint.3"),
                         fmt::format("{} has {} {}, of which {} needs one", tag_of(stack_.top()),
                                     lacking ? "no" : "more than one",
                                     quote(constraint.field_texts[index]), title_of(constraint))),
         constraint, lacking && is_attribute ? DtdMayCure::yes : DtdMayCure::no);
}

void IdentityTracker::report(Diagnostic error, const IdentityConstraint& constraint,
                             DtdMayCure curable) {
  relate(error, constraint.origin, "the rule");
  reporter_.report(std::move(error), curable);
}

}  // namespace xfac::internal
