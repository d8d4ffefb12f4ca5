// Kupferman and Zuhovitzky 2002. An intersection is a state at which the automaton splits into
// copies that must all reach its synchronizing state at the same place, and a complement is one
// whose copy must fail to. For each such state and each start, Find_Sync gives the set of places
// where synchronizing succeeds. The automaton around it then treats that set as one long edge.
//
// Here those sets are worked out only when asked for, and a part without these operators runs as a
// counter automaton. So `r && !(s)` on a whole subject is two linear passes, whatever the counts.
// In general there are O(m n^2) steps, of which following a long edge is a union of n-bit sets.
#include "pattern/synchronized_engine.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <unordered_map>
#include <vector>

#include "pattern/counter_engine.hpp"
#include "pattern/positions.hpp"

namespace xfac::internal {
namespace {

// A part of the expression whose ends are remembered for each start.
struct Part {
  TermKind kind = TermKind::sequence;
  Bounds bounds;                         // If not once, `operands` has one round.
  std::unique_ptr<CounterEngine> plain;  // If it has no special operator.
  std::vector<Part*> operands;
  std::unordered_map<std::size_t, Positions> ends;
};

class SynchronizedEngine final : public MatchEngine {
 public:
  SynchronizedEngine(const Term& term, const Limits& limits)
      : limits_(limits), effort_(limits), root_(&part_for(term)) {}

  void load(Subject subject) override {
    subject_ = subject;
    effort_.reset(subject.size());
    remembered_ = 0;
    for (Part& part : parts_) {
      part.ends.clear();
      if (part.plain) {
        part.plain->load(subject);
      }
    }
  }

  std::optional<std::size_t> longest(std::size_t start) override {
    return last_position(find_ends(*root_, start));
  }

 private:
  Part& part_for(const Term& term) { return part_for(term, term.bounds); }

  Part& part_for(const Term& term, const Bounds& bounds) {
    Part& part = parts_.emplace_back();
    part.kind = term.kind;
    if (is_plain(term)) {
      part.plain = std::make_unique<CounterEngine>(term, limits_);
    } else if (!bounds.once()) {
      part.bounds = bounds;
      part.operands.push_back(&part_for(term, {}));
    } else {
      for (const Term& child : term.children) {
        part.operands.push_back(&part_for(child));
      }
    }
    return part;
  }

  Positions none() {
    effort_.spend();
    return Positions(subject_.size() + 1);
  }

  const Positions& ends(Part& part, std::size_t start) {
    const auto known = part.ends.find(start);
    if (known != part.ends.end()) {
      return known->second;
    }
    effort_.hold(++remembered_);
    Positions found = find_ends(part, start);
    return part.ends.emplace(start, std::move(found)).first->second;
  }

  // Follows the long edges of `part` from all of `starts`.
  Positions image(Part& part, const Positions& starts) {
    Positions result = none();
    for_each_position(starts, [&](std::size_t start) {
      effort_.spend();
      result |= ends(part, start);
    });
    return result;
  }

  Positions find_ends(Part& part, std::size_t start) {
    Positions result = none();
    if (part.plain) {
      effort_.spend_on_symbols(
          part.plain->for_each_end(start, [&](std::size_t end) { result.set(end); }) - start);
      return result;
    }
    result.set(start);
    if (!part.bounds.once()) {
      return repeat(*part.operands.front(), part.bounds, std::move(result));
    }
    switch (part.kind) {
      case TermKind::sequence:
        for (Part* operand : part.operands) {
          result = image(*operand, result);
        }
        return result;
      case TermKind::unordered:
        return in_any_order(part, result);
      case TermKind::line_start:
      case TermKind::line_end:
        return result.set(start,
                          start == (part.kind == TermKind::line_start ? 0 : subject_.size()));
      default:
        return synchronize(part, start);
    }
  }

  // All copies start together.
  Positions synchronize(Part& part, std::size_t start) {
    Positions result = find_ends(*part.operands.front(), start);
    for (Part* operand : std::span(part.operands).subspan(1)) {
      result = part.kind == TermKind::choice ? result | find_ends(*operand, start)
                                             : result & find_ends(*operand, start);
    }
    return part.kind == TermKind::complement ? result.flip(start, result.size() - start) : result;
  }

  Positions repeat(Part& round, const Bounds& bounds, Positions reached) {
    // Each round moves on or stays, so the set is the same after every round beyond the length.
    const std::int64_t enough = std::ssize(subject_) + 1;
    for (std::int64_t left = std::min(bounds.min.clamped(), enough); left > 0; --left) {
      Positions next = image(round, reached);
      left = next == reached ? 0 : left;
      reached = std::move(next);
    }
    Positions fresh = reached;
    for (std::int64_t left = bounds.max ? (*bounds.max - bounds.min).clamped() : enough;
         left > 0 && fresh.any(); --left) {
      fresh = image(round, fresh) - reached;
      reached |= fresh;
    }
    return reached;
  }

  Positions in_any_order(Part& part, const Positions& start) {
    std::map<std::vector<bool>, Positions> by_used{
        {std::vector<bool>(part.operands.size()), start}};
    for (std::size_t taken = 0; taken < part.operands.size(); ++taken) {
      by_used = with_one_more(part, by_used);
    }
    return by_used.empty() ? none() : by_used.begin()->second;
  }

  std::map<std::vector<bool>, Positions> with_one_more(
      Part& part, const std::map<std::vector<bool>, Positions>& by_used) {
    std::map<std::vector<bool>, Positions> next;
    for (const auto& [used, reached] : by_used) {
      for (std::size_t member = 0; member < used.size(); ++member) {
        const Positions further =
            used[member] ? Positions() : image(*part.operands[member], reached);
        if (further.any()) {
          std::vector<bool> more = used;
          more[member] = true;
          next.try_emplace(more, further).first->second |= further;
        }
      }
      enforce(limits_, &Limits::counter_vectors, next.size());
    }
    return next;
  }

  const Limits& limits_;
  Effort effort_;
  std::deque<Part> parts_;
  Part* root_;
  Subject subject_;
  std::uint64_t remembered_ = 0;
};

}  // namespace

std::unique_ptr<MatchEngine> synchronized_engine(const Term& term, const Limits& limits) {
  return std::make_unique<SynchronizedEngine>(term, limits);
}

}  // namespace xfac::internal
