// Writes down what a typed handler is told, so that a test can compare it as text.
#pragma once

#include <string>

#include "xfac/xfac.hpp"

namespace xfac::testing {

/// `<n:int a=int(1)>int(5)</n>`: an element with its type, its attributes and its value. A value
/// has `*` if it is a default, `[...]` if it is a list, and `?` for a type if it has none. What is
/// not valid has `!`, and what is not strictly assessed says so.
class Transcript final : public TypedHandler {
 public:
  void start_element(const TypedElement& element,
                     std::span<const TypedAttribute> attributes) override;
  void text(std::string_view piece) override { text_ += piece; }
  void end_element(const TypedElement& element, const TypedValue& value) override;

  /// All that has come since the last call.
  std::string take();
  /// Options with this as their handler.
  ValidatorOptions options();

 private:
  std::string text_;
};

}  // namespace xfac::testing
