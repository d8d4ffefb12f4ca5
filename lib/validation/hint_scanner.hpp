// Finds where a document names its schemas: in `xsi:schemaLocation` and in `<?xml-model?>`.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "xfac/validator.hpp"
#include "xml/input.hpp"

namespace xfac::internal {

/// One schema that a document asks for.
struct Hint {
  ResolveRequest request;  ///< Without a location if it is only the namespace of a root.
  Location location;       ///< Of the tag or the instruction.
  bool is_late = false;    ///< Whether its namespace was in use before the element that has it.
};

/// What a document says of its schemas.
struct DocumentHints {
  std::vector<Hint> hints;  ///< Without repeats.
  /// The namespaces of the elements that will be judged as roots, unless an `xsi:type` serves them.
  std::vector<Hint> roots;
  std::optional<Diagnostic> unpaired;  ///< The warning that a location lacks its namespace.
};

/// Reads all of `input`, since hints can stand on any element. An error in the XML only ends the
/// search: validation will come to the same place, and report it.
DocumentHints scan_for_hints(const std::string& name, xml::Input input, const SchemaOptions& schema,
                             const ValidatorOptions& validator);

}  // namespace xfac::internal
