#include "value/aggregate.hpp"

#include "value/arithmetic.hpp"
#include "value/cast.hpp"
#include "value/comparison.hpp"
#include "value/dynamic_error.hpp"

namespace xfac::internal {

void Aggregate::add(const Atomic& value) {
  if (value.is_untyped()) {
    add(as_number(value));
    return;
  }
  const bool adds = kind_ == Kind::sum || kind_ == Kind::average;
  if (adds && !value.is_numeric() && value.type() != BuiltIn::year_month_duration &&
      value.type() != BuiltIn::day_time_duration) {
    throw DynamicError("FORG0006", show_with_type(value) + " cannot be added up");
  }
  if (count_++ == 0) {
    so_far_ = value;
  } else if (adds) {
    so_far_ = calculate(Operator::add, so_far_, value);
  }
  if (!adds) {
    keep_extreme(value);
  }
}

// The result has the type that all the values are promoted to. Once it is NaN, it stays so.
void Aggregate::keep_extreme(const Atomic& value) {
  const Comparator better = kind_ == Kind::minimum ? Comparator::less : Comparator::greater;
  const bool replaces = compare_values(better, value, so_far_) || value.is_nan();
  const bool promotes = value.primitive() != so_far_.primitive();
  const BuiltIn common = value.is_numeric() ? promoted_type(value, so_far_) : BuiltIn::string;
  if (replaces) {
    so_far_ = value;
  }
  if (promotes && !so_far_.is(common)) {
    so_far_ = cast(so_far_, common);
  }
}

std::optional<Atomic> Aggregate::result() const {
  if (count_ == 0) {
    return std::nullopt;
  }
  return kind_ == Kind::average ? calculate(Operator::divide, so_far_, Atomic::of_integer(count_))
                                : so_far_;
}

}  // namespace xfac::internal
