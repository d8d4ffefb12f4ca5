#include "diff/change_log.hpp"

#include <fmt/core.h>

#include "base/wording.hpp"

namespace xfac::internal {

std::string ChangeLog::tag_of(const ElementPair& pair) const {
  return fmt::format("<{}>", narrow_.alphabet().example(pair.symbol).local);
}

void ChangeLog::record(Change change) {
  const ElementPair& pair = *change.pair;
  if (pair.unchecked_by != nullptr) {
    change.cause = {pair.unchecked_by, change.proved ? "unchecked" : "unchecked, perhaps"};
    change.narrow_place = pair.unchecked_by->origin;
    change.message = fmt::format("a wildcard of {} leaves elements unchecked that {} checks: {}",
                                 narrow_.title(), wide_.title(), change.message);
  }
  if (change.cause.first == nullptr) {
    change.cause.first = pair.narrow_type;
  }
  if (causes_.insert(change.cause).second) {
    changes_.push_back(std::move(change));
  }
}

void ChangeLog::record_doubt(const ElementPair& pair, const std::string& subject,
                             const std::string& reason,
                             std::pair<const xml::Element*, const xml::Element*> places,
                             Features features) {
  if (!reason.empty()) {
    record_text(pair, {std::nullopt, reason, places.second, places.first}, subject,
                std::move(features));
  }
}

void ChangeLog::record_text(const ElementPair& pair, const TextChange& change,
                            const std::string& subject, Features features) {
  const std::string message =
      change.witness
          ? fmt::format("{} allows {} as {}; in {}, {}", narrow_.title(), quote(*change.witness),
                        subject, wide_.title(), change.reason)
          : fmt::format("{} has changed: in {}, {}", subject, wide_.title(), change.reason);
  record({&pair,
          change.witness.has_value(),
          message,
          change.narrow_place,
          change.wide_place,
          {change.wide_place, "text"},
          "",
          std::move(features)});
}

}  // namespace xfac::internal
