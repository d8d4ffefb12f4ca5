// Passes a typed document on to the functions of an `xfac_handler`.
#pragma once

#include <vector>

#include "adapter/c/boundary.hpp"
#include "xfac/typed.hpp"

namespace xfac::c_api {

/// Copies what each call views, since C wants its strings to end in NUL.
class Handler final : public TypedHandler {
 public:
  /// `data` is the first argument of `functions`.
  Handler(const xfac_handler& functions, void* data) : functions_(functions), data_(data) {}

  void start_element(const TypedElement& element,
                     std::span<const TypedAttribute> attributes) override;
  void text(std::string_view piece) override;
  void end_element(const TypedElement& element, const TypedValue& value) override;

 private:
  xfac_element begin_call(const TypedElement& element, std::size_t items);
  xfac_value copy(const TypedValue& value);

  xfac_handler functions_;
  void* data_;
  CStrings strings_;
  std::vector<xfac_item> items_;  // Of all the values of one call.
  std::vector<xfac_attribute> attributes_;
};

}  // namespace xfac::c_api
