// A witness shows only the first place at which the wide model refuses it, and one break can stand
// in the way of every witness. So each break is undone once it has been reported, and the models
// are compared again: a bound is lifted, a required child made optional, a child that is gone left
// out.
//
// From `(p | q) a{1,50}` to `q a{1,20}`, the shortest words all start with `p`. Without that
// branch, the next witness is `q a{21}`.
#include "diff/proof/model_breaks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "analysis/walk.hpp"
#include "base/wording.hpp"

namespace xfac::internal {
namespace {

using FaultKind = RunFault::Kind;

// Where and why the wide model, as far as it has been relaxed, refuses a witness.
struct Refusal {
  RunFault fault;
  std::optional<Symbol> symbol;  // Nothing if the witness ended too early.
  std::uint32_t particle;        // The wide one at fault, or `kNoSource`.
  std::uint32_t group;     // That of `fault.node`, which differs for a child that is too late.
  std::uint32_t previous;  // The wide one that took the child before.
  Bounds bounds;           // Of `group`.
  SymbolSet symbols;       // Those in `particle`.
};

// The terms from `term` down to the first leaf that has `symbol`; none if there is no such leaf.
std::vector<Term*> way_to_leaf(Term& term, Symbol symbol) {
  if (term.symbols.contains(symbol)) {
    return {&term};
  }
  for (Term& child : term.children) {
    if (std::vector<Term*> way = way_to_leaf(child, symbol); !way.empty()) {
      way.insert(way.begin(), &term);
      return way;
    }
  }
  return {};
}

SymbolSet symbols_below(const Tree& tree, NodeId id) {
  std::vector<SymbolRange> ranges;
  for (NodeId below = id; below < tree[id].end; ++below) {
    std::ranges::copy(tree[below].symbols.ranges(), std::back_inserter(ranges));
  }
  return SymbolSet(std::move(ranges));
}

class BreakSearch {
 public:
  BreakSearch(const ElementPair& pair, ComparedSchema& narrow, ComparedSchema& wide, Comparison how)
      : pair_(pair),
        narrow_(narrow),
        wide_(wide),
        narrow_model_(narrow.model(*pair.narrow_type)),
        wide_model_(wide.model(*pair.wide_type)),
        how_(std::move(how)),
        ours_(narrow.inhabited(*pair.narrow_type)),
        theirs_(wide_model_.language),
        our_symbols_(symbols_of(ours_.term) | ours_.open_content.symbols),
        their_symbols_(symbols_of(theirs_.term) | theirs_.open_content.symbols),
        has_free_order_(uses(ours_.term, TermKind::unordered) ||
                        uses(ours_.term, TermKind::interleave)) {}

  std::vector<Change> run(std::vector<Word> witnesses) && {
    constexpr int kMostRounds = 100;
    constexpr std::uint64_t kShareOfBudget = 10;
    const Word first = witnesses.front();
    try {
      int round = 0;
      for (; round < kMostRounds && !witnesses.empty() && report_and_undo(witnesses); ++round) {
        how_.limits.search_steps = narrow_.limits().search_steps / kShareOfBudget;
        witnesses = next_witnesses();
      }
      if (round == kMostRounds && !witnesses.empty()) {
        changes_.back().message += "; the model has more breaks, which are not listed";
      }
    } catch (const Failure&) {  // NOLINT(bugprone-empty-catch): what is found so far stands.
      // A relaxed model can be ambiguous, and so pass the limit on counter vectors.
    }
    if (changes_.empty()) {
      add_change(first, "does not", {pair_.wide_type, "children"});
    }
    return std::move(changes_);
  }

 private:
  std::vector<Word> next_witnesses() {
    // Skipping the required children that are gone defeats the proof by shape; erasing them
    // doesn't.
    Language erased = ours_;
    for_each_term(erased.term, [&](Term& part) {
      if (part.is_leaf() && !part.symbols.empty() && gone_.includes(part.symbols)) {
        part = Term();
      }
    });
    if (!gone_.empty() && check_inclusion(erased, theirs_, how_).answer == Inclusion::Answer::yes) {
      return {};
    }
    std::vector<Word> witnesses = check_inclusion(ours_, theirs_, how_).witnesses;
    // Where ranks decide, relaxing a model can take words away, and pruning one can add some.
    WordRunner narrow(narrow_.automaton(*pair_.narrow_type),
                      narrow_model_.language.open_content.symbols, how_.limits);
    WordRunner wide(wide_.automaton(*pair_.wide_type), wide_model_.language.open_content.symbols,
                    how_.limits);
    std::erase_if(witnesses, [&](const Word& word) {
      return narrow.run(word) != WordRunner::Outcome::accepted ||
             wide.run(word) != WordRunner::Outcome::rejected;
    });
    return witnesses;
  }

  // False if that has changed nothing, so that another round would find the same.
  bool report_and_undo(const std::vector<Word>& witnesses) {
    const Automaton automaton(theirs_.term, how_.ranks);
    const SymbolSet skipped = theirs_.open_content.symbols;
    const Language before = theirs_;
    const SymbolSet gone_before = gone_;
    WordRunner runner(automaton, skipped, how_.limits);
    for (const Word& witness : witnesses) {
      if (runner.run(witness) != WordRunner::Outcome::rejected) {
        continue;
      }
      const Refusal refusal = refusal_of(runner, automaton.tree());
      if (refusal.symbol && !their_symbols_.contains(*refusal.symbol)) {
        report_gone(witness, refusal);
      } else {
        report_misplaced(witness, refusal);
      }
    }
    relax_bounds();
    return !same_term(before.term, theirs_.term) || skipped != theirs_.open_content.symbols ||
           gone_before != gone_;
  }

  static Refusal refusal_of(const WordRunner& runner, const Tree& tree) {
    const RunFault fault = runner.fault();
    const NodeId id = fault.kind == FaultKind::too_late ? fault.target : fault.node;
    return {.fault = fault,
            .symbol = runner.rejected_symbol(),
            .particle = tree[id].source_id,
            .group = tree[fault.node].source_id,
            .previous = tree[runner.state()].source_id,
            .bounds = tree[fault.node].bounds,
            .symbols = id != kRoot ? symbols_below(tree, id) : SymbolSet()};
  }

  // The wide model doesn't have the child anywhere.
  void report_gone(const Word& witness, const Refusal& refusal) {
    const Symbol symbol = *refusal.symbol;
    std::vector<Term*> way = way_to_leaf(ours_.term, symbol);
    if (way.empty() && ours_.open_content.symbols.contains(symbol)) {
      way.push_back(&ours_.open_content);
    }
    if (way.empty() || gone_.contains(symbol)) {
      return;
    }
    const Occurrence& leaf = narrow_model_.occurrences[way.back()->source_id];
    // A group of which nothing is left has been removed in one edit.
    while (way.size() > 1 && !symbols_of(*way[way.size() - 2]).meets(their_symbols_)) {
      way.pop_back();
    }
    Term& part = *way.back();
    const SymbolSet lost = symbols_of(part) - their_symbols_;
    const std::string others = leaf.wildcard == nullptr ? other_names(lost, symbol) : "";
    Change& change =
        add_change(witness, fmt::format("does not allow {} there{}", child(symbol), others),
                   {leaf.origin(), fmt::format("child {}", symbol)});
    change.narrow_place = leaf.origin();
    gone_ = gone_ | lost;
    const bool is_branch = way.size() > 1 && way[way.size() - 2]->kind == TermKind::choice;
    if (is_branch || nullable(part) || symbols_of(part).meets(their_symbols_)) {
      const SymbolSet kept = leaf.wildcard != nullptr ? their_wildcard_symbols() : their_symbols_;
      for_each_term(part, [&](Term& inner) { inner.symbols = inner.symbols & kept; });
    } else {
      replaced_after_.emplace(refusal.previous, changes_.size() - 1);
    }
    skip(lost);
  }

  // The wide model has the child, but not there or not so often; or it wants another.
  void report_misplaced(const Word& witness, const Refusal& refusal) {
    const FaultKind kind = refusal.fault.kind;
    const bool is_missing = kind == FaultKind::missing;
    const bool is_swapped =
        is_missing && refusal.symbol && symbols_of(witness).meets(refusal.symbols);
    undo(refusal, is_swapped);
    // A new required child in the place of one that is gone is that one under another name.
    const auto replaced = replaced_after_.find(refusal.previous);
    if (is_missing && !refusal.symbols.meets(our_symbols_) && replaced != replaced_after_.end()) {
      Change& change = changes_[replaced->second];
      change.message += ", and requires " + wide_model_.describe(refusal.particle);
      change.wide_place = place_of(refusal.particle);
      replaced_after_.erase(replaced);
      return;
    }
    const bool is_order = is_swapped || kind == FaultKind::too_late;
    const Cause cause =
        is_order && has_free_order_
            ? Cause{pair_.wide_type, "order"}
            : Cause{place_of(refusal.particle), fmt::format("children {}", static_cast<int>(kind))};
    Change& change = add_change(witness, demand(refusal), cause);
    change.wide_place = place_of(refusal.particle);
    const bool is_leaf = refusal.particle != kNoSource &&
                         wide_model_.occurrences[refusal.particle].element() != nullptr;
    change.narrow_place = counterpart(is_leaf          ? refusal.symbols
                                      : refusal.symbol ? SymbolSet(*refusal.symbol)
                                                       : SymbolSet());
  }

  void undo(const Refusal& refusal, bool is_swapped) {
    switch (refusal.fault.kind) {
      case FaultKind::too_many:
      case FaultKind::too_late:
      case FaultKind::excluded:
        // If it repeats without end already, only skipping the child gets past it.
        if (!refusal.bounds.max && refusal.symbol) {
          skip(SymbolSet(*refusal.symbol));
        }
        unbounded_.insert(refusal.group);
        break;
      case FaultKind::too_few:
      case FaultKind::missing:
        optional_.insert(refusal.group);
        break;
      case FaultKind::unknown:
        skip(refusal.symbol ? SymbolSet(*refusal.symbol) : SymbolSet());
        break;
    }
    // Which of the two has moved is open, so both may stand anywhere from now on.
    if (is_swapped) {
      moved_ = moved_ | refusal.symbols | SymbolSet(*refusal.symbol);
      skip(moved_);
    }
  }

  void skip(const SymbolSet& symbols) {
    Term& open = theirs_.open_content;
    open.kind = TermKind::symbols;
    open.symbols = open.symbols | symbols;
  }

  void relax_bounds() {
    for_each_term(theirs_.term, [&](Term& part) {
      if (part.source_id == kNoSource) {
        return;
      }
      if (optional_.contains(part.source_id) || part.symbols.meets(moved_)) {
        part.bounds.min = 0;
      }
      if (unbounded_.contains(part.source_id)) {
        part.bounds.max.reset();
      }
    });
  }

  SymbolSet their_wildcard_symbols() const {
    SymbolSet symbols = wide_model_.language.open_content.symbols;
    for_each_term(wide_model_.language.term, [&](const Term& part) {
      if (part.is_leaf() && wide_model_.occurrences[part.source_id].wildcard != nullptr) {
        symbols = symbols | part.symbols;
      }
    });
    return symbols;
  }

  // Wording.

  Change& add_change(const Word& witness, const std::string& demand, Cause cause) {
    const std::string spelled = narrow_.alphabet().spell(witness);
    changes_.push_back(
        {.pair = &pair_,
         .message = fmt::format("{} allows the children '{}'; {} {}", narrow_.title(),
                                clipped(spelled, 120), wide_.title(), demand),
         .cause = std::move(cause),
         .witness = spelled,
         .demonstration = Demonstration{.traits = {.children = witness}}});
    return changes_.back();
  }

  std::string child(Symbol symbol) const {
    const Name name = narrow_.alphabet().example(symbol);
    const bool is_declared = !narrow_.alphabet().name(symbol).local.empty();
    const auto is_namesake = [&](const Occurrence& other) {
      return other.element() != nullptr && other.element()->name.local == name.local &&
             other.element()->name != name;
    };
    const bool has_moved = std::ranges::any_of(wide_model_.occurrences, is_namesake);
    return fmt::format("{}{}", is_declared ? fmt::format("<{}>", name.local) : "such an element",
                       is_declared && !has_moved ? "" : " in " + describe_namespace(name.uri));
  }

  std::string other_names(const SymbolSet& symbols, Symbol named) const {
    std::vector<std::string> names;
    for (const SymbolRange range : symbols.ranges()) {
      for (Symbol symbol = range.first; symbol <= range.last; ++symbol) {
        const std::string_view local = narrow_.alphabet().name(symbol).local;
        if (symbol != named && !local.empty()) {
          names.push_back(fmt::format("<{}>", local));
        }
      }
    }
    return names.empty() ? "" : ", nor " + listed(names);
  }

  std::string demand(const Refusal& refusal) const {
    const std::string part = refusal.group != kNoSource ? wide_model_.describe(refusal.group) : "";
    const std::string rejected = refusal.symbol ? child(*refusal.symbol) : "";
    switch (refusal.fault.kind) {
      case FaultKind::too_many:
        return fmt::format("allows {} at most {}", part, times(refusal.bounds.max.value_or(0)));
      case FaultKind::too_few:
        return fmt::format("needs {} at least {}", part, times(refusal.bounds.min));
      case FaultKind::missing:
        return fmt::format("requires {}{}{}", part, refusal.symbol ? " before " : "", rejected);
      case FaultKind::excluded:
        return fmt::format("allows only one branch of {}", part);
      case FaultKind::too_late:
        return fmt::format("does not allow {} that late", rejected);
      case FaultKind::unknown:
        break;
    }
    return refusal.symbol ? fmt::format("does not allow {} there", rejected) : "does not";
  }

  const xml::Element* place_of(std::uint32_t particle) const {
    return particle != kNoSource ? wide_model_.occurrences[particle].origin() : nullptr;
  }

  // The first narrow particle for one of `symbols`.
  const xml::Element* counterpart(const SymbolSet& symbols) const {
    const xml::Element* found = nullptr;
    const auto look = [&](const Term& part) {
      if (found == nullptr && part.symbols.meets(symbols)) {
        found = narrow_model_.occurrences[part.source_id].origin();
      }
    };
    for_each_term(narrow_model_.language.term, look);
    look(narrow_model_.language.open_content);
    return found;
  }

  const ElementPair& pair_;
  ComparedSchema& narrow_;
  ComparedSchema& wide_;
  const ContentModel& narrow_model_;
  const ContentModel& wide_model_;
  Comparison how_;
  Language ours_;    // Without the optional children that are gone.
  Language theirs_;  // With the reported breaks undone.
  SymbolSet our_symbols_;
  SymbolSet their_symbols_;
  bool has_free_order_;
  SymbolSet gone_;
  SymbolSet moved_;
  std::set<std::uint32_t> optional_;
  std::set<std::uint32_t> unbounded_;
  // By the wide particle before it: the change for a required child that is gone.
  std::map<std::uint32_t, std::size_t> replaced_after_;
  std::vector<Change> changes_;
};

}  // namespace

std::vector<Change> find_model_breaks(const ElementPair& pair, ComparedSchema& narrow,
                                      ComparedSchema& wide, std::vector<Word> witnesses,
                                      const Comparison& how) {
  return BreakSearch(pair, narrow, wide, how).run(std::move(witnesses));
}

}  // namespace xfac::internal
