// The Python object for a value of a simple type.
#pragma once

#include <unordered_map>

#include "conversions.hpp"
#include "xfac/typed_value.hpp"

namespace xfac::python {

/// Makes the objects that docs/python.md lists for each type. It needs the GIL.
class ValueConverter {
 public:
  ValueConverter();

  /// One object, or a `list` for a list type. Text without a type becomes a `str`.
  nb::object convert(const TypedValue& value);

 private:
  nb::object convert(const AtomicValue& value);
  nb::object integer(const AtomicValue& value) const;
  nb::object date_or_time(const AtomicValue& value);
  nb::object duration(const AtomicValue& value) const;
  nb::handle time_zone(std::optional<int> minutes);

  nb::object decimal_;
  nb::object rare_values_;  // The module `xfac._values`, for what need not be fast.
  std::unordered_map<int, nb::object> time_zones_;
};

}  // namespace xfac::python
