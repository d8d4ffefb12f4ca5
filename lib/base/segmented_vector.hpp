// A vector for millions of small values, which grows without copying them.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

namespace xfac::internal {

/// Values in segments that double in size, so that the highest bit of an index names its segment.
/// Values stay in place, and memory is not touched before it is used.
template <typename Value>
class SegmentedVector {
  static_assert(std::is_trivial_v<Value>);

 public:
  SegmentedVector() = default;
  ~SegmentedVector() = default;
  /// Leaves `other` empty.
  SegmentedVector(SegmentedVector&& other) noexcept { *this = std::move(other); }
  /// Leaves `other` empty.
  SegmentedVector& operator=(SegmentedVector&& other) noexcept {
    segments_ = std::exchange(other.segments_, {});
    next_ = std::exchange(other.next_, nullptr);
    size_ = std::exchange(other.size_, 0);
    segment_end_ = std::exchange(other.segment_end_, 0);
    return *this;
  }
  SegmentedVector(const SegmentedVector&) = delete;
  SegmentedVector& operator=(const SegmentedVector&) = delete;

  /// One more than the last index. It counts the gaps that `extend` has left.
  std::size_t size() const { return size_; }
  /// The value at `index`.
  const Value& operator[](std::size_t index) const {
    const std::size_t segment = segment_of(index);
    return segments_[segment].get()[index - start_of(segment)];
  }

  /// Adds to the end.
  void push_back(const Value& value) { *extend(1) = value; }
  /// Adds `count` values that lie side by side, and are yet to be written. If the segment has no
  /// room for them, the rest of it becomes a gap.
  Value* extend(std::size_t count) {
    if (segment_end_ - size_ < count) [[unlikely]] {
      begin_segment(count);
    }
    size_ += count;
    return std::exchange(next_, next_ + count);
  }
  /// Removes all values, and keeps a little of the memory.
  void clear() {
    constexpr std::size_t kSegmentsKept = 6;
    segments_.resize(std::min(segments_.size(), kSegmentsKept));
    size_ = 0;
    segment_end_ = 0;
  }

 private:
  static constexpr std::size_t kFirstSize = 16;

  struct Release {
    void operator()(Value* block) const { std::allocator<Value>().deallocate(block, count); }
    std::size_t count;
  };
  using Segment = std::unique_ptr<Value, Release>;

  static std::size_t segment_of(std::size_t index) {
    return static_cast<std::size_t>(std::bit_width(index / kFirstSize + 1)) - 1;
  }
  static std::size_t start_of(std::size_t segment) { return (kFirstSize << segment) - kFirstSize; }

  [[gnu::noinline]] void begin_segment(std::size_t least_size) {
    std::size_t segment = segment_of(segment_end_);
    while (kFirstSize << segment < least_size) {
      ++segment;
    }
    const std::size_t count = kFirstSize << segment;
    segments_.resize(std::max(segments_.size(), segment + 1));
    if (!segments_[segment]) {
      segments_[segment] = Segment(std::allocator<Value>().allocate(count), Release{count});
    }
    next_ = segments_[segment].get();
    size_ = start_of(segment);
    segment_end_ = size_ + count;
  }

  std::vector<Segment> segments_;
  Value* next_ = nullptr;
  std::size_t size_ = 0;
  std::size_t segment_end_ = 0;
};

}  // namespace xfac::internal
