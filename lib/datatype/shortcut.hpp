// The quick test that is chosen for each simple type.
#pragma once

#include <cstddef>
#include <cstdint>

namespace xfac::internal {

struct Facet;
struct SimpleType;

/// How to see at little cost that a text is valid. A shortcut never refuses a text: what it doesn't
/// accept gets the full check. `ValueChecker::is_evidently_valid` takes it.
struct Shortcut {
  /// What the text is read as.
  enum class Kind : std::uint8_t {
    none,
    string,
    uri,
    boolean,
    decimal,
    floating,
    bounded_floating,
    date,
    date_time,
    time,
    list,
    union_of,
  };

  /// Whether every text of `size` bytes is valid, as for most strings that have only lengths.
  bool accepts_size(std::size_t size) const { return size - least_size < sizes; }

  std::size_t least_size = 0;  ///< The least of those sizes,
  std::size_t sizes = 0;       ///< and how many there are.
  Kind kind = Kind::none;      ///< For all other texts.
  /// The range in which the bounds surely hold: of ranks for a number, and of months for a date.
  /// See value/usual_forms.hpp.
  std::int64_t least = INT64_MIN;
  std::int64_t most = INT64_MAX;                    ///< The other end.
  std::uint64_t most_digits = UINT64_MAX;           ///< From `totalDigits`.
  std::uint64_t most_fraction_digits = UINT64_MAX;  ///< From `fractionDigits`.
  const Facet* enumeration = nullptr;               ///< If the type has one.
};

/// The shortcut for `type`, which is complete. It allocates nothing and compiles no pattern.
Shortcut shortcut_for(const SimpleType& type);

}  // namespace xfac::internal
