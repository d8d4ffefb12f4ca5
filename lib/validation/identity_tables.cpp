// What the identity tracker does with a selection whose fields are complete: it enters keys, finds
// duplicates, and checks the references when their scope ends.
#include <fmt/core.h>

#include <algorithm>

#include "validation/identity.hpp"
#include "validation/identity_wording.hpp"

namespace xfac::internal {
namespace {

std::vector<std::string_view> split_texts(std::string_view texts) {
  std::vector<std::string_view> fields;
  for (; !texts.empty(); texts.remove_prefix(fields.back().size() + 1)) {
    fields.push_back(texts.substr(0, texts.find('\0')));
  }
  return fields;
}

template <typename Fields>
std::string texts_of(const Fields& fields) {
  std::string texts;
  for (const auto& field : fields) {
    texts += field.text.view();
    texts += '\0';
  }
  return texts;
}

}  // namespace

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
  const auto note_types = [&](Table& first_seen_in) {
    if (first_seen_in.types.empty()) {
      std::ranges::transform(selection.fields, std::back_inserter(first_seen_in.types),
                             &Field::type);
    }
  };
  if (constraint.category == IdentityConstraint::Category::keyref) {
    if (!table.own.contains(tuple)) {
      Table& references = selection.scope->tables[&constraint];
      note_types(references);
      references.pending.push_back(
          {std::string(tuple), texts_of(selection.fields), reporter_.bookmark()});
    }
    return;
  }
  note_types(table);
  const auto [number, added] = table.own.insert(tuple);
  if (added) {
    table.positions.push_back(reporter_.position());
    return;
  }
  Diagnostic error = reporter_.error(
      constraint.category == IdentityConstraint::Category::key
          ? RuleId("cvc-identity-constraint.4.2.2")
          : RuleId("cvc-identity-constraint.4.1"),
      fmt::format("{} is used twice in {}", quote_tuple(split_texts(texts_of(selection.fields))),
                  title_of(constraint)));
  error.related.push_back({"its first use", reporter_.location_of(table.positions[number])});
  report(std::move(error), constraint);
}

void IdentityTracker::close_scope(Inherited& inherited) {
  Scope& scope = scopes_.back();
  for (auto& [constraint, table] : scope.tables) {
    const auto referrers = referrers_.find(constraint);
    if (referrers != referrers_.end() && referrers->second > 0) {
      inherited.tables[constraint].finish(std::move(table.own));
    }
  }
  for (const IdentityConstraint* constraint : scope.element->constraints) {
    if (constraint->category == IdentityConstraint::Category::keyref &&
        scope.tables.contains(constraint)) {
      check_references(*constraint, scope, inherited.tables[constraint->referenced]);
    }
  }
  for (const IdentityConstraint* key : scope.index->referenced()) {
    --referrers_[key];
  }
  if (scope.index->reaches_any_depth()) {
    deep_scopes_.pop_back();
  }
  scopes_.pop_back();
  active_ = !scopes_.empty();
}

void IdentityTracker::check_references(const IdentityConstraint& keyref, Scope& scope,
                                       const NodeTable& keys) {
  const Table& references = scope.tables.at(&keyref);
  for (const PendingReference& reference : references.pending) {
    if (keys.contains(reference.key)) {
      continue;
    }
    const std::vector<std::string_view> texts = split_texts(reference.texts);
    if (std::ranges::any_of(texts,
                            [this](auto text) { return reporter_.unchecked().may_hold(text); })) {
      continue;
    }
    Diagnostic error = reporter_.error_at(
        reference.bookmark, "cvc-identity-constraint.4.3",
        fmt::format("{} refers to nothing: {} has no such value in this {}", quote_tuple(texts),
                    title_of(*keyref.referenced), tag_of(stack_.top())));
    error.help =
        word_type_mismatch(keyref, references.types, scope.tables.at(keyref.referenced).types);
    if (keys.is_empty()) {
      error.help = word_missing_prefix(*keyref.referenced, schema_.components());
    }
    const bool explains_all = !error.help.empty();
    report(std::move(error), keyref);
    if (explains_all) {
      return;
    }
  }
}

// A keyref also sees the keys of the scopes inside its own.
void IdentityTracker::pass_outwards(Inherited& inherited) {
  for (auto& [key, table] : inherited.tables) {
    if (referrers_[key] == 0) {
      continue;
    }
    if (inherited_.empty() || inherited_.back().depth != stack_.depth() - 1) {
      inherited_.push_back({.depth = stack_.depth() - 1});
    }
    inherited_.back().tables[key].add_child(std::move(table));
  }
}

}  // namespace xfac::internal
