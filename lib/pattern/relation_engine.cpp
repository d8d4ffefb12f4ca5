// Kilpeläinen and Tuhkanen 2003, section 3. Bottom-up, each term gets the relation of the pairs
// (start, end) between which it matches. A choice is a union and a sequence a join. A count is a
// power, and no power above the subject's length differs from that one, so bounds cost nothing.
//
// Here the relations are bit matrices, powers go by squaring, and empty matches are pairs too,
// which lets anchors in. An unordered concatenation takes a relation for each subset of its
// members.
#include "pattern/relation_engine.hpp"

#include <algorithm>
#include <boost/dynamic_bitset.hpp>
#include <cstdint>
#include <vector>

#include "pattern/work_budget.hpp"

namespace xfac::internal {
namespace {

// A set of positions in the subject, a bit each.
using Positions = boost::dynamic_bitset<std::uint64_t>;

template <typename Visit>
void for_each_position(const Positions& set, const Visit& visit) {
  for (std::size_t at = set.find_first(); at != Positions::npos; at = set.find_next(at)) {
    visit(at);
  }
}

class RelationEngine final : public MatchEngine {
 public:
  RelationEngine(Term term, const Limits& limits)
      : term_(std::move(term)), limits_(limits), budget_(limits) {}

  void load(Subject subject) override {
    subject_ = subject;
    whole_.clear();
    budget_.reset();
  }

  std::optional<std::size_t> longest(std::size_t start) override {
    if (whole_.empty()) {
      whole_ = relation_of(term_, 1);
    }
    std::optional<std::size_t> last;
    for_each_position(whole_[start],
                      [&](std::size_t end) { last = may_end(subject_, end) ? end : last; });
    return last;
  }

 private:
  using Relation = std::vector<Positions>;  // The ends for each start.

  std::size_t size() const { return subject_.size() + 1; }
  std::size_t blocks() const { return size() / Positions::bits_per_block; }

  void check_room_for(std::uint64_t relations) const {
    budget_.check_room(relations * size(), relations * size() * blocks());
  }

  Relation nothing() {
    Relation relation(size(), Positions(size()));
    std::ranges::for_each(relation, [this](const Positions&) { budget_.spend_on_set(blocks()); });
    return relation;
  }

  Relation identity() { return or_empty(nothing()); }

  static Relation or_empty(Relation relation) {
    for (std::size_t at = 0; at < relation.size(); ++at) {
      relation[at].set(at);
    }
    return relation;
  }

  void add_join(Relation& result, const Relation& left, const Relation& right) {
    for (std::size_t start = 0; start < size(); ++start) {
      for_each_position(left[start], [&](std::size_t middle) {
        budget_.spend_on_set(blocks());
        result[start] |= right[middle];
      });
    }
  }

  Relation join(const Relation& left, const Relation& right) {
    Relation result = nothing();
    add_join(result, left, right);
    return result;
  }

  Relation power(Relation base, const BigInt& count) {
    Relation result = identity();
    for (auto left = std::min(static_cast<std::size_t>(count.clamped()), size()); left > 0;
         left /= 2) {
      result = left % 2 == 1 ? join(result, base) : std::move(result);
      base = left > 1 ? join(base, base) : Relation();
    }
    return result;
  }

  // Any number of rounds. Later starts are done first, so that one pass is enough.
  Relation closure(const Relation& round) {
    Relation result = identity();
    for (std::size_t start = size(); start-- > 0;) {
      for_each_position(round[start], [&](std::size_t middle) {
        if (!result[start].test(middle)) {
          budget_.spend_on_set(blocks());
          result[start] |= result[middle];
        }
      });
    }
    return result;
  }

  // `held` relations are in use further up.
  Relation relation_of(const Term& term, std::uint64_t held) {
    constexpr std::uint64_t kHeldHere = 2;
    check_room_for(held + kHeldHere);
    Relation round = round_of(term, held + kHeldHere);
    const auto& [min, max] = term.bounds;
    if (term.bounds.once()) {
      return round;
    }
    const bool endless = !max || *max - min >= std::ssize(subject_);
    const Relation optional = endless ? closure(round) : power(or_empty(round), *max - min);
    return join(power(std::move(round), min), optional);
  }

  Relation round_of(const Term& term, std::uint64_t held) {
    if (term.kind == TermKind::unordered) {
      return in_any_order(term, held);
    }
    if (term.children.empty()) {
      return atom(term);
    }
    Relation result = relation_of(term.children.front(), held);
    for (const Term& child : std::span(term.children).subspan(1)) {
      combine(term.kind, result, relation_of(child, held));
    }
    for (std::size_t start = 0; term.kind == TermKind::complement && start < size(); ++start) {
      result[start].flip(start, size() - start);
    }
    return result;
  }

  void combine(TermKind kind, Relation& result, const Relation& next) {
    if (kind == TermKind::sequence) {
      result = join(result, next);
      return;
    }
    for (std::size_t start = 0; start < size(); ++start) {
      result[start] =
          kind == TermKind::choice ? result[start] | next[start] : result[start] & next[start];
    }
  }

  Relation atom(const Term& term) {
    Relation result = nothing();
    for (std::size_t at = 0; at < size(); ++at) {
      if (term.is_leaf() && at < subject_.size() && term.symbols.contains(subject_[at])) {
        result[at].set(at + 1);
      }
      result[at].set(at, term.is_empty_word() || (term.kind == TermKind::line_start && at == 0) ||
                             (term.kind == TermKind::line_end && at == subject_.size()));
    }
    return result;
  }

  Relation in_any_order(const Term& term, std::uint64_t held) {
    const std::size_t count = term.children.size();
    const std::size_t subsets = std::size_t{1} << std::min<std::size_t>(count, 32);
    enforce(limits_, &Limits::counter_vectors, subsets);
    check_room_for(held + subsets);
    std::vector<Relation> members;
    for (const Term& member : term.children) {
      members.push_back(relation_of(member, held + count));
    }
    std::vector<Relation> by_subset{identity()};
    for (std::size_t subset = 1; subset < subsets; ++subset) {
      by_subset.push_back(nothing());
      for (std::size_t last = 0; last < count; ++last) {
        if ((subset >> last & 1U) != 0) {
          add_join(by_subset[subset], by_subset[subset - (std::size_t{1} << last)], members[last]);
        }
      }
    }
    return std::move(by_subset.back());
  }

  Term term_;
  const Limits& limits_;
  WorkBudget budget_;
  Subject subject_;
  Relation whole_;
};

}  // namespace

std::unique_ptr<MatchEngine> relation_engine(Term term, const Limits& limits) {
  return std::make_unique<RelationEngine>(std::move(term), limits);
}

}  // namespace xfac::internal
