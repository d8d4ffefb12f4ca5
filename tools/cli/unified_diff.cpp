// Myers, "An O(ND) difference algorithm and its variations" (1986): after d changes, keep for each
// diagonal only the furthest line that can be reached. That takes memory in d², so a file with very
// many changes is done in stretches, each from the furthest point of the last.
#include "unified_diff.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <span>
#include <vector>

namespace xfac::cli {
namespace {

using TextLines = std::span<const std::string_view>;

std::vector<std::string_view> lines_with_ends(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
    text.remove_prefix(lines.back().size());
  }
  return lines;
}

// A point that has been reached, and the way there.
struct DiffStep {
  std::size_t old_line = 0;
  std::size_t new_line = 0;
  std::size_t previous = 0;  // Its index among the steps.
  char mark = ' ';           // Of the one changed line since then, which equal lines follow.
};

// A mark for each line of the patch: ' ', '-' or '+'. They may stop short of the end.
std::string first_marks(TextLines before, TextLines after) {
  constexpr std::size_t kMostChanges = 500;
  std::vector<DiffStep> steps;
  const auto add = [&](DiffStep step) {
    for (; step.old_line < before.size() && step.new_line < after.size() &&
           before[step.old_line] == after[step.new_line];
         ++step.old_line) {
      ++step.new_line;
    }
    steps.push_back(step);
  };
  const auto progress = [&](const DiffStep& step) {
    const bool is_inside = step.old_line <= before.size() && step.new_line <= after.size();
    return is_inside ? step.old_line + step.new_line : 0;
  };
  add({});
  std::size_t best = 0;
  for (std::size_t changes = 1;
       changes <= kMostChanges && progress(steps[best]) < before.size() + after.size(); ++changes) {
    const std::size_t row = steps.size() - changes;
    for (std::size_t i = 0; i <= changes; ++i) {
      const bool adds =
          i == 0 || (i < changes && steps[row + i - 1].old_line < steps[row + i].old_line);
      const std::size_t from = adds ? row + i : row + i - 1;
      add({steps[from].old_line + (adds ? 0 : 1), steps[from].new_line + (adds ? 1 : 0), from,
           adds ? '+' : '-'});
      best = progress(steps.back()) > progress(steps[best]) ? steps.size() - 1 : best;
    }
  }
  std::string marks;
  for (; best != 0; best = steps[best].previous) {
    const DiffStep& step = steps[best];
    marks.append(step.old_line - steps[step.previous].old_line - (step.mark == '-' ? 1 : 0), ' ');
    marks += step.mark;
  }
  marks.append(steps.front().old_line, ' ');
  return {marks.rbegin(), marks.rend()};
}

// Removes from `lines` those that `marks` speak of, which are all but the ones marked `other`.
TextLines take_marked(TextLines& lines, std::string_view marks, char other) {
  const auto count = marks.size() - static_cast<std::size_t>(std::ranges::count(marks, other));
  const TextLines taken = lines.first(count);
  lines = lines.subspan(count);
  return taken;
}

std::string all_marks(TextLines before, TextLines after) {
  std::string marks;
  while (!before.empty() || !after.empty()) {
    const std::string more = first_marks(before, after);
    take_marked(before, more, '+');
    take_marked(after, more, '-');
    marks += more;
  }
  return marks;
}

std::string hunk_lines(std::string_view marks, TextLines before, TextLines after) {
  std::string text;
  for (const char mark : marks) {
    text += mark;
    text += mark == '+' ? after.front() : before.front();
    text += text.ends_with('\n') ? "" : "\n\\ No newline at end of file\n";
    before = before.subspan(mark == '+' ? 0 : 1);
    after = after.subspan(mark == '-' ? 0 : 1);
  }
  return text;
}

// A link is named by its target, which is the file that changes.
std::string path_in_patch(const std::string& name) {
  std::error_code error;
  const std::filesystem::path path = std::filesystem::proximate(name, error);
  const std::string text = error ? name : path.string();
  return text.find(' ') == std::string::npos ? text : text + '\t';
}

}  // namespace

std::string unified_diff(const std::string& name, std::string_view before, std::string_view after) {
  constexpr std::size_t kContext = 3;
  const std::vector<std::string_view> old_lines = lines_with_ends(before);
  const std::vector<std::string_view> new_lines = lines_with_ends(after);
  const std::string marks = all_marks(old_lines, new_lines);
  std::string patch = fmt::format("--- a/{0}\n+++ b/{0}\n", path_in_patch(name));
  TextLines old_rest = old_lines;
  TextLines new_rest = new_lines;
  for (std::string_view rest = marks; rest.find_first_not_of(' ') != std::string_view::npos;) {
    const std::size_t change = rest.find_first_not_of(' ');
    const std::size_t skipped = change - std::min(change, kContext);
    const std::size_t calm = rest.find(std::string(2 * kContext + 1, ' '), change);
    const std::size_t end = rest.substr(0, calm).find_last_not_of(' ') + 1 + kContext;
    const std::string_view hunk = rest.substr(skipped, end - skipped);
    const TextLines removed = take_marked(old_rest = old_rest.subspan(skipped), hunk, '+');
    const TextLines added = take_marked(new_rest = new_rest.subspan(skipped), hunk, '-');
    patch += fmt::format("@@ -{},{} +{},{} @@\n", removed.data() - old_lines.data() + 1,
                         removed.size(), added.data() - new_lines.data() + 1, added.size());
    patch += hunk_lines(hunk, removed, added);
    rest.remove_prefix(skipped + hunk.size());
  }
  return patch;
}

}  // namespace xfac::cli
