// The errors of operations on values.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace xfac::internal {

/// What XPath calls a dynamic error or a type error: an operation has no result for its operands.
/// Unlike a `Failure` it is an answer, since a test that raises one counts as false.
class DynamicError : public std::runtime_error {
 public:
  /// `code` is a literal: the specification's name for the error, such as "FOAR0001".
  DynamicError(std::string_view code, const std::string& message)
      : std::runtime_error(message), code_(code) {}

  /// The specification's name for the error.
  std::string_view code() const { return code_; }

 private:
  std::string_view code_;
};

}  // namespace xfac::internal
