// The deterministic memory automata of Freydenberger and Schmid 2017 (theorem 5), with counters.
// From any state, at most one path through the brackets of bindings leads to the next symbol or to
// a reference. A memory is two indices into the subject, and a reference either consumes as much as
// it compares or ends the run, so nothing is ever read twice.
#include "pattern/memory_engine.hpp"

#include <algorithm>
#include <unordered_set>

#include "automaton/configurations.hpp"
#include "pattern/ref_language.hpp"

namespace xfac::internal {
namespace {

class MemoryEngine final : public MatchEngine {
 public:
  MemoryEngine(const Term& term, const Scanner& source, const Limits& limits)
      : language_(term, source, limits),
        automaton_(language_.automaton()),
        stepper_(automaton_, limits),
        limits_(limits) {}

  void load(Subject subject) override { subject_ = subject; }

  std::optional<std::size_t> longest(std::size_t start) override {
    memories_.assign(language_.variables(), {});
    current_ = stepper_.start();
    at_ = start;
    idle_.clear();
    std::optional<std::size_t> last;
    do {
      last = may_end(subject_, at_) && leads_to_end(current_) ? at_ : last;
    } while (advance());
    return last;
  }

 private:
  struct Memory {
    std::size_t opened_at = 0;
    Subject content;
  };

  const std::vector<State>& marks_after(const Configurations& set) const {
    return language_.marks_after(stepper_.box(set, 0).state());
  }

  Configurations stepped(const Configurations& set, Symbol symbol) {
    Configurations next;
    stepper_.step(set, automaton_.classes().of(symbol), next);
    return next;
  }

  Configurations through(const Configurations& set, State leaf) {
    return stepped(set, automaton_.tree()[leaf].symbols.front());
  }

  bool leads_to_end(const Configurations& set) {
    const NestingGuard guard(depth_, limits_);
    return stepper_.accepts(set) || std::ranges::any_of(marks_after(set), [&](State leaf) {
             const Configurations next = language_.mark(leaf)->kind == Mark::Kind::recall
                                             ? Configurations()
                                             : through(set, leaf);
             return !next.empty() && leads_to_end(next);
           });
  }

  // Finds the way from `set` to the next symbol or a reference. Its marks go to `path_`, last
  // first.
  bool find_path(const Configurations& set) {
    const NestingGuard guard(depth_, limits_);
    if (at_ < subject_.size()) {
      stepper_.step(set, automaton_.classes().of(subject_[at_]), next_);
      if (!next_.empty()) {
        return true;
      }
    }
    return std::ranges::any_of(marks_after(set), [&](State leaf) {
      const Configurations next = through(set, leaf);
      const Mark* mark = language_.mark(leaf);
      if (next.empty() || (mark->kind != Mark::Kind::recall && !find_path(next))) {
        return false;
      }
      next_ = mark->kind == Mark::Kind::recall ? next : next_;
      path_.push_back(mark);
      return true;
    });
  }

  bool advance() {
    path_.clear();
    if (!find_path(current_)) {
      return false;
    }
    current_.swap(next_);
    std::for_each(path_.rbegin(), path_.rend(), [this](const Mark* mark) { carry_out(*mark); });
    const bool recalls = !path_.empty() && path_.front()->kind == Mark::Kind::recall;
    const Subject wanted =
        recalls ? memories_[path_.front()->variable].content : subject_.subspan(at_, 1);
    if (wanted.empty()) {
      // Recalling nothing may go round for ever. It does if it comes back to the same
      // configuration.
      enforce(limits_, &Limits::search_steps, idle_.size());
      return idle_.insert(current_).second;
    }
    if (wanted.size() > subject_.size() - at_ ||
        !std::ranges::equal(wanted, subject_.subspan(at_, wanted.size()))) {
      return false;
    }
    at_ += wanted.size();
    forget_idling();
    return true;
  }

  void carry_out(const Mark& mark) {
    Memory& memory = memories_[mark.variable];
    if (mark.kind == Mark::Kind::open) {
      memory.opened_at = at_;
    } else if (mark.kind == Mark::Kind::close) {
      const Subject content = subject_.subspan(memory.opened_at, at_ - memory.opened_at);
      if (content.size() != memory.content.size()) {
        forget_idling();
      }
      memory.content = content;
    }
  }

  void forget_idling() {
    if (!idle_.empty()) {
      idle_ = {};
    }
  }

  RefLanguage language_;
  const Automaton& automaton_;
  Stepper stepper_;
  const Limits& limits_;
  Subject subject_;
  std::size_t at_ = 0;
  std::vector<Memory> memories_;
  Configurations current_;
  Configurations next_;
  std::vector<const Mark*> path_;
  std::unordered_set<Configurations, ConfigurationsHash> idle_;  // Met since anything last changed.
  std::uint64_t depth_ = 0;
};

}  // namespace

std::unique_ptr<MatchEngine> memory_engine(const Term& term, const Scanner& source,
                                           const Limits& limits) {
  return std::make_unique<MemoryEngine>(term, source, limits);
}

}  // namespace xfac::internal
