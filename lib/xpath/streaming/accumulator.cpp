#include "xpath/streaming/accumulator.hpp"

#include <algorithm>
#include <utility>

namespace xfac::internal::xpath {

void Accumulator::begin(const Fold& fold, Folded& folded) {
  fold_ = &fold;
  folded_ = &folded;
  folded.items.clear();
  folded.error.reset();
  folded.count = 0;
  if (fold.kind == Fold::Kind::aggregate) {
    aggregate_ = Aggregate(fold.aggregate);
  }
  decided_ = has_others_ = has_incomparable_ = false;
  first_error_.reset();
  stopped_at_ = UINT64_MAX;
}

bool Accumulator::take(Tree& item, std::uint64_t serial, const Input& element,
                       Evaluator& evaluator) {
  if (folded_->error) {
    return false;
  }
  const bool reads_values =
      fold_->kind == Fold::Kind::aggregate || fold_->kind == Fold::Kind::compare;
  evaluator.begin(element);
  try {
    if (fold_->selection.op == Op::context_item) {
      selected_.resize(1);
      selected_[0].node = {&item, 0};
    } else {
      evaluator.bind(fold_->level, NodeRef{&item, 0});
      evaluator.evaluate(fold_->selection, selected_);
    }
    if (reads_values) {
      atomize(selected_, 0);
    }
    folded_->count += selected_.size();
    if (fold_->kind == Fold::Kind::aggregate) {
      for (const Item& value : selected_) {
        aggregate_.add(value.atom);
      }
    } else if (fold_->kind == Fold::Kind::compare && !decided_) {
      compare(evaluator);
    } else if (fold_->kind == Fold::Kind::quantify && quantify(serial, evaluator)) {
      std::swap(folded_->witness, item);
      return true;
    }
  } catch (const DynamicError& error) {
    folded_->error = error;
  }
  return false;
}

// Keeps a value that makes the comparison true, one that makes it an error, and the first few, for
// a message to show.
void Accumulator::compare(Evaluator& evaluator) {
  constexpr std::size_t kShown = 3;
  if (!std::exchange(has_others_, true)) {
    evaluator.evaluate(fold_->other, others_);
    atomize(others_, 0);
    index_ = fold_->comparator == Comparator::equal ? index_of(others_) : std::nullopt;
  }
  for (Item& value : selected_) {
    if ((!decided_ && matters_to_comparison(value.atom)) || folded_->items.size() < kShown) {
      folded_->items.push_back(std::move(value));
    }
  }
}

bool Accumulator::matters_to_comparison(const Atomic& value) {
  if (const std::optional<bool> found = index_ ? index_->contains(value) : std::nullopt) {
    decided_ = *found;
    return decided_;
  }
  const bool had_incomparable = has_incomparable_;
  for (std::size_t i = 0; i < others_.size() && !decided_; ++i) {
    const auto result = try_compare_generally(fold_->comparator, value, others_[i].atom);
    decided_ = result.value_or(false);
    has_incomparable_ = has_incomparable_ || !result;
  }
  return decided_ || has_incomparable_ != had_incomparable;
}

bool Accumulator::quantify(std::uint64_t serial, Evaluator& evaluator) {
  const auto decides = [&](const Item& item) { return evaluator.decides(fold_->other, item); };
  try {
    if (serial > stopped_at_ || std::ranges::none_of(selected_, decides)) {
      return false;
    }
    decided_ = true;
  } catch (const DynamicError& error) {
    decided_ = false;
    first_error_ = error;
  }
  stopped_at_ = serial;
  return decided_;
}

void Accumulator::finish() {
  std::vector<Item>& items = folded_->items;
  if (fold_->kind == Fold::Kind::count) {
    items.emplace_back(Atomic::of_integer(static_cast<std::int64_t>(folded_->count)));
  } else if (fold_->kind == Fold::Kind::exists && folded_->count > 0) {
    items.emplace_back(Atomic::of_boolean(true));
  } else if (fold_->kind == Fold::Kind::aggregate && !folded_->error) {
    if (std::optional<Atomic> result = aggregate_.result()) {
      items.emplace_back(std::move(*result));
    }
  } else if (fold_->kind == Fold::Kind::quantify) {
    items.emplace_back(Atomic::of_boolean(decided_ == (fold_->other.op == Op::some)));
    if (!decided_ && !folded_->error) {
      folded_->error = first_error_;
    }
  }
}

}  // namespace xfac::internal::xpath
