// The atoms of `grep` patterns, as in POSIX extended regular expressions.
#pragma once

#include "expression/notation.hpp"

namespace xfac::internal {

/// Characters, `.`, bracket expressions, anchors and the escapes `\d`, `\s`, `\w`.
class CharacterAtoms : public AtomReader {
 public:
  /// With `ignore_case`, each set also has the other cases of its members.
  explicit CharacterAtoms(bool ignore_case = false) : ignore_case_(ignore_case) {}

  bool skips_spaces() const override { return false; }
  Term read(Scanner& scanner) override;

 private:
  SymbolSet cased(const SymbolSet& set) const;
  SymbolSet bracket_expression(Scanner& scanner, std::uint32_t start) const;

  bool ignore_case_;
};

}  // namespace xfac::internal
