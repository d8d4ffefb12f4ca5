// An ID that is taken gets another value. A reference is led to some ID, or else gets one.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/wording.hpp"
#include "sample/identity/repair.hpp"
#include "sample/no_sample.hpp"
#include "schema/component/derivation.hpp"

namespace xfac::internal {
namespace {

const AttributeUse* id_attribute_of(const Type& type) {
  const auto& uses = attributes_of(type).uses;
  const auto found = std::ranges::find_if(
      uses, [](const AttributeUse* use) { return is_id(use->declaration->type); });
  return found != uses.end() ? *found : nullptr;
}

class IdRepair {
 public:
  IdRepair(SampleEditor& editor, SchemaView& view) : editor_(editor), view_(view) {}

  void run() {
    std::vector<ValuePlace> places = places_with_roles();
    std::stable_partition(places.begin(), places.end(),
                          [](const ValuePlace& place) { return !place.find()->is_changeable(); });
    std::set<std::string> ids;
    for (const ValuePlace& place : places) {
      const auto is_new = [&] {
        return std::ranges::all_of(tokens_of(*place.find(), Role::id),
                                   [&](const std::string& id) { return ids.insert(id).second; });
      };
      if (!is_new() && !editor_.vary(*place.find(), ids.size(), is_new) &&
          !editor_.remove_value(place)) {
        throw NoSample(NoSample::Cause::forbidden, "too few different IDs were found");
      }
    }
    for (const ValuePlace& place : places) {
      if (place.find() != nullptr && editor_.is_in_document(*place.element)) {
        repair_references(place, ids);
      }
    }
  }

 private:
  std::vector<std::string> tokens_of(const SampleValue& value, Role role) {
    std::vector<std::string> texts;
    if (view_.accepts(value.allowed, value.text)) {
      for (const Token& token : view_.checker().tokens()) {
        if (token.role == role) {
          texts.push_back(token.text);
        }
      }
    }
    return texts;
  }

  std::vector<ValuePlace> places_with_roles() const {
    std::vector<ValuePlace> places;
    for (SampleElement* element : elements_of(editor_.root())) {
      if (element->content.allowed.type != nullptr && element->content.allowed.type->has_roles) {
        places.push_back({element, std::nullopt});
      }
      for (const SampleAttribute& attribute : element->attributes) {
        if (attribute.value.allowed.type != nullptr && attribute.value.allowed.type->has_roles) {
          places.push_back({element, attribute.name});
        }
      }
    }
    return places;
  }

  void repair_references(const ValuePlace& place, std::set<std::string>& ids) {
    const std::vector<std::string> wanted = tokens_of(*place.find(), Role::idref);
    const auto is_there = [&](const std::string& id) { return ids.contains(id); };
    if (std::ranges::all_of(wanted, is_there) || redirect(*place.find(), wanted.size(), ids)) {
      return;
    }
    for (const std::string& id : wanted) {
      if (editor_.may_add() && !is_there(id) && add_id(id)) {
        ids.insert(id);
      }
    }
    const bool is_repaired = std::ranges::all_of(wanted, is_there) ||
                             (editor_.may_add() && ids.empty() && editor_.has_changed()) ||
                             editor_.remove_value(place);
    if (!is_repaired) {
      throw NoSample(NoSample::Cause::forbidden, fmt::format("no ID was found for <{}> to refer to",
                                                             place.element->name.local));
    }
  }

  // Makes all the `count` references in `value` lead to one of `ids`.
  bool redirect(SampleValue& value, std::size_t count, const std::set<std::string>& ids) {
    if (!value.is_changeable()) {
      return false;
    }
    for (const std::string& id : ids) {
      std::string text = joined(std::vector(count, id), " ");
      if (view_.accepts(value.allowed, text)) {
        editor_.set_text(value, std::move(text));
        return true;
      }
    }
    return false;
  }

  // Whether some element has `id` now. One with another ID may have been added instead.
  bool add_id(const std::string& id) {
    const auto take = [&](SampleValue& value) {
      const bool fits = value.is_changeable() && view_.accepts(value.allowed, id);
      if (fits) {
        editor_.set_text(value, id);
      }
      return fits;
    };
    const auto give_attribute = [&](SampleElement& element) {
      const AttributeUse* use = id_attribute_of(*element.step.type);
      return use != nullptr && editor_.add_attribute(element, *use) &&
             take(element.attributes.back().value);
    };
    if (std::ranges::any_of(elements_of(editor_.root()),
                            [&](SampleElement* element) { return give_attribute(*element); })) {
      return true;
    }
    const auto can_have_id = [](const Step& step) {
      return id_attribute_of(*step.type) != nullptr || is_id(value_type_of(*step.type));
    };
    const Route route = route_below(editor_.root().step, can_have_id, view_);
    SampleElement* added = route.empty() ? nullptr : editor_.grow(editor_.root(), route, true);
    if (added == nullptr) {
      return false;
    }
    const AttributeUse* use = id_attribute_of(*added->step.type);
    SampleValue* value =
        use != nullptr ? ValuePlace{added, use->declaration->name}.find() : &added->content;
    return value != nullptr ? take(*value) : give_attribute(*added);
  }

  SampleEditor& editor_;
  SchemaView& view_;
};

}  // namespace

void repair_ids(SampleEditor& editor, SchemaView& view) {
  IdRepair(editor, view).run();
}

}  // namespace xfac::internal
