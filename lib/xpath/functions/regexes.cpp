// Section 7.6.
#include "base/text.hpp"
#include "base/wording.hpp"
#include "value/dynamic_error.hpp"
#include "xpath/functions/library.hpp"
#include "xpath/regex/search.hpp"

namespace xfac::internal::xpath {
namespace {

// The pattern is the second argument. It may come from the document, so few are kept.
const RegexProgram& regex_of(const Call& call, std::string_view flags) {
  constexpr std::size_t kMostKept = 256;
  constexpr std::uint64_t kStepsPerByte = 100;
  auto& regexes = call.runtime().regexes;
  std::string key = std::string(flags).append(1, '\0').append(call.text(1));
  if (const auto found = regexes.find(key); found != regexes.end()) {
    return found->second;
  }
  if (regexes.size() == kMostKept) {
    regexes.clear();
  }
  RegexProgram program = compile_regex(call.text(1), flags, call.budget().limits());
  call.budget().spend(program.code.size() + key.size() * kStepsPerByte);
  return regexes.emplace(std::move(key), std::move(program)).first->second;
}

const RegexProgram& separator_of(const Call& call, std::string_view flags) {
  const RegexProgram& program = regex_of(call, flags);
  if (RegexSearch(program, "", call.budget()).find(0)) {
    throw DynamicError("FORX0003", quote(call.text(1)) + " must not match the empty string");
  }
  return program;
}

void fn_matches(Call& call) {
  call.give_boolean(RegexSearch(regex_of(call, call.text(2)), call.text(0), call.budget()).find(0));
}

void check_replacement(std::string_view text) {
  for (std::size_t at = 0; (at = text.find_first_of("\\$", at)) != std::string_view::npos;
       at += 2) {
    const char next = at + 1 < text.size() ? text[at + 1] : ' ';
    if (text[at] == '$' ? !is_digit(next) : next != '\\' && next != '$') {
      throw DynamicError(
          "FORX0004",
          "in a replacement, a digit must follow '$', and '$' or '\\' must follow '\\'");
    }
  }
}

// A further digit after `$` belongs to the number as long as there is such a group.
std::size_t take_group_number(std::string_view& text, std::size_t groups) {
  constexpr std::size_t kAlwaysGroups = 10;
  std::size_t number = 0;
  for (; !text.empty() && is_digit(text[0]); text.remove_prefix(1)) {
    const std::size_t longer = number * 10 + static_cast<std::size_t>(text[0] - '0');
    if (longer >= std::max(groups, kAlwaysGroups)) {
      break;
    }
    number = longer;
  }
  return number;
}

void fn_replace(Call& call) {
  const RegexProgram& program = separator_of(call, call.text(3));
  check_replacement(call.text(2));
  const std::string_view text = call.text(0);
  RegexSearch search(program, text, call.budget());
  std::string result;
  std::size_t done = 0;
  for (; done < text.size() && search.find(done) && search.end() > done; done = search.end()) {
    result += text.substr(done, search.begin() - done);
    for (std::string_view rest = call.text(2); !rest.empty();) {
      if (consume(rest, "$")) {
        result += search.group(take_group_number(rest, program.groups.size()));
      } else {
        consume(rest, "\\");
        result += rest[0];
        rest.remove_prefix(1);
      }
      call.budget().spend();
      call.budget().check_size(result.size());
    }
  }
  call.give_text(result.append(text.substr(done)));
}

void fn_tokenize(Call& call) {
  const std::string_view text = call.text(0);
  RegexSearch search(separator_of(call, call.text(2)), text, call.budget());
  std::size_t done = 0;
  for (; done < text.size() && search.find(done) && search.end() > done; done = search.end()) {
    call.give_text(text.substr(done, search.begin() - done));
  }
  if (!text.empty()) {
    call.give_text(text.substr(done));
  }
}

constexpr auto kRegexFunctions = std::to_array<Function>({
    {"matches", fn_matches, 2, {kText, kString, kString}},
    {"replace", fn_replace, 3, {kText, kString, kString, kString}},
    {"tokenize", fn_tokenize, 2, {kText, kString, kString}},
});

}  // namespace

std::span<const Function> regex_functions() {
  return kRegexFunctions;
}

}  // namespace xfac::internal::xpath
