// A slip leaves either the start of a word or its end intact. So the word that was meant stands
// near the text in alphabetical order, or in that of the reversed words: "Swedne" near "Sweden" in
// the first, "Zweden" in the second. Only those neighbours are compared with the text. A code list
// of thousands then costs each error no more than a short one does; a short one is searched whole.
#include "datatype/spelling_index.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "base/wording.hpp"

namespace xfac::internal {
namespace {

constexpr std::ptrdiff_t kNeighboursEachWay = 32;

std::string reversed_lowercase(std::string_view text) {
  std::string key = lowercase(text);
  std::ranges::reverse(key);
  return key;
}

}  // namespace

SpellingIndex::SpellingIndex(std::span<const std::string> words) : words_(words) {
  for (std::size_t i = 0; i < words.size(); ++i) {
    by_start_.emplace_back(lowercase(words[i]), i);
    by_end_.emplace_back(reversed_lowercase(words[i]), i);
  }
  std::ranges::sort(by_start_);
  std::ranges::sort(by_end_);
}

std::optional<std::string> SpellingIndex::suggest(std::string_view text) const {
  std::set<std::size_t> neighbours;  // In the schema's order, which settles a tie.
  const auto add_neighbours = [&](const Order& order, const std::string& key) {
    const auto place = std::ranges::lower_bound(order, key, {}, &Order::value_type::first);
    const auto last = place + std::min(kNeighboursEachWay, order.end() - place);
    for (auto entry = place - std::min(kNeighboursEachWay, place - order.begin()); entry != last;
         ++entry) {
      neighbours.insert(entry->second);
    }
  };
  add_neighbours(by_start_, lowercase(text));
  add_neighbours(by_end_, reversed_lowercase(text));
  std::vector<std::string> candidates;
  candidates.reserve(neighbours.size());
  for (const std::size_t word : neighbours) {
    candidates.push_back(words_[word]);
  }
  const auto best = closest(text, candidates);
  return best ? std::optional(candidates[*best]) : std::nullopt;
}

}  // namespace xfac::internal
