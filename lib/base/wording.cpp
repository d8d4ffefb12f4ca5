#include "base/wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <vector>

#include "base/text.hpp"

namespace xfac::internal {
namespace {

// Insertions, deletions, substitutions and swaps of neighbours each cost one.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> older(to.size() + 1);
  std::vector<std::size_t> previous(to.size() + 1);
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= from.size(); ++i) {
    older.swap(previous);
    previous.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      const std::size_t change = from[i - 1] == to[j - 1] ? 0 : 1;
      row[j] = std::min({previous[j] + 1, row[j - 1] + 1, previous[j - 1] + change});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

// Those that look like a space, or like nothing.
bool is_invisible(char32_t code) {
  return code == 0xA0 || code == 0xAD || (code >= 0x2000 && code <= 0x200F) || code == 0x202F ||
         code == 0x2060 || code == 0xFEFF;
}

}  // namespace

std::string clipped(std::string_view text, std::size_t most) {
  if (text.size() <= most) {
    return std::string(text);
  }
  while (most > 0 && is_continuation(text[most])) {
    --most;
  }
  return fmt::format("{}...", text.substr(0, most));
}

std::string quote(std::string_view value) {
  std::string result = "'";
  const std::string text = clipped(value);
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t start = at;
    const char32_t code = next_code_point(text, at);
    if (const std::size_t special = std::u32string_view(U"\n\r\t").find(code);
        special != std::string_view::npos) {
      result += {'\\', "nrt"[special]};
    } else {
      result += is_invisible(code) ? fmt::format("\\u{:04X}", std::uint32_t{code})
                                   : text.substr(start, at - start);
    }
  }
  return result + "'";
}

std::string escape_xml(std::string_view text) {
  constexpr std::string_view kSpecial = "&<>\"\t\n\r";
  constexpr std::array<std::string_view, 7> kEscapes{"&amp;", "&lt;",  "&gt;", "&quot;",
                                                     "&#9;",  "&#10;", "&#13;"};
  std::string result;
  for (const char& c : text) {
    const std::size_t special = kSpecial.find(c);
    result += special == std::string_view::npos ? std::string_view(&c, 1) : kEscapes[special];
  }
  return result;
}

std::string joined(std::span<const std::string> items, std::string_view separator) {
  std::string result;
  for (const std::string& item : items) {
    result += &item == items.data() ? "" : separator;
    result += item;
  }
  return result;
}

std::string listed(std::span<const std::string> items, std::string_view conjunction) {
  constexpr std::size_t kShown = 6;
  if (items.size() <= 1) {
    return joined(items, "");
  }
  if (items.size() > kShown + 1) {
    return fmt::format("{} {} {} more", joined(items.first(kShown), ", "), conjunction,
                       items.size() - kShown);
  }
  return fmt::format("{} {} {}", joined(items.first(items.size() - 1), ", "), conjunction,
                     items.back());
}

std::string counted(const BigInt& count, std::string_view noun) {
  return fmt::format("{} {}{}", count.to_string(), noun, count == 1 ? "" : "s");
}

std::string times(const BigInt& count) {
  return count == 1 ? "once" : count == 2 ? "twice" : counted(count, "time");
}

std::optional<std::size_t> closest(std::string_view word, std::span<const std::string> candidates) {
  constexpr std::size_t kLongestWord = 100;
  if (word.size() > kLongestWord) {
    return std::nullopt;
  }
  const std::string wanted = lowercase(word);
  std::size_t best_distance = std::min<std::size_t>(word.size() / 3, 3) + 1;
  std::optional<std::size_t> best;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const std::size_t size = candidates[i].size();
    if (std::max(size, word.size()) - std::min(size, word.size()) >= best_distance) {
      continue;
    }
    const std::size_t distance = edit_distance(wanted, lowercase(candidates[i]));
    if (distance < best_distance) {
      best_distance = distance;
      best = i;
    }
  }
  return best;
}

}  // namespace xfac::internal
