#include "diff/proof/assertions.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"
#include "datatype/assertion.hpp"
#include "diff/values/type_inclusion.hpp"
#include "xpath/streaming/explanation.hpp"
#include "xpath/streaming/plan.hpp"

namespace xfac::internal {
namespace {

const Assertions& assertions_of(const Type& type) {
  static const Assertions kNone;
  return type.is_simple ? kNone : as_complex(&type)->assertions;
}

bool is_inheritable(const ComparedSchema& side, const AllowedText& allowed, Name name,
                    const AttributeUse* use) {
  const AttributeDeclaration* global = side.components().find_attribute(name);
  return use != nullptr ? use->inheritable
                        : allowed.kind == AllowedText::Kind::wildcard && global != nullptr &&
                              global->inheritable;
}

std::optional<std::string_view> default_text(const AllowedText& allowed) {
  const bool is_supplied = allowed.value != nullptr && allowed.kind != AllowedText::Kind::wildcard;
  return is_supplied ? std::optional(allowed.value->text) : std::nullopt;
}

// What one test reads, by the names in its projection.
class Readings {
 public:
  explicit Readings(const xpath::Expression& test) {
    const xpath::Expression* only = &test;
    plan_ = xpath::make_plan({&only, 1});
  }

  bool reads_own_value() const { return plan_.reads_value || has_value_needs(plan_.projection[0]); }

  // A step from the root 0 is on the asserted element itself.
  bool reads_attribute(Name name, bool is_on_asserted_type) const {
    return std::ranges::any_of(plan_.projection.steps(), [&](const xpath::ProjectionStep& step) {
      return step.axis == xpath::Axis::attribute && admits(step, name) &&
             (step.from != 0 || is_on_asserted_type);
    });
  }

  bool reads_element(Name name, bool types_matter) const {
    return std::ranges::any_of(plan_.projection.steps(), [&](const xpath::ProjectionStep& step) {
      return is_below(step) && admits(step, name) && (types_matter || has_value_needs(step));
    });
  }

  // The text of an element is a part of that of its ancestors.
  bool reads_any_text() const {
    return std::ranges::any_of(
               plan_.projection.steps(),
               [&](const xpath::ProjectionStep& step) {
                 return is_below(step) &&
                        (has_value_needs(step) || step.test.admits(xpath::NodeKind::text, nullptr));
               }) ||
           has_value_needs(plan_.projection[0]);
  }

 private:
  static bool is_below(const xpath::ProjectionStep& step) {
    return step.axis == xpath::Axis::child || step.axis == xpath::Axis::descendant;
  }
  static bool admits(const xpath::ProjectionStep& step, Name name) {
    return name.local.empty() || step.test.admits(xpath::principal_kind(step.axis), &name);
  }
  bool has_value_needs(const xpath::ProjectionStep& step) const {
    return (step.needs & (xpath::kTypedValue | xpath::kStringValue)) != 0 ||
           std::ranges::any_of(step.folds, [this](std::uint32_t fold) {
             return has_value_needs(plan_.projection[plan_.folds[fold].item]);
           });
  }

  xpath::Plan plan_;
};

}  // namespace

void AssertionComparer::compare(const ElementPair& pair) {
  if (!wide_.components().has_assertions && !wide_.components().has_alternatives) {
    return;
  }
  const auto content_of = [](const Type* type) {
    return type->is_simple ? Content::simple : as_complex(type)->content;
  };
  // Without a declaration, `xsi:nil` means nothing.
  const bool is_named = !is_placeholder(*pair.narrow) && !is_placeholder(*pair.wide);
  const bool is_alike = content_of(pair.narrow_type) == content_of(pair.wide_type) &&
                        is_placeholder(*pair.narrow) == is_placeholder(*pair.wide) &&
                        narrow_.is_skipped(*pair.narrow) == wide_.is_skipped(*pair.wide);
  const Look look = is_alike ? compare_looks(narrow_.allowed_text(*pair.narrow, *pair.narrow_type),
                                             wide_.allowed_text(*pair.wide, *pair.wide_type))
                             : Look::other_text;
  if (look != Look::same) {
    differences_.push_back({&pair, is_named ? pair.narrow->name : Name(), false, look});
  }
  if (seen_.emplace(pair.narrow_type, pair.wide_type).second) {
    compare_tests(pair);
    compare_attributes(pair);
  }
}

AssertionComparer::Look AssertionComparer::compare_looks(const AllowedText& narrow,
                                                         const AllowedText& wide) {
  if (default_text(narrow) != default_text(wide) ||
      (narrow.value != nullptr && wide.value != nullptr && has_qnames(*narrow.type) &&
       narrow.value->key != wide.value->key)) {
    return Look::other_text;
  }
  if (narrow.type == nullptr || wide.type == nullptr) {
    return Look::same;  // No narrow document has it, or that is a break of its own.
  }
  if (same_typed_values(*narrow.type, *wide.type, TypeNames::matter)) {
    return Look::same;
  }
  if (same_typed_values(*narrow.type, *wide.type, TypeNames::ignored)) {
    return Look::other_type_name;
  }
  const bool is_normalized_alike = narrow.type->variety != Variety::union_of &&
                                   wide.type->variety != Variety::union_of &&
                                   narrow.type->white_space == wide.type->white_space;
  return is_normalized_alike ? Look::other_value : Look::other_text;
}

void AssertionComparer::compare_tests(const ElementPair& pair) {
  for (const auto& theirs : assertions_of(*pair.wide_type)) {
    if (follows_from(*theirs, assertions_of(*pair.narrow_type))) {
      kept_.push_back({&pair, theirs.get()});
    } else {
      record_doubt(pair, *theirs, fmt::format("which {} does not have", narrow_.title()));
    }
  }
}

void AssertionComparer::compare_attributes(const ElementPair& pair) {
  const NameMap<const AttributeUse*> ours = attributes_of(*pair.narrow_type).by_name();
  const NameMap<const AttributeUse*> theirs = attributes_of(*pair.wide_type).by_name();
  std::set<Name> names;
  const auto add_names = [&names](const auto& table) {
    for (const auto& entry : table) {
      names.insert(entry.first);
    }
  };
  add_names(ours);
  add_names(theirs);
  if (attributes_of(*pair.narrow_type).wildcard != nullptr) {
    add_names(narrow_.components().global_attributes);
    add_names(wide_.components().global_attributes);
  }
  for (const Name name : names) {
    const AttributeUse* our_use = ours.contains(name) ? ours.at(name) : nullptr;
    const AttributeUse* their_use = theirs.contains(name) ? theirs.at(name) : nullptr;
    const AllowedText narrow = narrow_.allowed_value(*pair.narrow_type, name, our_use);
    const AllowedText wide = wide_.allowed_value(*pair.wide_type, name, their_use);
    const Look look = compare_looks(narrow, wide);
    const bool was = is_inheritable(narrow_, narrow, name, our_use);
    const bool is = is_inheritable(wide_, wide, name, their_use);
    const bool differs = (was != is && narrow.type != nullptr) ||
                         ((was || is) && default_text(narrow) != default_text(wide));
    if (look != Look::same || differs) {
      differences_.push_back({&pair, name, true, look, differs});
    }
  }
}

void AssertionComparer::note_skipped_children(const ElementPair& parent) {
  differences_.push_back({&parent, {}, false, Look::other_text});
  differences_.push_back({&parent, {}, true, Look::other_text});
}

const AssertionComparer::Difference* AssertionComparer::difference_seen_by(const Kept& kept) const {
  const Readings readings(kept.assertion->test);
  const bool names_types = xpath::names_types(kept.assertion->test.root);
  const auto is_seen = [&](const Difference& difference) {
    const bool is_on_it = difference.pair->narrow_type == kept.pair->narrow_type;
    if (difference.look == Look::same ||
        (difference.look == Look::other_type_name && !names_types)) {
      return false;
    }
    if (difference.is_attribute) {
      return readings.reads_attribute(difference.name, is_on_it);
    }
    return (is_on_it && readings.reads_own_value()) ||
           readings.reads_element(difference.name, names_types) ||
           (difference.look == Look::other_text && readings.reads_any_text());
  };
  const auto found = std::ranges::find_if(differences_, is_seen);
  return found != differences_.end() ? &*found : nullptr;
}

void AssertionComparer::finish() {
  const auto title_of = [this](const Difference& difference) {
    const std::string element = log_.title_of(*difference.pair);
    return difference.is_attribute && !difference.name.local.empty()
               ? fmt::format("the attribute {} of {}", quote(difference.name.local), element)
               : "the content of " + element;
  };
  for (const Kept& kept : differences_.empty() ? std::vector<Kept>() : kept_) {
    if (const Difference* difference = difference_seen_by(kept)) {
      record_doubt(
          *kept.pair, *kept.assertion,
          fmt::format("which may see that {} has another type or default", title_of(*difference)));
    }
  }
  for (const Difference& difference : differences_) {
    for (const ElementPair* pair :
         difference.is_inherited_otherwise ? chosen_ : decltype(chosen_)()) {
      for (const TypeAlternative& alternative : pair->wide->alternatives) {
        if (alternative.test &&
            Readings(alternative.test->test).reads_attribute(difference.name, true)) {
          record_doubt(*pair, *alternative.test,
                       fmt::format("which may inherit {} otherwise", title_of(difference)));
        }
      }
    }
  }
}

void AssertionComparer::record_doubt(const ElementPair& pair, const Assertion& test,
                                     const std::string& why) {
  log_.record(
      {.pair = &pair,
       .certainty = Certainty::doubtful,
       .message = fmt::format("in {}, {} has the test {}, {}", wide_.title(), log_.title_of(pair),
                              xpath::quote_expression(test.test.text), why),
       .wide_place = test.origin,
       .cause = {test.origin, "test"},
       .demonstration = Demonstration{.failed_test = test.origin}});
}

}  // namespace xfac::internal
