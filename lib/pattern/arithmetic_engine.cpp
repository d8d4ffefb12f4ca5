// Kilpeläinen and Tuhkanen 2003, section 5. A run of n symbols holds at most floor(n / min) rounds
// of the innermost count. Those rounds are the symbols of the next level, and so on outwards. On
// the way back in, k rounds make every length from k * min to k * max, without gaps
// (proposition 5.3), so the longest match comes out with one division and one multiplication for
// each level.
#include "pattern/arithmetic_engine.hpp"

#include <algorithm>
#include <vector>

#include "expression/normal_form.hpp"

namespace xfac::internal {
namespace {

class ArithmeticEngine final : public MatchEngine {
 public:
  // Simplifying leaves a minimum of 0 only at the top (proposition 5.2).
  explicit ArithmeticEngine(const Term& term) {
    const Term simple = simplified(term);
    for_each_term(simple, [this](const Term& level) {
      levels_.push_back(
          {level.bounds.min.clamped(), level.bounds.max ? level.bounds.max->clamped() : INT64_MAX});
      symbols_ = level.symbols;
    });
    std::ranges::reverse(levels_);
    nullable_ = nullable(simple);
  }

  void load(Subject subject) override {
    subject_ = subject;
    run_begin_ = 1;
    run_end_ = 0;
  }

  std::optional<std::size_t> longest(std::size_t start) override {
    if (start < run_begin_ || start > run_end_) {
      const auto run = subject_.subspan(start);
      run_begin_ = start;
      run_end_ = start + static_cast<std::size_t>(
                             std::ranges::find_if_not(
                                 run, [this](Symbol s) { return symbols_.contains(s); }) -
                             run.begin());
    }
    for (auto room = static_cast<std::int64_t>(run_end_ - start); room >= 0;) {
      const std::int64_t length = longest_within(room);
      const std::size_t end = start + static_cast<std::size_t>(length);
      if ((length > 0 || nullable_) && may_end(subject_, end)) {
        return end;
      }
      room = must_end_last() ? -1 : length - 1;
    }
    return std::nullopt;
  }

 private:
  struct Level {
    std::int64_t min;
    std::int64_t max;
  };

  // The greatest length up to `room` that matches, or 0. More rounds of a level never make the
  // longest word shorter, so each level takes as many as fit at their shortest.
  std::int64_t longest_within(std::int64_t room) const {
    std::vector<std::int64_t> rooms;
    for (const Level& level : levels_) {
      rooms.push_back(room);
      room = level.min > 0 ? room / level.min : room;
    }
    std::int64_t count = std::min<std::int64_t>(room, 1);
    for (std::size_t i = levels_.size(); i-- > 0 && count > 0;) {
      count = levels_[i].max > rooms[i] / count ? rooms[i] : count * levels_[i].max;
    }
    return count;
  }

  std::vector<Level> levels_;  // Innermost first.
  SymbolSet symbols_;
  bool nullable_ = false;
  Subject subject_;
  std::size_t run_begin_ = 1;  // The last run of the symbol that was measured.
  std::size_t run_end_ = 0;
};

}  // namespace

bool is_nest_of_counts(const Term& term) {
  int counts = 0;
  bool single = true;
  for_each_term(term, [&](const Term& level) {
    counts += level.bounds.counts() ? 1 : 0;
    single = single &&
             (level.is_leaf() || (level.kind == TermKind::sequence && level.children.size() == 1));
  });
  return single && counts >= 2;
}

std::unique_ptr<MatchEngine> arithmetic_engine(const Term& term) {
  return std::make_unique<ArithmeticEngine>(term);
}

}  // namespace xfac::internal
