#include "analysis/frontier.hpp"

namespace xfac::internal {

Frontier::Frontier(const Configurations& initial, std::uint64_t budget) : budget_(budget) {
  found_.push_back({&*seen_.insert(initial).first, 0, 0});
}

const Configurations* Frontier::next() {
  return has_unvisited() && spent_ <= budget_ ? found_[visited_++].state : nullptr;
}

void Frontier::add(const Configurations& state, Symbol symbol) {
  constexpr std::size_t kWordsInStep = 8;  // So that the budget bounds memory too.
  charge(1 + state.size() / kWordsInStep);
  const auto [entry, added] = seen_.insert(state);
  if (added) {
    found_.push_back({&*entry, visited_ - 1, symbol});
  }
}

Word Frontier::word() const {
  std::vector<Symbol> backwards;
  for (std::size_t at = visited_ - 1; at != 0; at = found_[at].from) {
    backwards.push_back(found_[at].symbol);
  }
  Word word;
  for (auto symbol = backwards.rbegin(); symbol != backwards.rend(); ++symbol) {
    append(word, word_of(*symbol));
  }
  return word;
}

}  // namespace xfac::internal
