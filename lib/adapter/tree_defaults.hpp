// What a tree lacks of its schema's defaults, in a form that any parser's tree can take.
#pragma once

#include <string>
#include <vector>

#include "xfac/validator.hpp"

namespace xfac::internal {

/// What is to be added to one element.
struct ElementDefaults {
  /// A prefix that the element must declare.
  struct Declaration {
    std::string prefix;  ///< Not in force at the element.
    std::string uri;     ///< Not empty.
  };
  /// An attribute that it lacks.
  struct Attribute {
    std::string prefix;  ///< Empty for no namespace.
    std::string local;   ///< The rest of its name.
    std::string value;   ///< With prefixes that hold at the element.
  };

  const void* node = nullptr;             ///< The parser's handle for the element.
  std::vector<Declaration> declarations;  ///< For the names in the two below.
  std::vector<Attribute> attributes;      ///< In the order of their declarations.
  std::string text;                       ///< Its content, if it has none.
};

/// Adds to `all` what the element `node`, which has just started in `validator`, lacks, if it lacks
/// anything. `is_empty` says that it has neither text nor child elements.
void note_defaults(Validator& validator, const void* node, bool is_empty,
                   std::vector<ElementDefaults>& all);

}  // namespace xfac::internal
