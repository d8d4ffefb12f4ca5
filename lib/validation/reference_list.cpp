// In a large table, finding a key waits for memory twice: for its hash, and then for its bytes.
// Only the first wait can't be put off. A reference whose hash is absent may turn out to be an
// error, and its source line must be taken while the reader has it. One whose hash is there is all
// but certainly right, so its bytes are compared later, in a batch. If they do differ, the verdict
// and the position are still exact, and only the path and the source line are missing.
#include "validation/reference_list.hpp"

#include <algorithm>
#include <new>

namespace xfac::internal {

void ReferenceList::add(const HashedText& key, std::string_view text, const KeyTable& keys,
                        Reporter& reporter) {
  constexpr std::size_t kBatch = 64;
  if (keys.is_large() ? !keys.probably_contains(key.hash) : !keys.contains(key)) {
    if (std::optional<Location> location = reporter.locate_for_later()) {
      excerpts_.resize(entries_.size());
      excerpts_.push_back({std::move(location->excerpt), location->caret});
    }
    keep(key, text, reporter.position(), note_path(reporter.stack()));
  } else if (keys.is_large()) {
    probable_.push_back({key.hash, key.text.size(), text.size(), reporter.position()});
    probable_bytes_ += key.text;
    probable_bytes_ += text;
    if (probable_.size() == kBatch) {
      confirm_probable(keys);
    }
  }
}

void ReferenceList::confirm_probable(const KeyTable& keys) {
  const char* bytes = probable_bytes_.view().data();
  for (const Probable& reference : probable_) {
    const HashedText key{{bytes, reference.key_size}, reference.hash};
    if (!keys.contains(key)) [[unlikely]] {
      keep(key, {bytes + reference.key_size, reference.text_size}, reference.position, kNoStep);
    }
    bytes += reference.key_size + reference.text_size;
  }
  probable_.clear();
  probable_bytes_.truncate();
}

void ReferenceList::keep(const HashedText& key, std::string_view text, const Position& position,
                         std::size_t last_step) {
  if (std::max(key.text.size(), text.size()) > UINT32_MAX) {
    throw std::bad_alloc();
  }
  char* const bytes = bytes_.extend(key.text.size() + text.size());
  copy_text(key.text, bytes);
  copy_text(text, bytes + key.text.size());
  entries_.push_back({key.hash, bytes, static_cast<std::uint32_t>(key.text.size()),
                      static_cast<std::uint32_t>(text.size()), last_step});
  positions_.push_back(position);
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
  confirm_probable(keys);
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    if (keys.is_large() && i + 2 * kAhead < entries_.size()) {
      keys.prefetch(entries_[i + 2 * kAhead].hash);
      keys.probably_contains(entries_[i + kAhead].hash);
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
  probable_.clear();
  probable_bytes_.truncate();
  entries_.clear();
  bytes_.clear();
  positions_.clear();
  excerpts_.clear();
  steps_.clear();
  last_path_.clear();
}

}  // namespace xfac::internal
