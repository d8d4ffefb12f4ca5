// Makes up documents that are valid for a schema.
#pragma once

#include <cstdint>
#include <string>

#include "xfac/schema.hpp"

namespace xfac {

/// How much a sample has beyond what its schema requires.
enum class SampleSize {
  minimal,  ///< Nothing.
  random,   ///< Some optional parts, with counts, branches and values chosen by the seed.
  full,     ///< Every optional attribute and child, the first time that a type occurs.
};

/// Which document is made.
struct SampleOptions {
  /// The root: a local name, or `{uri}local`. If empty, the first global element of the given
  /// documents that no content model refers to.
  std::string element = {};
  SampleSize size = SampleSize::minimal;  ///< How much it has.
  std::uint64_t seed = 0;                 ///< The same seed and schema give the same document.
};

/// A document in UTF-8 that xfac has found valid for `schema`. Throws `Error` with
/// `Status::failed` if there is no such element, and with `Status::undecided` and the reason if
/// no valid document was found.
XFAC_API std::string sample(const Schema& schema, const SampleOptions& options = {});

}  // namespace xfac
