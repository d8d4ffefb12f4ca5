// A map that is cheap enough to ask for each element, attribute and value of a document.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace xfac::internal {

/// Remembers what has been worked out for each combination of `kCount` objects, by their addresses.
/// The values stay in place. Open addressing, with linear probing.
template <std::size_t kCount, typename Value>
class AddressMap {
 public:
  /// The first address is never null.
  using Key = std::array<const void*, kCount>;

  AddressMap() { rebuild(kFirstSize); }

  /// The value for `key`. If there is none, `make` returns it as a `std::unique_ptr`; it may use
  /// the map itself.
  template <typename Make>
  Value& get(const Key& key, const Make& make) {
    for (std::size_t at = home_of(key); slots_[at].key[0] != nullptr; at = (at + 1) & mask_) {
      if (is_same(slots_[at].key, key)) [[likely]] {
        return *slots_[at].value;
      }
    }
    return add(key, make);
  }

  /// How many values there are.
  std::size_t size() const { return size_; }
  /// Removes the values that `is_unwanted` holds for.
  template <typename Test>
  void erase_if(const Test& is_unwanted) {
    for (Slot& slot : slots_) {
      if (slot.value && is_unwanted(*slot.value)) {
        slot = {};
        --size_;
      }
    }
    rebuild(std::bit_ceil(kSlotsPerValue * size_ + kFirstSize));
  }
  /// Removes all values.
  void clear() {
    if (size_ > 0) {
      erase_if([](const Value& /*value*/) { return true; });
    }
  }

 private:
  static constexpr std::size_t kFirstSize = 16;
  static constexpr std::size_t kSlotsPerValue = 4;  // So that few probes go past their first slot.

  struct Slot {
    Key key{};
    std::unique_ptr<Value> value;
  };

  // The operator of `std::array` may call `memcmp`.
  static bool is_same(const Key& left, const Key& right) {
    bool same = true;
    for (std::size_t i = 0; i < kCount; ++i) {
      same = same && left[i] == right[i];
    }
    return same;
  }

  std::size_t home_of(const Key& key) const {
    constexpr std::uint64_t kGoldenRatio = 0x9E37'79B9'7F4A'7C15;
    std::uint64_t sum = 0;
    for (const void* address : key) {
      sum = sum * 5 + reinterpret_cast<std::uintptr_t>(address);
    }
    return static_cast<std::size_t>(sum * kGoldenRatio >> 32U) & mask_;
  }

  template <typename Make>
  [[gnu::noinline]] Value& add(Key key, Make make) {
    Slot slot{key, make()};
    if (kSlotsPerValue * size_ >= slots_.size()) {
      rebuild(2 * slots_.size());
    }
    ++size_;
    return place(std::move(slot));
  }

  Value& place(Slot slot) {
    std::size_t at = home_of(slot.key);
    while (slots_[at].value) {
      at = (at + 1) & mask_;
    }
    slots_[at] = std::move(slot);
    return *slots_[at].value;
  }

  void rebuild(std::size_t slot_count) {
    std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(slot_count));
    mask_ = slot_count - 1;
    for (Slot& slot : old) {
      if (slot.value) {
        place(std::move(slot));
      }
    }
  }

  std::vector<Slot> slots_;
  std::size_t mask_ = 0;
  std::size_t size_ = 0;
};

}  // namespace xfac::internal
