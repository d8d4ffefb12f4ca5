#include "xfac/diff.hpp"

#include "api/access.hpp"
#include "diff/comparison.hpp"

namespace xfac {

Difference diff(const Schema& old_schema, const Schema& new_schema, const DiffOptions& options) {
  const internal::CompiledSchema& before = *internal::Access::compiled(old_schema);
  const internal::CompiledSchema& after = *internal::Access::compiled(new_schema);
  const SchemaOptions& lower =
      (old_schema.version() == XsdVersion::v1_0 ? before : after).options();
  if (old_schema.version() != new_schema.version() && !lower.detect_version) {
    throw UsageError("the two schemas were compiled for different versions of XSD");
  }
  for (const auto& [from, to] : options.namespaces) {
    if (from.empty() || to.empty()) {
      throw UsageError("the absence of a namespace cannot be mapped");
    }
  }
  return internal::compare_schemas(before, after, options);
}

}  // namespace xfac
