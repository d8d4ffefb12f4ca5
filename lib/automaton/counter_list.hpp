// An automaton's counters as the papers have them: one for each count and each member, with none of
// the sharing of slots. For showing an automaton, not for running it.
#pragma once

#include <map>
#include <string_view>
#include <vector>

#include "automaton/configurations.hpp"

namespace xfac::internal {

/// The counters of one automaton, numbered from 0 in preorder.
class CounterList {
 public:
  /// What one counter is for.
  struct Entry {
    NodeId node;     ///< What it counts.
    bool is_member;  ///< Whether it counts the node as a member of an unordered concatenation.
    Bounds bounds;   ///< Its minimum and maximum.
  };

  /// The lowest and the highest value of a counter.
  using Interval = std::pair<std::uint64_t, std::uint64_t>;

  /// `automaton` must outlive the list.
  explicit CounterList(const Automaton& automaton);

  /// The counters, by number.
  const std::vector<Entry>& entries() const { return entries_; }
  /// "inc", "res" or "one" for each counter that `update` touches.
  std::map<std::size_t, std::string_view> instructions(Update update) const;
  /// The values of all counters in `box`.
  std::vector<Interval> values(Box box) const;

 private:
  const Follow& follow_;
  std::vector<Entry> entries_;
  std::map<std::pair<NodeId, bool>, std::size_t> numbers_;
};

}  // namespace xfac::internal
