#include <fmt/core.h>

#include <set>

#include "base/failure.hpp"
#include "lint/rule.hpp"

namespace xfac::internal {
namespace {

constexpr std::int64_t kJdkNodeLimit = 5'000;

class UnrollCounter {
 public:
  explicit UnrollCounter(Result& result) : result_(result) {}

  // How many copies of elements and wildcards `particle` unrolls to; 0 once a part is reported.
  BigInt count(const Particle& particle, const ComplexType& type) {
    BigInt body = particle.group == nullptr ? 1 : 0;
    if (particle.group != nullptr) {
      for (const Particle& part : particle.group->particles) {
        body = body + count(part, type);
      }
    }
    BigInt copies = body * particle.bounds.max.value_or(std::max<BigInt>(particle.bounds.min, 1));
    if (copies <= kJdkNodeLimit || !particle.bounds.counts()) {
      return copies;
    }
    if (reported_.insert(particle.origin).second) {
      Diagnostic finding = finding_of(
          "large-bound", *particle.origin,
          fmt::format(
              "this unrolls to {} particles, and the JDK's validator stops at {} by default",
              copies.to_string(), kJdkNodeLimit));
      finding.component = component_name(type);
      finding.help = fmt::format(
          "{} if the limit is not meant exactly; otherwise Java users can raise "
          "jdk.xml.maxOccurLimit",
          particle.bounds.max ? "use maxOccurs=\"unbounded\"" : "lower minOccurs");
      add(result_, std::move(finding));
    }
    return 0;
  }

 private:
  Result& result_;
  std::set<const xml::Element*> reported_;
};

}  // namespace

void check_large_bounds(const CompiledSchema& schema, Result& result) {
  UnrollCounter counter(result);
  for (const ComplexType* type : bases_first(schema.components())) {
    counter.count(type->particle, *type);
  }
}

}  // namespace xfac::internal
