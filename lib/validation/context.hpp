// What the parts of the validator share.
#pragma once

#include "validation/identity.hpp"
#include "validation/references.hpp"

namespace xfac::internal {

/// An attribute of the element that starts.
struct AttributeEvent {
  KnownName* name;         ///< From the validator's own table.
  std::string_view value;  ///< With references expanded.
};

/// All the scratch state of validation.
struct Context {
  /// Both must outlive the context.
  Context(const CompiledSchema& compiled, const ValidatorOptions& options)
      : options(options),
        schema(compiled),
        components(compiled.components()),
        limits(compiled.options().limits),
        version(compiled.options().version),
        values(version, limits),
        reporter(stack, options),
        references(reporter, components),
        identity(compiled, stack, reporter) {}

  const ValidatorOptions& options;  ///< What the user asked for.
  const CompiledSchema& schema;     ///< The schema.
  const Components& components;     ///< Its components.
  const Limits& limits;             ///< Its limits.
  XsdVersion version;               ///< Its version.
  Stack stack;                      ///< The open elements.
  NamespaceScope prefixes;          ///< Their namespace declarations.
  ValueChecker values;              ///< For attributes and text.
  Reporter reporter;                ///< The result.
  References references;            ///< IDs and entities.
  IdentityTracker identity;         ///< Keys.
};

}  // namespace xfac::internal
