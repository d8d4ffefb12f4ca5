// Why a document could not be made.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace xfac::internal {

/// Ends one attempt to make a document. Its message completes "there is no sample, since ...".
class NoSample : public std::runtime_error {
 public:
  /// What stood in the way.
  enum class Cause : std::uint8_t {
    not_found,  ///< The search for a value or for children gave up.
    too_large,  ///< There may be a document, but it is too large to write.
    forbidden,  ///< A key, an ID or a fixed value rules out what was asked for.
  };

  /// `reason` is the message.
  NoSample(Cause why, const std::string& reason) : std::runtime_error(reason), cause(why) {}

  Cause cause;  ///< What stood in the way.
};

/// The most elements in a document that is made.
inline constexpr std::int64_t kMostSampleElements = 500'000;

/// Throws if a document with `elements` is too large.
inline void check_sample_size(std::int64_t elements) {
  if (elements > kMostSampleElements) {
    throw NoSample(NoSample::Cause::too_large,
                   "it would have more than " + std::to_string(kMostSampleElements) + " elements");
  }
}

}  // namespace xfac::internal
