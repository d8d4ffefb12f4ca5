#include "advice/ambiguity_wording.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "advice/ambiguity_help.hpp"
#include "base/wording.hpp"

namespace xfac::internal {
namespace {

std::string when(const ModelView& view, const Word& prefix) {
  return prefix.is_empty_word()
             ? "as the first child"
             : fmt::format("after '{}'", clipped(view.alphabet.spell(prefix), 120));
}

RuleId rule_for(Determinism fault) {
  return fault == Determinism::repetition_ambiguous ? RuleId("repetition-ambiguity")
         : fault == Determinism::counter_ambiguous  ? RuleId("counter-ambiguity")
                                                    : RuleId("cos-nonambig");
}

Diagnostic finding_at(const ModelView& view, NodeId node, Determinism fault, const Word& prefix,
                      Symbol symbol) {
  Diagnostic finding = error_at(view.origin(node), rule_for(fault), "");
  finding.component = component_name(view.type);
  // The child at issue stands apart, even after a run of the same name.
  finding.witness = prefix.is_empty_word() ? "" : view.alphabet.spell(prefix) + " ";
  finding.witness += view.alphabet.spell(word_of(symbol));
  return finding;
}

void relate_once(Diagnostic& finding, const xml::Element* place, std::string message) {
  if (std::ranges::find(finding.related, message, &Related::message) == finding.related.end()) {
    relate(finding, place, std::move(message));
  }
}

// The group references and extensions on the way from `node` up to `top`.
void relate_chain(Diagnostic& finding, const ModelView& view, NodeId node, NodeId top) {
  const std::string name = view.at(node).wildcard != nullptr
                               ? "the wildcard"
                               : view.model.describe(view.tree[node].source_id);
  for (NodeId id = node; id != top && view.tree[view.tree[id].parent].source_id != kNoSource;) {
    const bool inherited = view.tree[id].index == 0;
    id = view.tree[id].parent;
    const xml::Element& place = view.origin(id);
    if (view.is(id, ParticleForm::group_reference) && id != top) {
      relate_once(
          finding, &place,
          fmt::format("{} comes in through the group '{}'", name, place.get("ref").value_or("")));
    } else if (view.is(id, ParticleForm::extension) && inherited) {
      relate_once(finding, &place,
                  fmt::format("{} is inherited from '{}', whose content comes first", name,
                              place.get("base").value_or("")));
    }
  }
}

void relate_substitution(Diagnostic& finding, const ModelView& view, NodeId leaf, Symbol symbol) {
  const ElementDeclaration* head = view.at(leaf).element();
  if (head == nullptr) {
    return;
  }
  const auto member =
      std::ranges::find(head->substitutes, view.alphabet.name(symbol), &ElementDeclaration::name);
  for (const auto* step = member == head->substitutes.end() ? head : *member; step != head;) {
    const auto leads_there = [&](const ElementDeclaration* above) {
      return above == head ||
             std::ranges::find(head->substitutes, above) != head->substitutes.end();
    };
    const auto above = std::ranges::find_if(step->heads, leads_there);
    const ElementDeclaration* next = above == step->heads.end() ? head : *above;
    relate_once(finding, step->origin,
                fmt::format("<{}> can stand for <{}>", step->name.local, next->name.local));
    step = next;
  }
}

std::string reading(const ModelView& view, NodeId leaf) {
  const Node& node = view.tree[leaf];
  const Node& parent = view.tree[node.parent];
  const bool grouped = parent.source_id != kNoSource && parent.children.size() > 1;
  return fmt::format(
      "{} {}{}",
      node.nullable           ? "this optional"
      : node.bounds.repeats() ? "this repeating"
                              : "this",
      view.at(leaf).wildcard != nullptr ? "wildcard" : view.model.describe(node.source_id),
      grouped ? ", in " + view.spell(node.parent) : "");
}

// Whether `outer` can go on without end where `inner` has to stop, so that stopping means nothing.
bool voids_maximum(const Tree& tree, const RoundAmbiguity& ambiguity) {
  const Bounds& inner = tree[ambiguity.inner].bounds;
  bool free =
      ambiguity.inner_repeats && inner.max && inner.min <= 1 && !tree[ambiguity.outer].bounds.max;
  for (NodeId id = ambiguity.inner; free && id != ambiguity.outer; id = tree[id].parent) {
    free = tree[id].fills && tree[tree[id].parent].bounds.min <= 1;
  }
  return free;
}

// Takes a time that doesn't grow with the model, which may have thousands of these.
Diagnostic brief_clash(const ModelView& view, const Clash& clash) {
  Diagnostic finding =
      error_at(view.origin(clash.second), "cos-nonambig",
               fmt::format("ambiguous content in '{}': {} matches two particles",
                           component_name(view.type), view.child_name(clash.symbol)));
  finding.component = component_name(view.type);
  relate(finding, &view.origin(clash.first), "the other particle");
  finding.help = fmt::format(
      "only the first {} pairs of particles in a model are explained in full; fix those, and run "
      "again",
      kMostWitnesses);
  return finding;
}

}  // namespace

Diagnostic word_clash(const ModelView& view, const Clash& clash, std::size_t earlier) {
  if (!clash.has_witness) {
    return brief_clash(view, clash);
  }
  const NodeId meeting = view.tree.common_ancestor(clash.first, clash.second);
  Diagnostic finding =
      finding_at(view, clash.second, Determinism::ambiguous, clash.prefix, clash.symbol);
  finding.message =
      fmt::format("ambiguous content in '{}': {}, {} matches two particles", finding.component,
                  when(view, clash.prefix), view.child_name(clash.symbol));
  relate(finding, &view.origin(clash.first), "it can be " + reading(view, clash.first));
  relate(finding, &view.origin(clash.second), "or it can be " + reading(view, clash.second));
  if (clash.flexible_count != kRoot) {
    relate(finding, &view.origin(clash.flexible_count),
           fmt::format("the children before it make all the rounds of {}, or one fewer",
                       view.spell(clash.flexible_count)));
  }
  for (const NodeId leaf : {clash.first, clash.second}) {
    relate_substitution(finding, view, leaf, clash.symbol);
    relate_chain(finding, view, leaf, meeting);
  }
  finding.help = help_for_clash(view, clash, earlier);
  return finding;
}

void relate_further_clash(Diagnostic& finding, const ModelView& view, NodeId leaf) {
  constexpr std::size_t kMostRelated = 8;
  if (finding.related.size() < kMostRelated) {
    relate(finding, &view.origin(leaf),
           "the same fault involves " + view.model.describe(view.tree[leaf].source_id));
  } else {
    relate_once(finding, &view.origin(leaf), "and further particles, such as this one");
  }
}

Diagnostic word_round_ambiguity(const ModelView& view, const RoundAmbiguity& ambiguity,
                                std::size_t earlier) {
  const auto& [inner, outer, inner_repeats, counted, prefix, symbol] = ambiguity;
  const Determinism fault =
      counted ? Determinism::counter_ambiguous : Determinism::repetition_ambiguous;
  Diagnostic finding = finding_at(view, inner, fault, prefix, symbol);
  finding.severity = counted ? Severity::warning : Severity::note;
  finding.message =
      fmt::format("in '{}', {}, {} can be {} in two ways", finding.component, when(view, prefix),
                  view.child_name(symbol), counted ? "counted" : "reached");
  if (voids_maximum(view.tree, ambiguity)) {
    finding.message += fmt::format(", so maxOccurs=\"{}\" has no effect",
                                   view.tree[inner].bounds.max.value_or(0).to_string());
  }
  relate(
      finding, &view.origin(inner),
      fmt::format("it can {} {}", inner_repeats ? "be one more of" : "go on with the same round of",
                  view.spell(inner)));
  relate(finding, &view.origin(outer),
         fmt::format("or it can begin a new round of {}", view.spell(outer)));
  relate_chain(finding, view, inner, outer);
  finding.help = help_for_round_ambiguity(view, ambiguity, earlier);
  return finding;
}

}  // namespace xfac::internal
