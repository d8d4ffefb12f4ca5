#include "schema/model/ambiguity_wording.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/rewrite.hpp"
#include "base/wording.hpp"
#include "expression/notation.hpp"
#include "schema/model/xsd_writer.hpp"

namespace xfac::internal {
namespace {

std::string child_name(const ModelView& view, Symbol symbol) {
  const Name name = view.alphabet.name(symbol);
  if (!name.local.empty()) {
    return fmt::format("<{}>", name.local);
  }
  return symbol + 1 == view.alphabet.size() ? "an element of a foreign namespace"
                                            : "an element in " + describe_namespace(name.uri);
}

std::string when(const ModelView& view, const Word& prefix) {
  return prefix.is_empty_word()
             ? "as the first child"
             : fmt::format("after '{}'", clipped(view.alphabet.spell(prefix), 120));
}

Diagnostic finding_at(const ModelView& view, NodeId node, Determinism fault, const Word& prefix,
                      Symbol symbol) {
  Diagnostic finding = error_at(view.origin(node), std::string(name_of(fault)), "");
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
  const std::string name =
      view.at(node).wildcard != nullptr ? "the wildcard" : view.model.describe(view.tree[node].tag);
  for (NodeId id = node; id != top && view.tree[view.tree[id].parent].tag != kNoTag;) {
    const bool inherited = view.tree[id].index == 0;
    id = view.tree[id].parent;
    const xml::Element& place = view.origin(id);
    if (place.is("group") && id != top) {
      relate_once(
          finding, &place,
          fmt::format("{} comes in through the group '{}'", name, place.get("ref").value_or("")));
    } else if (place.is("extension") && inherited) {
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

bool interchangeable(const Occurrence& left, const Occurrence& right) {
  const ElementDeclaration* one = left.element();
  const ElementDeclaration* other = right.element();
  if (one == nullptr || other == nullptr) {
    return one == other && left.wildcard->processing == right.wildcard->processing;
  }
  return one == other || (one->type == other->type && one->nillable == other->nillable &&
                          one->block == other->block && !one->value && !other->value &&
                          one->constraints.empty() && other->constraints.empty());
}

// Help is not worth a long search.
Comparison quick_comparison(const ModelView& view) {
  constexpr std::uint64_t kShareOfBudget = 40;
  Comparison how{ranks_in(view.options.version), view.options.limits};
  how.limits.search_steps /= kShareOfBudget;
  return how;
}

// A search for help costs more the larger the model, and nobody mends fifty faults at once.
bool is_worth_a_search(const ModelView& view, std::size_t earlier) {
  constexpr std::size_t kMostNodesSearched = 400;
  return earlier * view.tree.size() <= kMostNodesSearched;
}

// Whether each element below `node` has a like one elsewhere, which could take its children.
bool has_stand_ins(const ModelView& view, NodeId node) {
  const auto leaves = view.tree.leaves();
  return std::ranges::all_of(leaves, [&](NodeId leaf) {
    return !view.tree.within(node, leaf) || std::ranges::all_of(leaves, [&](NodeId other) {
      return !view.tree[other].symbols.meets(view.tree[leaf].symbols) ||
             interchangeable(view.at(leaf), view.at(other));
    });
  });
}

// Empty unless one of the two particles, or its whole branch, adds nothing to the language.
std::string removal_help(const ModelView& view, const Clash& clash, NodeId meeting) {
  for (const NodeId node :
       {clash.second, clash.first, view.tree.child_towards(meeting, clash.second),
        view.tree.child_towards(meeting, clash.first)}) {
    bool shared =
        false;  // What stands in a named group or a base type is not this type's to remove.
    for (NodeId id = node; view.tree[view.tree[id].parent].tag != kNoTag;
         id = view.tree[id].parent) {
      const xml::Element& above = view.origin(view.tree[id].parent);
      shared = shared || above.is("group") || (above.is("extension") && view.tree[id].index == 0);
    }
    if (!shared && has_stand_ins(view, node) &&
        can_do_without(view.model.language.term, view.tree[node].tag, quick_comparison(view))) {
      return fmt::format(
          "drop what is redundant; the same children stay valid if you remove the {} at line {}",
          view.origin(node).tag(), view.origin(node).location().line);
    }
  }
  return "";
}

// The innermost named group around `node`, as its definition has it, if the fault lies in it alone.
// Mending that mends every type that uses it.
std::optional<Term> faulty_group(const ModelView& view, NodeId node, Determinism fault) {
  while (view.tree[node].tag != kNoTag && !view.origin(node).is("group")) {
    node = view.tree[node].parent;
  }
  std::optional<Term> group;
  for_each_term(view.model.language.term, [&](const Term& part) {
    if (part.tag == view.tree[node].tag && part.tag != kNoTag) {
      group = part;
    }
  });
  if (!group || group->bounds.once()) {
    return group;
  }
  group->bounds = {};
  const bool at_fault = fault == Determinism::ambiguous &&
                        !find_clashes(Tree(*group), ranks_in(view.options.version)).empty();
  return at_fault ? group : std::nullopt;
}

// Empty if no standard rewrite applies to the part at `node`.
std::string rewrite_help(const ModelView& view, NodeId node, Determinism fault) {
  if (view.tree[node].tag == kNoTag) {
    return "";
  }
  const auto& occurrences = view.model.occurrences;
  const auto same = [&](const Term& left, const Term& right) {
    return interchangeable(occurrences[left.tag], occurrences[right.tag]);
  };
  const auto rewrite_in = [&](const Term& model) {
    return find_rewrite(model, view.tree[node].tag, fault, same, quick_comparison(view));
  };
  const auto group = faulty_group(view, node, fault);
  auto rewrite = group ? rewrite_in(*group) : std::nullopt;
  const bool is_definition = group && rewrite && rewrite->tag == group->tag;
  rewrite = rewrite ? rewrite : rewrite_in(view.model.language.term);
  const xml::Element* place = !rewrite || rewrite->tag == kNoTag ? nullptr
                              : is_definition ? occurrences[rewrite->tag].particle->group->origin
                                              : occurrences[rewrite->tag].origin();
  if (place == nullptr || !can_be_written_at(rewrite->replacement, view.model, *place)) {
    return "";
  }
  const std::string where =
      place->is("extension")
          ? "give the type this content and the base's attributes instead of extending the base, "
            "for which xsi:type can then no longer name it"
          : fmt::format("replace the {} at line {} with", place->tag(), place->location().line);
  return fmt::format("{}; the same children stay valid if you {}:\n{}",
                     listed(rewrite->steps, "and"), where,
                     write_particles(rewrite->replacement, view.model, *place));
}

std::string wildcard_help(const ModelView& view, const Clash& clash) {
  const Wildcard* first = view.at(clash.first).wildcard;
  const Wildcard* second = view.at(clash.second).wildcard;
  if (first != nullptr && second != nullptr) {
    return "give the two wildcards namespaces that don't overlap, or merge them into one; XSD 1.1 "
           "does not settle a clash of two wildcards";
  }
  const Wildcard& wildcard = first != nullptr ? *first : *second;
  const Name name = view.alphabet.name(clash.symbol);
  const auto own = wildcard.origin != nullptr
                       ? wildcard.origin->document->root().get("targetNamespace")
                       : std::nullopt;
  const bool other_helps =
      wildcard.negated && wildcard.namespaces.empty() && (name.uri.empty() || own == name.uri);
  return fmt::format(
      "narrow the wildcard to leave out the elements in {}{}, which makes documents invalid that "
      "have other such elements there; or put a required element between the two, or wrap the "
      "wildcard in an element of its own\n"
      "in XSD 1.1 the element wins over the wildcard, and this model is legal as it stands: "
      "--xsd-version 1.1",
      describe_namespace(name.uri), other_helps ? ", as namespace=\"##other\" does" : "");
}

std::string general_help(const ModelView& view, const Clash& clash, NodeId meeting) {
  const Node& first = view.tree[clash.first];
  const std::string name = child_name(view, clash.symbol);
  if (clash.blurred != kRoot) {
    return "make the inner count exact, so that the rounds can be counted, or give one of the two "
           "particles another name";
  }
  if (view.tree[meeting].kind == TermKind::unordered ||
      view.tree[meeting].kind == TermKind::interleave) {
    return fmt::format("keep only one member of the xs:all that can take {}", name);
  }
  if (view.tree[meeting].kind == TermKind::choice && first.first_of <= meeting &&
      view.tree[clash.second].first_of <= meeting) {
    return fmt::format(
        "two branches begin with {0}: write it once, and put what differs in a choice after it",
        name);
  }
  if (view.tree[meeting].kind == TermKind::choice) {
    return fmt::format(
        "one branch can end with {0}, and the next round can begin with it: keep {0} in only one "
        "of the branches, since the choice repeats",
        name);
  }
  return fmt::format(
      "keep {0} in only one of the two places, or make sure that a required element stands between "
      "them",
      name);
}

std::string reading(const ModelView& view, NodeId leaf) {
  const Node& node = view.tree[leaf];
  const Node& parent = view.tree[node.parent];
  const bool grouped = parent.tag != kNoTag && parent.children.size() > 1;
  return fmt::format("{} {}{}",
                     node.nullable           ? "this optional"
                     : node.bounds.repeats() ? "this repeating"
                                             : "this",
                     view.at(leaf).wildcard != nullptr ? "wildcard" : view.model.describe(node.tag),
                     grouped ? ", in " + view.spell(node.parent) : "");
}

// Whether `outer` can go on without end where `inner` has to stop, so that stopping means nothing.
bool voids_maximum(const Tree& tree, const Competition& competition) {
  const Bounds& inner = tree[competition.inner].bounds;
  bool free = competition.inner_repeats && inner.max && inner.min <= 1 &&
              !tree[competition.outer].bounds.max;
  for (NodeId id = competition.inner; free && id != competition.outer; id = tree[id].parent) {
    free = tree[id].fills && tree[tree[id].parent].bounds.min <= 1;
  }
  return free;
}

}  // namespace

std::string ModelView::spell(NodeId node) const {
  const std::string text = model.describe(tree[node].tag);
  const Particle* particle = at(node).particle;
  return clipped(text, 100) + to_notation(particle != nullptr ? particle->bounds : Bounds::star());
}

Diagnostic word_clash(const ModelView& view, const Clash& clash, std::size_t earlier) {
  const NodeId meeting = view.tree.common_ancestor(clash.first, clash.second);
  Diagnostic finding =
      finding_at(view, clash.second, Determinism::ambiguous, clash.prefix, clash.symbol);
  finding.message =
      fmt::format("ambiguous content in '{}': {}, {} matches two particles", finding.component,
                  when(view, clash.prefix), child_name(view, clash.symbol));
  relate(finding, &view.origin(clash.first), "it can be " + reading(view, clash.first));
  relate(finding, &view.origin(clash.second), "or it can be " + reading(view, clash.second));
  if (clash.blurred != kRoot) {
    relate(finding, &view.origin(clash.blurred),
           fmt::format("the children before it make all the rounds of {}, or one fewer",
                       view.spell(clash.blurred)));
  }
  for (const NodeId leaf : {clash.first, clash.second}) {
    relate_substitution(finding, view, leaf, clash.symbol);
    relate_chain(finding, view, leaf, meeting);
  }
  if (is_worth_a_search(view, earlier)) {
    finding.help = rewrite_help(view, meeting, Determinism::ambiguous);
    finding.help = finding.help.empty() ? removal_help(view, clash, meeting) : finding.help;
  }
  if (finding.help.empty()) {
    const bool has_wildcard =
        view.at(clash.first).wildcard != nullptr || view.at(clash.second).wildcard != nullptr;
    finding.help = has_wildcard ? wildcard_help(view, clash) : general_help(view, clash, meeting);
  }
  return finding;
}

void relate_further_clash(Diagnostic& finding, const ModelView& view, NodeId leaf) {
  constexpr std::size_t kMostRelated = 8;
  if (finding.related.size() < kMostRelated) {
    relate(finding, &view.origin(leaf),
           "the same fault involves " + view.model.describe(view.tree[leaf].tag));
  } else {
    relate_once(finding, &view.origin(leaf), "and further particles, such as this one");
  }
}

Diagnostic word_competition(const ModelView& view, const Competition& competition,
                            std::size_t earlier) {
  const auto& [inner, outer, inner_repeats, counted, prefix, symbol] = competition;
  const Determinism fault =
      counted ? Determinism::counter_ambiguous : Determinism::repetition_ambiguous;
  Diagnostic finding = finding_at(view, inner, fault, prefix, symbol);
  finding.severity = counted ? Severity::warning : Severity::note;
  finding.message =
      fmt::format("in '{}', {}, {} can be {} in two ways", finding.component, when(view, prefix),
                  child_name(view, symbol), counted ? "counted" : "reached");
  if (voids_maximum(view.tree, competition)) {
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
  finding.help = is_worth_a_search(view, earlier) ? rewrite_help(view, outer, fault) : "";
  if (finding.help.empty() && counted) {
    finding.help =
        "the schema is legal and xfac validates it exactly, but the bounds limit rounds, not "
        "elements; "
        "begin each round with a required element if they are meant to be told apart";
  }
  return finding;
}

}  // namespace xfac::internal
