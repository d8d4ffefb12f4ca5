#include "datatype/fault_wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "datatype/assertion.hpp"
#include "datatype/lexical_hints.hpp"

namespace xfac::internal {
namespace {

constexpr std::size_t kMostAlternativesShown = 12;

// "'a', 'b' or 'c'"; of a long list, only the first few are looked at.
std::string quoted_alternatives(const Facet& facet) {
  const std::vector<std::string>& all = facet.alternatives;
  const std::size_t shown =
      all.size() <= kMostAlternativesShown ? all.size() : kMostAlternativesShown / 2;
  std::string text = all.empty() ? "nothing" : "";
  for (std::size_t i = 0; i < shown; ++i) {
    text += i == 0 ? "" : i + 1 < all.size() ? ", " : " or ";
    text += quote(all[i]);
  }
  return shown == all.size() ? text : fmt::format("{} or {} more", text, all.size() - shown);
}

std::string wrong_length(const Fault& fault) {
  const Primitive primitive = fault.type->primitive;
  const bool binary = primitive == Primitive::hex_binary || primitive == Primitive::base64_binary;
  const char* unit = fault.type->variety == Variety::list ? "item" : binary ? "byte" : "character";
  const FacetKind kind = fault.facet->kind;
  return fmt::format("has {}, but must have {} {}",
                     counted(static_cast<std::int64_t>(fault.measure), unit),
                     kind == FacetKind::length       ? "exactly"
                     : kind == FacetKind::min_length ? "at least"
                                                     : "at most",
                     fault.facet->text);
}

std::string_view demand_of_bound(FacetKind kind, Primitive primitive) {
  const bool is_moment = moment_form(primitive).has_value();
  if (is_lower_bound(kind)) {
    if (is_exclusive(kind)) {
      return is_moment ? "after" : "more than";
    }
    return is_moment ? "no earlier than" : "at least";
  }
  if (is_exclusive(kind)) {
    return is_moment ? "before" : "less than";
  }
  return is_moment ? "no later than" : "at most";
}

std::string out_of_range(const Fault& fault) {
  const Facet& facet = *fault.facet;
  return fmt::format(
      "is out of range: {} must be {} {}",
      facet.origin == nullptr ? "an " + describe(built_in_ancestor(*fault.type)) : "it",
      demand_of_bound(facet.kind, fault.type->primitive), clipped(facet.text));
}

// For a value that is neither below nor above its bound.
std::string incomparable_help(const Fault& fault) {
  Value value;
  value.primitive = fault.type->primitive;
  value.text = fault.text;
  if (!parse_value(value, fault.version, NoPrefixes()) ||
      compare(value, fault.facet->bound) != std::partial_ordering::unordered) {
    return "";
  }
  if (moment_form(value.primitive)) {
    return "only one of the value and the bound has a time zone, so they must be over 14 hours "
           "apart";
  }
  return value.primitive == Primitive::duration
             ? "months and years vary in length, so this is not always within the bound"
             : "NaN is neither above nor below any number";
}

std::string broken_facet(const Fault& fault) {
  const Facet& facet = *fault.facet;
  if (is_length(facet.kind)) {
    return wrong_length(fault);
  }
  if (is_range(facet.kind)) {
    return out_of_range(fault);
  }
  if (counts_digits(facet.kind)) {
    return fmt::format("has {}{}, but may have at most {}",
                       counted(static_cast<std::int64_t>(fault.measure), "digit"),
                       facet.kind == FacetKind::fraction_digits ? " after the point" : "",
                       facet.text);
  }
  if (facet.kind == FacetKind::explicit_timezone) {
    return facet.text == "required" ? "must have a time zone, such as Z or +01:00"
                                    : "must have no time zone";
  }
  return (facet.kind == FacetKind::pattern ? "does not match the pattern "
                                           : "is not allowed: expected ") +
         quoted_alternatives(facet);
}

// Whether `pattern` was written as for most other languages, where ^ and $ are anchors. A `text`
// that has the same character shows that it was meant literally.
bool has_anchors(std::string_view pattern, std::string_view text) {
  return (pattern.starts_with('^') && !text.starts_with('^')) ||
         (pattern.ends_with('$') && !text.ends_with('$'));
}

std::optional<std::string> meant_value(const Fault& fault) {
  const Facet* facet = fault.facet;
  const Primitive primitive = fault.type->primitive;
  // Two numbers or dates that differ in a digit are not one a misspelling of the other.
  if (facet == nullptr || facet->kind != FacetKind::enumeration ||
      (primitive != Primitive::string && primitive != Primitive::uri)) {
    return std::nullopt;
  }
  const auto index = [facet] { return std::make_unique<SpellingIndex>(facet->alternatives); };
  return facet->spellings.get(index).suggest(fault.text);
}

std::string facet_help(const Fault& fault) {
  const Facet& facet = *fault.facet;
  const auto is_anchored = [&](const std::string& text) { return has_anchors(text, fault.text); };
  if (facet.kind == FacetKind::pattern && std::ranges::any_of(facet.alternatives, is_anchored)) {
    return "in XSD, ^ and $ are ordinary characters, not anchors, and a pattern always matches the "
           "whole value: remove them from the schema";
  }
  if (is_range(facet.kind)) {
    return incomparable_help(fault);
  }
  const bool is_too_short = is_length(facet.kind) && fault.measure < facet.number;
  if (trim(fault.text).size() < fault.text.size() && !is_too_short) {
    return "the white space around the value counts in this type";
  }
  if (fault.type->variety == Variety::list && is_too_short &&
      fault.text.find(',') != std::string_view::npos) {
    return "the items of a list are separated by spaces, not by commas";
  }
  if (facet.kind == FacetKind::enumeration && fault.type->primitive == Primitive::qname) {
    return "names are compared by their namespaces, whatever their prefixes";
  }
  const auto meant = meant_value(fault);
  return meant ? fmt::format("did you mean {}?", quote(*meant)) : "";
}

// In the functions below, `message` is what follows the value: "is not a valid xs:int".

bool breaks_facet(const Fault& fault) {
  return fault.facet != nullptr || fault.assertion != nullptr;
}

FaultWording word_facet_fault(const Fault& fault) {
  if (fault.assertion != nullptr) {
    return {.rule = "cvc-assertion",
            .message = word_failure(*fault.assertion, fault.text),
            .help = std::string(fault.why),
            .origin = fault.assertion->origin};
  }
  return {.rule = value_rule(fault.facet->kind),
          .message = broken_facet(fault),
          .help = facet_help(fault),
          .origin = fault.facet->origin};
}

FaultWording word_lexical_fault(const Fault& fault) {
  const SimpleType& type = *fault.type;
  const bool needs_1_1 = fault.version == XsdVersion::v1_0 && is_new_in_1_1(type, fault.text);
  return {.rule = "cvc-datatype-valid.1.2.1",
          .message = fmt::format("is not a valid {}: {}", describe(built_in_ancestor(type)),
                                 lexical_hint(type, fault.text, fault.version)),
          .help = needs_1_1 ? "XSD 1.1 allows this form: use `SchemaOptions::version = 1.1`" : "",
          .origin = type.origin};
}

// Most members have no name, so they are known by what they admit.
std::vector<std::string> describe_member(const SimpleType& member) {
  constexpr std::size_t kMostValuesListed = 5;
  const Facet* values = member.facet(FacetKind::enumeration);
  const Facet* pattern = member.facet(FacetKind::pattern);
  const bool is_named = !member.name.local.empty();
  if (values != nullptr && !is_named && values->alternatives.size() <= kMostValuesListed) {
    std::vector<std::string> quoted;
    std::ranges::transform(values->alternatives, std::back_inserter(quoted), quote);
    return quoted;
  }
  if (values != nullptr) {
    return {fmt::format("{} ({})", is_named ? describe(member) : "a listed value",
                        quoted_alternatives(*values))};
  }
  if (is_named || member.variety != Variety::atomic) {
    return {describe(member)};
  }
  return {pattern != nullptr ? "a match of " + quoted_alternatives(*pattern)
                             : "a restricted " + describe(built_in_ancestor(member))};
}

// How likely it is that the text was meant for a member of a union, from least to most.
enum class Nearness { far, like_its_form, of_its_form, misspelt };

Nearness nearness_of(const Fault& fault) {
  const SimpleType& type = *fault.type;
  if (meant_value(fault)) {
    return Nearness::misspelt;
  }
  if (breaks_facet(fault)) {
    // Any text is a string, so that says nothing.
    const bool is_text = type.variety == Variety::atomic && type.primitive == Primitive::string;
    return is_text ? Nearness::far : Nearness::of_its_form;
  }
  if (type.variety != Variety::atomic) {
    return Nearness::far;
  }
  // Dates and times are told from numbers by the separator after their first digits.
  std::string_view rest = fault.text;
  if (take_digits(rest).empty()) {
    const bool is_duration = type.primitive == Primitive::duration && rest.starts_with('P') &&
                             std::ranges::any_of(rest, is_digit);
    return is_duration ? Nearness::like_its_form : Nearness::far;
  }
  const bool is_calendar = rest.find_first_of("-/:") == 0 || std::ranges::count(rest, '.') == 2;
  if (const auto form = moment_form(type.primitive)) {
    const bool has_time = rest.find(':') < rest.find('+');
    return is_calendar && form->time == has_time ? Nearness::like_its_form : Nearness::far;
  }
  const bool is_number = type.primitive == Primitive::decimal ||
                         type.primitive == Primitive::single_float ||
                         type.primitive == Primitive::double_float;
  return is_number && !is_calendar ? Nearness::like_its_form : Nearness::far;
}

FaultWording word_union_fault(const Fault& fault) {
  std::vector<std::string> members;
  Fault nearest;
  Nearness best = Nearness::far;
  for (const TypeFault& member : fault.members) {
    Fault own = fault;
    static_cast<TypeFault&>(own) = member;
    own.why = {};
    std::ranges::move(describe_member(*member.type), std::back_inserter(members));
    if (const Nearness nearness = nearness_of(own); nearness > best) {
      best = nearness;
      nearest = own;
    }
  }
  FaultWording wording{
      .rule = "cvc-datatype-valid.1.2.3",
      .message = members.empty() ? "is not valid, as nothing is for xs:error"
                                 : "fits no member of its union, which takes " + listed(members),
      .origin = fault.type->origin};
  if (best == Nearness::far) {
    return wording;
  }
  const FaultWording cause =
      breaks_facet(nearest) ? word_facet_fault(nearest) : word_lexical_fault(nearest);
  wording.help = cause.help;
  wording.origin = cause.origin != nullptr ? cause.origin : wording.origin;
  if (best == Nearness::misspelt) {
    return wording;
  }
  const SimpleType& member = *nearest.type;
  const bool is_anonymous = member.name.local.empty() && member.variety == Variety::atomic;
  wording.message =
      fmt::format("fits no member of its union; as {}, the nearest, {}",
                  describe(is_anonymous ? built_in_ancestor(member) : member),
                  breaks_facet(nearest)
                      ? "it " + cause.message
                      : "it is not valid: " + lexical_hint(member, fault.text, fault.version));
  wording.help +=
      fmt::format("{}the union takes {}", cause.help.empty() ? "" : "\n", listed(members));
  return wording;
}

}  // namespace

FaultWording word_fault(const Fault& fault) {
  FaultWording wording = breaks_facet(fault)                      ? word_facet_fault(fault)
                         : fault.type->variety == Variety::atomic ? word_lexical_fault(fault)
                                                                  : word_union_fault(fault);
  const std::string place =
      fault.item == 0 ? "" : fmt::format(", item {} of the list,", fault.item);
  wording.message = fmt::format("{}{} {}", quote(fault.text), place, wording.message);
  if (fault.item != 0 && fault.text.find_first_of(",;") != std::string_view::npos) {
    wording.help = "the items of a list are separated by spaces alone";
  }
  return wording;
}

}  // namespace xfac::internal
