#include "xfac/sample.hpp"

#include "api/access.hpp"
#include "sample/sampler.hpp"

namespace xfac {

std::string sample(const Schema& schema, const SampleOptions& options) {
  return internal::throwing_error(
      [&] { return internal::make_sample(*internal::Access::compiled(schema), options); });
}

}  // namespace xfac
