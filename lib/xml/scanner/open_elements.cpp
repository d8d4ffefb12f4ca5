#include "xml/scanner/open_elements.hpp"

#include <algorithm>

#include "base/failure.hpp"

namespace xfac::internal::xml {

void OpenElements::make_room(const Limits& limits) {
  constexpr std::uint64_t kFirstRoom = 32;
  if (has_room()) {
    return;
  }
  enforce(limits, &Limits::depth, size_ + 1);
  room_ = std::min(std::max<std::uint64_t>(2 * room_, kFirstRoom), limits.depth);
  tags_.resize(room_);
}

void OpenElements::pin() {
  constexpr Offset kNowhere = UINT64_MAX;
  pinned_.resize(size_, {kNowhere, {}});
  for (std::size_t depth = size_; depth-- > 0 && !is_pinned(depth);) {
    pinned_[depth] = {tags_[depth].offset, window_.locate(tags_[depth].offset)};
  }
}

bool OpenElements::is_pinned(std::size_t depth) const {
  return depth < pinned_.size() && pinned_[depth].first == tags_[depth].offset;
}

Location OpenElements::locate(std::size_t depth) const {
  return is_pinned(depth) ? pinned_[depth].second : window_.locate(tags_[depth].offset);
}

TagPosition OpenElements::position(std::size_t depth) {
  if (is_pinned(depth)) {
    return {pinned_[depth].second.line, pinned_[depth].second.column, nullptr};
  }
  const auto [line, column] = window_.find(tags_[depth].offset);
  return {line, column, nullptr};
}

}  // namespace xfac::internal::xml
