#include "diff/change_log.hpp"

#include <fmt/core.h>

#include "base/wording.hpp"

namespace xfac::internal {

std::string ChangeLog::title_of(const ElementPair& pair) const {
  if (pair.definition != nullptr) {
    return fmt::format("the {} {}", name_of(pair.definition->space),
                       quote(pair.definition->name.local));
  }
  return fmt::format("<{}>", narrow_.alphabet().example(pair.symbol).local);
}

void ChangeLog::record(Change change) {
  const Wildcard* wildcard = change.pair->unchecked_by;
  if (wildcard != nullptr && change.certainty == Certainty::harmless) {
    return;
  }
  if (wildcard != nullptr) {
    change.cause = {wildcard, "unchecked"};
    change.narrow_place = wildcard->origin;
    change.message = fmt::format("a wildcard of {} leaves elements unchecked that {} checks: {}",
                                 narrow_.title(), wide_.title(), change.message);
  }
  if (change.cause.part == nullptr) {
    change.cause.part = change.pair->narrow_type;
  }
  // A doubt adds nothing to a break of the same cause, but a break does to a doubt.
  if (!causes_.contains({change.cause, Certainty::breaks}) &&
      causes_.emplace(change.cause, change.certainty).second) {
    changes_.push_back(std::move(change));
  }
}

void ChangeLog::record_text(const ElementPair& pair, const std::string& subject,
                            const TextChange& change, Traits traits) {
  Change logged{.pair = &pair,
                .narrow_place = change.narrow_place,
                .wide_place = change.wide_place,
                .cause = {change.wide_place, "text"}};
  if (change.witness) {
    logged.message = fmt::format("{} allows {} as {}; in {}, {}", narrow_.title(),
                                 quote(*change.witness), subject, wide_.title(), change.reason);
    logged.demonstration = Demonstration{.traits = std::move(traits)};
    logged.also_refused = change.also_refused;
  } else {
    logged.certainty = Certainty::doubtful;
    logged.message =
        fmt::format("{} has changed: in {}, {}", subject, wide_.title(), change.reason);
    logged.demonstration.reset();
  }
  record(std::move(logged));
}

void ChangeLog::record_doubt(const ElementPair& pair, const TextPair& texts,
                             const std::string& reason, Traits traits) {
  if (reason.empty()) {
    return;
  }
  record({.pair = &pair,
          .certainty = Certainty::doubtful,
          .message = fmt::format("{} has changed: in {}, {}", texts.subject, wide_.title(), reason),
          .narrow_place = texts.narrow.origin,
          .wide_place = texts.wide.origin,
          .cause = {texts.wide.origin, "text"},
          .demonstration = Demonstration{.traits = std::move(traits)}});
}

void ChangeLog::record_default(const ElementPair& pair, const TextPair& texts) {
  if (!differ_in_default(texts.narrow, texts.wide)) {
    return;
  }
  const auto spelled = [](const AllowedText& allowed) {
    return allowed.value != nullptr ? quote(allowed.value->text) : "none";
  };
  record({.pair = &pair,
          .certainty = Certainty::harmless,
          .message = fmt::format("the default of {} is {} in {}, and {} in {}", texts.subject,
                                 spelled(texts.narrow), narrow_.title(), spelled(texts.wide),
                                 wide_.title()),
          .narrow_place = texts.narrow.origin,
          .wide_place = texts.wide.origin,
          .cause = {texts.wide.origin, "default"}});
}

bool ChangeLog::record_unread(const UnreadDocument* document) {
  if (document != nullptr) {
    needed_.insert(document);
  }
  return document != nullptr;
}

void ChangeLog::record_all_unread() {
  for (const UnreadDocument& document : narrow_.components().composition.unread) {
    record_unread(document.is_replaced ? nullptr : &document);
  }
}

}  // namespace xfac::internal
