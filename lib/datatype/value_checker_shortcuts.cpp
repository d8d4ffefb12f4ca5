// The part of the checker that takes a type's `Shortcut`. The text stays where it is, and nothing
// is noted about one that doesn't pass.
#include <algorithm>

#include "base/text.hpp"
#include "datatype/value_checker.hpp"
#include "value/usual_forms.hpp"

namespace xfac::internal {
namespace {

// What is left to do for its white space is then up to `has_only_single_spaces`.
std::string_view trim_for(const SimpleType& type, std::string_view text) {
  const auto is_low = [](char c) { return static_cast<unsigned char>(c) <= ' '; };
  const bool may_be_padded = !text.empty() && (is_low(text.front()) || is_low(text.back()));
  return may_be_padded && type.white_space == WhiteSpace::collapse ? trim(text) : text;
}

// No tab, no line end, and no space after a space.
bool has_only_single_spaces(std::string_view text) {
  unsigned least = ' ';
  for (const char c : text) {
    if (static_cast<unsigned char>(c) < least) {
      return false;
    }
    least = c == ' ' ? ' ' + 1 : ' ';
  }
  return true;
}

bool has_plain_syntax(const SimpleType& type, std::string_view text) {
  switch (type.syntax) {
    case Syntax::any:
      return type.white_space == WhiteSpace::preserve || has_only_single_spaces(text);
    case Syntax::ncname:
      return is_ascii_ncname(text);
    case Syntax::name:
      return is_name(text);
    case Syntax::nmtoken:
      return is_nmtoken(text);
    case Syntax::language:
      return is_language(text);
    default:
      return false;
  }
}

bool is_allowed_length(const SimpleType& type, std::uint64_t length) {
  return length >= type.summary.min_length && length <= type.summary.max_length;
}

// Whether `text` needs no normalizing, and has the syntax and the length of `type`.
bool is_plain_string(const SimpleType& type, std::string_view text) {
  return has_plain_syntax(type, text) && (type.summary.bytes_settle_length(text.size()) ||
                                          is_allowed_length(type, count_characters(text)));
}

bool is_in_safe_range(const Shortcut& shortcut, std::optional<std::int64_t> value) {
  return value && *value >= shortcut.least && *value <= shortcut.most;
}

bool is_safe_decimal(const Shortcut& shortcut, std::string_view text) {
  const std::optional<UsualDecimal> number = read_usual_decimal(text);
  return number && is_in_safe_range(shortcut, number->rank) &&
         number->digits <= shortcut.most_digits &&
         number->fraction_digits <= shortcut.most_fraction_digits;
}

}  // namespace

[[gnu::flatten]] bool ValueChecker::passes_as_string(const SimpleType& type,
                                                     std::string_view text) {
  return is_plain_string(type, text) && passes_other_facets(type, text);
}

[[gnu::flatten]] bool ValueChecker::passes_as_decimal(const SimpleType& type,
                                                      std::string_view text) {
  return is_safe_decimal(type.shortcut, text) && passes_other_facets(type, text);
}

[[gnu::flatten]] bool ValueChecker::passes_as_moment(const SimpleType& type,
                                                     std::string_view text) {
  const Shortcut& shortcut = type.shortcut;
  const bool is_safe = shortcut.kind == Shortcut::Kind::date
                           ? is_in_safe_range(shortcut, month_of_usual_date(text))
                       : shortcut.kind == Shortcut::Kind::date_time
                           ? is_in_safe_range(shortcut, month_of_usual_date_time(text))
                           : is_usual_time(text);
  return is_safe && passes_other_facets(type, text);
}

bool ValueChecker::passes_as_floating(const SimpleType& type, std::string_view text) {
  return is_usual_floating(text) && passes_other_facets(type, text);
}

bool ValueChecker::passes_as_boolean(const SimpleType& type, std::string_view text) {
  return (text == "false" || text == "true" || text == "0" || text == "1") &&
         passes_other_facets(type, text);
}

bool ValueChecker::passes_as_uri(const SimpleType& type, std::string_view text) {
  return (version_ == XsdVersion::v1_1 || is_uri_reference(text)) && passes_as_string(type, text);
}

bool ValueChecker::passes_as_list(const SimpleType& type, std::string_view text) {
  std::uint64_t length = 0;
  for (auto item = take_word(text); !item.empty(); item = take_word(text), ++length) {
    if (!is_evidently_valid(*type.item, item)) {
      return false;
    }
  }
  return is_allowed_length(type, length);
}

// Without facets of its own, it doesn't matter which member is the first to take the text.
bool ValueChecker::passes_as_union(const SimpleType& type, std::string_view text) {
  return std::ranges::any_of(
      type.members, [&](const SimpleType* member) { return is_evidently_valid(*member, text); });
}

// The enumeration and the patterns, for a normalized text in the lexical space of an atomic type.
inline bool ValueChecker::passes_other_facets(const SimpleType& type, std::string_view text) {
  const Facet* const enumeration = type.shortcut.enumeration;
  return (enumeration == nullptr || enumeration->keys.contains(key_of_valid(type, text))) &&
         (!type.summary.has_pattern || matches_patterns(type, text));
}

inline std::string_view ValueChecker::key_of_valid(const SimpleType& type, std::string_view text) {
  return type.primitive == Primitive::string ? text : make_key(type, text);
}

std::string_view ValueChecker::make_key(const SimpleType& type, std::string_view text) {
  key_.truncate();
  if (type.primitive == Primitive::decimal && append_key_of_digits(key_, text)) {
    return key_.view();
  }
  value_.primitive = type.primitive;
  value_.text = text;
  value_.parsed = std::monostate();
  parse_value(value_, version_, NoPrefixes());
  append_key(key_, value_);
  return key_.view();
}

bool ValueChecker::passes_shortcut(const SimpleType& type, std::string_view text) {
  text = trim_for(type, text);
  switch (type.shortcut.kind) {
    case Shortcut::Kind::string:
      return passes_as_string(type, text);
    case Shortcut::Kind::uri:
      return passes_as_uri(type, text);
    case Shortcut::Kind::boolean:
      return passes_as_boolean(type, text);
    case Shortcut::Kind::decimal:
    case Shortcut::Kind::bounded_floating:
      return passes_as_decimal(type, text);
    case Shortcut::Kind::floating:
      return passes_as_floating(type, text);
    case Shortcut::Kind::date:
    case Shortcut::Kind::date_time:
    case Shortcut::Kind::time:
      return passes_as_moment(type, text);
    case Shortcut::Kind::list:
      return passes_as_list(type, text);
    case Shortcut::Kind::union_of:
      return passes_as_union(type, text);
    case Shortcut::Kind::none:
      break;
  }
  return false;
}

std::optional<std::string_view> ValueChecker::evident_key(const SimpleType& type,
                                                          std::string_view text) {
  text = trim_for(type, text);
  const bool passes = type.shortcut.kind == Shortcut::Kind::string
                          ? passes_as_string(type, text)
                          : type.variety == Variety::atomic && passes_shortcut(type, text);
  return passes ? std::optional(key_of_valid(type, text)) : std::nullopt;
}

}  // namespace xfac::internal
