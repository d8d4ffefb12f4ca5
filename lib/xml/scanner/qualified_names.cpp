#include "xml/scanner/qualified_names.hpp"

#include <algorithm>

namespace xfac::internal::xml {
namespace {

constexpr unsigned kHashBits = 64;
constexpr unsigned kFirstSlotBits = 7;
constexpr std::size_t kSlotsForEachName = 16;
constexpr std::size_t kMostSlots = 1U << 16U;

}  // namespace

QualifiedNames::QualifiedNames()
    : shift_(kHashBits - kFirstSlotBits), cache_(1U << kFirstSlotBits, &none_), names_(&memory_) {}

const QualifiedName* QualifiedNames::find(const Spelling& spelling) {
  if (const QualifiedName* const name = cached(spelling)) {
    return name;
  }
  const auto found = names_.find(spelling.text());
  if (found == names_.end()) {
    return nullptr;
  }
  cache(found->second);
  return &found->second;
}

const QualifiedName& QualifiedNames::add(QualifiedName name) {
  const std::string_view text = name.spelling.text();
  char* const copy = static_cast<char*>(memory_.allocate(text.size() + kWordBytes, 1));
  std::fill_n(std::ranges::copy(text, copy).out, kWordBytes, '\0');
  name.spelling = Spelling({copy, text.size()});
  const QualifiedName& added = names_.emplace(name.spelling.text(), name).first->second;

  if (names_.size() * kSlotsForEachName <= cache_.size() || cache_.size() >= kMostSlots) {
    cache(added);
    return added;
  }
  --shift_;
  cache_.assign(2 * cache_.size(), &none_);
  for (const auto& [spelling, known] : names_) {
    cache(known);
  }
  return added;
}

// The name that had the slot moves to the one beside it.
void QualifiedNames::cache(const QualifiedName& name) {
  const std::size_t slot = name.spelling.hash() >> shift_;
  if (cache_[slot] != &none_) {
    cache_[slot ^ 1U] = cache_[slot];
  }
  cache_[slot] = &name;
}

}  // namespace xfac::internal::xml
