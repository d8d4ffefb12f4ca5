#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"
#include "lint/fix/text_edits.hpp"
#include "lint/rule.hpp"

namespace xfac::internal {
namespace {

// `pattern` with an `x` for each byte that is in an escape or a class.
std::string pattern_outline(std::string_view pattern) {
  std::string outline(pattern);
  std::size_t classes = 0;
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    if (pattern[i] == '\\' && i + 1 < pattern.size()) {
      outline.replace(i++, 2, "xx");
      continue;
    }
    classes += pattern[i] == '[' ? 1U : 0U;
    outline[i] = classes > 0 ? 'x' : pattern[i];
    classes -= pattern[i] == ']' && classes > 0 ? 1U : 0U;
  }
  return outline;
}

// Where a branch begins with ^ or ends with $. One that is nothing else, or has a count on its ^,
// means the character.
std::vector<std::size_t> anchors_in(std::string_view outline) {
  const auto is_one_of = [&](std::size_t at, std::string_view some) {
    return at >= outline.size() || some.find(outline[at]) != std::string_view::npos;
  };
  std::vector<std::size_t> anchors;
  for (std::size_t i = 0; i < outline.size(); ++i) {
    const std::size_t before = outline.substr(0, i).find_last_not_of('(');
    const std::size_t after = outline.find_first_not_of(')', i + 1);
    if ((outline[i] == '^' && is_one_of(before, "|") && !is_one_of(i + 1, "|)?*+{")) ||
        (outline[i] == '$' && is_one_of(after, "|") && !is_one_of(i - 1, "|("))) {
      anchors.push_back(i);
    }
  }
  return anchors;
}

// Nobody means the characters if they come in pairs around the whole pattern, and nowhere else.
bool are_certainly_anchors(std::string_view outline, const std::vector<std::size_t>& anchors) {
  const auto is_sign = [](char c) { return c == '^' || c == '$'; };
  for (std::size_t i = 0; i < anchors.size(); ++i) {
    if (outline[anchors[i]] != (i % 2 == 0 ? '^' : '$')) {
      return false;
    }
  }
  return anchors.size() % 2 == 0 && anchors.front() == outline.find_first_not_of('(') &&
         anchors.back() == outline.find_last_not_of(')') &&
         std::ranges::count_if(outline, is_sign) == std::ssize(anchors);
}

// Nothing unless that is certainly what the author has meant.
std::optional<std::string> without_anchors(std::string_view pattern) {
  const std::string outline = pattern_outline(pattern);
  const std::vector<std::size_t> anchors = anchors_in(outline);
  if (anchors.empty() || !are_certainly_anchors(outline, anchors)) {
    return std::nullopt;
  }
  std::string rest(pattern);
  std::for_each(anchors.rbegin(), anchors.rend(), [&](std::size_t at) { rest.erase(at, 1); });
  return rest;
}

}  // namespace

void check_pattern_anchors(const CompiledSchema& schema, Result& result) {
  for_each_users_element(schema, [&](const xml::Element& element) {
    const std::string_view pattern = element.is("pattern") ? element.raw("value").value_or("") : "";
    const std::vector<std::size_t> anchors = anchors_in(pattern_outline(pattern));
    if (anchors.empty()) {
      return;
    }
    Diagnostic finding =
        finding_of("pattern-anchor", element,
                   fmt::format("in the pattern {}, '{}' is an ordinary character, not an anchor",
                               quote(pattern), pattern[anchors.front()]));
    finding.help =
        "a pattern always matches the whole value, so remove the anchors; or write \\^ and [$] if "
        "the characters are meant";
    // Character references may hide from one spelling what the other shows.
    const auto written = written_value(element, "value");
    const auto fixed =
        written && without_anchors(pattern) ? without_anchors(*written) : std::nullopt;
    if (fixed && written->size() - fixed->size() == anchors.size()) {
      finding.edits.push_back(edit_of(*element.document, *written, *fixed));
    }
    add(result, std::move(finding));
  });
}

}  // namespace xfac::internal
