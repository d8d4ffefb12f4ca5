// Patterns over text, with counts of any size, unordered concatenation, intersection, complement
// and back-references. docs/expressions.md has the notation.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "xfac/diagnostic.hpp"
#include "xfac/options.hpp"

namespace xfac {

/// How a pattern is compiled.
struct PatternOptions {
  bool ignore_case = false;  ///< Whether characters and classes match in any case.
  Limits limits;             ///< On the pattern and on each match.
  /// Whether a match counts only if no letter, digit or `_` stands just before or after it.
  bool whole_words = false;
};

/// Where a pattern matches, in bytes.
struct Match {
  std::size_t begin;  ///< The first.
  std::size_t end;    ///< One past the last.

  /// Whether both cover the same bytes.
  bool operator==(const Match&) const = default;
};

/// A compiled pattern with its caches, for one thread at a time. Text is UTF-8; a byte that is not
/// counts as one character, which only `.` and negated classes match. Every function throws `Error`
/// at a limit.
class XFAC_API Pattern {
 public:
  /// Throws `Error`, with the column of the character at fault, if `text` can't be compiled.
  explicit Pattern(std::string_view text, const PatternOptions& options = {});
  /// Matches what any of `texts` does, and so nothing if there are none. Each is compiled on its
  /// own: its groups must close within it, and its variables are its own. Throws as above.
  static Pattern any_of(std::span<const std::string> texts, const PatternOptions& options = {});
  ~Pattern();
  /// Takes over `other`, which may then only be assigned to or destroyed.
  Pattern(Pattern&& other) noexcept;
  /// Takes over `other`, as the move constructor does.
  Pattern& operator=(Pattern&& other) noexcept;

  /// Whether all of `text` matches.
  bool matches(std::string_view text);
  /// The length of the longest prefix of `text` that matches.
  std::optional<std::size_t> match_prefix(std::string_view text);

  /// Of the matches that begin at or after the byte `from`, the leftmost, and of those the longest.
  std::optional<Match> search(std::string_view text, std::size_t from = 0);
  /// The matches that are not empty, from left to right, each searched from the end of the last.
  std::vector<Match> find_all(std::string_view text);

 private:
  class Impl;

  explicit Pattern(std::unique_ptr<Impl> impl);

  std::unique_ptr<Impl> impl_;
};

}  // namespace xfac
