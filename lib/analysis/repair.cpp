// The steps are tried in the order in which an author would like them: removing a particle that
// adds nothing, the standard rewrites (rewrite.cpp), and a model constructed from the automaton
// (construction.cpp); each on the smallest part first. They only propose. A step is taken if the
// language is proved the same, and the whole model then has fewer faults.
#include "analysis/repair.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <span>

#include "analysis/compact_terms.hpp"
#include "analysis/construction.hpp"

namespace xfac::internal {
namespace {

constexpr std::size_t kLargestRepairedPart = 1500;  // In lines, with references spelled out.

// The indices of the children that lead from the model to a term.
using TermPath = std::vector<std::size_t>;

// A term; or, if there are `members`, one round of a group of only those of its children.
struct RepairSite {
  TermPath path;
  std::vector<std::size_t> members = {};

  auto operator<=>(const RepairSite&) const = default;
};

// The two leaves of a clash; or twice the outer repetition of a round ambiguity.
using FaultPaths = std::pair<TermPath, TermPath>;

template <typename TermType>
TermType& term_at(TermType& model, std::span<const std::size_t> path) {
  return path.empty() ? model : term_at(model.children[path.front()], path.subspan(1));
}

// Makes the source id of each term the index of its path in `paths`.
void number_by_path(Term& term, TermPath& path, std::vector<TermPath>& paths) {
  term.source_id = static_cast<std::uint32_t>(paths.size());
  paths.push_back(path);
  for (std::size_t i = 0; i < term.children.size(); ++i) {
    path.push_back(i);
    number_by_path(term.children[i], path, paths);
    path.pop_back();
  }
}

// The least and the most children that `term` takes; exact unless a part of it matches nothing.
Bounds word_lengths(const Term& term) {
  std::optional<Bounds> round;
  for (const Term& child : term.children) {
    const Bounds own = word_lengths(child);
    round = !round ? own : term.kind == TermKind::choice ? hull(*round, own) : *round + own;
  }
  return round.value_or(Bounds::exactly(term.is_leaf() ? 1 : 0)) * term.bounds;
}

Term part_at(const Term& model, const RepairSite& site) {
  const Term& term = term_at(model, site.path);
  if (site.members.empty()) {
    return term;
  }
  Term part = Term::group(term.kind, {});
  for (const std::size_t member : site.members) {
    part.children.push_back(term.children[member]);
  }
  return part;
}

Term with_part_replaced(Term model, const RepairSite& site, Term part) {
  Term& term = term_at(model, site.path);
  const bool is_new_group = !part.is_leaf() && part.source_id == kNoSource;
  if (site.members.empty()) {
    part.source_id = is_new_group ? term.source_id : part.source_id;
    term = std::move(part);
    return model;
  }
  auto place = term.children.begin();
  for (auto member = site.members.rbegin(); member != site.members.rend(); ++member) {
    place = term.children.erase(term.children.begin() + static_cast<std::ptrdiff_t>(*member));
  }
  if (is_new_group && part.bounds.once() && (part.kind == term.kind || term.children.empty())) {
    term.kind = part.kind;
    term.children.insert(place, part.children.begin(), part.children.end());
  } else if (is_new_group && term.children.empty() && term.bounds.once()) {
    part.source_id = term.source_id;
    term = std::move(part);
  } else {
    term.children.insert(place, std::move(part));
  }
  return model;
}

class Repairer {
 public:
  explicit Repairer(const RepairTask& task)
      : task_(task),
        model_(Term::group(TermKind::sequence, {task.inherited, task.own})),
        faults_(count_faults(model_, task.how.ranks)) {}

  std::optional<Term> run() && {
    bool has_changed = false;
    while (take_step()) {
      has_changed = true;
    }
    has_changed = finish_at_length() || has_changed;
    return has_changed ? std::optional(std::move(model_.children[kOwn])) : std::nullopt;
  }

 private:
  static constexpr std::size_t kOwn = 1;

  enum class Means {
    rules,
    construction,
    long_construction,  // Its result is hard to read, and only worth it if no clash is left.
  };

  // It goes on where the last step was taken, so that stubborn faults don't use up the budget.
  bool take_step() {
    const std::vector<FaultPaths> faults = find_faults();
    tried_.clear();
    for (std::size_t left = faults.size(); left > 0 && spend(); --left, ++next_fault_) {
      next_fault_ %= faults.size();
      const FaultPaths& fault = faults[next_fault_];
      if (task_.fault == Determinism::ambiguous ? remove_clash(fault)
                                                : remove_round_ambiguity(fault)) {
        return true;
      }
    }
    return false;
  }

  bool finish_at_length() {
    if (task_.fault != Determinism::ambiguous || faults_[0] == 0) {
      return false;
    }
    const std::vector<FaultPaths> clashes = find_faults();
    return std::ranges::any_of(sites_around(clashes.front()), [&](const RepairSite& site) {
      const auto is_inside = [&](const TermPath& leaf) {
        return std::ranges::mismatch(site.path, leaf).in1 == site.path.end();
      };
      return std::ranges::all_of(clashes, is_inside, &FaultPaths::first) &&
             rewrite(site, Means::long_construction, true);
    });
  }

  std::vector<FaultPaths> find_faults() const {
    Term numbered = model_;
    TermPath path;
    std::vector<TermPath> paths;
    number_by_path(numbered, path, paths);
    const Tree tree(std::move(numbered));
    const auto path_of = [&](NodeId node) { return paths[tree[node].source_id]; };
    std::vector<FaultPaths> faults;
    if (task_.fault == Determinism::ambiguous) {
      for (const Clash& clash : find_clashes(tree, task_.how.ranks)) {
        faults.emplace_back(path_of(clash.first), path_of(clash.second));
      }
      return faults;
    }
    for (const RoundAmbiguity& ambiguity : find_round_ambiguities(tree)) {
      if (task_.is_wanted(term_at(model_, path_of(ambiguity.inner)))) {
        faults.emplace_back(path_of(ambiguity.outer), path_of(ambiguity.outer));
      }
    }
    return faults;
  }

  bool remove_round_ambiguity(const FaultPaths& fault) {
    return std::ranges::any_of(sites_around(fault), [this](const RepairSite& site) {
      return site.members.empty() && tried_.insert(site).second &&
             rewrite(site, Means::rules, true);
    });
  }

  bool remove_clash(const FaultPaths& fault) {
    if (remove_redundant(fault.second) || remove_redundant(fault.first)) {
      return true;
    }
    std::vector<RepairSite> sites = sites_around(fault);
    std::erase_if(sites, [this](const RepairSite& site) { return !tried_.insert(site).second; });
    for (const bool keeps_references : {true, false}) {
      for (const RepairSite& site : sites) {
        if (rewrite(site, Means::rules, keeps_references) ||
            rewrite(site, Means::construction, keeps_references)) {
          return true;
        }
      }
    }
    return false;
  }

  // As much of `path` as is the model's own text: it ends at a reference.
  TermPath own_part_of(TermPath path) const {
    if (path.empty() || path.front() != kOwn) {
      return {};
    }
    for (std::size_t length = 1; length < path.size(); ++length) {
      if (task_.is_reference(term_at(model_, std::span(path).first(length)))) {
        path.resize(length);
      }
    }
    return path;
  }

  // The parts that hold both places, the smallest first.
  std::vector<RepairSite> sites_around(const FaultPaths& fault) const {
    const auto [one, other] = std::ranges::mismatch(fault.first, fault.second);
    const TermPath common(fault.first.begin(), one);
    std::vector<RepairSite> sites;
    TermPath path = own_part_of(common);
    if (!path.empty() && one != fault.first.end() && !task_.is_reference(term_at(model_, path))) {
      const Term& group = term_at(model_, path);
      const SymbolSet& contested = term_at(model_, fault.first).symbols;
      RepairSite& nearest = sites.emplace_back(RepairSite{path});
      for (std::size_t i = 0; i < group.children.size(); ++i) {
        if (group.kind == TermKind::choice ? symbols_of(group.children[i]).meets(contested)
                                           : *one <= i && i <= *other) {
          nearest.members.push_back(i);
        }
      }
    }
    for (; !path.empty(); path.pop_back()) {
      const Term& term = term_at(model_, path);
      RepairSite body{path};
      for (std::size_t i = 0; i < term.children.size() && !task_.is_reference(term); ++i) {
        body.members.push_back(i);
      }
      sites.push_back(std::move(body));
      if (!term.bounds.once()) {
        sites.push_back({path});
      }
    }
    return sites;
  }

  // Tries the leaf, and each group around it.
  bool remove_redundant(const TermPath& leaf) {
    for (TermPath path = own_part_of(leaf); path.size() > 1;) {
      const Term& particle = term_at(model_, path);
      const std::size_t index = path.back();
      path.pop_back();
      const bool leaves_empty_group = term_at(model_, path).children.size() == 1 && path.size() > 1;
      if (leaves_empty_group || !tried_.insert({path, {index, index}}).second || !spend() ||
          !has_likes_only(particle)) {
        continue;
      }
      Term smaller = model_;
      std::vector<Term>& siblings = term_at(smaller, path).children;
      siblings.erase(siblings.begin() + static_cast<std::ptrdiff_t>(index));
      if (word_lengths(smaller) == word_lengths(model_) && is_better(smaller) &&
          proved_equal(model_, smaller, without_ranks())) {
        return adopt(without_needless_group(std::move(smaller), path));
      }
    }
    return false;
  }

  // A removal may leave one particle in the group at `path`.
  Term without_needless_group(Term model, const TermPath& path) const {
    const Term& group = term_at(model, path);
    if (path.size() == 1 || group.children.size() != 1 || !group.bounds.once()) {
      return model;
    }
    Term tidy = with_part_replaced(model, {path}, group.children.front());
    return is_better(tidy) ? tidy : model;
  }

  // Whether whatever else can take the children of `particle` judges them as it does.
  bool has_likes_only(const Term& particle) const {
    bool alike = lines_in_schema(particle) <= kLargestRepairedPart;
    for_each_term(particle, [&](const Term& leaf) {
      if (alike && leaf.is_leaf()) {
        for_each_term(model_, [&](const Term& other) {
          alike =
              alike && (!other.symbols.meets(leaf.symbols) || task_.interchangeable(leaf, other));
        });
      }
    });
    return alike;
  }

  bool rewrite(const RepairSite& site, Means means, bool keeps_references) {
    const Term part = part_at(model_, site);
    const std::size_t written = written_lines(part);
    const std::size_t spelled_out = lines_in_schema(part);
    if (spelled_out > kLargestRepairedPart || (!keeps_references && written == spelled_out)) {
      return false;
    }
    std::optional<Term> coarser;
    for (const bool isolated_groups : {task_.fault == Determinism::ambiguous, false}) {
      const Atoms atoms(part, {keeps_references, isolated_groups}, task_.interchangeable,
                        task_.is_reference);
      if ((coarser && same_term(*coarser, atoms.term())) || !spend()) {
        return false;
      }
      coarser = atoms.term();
      const std::size_t most_lines =
          readable_lines(std::max(written, lines_in_schema(*coarser)), means);
      const auto proposal = propose(atoms.term(), means, most_lines);
      if (!proposal) {
        continue;
      }
      Term restored = atoms.restored(*proposal);
      if (written_lines(restored) > most_lines) {
        continue;
      }
      Term changed = with_part_replaced(model_, site, std::move(restored));
      if (is_better(changed) &&
          (means != Means::long_construction || count_faults(changed, task_.how.ranks)[0] == 0)) {
        return adopt(std::move(changed));
      }
    }
    return false;
  }

  // A term that is proved equal to `part`, which is over atoms.
  std::optional<Term> propose(const Term& part, Means means, std::size_t most_lines) const {
    if (means == Means::rules) {
      const auto same = [](const Term&, const Term&) { return true; };
      const auto rewritten = rewrite_part(part, task_.fault, same, without_ranks());
      return rewritten ? std::optional(rewritten->replacement) : std::nullopt;
    }
    const auto dfa = has_shared_symbols(part) ? minimal_dfa(part) : std::nullopt;
    const auto term = dfa ? deterministic_term(*dfa, most_lines) : std::nullopt;
    return term && proved_equal(part, *term, without_ranks()) ? term : std::nullopt;
  }

  // How long the new form of a part of `lines` may be, if anyone is to review it.
  static std::size_t readable_lines(std::size_t lines, Means means) {
    constexpr std::size_t kAlwaysReadable = 24;
    constexpr std::size_t kMostGrowth = 200;
    return lines + (means == Means::long_construction
                        ? kMostGrowth
                        : std::min(2 * lines + kAlwaysReadable, kMostGrowth));
  }

  std::size_t written_lines(const Term& term) const {
    if (term.is_leaf() || task_.is_reference(term)) {
      return 1;
    }
    std::size_t lines = 2;
    for (const Term& child : term.children) {
      lines += written_lines(child);
    }
    return lines;
  }

  // Ranks would hide a difference in the words that a wildcard may take.
  Comparison without_ranks() const { return {Ranks::ignored, task_.how.limits}; }

  bool is_better(const Term& changed) const {
    const FaultCounts faults = count_faults(changed, task_.how.ranks);
    const bool has_fewer =
        task_.fault == Determinism::ambiguous ? faults[0] < faults_[0] : faults < faults_;
    return has_fewer && task_.can_be_written(changed.children[kOwn]);
  }

  bool adopt(Term changed) {
    model_ = std::move(changed);
    faults_ = count_faults(model_, task_.how.ranks);
    return true;
  }

  // An attempt may have to check the whole model, so a large one gets fewer.
  bool spend() {
    constexpr std::size_t kLeastCost = 100;
    spent_ += std::max(lines_in_schema(model_), kLeastCost);
    return spent_ <= task_.how.limits.search_steps;
  }

  const RepairTask& task_;
  Term model_;  // The inherited term, then the own.
  FaultCounts faults_;
  std::set<RepairSite> tried_;  // Since the last step. A removal has its one member twice.
  std::size_t next_fault_ = 0;
  std::size_t spent_ = 0;
};

}  // namespace

std::optional<Term> repair(const RepairTask& task) {
  return Repairer(task).run();
}

bool is_beyond_repair(const RepairTask& task) {
  const Term model = Term::group(TermKind::sequence, {task.inherited, task.own});
  if (lines_in_schema(model) > kLargestRepairedPart) {
    return false;
  }
  const IsReference none = [](const Term&) { return false; };
  const Atoms atoms(model, {}, task.interchangeable, none);
  const auto dfa = atoms.are_disjoint() ? minimal_dfa(atoms.term()) : std::nullopt;
  return dfa && !has_deterministic_term(*dfa);
}

}  // namespace xfac::internal
