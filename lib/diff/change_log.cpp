#include "diff/change_log.hpp"

#include <fmt/core.h>

#include "base/wording.hpp"

namespace xfac::internal {

std::string ChangeLog::tag_of(const Visit& visit) const {
  return fmt::format("<{}>", narrow_.alphabet().example(visit.symbol).local);
}

void ChangeLog::record(Change change) {
  const Visit& visit = *change.visit;
  if (visit.unchecked_by != nullptr) {
    change.cause = {visit.unchecked_by, change.proved ? "unchecked" : "unchecked, perhaps"};
    change.narrow_place = visit.unchecked_by->origin;
    change.message = fmt::format("a wildcard of {} leaves elements unchecked that {} checks: {}",
                                 narrow_.title(), wide_.title(), change.message);
  }
  if (change.cause.first == nullptr) {
    change.cause.first = visit.narrow_type;
  }
  if (causes_.insert(change.cause).second) {
    changes_.push_back(std::move(change));
  }
}

void ChangeLog::record_doubt(const Visit& visit, const std::string& subject,
                             const std::string& reason,
                             std::pair<const xml::Element*, const xml::Element*> places,
                             Exhibit exhibit) {
  if (!reason.empty()) {
    record_text(visit, {std::nullopt, reason, places.second, places.first}, subject,
                std::move(exhibit));
  }
}

void ChangeLog::record_text(const Visit& visit, const TextChange& change,
                            const std::string& subject, Exhibit exhibit) {
  const std::string message =
      change.witness
          ? fmt::format("{} allows {} as {}; in {}, {}", narrow_.title(), quote(*change.witness),
                        subject, wide_.title(), change.reason)
          : fmt::format("{} has changed: in {}, {}", subject, wide_.title(), change.reason);
  record({&visit,
          change.witness.has_value(),
          message,
          change.narrow_place,
          change.wide_place,
          {change.wide_place, "text"},
          "",
          std::move(exhibit)});
}

}  // namespace xfac::internal
