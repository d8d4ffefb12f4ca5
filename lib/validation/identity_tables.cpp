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
  for (auto end = texts.find('\0'); end != std::string_view::npos; end = texts.find('\0')) {
    fields.push_back(texts.substr(0, end));
    texts.remove_prefix(end + 1);
  }
  fields.push_back(texts);
  return fields;
}

}  // namespace

void IdentityTracker::enter(const Selection& selection) {
  const HashedText tuple{selection.tuple.view(), selection.hash};
  Table& table = *selection.table;
  if (selection.constraint->category == IdentityConstraint::Category::keyref) {
    table.references.add(tuple, texts_of(selection), selection.key_table->keys, reporter_);
    if (table.types.empty() && table.references.has_unresolved()) [[unlikely]] {
      note_types(selection);
    }
    return;
  }
  if (table.types.empty()) [[unlikely]] {
    note_types(selection);
  }
  const Position& position = reporter_.position();  // While the table is on its way from memory.
  const auto [number, added] = table.keys.insert(tuple);
  if (added) [[likely]] {
    table.positions.push_back(position);
  } else {
    report_duplicate(selection, number);
  }
}

[[gnu::noinline]] void IdentityTracker::note_types(const Selection& selection) {
  std::ranges::transform(fields_of(selection), std::back_inserter(selection.table->types),
                         &Field::type);
}

// The fields as they are written, with a zero byte between two. It is good until the next call.
std::string_view IdentityTracker::texts_of(const Selection& selection) {
  const std::span<const Field> fields = fields_of(selection);
  if (fields.size() == 1) {
    return fields.front().text.view();
  }
  texts_.truncate();
  for (const Field& field : fields) {
    texts_ += '\0';
    texts_ += field.text.view();
  }
  return texts_.view().substr(1);
}

[[gnu::noinline]] void IdentityTracker::report_duplicate(const Selection& selection,
                                                         std::size_t first_use) {
  const IdentityConstraint& constraint = *selection.constraint;
  Diagnostic error = reporter_.error(
      constraint.category == IdentityConstraint::Category::key
          ? RuleId("cvc-identity-constraint.4.2.2")
          : RuleId("cvc-identity-constraint.4.1"),
      fmt::format("{} is used twice in {}", quote_tuple(split_texts(texts_of(selection))),
                  title_of(constraint)));
  error.related.push_back(
      {"its first use", reporter_.location_of(selection.table->positions[first_use])});
  report(std::move(error), constraint);
}

// The innermost element is a scope, or has tables from scopes inside it.
[[gnu::noinline]] void IdentityTracker::close_tables() {
  Inherited inherited;
  if (!inherited_.empty() && inherited_.back().depth == depth_) {
    inherited = std::move(inherited_.back());
    inherited_.pop_back();
  }
  for (auto& [key, table] : inherited.tables) {
    table.finish({});
  }
  if (path_->scope != nullptr) {
    close_scope(inherited);
  }
  pass_outwards(inherited);
}

void IdentityTracker::close_scope(Inherited& inherited) {
  const std::vector<const IdentityConstraint*>& constraints = path_->scope->constraints;
  const Scope& tables = scopes_[path_->scopes_end - 1];
  const std::size_t count = std::min(constraints.size(), tables.size());
  for (std::size_t i = 0; i < count; ++i) {
    if (tables[i] && constraints[i]->category == IdentityConstraint::Category::keyref) {
      check_references(*constraints[i], *tables[i], inherited);
    }
  }
  for (const IdentityConstraint* key : path_->selectors->referenced()) {
    --referrers_[key];
  }
  for (std::size_t i = 0; i < count; ++i) {
    Table* const table = tables[i].get();
    if (table == nullptr) {
      continue;
    }
    const auto referrers = referrers_.find(constraints[i]);
    if (referrers != referrers_.end() && referrers->second > 0) {
      inherited.tables[constraints[i]].finish(std::exchange(table->keys, {}));
    }
    table->keys.clear();
    table->positions.clear();
    table->references.clear();
    table->types.clear();
  }
}

void IdentityTracker::check_references(const IdentityConstraint& keyref, Table& table,
                                       const Inherited& inherited) {
  const IdentityConstraint& key = *keyref.referenced;
  const Table& own = table_of(path_->scopes_end - 1, path_->selectors->number_of(key));
  const auto found = inherited.tables.find(&key);
  const NodeTable* const below = found != inherited.tables.end() ? &found->second : nullptr;
  const auto may_be_unchecked = [this](auto text) { return reporter_.unchecked().may_hold(text); };
  table.references.for_each_unresolved(own.keys, [&](const ReferenceList::Unresolved& reference) {
    if (below != nullptr && below->contains(reference.key)) {
      return true;
    }
    const std::vector<std::string_view> texts = split_texts(reference.text);
    if (std::ranges::any_of(texts, may_be_unchecked)) {
      return true;
    }
    Diagnostic error =
        reporter_.error_at(table.references.bookmark(reference), "cvc-identity-constraint.4.3",
                           fmt::format("{} refers to nothing: {} has no such value in this {}",
                                       quote_tuple(texts), title_of(key), tag_of(stack_.top())));
    const bool has_keys = own.keys.size() > 0 || (below != nullptr && !below->is_empty());
    error.help = has_keys ? word_type_mismatch(keyref, table.types, own.types)
                          : word_missing_prefix(key, schema_.components());
    const bool explains_all = !error.help.empty();
    report(std::move(error), keyref);
    return !explains_all;
  });
}

// A keyref also sees the keys of the scopes inside its own.
void IdentityTracker::pass_outwards(Inherited& inherited) {
  for (auto& [key, table] : inherited.tables) {
    if (referrers_[key] == 0) {
      continue;
    }
    if (inherited_.empty() || inherited_.back().depth != depth_ - 1) {
      inherited_.push_back({.depth = depth_ - 1});
    }
    inherited_.back().tables[key].add_child(std::move(table));
  }
}

}  // namespace xfac::internal
