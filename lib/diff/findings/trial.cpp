#include "diff/findings/trial.hpp"

#include <algorithm>
#include <vector>

namespace xfac::internal {
namespace {

// A break is in the traits, so the rest need only be valid.
std::vector<Style> styles_for_break() {
  return {{},
          {.values = ValueChoice::distinct, .all_attributes = true},
          {.size = SampleSize::random, .values = ValueChoice::random, .optional_elements = 30}};
}

// A doubt about IDs and keys shows where values are equal that must now differ, or the reverse. The
// builder changes only the values that the narrow schema objects to.
std::vector<Style> styles_for_doubt() {
  constexpr std::int64_t kElements = 200;
  constexpr std::uint64_t kRandomAttempts = 6;
  std::vector<Style> styles{{}};
  for (const SampleSize size : {SampleSize::minimal, SampleSize::full}) {
    for (const ValueChoice values : {ValueChoice::distinct, ValueChoice::same}) {
      styles.push_back({.size = size,
                        .values = values,
                        .all_attributes = true,
                        .twice = values == ValueChoice::same,
                        .optional_elements = kElements});
    }
  }
  for (std::uint64_t seed = 0; seed < kRandomAttempts; ++seed) {
    styles.push_back({.size = SampleSize::random,
                      .values = ValueChoice::odd,
                      .twice = true,
                      .optional_elements = kElements / 4,
                      .seed = seed});
  }
  return styles;
}

// This decides only which finding gets a document: that one exists is a break whatever it says.
bool is_about(const Demonstration& doubt, const Diagnostic& error) {
  if (doubt.violated == nullptr && doubt.failed_test == nullptr) {
    return error.rule.starts_with("cvc-id") || error.rule == "cvc-complex-type.5" ||
           error.rule == "cvc-simple-type.3";
  }
  const Location place =
      (doubt.violated != nullptr ? doubt.violated->origin : doubt.failed_test)->location();
  return std::ranges::any_of(error.related, [&](const Related& related) {
    const Location& other = related.location;
    return other.file == place.file && other.line == place.line && other.column == place.column;
  });
}

}  // namespace

Trial try_change(const Change& change, DocumentBuilder& builder, const CompiledSchema& wide) {
  if (change.pair->root().definition != nullptr) {
    return {.trouble = "the schema has no element for it"};
  }
  if (!change.demonstration) {
    return {};
  }
  const Demonstration& demonstration = *change.demonstration;
  const bool breaks = change.certainty == Certainty::breaks;
  Route route = change.pair->route();
  route.insert(route.end(), demonstration.descent.begin(), demonstration.descent.end());
  Trial trial;
  for (const Style& style : breaks ? styles_for_break() : styles_for_doubt()) {
    try {
      std::string document = builder.build(route, demonstration.traits, style);
      const Result verdict = validate_text(wide, document);
      if (verdict.status != Status::findings) {
        trial.is_refuted = true;
        continue;
      }
      trial.document = std::move(document);
      trial.shows_change =
          breaks || std::ranges::any_of(verdict.diagnostics, [&](const auto& error) {
            return is_about(demonstration, error);
          });
    } catch (const NoSample& failure) {
      trial.trouble = trial.trouble.empty() ? failure.what() : trial.trouble;
      trial.is_refuted = trial.is_refuted || failure.cause == NoSample::Cause::forbidden;
      if (failure.cause == NoSample::Cause::too_large) {
        break;
      }
    }
    if (trial.shows_change) {
      break;
    }
  }
  return trial;
}

}  // namespace xfac::internal
