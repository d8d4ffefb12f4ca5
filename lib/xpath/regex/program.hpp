// The regular expressions of `matches`, `replace` and `tokenize` (XPath 2.0 Functions and
// Operators, section 7.6.1). To those of `xs:pattern` they add anchors, captures, back-references
// and reluctant quantifiers, so the order of alternatives matters, and an automaton won't do.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "expression/symbol_set.hpp"
#include "xfac/options.hpp"

namespace xfac::internal::xpath {

/// One instruction of a backtracking machine. Jumps are relative, so code can be copied.
struct RegexInstruction {
  /// What it does, with `operand`.
  enum class Kind : std::uint8_t {
    character,       ///< Reads a member of that set.
    text_start,      ///< Holds at the start of the text; or if it is 1, of a line.
    text_end,        ///< The same for the end.
    back_reference,  ///< Reads again what that group captured.
    save,            ///< Notes the position in that register.
    jump,            ///< Goes to `target`.
    prefer_next,     ///< Goes on, and if that fails, goes to `target`.
    prefer_target,   ///< The other way round.
    leave_if_idle,   ///< Goes to `target` if that register holds the position.
    too_long,        ///< Stands for a repetition that needs at least so many characters.
  };

  Kind kind = Kind::jump;     ///< What it does.
  std::uint32_t operand = 0;  ///< See `Kind`.
  std::int32_t target = 0;    ///< Relative to this instruction.
};

/// A compiled expression. It has matched when it runs off the end of its code.
struct RegexProgram {
  std::vector<RegexInstruction> code;  ///< With counts written out.
  std::vector<SymbolSet> sets;         ///< Of characters.
  std::vector<std::uint32_t> groups;   ///< The register of each group's start; its end is the next.
  std::uint32_t registers = 0;         ///< How many there are.
  bool has_back_references = false;    ///< Whether what is captured can decide a match.
  bool ignores_case = false;           ///< The flag `i`.
};

/// Compiles `pattern`. Throws `DynamicError` if it or the `flags` are illegal, and `Failure` at a
/// limit.
RegexProgram compile_regex(std::string_view pattern, std::string_view flags, const Limits& limits);

}  // namespace xfac::internal::xpath
