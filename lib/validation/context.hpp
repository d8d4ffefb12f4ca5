// What the parts of the validator share.
#pragma once

#include <algorithm>
#include <span>

#include "base/text.hpp"
#include "validation/alternatives.hpp"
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
        identity(compiled, stack, reporter),
        alternatives(*this, components) {}

  const ValidatorOptions& options;  ///< What the user asked for.
  const CompiledSchema& schema;     ///< What the document is held to.
  const Components& components;     ///< Those of `schema`.
  const Limits& limits;             ///< Those of `schema`.
  XsdVersion version;               ///< That of `schema`.
  Stack stack;                      ///< The open elements.
  NamespaceScope prefixes;          ///< Their namespace declarations.
  ValueChecker values;              ///< For attributes and text.
  Reporter reporter;                ///< Where the findings go.
  References references;            ///< IDs and entities.
  IdentityTracker identity;         ///< Keys.
  AlternativeChooser alternatives;  ///< Types that depend on attributes.
  /// The depth of the last element that was taken as a root: 1, unless `options.select` is set.
  std::size_t root_depth = 1;
  bool has_root = false;           ///< Whether there has been one.
  bool has_seen_xinclude = false;  ///< Outside what `options.select` has picked.
  /// The remote schemas that the document names, and that were not read.
  std::span<const UnreadDocument> unread_hints;
  const Type* root_type = nullptr;  ///< What `options.type` names, once that has been looked up.

  /// An unread document that could declare a name in `uri` for a strict wildcard; or null.
  const UnreadDocument* unread_that_may_declare(std::string_view uri) const {
    const auto hinted = std::ranges::find(unread_hints, uri, &UnreadDocument::target_namespace);
    return hinted != unread_hints.end() && !components.composition.has_namespace(uri)
               ? &*hinted
               : components.composition.unread_that_may_import(uri);
  }
  /// Whether a DTD could have put the innermost element into another namespace.
  DtdMayCure namespace_may_be_defaulted() const {
    const bool is_own = prefixes.is_declared_at(stack.depth(), stack.top().name->name.uri);
    return is_own ? DtdMayCure::no : DtdMayCure::yes;
  }
  /// Whether `text`, which `type` has refused, is a QName whose prefix a DTD could have declared.
  DtdMayCure prefix_may_be_defaulted(const SimpleType& type, std::string_view text) const {
    const bool is_unbound = type.primitive == Primitive::qname && is_qname(trim(text)) &&
                            !prefixes.resolve(split_prefix(trim(text)).prefix);
    return is_unbound ? DtdMayCure::yes : DtdMayCure::no;
  }
};

}  // namespace xfac::internal
