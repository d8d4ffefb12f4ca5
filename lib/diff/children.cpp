#include "diff/children.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/walk.hpp"
#include "base/wording.hpp"

namespace xfac::internal {
namespace {

// Runs a witness on the wide model as it is written, to say where it fails.
class BreakWording {
 public:
  // `term` is the wide one, or that without some of its demands.
  BreakWording(const ElementPair& pair, SchemaView& narrow, SchemaView& wide, const Term& term,
               const Comparison& how)
      : visit_(pair),
        narrow_(narrow),
        wide_(wide),
        narrow_model_(narrow.model(*pair.narrow_type)),
        wide_model_(wide.model(*pair.wide_type)),
        automaton_(term, how.ranks),
        how_(how) {}

  // The tags of the wide particles that the witnesses so far had too few of.
  std::set<std::uint32_t> lacking;

  Change word(const Word& witness) {
    WordRunner walker(automaton_, wide_model_.language.open_content.symbols, how_.limits);
    const bool explained = walker.run(witness) == WordRunner::Outcome::rejected;
    const RunFault obstacle = explained ? walker.fault() : RunFault();
    const auto symbol = explained ? walker.rejected_symbol() : std::nullopt;
    const Node& node =
        automaton_
            .tree()[obstacle.kind == RunFault::Kind::too_late ? obstacle.target : obstacle.node];
    const bool is_new =
        !symbols_of_node(obstacle.node).meets(symbols_of(narrow_model_.language.term));
    if (obstacle.kind == RunFault::Kind::missing && is_new) {
      lacking.insert(node.source_id);
    }
    Change change;
    change.pair = &visit_;
    change.witness = narrow_.alphabet().spell(witness);
    change.features = Features{witness};
    change.message =
        fmt::format("{} allows the children '{}'; {} {}", narrow_.title(),
                    clipped(change.witness, 120), wide_.title(), demand(obstacle, symbol));
    change.wide_place =
        node.source_id != kNoSource ? wide_model_.occurrences[node.source_id].origin() : nullptr;
    change.narrow_place = counterpart(node.is_leaf() ? node.symbols
                                      : symbol       ? SymbolSet(*symbol)
                                                     : SymbolSet());
    const bool unknown = obstacle.kind == RunFault::Kind::unknown;
    change.cause = {unknown ? change.narrow_place : change.wide_place,
                    fmt::format("children {} {}", static_cast<int>(obstacle.kind),
                                unknown ? symbol.value_or(0) : 0)};
    return change;
  }

 private:
  SymbolSet symbols_of_node(NodeId id) const {
    SymbolSet symbols;
    for (NodeId below = id; below < automaton_.tree()[id].end; ++below) {
      symbols = symbols | automaton_.tree()[below].symbols;
    }
    return symbols;
  }

  std::string child(Symbol symbol) const {
    const Name name = narrow_.alphabet().example(symbol);
    const bool declared = !narrow_.alphabet().name(symbol).local.empty();
    const auto namesake = [&](const Occurrence& other) {
      return other.element() != nullptr && other.element()->name.local == name.local &&
             other.element()->name != name;
    };
    const bool moved = std::ranges::any_of(wide_model_.occurrences, namesake);
    return fmt::format("{}{}", declared ? fmt::format("<{}>", name.local) : "such an element",
                       declared && !moved ? "" : " in " + describe_namespace(name.uri));
  }

  std::string demand(const RunFault& obstacle, std::optional<Symbol> symbol) const {
    const Node& node = automaton_.tree()[obstacle.node];
    const std::string part =
        node.source_id != kNoSource ? wide_model_.describe(node.source_id) : "";
    switch (obstacle.kind) {
      case RunFault::Kind::too_many:
        return fmt::format("allows {} at most {}", part, times(node.bounds.max.value_or(0)));
      case RunFault::Kind::too_few:
        return fmt::format("needs {} at least {}", part, times(node.bounds.min));
      case RunFault::Kind::missing:
        return fmt::format("requires {}{}", part, symbol ? " before " + child(*symbol) : "");
      case RunFault::Kind::excluded:
        return fmt::format("allows only one branch of {}", part);
      case RunFault::Kind::too_late:
        return fmt::format("does not allow {} that late", child(symbol.value_or(0)));
      default:
        return symbol ? fmt::format("does not allow {} there", child(*symbol)) : "does not";
    }
  }

  // The first narrow particle for one of `symbols`.
  const xml::Element* counterpart(const SymbolSet& symbols) const {
    const xml::Element* found = nullptr;
    const auto look = [&](const Term& part) {
      found = found == nullptr && part.symbols.meets(symbols)
                  ? narrow_model_.occurrences[part.source_id].origin()
                  : found;
    };
    for_each_term(narrow_model_.language.term, look);
    look(narrow_model_.language.open_content);
    return found;
  }

  const ElementPair& visit_;
  SchemaView& narrow_;
  SchemaView& wide_;
  const ContentModel& narrow_model_;
  const ContentModel& wide_model_;
  Automaton automaton_;
  const Comparison& how_;
};

// Every witness stumbles on a new required child, which would hide all that comes after it. So the
// search goes on without that demand.
std::vector<Change> find_breaks(const ElementPair& pair, SchemaView& narrow, SchemaView& wide,
                                std::vector<Word> witnesses, const Comparison& how) {
  constexpr int kMostRounds = 20;
  const Language ours = narrow.inhabited(*pair.narrow_type);
  Language theirs = wide.model(*pair.wide_type).language;
  std::vector<Change> changes;
  for (int round = 0; round < kMostRounds && !witnesses.empty(); ++round) {
    BreakWording wording(pair, narrow, wide, theirs.term, how);
    for (const Word& witness : std::exchange(witnesses, {})) {
      changes.push_back(wording.word(witness));
    }
    for_each_term(theirs.term, [&](Term& part) {
      part.bounds.min = wording.lacking.contains(part.source_id) ? 0 : part.bounds.min;
    });
    if (!wording.lacking.empty()) {
      witnesses = check_inclusion(ours, theirs, how).witnesses;
    }
  }
  return changes;
}

}  // namespace

ChildrenComparison compare_children(const ElementPair& pair, SchemaView& narrow, SchemaView& wide) {
  const SchemaOptions& options = narrow.schema().options();
  const Comparison how{ranks_in(options.version), options.limits, narrow.alphabet().picker()};
  const Language& theirs = wide.model(*pair.wide_type).language;
  const Language& written = narrow.model(*pair.narrow_type).language;
  // Equal models need no thought, however hard they would be to compare with a branch pruned.
  if (same_term(written.term, theirs.term) &&
      same_term(written.open_content, theirs.open_content)) {
    return {{}, pair_leaves(written, theirs, how)};
  }
  const Language ours = narrow.inhabited(*pair.narrow_type);
  const Inclusion inclusion = check_inclusion(ours, theirs, how);
  ChildrenComparison result{{}, pair_leaves(ours, theirs, how)};
  if (inclusion.answer == Inclusion::Answer::undecided) {
    result.changes.push_back(
        {&pair,
         false,
         fmt::format("the content models differ, and {} steps did not decide whether {} takes all "
                     "that {} does (the limit on steps of search)",
                     options.limits.search_steps, wide.title(), narrow.title()),
         nullptr,
         nullptr,
         {pair.wide_type, "undecided"}});
  } else if (inclusion.answer == Inclusion::Answer::no) {
    result.changes = find_breaks(pair, narrow, wide, inclusion.witnesses, how);
  }
  return result;
}

}  // namespace xfac::internal
