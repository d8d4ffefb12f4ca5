#include "validation/content_wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/wording.hpp"
#include "validation/undeclared_wording.hpp"

namespace xfac::internal {
namespace {

constexpr RuleId kContentRule = "cvc-complex-type.2.4";

// The elements that can really stand at a particle of `element`.
std::vector<Name> usable_names(const ElementDeclaration& element) {
  std::vector<Name> names;
  if (!element.abstract) {
    names.push_back(element.name);
  }
  for (const ElementDeclaration* substitute : element.substitutes) {
    if (!substitute->abstract) {
      names.push_back(substitute->name);
    }
  }
  return names;
}

void add_wildcard_names(const Wildcard& wildcard, std::vector<Name>& names) {
  if (wildcard.negated) {
    names.push_back({"*", "*"});
    return;
  }
  for (const std::string_view uri : wildcard.namespaces) {
    names.push_back({uri, "*"});
  }
}

}  // namespace

std::vector<Name> expected_names(const Frame& parent, const CompiledSchema& schema) {
  if (parent.children == ChildRule::root) {
    return global_names(schema.components());
  }
  if (!runs_automaton(parent.children)) {
    return parent.children == ChildRule::forbidden ? std::vector<Name>()
                                                   : std::vector<Name>{{"*", "*"}};
  }
  std::vector<Name> names;
  for (const State leaf : parent.run.expected()) {
    const Target& target = parent.compiled->targets[leaf];
    if (target.element != nullptr) {
      std::ranges::copy(usable_names(*target.element), std::back_inserter(names));
    } else {
      add_wildcard_names(*target.wildcard, names);
    }
  }
  if (const OpenContent& open = as_complex(parent.type)->open; open.interleaved) {
    add_wildcard_names(*open.wildcard, names);
  }
  std::set<Name> seen;
  std::erase_if(names, [&](Name name) { return !seen.insert(name).second; });
  return names;
}

std::vector<std::string> ContentWording::labels(const std::vector<State>& leaves,
                                                bool brackets) const {
  std::vector<std::string> labels;
  for (const State leaf : leaves) {
    const Target& target = parent_.compiled->targets[leaf];
    if (target.wildcard != nullptr) {
      labels.push_back(internal::describe(*target.wildcard, "element"));
      continue;
    }
    const std::vector<Name> names = usable_names(*target.element);
    for (const Name name : names.empty() ? std::vector{target.element->name} : names) {
      labels.push_back(brackets ? tag_of(name) : std::string(name.local));
    }
  }
  return labels;
}

std::string ContentWording::expectation() const {
  std::vector<std::string> choices = labels(parent_.run.expected(), true);
  const std::string names = listed(choices);
  if (!parent_.run.accepts()) {
    return choices.empty() ? "no content can satisfy its type" : "expected " + names;
  }
  return choices.empty() ? fmt::format("nothing more may come in {}", tag_of(parent_))
                         : fmt::format("expected {}, or the end of {}", names, tag_of(parent_));
}

std::string ContentWording::describe(NodeId node) const {
  return parent_.compiled->model.describe(tree_[node].source_id);
}

Diagnostic ContentWording::error(std::string message, NodeId rule) const {
  constexpr std::size_t kMostExpected = 50;
  Diagnostic diagnostic = reporter_.error(kContentRule, std::move(message));
  diagnostic.component = component_name(*parent_.type);
  diagnostic.expected = labels(parent_.run.expected(), false);
  diagnostic.expected.resize(std::min(diagnostic.expected.size(), kMostExpected));
  diagnostic.expected.shrink_to_fit();
  const std::uint32_t tag = tree_[rule].source_id;
  const xml::Element* particle =
      tag != kNoSource ? parent_.compiled->model.occurrences[tag].origin() : nullptr;
  relate(diagnostic, particle != nullptr ? particle : parent_.type->origin,
         particle != nullptr ? "the rule" : "the content model");
  return diagnostic;
}

std::optional<Guess> ContentWording::guess(Name child) const {
  const std::vector<State> expected = parent_.run.expected();
  std::vector<Guess> guesses;
  std::vector<std::string> spellings;
  for (const std::span<const State> leaves : {std::span<const State>(expected), tree_.leaves()}) {
    for (const State leaf : leaves) {
      const ElementDeclaration* element = parent_.compiled->targets[leaf].element;
      for (const Name name : element != nullptr ? usable_names(*element) : std::vector<Name>()) {
        guesses.push_back({leaf, name});
        spellings.emplace_back(name.local);
      }
    }
  }
  const auto same = std::ranges::find(spellings, child.local);
  const auto index = same != spellings.end() ? static_cast<std::size_t>(same - spellings.begin())
                                             : closest(child.local, spellings);
  return index ? std::optional(guesses[*index]) : std::nullopt;
}

std::optional<Guess> ContentWording::wrapper_of(Name child) const {
  constexpr std::size_t kMostTried = 50;
  const std::vector<State> expected = parent_.run.expected();
  for (const State leaf : std::span(expected).first(std::min(expected.size(), kMostTried))) {
    if (wraps(leaf, child)) {
      return Guess{leaf, parent_.compiled->targets[leaf].element->name};
    }
  }
  return std::nullopt;
}

bool ContentWording::wraps(State leaf, Name child) const {
  const ElementDeclaration* element = parent_.compiled->targets[leaf].element;
  bool found = false;
  if (element != nullptr && !element->abstract && !element->type->is_simple) {
    for_each_leaf(as_complex(element->type)->particle, [&](const Particle& inner) {
      found = found || (inner.element != nullptr && inner.element->name == child);
    });
  }
  return found;
}

Diagnostic ContentWording::unwrapped(const Frame& child, const Guess& wrapper) const {
  return error(fmt::format("{} is not allowed in {}, but it is in {}, which may stand here",
                           tag_of(child), tag_of(parent_), tag_of(wrapper.name)),
               wrapper.leaf);
}

Diagnostic ContentWording::unknown(const Frame& child, const std::optional<Guess>& guess) const {
  const Name name = child.name->name;
  if (guess && guess->name.local == name.local) {
    Diagnostic diagnostic = error(wrong_namespace(name, guess->name), guess->leaf);
    diagnostic.help = namespace_help(guess->name);
    return diagnostic;
  }
  const std::string refusal =
      fmt::format("{} is not allowed in {}", tag_of(child), tag_of(parent_));
  return guess
             ? error(fmt::format("{}; did you mean {}?", refusal, tag_of(guess->name)), guess->leaf)
             : error(fmt::format("{}; {}", refusal, expectation()), kRoot);
}

// "2 more <seat>", "<total>", "<card> or <transfer>".
std::string ContentWording::lack(const RunFault& fault) const {
  const Node& node = tree_[fault.node];
  const BigInt more = node.bounds.min - static_cast<std::int64_t>(fault.count);
  if (fault.kind == RunFault::Kind::too_few || more > 1) {
    return fmt::format("{} {}{}", more.to_string(),
                       fault.kind == RunFault::Kind::too_few ? "more " : "", describe(fault.node));
  }
  const std::vector<std::string> choices = labels(tree_.first(fault.node), true);
  return choices.size() > 1 ? "one of " + listed(choices) : listed(choices);
}

std::string ContentWording::cause(const Frame& child, const RunFault& fault) const {
  const std::string name = tag_of(child);
  const Node& node = tree_[fault.node];
  const std::string previous = parent_.run.state() == kRoot ? "" : describe(parent_.run.state());
  switch (fault.kind) {
    case RunFault::Kind::too_many:
      return fmt::format("{} may occur at most {} here; this {} number {}", describe(fault.node),
                         times(node.bounds.max.value_or(0)),
                         node.is_leaf() ? "is" : name + " begins", fault.count + 1);
    case RunFault::Kind::too_few:
      return fmt::format("{} needs {} before {}", tag_of(parent_), lack(fault), name);
    case RunFault::Kind::missing:
      return fmt::format("{} must come after {}", name, lack(fault));
    case RunFault::Kind::excluded:
      return fmt::format(
          "{} cannot be used together with {}: they are in different branches of a choice", name,
          previous);
    default:
      break;
  }
  const bool again = child.ordinal > 1 && !tree_[fault.target].bounds.repeats();
  return again ? fmt::format("{} may occur only once here, before {}; this is number {}", name,
                             previous, child.ordinal)
               : fmt::format("{} must come before {}", name, previous);
}

Diagnostic ContentWording::misplaced(const Frame& child, const RunFault& fault) const {
  return error(cause(child, fault),
               fault.kind == RunFault::Kind::too_late ? fault.target : fault.node);
}

Diagnostic ContentWording::incomplete(const std::vector<RunFault>& faults) const {
  constexpr std::size_t kMostWorded = 8;  // `listed` shows fewer.
  if (faults.empty()) {
    return error(fmt::format("{} is incomplete: {}", tag_of(parent_), expectation()), kRoot);
  }
  std::vector<std::string> lacks(faults.size());
  for (std::size_t i = 0; i < std::min(faults.size(), kMostWorded); ++i) {
    lacks[i] = lack(faults[i]);
  }
  return error(fmt::format("{} is incomplete: it needs {}", tag_of(parent_), listed(lacks, "and")),
               faults.front().node);
}

}  // namespace xfac::internal
