#include "xfac/diff.hpp"

#include "api/access.hpp"
#include "diff/comparison.hpp"

namespace xfac {

Difference diff(const Schema& old_schema, const Schema& new_schema, const DiffOptions& options) {
  const internal::CompiledSchema& before = *internal::Access::compiled(old_schema);
  const internal::CompiledSchema& after = *internal::Access::compiled(new_schema);
  if (before.options().version != after.options().version) {
    throw UsageError("the two schemas were compiled for different versions of XSD");
  }
  return internal::compare_schemas(before, after, options);
}

}  // namespace xfac
