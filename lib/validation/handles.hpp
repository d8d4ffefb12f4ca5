// Makes the public handles of components, and looks inside them.
#pragma once

#include "schema/compile/compiled_schema.hpp"
#include "xfac/schema_view.hpp"

namespace xfac::internal {

/// The same name, as the public API has it.
inline ExpandedName expanded(Name name) {
  return {name.uri, name.local};
}

/// The handles of one schema. A null component gives a null handle, and the other way round.
struct Handles {
  const CompiledSchema* schema;  ///< Null only if all components are.

  /// Those of the schema that `handle` is from.
  template <typename Public>
  static Handles like(const xsd::Handle<Public>& handle) {
    return {handle.schema_};
  }

  /// The handle of `element`.
  xsd::Element of(const ElementDeclaration* element) const { return make<xsd::Element>(element); }
  /// The handle of `type`.
  xsd::Type of(const Type* type) const { return make<xsd::Type>(type); }
  /// The handle of `particle`.
  xsd::Particle of(const Particle* particle) const { return make<xsd::Particle>(particle); }
  /// The handle of `facet`.
  xsd::Facet of(const Facet* facet) const { return make<xsd::Facet>(facet); }
  /// The handle of a global attribute.
  xsd::Attribute of(const AttributeDeclaration* global) const {
    return make<xsd::Attribute>(global);
  }
  /// The handle of `use`.
  xsd::Attribute of(const AttributeUse* use) const {
    auto handle = make<xsd::Attribute>(use);
    handle.is_use_ = use != nullptr;
    return handle;
  }
  /// The handle of an `xs:any`.
  xsd::Wildcard of(const Wildcard* wildcard) const { return make<xsd::Wildcard>(wildcard); }
  /// The handle of an `xs:anyAttribute`.
  xsd::Wildcard of_attributes(const Wildcard* wildcard) const {
    xsd::Wildcard handle = of(wildcard);
    handle.is_for_attributes_ = true;
    return handle;
  }

 private:
  template <typename Public>
  Public make(const void* component) const {
    Public handle;
    handle.component_ = component;
    handle.schema_ = schema;
    return handle;
  }
};

}  // namespace xfac::internal
