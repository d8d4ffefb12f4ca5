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
          kLargeBound, *particle.origin,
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

const LintRule kLargeBound{
    {"large-bound", Severity::note, "a bound is too large for validators that unroll counts",
     "A bound costs xfac nothing, but other validators copy a particle as often as it may occur. "
     "The JDK refuses a schema at 5,000 nodes unless told otherwise, and Xerces-C can run out of "
     "time or memory. Nested bounds multiply."},
    [](const CompiledSchema& schema, Result& result) {
      UnrollCounter counter(result);
      for (const ComplexType* type : bases_first(schema.components())) {
        counter.count(type->particle, *type);
      }
    }};

}  // namespace xfac::internal
