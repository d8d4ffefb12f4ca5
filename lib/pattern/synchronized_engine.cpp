// The algorithm of Kupferman and Zuhovitzky 2002, section 4. The expression becomes Thompson's
// automaton, in which `&&` and `!(...)` are *special* states. For a special state and a position,
// a search of the operands finds the set of positions at which the operator's match can end. The
// automaton around it follows that set as one transition. A search visits each pair of a state and
// a position once, and there is a search for each start: O(m n^2) visits in all.
//
// The paper counts a visit as one step, but a visit to a special state goes through a set of up to
// n ends. The outermost search is the only one of its kind, and can afford that. The n searches
// inside another special operator can't: in `(!(a) !(b)) && c` they compute the product of two
// n-by-n Boolean matrices. Here the sets are bits, so such a product takes n^3 / 64 operations.
//
// This differs from the paper in three ways:
//  - A set is computed only when a search asks for it, and is stored only if another search may ask
//    again. So `r && !(s)` on a whole subject is two passes.
//  - An operand or a count without special operators runs as a counter automaton.
//  - A count around a special operator is not unrolled. `r{1000}` is ten times `r{100}`, which is a
//    special state of its own, so each digit of a bound adds at most twenty states.
#include "pattern/synchronized_engine.hpp"

#include <vector>

#include "pattern/synchronized_parts.hpp"

namespace xfac::internal {
namespace synchronized {
namespace {

// Whether a graph is searched afresh for each start, and so asks its parts the same things again.
enum class Searches : bool { once, many };

// Turns a term into parts, and owns them.
class Parts {
 public:
  explicit Parts(Context& context) : context_(context) {}

  // The outermost graph, whose one search is the paper's Find_Path.
  Graph& outermost(const Term& term) { return graph_for(term, term.bounds, Searches::once); }

  void load() {
    for (const auto& part : parts_) {
      part->load();
    }
  }

 private:
  using StateId = Graph::StateId;

  struct Builder {
    Graph& graph;
    Searches searches;

    StateId add_part(Part& part, StateId next) const {
      if (searches == Searches::many) {
        part.remember_ends();
      }
      return graph.add_part(part, next);
    }
  };

  static constexpr std::uint64_t kRadix = 10;

  Part& own(std::unique_ptr<Part> part) { return *parts_.emplace_back(std::move(part)); }

  Graph& new_graph() { return static_cast<Graph&>(own(std::make_unique<Graph>(context_))); }

  Graph& graph_for(const Term& term, const Bounds& bounds, Searches searches) {
    Graph& graph = new_graph();
    graph.start_at(add_term({graph, searches}, term, bounds, Graph::kFinal));
    return graph;
  }

  // The part for `term`, with `bounds` in place of its own.
  Part& part_for(const Term& term, const Bounds& bounds) {
    if (has_counter_automaton(term)) {
      Term copy = term;
      copy.bounds = bounds;
      return own(counter_part(context_, std::move(copy)));
    }
    if (!bounds.once() || !is_special(term.kind)) {
      return graph_for(term, bounds, Searches::many);
    }
    std::vector<Part*> operands;
    operands.reserve(term.children.size());
    for (const Term& child : term.children) {
      operands.push_back(&part_for(child, child.bounds));
    }
    if (term.kind == TermKind::complement) {
      return own(complement_part(context_, *operands.front()));
    }
    return own(term.kind == TermKind::intersection ? intersection_part(context_, operands)
                                                   : unordered_part(context_, operands));
  }

  // Whether Thompson's construction has no place for the operator.
  static bool is_special(TermKind kind) {
    return kind == TermKind::intersection || kind == TermKind::complement ||
           kind == TermKind::unordered || kind == TermKind::interleave;
  }

  // Each of these adds states that lead on to `next`, and returns the first.
  StateId add_term(const Builder& builder, const Term& term, const Bounds& bounds, StateId next) {
    if (bounds.max == 0) {
      return next;
    }
    if (bounds.counts()) {
      return has_counter_automaton(term) ? builder.add_part(part_for(term, bounds), next)
                                         : add_count(builder, part_for(term, {}), bounds, next);
    }
    const StateId after = bounds.repeats() ? builder.graph.add_fork({next}) : next;
    const StateId first = add_round(builder, term, after);
    if (bounds.repeats()) {
      builder.graph.link(after, first);
    }
    return bounds.min == 0 ? builder.graph.add_fork({first, next}) : first;
  }

  StateId add_round(const Builder& builder, const Term& term, StateId next) {
    if (is_special(term.kind)) {
      return builder.add_part(part_for(term, {}), next);
    }
    if (term.kind == TermKind::sequence) {
      for (auto child = term.children.rbegin(); child != term.children.rend(); ++child) {
        next = add_term(builder, *child, child->bounds, next);
      }
      return next;
    }
    if (term.kind == TermKind::choice) {
      const StateId fork = builder.graph.add_fork({});
      for (const Term& child : term.children) {
        builder.graph.link(fork, add_term(builder, child, child.bounds, next));
      }
      return fork;
    }
    return builder.graph.add_atom(term, next);
  }

  StateId add_count(const Builder& builder, Part& round, const Bounds& bounds, StateId next) {
    round.remember_ends();
    next = add_optional_rounds(builder, round, bounds, next);
    const auto count = static_cast<std::uint64_t>(bounds.min.clamped());
    if (count < kRadix) {
      return add_copies(builder.graph, round, count, next);
    }
    Part& exactly = own(exactly_part(context_, round, count, by_powers(round, count)));
    return builder.add_part(exactly, next);
  }

  // For each digit of `count`, so many copies of that power of `round`.
  Graph& by_powers(Part& round, std::uint64_t count) {
    Graph& graph = new_graph();
    StateId first = Graph::kFinal;
    Part* power = &round;
    for (std::uint64_t rounds = 1; count > 0; count /= kRadix, rounds *= kRadix) {
      first = add_copies(graph, *power, count % kRadix, first);
      if (count >= kRadix) {
        power = &next_power(*power, rounds);
      }
    }
    graph.start_at(first);
    return graph;
  }

  StateId add_optional_rounds(const Builder& builder, Part& round, const Bounds& bounds,
                              StateId next) {
    Graph& graph = builder.graph;
    if (!bounds.max) {
      const StateId loop = graph.add_fork({next});
      graph.link(loop, graph.add_part(round, loop));
      return loop;
    }
    const auto most = static_cast<std::uint64_t>((*bounds.max - bounds.min).clamped());
    if (most >= kRadix) {
      return builder.add_part(own(at_most_part(context_, round, most)), next);
    }
    StateId first = next;
    for (std::uint64_t i = 0; i < most; ++i) {
      first = graph.add_fork({graph.add_part(round, first), next});
    }
    return first;
  }

  static StateId add_copies(Graph& graph, Part& part, std::uint64_t count, StateId next) {
    for (std::uint64_t i = 0; i < count; ++i) {
      next = graph.add_part(part, next);
    }
    return next;
  }

  // Ten times `lower`, which is `rounds` rounds.
  Part& next_power(Part& lower, std::uint64_t rounds) {
    Graph& copies = new_graph();
    copies.start_at(add_copies(copies, lower, kRadix, Graph::kFinal));
    Part& power = own(power_part(context_, copies, lower, rounds));
    power.remember_ends();
    return power;
  }

  Context& context_;
  std::vector<std::unique_ptr<Part>> parts_;
};

class Engine final : public MatchEngine {
 public:
  Engine(const Term& term, const Limits& limits)
      : context_(limits), parts_(context_), graph_(parts_.outermost(term)) {}

  void load(Subject subject) override {
    context_.subject = subject;
    context_.budget.reset();
    context_.stored_sets = 0;
    context_.stored_blocks = 0;
    parts_.load();
    failed_at_.reset();
  }

  // What a failed search has visited leads to no match from any start, so its marks stay. Finding
  // the first match in a line then costs no more than one search.
  std::optional<std::size_t> longest(std::size_t start) override {
    if (!failed_at_ || start < *failed_at_) {
      graph_.clear_marks(start);
    }
    failed_at_.reset();
    std::optional<std::size_t> last;
    graph_.search(start, [&](std::size_t end) {
      if (end >= last.value_or(0) && may_end(context_.subject, end)) {
        last = end;
      }
    });
    if (!last) {
      failed_at_ = start;
    }
    return last;
  }

 private:
  Context context_;
  Parts parts_;
  Graph& graph_;
  std::optional<std::size_t> failed_at_;  // The start of the last search, if that found nothing.
};

}  // namespace
}  // namespace synchronized

std::unique_ptr<MatchEngine> synchronized_engine(const Term& term, const Limits& limits) {
  return std::make_unique<synchronized::Engine>(term, limits);
}

}  // namespace xfac::internal
