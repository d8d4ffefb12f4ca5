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
