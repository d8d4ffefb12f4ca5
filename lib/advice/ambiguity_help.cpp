#include "advice/ambiguity_help.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "advice/xsd_writer.hpp"
#include "analysis/rewrite.hpp"
#include "base/wording.hpp"

namespace xfac::internal {
namespace {

// "the <xs:choice> at line 12", and its file too if the model is spread over several.
std::string describe_place(const xml::Element& place, const ModelView& view) {
  const auto is_elsewhere = [&](const Occurrence& occurrence) {
    return occurrence.origin() != nullptr && occurrence.origin()->document != place.document;
  };
  const bool is_spread = std::ranges::any_of(view.model.occurrences, is_elsewhere);
  return fmt::format("the {} at line {}{}", place.tag(), place.location().line,
                     is_spread ? " of " + place.document->name() : "");
}

// Help is not worth a long search.
Comparison quick_comparison(const ModelView& view) {
  constexpr std::uint64_t kShareOfBudget = 40;
  Comparison how{ranks_in(view.options.version), view.options.limits};
  how.limits.search_steps /= kShareOfBudget;
  return how;
}

// A search for help costs more the larger the model, and nobody fixes fifty faults at once.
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
    // What stands in a named group or a base type is not this type's to remove.
    bool shared = false;
    for (NodeId id = node; view.tree[view.tree[id].parent].source_id != kNoSource;
         id = view.tree[id].parent) {
      const NodeId above = view.tree[id].parent;
      shared = shared || view.is(above, ParticleForm::group_reference) ||
               (view.is(above, ParticleForm::extension) && view.tree[id].index == 0);
    }
    if (!shared && has_stand_ins(view, node) &&
        can_do_without(view.model.language.term, view.tree[node].source_id,
                       quick_comparison(view))) {
      return fmt::format("drop what is redundant; the same children stay valid if you remove {}",
                         describe_place(view.origin(node), view));
    }
  }
  return "";
}

// The innermost named group around `node`, as its definition has it, if the fault lies in it alone.
// Fixing that fixes every type that uses it.
std::optional<Term> faulty_group(const ModelView& view, NodeId node, Determinism fault) {
  while (view.tree[node].source_id != kNoSource && !view.is(node, ParticleForm::group_reference)) {
    node = view.tree[node].parent;
  }
  std::optional<Term> group;
  for_each_term(view.model.language.term, [&](const Term& part) {
    if (part.source_id == view.tree[node].source_id && part.source_id != kNoSource) {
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
  if (view.tree[node].source_id == kNoSource) {
    return "";
  }
  const auto& occurrences = view.model.occurrences;
  const auto same = [&](const Term& left, const Term& right) {
    return interchangeable(occurrences[left.source_id], occurrences[right.source_id]);
  };
  const auto rewrite_in = [&](const Term& model) {
    return find_rewrite(model, view.tree[node].source_id, fault, same, quick_comparison(view));
  };
  const auto group = faulty_group(view, node, fault);
  auto rewrite = group ? rewrite_in(*group) : std::nullopt;
  const bool is_definition = group && rewrite && rewrite->source_id == group->source_id;
  rewrite = rewrite ? rewrite : rewrite_in(view.model.language.term);
  const xml::Element* place = !rewrite || rewrite->source_id == kNoSource ? nullptr
                              : is_definition
                                  ? occurrences[rewrite->source_id].particle->group->origin
                                  : occurrences[rewrite->source_id].origin();
  if (place == nullptr || !can_be_written_at(rewrite->replacement, view.model, *place)) {
    return "";
  }
  const std::string where =
      place->is("extension")
          ? "give the type this content and the base's attributes instead of extending the base, "
            "for which xsi:type can then no longer name it"
          : fmt::format("replace {} with", describe_place(*place, view));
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
  const bool other_helps = wildcard.negated && wildcard.namespaces.empty() &&
                           (name.uri.empty() || wildcard.target_namespace == name.uri);
  return fmt::format(
      "narrow the wildcard to leave out the elements in {}{}, which makes documents invalid that "
      "have other such elements there; or put a required element between the two, or wrap the "
      "wildcard in an element of its own\n"
      "in XSD 1.1 the element wins over the wildcard, and this model is legal as it stands: "
      "`SchemaOptions::version = 1.1`",
      describe_namespace(name.uri), other_helps ? ", as namespace=\"##other\" does" : "");
}

std::string general_help(const ModelView& view, const Clash& clash, NodeId meeting) {
  const Node& first = view.tree[clash.first];
  const std::string name = view.child_name(clash.symbol);
  if (clash.flexible_count != kRoot) {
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

}  // namespace

std::string help_for_clash(const ModelView& view, const Clash& clash, std::size_t earlier) {
  const NodeId meeting = view.tree.common_ancestor(clash.first, clash.second);
  std::string help;
  if (is_worth_a_search(view, earlier)) {
    help = rewrite_help(view, meeting, Determinism::ambiguous);
    help = help.empty() ? removal_help(view, clash, meeting) : help;
  }
  if (!help.empty()) {
    return help;
  }
  const bool has_wildcard =
      view.at(clash.first).wildcard != nullptr || view.at(clash.second).wildcard != nullptr;
  return has_wildcard ? wildcard_help(view, clash) : general_help(view, clash, meeting);
}

std::string help_for_round_ambiguity(const ModelView& view, const RoundAmbiguity& ambiguity,
                                     std::size_t earlier) {
  const Determinism fault =
      ambiguity.counted ? Determinism::counter_ambiguous : Determinism::repetition_ambiguous;
  std::string help =
      is_worth_a_search(view, earlier) ? rewrite_help(view, ambiguity.outer, fault) : "";
  if (help.empty() && ambiguity.counted) {
    return "the schema is legal and xfac validates it exactly, but the bounds limit rounds, not "
           "elements; begin each round with a required element if they are meant to be told apart";
  }
  return help;
}

}  // namespace xfac::internal
