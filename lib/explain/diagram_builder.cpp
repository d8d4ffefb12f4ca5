#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "automaton/counter_list.hpp"
#include "base/text.hpp"
#include "base/wording.hpp"
#include "datatype/assertion.hpp"
#include "explain/model_data.hpp"
#include "xpath/streaming/plan.hpp"

namespace xfac::internal {
namespace {

class DiagramBuilder {
 public:
  DiagramBuilder(const ModelData& data, Diagram& diagram)
      : data_(data),
        diagram_(diagram),
        automaton_(data.counter_automaton()),
        tree_(automaton_.tree()),
        counters_(automaton_) {}

  void add_automaton() {
    for (const auto& [node, is_member, bounds] : counters_.entries()) {
      Term body = term_at(node);
      body.bounds = is_member ? body.bounds : Bounds();
      const std::string text = clipped(data_.spell(body), 60);
      diagram_.counters.push_back({.name = fmt::format("c{}", diagram_.counters.size() + 1),
                                   .counts = is_member ? "the member " + text : text,
                                   .min = bounds.min.to_string(),
                                   .max = bounds.max ? bounds.max->to_string() : "unbounded"});
    }
    name_states();
    for (const auto& [state, index] : indices_) {
      add_edges(state, diagram_.states[index]);
    }
  }

  void add_trace(const std::vector<std::string>& children) {
    Run run;
    run.start(automaton_, data_.limits);
    diagram_.trace.push_back({"", configurations_of(run)});
    for (const std::string& child : children) {
      const bool taken = data_.step(run, data_.symbol(child));
      diagram_.trace.push_back(
          {child, taken ? configurations_of(run) : std::vector<Diagram::Configuration>()});
      if (!taken) {
        return;
      }
    }
  }

 private:
  Term term_at(NodeId id) const {
    Term term = Term::group(tree_[id].kind, {}, tree_[id].bounds);
    term.source_id = tree_[id].source_id;
    term.symbols = tree_[id].symbols;
    std::ranges::transform(tree_[id].children, std::back_inserter(term.children),
                           [this](NodeId child) { return term_at(child); });
    return term;
  }

  void name_states() {
    std::map<std::string, int> uses{{"start", 1}};
    indices_[kRoot] = 0;
    diagram_.states.emplace_back().name = "start";
    for (const State leaf : tree_.leaves()) {
      const std::string symbol = data_.spell(tree_[leaf].source_id, tree_[leaf].symbols);
      const int number = ++uses[symbol];
      indices_[leaf] = diagram_.states.size();
      Diagram::State& state = diagram_.states.emplace_back();
      state.name = number > 1 ? fmt::format("{}#{}", symbol, number) : symbol;
      state.symbol = symbol;
    }
  }

  Diagram::Update spelled(Update update) {
    Diagram::Update texts;
    for (const auto& [counter, action] : counters_.instructions(update)) {
      texts.push_back(fmt::format("{} {}", action, diagram_.counters[counter].name));
    }
    size_ += 1 + texts.size();
    return texts;
  }

  void add_edges(State state, Diagram::State& shown) {
    constexpr std::size_t kLargest = 20'000;  // Follow is quadratic, and nobody reads more.
    diagram_.truncated = size_ > kLargest;
    if (automaton_.can_end_in(state)) {
      shown.ending = diagram_.truncated ? Diagram::Update() : spelled(automaton_.ending(state));
    }
    TransitionList list;
    automaton_.follow().transitions(
        state, diagram_.truncated ? std::span<const NodeId>() : tree_.leaves(), list);
    for (const Transition& transition : list.transitions) {
      shown.edges.push_back({indices_[transition.target], spelled(list.update(transition))});
    }
  }

  std::vector<Diagram::Configuration> configurations_of(const Run& run) {
    const Stepper stepper(automaton_, data_.limits);
    const Configurations set = run.configurations();
    std::vector<Diagram::Configuration> shown;
    for (std::size_t i = 0; i < stepper.count(set); ++i) {
      shown.push_back({indices_[stepper.box(set, i).state()], {}});
      for (const auto& [low, high] : counters_.values(stepper.box(set, i))) {
        shown.back().values.push_back(low == high ? std::to_string(low)
                                                  : fmt::format("{}..{}", low, high));
      }
    }
    return shown;
  }

  const ModelData& data_;
  Diagram& diagram_;
  const Automaton& automaton_;
  const Tree& tree_;
  CounterList counters_;
  std::map<State, std::size_t> indices_;
  std::size_t size_ = 0;
};

std::string witness_of(const Classification& found, const ModelData& data) {
  const auto spell = [&](const auto& proof) {
    return (proof.prefix.is_empty_word() ? "" : data.spell(proof.prefix) + " ") +
           data.spell(word_of(proof.symbol));
  };
  if (!found.clashes.empty()) {
    return spell(found.clashes.front());
  }
  return found.round_ambiguities.empty()
             ? ""
             : spell(*std::ranges::max_element(found.round_ambiguities, {},
                                               &RoundAmbiguity::counted));
}

}  // namespace

Diagram diagram_of(const ModelData& data, const std::optional<std::vector<std::string>>& trace) {
  const Language& language = data.model.language;
  Diagram diagram;
  diagram.model = data.automaton ? data.spell(language.term) : data.source;
  diagram.model +=
      language.open_content.is_leaf()
          ? ", interleaved with " + data.model.describe(language.open_content.source_id)
          : "";
  bool one_vector = false;
  if (data.automaton) {
    const Classification found = data.classification();
    diagram.determinism = name_of(found.determinism);
    diagram.witness = witness_of(found, data);
    one_vector = runs_on_one_vector(found.determinism);
    DiagramBuilder builder(data, diagram);
    builder.add_automaton();
    if (trace) {
      builder.add_trace(*trace);
    }
  }
  const auto [engine, cost] =
      describe(data.schema ? EngineKind::counters : engine_for(language.term), one_vector);
  diagram.engine = engine;
  diagram.cost =
      data.schema ? cost.substr(0, cost.find(';')) : cost;  // The validator has no other engine.
  for (const auto& assertion : data.assertions) {
    const xpath::Expression* test = &assertion->test;
    diagram.assertions.push_back(
        {collapsed(test->text), xpath::make_plan({&test, 1}).projection.kept_paths()});
  }
  if (trace) {
    std::vector<Symbol> children;
    std::ranges::transform(*trace, std::back_inserter(children),
                           [&](const std::string& child) { return data.symbol(child); });
    diagram.accepted = ChildMatcher(data).matches(children);
  }
  return diagram;
}

}  // namespace xfac::internal
