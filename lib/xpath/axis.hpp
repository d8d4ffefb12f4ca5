// The thirteen axes (XPath 2.0, section 3.2.1.1).
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "xpath/tree.hpp"

namespace xfac::internal::xpath {

/// The direction of a step.
enum class Axis : std::uint8_t {
  self,
  child,
  descendant,
  descendant_or_self,
  attribute,
  namespace_bindings,
  following_sibling,
  following,
  parent,
  ancestor,
  ancestor_or_self,
  preceding_sibling,
  preceding,
};

/// The axis that is written `name`.
std::optional<Axis> axis_named(std::string_view name);
/// Whether `axis` runs against document order.
bool is_reverse(Axis axis);
/// The kind of node that a name test on `axis` selects.
NodeKind principal_kind(Axis axis);

/// The first node on `axis` from `origin`, or `kNoNode`.
NodeIndex first_on(Axis axis, NodeRef origin);
/// The node after `last` on `axis` from `origin`, or `kNoNode`.
NodeIndex next_on(Axis axis, NodeRef origin, NodeIndex last);

}  // namespace xfac::internal::xpath
