#include "datatype/fault_wording.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "datatype/facet_rule_ids.hpp"

namespace xfac::internal {
namespace {

bool is_numeric(Primitive primitive) {
  return primitive == Primitive::decimal || primitive == Primitive::single_float ||
         primitive == Primitive::double_float;
}

// The text with each run of digits as 9, and with one letter for each run of letters.
std::string shape_of(std::string_view text) {
  std::string shape;
  for (const char c : text) {
    const char kind = is_digit(c) ? '9' : is_letter(c) ? 'a' : c;
    if (!shape.ends_with(kind)) {
      shape += kind;
    }
  }
  return shape;
}

std::string number_hint(const SimpleType& type, std::string_view text) {
  std::string pointed(text);
  std::ranges::replace(pointed, ',', '.');
  if (parse_decimal(text) && type.syntax == Syntax::integer) {
    return "an integer has no decimal point";
  }
  if (parse_floating(text, false, XsdVersion::v1_0)) {
    return "only xs:float and xs:double take an exponent, INF or NaN";
  }
  // "1,234" may be a thousand or just over one, so no spelling is offered for it.
  const bool may_be_thousands = text.size() - text.rfind(',') == 4;
  if (parse_floating(pointed, false, XsdVersion::v1_0) && type.syntax != Syntax::integer &&
      !may_be_thousands) {
    return fmt::format(
        "XML has a decimal point, not a decimal comma, and no thousands separator: write {}",
        clipped(pointed));
  }
  if (std::ranges::any_of(text, is_digit) &&
      text.find_first_not_of("0123456789+-.,' \u00A0\u202F") == std::string_view::npos) {
    return text.find(',') == std::string_view::npos || type.syntax == Syntax::integer
               ? "write numbers without spaces or thousands separators"
               : "write numbers without thousands separators, and with a decimal point, not a "
                 "comma";
  }
  return text == "+INF" ? "XSD 1.0 spells it INF" : "";
}

std::string moment_hint(const SimpleType& type, std::string_view text) {
  const std::string shape = shape_of(text);
  const std::string sample_shape = shape_of(sample_of(type));
  if (type.primitive == Primitive::date_time && shape.starts_with("9-9-9 9:")) {
    return fmt::format("a 'T' stands between the date and the time, as in {}", sample_of(type));
  }
  const MomentForm form = moment_form(type.primitive).value();
  const bool year_first = text.find_first_not_of("0123456789") == 4 && shape.starts_with("9-");
  if (form.year && form.day && !year_first && std::ranges::any_of(text, is_digit)) {
    return fmt::format("this looks like a local spelling; XML dates are year-month-day, as in {}",
                       sample_of(type));
  }
  if (shape == sample_shape && text.size() == sample_of(type).size()) {
    return "there is no such date or time";
  }
  return fmt::format("the form is {}", sample_of(type));
}

std::string form_hint(const SimpleType& type, std::string_view text) {
  if (text.empty()) {
    return "it is empty";
  }
  if (is_numeric(type.primitive)) {
    return number_hint(type, text);
  }
  if (moment_form(type.primitive)) {
    return moment_hint(type, text);
  }
  switch (type.primitive) {
    case Primitive::boolean:
      return "write true, false, 1 or 0";
    case Primitive::duration:
      return fmt::format("the form is {}", sample_of(type));
    case Primitive::qname:
    case Primitive::notation:
      return is_qname(text)
                 ? fmt::format("the prefix {} is not declared", quote(split_prefix(text).prefix))
                 : "";
    default:
      return "";
  }
}

std::string wrong_form(const SimpleType& type, std::string_view text) {
  if (type.variety == Variety::atomic) {
    const std::string hint = form_hint(type, text);
    return fmt::format("is not a valid {}{}{}", describe(built_in_ancestor(type)),
                       hint.empty() ? "" : ": ", hint);
  }
  std::vector<std::string> names;
  for (const SimpleType* member : type.members) {
    names.push_back(describe(*member));
  }
  return names.empty() ? "is not valid, as nothing is for xs:error"
                       : "is not valid as " + listed(names);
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

std::string out_of_range(const Facet& facet, const SimpleType& type) {
  constexpr std::array<std::string_view, 4> kDemands{"at least", "more than", "at most",
                                                     "less than"};
  const auto index =
      static_cast<std::size_t>(facet.kind) - static_cast<std::size_t>(FacetKind::min_inclusive);
  return fmt::format("is out of range: {} must be {} {}",
                     facet.origin == nullptr ? "an " + describe(built_in_ancestor(type)) : "it",
                     kDemands[index], clipped(facet.text));
}

std::vector<std::string> quoted_all(const std::vector<std::string>& values) {
  std::vector<std::string> quoted;
  std::ranges::transform(values, std::back_inserter(quoted), quote);
  return quoted;
}

std::string broken_facet(const Fault& fault) {
  const Facet& facet = *fault.facet;
  if (facet.kind <= FacetKind::max_length) {
    return wrong_length(fault);
  }
  if (facet.kind <= FacetKind::max_exclusive) {
    return out_of_range(facet, *fault.type);
  }
  if (facet.kind <= FacetKind::fraction_digits) {
    return fmt::format("has {}{}, but may have at most {}",
                       counted(static_cast<std::int64_t>(fault.measure), "digit"),
                       facet.kind == FacetKind::fraction_digits ? " after the point" : "",
                       facet.text);
  }
  if (facet.kind == FacetKind::explicit_timezone) {
    return facet.text == "required" ? "must have a time zone" : "must have no time zone";
  }
  return (facet.kind == FacetKind::pattern ? "does not match the pattern "
                                           : "is not allowed: expected ") +
         listed(quoted_all(facet.alternatives));
}

std::string facet_help(const Fault& fault) {
  if (trim(fault.text).size() < fault.text.size()) {
    return "the white space around the value counts in this type";
  }
  const auto guess =
      fault.facet->kind == FacetKind::enumeration && fault.type->primitive == Primitive::string
          ? closest(fault.text, fault.facet->alternatives)
          : std::nullopt;
  return guess ? fmt::format("did you mean {}?", quote(fault.facet->alternatives[*guess])) : "";
}

}  // namespace

FaultWording word_fault(const Fault& fault) {
  const std::string value = quote(fault.text);
  if (fault.facet == nullptr) {
    return {fault.type->variety == Variety::atomic ? RuleId("cvc-datatype-valid.1.2.1")
                                                   : RuleId("cvc-datatype-valid.1.2.3"),
            value + " " + wrong_form(*fault.type, fault.text), "", fault.type->origin};
  }
  return {rule_ids_of(fault.facet->kind).value, value + " " + broken_facet(fault),
          facet_help(fault), fault.facet->origin};
}

std::string_view sample_of(const SimpleType& type) {
  // In the order of `Primitive`.
  constexpr auto kSamples = std::to_array<std::string_view>(
      {"a", "true", "1", "1", "1", "P1DT12H", "2024-12-31T23:59:00", "23:59:00", "2024-12-31",
       "2024-12", "2024", "--12-31", "---31", "--12", "AB", "QQ==", "a", "a", "a"});
  return type.syntax == Syntax::year_month ? "P1Y6M"
                                           : kSamples[static_cast<std::size_t>(type.primitive)];
}

}  // namespace xfac::internal
