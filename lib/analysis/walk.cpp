// If one round of a repeated word leaves the automaton in the state it was in, and has changed
// counters only by adding to them, the next round does the same, until some counter reaches a
// bound and a guard turns. So all the rounds before that are taken in one step.
#include "analysis/walk.hpp"

#include <algorithm>

namespace xfac::internal {

WordRunner::Outcome WordRunner::run(const Word& word) {
  run_.start(automaton_, limits_);
  reset_at_.resize(automaton_.width());
  counts_for_.resize(automaton_.width());
  rejected_symbol_.reset();
  undecided_ = false;
  const bool accepted = feed(word) && run_.accepts();
  return undecided_ ? Outcome::undecided : accepted ? Outcome::accepted : Outcome::rejected;
}

RunFault WordRunner::fault() const {
  if (rejected_symbol_) {
    return fault_at(run_, *rejected_symbol_);
  }
  const std::vector<RunFault> missing = faults_at_end(run_);
  return missing.empty() ? RunFault() : missing.front();
}

bool WordRunner::feed(const Word& word) {
  for (BigInt left = word.bounds.min; left > 1;) {
    const Configurations before = run_.configurations();
    const std::uint64_t since = clock_;
    if (!feed_round(word)) {
      return false;
    }
    left = left - 1;
    left = left - skip_rounds(before, since, left - 1);
  }
  return feed_round(word);
}

bool WordRunner::feed_round(const Word& word) {
  return word.is_leaf()
             ? feed_symbol(word.symbols.front())
             : std::ranges::all_of(word.children, [this](const Word& part) { return feed(part); });
}

bool WordRunner::feed_symbol(Symbol symbol) {
  constexpr std::uint64_t kCostOfSpreadStep = 8;
  clock_ += run_.has_several_configurations() ? kCostOfSpreadStep : 1;
  undecided_ = undecided_ || is_over_budget();
  if (undecided_) {
    return false;
  }
  const bool was_spread = run_.has_several_configurations();
  if (!was_spread) {
    note_instructions(symbol);
  }
  if (!run_.step(symbol) && !skipped_.contains(symbol)) {
    rejected_symbol_ = symbol;
    return false;
  }
  spread_at_ = was_spread || run_.has_several_configurations() ? clock_ : spread_at_;
  return true;
}

void WordRunner::note_instructions(Symbol symbol) {
  const Moves moves = automaton_.moves(run_.state(), automaton_.classes().of(symbol), scratch_);
  int enabled = 0;
  for (const Transition& transition : moves.transitions) {
    if (!satisfies(run_.counters().data(), moves.update(transition))) {
      continue;
    }
    spread_at_ = ++enabled > 1 ? clock_ : spread_at_;
    for (const Instruction& instruction : moves.update(transition)) {
      counts_for_[instruction.slot()] = instruction.node();
      if (instruction.action() != Action::inc) {
        reset_at_[instruction.slot()] = clock_;
      }
    }
  }
}

// Takes up to `left` further rounds like the one since `before`, and says how many.
BigInt WordRunner::skip_rounds(const Configurations& before, std::uint64_t since, BigInt left) {
  if (run_.configurations() == before) {
    return left;
  }
  if (spread_at_ > since || before[0] != run_.state()) {
    return 0;
  }
  const auto now = run_.counters();
  std::vector<std::size_t> growing;
  for (std::size_t slot = 0; slot < now.size(); ++slot) {
    const std::uint64_t then = before[1 + slot];
    if (now[slot] == then) {
      continue;
    }
    const Counter& counter = automaton_.follow().counter(counts_for_[slot]);
    const std::uint64_t bound = then < counter.min ? counter.min : counter.max;
    if (reset_at_[slot] > since || now[slot] >= bound) {
      return 0;
    }
    if (bound != kUnbounded) {
      const BigInt room = static_cast<std::int64_t>((bound - 1 - now[slot]) / (now[slot] - then));
      undecided_ = undecided_ || (bound == kLargestBound && room < left);
      left = std::min(left, room);
      growing.push_back(slot);
    }
  }
  for (const std::size_t slot : growing) {
    now[slot] += (now[slot] - before[1 + slot]) * static_cast<std::uint64_t>(left.clamped());
  }
  return left;
}

}  // namespace xfac::internal
