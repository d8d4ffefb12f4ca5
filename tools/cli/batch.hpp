// Validates many files on several threads, and reports them in order.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "xfac/xfac.hpp"

namespace xfac::cli {

/// How a batch is run.
struct BatchOptions {
  ValidatorOptions validator;  ///< The callbacks in it are replaced.
  std::size_t threads = 1;     ///< The most that are used; 0 for one on each core.
  /// Whether a document that leads to no schema means that the command line is wrong.
  bool needs_schema = false;
};

/// Adds the result for each of `files` to `report`. Memory does not grow with the findings. A
/// finding in a schema that several documents name is added only once.
void validate_batch(const Schema& schema, const std::vector<std::string>& files,
                    const BatchOptions& options, Report& report);

/// Takes a file's name and its whole result.
using ResultTaker = std::function<void(const std::string&, Result)>;

/// The same, but each result goes to `take`, in order and on the calling thread.
void validate_batch(const Schema& schema, const std::vector<std::string>& files,
                    const BatchOptions& options, const ResultTaker& take);

}  // namespace xfac::cli
