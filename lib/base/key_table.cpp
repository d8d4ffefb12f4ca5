#include "base/key_table.hpp"

#include <algorithm>
#include <functional>

#include "base/platform.hpp"

namespace xfac::internal {
namespace {

std::uint32_t hash_of(std::string_view key) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>()(key));
}

}  // namespace

void KeyTable::prefetch(std::string_view key) const {
  constexpr std::size_t kStaysInCache = 1U << 14U;
  if (slots_.size() > kStaysInCache) {
    prefetch_memory(&slots_[hash_of(key) & (slots_.size() - 1)]);
  }
}

std::size_t KeyTable::slot_for(std::string_view key, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
    const Slot slot = slots_[at];
    if (slot.text == 0 || (slot.hash == hash && key_at(slot.text) == key)) {
      return at;
    }
  }
}

std::size_t KeyTable::find(std::string_view key) const {
  if (slots_.empty()) {
    return kAbsent;
  }
  const std::uint32_t text = slots_[slot_for(key, hash_of(key))].text;
  return text == 0 ? kAbsent : number_at(text);
}

std::pair<std::size_t, bool> KeyTable::insert(std::string_view key) {
  if (2 * size() >= slots_.size()) {
    grow();
  }
  const std::uint32_t hash = hash_of(key);
  Slot& slot = slots_[slot_for(key, hash)];
  if (slot.text != 0) {
    return {number_at(slot.text), false};
  }
  const std::size_t text = records_.size() + 2;
  const std::size_t end = text + (key.size() + sizeof(std::uint32_t) - 1) / sizeof(std::uint32_t);
  if (std::max(end, key.size()) > UINT32_MAX) {
    throw std::bad_alloc();
  }
  records_.resize(end);
  records_[text - 2] = static_cast<std::uint32_t>(size());
  records_[text - 1] = static_cast<std::uint32_t>(key.size());
  std::ranges::copy(key, reinterpret_cast<char*>(records_.data() + text));
  slot = {hash, starts_.emplace_back(static_cast<std::uint32_t>(text))};
  return {size() - 1, true};
}

void KeyTable::grow() {
  Block<Slot> larger(std::max<std::size_t>(8, 2 * slots_.size()));
  const std::size_t mask = larger.size() - 1;
  for (const Slot slot : slots_) {
    if (slot.text == 0) {
      continue;
    }
    std::size_t at = slot.hash & mask;
    while (larger[at].text != 0) {
      at = (at + 1) & mask;
    }
    larger[at] = slot;
  }
  slots_.swap(larger);
}

}  // namespace xfac::internal
