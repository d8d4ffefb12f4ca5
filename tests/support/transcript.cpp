#include "support/transcript.hpp"

#include <fmt/core.h>

#include <array>
#include <utility>

namespace xfac::testing {
namespace {

std::string_view mark_of(Assessment assessment) {
  constexpr std::array<std::string_view, 4> kMarks{"", "~lax", "~skipped", "~unchecked"};
  return kMarks.at(static_cast<std::size_t>(assessment));
}

std::string transcribed(const TypedValue& value) {
  if (!value.type) {
    return value.text.empty() ? "" : fmt::format("?({})", value.text);
  }
  std::string items;
  for (const AtomicValue& item : value.items) {
    items += fmt::format("{}({}{})", item.type.built_in().name().local,
                         item.uri.empty() ? "" : fmt::format("{{{}}}", item.uri), item.text);
  }
  return (value.is_list ? "[" + items + "]" : items) + (value.is_default ? "*" : "");
}

}  // namespace

void Transcript::start_element(const TypedElement& element,
                               std::span<const TypedAttribute> attributes) {
  const std::string_view type = element.type.name().local;
  text_ += fmt::format("<{}{}{}{}{}", element.name.local, type.empty() ? "" : ":", type,
                       mark_of(element.assessment), element.is_nil ? " nil" : "");
  for (const TypedAttribute& attribute : attributes) {
    text_ += fmt::format(" {}{}={}{}", attribute.name.local, mark_of(attribute.assessment),
                         transcribed(attribute.value), attribute.is_valid ? "" : "!");
  }
  text_ += '>';
}

void Transcript::end_element(const TypedElement& element, const TypedValue& value) {
  text_ +=
      fmt::format("{}</{}{}>", transcribed(value), element.name.local, element.is_valid ? "" : "!");
}

std::string Transcript::take() {
  return std::exchange(text_, {});
}

ValidatorOptions Transcript::options() {
  ValidatorOptions options;
  options.handler = this;
  return options;
}

}  // namespace xfac::testing
