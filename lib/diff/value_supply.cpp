#include "diff/value_supply.hpp"

#include <fmt/core.h>

#include <set>

#include "base/failure.hpp"
#include "base/text.hpp"
#include "datatype/built_in.hpp"
#include "diff/candidate_values.hpp"
#include "schema/component/derivation.hpp"

namespace xfac::internal {

std::string ValueSupply::distinct(const SimpleType& type, std::string_view series) {
  if (is_id(&type)) {
    return numbered(type, given_[{}]++);
  }
  return numbered(type, type.has_roles ? 0 : given_[{&type, series}]++);
}

std::string ValueSupply::numbered(const SimpleType& type, std::size_t serial) {
  std::string name = fmt::format("id{}", serial + 1);
  if (type.has_roles && view_.accepts({&type}, name)) {
    return name;
  }
  const std::vector<std::string>& known = samples(type);
  if (serial == 0 || type.summary.has_enumeration || type.primitive == Primitive::boolean) {
    return known[serial % known.size()];
  }
  // Digits at the end suit numbers and names.
  std::string longer = fmt::format("{}{}", known.front(), serial);
  return view_.accepts({&type}, longer) ? longer : varied(type, known.front(), serial);
}

// Counts like an odometer, whose wheels are the letters and digits that may stand at each place.
std::string ValueSupply::varied(const SimpleType& type, std::string text, std::size_t serial) {
  constexpr std::size_t kMostWheels = 32;
  for (std::size_t at = std::min(text.size(), kMostWheels); serial > 0 && at-- > 0;) {
    const char own = text[at];
    const std::string_view kind = is_digit(own)     ? "0123456789"
                                  : !is_letter(own) ? ""
                                  : own < 'a'       ? "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                                    : "abcdefghijklmnopqrstuvwxyz";
    std::string wheel{own};
    for (const char other : kind) {
      text[at] = other;
      wheel.append(other != own && view_.accepts({&type}, text) ? 1 : 0, other);
    }
    text[at] = wheel[serial % wheel.size()];
    serial /= wheel.size();
  }
  return text;
}

const std::vector<std::string>& ValueSupply::samples(const SimpleType& type) {
  constexpr std::size_t kMostSamples = 1'000;
  const auto [known, added] = samples_.try_emplace(&type);
  std::vector<std::string>& found = known->second;
  std::set<std::string> keys;
  for (std::string& text :
       added ? candidate_values(type, built_in("string"), view_.schema().options().limits)
             : std::vector<std::string>()) {
    if (found.size() < kMostSamples && view_.accepts({&type}, text) &&
        keys.emplace(view_.checker().key()).second) {
      found.push_back(std::move(text));
    }
  }
  if (found.empty()) {
    throw Failure(Status::undecided, "possibly-breaking",
                  "no value was found for " + describe(type));
  }
  return found;
}

}  // namespace xfac::internal
