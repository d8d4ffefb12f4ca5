#include "datatype/value_checker.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"

namespace xfac::internal {
namespace {

bool has_syntax(Syntax syntax, const Value& value) {
  switch (syntax) {
    case Syntax::any:
      return true;
    case Syntax::integer:
      return value.text.find('.') == std::string_view::npos;
    case Syntax::language:
      return is_language(value.text);
    case Syntax::nmtoken:
      return is_nmtoken(value.text);
    case Syntax::name:
      return is_name(value.text);
    case Syntax::ncname:
      return is_ncname(value.text);
    case Syntax::year_month:
      return value.text.find_first_of("DT") == std::string_view::npos;
    case Syntax::day_time:
      return std::get<Duration>(value.parsed).years.empty() &&
             std::get<Duration>(value.parsed).months.empty();
  }
  return false;
}

bool length_fits(const Facet& facet, std::uint64_t length) {
  return (facet.kind == FacetKind::max_length || length >= facet.number) &&
         (facet.kind == FacetKind::min_length || length <= facet.number);
}

bool is_normalized(std::string_view text, WhiteSpace white_space) {
  // Unsigned, since only ASCII counts. One pass without branches rules out most texts.
  const auto is_low = [](char c) { return static_cast<unsigned char>(c) <= ' '; };
  if (std::ranges::count_if(text, is_low) == 0) {
    return true;
  }
  char previous = 0;
  for (const char c : text) {
    if (is_space(c) && (c != ' ' || (previous == ' ' && white_space == WhiteSpace::collapse))) {
      return false;
    }
    previous = c;
  }
  return true;
}

}  // namespace

bool ValueChecker::check_fully(const SimpleType& type, std::string_view text,
                               const PrefixResolver& prefixes, Keyed keyed) {
  key_.truncate();
  tokens_.clear();
  member_faults_.clear();
  prefixes_ = &prefixes;
  return check_any(type, text, keyed == Keyed::yes);
}

[[gnu::flatten]] bool ValueChecker::matches_patterns(const SimpleType& type,
                                                     std::string_view text) {
  for (auto facet = type.facets.rbegin();
       facet != type.facets.rend() && (*facet)->kind == FacetKind::pattern; ++facet) {
    if (!matcher(**facet).matches(text)) {
      return false;
    }
  }
  return true;
}

bool ValueChecker::check_any(const SimpleType& type, std::string_view text, bool keyed) {
  if (collects_ || !type.assertions.empty()) [[unlikely]] {
    return check_typed(type, text, keyed);
  }
  return check_variety(type, text, keyed);
}

bool ValueChecker::check_variety(const SimpleType& type, std::string_view text, bool keyed) {
  keyed = keyed || type.summary.has_enumeration;
  if (type.variety == Variety::atomic) [[likely]] {
    return check_atomic(type, text, keyed);
  }
  return type.variety == Variety::list ? check_list(type, text, keyed)
                                       : check_union(type, text, keyed);
}

std::string_view ValueChecker::normalize(const SimpleType& type, std::string_view text) {
  if (type.white_space == WhiteSpace::preserve) {
    return text;
  }
  text = type.white_space == WhiteSpace::collapse ? trim(text) : text;
  // Inner white space needs a copy only in strings and URIs, or for a pattern. In other values it
  // is wrong however it is written, or is skipped when they are read.
  const bool matters = type.variety == Variety::atomic && type.syntax == Syntax::any &&
                       (type.primitive == Primitive::string || type.primitive == Primitive::uri);
  if (!(matters || type.summary.has_pattern || union_has_pattern_) ||
      is_normalized(text, type.white_space)) {
    return text;
  }
  if (type.white_space == WhiteSpace::collapse) {
    scratch_ = collapsed(text);
  } else {
    scratch_ = text;
    std::ranges::replace_if(scratch_, is_space, ' ');
  }
  return scratch_;
}

// Flattened, since most values are short enough for the cost of a call to show.
[[gnu::flatten]] bool ValueChecker::check_atomic(const SimpleType& type, std::string_view text,
                                                 bool keyed) {
  Value& value = value_;
  value.parsed = std::monostate();
  value.primitive = type.primitive;
  value.text = normalize(type, text);
  if (!parse_value(value, version_, *prefixes_) || !has_syntax(type.syntax, value)) {
    return fail(type, nullptr, value.text);
  }
  const std::size_t key_start = key_.size();
  if (keyed) {
    append_key(key_, value);
  }
  const bool lengths_hold =
      type.primitive == Primitive::string && type.summary.bytes_settle_length(value.text.size());
  for (const Facet* facet :
       std::span(type.facets).subspan(lengths_hold ? type.summary.length_facets : 0)) {
    if (!satisfies(*facet, value, key_start)) {
      return fail(type, facet, value.text);
    }
  }
  if (type.role != Role::none) {
    const Name name =
        type.role == Role::notation ? std::get<Name>(value.parsed) : Name{{}, value.text};
    tokens_.push_back({.role = type.role,
                       .text = std::string(name.local),
                       .uri = std::string(name.uri),
                       .is_enumerated = type.summary.has_enumeration});
  }
  normalized_ = value.text;
  return true;
}

bool ValueChecker::check_list(const SimpleType& type, std::string_view text, bool keyed) {
  text = normalize(type, text);
  const std::size_t key_start = key_.size();
  std::uint64_t length = 0;
  std::string_view rest = text;
  for (auto item = take_word(rest); !item.empty(); item = take_word(rest), ++length) {
    if (keyed && length > 0) {
      key_ += kItemSeparator;
    }
    if (!check_any(*type.item, item, keyed)) {
      fault_.item = length + 1;
      return false;
    }
  }
  if (keyed && length == 0) {
    key_ += kItemSeparator;  // It is not the empty string.
  }
  fault_.measure = length;
  for (const Facet* facet : type.facets) {
    if (is_length(facet->kind) ? !length_fits(*facet, length)
                               : !satisfies_any_variety(*facet, text, key_start)) {
      return fail(type, facet, text);
    }
  }
  normalized_ = text;
  return true;
}

bool ValueChecker::check_union(const SimpleType& type, std::string_view text, bool keyed) {
  const std::size_t key_start = key_.size();
  const std::size_t first_fault = member_faults_.size();
  const bool outer =
      std::exchange(union_has_pattern_, union_has_pattern_ || type.summary.has_pattern);
  const bool taken = check_members(type, text, keyed);
  union_has_pattern_ = outer;
  if (!taken) {
    fail(type, nullptr, trim(text));
    fault_.members = std::span(member_faults_).subspan(first_fault);
    return false;
  }
  member_faults_.resize(first_fault);
  for (const Facet* facet : type.facets) {
    if (!satisfies_any_variety(*facet, normalized_, key_start)) {
      return fail(type, facet, normalized_);
    }
  }
  return true;
}

// Whether a member takes `text`. Those of a member that is a union count as the union's own.
bool ValueChecker::check_members(const SimpleType& type, std::string_view text, bool keyed) {
  const std::size_t key_start = key_.size();
  const std::size_t token_count = tokens_.size();
  for (const SimpleType* member : type.members) {
    const std::size_t faults = member_faults_.size();
    if (check_any(*member, text, keyed)) {
      return true;
    }
    key_.truncate(key_start);
    tokens_.resize(token_count);
    if (fault_.type != member) {  // An item of a list is wrong, whose text is not kept.
      member_faults_.resize(faults);
      member_faults_.push_back({.type = member});
    } else if (fault_.members.empty()) {
      member_faults_.push_back(fault_);
    }
  }
  return false;
}

bool ValueChecker::satisfies(const Facet& facet, const Value& value, std::size_t key_start) {
  if (is_length(facet.kind)) {
    return satisfies_length(facet, value);
  }
  if (is_range(facet.kind)) {
    // In XSD 1.0 NaN equals itself, so an inclusive bound of NaN admits it (Part 2, section 3.2.4).
    return within_bound(facet.kind, compare(value, facet.bound)) ||
           (version_ == XsdVersion::v1_0 && !is_exclusive(facet.kind) && value.text == "NaN" &&
            facet.text == "NaN");
  }
  if (counts_digits(facet.kind)) {
    const auto& number = std::get<Decimal>(value.parsed);
    fault_.measure =
        number.fraction.size() + (facet.kind == FacetKind::total_digits ? number.whole.size() : 0);
    return fault_.measure <= facet.number;
  }
  if (facet.kind == FacetKind::explicit_timezone) {
    return facet.text != (std::get<Moment>(value.parsed).zone ? "prohibited" : "required");
  }
  return satisfies_any_variety(facet, value.text, key_start);
}

bool ValueChecker::satisfies_length(const Facet& facet, const Value& value) {
  if (value.primitive == Primitive::qname || value.primitive == Primitive::notation) {
    return true;  // Their length is not defined (Part 2, section 4.3.1.3).
  }
  fault_.measure = length_of(value);
  return length_fits(facet, fault_.measure);
}

// For the facets that lists and unions have too. The key of the value starts at `key_start`.
bool ValueChecker::satisfies_any_variety(const Facet& facet, std::string_view text,
                                         std::size_t key_start) {
  if (facet.kind == FacetKind::enumeration) {
    return facet.keys.contains(key().substr(key_start));
  }
  return facet.kind != FacetKind::pattern || matcher(facet).matches(text);
}

LazyDfa& ValueChecker::matcher(const Facet& pattern) {
  const std::size_t number = pattern.pattern_number;
  return number < matchers_.size() && matchers_[number] ? *matchers_[number] : add_matcher(pattern);
}

LazyDfa& ValueChecker::add_matcher(const Facet& pattern) {
  const Automaton& automaton =
      pattern.automaton.get([&] { return std::make_unique<Automaton>(pattern.term); });
  matchers_.resize(std::max(matchers_.size(), pattern.pattern_number + 1));
  matchers_[pattern.pattern_number] = std::make_unique<LazyDfa>(automaton, limits_);
  return *matchers_[pattern.pattern_number];
}

bool ValueChecker::fail(const SimpleType& type, const Facet* facet, std::string_view text) {
  fault_.type = &type;
  fault_.facet = facet;
  fault_.assertion = nullptr;
  fault_.text = text;
  fault_.item = 0;
  fault_.members = {};
  fault_.version = version_;
  return false;
}

}  // namespace xfac::internal
