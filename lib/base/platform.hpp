// The library's calls that only some systems or compilers have. Each has a plain way to fall back
// on.
#pragma once

#include <cstddef>
#include <cstdint>

#if __has_include(<sys/mman.h>)
#include <sys/mman.h>
#endif

namespace xfac::internal {

/// Asks the system to back `block` with huge pages. It is only advice.
inline void advise_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  madvise(block, bytes, MADV_HUGEPAGE);
#endif
}

/// Starts to load `address` into the cache.
inline void prefetch_memory([[maybe_unused]] const void* address) {
#ifdef __GNUC__
  __builtin_prefetch(address);
  asm volatile("");  // Or GCC drops calls of a function that does nothing else.
#endif
}

/// The two halves of the full product, combined by exclusive or.
inline std::uint64_t folded_product(std::uint64_t left, std::uint64_t right) {
#ifdef __SIZEOF_INT128__
  const __uint128_t product = static_cast<__uint128_t>(left) * right;
  return static_cast<std::uint64_t>(product >> 64U) ^ static_cast<std::uint64_t>(product);
#else
  const std::uint64_t low = (left & UINT32_MAX) * (right & UINT32_MAX);
  const std::uint64_t first_cross = (left >> 32U) * (right & UINT32_MAX) + (low >> 32U);
  const std::uint64_t second_cross =
      (left & UINT32_MAX) * (right >> 32U) + (first_cross & UINT32_MAX);
  const std::uint64_t high =
      (left >> 32U) * (right >> 32U) + (first_cross >> 32U) + (second_cross >> 32U);
  return high ^ (left * right);
#endif
}

#ifdef __GNUC__
/// These three set `result` and give true, or give false if it might not fit.
inline bool try_add(std::int64_t left, std::int64_t right, std::int64_t& result) {
  return !__builtin_add_overflow(left, right, &result);
}
inline bool try_subtract(std::int64_t left, std::int64_t right, std::int64_t& result) {
  return !__builtin_sub_overflow(left, right, &result);
}
inline bool try_multiply(std::int64_t left, std::int64_t right, std::int64_t& result) {
  return !__builtin_mul_overflow(left, right, &result);
}
#else
// Declining is always right: the caller then works with wide integers.
inline bool try_add(std::int64_t, std::int64_t, std::int64_t&) {
  return false;
}
inline bool try_subtract(std::int64_t, std::int64_t, std::int64_t&) {
  return false;
}
inline bool try_multiply(std::int64_t, std::int64_t, std::int64_t&) {
  return false;
}
#endif

}  // namespace xfac::internal
