// Sections 2.3 and 7.2 to 7.5. Strings are UTF-8, and their lengths count characters.
#include <fmt/core.h>
#include <unicode/unorm2.h>
#include <unicode/ustring.h>

#include <algorithm>
#include <unordered_map>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "value/dynamic_error.hpp"
#include "xpath/functions/library.hpp"

namespace xfac::internal::xpath {
namespace {

void fn_string(Call& call) {
  call.give(Atomic::of_text(call.has(0) ? call[0][0].to_string() : ""));
}

// The characters of XML 1.0.
bool is_xml_character(std::int64_t code) {
  return code == '\t' || code == '\n' || code == '\r' || (code >= ' ' && code < 0xD800) ||
         (code >= 0xE000 && code < 0xFFFE) || (code >= 0x10000 && code <= kLastCodePoint);
}

void fn_codepoints_to_string(Call& call) {
  std::string text;
  for (const Item& item : call[0]) {
    const std::int64_t code = item.atom.integer().clamped();
    if (!is_xml_character(code)) {
      throw DynamicError("FOCH0001", "XML has no character " + show(item.atom));
    }
    append_utf8(text, static_cast<char32_t>(code));
  }
  call.give_text(text);
}

void fn_string_to_codepoints(Call& call) {
  for (std::size_t at = 0; at < call.text(0).size();) {
    call.give_integer(next_code_point(call.text(0), at));
  }
}

void fn_compare(Call& call) {
  call.give_integer(std::clamp(call.text(0).compare(call.text(1)), -1, 1));
}

void fn_codepoint_equal(Call& call) {
  call.give_boolean(call.text(0) == call.text(1));
}

// `concat` has no second argument to put between the items of the first.
void fn_join(Call& call) {
  std::string text;
  for (const Item& item : call[0]) {
    text += &item == call[0].data() ? "" : call.text(1);
    text += item.atom.to_string();
    call.budget().check_size(text.size());
  }
  call.give(Atomic::of_text(std::move(text)));
}

void fn_substring(Call& call) {
  const std::string_view text = call.text(0);
  const auto [first, count] = slice_of(call, count_characters(text));
  const auto skip = [text](std::size_t at, std::size_t characters) {
    for (; characters > 0; --characters) {
      next_code_point(text, at);
    }
    return at;
  };
  const std::size_t begin = skip(0, first);
  call.give_text(text.substr(begin, skip(begin, count) - begin));
}

void fn_string_length(Call& call) {
  call.give_integer(static_cast<std::int64_t>(count_characters(call.text(0))));
}

void fn_normalize_space(Call& call) {
  call.give_text(collapsed(call.text(0)));
}

// What a function of ICU makes of `text`. `write` takes the target, its room, the source, its size
// and a status. It is called once more if the target was too small.
template <typename Target, typename Source, typename Write>
Target written_by_icu(const Source& text, const Write& write) {
  constexpr std::size_t kLongest = INT32_MAX / 32;  // A character can decompose into 18.
  UErrorCode status = U_BUFFER_OVERFLOW_ERROR;
  Target target(text.size(), 0);
  for (int attempt = 0; attempt < 2 && status == U_BUFFER_OVERFLOW_ERROR && text.size() <= kLongest;
       ++attempt) {
    status = U_ZERO_ERROR;
    const std::int32_t size = write(target.data(), static_cast<std::int32_t>(target.size()),
                                    text.data(), static_cast<std::int32_t>(text.size()), &status);
    target.resize(static_cast<std::size_t>(size));
  }
  if (U_FAILURE(status) != 0) {
    throw unsupported(fmt::format("this string ({})", u_errorName(status)));
  }
  return target;
}

// Gives what `change` makes of the first argument, in UTF-16.
template <typename Change>
void give_from_icu(Call& call, const Change& change) {
  const auto converting = [](auto convert) {
    return [convert](auto* target, std::int32_t room, const auto* source, std::int32_t size,
                     UErrorCode* status) {
      std::int32_t needed = 0;
      convert(target, room, &needed, source, size, status);
      return needed;
    };
  };
  const std::string_view text = call.text(0);
  if (text.empty()) {
    call.give_text(text);
    return;
  }
  const auto units = written_by_icu<std::u16string>(text, converting(u_strFromUTF8));
  const auto changed = written_by_icu<std::u16string>(units, change);
  call.give_text(written_by_icu<std::string>(changed, converting(u_strToUTF8)));
}

void fn_normalize_unicode(Call& call) {
  const std::string form = call.has(1) ? lowercase(trim(call.text(1))) : "nfc";
  if (form.empty()) {
    call.give_text(call.text(0));
    return;
  }
  if (form != "nfc" && form != "nfd" && form != "nfkc" && form != "nfkd") {
    throw DynamicError("FOCH0003",
                       "the forms are NFC, NFD, NFKC and NFKD, not " + quote(call.text(1)));
  }
  give_from_icu(call, [&](UChar* target, std::int32_t room, const UChar* source, std::int32_t size,
                          UErrorCode* status) {
    const UNormalizer2* normalizer =
        unorm2_getInstance(nullptr, form[2] == 'k' ? "nfkc" : "nfc",
                           form.back() == 'c' ? UNORM2_COMPOSE : UNORM2_DECOMPOSE, status);
    return unorm2_normalize(normalizer, source, size, target, room, status);
  });
}

void fn_upper_case(Call& call) {
  give_from_icu(call, [](UChar* target, std::int32_t room, const UChar* source, std::int32_t size,
                         UErrorCode* status) {
    return u_strToUpper(target, room, source, size, "", status);
  });
}

void fn_lower_case(Call& call) {
  give_from_icu(call, [](UChar* target, std::int32_t room, const UChar* source, std::int32_t size,
                         UErrorCode* status) {
    return u_strToLower(target, room, source, size, "", status);
  });
}

// Removes and returns the first character of `text`, if it has one.
std::string_view take_first(std::string_view& text) {
  std::size_t length = 0;
  if (!text.empty()) {
    next_code_point(text, length);
  }
  const std::string_view first = text.substr(0, length);
  text.remove_prefix(length);
  return first;
}

void fn_translate(Call& call) {
  std::unordered_map<std::string_view, std::string_view> replacements;
  std::string_view to = call.text(2);
  for (std::string_view from = call.text(1); !from.empty();) {
    replacements.emplace(take_first(from), take_first(to));
  }
  std::string result;
  for (std::string_view text = call.text(0); !text.empty();) {
    const std::string_view character = take_first(text);
    const auto found = replacements.find(character);
    result += found == replacements.end() ? character : found->second;
  }
  call.give_text(result);
}

// Where the second argument first stands in the first. The search may be quadratic, so it is paid
// for place by place.
std::size_t find_second_in_first(const Call& call) {
  const std::string_view text = call.text(0);
  const std::string_view part = call.text(1);
  const std::string_view head = part.substr(0, 16);
  std::size_t at = text.find(head);
  for (; at != std::string_view::npos && !text.substr(at).starts_with(part);
       at = text.find(head, at + 1)) {
    call.budget().spend_on_text(part.size());
  }
  return at;
}

void fn_contains(Call& call) {
  call.give_boolean(find_second_in_first(call) != std::string_view::npos);
}

void fn_starts_with(Call& call) {
  call.give_boolean(call.text(0).starts_with(call.text(1)));
}

void fn_ends_with(Call& call) {
  call.give_boolean(call.text(0).ends_with(call.text(1)));
}

void fn_substring_before(Call& call) {
  const std::size_t at = find_second_in_first(call);
  call.give_text(at == std::string_view::npos ? "" : call.text(0).substr(0, at));
}

void fn_substring_after(Call& call) {
  const std::size_t at = find_second_in_first(call);
  call.give_text(at == std::string_view::npos ? "" : call.text(0).substr(at + call.text(1).size()));
}

void fn_default_collation(Call& call) {
  call.give_text(kCodePointCollation);
}

constexpr Parameter kCompared = subject(BuiltIn::string);
constexpr Parameter kPlace = one(BuiltIn::double_float);

constexpr auto kStringFunctions = std::to_array<Function>({
    {"string",
     fn_string,
     0,
     {{{Parameter::Kind::item, Occurrence::optional}}},
     Yields::non_numeric,
     Reads::text,
     Implicit::context_item},
    {"codepoints-to-string", fn_codepoints_to_string, 1, {many(BuiltIn::integer)}},
    {"string-to-codepoints", fn_string_to_codepoints, 1, {kText}, Yields::atomic},
    {"compare", fn_compare, 2, {kCompared, kCompared, kCollation}, Yields::atomic},
    {"codepoint-equal", fn_codepoint_equal, 2, {kCompared, kCompared}},
    {.name = "concat",
     .body = fn_join,
     .least_arguments = 2,
     .parameters = {optional(BuiltIn::any_atomic)},
     .is_variadic = true},
    {"string-join", fn_join, 2, {many(BuiltIn::string), kString}},
    {"substring", fn_substring, 2, {kText, kPlace, kPlace}},
    {"string-length",
     fn_string_length,
     0,
     {kText},
     Yields::atomic,
     Reads::nothing,
     Implicit::context_string},
    {"normalize-space",
     fn_normalize_space,
     0,
     {kText},
     Yields::non_numeric,
     Reads::nothing,
     Implicit::context_string},
    {"normalize-unicode", fn_normalize_unicode, 1, {kText, kString}},
    {"upper-case", fn_upper_case, 1, {kText}},
    {"lower-case", fn_lower_case, 1, {kText}},
    {"translate", fn_translate, 3, {kText, kString, kString}},
    {"contains", fn_contains, 2, {kText, kText, kCollation}},
    {"starts-with", fn_starts_with, 2, {kText, kText, kCollation}},
    {"ends-with", fn_ends_with, 2, {kText, kText, kCollation}},
    {"substring-before", fn_substring_before, 2, {kText, kText, kCollation}},
    {"substring-after", fn_substring_after, 2, {kText, kText, kCollation}},
    {"default-collation", fn_default_collation, 0, {}},
});

}  // namespace

std::span<const Function> string_functions() {
  return kStringFunctions;
}

}  // namespace xfac::internal::xpath
