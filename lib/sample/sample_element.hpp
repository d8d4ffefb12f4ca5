// A document in the making, and its text.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/name.hpp"

namespace xfac::internal {

/// An element of an example.
struct SampleElement {
  Name name;                                             ///< Its name.
  std::optional<Name> type;                              ///< Its `xsi:type`.
  std::vector<std::pair<Name, std::string>> attributes;  ///< Its other attributes.
  std::string text;                                      ///< What comes before its children.
  std::vector<SampleElement> children;                   ///< Its children.
};

/// The XML of `root`, with its namespaces declared at the top.
std::string to_xml(const SampleElement& root);

}  // namespace xfac::internal
