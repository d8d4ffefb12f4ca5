// Sections 6.4, 14.4 and 15.4.
#include <cmath>

#include "value/aggregate.hpp"
#include "value/arithmetic.hpp"
#include "value/cast.hpp"
#include "xpath/functions/library.hpp"

namespace xfac::internal::xpath {
namespace {

void fn_abs(Call& call) {
  const Atomic& number = call.atom(0);
  const bool negative =
      number.is_floating() ? std::signbit(number.number()) : number.decimal().sign() < 0;
  call.give(negative ? negated(number) : as_number(number));
}

template <Rounding kRounding>
void fn_round(Call& call) {
  call.give(rounded(call.atom(0), call.has(1) ? call.atom(1).integer().clamped() : 0, kRounding));
}

void fn_number(Call& call) {
  const auto number = call.has(0) ? try_cast(call.atom(0), BuiltIn::double_float) : std::nullopt;
  call.give(number.value_or(Atomic::of_floating(std::nan(""))));
}

template <Aggregate::Kind kKind>
void fn_aggregate(Call& call) {
  Aggregate aggregate(kKind);
  for (const Item& item : call[0]) {
    aggregate.add(item.atom);
  }
  if (std::optional<Atomic> result = aggregate.result()) {
    call.give(std::move(*result));
  }
}

void fn_sum(Call& call) {
  if (call.has(0)) {
    fn_aggregate<Aggregate::Kind::sum>(call);
  } else if (call.size() > 1) {
    call.give_all(call[1]);
  } else {
    call.give_integer(0);
  }
}

constexpr Parameter kNumber{Parameter::Kind::number, Occurrence::optional, BuiltIn::any_atomic,
                            true};
constexpr Parameter kValues = many(BuiltIn::any_atomic);

constexpr auto kNumberFunctions = std::to_array<Function>({
    {"abs", fn_abs, 1, {kNumber}, Yields::atomic},
    {"ceiling", fn_round<Rounding::up>, 1, {kNumber}, Yields::atomic},
    {"floor", fn_round<Rounding::down>, 1, {kNumber}, Yields::atomic},
    {"round", fn_round<Rounding::half_up>, 1, {kNumber}, Yields::atomic},
    {"round-half-to-even",
     fn_round<Rounding::half_even>,
     1,
     {kNumber, one(BuiltIn::integer)},
     Yields::atomic},
    {"number",
     fn_number,
     0,
     {optional(BuiltIn::any_atomic)},
     Yields::atomic,
     Reads::nothing,
     Implicit::context_item},
    {"sum", fn_sum, 1, {kValues, optional(BuiltIn::any_atomic)}, Yields::atomic},
    {"avg", fn_aggregate<Aggregate::Kind::average>, 1, {kValues}, Yields::atomic},
    {"min", fn_aggregate<Aggregate::Kind::minimum>, 1, {kValues, kCollation}, Yields::atomic},
    {"max", fn_aggregate<Aggregate::Kind::maximum>, 1, {kValues, kCollation}, Yields::atomic},
});

}  // namespace

std::span<const Function> number_functions() {
  return kNumberFunctions;
}

}  // namespace xfac::internal::xpath
