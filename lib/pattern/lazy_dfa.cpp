// The subset construction, done only for the sets that the input reaches, as in re2's DFA. A count
// makes a state for each of its values, so the cache is bounded; a match that leaves it goes on
// as an `AdaptiveRun`. Either way the time is linear in the text.
#include "pattern/lazy_dfa.hpp"

#include "base/text.hpp"

namespace xfac::internal {

LazyDfa::LazyDfa(const Automaton& automaton, const Limits& limits)
    : stepper_(automaton, limits),
      columns_(static_cast<std::uint32_t>(automaton.classes().size())),
      run_(automaton, limits) {
  for (Symbol byte = 0; byte < column_of_byte_.size(); ++byte) {
    column_of_byte_[byte] = byte < kAscii ? automaton.classes().of(byte) : columns_ + 1;
  }
  add_state({});
  start_ = add_state(stepper_.start());
  restart();
}

bool LazyDfa::matches(std::string_view text) {
  // Cached steps on ASCII, with nothing but `row` between one and the next.
  const Row* const table = table_.data();
  std::size_t row = start_;
  for (const char& c : text) {
    const Row* const column = table + column_of_byte_[static_cast<unsigned char>(c)];
    if (column[row] == kUncached) [[unlikely]] {
      current_ = static_cast<Row>(row);
      return matches_rest({&c, text.data() + text.size()});
    }
    row = column[row];
  }
  return table[row + columns_] != 0;
}

bool LazyDfa::matches_rest(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    if (!step(next_code_point(text, at))) {
      return false;
    }
  }
  return accepts();
}

bool LazyDfa::step_slowly(Symbol symbol) {
  constexpr std::size_t kMostBytes = 1U << 20U;
  if (current_ == kUncached) {
    current_ = run_.step(symbol) ? kUncached : kDead;
    return current_ != kDead;
  }
  const ClassId id = class_of(symbol);
  stepper_.step(*sets_[current_ / (columns_ + 2)], id, next_);
  const auto known = rows_.find(next_);
  if (known == rows_.end() && bytes_ > kMostBytes) {
    run_.resume(next_);
    current_ = kUncached;
    return true;
  }
  const Row row = known != rows_.end() ? known->second : add_state(next_);
  table_[current_ + id] = row;
  current_ = row;
  return row != kDead;
}

LazyDfa::Row LazyDfa::add_state(const Configurations& set) {
  constexpr std::size_t kBytesInEntry = 96;
  const auto row = static_cast<Row>(table_.size());
  table_.resize(table_.size() + columns_, kUncached);
  table_.push_back(stepper_.accepts(set) ? 1 : 0);
  table_.push_back(kUncached);
  sets_.push_back(&rows_.emplace(set, row).first->first);
  bytes_ += kBytesInEntry + columns_ * sizeof(Row) + set.size() * sizeof(set[0]);
  return row;
}

}  // namespace xfac::internal
