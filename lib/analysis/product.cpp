#include "analysis/product.hpp"

#include <map>
#include <set>

#include "analysis/frontier.hpp"

namespace xfac::internal {
namespace {

// One factor of the product.
class Factor {
 public:
  Factor(const Language& language, const Comparison& how)
      : automaton_(language.term, how.ranks),
        stepper_(automaton_, how.limits),
        open_content_(language.open_content),
        current_(stepper_.start()) {}

  void add_sets(std::vector<const SymbolSet*>& sets) const {
    for (const NodeId leaf : automaton_.tree().leaves()) {
      sets.push_back(&automaton_.tree()[leaf].symbols);
    }
    sets.push_back(&open_content_.symbols);
  }

  void load(std::span<const std::uint64_t> words) { current_.assign(words.begin(), words.end()); }
  bool accepts() const { return stepper_.accepts(current_); }
  const Configurations& current() const { return current_; }
  const Configurations& next() const { return next_; }

  bool step(Symbol symbol) {
    stepper_.step(current_, automaton_.classes().of(symbol), next_);
    open_content_took_ = next_.empty() && open_content_.symbols.contains(symbol);
    if (open_content_took_) {
      next_ = current_;
    }
    return !next_.empty();
  }

  // The source id of the leaf that took the last symbol.
  std::uint32_t taker() const {
    return open_content_took_ ? open_content_.source_id
                              : automaton_.tree()[stepper_.best_state(next_)].source_id;
  }

 private:
  Automaton automaton_;
  Stepper stepper_;
  const Term& open_content_;
  Configurations current_;
  Configurations next_;
  bool open_content_took_ = false;
};

Configurations paired(const Configurations& narrow, const Configurations& wide) {
  Configurations both{narrow.size()};
  both.insert(both.end(), narrow.begin(), narrow.end());
  both.insert(both.end(), wide.begin(), wide.end());
  return both;
}

class Product {
 public:
  Product(const Language& narrow, const Language& wide, const Comparison& how)
      : narrow_(narrow, how),
        wide_(wide, how),
        frontier_(paired(narrow_.current(), wide_.current()), how.limits.search_steps) {
    std::vector<const SymbolSet*> sets;
    narrow_.add_sets(sets);
    wide_.add_sets(sets);
    classes_ = SymbolClasses(sets).members();
    classes_.erase(classes_.begin());
    for (const SymbolSet& members : classes_) {
      symbols_.push_back(how.pick(members));
    }
  }

  Inclusion find_witness() {
    while (load_next()) {
      if (narrow_.accepts() && !wide_.accepts()) {
        return {Inclusion::Answer::no, {frontier_.word()}};
      }
      for (const Symbol symbol : symbols_) {
        if (narrow_.step(symbol)) {
          wide_.step(symbol);
          frontier_.add(paired(narrow_.next(), wide_.next()), symbol);
        }
      }
    }
    return {frontier_.has_unvisited() ? Inclusion::Answer::undecided : Inclusion::Answer::yes};
  }

  std::optional<std::vector<LeafPair>> find_leaf_pairs() {
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::set<std::size_t>> taken;
    while (load_next()) {
      for (std::size_t i = 0; i < symbols_.size(); ++i) {
        if (narrow_.step(symbols_[i]) && wide_.step(symbols_[i])) {
          taken[{narrow_.taker(), wide_.taker()}].insert(i);
          frontier_.add(paired(narrow_.next(), wide_.next()), symbols_[i]);
        }
      }
    }
    std::vector<LeafPair> pairs;
    for (const auto& [tags, indices] : taken) {
      pairs.push_back({tags.first, tags.second, {}});
      for (const std::size_t index : indices) {
        pairs.back().symbols = pairs.back().symbols | classes_[index];
      }
    }
    return frontier_.has_unvisited() ? std::nullopt : std::optional(pairs);
  }

 private:
  bool load_next() {
    constexpr std::size_t kDeadEndsInStep = 4;
    const Configurations* both = frontier_.next();
    if (both != nullptr) {
      narrow_.load(std::span(*both).subspan(1, both->front()));
      wide_.load(std::span(*both).subspan(1 + both->front()));
      frontier_.charge(symbols_.size() / kDeadEndsInStep);
    }
    return both != nullptr;
  }

  Factor narrow_;
  Factor wide_;
  Frontier frontier_;
  std::vector<SymbolSet> classes_;
  std::vector<Symbol> symbols_;
};

}  // namespace

Inclusion search_inclusion(const Language& narrow, const Language& wide, const Comparison& how) {
  return Product(narrow, wide, how).find_witness();
}

std::optional<std::vector<LeafPair>> search_leaf_pairs(const Language& narrow, const Language& wide,
                                                       const Comparison& how) {
  return Product(narrow, wide, how).find_leaf_pairs();
}

}  // namespace xfac::internal
