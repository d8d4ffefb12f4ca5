#include "lint/fix/text_edits.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "lint/fix/written_xml.hpp"

namespace xfac::internal {
namespace {

using LineAndColumn = std::pair<std::uint64_t, std::uint64_t>;

LineAndColumn start_of_edit(const TextEdit& edit) {
  return {edit.line, edit.column};
}

LineAndColumn end_of_edit(const TextEdit& edit) {
  return {edit.end_line, edit.end_column};
}

// Whether `at` has no line and column of its own.
bool is_inside_character(std::string_view text, std::size_t at) {
  return at > 0 && at < text.size() &&
         (is_continuation(text[at]) || (text[at] == '\n' && text[at - 1] == '\r'));
}

// Removes from `text`, which begins at `place`, all that is before `goal`.
std::string_view take_up_to(std::string_view& text, LineAndColumn& place, LineAndColumn goal) {
  std::size_t at = 0;
  while (at < text.size() && place < goal) {
    const bool ends_line = text[at] == '\n' || text[at] == '\r';
    place = ends_line ? LineAndColumn(place.first + 1, 1)
                      : LineAndColumn(place.first, place.second + 1);
    while (is_inside_character(text, ++at)) {
    }
  }
  return std::exchange(text, text.substr(at)).substr(0, at);
}

}  // namespace

TextEdit edit_of(const xml::Document& document, std::string_view part, std::string_view instead) {
  auto start = static_cast<std::size_t>(std::ranges::mismatch(part, instead).in1 - part.begin());
  while (is_inside_character(part, start) || is_inside_character(instead, start)) {
    --start;
  }
  std::size_t kept = 0;
  while (start + kept < std::min(part.size(), instead.size()) &&
         part[part.size() - 1 - kept] == instead[instead.size() - 1 - kept]) {
    ++kept;
  }
  while (is_inside_character(part, part.size() - kept) ||
         is_inside_character(instead, instead.size() - kept)) {
    --kept;
  }
  const auto offset = static_cast<xml::Offset>(part.data() - document.text().from(0).data());
  const Location first = document.text().locate(offset + start);
  const Location last = document.text().locate(offset + part.size() - kept);
  return {.file = first.file,
          .line = first.line,
          .column = first.column,
          .end_line = last.line,
          .end_column = last.column,
          .text = std::string(instead.substr(start, instead.size() - kept - start))};
}

std::optional<std::string_view> written_value(const xml::Element& element, std::string_view name) {
  const auto text = written_text(element);
  return text ? WrittenElement(*text).value(name) : std::nullopt;
}

bool edits_collide(const TextEdit& one, const TextEdit& other) {
  return start_of_edit(one) <= end_of_edit(other) && start_of_edit(other) <= end_of_edit(one);
}

std::string with_edits(std::string_view text, std::vector<TextEdit> edits) {
  std::ranges::sort(edits, {}, start_of_edit);
  std::string changed;
  LineAndColumn place{1, 1};
  for (const TextEdit& edit : edits) {
    changed += take_up_to(text, place, start_of_edit(edit));
    changed += edit.text;
    take_up_to(text, place, end_of_edit(edit));
  }
  return changed += text;
}

}  // namespace xfac::internal
