#include "pattern/synchronized_parts.hpp"

#include <map>

#include "pattern/counter_engine.hpp"

namespace xfac::internal::synchronized {
namespace {

// Adds to `ends` those of the matches of `part` from each of `starts`.
void add_ends(Part& part, const EndSet& starts, EndSet& ends) {
  starts.for_each([&](std::size_t at) { ends.unite(part.ends(at), [](std::size_t) {}); });
}

class CounterPart final : public Part {
 public:
  CounterPart(Context& context, Term term)
      : Part(context), engine_(std::move(term), context.limits) {}

  void load() override {
    Part::load();
    engine_.load(context().subject);
  }

 private:
  void find_ends(std::size_t start, EndSet& found) override {
    const std::size_t read_to =
        engine_.for_each_end(start, [&](std::size_t end) { found.insert(end); });
    context().budget.spend_on_symbols(read_to - start);
  }

  CounterEngine engine_;
};

class IntersectionPart final : public Part {
 public:
  IntersectionPart(Context& context, std::vector<Part*> operands)
      : Part(context), operands_(std::move(operands)) {}

 private:
  void find_ends(std::size_t start, EndSet& found) override {
    found = operands_.front()->ends(start);
    for (std::size_t i = 1; i < operands_.size() && !found.empty(); ++i) {
      found.intersect(operands_[i]->ends(start));
    }
  }

  std::vector<Part*> operands_;
};

class ComplementPart final : public Part {
 public:
  ComplementPart(Context& context, Part& operand) : Part(context), operand_(operand) {}

 private:
  void find_ends(std::size_t start, EndSet& found) override {
    found = operand_.ends(start);
    found.complement(start, context().subject.size());
  }

  Part& operand_;
};

// For each set of members, finds where they end in any order. That is exponential in the members,
// as it must be: the problem is NP-hard (Hovland 2012, section 3).
class UnorderedPart final : public Part {
 public:
  UnorderedPart(Context& context, std::vector<Part*> members)
      : Part(context), members_(std::move(members)) {
    for (Part* member : members_) {
      member->remember_ends();
    }
  }

 private:
  using EndsByMembers = std::map<std::vector<bool>, EndSet>;

  void find_ends(std::size_t start, EndSet& found) override {
    EndsByMembers reached{{std::vector<bool>(members_.size()), found}};
    reached.begin()->second.insert(start);
    for (std::size_t taken = 0; taken < members_.size(); ++taken) {
      reached = with_one_more(reached, start);
    }
    if (!reached.empty()) {
      found = std::move(reached.begin()->second);
    }
  }

  EndsByMembers with_one_more(const EndsByMembers& reached, std::size_t start) {
    EndsByMembers next;
    for (const auto& [used, positions] : reached) {
      for (std::size_t member = 0; member < used.size(); ++member) {
        if (!used[member]) {
          std::vector<bool> more = used;
          more[member] = true;
          const auto [entry, is_new] = next.try_emplace(std::move(more));
          if (is_new) {
            entry->second.reset(start);
          }
          add_ends(*members_[member], positions, entry->second);
          if (entry->second.empty()) {
            next.erase(entry);
          }
        }
      }
      enforce(context().limits, &Limits::counter_vectors, next.size());
    }
    return next;
  }

  std::vector<Part*> members_;
};

// Breadth first, so that each position is reached in the fewest rounds and is left only once.
class AtMostPart final : public Part {
 public:
  AtMostPart(Context& context, Part& round, std::uint64_t most)
      : Part(context), round_(round), most_(most) {}

 private:
  void find_ends(std::size_t start, EndSet& found) override {
    found.insert(start);
    std::vector<std::size_t> latest{start};
    std::vector<std::size_t> next;
    for (std::uint64_t rounds = 0; rounds < most_ && !latest.empty(); ++rounds) {
      for (const std::size_t at : latest) {
        found.unite(round_.ends(at), [&](std::size_t end) { next.push_back(end); });
      }
      latest.swap(next);
      next.clear();
    }
  }

  Part& round_;
  std::uint64_t most_;
};

class ExactlyPart final : public Part {
 public:
  ExactlyPart(Context& context, Part& round, std::uint64_t count, Part& by_powers)
      : Part(context), round_(round), count_(count), by_powers_(by_powers) {}

  void load() override {
    Part::load();
    was_asked_ = false;
  }

 private:
  // Each round moves on or stays, so nothing changes after as many as there are positions.
  void find_ends(std::size_t start, EndSet& found) override {
    if (std::exchange(was_asked_, true)) {
      found = by_powers_.ends(start);
      return;
    }
    found.insert(start);
    EndSet before;
    for (std::uint64_t rounds = 0; rounds < count_ && found != before; ++rounds) {
      context().budget.spend_on_set(found.blocks());
      std::swap(before, found);
      found.reset(start);
      add_ends(round_, before, found);
    }
  }

  Part& round_;
  std::uint64_t count_;
  Part& by_powers_;
  bool was_asked_ = false;
};

class PowerPart final : public Part {
 public:
  PowerPart(Context& context, Part& exact, Part& lower, std::uint64_t lower_rounds)
      : Part(context), exact_(exact), lower_(lower), lower_rounds_(lower_rounds) {}

 private:
  // Of more rounds than symbols, one is empty, and that one can be repeated at will.
  void find_ends(std::size_t start, EndSet& found) override {
    found = (lower_rounds_ > context().subject.size() ? lower_ : exact_).ends(start);
  }

  Part& exact_;
  Part& lower_;
  std::uint64_t lower_rounds_;
};

}  // namespace

const EndSet& Part::ends(std::size_t start) {
  const EndSet* result = &latest_;
  if (const auto known = known_.find(start); known != known_.end()) {
    result = &known->second;
  } else {
    latest_.reset(start);
    find_ends(start, latest_);
    if (remembers_) {
      context_.stored_blocks += latest_.blocks();
      context_.budget.check_room(++context_.stored_sets, context_.stored_blocks);
      result = &known_.emplace(start, latest_).first->second;
    }
  }
  context_.budget.spend_on_set(result->blocks());  // For the one operation that the caller does.
  return *result;
}

std::unique_ptr<Part> counter_part(Context& context, Term term) {
  return std::make_unique<CounterPart>(context, std::move(term));
}

std::unique_ptr<Part> intersection_part(Context& context, std::vector<Part*> operands) {
  return std::make_unique<IntersectionPart>(context, std::move(operands));
}

std::unique_ptr<Part> complement_part(Context& context, Part& operand) {
  return std::make_unique<ComplementPart>(context, operand);
}

std::unique_ptr<Part> unordered_part(Context& context, std::vector<Part*> members) {
  return std::make_unique<UnorderedPart>(context, std::move(members));
}

std::unique_ptr<Part> at_most_part(Context& context, Part& round, std::uint64_t most) {
  return std::make_unique<AtMostPart>(context, round, most);
}

std::unique_ptr<Part> exactly_part(Context& context, Part& round, std::uint64_t count,
                                   Part& by_powers) {
  return std::make_unique<ExactlyPart>(context, round, count, by_powers);
}

std::unique_ptr<Part> power_part(Context& context, Part& exact, Part& lower,
                                 std::uint64_t lower_rounds) {
  return std::make_unique<PowerPart>(context, exact, lower, lower_rounds);
}

Graph::StateId Graph::add_fork(std::vector<StateId> next) {
  states_.emplace_back().next = std::move(next);
  return static_cast<StateId>(states_.size() - 1);
}

Graph::StateId Graph::add_atom(const Term& atom, StateId next) {
  const StateId state = add_fork({next});
  states_[state].kind = atom.kind;
  states_[state].symbols = atom.symbols;
  return state;
}

Graph::StateId Graph::add_part(Part& part, StateId next) {
  const StateId state = add_fork({next});
  states_[state].part = &part;
  return state;
}

void Graph::clear_marks(std::size_t start) {
  context().budget.spend_on_symbols(states_.size());
  for (GraphState& state : states_) {
    state.visited.reset(start);
  }
}

void Graph::find_ends(std::size_t start, EndSet& found) {
  clear_marks(start);
  search(start, [&](std::size_t end) { found.insert(end); });
}

void Graph::search(std::size_t start, const std::function<void(std::size_t)>& on_end) {
  constexpr std::uint64_t kSymbolsInVisit = 4;  // A visit is so much slower than a table's step.
  pending_.clear();
  reach(initial_, start);
  while (!pending_.empty()) {
    const auto [state, at] = pending_.back();
    pending_.pop_back();
    context().budget.spend_on_symbols(kSymbolsInVisit);
    if (state == kFinal) {
      on_end(at);
    } else {
      follow(states_[state], at);
    }
  }
}

void Graph::follow(const GraphState& state, std::size_t at) {
  const Subject subject = context().subject;
  for (const StateId next : state.next) {
    if (state.part != nullptr) {
      states_[next].visited.unite(state.part->ends(at),
                                  [&](std::size_t end) { pending_.emplace_back(next, end); });
    } else if (state.kind == TermKind::symbols) {
      if (at < subject.size() && state.symbols.contains(subject[at])) {
        reach(next, at + 1);
      }
    } else if (state.kind == TermKind::choice ||
               at == (state.kind == TermKind::line_start ? 0 : subject.size())) {
      reach(next, at);
    }
  }
}

void Graph::reach(StateId state, std::size_t at) {
  if (states_[state].visited.insert(at)) {
    pending_.emplace_back(state, at);
  }
}

}  // namespace xfac::internal::synchronized
