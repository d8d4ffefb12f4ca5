#include "value/value_set.hpp"

#include <algorithm>

#include "value/cast.hpp"
#include "value/comparison.hpp"

namespace xfac::internal {

std::size_t ValueSet::Hash::operator()(const Atomic& value) const {
  return hash_of(value, numbers);
}

bool ValueSet::Same::operator()(const Atomic& left, const Atomic& right) const {
  return is_same_value(left, right);
}

EqualityIndex::EqualityIndex(std::vector<Atomic> values)
    : values_(std::move(values)), uniform_(std::ranges::all_of(values_, [&](const Atomic& value) {
        return value.primitive() == values_.front().primitive() &&
               value.is_untyped() == values_.front().is_untyped();
      })) {}

std::optional<bool> EqualityIndex::contains(const Atomic& probe) {
  const std::optional<BuiltIn> type = uniform_ ? common_type(probe) : std::nullopt;
  const std::optional<Atomic> key = type ? try_cast(probe, *type) : std::nullopt;
  if (!key) {
    return std::nullopt;
  }
  if (type != type_) {
    fill(*type);
  }
  return table_ ? std::optional(!key->is_nan() && table_->contains(*key)) : std::nullopt;
}

std::optional<BuiltIn> EqualityIndex::common_type(const Atomic& probe) const {
  const Atomic& sample = values_.front();
  if (probe.is_untyped() || sample.is_untyped()) {
    // Durations of different types would each ask for another cast.
    const Atomic& other = probe.is_untyped() ? sample : probe;
    return other.primitive() == Primitive::duration ? std::nullopt
                                                    : std::optional(type_to_meet(other));
  }
  if (probe.is_numeric() && sample.is_numeric()) {
    return promoted_type(probe, sample);
  }
  if (probe.is_string_like() && sample.is_string_like()) {
    return BuiltIn::string;
  }
  return probe.primitive() == sample.primitive() ? std::optional(type_of(probe.primitive()))
                                                 : std::nullopt;
}

void EqualityIndex::fill(BuiltIn type) {
  type_ = type;
  table_.emplace(type);
  work_ += values_.size();
  for (const Atomic& value : values_) {
    std::optional<Atomic> key = try_cast(value, type);
    if (!key) {
      table_.reset();
      return;
    }
    table_->insert(std::move(*key));
  }
}

}  // namespace xfac::internal
