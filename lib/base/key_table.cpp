// Open addressing over buckets of seven slots. Each slot has a tag of seven bits from the hash, and
// one subtraction compares all tags of a bucket, as in Abseil's Swiss tables. So the branches go
// the same way for nearly every new string, and the processor runs on while the bucket is loaded.
//
// The highest bits of the hash choose the bucket. Growing then reads the old buckets and writes the
// new ones in order, and looks at no string.
#include "base/key_table.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "base/platform.hpp"
#include "base/text_buffer.hpp"

namespace xfac::internal {
namespace {

constexpr std::uint64_t kEachByte = 0x0101'0101'0101'0101;

// Its high bit sets it apart from a free slot, and from the count.
std::uint64_t slot_tag(std::uint64_t hash) {
  return (hash & 0x7FU) | 0x80U;
}

// The high bit of each byte of `tags` that is `tag`. Above a match, another slot's may be set too.
std::uint64_t matching_tags(std::uint64_t tags, std::uint64_t tag) {
  const std::uint64_t differences = tags ^ (tag * kEachByte);
  return (differences - kEachByte) & ~differences & (0x80 * kEachByte);
}

// The sizes that most keys have take two comparisons, and no call.
bool is_same_key(std::string_view left, std::string_view right) {
  const std::size_t size = left.size();
  if (size != right.size() || size < 4 || size > 16) {
    return left == right;
  }
  const auto same_ends = [&](std::size_t width) {
    return std::memcmp(left.data(), right.data(), width) == 0 &&
           std::memcmp(&left[size - width], &right[size - width], width) == 0;
  };
  return size >= 8 ? same_ends(8) : same_ends(4);
}

}  // namespace

// The first record that has `hash` and passes `is_wanted`, or null.
template <typename Test>
const std::uint32_t* KeyTable::search(std::uint64_t hash, const Test& is_wanted) const {
  if (buckets_.empty()) {
    return nullptr;
  }
  for (std::size_t at = home_of(hash);; at = (at + 1) & (buckets_.size() - 1)) {
    const Bucket& bucket = buckets_[at];
    for (auto left = matching_tags(bucket.tags, slot_tag(hash)); left != 0; left &= left - 1) {
      const auto slot = static_cast<std::size_t>(std::countr_zero(left)) / 8;
      if (bucket.hashes[slot] == hash >> 32U && is_wanted(&records_[bucket.starts[slot]])) {
        return &records_[bucket.starts[slot]];
      }
    }
    if (bucket.count() < kSlots) {
      return nullptr;
    }
  }
}

[[gnu::flatten]] std::size_t KeyTable::find(const HashedText& key) const {
  const std::uint32_t* const record = search(
      key.hash, [&](const std::uint32_t* other) { return is_same_key(key_of(other), key.text); });
  return record != nullptr ? record[0] : kAbsent;
}

void KeyTable::prefetch_string(std::uint64_t hash) const {
  const std::uint32_t* const record = search(hash, [](const std::uint32_t*) { return true; });
  if (record != nullptr) {
    prefetch_memory(record);
    prefetch_memory(record + kHeaderWords + 4);  // Even a short string may end in the next line.
  }
}

[[gnu::flatten]] std::pair<std::size_t, bool> KeyTable::insert(const HashedText& key) {
  constexpr std::size_t kMostPerBucket = 5;
  if (const std::size_t number = find(key); number != kAbsent) {
    return {number, false};
  }
  if (size() >= kMostPerBucket * buckets_.size()) [[unlikely]] {
    grow();
  }
  place(key.hash, add_record(key.text));
  return {size() - 1, true};
}

std::uint32_t KeyTable::add_record(std::string_view key) {
  const std::size_t words = kHeaderWords + (key.size() + 3) / sizeof(std::uint32_t);
  std::uint32_t* const record = records_.extend(words);
  if (std::max(records_.size(), key.size()) > UINT32_MAX) {
    throw std::bad_alloc();
  }
  record[0] = static_cast<std::uint32_t>(size());
  record[1] = static_cast<std::uint32_t>(key.size());
  copy_text(key, reinterpret_cast<char*>(record + kHeaderWords));
  const auto start = static_cast<std::uint32_t>(records_.size() - words);
  starts_.push_back(start);
  return start;
}

void KeyTable::place(std::uint64_t hash, std::uint32_t start) {
  std::size_t at = home_of(hash);
  while (buckets_[at].count() == kSlots) {
    at = (at + 1) & (buckets_.size() - 1);
  }
  Bucket& bucket = buckets_[at];
  const std::size_t slot = bucket.count();
  bucket.tags += (slot_tag(hash) << (8 * slot)) + (std::uint64_t{1} << (8 * kSlots));
  bucket.hashes[slot] = static_cast<std::uint32_t>(hash >> 32U);
  bucket.starts[slot] = start;
}

[[gnu::noinline]] void KeyTable::grow() {
  const std::size_t count = std::max<std::size_t>(1, 2 * buckets_.size());
  for (const Bucket& bucket : std::exchange(buckets_, decltype(buckets_)(count))) {
    for (std::size_t slot = 0; slot < bucket.count(); ++slot) {
      const std::uint64_t tag = bucket.tags >> (8 * slot) & 0xFFU;
      place(std::uint64_t{bucket.hashes[slot]} << 32U | tag, bucket.starts[slot]);
    }
  }
}

void KeyTable::clear() {
  constexpr std::size_t kBucketsKept = 32;
  if (buckets_.size() > kBucketsKept) {
    buckets_ = decltype(buckets_)();
  }
  for (Bucket& bucket : buckets_) {
    bucket.tags = 0;
  }
  records_.clear();
  starts_.clear();
}

}  // namespace xfac::internal
