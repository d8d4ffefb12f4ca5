// Takes a valid text apart for a `TypedHandler`: normalizes it, finds the member of a union that
// takes it, and splits a list. Atomic values stay text until the handler converts them.
#pragma once

#include <string>
#include <vector>

#include "validation/context.hpp"
#include "xfac/typed_value.hpp"

namespace xfac::internal {

/// Reads one value after another, and holds what the last one views.
class TypedValueReader {
 public:
  /// `context` must outlive this.
  explicit TypedValueReader(Context& context) : context_(context) {}

  /// The value of `text`, which is valid for `type`. It views `text` and this reader.
  TypedValue read(const SimpleType& type, std::string_view text, const PrefixResolver& prefixes);

 private:
  const SimpleType* member_for(const SimpleType& type, std::string_view text,
                               const PrefixResolver& prefixes);
  std::string_view normalize(std::string_view text, WhiteSpace white_space);
  void add_item(const SimpleType& type, std::string_view text, const PrefixResolver& prefixes);

  Context& context_;
  std::string normalized_;
  std::vector<AtomicValue> items_;
};

}  // namespace xfac::internal
