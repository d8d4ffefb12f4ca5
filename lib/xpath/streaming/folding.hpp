// Finds the parts of a test that need no tree. `count`, `sum`, `avg`, `min`, `max`, `exists`,
// `empty`, `some`, `every`, a condition and a general comparison can take a path's nodes one at a
// time, if the path starts downwards from the element, and all else that they read lies within one
// item or among the element's own attributes:
//
//   every $l in line satisfies $l/@to le @limit     folds
//   count(.//note[not(@lang)])                      folds
//   sum(line[1]/price)                              does not: it asks for a position
//   every $l in line satisfies $l/@to le total      does not: `total` may come last
#pragma once

#include "xpath/streaming/plan.hpp"

namespace xfac::internal::xpath {

/// Replaces such parts of `test` by `Op::folded`, and adds their folds and their needs to `plan`.
void fold(Expr& test, Plan& plan);

}  // namespace xfac::internal::xpath
