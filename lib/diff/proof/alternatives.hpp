// Splits a pair of declarations that have type alternatives into pairs that have one type each.
#pragma once

#include <deque>
#include <vector>

#include "diff/change.hpp"

namespace xfac::internal {

/// Makes, and owns, the declarations of those pairs.
class AlternativePairs {
 public:
  /// A pair for each two types that the declarations of `pair` may choose for one element. Tests
  /// are known to exclude each other only if they are alike, or compare one attribute with
  /// different strings, so some of the pairs may be of no element.
  std::vector<ElementPair> split(const ElementPair& pair);

 private:
  std::deque<ElementDeclaration> declarations_;
};

}  // namespace xfac::internal
