// Particle Valid (Restriction), XSD 1.0 Part 1, section 3.9.6. It maps the particles of the
// restriction to those of the base, by a table of cases that the functions here are named after.
// It refuses some true restrictions; XSD 1.1 replaces it with inclusion of languages.
#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "base/wording.hpp"
#include "expression/notation.hpp"
#include "schema/constraint/constraints.hpp"

namespace xfac::internal {
namespace {

// A particle without pointless groups, and with substitution groups as choices.
struct Shape {
  Bounds bounds = {};
  const ElementDeclaration* element = nullptr;
  const Wildcard* wildcard = nullptr;
  Compositor compositor = Compositor::sequence;
  std::vector<Shape> parts = {};
  const xml::Element* origin = nullptr;
  bool ordered = true;  // The choice for a substitution group is not.

  bool is_group() const { return element == nullptr && wildcard == nullptr; }
  bool is_empty() const {
    return is_group() && parts.empty() && (compositor != Compositor::choice || bounds.min == 0);
  }
};

Shape shape_of(const Particle& particle) {
  Shape shape{.bounds = particle.bounds,
              .element = particle.element,
              .wildcard = particle.wildcard,
              .compositor = Compositor::choice,
              .origin = particle.origin};
  if (particle.element != nullptr && !particle.element->substitutes.empty()) {
    shape.parts.push_back(
        {.element = std::exchange(shape.element, nullptr), .origin = particle.origin});
    for (const ElementDeclaration* substitute : particle.element->substitutes) {
      shape.parts.push_back({.element = substitute, .origin = particle.origin});
    }
    // Where such a choice is merged into another, both sides need the same order.
    shape.ordered = false;
    std::ranges::sort(shape.parts, {}, [](const Shape& part) { return part.element->name; });
  }
  if (particle.group == nullptr) {
    return shape;
  }
  shape.compositor = particle.group->compositor;
  for (const Particle& child : particle.group->particles) {
    Shape part = shape_of(child);
    if (part.is_group() && part.bounds.once() && part.compositor == shape.compositor) {
      std::ranges::move(part.parts, std::back_inserter(shape.parts));
    } else if (!part.is_empty()) {
      shape.parts.push_back(std::move(part));
    }
  }
  if (shape.parts.empty() && !particle.group->particles.empty()) {
    shape.bounds.min = 0;  // A choice among empty groups still matches the empty word.
  }
  return std::move(shape.parts.size() == 1 && shape.bounds.once() ? shape.parts.front() : shape);
}

Bounds range_of(const Shape& shape) {
  std::optional<Bounds> round = shape.is_group() ? std::nullopt : std::optional(Bounds());
  for (const Shape& part : shape.parts) {
    round = !round                                   ? range_of(part)
            : shape.compositor == Compositor::choice ? hull(*round, range_of(part))
                                                     : *round + range_of(part);
  }
  return round.value_or(Bounds::exactly(0)) * shape.bounds;
}

bool may_be_empty(const Shape& shape) {
  return shape.bounds.min == 0 || range_of(shape).min == 0;
}

std::string label_of(const Shape& shape) {
  if (!shape.is_group()) {
    return shape.element != nullptr ? fmt::format("<{}>", shape.element->name.local)
                                    : "the wildcard";
  }
  return shape.compositor == Compositor::sequence ? "the sequence"
         : shape.compositor == Compositor::choice ? "the choice"
                                                  : "the xs:all";
}

// "once", "0 to 3 times", "at least twice".
std::string range_text(const Bounds& bounds) {
  if (!bounds.max) {
    return bounds.min == 0 ? "any number of times" : "at least " + times(bounds.min);
  }
  return bounds.min == *bounds.max
             ? times(bounds.min)
             : fmt::format("{} to {} times", bounds.min.to_string(), bounds.max->to_string());
}

// Whether an element like `part` stands anywhere in `group`.
bool has_namesake(const Shape& group, const Shape& part) {
  return part.element != nullptr && std::ranges::any_of(group.parts, [&](const Shape& other) {
           return other.element != nullptr && other.element->name == part.element->name;
         });
}

// Many pairs are tried and fail, so a failure is only worded once it is known to be the verdict.
struct FailedCase {
  enum class Cause { unrelated, range, element, wildcard, unmapped, dropped };

  Cause cause;
  RuleId rule;
  const Shape* derived;
  const Shape* base;
  Bounds range = {};
};

using Outcome = std::optional<FailedCase>;
using Cause = FailedCase::Cause;

Outcome check_particle(const Shape& derived, const Shape& base);

Outcome check_range(RuleId rule, const Shape& derived, const Bounds& range, const Shape& base) {
  return base.bounds.includes(range) ? Outcome()
                                     : FailedCase{Cause::range, rule, &derived, &base, range};
}

Outcome name_and_type(const Shape& derived, const Shape& base) {
  if (derived.element->name != base.element->name) {
    return FailedCase{Cause::unrelated, "rcase-NameAndTypeOK.1", &derived, &base};
  }
  if (restricts_element(*derived.element, *base.element, XsdVersion::v1_0)) {
    return FailedCase{Cause::element, "rcase-NameAndTypeOK.7", &derived, &base};
  }
  return check_range("rcase-NameAndTypeOK.3", derived, derived.bounds, base);
}

Outcome names_within(const Shape& derived, const Shape& base) {
  const Wildcard& wildcard = *base.wildcard;
  if (derived.element != nullptr && !wildcard.allows(derived.element->name)) {
    return FailedCase{Cause::unrelated, "rcase-NSCompat.1", &derived, &base};
  }
  if (derived.wildcard != nullptr && !wildcard.includes(*derived.wildcard)) {
    return FailedCase{Cause::wildcard, "rcase-NSSubset.2", &derived, &base};
  }
  if (derived.wildcard != nullptr && wildcard.origin != nullptr &&
      is_weaker(derived.wildcard->processing, wildcard.processing)) {
    return FailedCase{Cause::wildcard, "rcase-NSSubset.3", &derived, &base};
  }
  for (const Shape& part : derived.parts) {
    if (auto failed = names_within(part, base)) {
      return failed;
    }
  }
  return std::nullopt;
}

// NSCompat, NSSubset and NSRecurseCheckCardinality.
Outcome against_wildcard(const Shape& derived, const Shape& base) {
  const RuleId rule = derived.is_group()           ? RuleId("rcase-NSRecurseCheckCardinality.2")
                      : derived.element != nullptr ? RuleId("rcase-NSCompat.2")
                                                   : RuleId("rcase-NSSubset.1");
  const Outcome failed = names_within(derived, base);
  return failed ? failed : check_range(rule, derived, range_of(derived), base);
}

// The first of `candidates` that `part` restricts, passing over only those that `may_skip`.
// On failure, the most telling case goes to `failed`.
template <typename MaySkip>
const Shape* find_counterpart(const Shape& part, std::span<const Shape> candidates,
                              const MaySkip& may_skip, FailedCase& failed) {
  for (const Shape& candidate : candidates) {
    const Outcome own = check_particle(part, candidate);
    if (!own) {
      return &candidate;
    }
    const bool related = own->cause != Cause::unrelated && own->cause != Cause::unmapped;
    failed =
        related && failed.cause == Cause::unmapped && (!candidate.is_group() || part.is_group())
            ? *own
            : failed;
    if (!may_skip(candidate)) {
      break;
    }
  }
  return nullptr;
}

// Recurse, and RecurseLax if the base is a choice.
Outcome recurse(const Shape& derived, std::span<const Shape> parts, const Bounds& bounds,
                const Shape& base) {
  const bool lax = base.compositor == Compositor::choice;
  const RuleId rule = lax ? RuleId("rcase-RecurseLax.2") : RuleId("rcase-Recurse.2");
  const auto may_skip = [lax](const Shape& candidate) { return lax || may_be_empty(candidate); };
  std::span<const Shape> rest = base.parts;
  for (const Shape& part : parts) {
    FailedCase failed{Cause::unmapped, rule, &part, &base};
    const Shape* found = find_counterpart(part, rest, may_skip, failed);
    if (found == nullptr) {
      return failed;
    }
    rest = base.ordered ? rest.subspan(static_cast<std::size_t>(found - rest.data()) + 1) : rest;
  }
  if (const auto needed = std::ranges::find_if_not(rest, may_skip); needed != rest.end()) {
    return FailedCase{Cause::dropped, rule, &derived, &*needed};
  }
  return check_range(lax ? RuleId("rcase-RecurseLax.1") : RuleId("rcase-Recurse.1"), derived,
                     bounds, base);
}

// RecurseUnordered, and MapAndSum if the base is a choice.
Outcome map_in_any_order(const Shape& derived, const Shape& base) {
  const bool summed = base.compositor == Compositor::choice;
  const RuleId rule = summed ? RuleId("rcase-MapAndSum.1") : RuleId("rcase-RecurseUnordered.2");
  std::set<const Shape*> used;
  for (const Shape& part : derived.parts) {
    FailedCase failed{Cause::unmapped, rule, &part, &base};
    const Shape* found = find_counterpart(
        part, base.parts, [](const Shape&) { return true; }, failed);
    if (found == nullptr || !(used.insert(found).second || summed)) {
      return failed;
    }
  }
  for (const Shape& member : base.parts) {
    if (!summed && !used.contains(&member) && !may_be_empty(member)) {
      return FailedCase{Cause::dropped, rule, &derived, &member};
    }
  }
  return summed ? check_range("rcase-MapAndSum.2", derived,
                              derived.bounds * Bounds::exactly(std::ssize(derived.parts)), base)
                : check_range("rcase-RecurseUnordered.1", derived, derived.bounds, base);
}

Outcome check_particle(const Shape& derived, const Shape& base) {
  if (base.wildcard != nullptr) {
    return against_wildcard(derived, base);
  }
  if (derived.element != nullptr) {  // Against a group, this is RecurseAsIfGroup.
    return base.element != nullptr ? name_and_type(derived, base)
                                   : recurse(derived, {&derived, 1}, {}, base);
  }
  if (derived.is_group() && base.is_group() && derived.compositor == base.compositor) {
    return recurse(derived, derived.parts, derived.bounds, base);
  }
  if (derived.is_group() && base.is_group() && derived.compositor == Compositor::sequence) {
    return map_in_any_order(derived, base);
  }
  return FailedCase{Cause::unrelated, "cos-particle-restrict.2", &derived, &base};
}

Mismatch worded(const FailedCase& failed) {
  const Shape& derived = *failed.derived;
  const Shape& base = *failed.base;
  Mismatch mismatch{failed.rule, "", derived.origin, base.origin};
  switch (failed.cause) {
    case Cause::element:
      return restricts_element(*derived.element, *base.element, XsdVersion::v1_0).value();
    case Cause::range:
      mismatch.message =
          fmt::format("{} {}, but in the base {}",
                      failed.range == derived.bounds
                          ? label_of(derived) + " occurs"
                          : "the children of " + label_of(derived) + " together occur",
                      range_text(failed.range), range_text(base.bounds));
      break;
    case Cause::wildcard:
      mismatch.message =
          fmt::format("the wildcard may only narrow the base's, which takes {} and is {}",
                      describe(*base.wildcard, "element"), name_of(base.wildcard->processing));
      break;
    case Cause::dropped:
      mismatch.message = fmt::format("{} is required in the base, and is left out", label_of(base));
      break;
    case Cause::unmapped:
      mismatch.message = fmt::format("{} has no counterpart at this place in {} of the base",
                                     label_of(derived), label_of(base));
      mismatch.message +=
          has_namesake(base, derived) ? "; it must keep its place in the order" : "";
      break;
    case Cause::unrelated:
      mismatch.message =
          fmt::format("{} cannot take the place of {}", label_of(derived), label_of(base));
      break;
  }
  return mismatch;
}

}  // namespace

std::optional<Mismatch> restricts_by_shape(const Particle& derived, const Particle& base) {
  const Shape narrow = shape_of(derived);
  const Shape wide = shape_of(base);
  const Outcome failed =
      !narrow.is_empty()   ? check_particle(narrow, wide)
      : may_be_empty(wide) ? Outcome()
                           : FailedCase{Cause::dropped, "cos-particle-restrict.2", &narrow, &wide};
  return failed ? std::optional(worded(*failed)) : std::nullopt;
}

}  // namespace xfac::internal
