// The rules only propose. Whatever they make of a part is handed to the inclusion engine and to the
// determinism checker, and is offered only if both agree. Only a rotation needs no search.
#include "analysis/rewrite.hpp"

#include <algorithm>
#include <utility>

#include "expression/normal_form.hpp"

namespace xfac::internal {
namespace {

constexpr std::string_view kRotation = "move the last item to the front";

class Rewriter {
 public:
  explicit Rewriter(const Interchangeable& same) : same_(same) {}

  std::vector<std::string> steps;

  // Dissolves the groups that the rules have left without a purpose.
  static void tidy(Term& term) {
    std::ranges::for_each(term.children, tidy);
    while (dissolve_groups(term)) {
    }
  }

  // Applies one rule somewhere in `term`, innermost first.
  bool improve(Term& term) {
    if (std::ranges::any_of(term.children, [this](Term& child) { return improve(child); })) {
      return true;
    }
    return dissolve_groups(term) || did("merge the nested counts", merge_nested(term)) ||
           did("merge the adjacent repeats", merge_adjacent(term)) ||
           did("drop the repeated branch", merge_branches(term)) ||
           did("factor out the common prefix", factor_prefix(term)) ||
           did(kRotation, rotate_repeat(term)) ||
           did("make the optional parts a choice", loosen_sequence(term)) ||
           did("drop the redundant inner repeat", drop_inner_repeat(term));
  }

 private:
  bool did(std::string_view step, bool done) {
    if (done && std::ranges::find(steps, step) == steps.end()) {
      steps.emplace_back(step);
    }
    return done;
  }

  bool alike(const Term& left, const Term& right) const {
    return alike_but_for_bounds(left, right, same_);
  }

  static bool dissolve_groups(Term& term) {
    const auto needless = std::ranges::find_if(term.children, [&](const Term& child) {
      return child.kind == term.kind && child.bounds.once() && child.kind != TermKind::unordered;
    });
    if (needless != term.children.end()) {
      std::vector<Term> inner = std::move(needless->children);
      term.children.insert(term.children.erase(needless), inner.begin(), inner.end());
      return true;
    }
    const bool trivial =
        term.children.size() == 1 && (term.bounds.once() || term.children[0].bounds.once());
    return trivial && merge_nested(term);
  }

  static bool merge_nested(Term& term) {
    if (term.children.size() != 1) {
      return false;
    }
    const auto bounds = merged_bounds(term.children[0].bounds, term.bounds);
    if (bounds) {
      Term only = std::move(term.children[0]);
      only.bounds = *bounds;
      term = std::move(only);
    }
    return bounds.has_value();
  }

  bool merge_adjacent(Term& term) const {
    const auto pair = std::ranges::adjacent_find(
        term.children, [this](const Term& left, const Term& right) { return alike(left, right); });
    if (term.kind != TermKind::sequence || pair == term.children.end()) {
      return false;
    }
    pair->bounds = pair->bounds + pair[1].bounds;
    term.children.erase(pair + 1);
    return true;
  }

  // Calls `merge` on pairs of branches, and erases the second of the first pair that it accepts.
  template <typename Merge>
  static bool merge_some_pair(Term& term, const Merge& merge) {
    std::vector<Term>& branches = term.children;
    for (auto left = branches.begin(); term.kind == TermKind::choice && left != branches.end();
         ++left) {
      for (auto right = left + 1; right != branches.end(); ++right) {
        if (merge(*left, *right)) {
          branches.erase(right);
          return true;
        }
      }
    }
    return false;
  }

  bool merge_branches(Term& term) const {
    return merge_some_pair(term, [this](Term& left, const Term& right) {
      const bool meet =
          left.bounds.reaches(right.bounds.min - 1) && right.bounds.reaches(left.bounds.min - 1);
      if (!meet || !alike(left, right)) {
        return false;
      }
      left.bounds = hull(left.bounds, right.bounds);
      return true;
    });
  }

  static std::vector<Term> items_of(const Term& branch) {
    const bool plain = branch.kind == TermKind::sequence && branch.bounds.once();
    return plain ? branch.children : std::vector{branch};
  }

  static const Term& head_of(const Term& branch) {
    const bool plain = branch.kind == TermKind::sequence && branch.bounds.once();
    return plain && !branch.children.empty() ? branch.children.front() : branch;
  }

  bool factor_prefix(Term& term) const {
    return merge_some_pair(term, [this](Term& left, const Term& right) {
      const Term& head = head_of(left);
      if (head.bounds != head_of(right).bounds || !alike(head, head_of(right))) {
        return false;
      }
      Term rests = Term::group(TermKind::choice, {});
      for (std::vector<Term> items : {items_of(left), items_of(right)}) {
        items.erase(items.begin());
        if (items.empty()) {
          rests.bounds = Bounds::optional();
        } else {
          rests.children.push_back(Term::group(TermKind::sequence, std::move(items)));
        }
      }
      left = Term::group(TermKind::sequence, {head, rests});
      return true;
    });
  }

  // `(item sep)* item` is `item (sep item)*`, whatever the bounds.
  bool rotate_repeat(Term& term) const {
    const auto pair =
        std::ranges::adjacent_find(term.children, [this](const Term& group, const Term& next) {
          return group.kind == TermKind::sequence && group.bounds.max != group.bounds.min &&
                 group.children.size() > 1 && group.children[0].bounds == next.bounds &&
                 alike(group.children[0], next);
        });
    if (term.kind != TermKind::sequence || pair == term.children.end()) {
      return false;
    }
    Term first = std::move(pair->children.front());
    pair->children.erase(pair->children.begin());
    pair->children.push_back(std::exchange(pair[1], std::move(first)));
    std::swap(pair[0], pair[1]);
    return true;
  }

  // `(a? b?)*` is `(a | b)*`.
  static bool loosen_sequence(Term& term) {
    if (term.kind != TermKind::sequence || term.bounds.max || term.children.size() < 2 ||
        !body_nullable(term)) {
      return false;
    }
    term.kind = TermKind::choice;
    while (drop_inner_repeat(term)) {
    }
    return true;
  }

  // In `(a{0,5} | b)*` the outer repeat does all that the inner one can.
  static bool drop_inner_repeat(Term& term) {
    if (term.kind != TermKind::choice || term.bounds.max) {
      return false;
    }
    const auto inner = std::ranges::find_if(term.children, [](const Term& branch) {
      return !branch.bounds.once() && branch.bounds.min <= 1;
    });
    if (inner == term.children.end()) {
      return false;
    }
    term.bounds.min = nullable(*inner) ? 0 : term.bounds.min;
    inner->bounds = {};
    return true;
  }

  const Interchangeable& same_;
};

// The terms from the one with `source_id` up to `term`.
bool find_path(Term& term, std::uint32_t source_id, std::vector<Term*>& path) {
  if (term.source_id != source_id && std::ranges::none_of(term.children, [&](Term& child) {
        return find_path(child, source_id, path);
      })) {
    return false;
  }
  path.push_back(&term);
  return true;
}

bool is_free_of(Determinism fault, const Term& term, Ranks ranks) {
  const auto [clashes, counted, plain] = count_faults(term, ranks);
  return clashes == 0 && (fault == Determinism::ambiguous || counted == 0) &&
         (fault != Determinism::repetition_ambiguous || plain == 0);
}

std::size_t size_of(const Term& term) {
  std::size_t size = 0;
  for_each_term(term, [&](const Term&) { ++size; });
  return size;
}

}  // namespace

bool alike_but_for_bounds(const Term& left, const Term& right, const Interchangeable& same) {
  const auto equal = [&](const Term& a, const Term& b) {
    return a.bounds == b.bounds && alike_but_for_bounds(a, b, same);
  };
  return left.kind == right.kind && left.symbols == right.symbols &&
         (!left.is_leaf() || same(left, right)) &&
         std::ranges::equal(left.children, right.children, equal);
}

FaultCounts count_faults(const Term& term, Ranks ranks) {
  const Tree tree(term);
  const std::vector<RoundAmbiguity> round_ambiguities = find_round_ambiguities(tree);
  const auto counted =
      static_cast<std::size_t>(std::ranges::count_if(round_ambiguities, &RoundAmbiguity::counted));
  return {find_clashes(tree, ranks).size(), counted, round_ambiguities.size() - counted};
}

std::optional<Rewrite> rewrite_part(const Term& part, Determinism fault,
                                    const Interchangeable& same, const Comparison& how) {
  constexpr std::size_t kLargestPart = 200;  // More than anyone would paste.
  if (size_of(part) > kLargestPart) {
    return std::nullopt;
  }
  Rewriter rewriter(same);
  Term better = part;
  for (std::size_t tries = 0; tries < 2 * kLargestPart && rewriter.improve(better); ++tries) {
    if (!rewriter.steps.empty() && is_free_of(fault, better, how.ranks)) {
      Rewriter::tidy(better);
      // (x y)^k x is x (y x)^k for each k, which a search would have to unroll.
      const bool is_identity = rewriter.steps.size() == 1 && rewriter.steps.front() == kRotation;
      return is_identity || proved_equal(part, better, how)
                 ? std::optional(
                       Rewrite{part.source_id, std::move(better), std::move(rewriter.steps)})
                 : std::nullopt;
    }
  }
  return std::nullopt;
}

std::optional<Rewrite> find_rewrite(const Term& model, std::uint32_t source_id, Determinism fault,
                                    const Interchangeable& same, const Comparison& how) {
  constexpr std::size_t kMostLevels = 3;
  Term changed = model;
  std::vector<Term*> path;
  find_path(changed, source_id, path);
  path.resize(std::min(path.size(), kMostLevels));
  for (Term* part : path) {
    auto rewrite = rewrite_part(*part, fault, same, how);
    if (!rewrite) {
      continue;
    }
    std::swap(*part, rewrite->replacement);
    const bool better = count_faults(changed, how.ranks) < count_faults(model, how.ranks);
    std::swap(*part, rewrite->replacement);
    if (better) {
      return rewrite;
    }
  }
  return std::nullopt;
}

bool can_do_without(const Term& model, std::uint32_t source_id, const Comparison& how) {
  Term smaller = model;
  for_each_term(smaller, [source_id](Term& part) {
    std::erase_if(part.children,
                  [source_id](const Term& child) { return child.source_id == source_id; });
  });
  return count_faults(smaller, how.ranks) < count_faults(model, how.ranks) &&
         proved_equal(model, smaller, how);
}

}  // namespace xfac::internal
