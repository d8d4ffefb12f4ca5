// The text form of terms. One grammar serves models, whose atoms are names, and patterns, whose
// atoms are characters. docs/expressions.md is the reference.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/failure.hpp"
#include "base/key_table.hpp"
#include "base/rule_id.hpp"
#include "expression/term.hpp"

namespace xfac::internal {

/// The text of an expression, and how much of it has been read.
class Scanner {
 public:
  /// Its syntax errors are reported under `rule`. `text` must outlive it.
  Scanner(std::string_view text, RuleId rule) : text_(text), rest_(text), rule_(rule) {}

  /// What has not been read.
  std::string_view& rest() { return rest_; }
  /// Whether everything has been read.
  bool done() const { return rest_.empty(); }
  /// How many bytes have been read.
  std::uint32_t offset() const { return static_cast<std::uint32_t>(text_.size() - rest_.size()); }
  /// Whether `token` comes next.
  bool at(std::string_view token) const { return rest_.starts_with(token); }
  /// Reads `token` if it comes next.
  bool accept(std::string_view token);
  /// Reads one character, which must be there.
  char32_t take_character();
  /// Reads `?`, `*`, `+` or a count in braces, if one comes next.
  std::optional<Bounds> take_bounds();

  /// A syntax error at the next character.
  Failure error(std::string message) const { return error_at(offset(), std::move(message)); }
  /// A syntax error at the byte `offset`.
  Failure error_at(std::size_t offset, std::string message) const;

 private:
  std::string_view text_;
  std::string_view rest_;
  RuleId rule_;
};

/// Reads the atoms, which are all that models and patterns differ in: names, or characters.
class AtomReader {
 public:
  virtual ~AtomReader() = default;
  /// Whether white space separates atoms, rather than being one.
  virtual bool skips_spaces() const = 0;
  /// Reads one atom, which begins with no operator.
  virtual Term read(Scanner& scanner) = 0;
};

/// Atoms that are names, numbered as they first appear. `.` stands for any name.
class NameAtoms : public AtomReader {
 public:
  bool skips_spaces() const override { return true; }
  Term read(Scanner& scanner) override;

  /// How many names have been read.
  std::size_t size() const { return names_.size(); }
  /// The symbol of `name`. All names that were never read share one.
  Symbol symbol(std::string_view name) const;
  /// The name that stands for `symbols`: its only member, or `.`.
  std::string spell(const SymbolSet& symbols) const;

 private:
  KeyTable names_;
};

/// Parses the notation. Each term's source id is its offset in `text`. Throws `Failure`.
Term parse_notation(std::string_view text, AtomReader& atoms, const Limits& limits = {});

/// Gives the text of a leaf, without its bounds.
using LeafSpeller = std::function<std::string(const Term& leaf)>;

/// `term` in the notation, with spaces between atoms.
std::string to_notation(const Term& term, const LeafSpeller& spell);
/// "", "?", "{2,5}" and so on.
std::string to_notation(const Bounds& bounds);

}  // namespace xfac::internal
