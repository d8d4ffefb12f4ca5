// Runs a regular expression by backtracking, but takes no fork twice at one position, as in re2's
// BitState. So `(a+)+b` costs the size of the program times the length of the text. With a
// back-reference the second time could go otherwise; then only the budget bounds the search.
#pragma once

#include <string_view>
#include <vector>

#include "xpath/budget.hpp"
#include "xpath/regex/program.hpp"

namespace xfac::internal::xpath {

/// Finds the matches of one expression in one text.
class RegexSearch {
 public:
  /// All three must outlive this.
  RegexSearch(const RegexProgram& program, std::string_view text, Budget& budget)
      : program_(program), text_(text), budget_(budget) {}

  /// Finds the first match from the byte `start` on. Throws `Failure` at a limit.
  bool find(std::size_t start);
  /// Where the match begins.
  std::size_t begin() const { return registers_[0]; }
  /// Where it ends.
  std::size_t end() const { return registers_[1]; }
  /// What the group `number` captured, where 0 is the match. Empty if there is no such group.
  std::string_view group(std::size_t number) const;

 private:
  // A way to go on that was put off, or a register's value to put back on the way there.
  struct Choice {
    bool restores;
    std::uint32_t where;
    std::size_t position;
  };

  bool match_at(std::size_t position);
  bool run(std::uint32_t next, std::size_t position);
  bool passes(const RegexInstruction& instruction, std::size_t& position);
  bool reads_again(std::string_view captured, std::size_t& position);
  bool is_new(std::uint32_t fork, std::size_t position);
  std::string_view captured(std::uint32_t start) const;

  const RegexProgram& program_;
  std::string_view text_;
  Budget& budget_;
  std::vector<std::size_t> registers_;
  std::vector<Choice> choices_;
  std::vector<bool> visited_;  // By position from `start_`, then by instruction.
  std::size_t start_ = 0;
};

}  // namespace xfac::internal::xpath
