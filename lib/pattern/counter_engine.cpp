// A search tries one start after another (Hovland 2009, section 3.5), which nearly always fails at
// once. Where it doesn't, as for `a*b` in a long run of `a`, that is quadratic. Then one pass of
// the reversed expression from the end marks all the places where a match does begin.
#include "pattern/counter_engine.hpp"

#include <algorithm>

#include "base/failure.hpp"

namespace xfac::internal {

void CounterEngine::load(Subject subject) {
  subject_ = subject;
  wasted_ = 0;
  starts_.clear();
}

std::optional<std::size_t> CounterEngine::longest(std::size_t start) {
  constexpr std::size_t kPassesWasted = 64;
  if (starts_.empty() && wasted_ > kPassesWasted * subject_.size()) {
    find_starts();
  }
  if (!starts_.empty() && !starts_[start]) {
    return std::nullopt;
  }
  std::optional<std::size_t> last;
  const std::size_t read =
      for_each_end(start, [&](std::size_t end) { last = may_end(subject_, end) ? end : last; });
  wasted_ += last ? 0 : read - start;
  return last;
}

void CounterEngine::find_starts() {
  if (!backwards_) {
    Term reversed = Term::around(TermKind::sequence, term_);
    if (!must_end_last()) {
      reversed.children.push_back(Term::leaf({0, kLastSymbol}, Bounds::star()));
    }
    for_each_term(reversed, [](Term& part) { std::ranges::reverse(part.children); });
    backwards_ = std::make_unique<CounterEngine>(std::move(reversed), limits_);
  }
  const std::vector<Symbol> reversed(subject_.rbegin(), subject_.rend());
  starts_.assign(subject_.size() + 1, false);
  try {
    backwards_->load(reversed);
    backwards_->for_each_end(
        0, [this](std::size_t length) { starts_[subject_.size() - length] = true; });
  } catch (const Failure&) {
    starts_.assign(starts_.size(), true);  // Too many counter vectors: every start has to be tried.
  }
}

}  // namespace xfac::internal
