// Makes whole documents, and validates them.
#pragma once

#include <string>

#include "sample/element_builder.hpp"
#include "sample/no_sample.hpp"

namespace xfac::internal {

/// What the validator says of `document` under `schema`.
Result validate_text(const CompiledSchema& schema, const std::string& document);

/// Makes documents for one schema.
class DocumentBuilder {
 public:
  /// `view` must outlive this.
  explicit DocumentBuilder(SchemaView& view) : view_(view), elements_(view) {}

  /// A document that the validator has accepted. It has the elements of `route`, of which the last
  /// has `traits`. Throws `NoSample` if this attempt gave none; another `style` may.
  std::string build(const Route& route, const Traits& traits, const Style& style);

 private:
  SchemaView& view_;
  ElementBuilder elements_;
};

}  // namespace xfac::internal
