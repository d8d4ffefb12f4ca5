// Finds what a misspelt word was meant to be, in a time that hardly grows with the vocabulary.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace xfac::internal {

/// An index over the values of an enumeration.
class SpellingIndex {
 public:
  /// `words` must outlive this.
  explicit SpellingIndex(std::span<const std::string> words);

  /// The word of which `text` is most likely a misspelling, if any is.
  std::optional<std::string> suggest(std::string_view text) const;

 private:
  using Order = std::vector<std::pair<std::string, std::size_t>>;  // Sort keys, with their word.

  std::span<const std::string> words_;
  Order by_start_;
  Order by_end_;
};

}  // namespace xfac::internal
