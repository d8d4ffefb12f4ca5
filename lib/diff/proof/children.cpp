#include "diff/proof/children.hpp"

#include <fmt/core.h>

#include <set>

#include "diff/proof/model_breaks.hpp"

namespace xfac::internal {
namespace {

// Leaves are paired by their names. In a broken model, a narrow wildcard may never meet the wide
// element that has its own narrow counterpart, and what differs between them would be no news.
void drop_unlikely_pairs(std::vector<LeafPair>& pairs, const ContentModel& ours,
                         const ContentModel& theirs) {
  std::set<std::uint32_t> matched;
  for (const LeafPair& pair : pairs) {
    if (ours.occurrences[pair.narrow].wildcard == nullptr &&
        theirs.occurrences[pair.wide].wildcard == nullptr) {
      matched.insert(pair.wide);
    }
  }
  std::erase_if(pairs, [&](const LeafPair& pair) {
    return ours.occurrences[pair.narrow].wildcard != nullptr && matched.contains(pair.wide);
  });
}

}  // namespace

ChildrenComparison compare_children(const ElementPair& pair, ComparedSchema& narrow,
                                    ComparedSchema& wide) {
  const Comparison how{.ranks = ranks_in(narrow.components().version),
                       .limits = narrow.limits(),
                       .pick = narrow.alphabet().picker()};
  const Language& theirs = wide.model(*pair.wide_type).language;
  const Language& written = narrow.model(*pair.narrow_type).language;
  // Equal models need no thought, however hard they would be to compare with a branch pruned.
  if (same_term(written.term, theirs.term) &&
      same_term(written.open_content, theirs.open_content)) {
    return {.leaf_pairs = pair_leaves(written, theirs, how), .is_same_model = true};
  }
  const Language ours = narrow.inhabited(*pair.narrow_type);
  Inclusion inclusion = check_inclusion(ours, theirs, how);
  ChildrenComparison result{.leaf_pairs = pair_leaves(ours, theirs, how)};
  if (inclusion.answer == Inclusion::Answer::no) {
    result.changes = find_model_breaks(pair, narrow, wide, std::move(inclusion.witnesses), how);
    drop_unlikely_pairs(result.leaf_pairs.pairs, narrow.model(*pair.narrow_type),
                        wide.model(*pair.wide_type));
  } else if (inclusion.answer == Inclusion::Answer::undecided) {
    result.changes.push_back(
        {.pair = &pair,
         .certainty = Certainty::doubtful,
         .message = fmt::format("the content models differ, and {} steps did not decide whether {} "
                                "takes all that {} does (the limit on steps of search)",
                                how.limits.search_steps, wide.title(), narrow.title()),
         .cause = {pair.wide_type, "undecided"},
         .demonstration = std::nullopt});
  }
  return result;
}

}  // namespace xfac::internal
