// What each field of `Limits` counts, for the message that says it was passed.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "xfac/options.hpp"

namespace xfac::internal {

/// One of the fields of `Limits`.
using Limit = std::uint64_t Limits::*;

/// How messages speak of a limit.
struct LimitDescription {
  Limit field;              ///< The limit described.
  std::string_view option;  ///< Its name for a user of the library.
  std::string_view unit;    ///< Completes "more than 100 ...".
};

/// A row for each field of `Limits`, in their order.
inline constexpr auto kLimitDescriptions = std::to_array<LimitDescription>({
    {&Limits::depth, "Limits::depth", "levels of nested elements"},
    {&Limits::attributes, "Limits::attributes",
     "attributes on one tag or in the DTD, or namespace declarations in force"},
    {&Limits::names, "Limits::names", "different names in one document"},
    {&Limits::selections, "Limits::selections", "identity constraints that select one element"},
    {&Limits::entity_bytes, "Limits::entity_bytes", "bytes of growth through entities"},
    {&Limits::value_bytes, "Limits::value_bytes", "bytes in one value, tag or comment"},
    {&Limits::decompressed_bytes, "Limits::decompressed_bytes", "bytes after decompression"},
    {&Limits::schema_bytes, "Limits::schema_bytes", "bytes in one schema document or catalog"},
    {&Limits::schema_nesting, "Limits::schema_nesting", "levels of nested or chained definitions"},
    {&Limits::particles, "Limits::particles", "particles from the expansion of groups"},
    {&Limits::pattern_size, "Limits::pattern_size", "bytes in one pattern"},
    {&Limits::counter_vectors, "Limits::counter_vectors", "live counter vectors"},
    {&Limits::search_steps, "Limits::search_steps", "steps of search"},
    {&Limits::xpath_steps, "Limits::xpath_steps", "steps in one XPath test"},
    {&Limits::xpath_bytes, "Limits::xpath_bytes", "bytes of nodes or values for XPath tests"},
});

}  // namespace xfac::internal
