// Which type governs an element, after `xsi:type` and `xsi:nil` (XSD Part 1, section 3.3.4).
#pragma once

#include <algorithm>
#include <span>

#include "validation/context.hpp"

namespace xfac::internal {

/// Whether one of `attributes` is of the `kind`.
inline bool has_xsi(std::span<const AttributeEvent> attributes, Xsi kind) {
  return std::ranges::any_of(
      attributes, [kind](const AttributeEvent& attribute) { return attribute.name->xsi == kind; });
}

/// Whether one of `attributes` has a say in the element's type or content.
inline bool has_type_or_nil(std::span<const AttributeEvent> attributes) {
  return has_xsi(attributes, Xsi::type) || has_xsi(attributes, Xsi::nil);
}

/// Applies alternatives, `xsi:type` and `xsi:nil` to the innermost element, and reports what is
/// abstract. Its frame comes with its declaration and declared type, either of which may be null.
/// It leaves with the type to check it against; null if there is none, it is unread, or an error
/// makes checking pointless.
void settle_type(Context& context, std::span<const AttributeEvent> attributes);

/// The type that the children of `parent` called `name` have by its own declarations or those of
/// its bases, or null. XSD 1.1 holds a child to it even if a wildcard takes it.
const Type* locally_declared_type(const Frame& parent, Name name);

/// Whether a forgotten `xsi:type` explains an error.
enum class Blame : std::uint8_t {
  none,      ///< It doesn't.
  first,     ///< It does, and the error now says so.
  repeated,  ///< It does, but an earlier error in that element has said so.
};

/// Looks for types that are derived from that of the innermost element's parent, and have it as a
/// child. `error` says that it is not allowed there.
Blame blame_xsi_type_for_child(Context& context, Diagnostic& error);
/// The same for the attribute `name` of the innermost element.
Blame blame_xsi_type_for_attribute(Context& context, Name name, Diagnostic& error);

/// The type of `name`, which is one of the attributes of `xsi`.
const SimpleType& type_of_xsi(const KnownName& name);

/// The text that the element of `frame` stands for if it is empty, if there is one.
std::optional<std::string_view> default_text(const Frame& frame);

}  // namespace xfac::internal
