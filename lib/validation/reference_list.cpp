#include "validation/reference_list.hpp"

#include <algorithm>
#include <new>

namespace xfac::internal {

// A reference that points forward may turn out to be an error, so its place is taken at once.
[[gnu::noinline]] void ReferenceList::keep(const HashedText& key, std::string_view text,
                                           Reporter& reporter) {
  if (std::optional<Location> location = reporter.locate_for_later()) {
    excerpts_.push_back({std::move(location->excerpt), location->caret});
  }
  if (std::max(key.text.size(), text.size()) > UINT32_MAX) {
    throw std::bad_alloc();
  }
  char* const bytes = bytes_.extend(key.text.size() + text.size());
  copy_text(key.text, bytes);
  copy_text(text, bytes + key.text.size());
  entries_.push_back({key.hash, bytes, static_cast<std::uint32_t>(key.text.size()),
                      static_cast<std::uint32_t>(text.size()), note_path(reporter.stack())});
  positions_.push_back(reporter.position());
}

// Adds the steps to the innermost element that the last path doesn't have, and gives the last one.
std::size_t ReferenceList::note_path(const Stack& stack) {
  if (stack.depth() > kDeepestPath) {
    return kNoStep;
  }
  std::size_t shared = std::min(last_path_.size(), stack.depth());
  while (shared > 0 && last_path_[shared - 1].serial != stack[shared].serial) {
    --shared;
  }
  last_path_.resize(shared);
  for (std::size_t depth = shared + 1; depth <= stack.depth(); ++depth) {
    const Frame& frame = stack[depth];
    steps_.push_back({depth > 1 ? last_path_.back().step : kNoStep, frame.name, frame.ordinal});
    last_path_.push_back({frame.serial, steps_.size() - 1});
  }
  return last_path_.back().step;
}

void ReferenceList::for_each_unresolved(const KeyTable& keys,
                                        const std::function<bool(const Unresolved&)>& visit) {
  constexpr std::size_t kAhead = 12;
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    if (keys.is_large() && i + 2 * kAhead < entries_.size()) {
      keys.prefetch(entries_[i + 2 * kAhead].hash);
      keys.prefetch_string(entries_[i + kAhead].hash);
    }
    const Entry& entry = entries_[i];
    const HashedText key{{entry.bytes, entry.key_size}, entry.hash};
    if (!keys.contains(key) &&
        !visit({key.text, {entry.bytes + entry.key_size, entry.text_size}, i})) {
      return;
    }
  }
}

Bookmark ReferenceList::bookmark(const Unresolved& reference) const {
  const std::size_t index = reference.index;
  Excerpt excerpt = index < excerpts_.size() ? excerpts_[index] : Excerpt();
  std::string path;
  for (std::size_t at = entries_[index].last_step; at != kNoStep; at = steps_[at].previous) {
    path.insert(0, path_step(steps_[at].name->name.local, steps_[at].ordinal));
  }
  return {positions_[index], std::move(path), std::move(excerpt.text), excerpt.caret};
}

void ReferenceList::clear() {
  entries_.clear();
  bytes_.clear();
  positions_.clear();
  excerpts_.clear();
  steps_.clear();
  last_path_.clear();
}

}  // namespace xfac::internal
