// Hash tables of atomic values, which keep `distinct-values` and `=` on long sequences linear.
#pragma once

#include <optional>
#include <unordered_set>
#include <vector>

#include "value/atomic.hpp"

namespace xfac::internal {

/// A set of values under `is_same_value`.
class ValueSet {
 public:
  /// `numbers` is as for `hash_of`.
  explicit ValueSet(BuiltIn numbers) : values_(0, Hash{numbers}) {}

  /// Adds `value`, and says whether it is new.
  bool insert(Atomic value) { return values_.insert(std::move(value)).second; }
  /// Whether `value` has been added.
  bool contains(const Atomic& value) const { return values_.contains(value); }

 private:
  struct Hash {
    std::size_t operator()(const Atomic& value) const;
    BuiltIn numbers;
  };
  struct Same {
    bool operator()(const Atomic& left, const Atomic& right) const;
  };

  std::unordered_set<Atomic, Hash, Same> values_;
};

/// Answers `probe = values` for one probe after another. What two values are compared as depends on
/// the types of both, so the table is made for the first probe, and again for one of another type.
class EqualityIndex {
 public:
  /// `values` must not be empty.
  explicit EqualityIndex(std::vector<Atomic> values);

  /// Whether one of the values equals `probe`. Nothing if they have to be compared one by one,
  /// since they are of mixed types, or some comparison is an error.
  std::optional<bool> contains(const Atomic& probe);
  /// How many values have been put into tables.
  std::size_t work() const { return work_; }

 private:
  std::optional<BuiltIn> common_type(const Atomic& probe) const;
  void fill(BuiltIn type);

  std::vector<Atomic> values_;
  bool uniform_;
  std::optional<BuiltIn> type_;    // That the values were last cast to.
  std::optional<ValueSet> table_;  // Nothing if one could not be.
  std::size_t work_ = 0;
};

}  // namespace xfac::internal
