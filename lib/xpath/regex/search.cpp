#include "xpath/regex/search.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "pattern/unicode.hpp"

namespace xfac::internal::xpath {

bool RegexSearch::find(std::size_t start) {
  start_ = start;
  visited_.clear();
  registers_.assign(program_.registers, std::string_view::npos);
  while (!match_at(start)) {
    if (start == text_.size()) {
      return false;
    }
    next_code_point(text_, start);
  }
  return true;
}

std::string_view RegexSearch::group(std::size_t number) const {
  return number < program_.groups.size() ? captured(program_.groups[number]) : "";
}

std::string_view RegexSearch::captured(std::uint32_t start) const {
  const std::size_t first = registers_[start];
  const std::size_t last = registers_[start + 1];
  return last == std::string_view::npos || last < first ? "" : text_.substr(first, last - first);
}

bool RegexSearch::match_at(std::size_t position) {
  choices_.assign(1, {false, 0, position});
  while (!choices_.empty()) {
    const Choice choice = choices_.back();
    choices_.pop_back();
    if (choice.restores) {
      registers_[choice.where] = choice.position;
    } else if (run(choice.where, choice.position)) {
      return true;
    }
  }
  return false;
}

bool RegexSearch::run(std::uint32_t next, std::size_t position) {
  using Kind = RegexInstruction::Kind;
  while (next < program_.code.size()) {
    budget_.spend();
    const std::uint32_t at = next++;
    const RegexInstruction& instruction = program_.code[at];
    const std::uint32_t target = at + static_cast<std::uint32_t>(instruction.target);
    if (instruction.kind == Kind::prefer_next || instruction.kind == Kind::prefer_target) {
      if (!is_new(at, position)) {
        return false;
      }
      const bool jumps = instruction.kind == Kind::prefer_target;
      choices_.push_back({false, jumps ? next : target, position});
      budget_.check_size(choices_.size() * sizeof(Choice));
      next = jumps ? target : next;
    } else if (instruction.kind == Kind::jump || instruction.kind == Kind::leave_if_idle) {
      const bool jumps =
          instruction.kind == Kind::jump || registers_[instruction.operand] == position;
      next = jumps ? target : next;
    } else if (!passes(instruction, position)) {
      return false;
    }
  }
  return true;
}

bool RegexSearch::passes(const RegexInstruction& instruction, std::size_t& position) {
  using Kind = RegexInstruction::Kind;
  const bool at_end = position == text_.size();
  const bool after_line = position > 0 && text_[position - 1] == '\n';
  switch (instruction.kind) {
    case Kind::character:
      return !at_end &&
             program_.sets[instruction.operand].contains(next_code_point(text_, position));
    case Kind::text_start:
      return position == 0 || (instruction.operand == 1 && after_line && !at_end);
    case Kind::text_end:
      return instruction.operand == 0 ? at_end : at_end ? !after_line : text_[position] == '\n';
    case Kind::back_reference:
      return reads_again(captured(instruction.operand), position);
    case Kind::save:
      choices_.push_back({true, instruction.operand, registers_[instruction.operand]});
      registers_[instruction.operand] = position;
      return true;
    default:
      if (text_.size() - position >= instruction.operand) {
        throw_exceeded(budget_.limits(), &Limits::pattern_size);
      }
      return false;
  }
}

bool RegexSearch::reads_again(std::string_view captured, std::size_t& position) {
  for (std::size_t at = 0; at < captured.size();) {
    budget_.spend();
    if (position == text_.size()) {
      return false;
    }
    const char32_t wanted = next_code_point(captured, at);
    const char32_t found = next_code_point(text_, position);
    if (found != wanted &&
        !(program_.ignores_case && with_other_cases(SymbolSet(wanted)).contains(found))) {
      return false;
    }
  }
  return true;
}

bool RegexSearch::is_new(std::uint32_t fork, std::size_t position) {
  constexpr std::size_t kMostBits = std::size_t{1} << 28U;
  const std::size_t bit = (position - start_) * program_.code.size() + fork;
  if (program_.has_back_references || bit >= kMostBits) {
    return true;
  }
  if (bit >= visited_.size()) {
    visited_.resize(std::min(2 * bit + 1, kMostBits));
  }
  const bool is_first = !visited_[bit];
  visited_[bit] = true;
  return is_first;
}

}  // namespace xfac::internal::xpath
