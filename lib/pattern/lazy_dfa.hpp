// Matches text against a counter automaton at one table step for a character.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "automaton/adaptive_run.hpp"

namespace xfac::internal {

/// A cache of the sets of configurations met so far, and the steps between them. It changes as it
/// matches, so each thread needs its own.
class LazyDfa {
 public:
  /// Both must outlive this.
  LazyDfa(const Automaton& automaton, const Limits& limits);

  /// Whether all of the UTF-8 `text` is a word. Throws `Failure` at the limit on counter vectors.
  bool matches(std::string_view text);

  /// Goes back to the start of a word.
  void restart() { current_ = start_; }
  /// Takes one symbol. False if no word begins with the symbols so far.
  bool step(Symbol symbol) {
    if (current_ != kUncached) [[likely]] {
      const Row next = table_[current_ + class_of(symbol)];
      if (next < kUncached) [[likely]] {
        current_ = next;
        return next != kDead;
      }
    }
    return step_slowly(symbol);
  }
  /// Whether the symbols since `restart` are a word.
  bool accepts() const {
    return current_ == kUncached ? run_.accepts() : table_[current_ + columns_] != 0;
  }

 private:
  // The offset of a state's row: a column for each class, then whether it accepts, then one that is
  // never cached, for the bytes outside ASCII.
  using Row = std::uint32_t;

  static constexpr Symbol kAscii = 128;
  static constexpr Row kDead = 0;
  static constexpr Row kUncached = UINT32_MAX;

  ClassId class_of(Symbol symbol) const {
    return symbol < kAscii ? column_of_byte_[symbol] : stepper_.automaton().classes().of(symbol);
  }
  [[gnu::noinline]] bool matches_rest(std::string_view text);
  bool step_slowly(Symbol symbol);
  Row add_state(const Configurations& set);

  Stepper stepper_;
  std::array<ClassId, 256> column_of_byte_{};
  std::uint32_t columns_;
  std::vector<Row> table_;
  std::unordered_map<Configurations, Row, ConfigurationsHash> rows_;
  std::vector<const Configurations*> sets_;
  std::size_t bytes_ = 0;
  Row start_ = kDead;
  Row current_ = kDead;
  Configurations next_;
  AdaptiveRun run_;  // Takes over where the cache is full.
};

}  // namespace xfac::internal
