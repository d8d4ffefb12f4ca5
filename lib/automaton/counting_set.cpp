// The set is a queue, highest value first. It stores when each value was born on a clock of its
// own, so that a tick increments them all. Values leave at the front when they pass the maximum,
// and a new 1 joins at the back.
//
// A union reads at most twice as many values as the lower of the two highest ones, and it took as
// many increments to get that high. So as long as no set is copied, every operation takes amortized
// constant time. Copies that meet again are mostly still in one buffer, and join in constant time.
#include "automaton/counting_set.hpp"

#include <algorithm>
#include <utility>

namespace xfac::internal {

CountingSet::CountingSet(std::uint64_t low, std::uint64_t high)
    : births_(std::make_shared<std::vector<std::uint64_t>>()) {
  for (std::uint64_t value = high + 1; value-- > low;) {
    append(value);
  }
}

void CountingSet::increment(std::uint64_t max) {
  ++clock_;
  if (highest() > max) {
    ++begin_;
  }
  constexpr std::size_t kSlack = 64;
  if (begin_ > size() + kSlack) {
    take_own_buffer();  // Most of the buffer has left the queue.
  }
}

std::size_t CountingSet::unite(CountingSet other) {
  if (empty() || other.empty()) {
    *this = empty() ? other : *this;
    return 0;
  }
  if (overlaps_in_buffer(other)) {
    begin_ = std::min(begin_, other.begin_);
    end_ = std::max(end_, other.end_);
    return 0;
  }
  // A tie goes by address, so that all unions of two equal sets end up in the same buffer.
  if (highest() == other.highest() ? other.births_ < births_ : highest() < other.highest()) {
    std::swap(*this, other);
  }
  std::vector<std::uint64_t> merged;  // Lowest first.
  while (!other.empty()) {
    CountingSet& lower = !empty() && lowest() <= other.lowest() ? *this : other;
    if (merged.empty() || merged.back() != lower.lowest()) {
      merged.push_back(lower.lowest());
    }
    --lower.end_;
  }
  other = {};
  const auto* const buffer = births_.get();
  std::for_each(merged.rbegin(), merged.rend(), [this](std::uint64_t value) { append(value); });
  return births_.get() == buffer ? merged.size() : size();
}

void CountingSet::drop_dominated(const Counter& counter) {
  if (counter.max == kUnbounded) {
    end_ = std::min(end_, begin_ + 1);
  }
  while (size() > 1 && (*this)[1] >= counter.min) {
    ++begin_;
  }
}

bool CountingSet::overlaps_in_buffer(const CountingSet& other) const {
  return births_ == other.births_ && clock_ == other.clock_ && begin_ < other.end_ &&
         other.begin_ < end_;
}

// `value` is below all the others. A copy of this set may have appended it already.
void CountingSet::append(std::uint64_t value) {
  const std::uint64_t birth = clock_ - value;
  if (end_ < births_->size() && (*births_)[end_] != birth) {
    if (births_.use_count() > 1) {
      take_own_buffer();
    }
    births_->resize(end_);
  }
  if (end_ == births_->size()) {
    births_->push_back(birth);
  }
  ++end_;
}

void CountingSet::take_own_buffer() {
  births_ = std::make_shared<std::vector<std::uint64_t>>(births_->data() + begin_,
                                                         births_->data() + end_);
  begin_ = 0;
  end_ = births_->size();
}

}  // namespace xfac::internal
