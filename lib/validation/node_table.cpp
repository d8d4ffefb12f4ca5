#include "validation/node_table.hpp"

#include <utility>

namespace xfac::internal {

std::size_t NodeTable::number_of(std::string_view key) {
  const std::size_t number = keys_.insert(key).first;
  entries_.resize(keys_.size(), Entry::absent);
  return number;
}

void NodeTable::add_child(NodeTable child) {
  if (child.keys_.size() > keys_.size()) {
    std::swap(*this, child);
  }
  for (std::size_t i = 0; i < child.keys_.size(); ++i) {
    if (child.entries_[i] == Entry::absent) {
      continue;
    }
    const std::size_t number = number_of(child.keys_[i]);
    if (entries_[number] == Entry::absent && child.entries_[i] == Entry::present) {
      entries_[number] = Entry::present;
    } else if (std::exchange(entries_[number], Entry::conflicting) != Entry::conflicting) {
      conflicts_.push_back(number);
    }
  }
}

void NodeTable::finish(KeyTable own) {
  for (const std::size_t number : std::exchange(conflicts_, {})) {
    entries_[number] = Entry::absent;
  }
  if (keys_.size() == 0) {
    keys_ = std::move(own);
    entries_.assign(keys_.size(), Entry::present);
    return;
  }
  for (std::size_t i = 0; i < own.size(); ++i) {
    const std::size_t number = number_of(own[i]);
    entries_[number] = Entry::present;
  }
}

bool NodeTable::contains(std::string_view key) const {
  const std::size_t number = keys_.find(key);
  return number != KeyTable::kAbsent && entries_[number] == Entry::present;
}

}  // namespace xfac::internal
