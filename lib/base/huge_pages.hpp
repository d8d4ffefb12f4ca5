// Memory for tables that are read at random.
#pragma once

#include <algorithm>
#include <cstddef>
#include <new>

#include "base/platform.hpp"

namespace xfac::internal {

/// Asks for huge pages once a block is large. In a table of millions of keys, finding a page
/// otherwise takes as long as reading from it.
template <typename Value>
struct HugePageAllocator {
  using value_type = Value;  // NOLINT(readability-identifier-naming): the standard's name.

  HugePageAllocator() = default;
  /// For containers that allocate something else.
  template <typename Other>
  explicit HugePageAllocator(const HugePageAllocator<Other>& /*other*/) {}

  /// Room for `count` values.
  Value* allocate(std::size_t count) {
    const std::size_t bytes = count * sizeof(Value);
    void* const block = ::operator new(bytes, alignment(count));
    if (bytes >= kHugePage) {
      advise_huge_pages(block, bytes);
    }
    return static_cast<Value*>(block);
  }
  /// Gives the room back.
  void deallocate(Value* block, std::size_t count) { ::operator delete(block, alignment(count)); }

  bool operator==(const HugePageAllocator&) const = default;

 private:
  static constexpr std::size_t kHugePage = 1U << 21U;

  static std::align_val_t alignment(std::size_t count) {
    constexpr std::size_t kOrdinary = std::max(alignof(Value), alignof(std::max_align_t));
    return std::align_val_t{count * sizeof(Value) >= kHugePage ? kHugePage : kOrdinary};
  }
};

}  // namespace xfac::internal
