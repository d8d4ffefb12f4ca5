// All the values that one counter has in the readings of a word, with increment in constant time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "automaton/follow.hpp"

namespace xfac::internal {

/// A set of values of a counter. A copy takes constant time: copies share a buffer until they
/// differ at their low ends, so they must stay in one thread.
class CountingSet {
 public:
  /// The empty set.
  CountingSet() = default;
  /// The values from `low` to `high`, inclusive.
  CountingSet(std::uint64_t low, std::uint64_t high);

  /// Whether there is no value.
  bool empty() const { return begin_ == end_; }
  /// How many values there are.
  std::size_t size() const { return end_ - begin_; }
  /// The value at `index`, counted from the highest.
  std::uint64_t operator[](std::size_t index) const { return clock_ - (*births_)[begin_ + index]; }
  /// The highest value of a set that is not empty.
  std::uint64_t highest() const { return (*this)[0]; }
  /// The lowest value of a set that is not empty.
  std::uint64_t lowest() const { return (*this)[size() - 1]; }

  /// Adds one to every value, and drops the one that then exceeds `max`.
  void increment(std::uint64_t max);
  /// Adds the values of `other`. Of the two sets, it reads only the values that are not above the
  /// other one's highest, unless it has to copy a shared buffer. Returns how many it read.
  std::size_t unite(CountingSet other);
  /// Drops the values of `counter` that allow no continuation which another doesn't allow.
  void drop_dominated(const Counter& counter);

 private:
  bool overlaps_in_buffer(const CountingSet& other) const;
  void append(std::uint64_t value);
  void take_own_buffer();

  std::shared_ptr<std::vector<std::uint64_t>> births_;  // What the clock read when each was 0.
  std::size_t begin_ = 0;                               // This set's part of the buffer.
  std::size_t end_ = 0;
  std::uint64_t clock_ = 0;  // It may wrap, since only differences matter.
};

}  // namespace xfac::internal
