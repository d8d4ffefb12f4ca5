#include "base/key_table.hpp"

#include <algorithm>
#include <functional>

namespace xfac::internal {
namespace {

std::uint32_t hash_of(std::string_view key) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>()(key));
}

}  // namespace

std::string_view KeyTable::operator[](std::size_t index) const {
  const std::size_t begin = index == 0 ? 0 : ends_[index - 1];
  return {text_.data() + begin, ends_[index] - begin};
}

std::size_t KeyTable::slot_for(std::string_view key, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
    const Slot slot = slots_[at];
    if (slot.number == 0 || (slot.hash == hash && (*this)[slot.number - 1] == key)) {
      return at;
    }
  }
}

std::size_t KeyTable::find(std::string_view key) const {
  if (slots_.empty()) {
    return kAbsent;
  }
  const std::uint32_t number = slots_[slot_for(key, hash_of(key))].number;
  return number == 0 ? kAbsent : number - 1;
}

std::pair<std::size_t, bool> KeyTable::insert(std::string_view key) {
  if (2 * size() >= slots_.size()) {
    grow();
  }
  const std::uint32_t hash = hash_of(key);
  Slot& slot = slots_[slot_for(key, hash)];
  if (slot.number != 0) {
    return {slot.number - 1, false};
  }
  text_ += key;
  ends_.push_back(text_.size());
  slot = {hash, static_cast<std::uint32_t>(size())};
  return {size() - 1, true};
}

void KeyTable::grow() {
  std::vector<Slot> larger(std::max<std::size_t>(8, 2 * slots_.size()));
  const std::size_t mask = larger.size() - 1;
  for (const Slot slot : slots_) {
    if (slot.number == 0) {
      continue;
    }
    std::size_t at = slot.hash & mask;
    while (larger[at].number != 0) {
      at = (at + 1) & mask;
    }
    larger[at] = slot;
  }
  slots_.swap(larger);
}

}  // namespace xfac::internal
