// A key gets the fields that it lacks, and other values where it is taken. A keyref gets the values
// of some key, or else a key is added for it.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <unordered_set>

#include "base/wording.hpp"
#include "sample/identity/repair.hpp"
#include "sample/no_sample.hpp"

namespace xfac::internal {
namespace {

// The fields of one selected element.
using KeySequence = std::vector<ValuePlace>;
using KeysByValue = std::map<std::string, KeySequence>;

const AttributeUse* use_matching(const NameTest& test, const Type& type) {
  const auto& uses = attributes_of(type).uses;
  const auto found = std::ranges::find_if(
      uses, [&](const AttributeUse* use) { return test.matches(use->declaration->name); });
  return found != uses.end() ? *found : nullptr;
}

bool declares(const ElementDeclaration& element, const IdentityConstraint* constraint) {
  return std::ranges::find(element.constraints, constraint) != element.constraints.end();
}

class KeyRepair {
 public:
  KeyRepair(SampleEditor& editor, SchemaView& view, std::size_t pass)
      : editor_(editor), view_(view), links_(pass) {}

  void run() {
    for (const bool keyrefs : {false, true}) {
      for (SampleElement* scope : elements_of(editor_.root())) {
        repair_scope(*scope, keyrefs);
      }
    }
  }

 private:
  void repair_scope(SampleElement& scope, bool keyrefs) {
    for (const IdentityConstraint* constraint : scope.step.declaration->constraints) {
      if (keyrefs != (constraint->referenced != nullptr) || !editor_.is_in_document(scope)) {
        continue;
      }
      keyrefs ? repair_keyref(scope, *constraint) : repair_key(scope, *constraint);
    }
  }

  // Finding things.

  std::vector<SampleElement*> elements_on(const Path& path, SampleElement& from) const {
    std::vector<SampleElement*> reached = path.anywhere ? elements_of(from) : std::vector{&from};
    for (const NameTest& test : path.steps) {
      for (const SampleElement* parent : std::exchange(reached, {})) {
        for (const auto& child : parent->children) {
          if (test.matches(child->name) && !view_.is_skipped(*child->step.declaration)) {
            reached.push_back(child.get());
          }
        }
      }
    }
    return reached;
  }

  std::vector<SampleElement*> selected_by(const XPath& selector, SampleElement& scope) const {
    std::vector<SampleElement*> selected;
    std::unordered_set<const SampleElement*> seen;
    for (const Path& path : selector) {
      std::ranges::copy_if(
          elements_on(path, scope), std::back_inserter(selected),
          [&](const SampleElement* element) { return seen.insert(element).second; });
    }
    return selected;
  }

  std::vector<ValuePlace> places_of(const XPath& field, SampleElement& selected) {
    std::vector<ValuePlace> places;
    for (const Path& path : field) {
      for (SampleElement* element : elements_on(path, selected)) {
        if (!path.attribute) {
          places.push_back({element, std::nullopt});
          continue;
        }
        write_out_default(*element, *path.attribute);
        for (const SampleAttribute& attribute : element->attributes) {
          if (path.attribute->matches(attribute.name)) {
            places.push_back({element, attribute.name});
          }
        }
      }
    }
    return places;
  }

  // An absent attribute with a default is a field all the same.
  void write_out_default(SampleElement& element, const NameTest& test) {
    const AttributeUse* use = use_matching(test, *element.step.type);
    if (use != nullptr && use->value() != nullptr) {
      editor_.add_attribute(element, *use);
    }
  }

  // Nothing if a field is absent or nil, or if the element had to go. With `must_have`, absent
  // fields are added if they can be.
  std::optional<KeySequence> fields_of(SampleElement& selected,
                                       const IdentityConstraint& constraint, bool must_have) {
    KeySequence sequence;
    for (const XPath& field : constraint.fields) {
      std::vector<ValuePlace> places = places_of(field, selected);
      if (places.empty() && must_have && add_field(selected, field)) {
        places = places_of(field, selected);
      }
      while (places.size() > 1 && editor_.remove_value(places.back())) {
        places.pop_back();
      }
      if (places.empty() || (!places.front().attribute && places.front().element->nil)) {
        return std::nullopt;
      }
      const ValuePlace& place = places.front();
      if (places.size() > 1 ||
          (!place.attribute && value_type_of(*place.element->step.type) == nullptr)) {
        remove_or_give_up(places.size() > 1 ? selected : *place.element, constraint);
        return std::nullopt;
      }
      sequence.push_back(place);
    }
    return sequence;
  }

  std::string key_of(const SampleValue& value) {
    const bool is_defaulted = value.text.empty() && value.allowed.value != nullptr &&
                              value.allowed.kind == AllowedText::Kind::element;
    return is_defaulted ? value.allowed.value->key
                        : view_.key_of(*value.allowed.type, value.text).value_or("");
  }

  std::string key_of(const KeySequence& sequence) {
    std::string key;
    for (const ValuePlace& place : sequence) {
      const SampleValue* value = place.find();
      key += value != nullptr ? key_of(*value) : "";
      key += '\0';
    }
    return key;
  }

  // Adding and removing.

  // The routes that go with the type that `from` has, and that end in a declared element.
  std::vector<Route> routes_from(const SampleElement& from, const Path& path) {
    std::vector<Route> routes = routes_along(path, from.step, view_).value_or(std::vector<Route>());
    std::erase_if(routes, [&](const Route& route) {
      return route.front().type != from.step.type ||
             (route.size() > 1 && is_placeholder(*route.back().declaration));
    });
    return routes;
  }

  bool add_field(SampleElement& selected, const XPath& field) {
    for (const Path& path : field) {
      for (const Route& route : routes_from(selected, path)) {
        const Type& type = *route.back().type;
        const AttributeUse* use = path.attribute ? use_matching(*path.attribute, type) : nullptr;
        const bool has_value = path.attribute ? use != nullptr : value_type_of(type) != nullptr;
        SampleElement* owner = has_value ? editor_.grow(selected, route, false) : nullptr;
        if (owner != nullptr &&
            (use == nullptr || ValuePlace{owner, use->declaration->name}.find() != nullptr ||
             editor_.add_attribute(*owner, *use))) {
          return true;
        }
      }
    }
    return false;
  }

  void remove_or_give_up(SampleElement& element, const IdentityConstraint& constraint) {
    if (!editor_.remove_around(element)) {
      throw NoSample(NoSample::Cause::forbidden,
                     fmt::format("no <{}> was found that satisfies the identity constraint {}",
                                 element.name.local, quote(constraint.name.local)));
    }
  }

  // xs:key and xs:unique.

  void repair_key(SampleElement& scope, const IdentityConstraint& constraint) {
    const bool is_key = constraint.category == IdentityConstraint::Category::key;
    std::unordered_set<std::string> taken;
    for (SampleElement* selected : selected_by(constraint.selector, scope)) {
      const auto fields = editor_.is_in_document(*selected)
                              ? fields_of(*selected, constraint, is_key)
                              : std::nullopt;
      const auto is_new = [&] { return taken.insert(key_of(*fields)).second; };
      const auto can_vary = [&](const ValuePlace& place) {
        return place.find() != nullptr && editor_.vary(*place.find(), taken.size(), is_new);
      };
      if (!fields ? is_key
                  : !is_new() && !(editor_.may_add() && std::ranges::any_of(*fields, can_vary))) {
        remove_or_give_up(*selected, constraint);
      }
    }
  }

  // xs:keyref.

  // A key that several scopes inside `scope` have is ambiguous, and doesn't count.
  KeysByValue keys_in(SampleElement& scope, const IdentityConstraint& key) {
    KeysByValue table;
    std::set<std::string> own;
    std::set<std::string> ambiguous;
    for (SampleElement* owner : elements_of(scope)) {
      if (!declares(*owner->step.declaration, &key)) {
        continue;
      }
      for (SampleElement* selected : selected_by(key.selector, *owner)) {
        if (auto fields = fields_of(*selected, key, false)) {
          const std::string text = key_of(*fields);
          const bool is_new = table.emplace(text, std::move(*fields)).second;
          if (owner == &scope) {
            own.insert(text);
          } else if (!is_new && !own.contains(text)) {
            ambiguous.insert(text);
          }
        }
      }
    }
    for (const std::string& text : ambiguous) {
      make_unambiguous(table.extract(text).mapped());
    }
    return table;
  }

  void make_unambiguous(const KeySequence& key) {
    if (SampleValue* value = key.front().find(); value != nullptr && editor_.may_add()) {
      const std::string before = value->text;
      editor_.vary(*value, 1, [&] { return value->text != before; });
    }
  }

  // Gives `target` the values of `source`, if its types and pins allow that.
  bool copy_values(const KeySequence& source, const KeySequence& target) {
    std::vector<std::pair<SampleValue*, std::string>> changes;
    for (std::size_t i = 0; i < source.size(); ++i) {
      const SampleValue* from = source[i].find();
      SampleValue* to = target[i].find();
      if (from == nullptr || to == nullptr) {
        return false;
      }
      if (key_of(*from) == key_of(*to)) {
        continue;
      }
      if (!to->is_changeable() || view_.key_of(*to->allowed.type, from->text) != key_of(*from)) {
        return false;
      }
      changes.emplace_back(to, from->text);
    }
    for (auto& [value, text] : changes) {
      editor_.set_text(*value, std::move(text));
    }
    return true;
  }

  std::optional<KeySequence> add_key(SampleElement& scope, const IdentityConstraint& key,
                                     bool must_be_new) {
    SampleElement* owner = &scope;
    if (!declares(*scope.step.declaration, &key)) {
      const Route route = route_below(
          scope.step, [&](const Step& step) { return declares(*step.declaration, &key); }, view_);
      owner = route.empty() ? nullptr : editor_.grow(scope, route, false);
    }
    for (const Path& path : owner != nullptr ? key.selector : XPath()) {
      for (const Route& route : routes_from(*owner, path)) {
        SampleElement* selected = editor_.grow(*owner, route, must_be_new);
        if (auto fields = selected != nullptr ? fields_of(*selected, key, true) : std::nullopt) {
          return fields;
        }
      }
    }
    return std::nullopt;
  }

  bool link_to_existing(const KeySequence& reference, const KeysByValue& table) {
    // Taking the keys in turn keeps references different.
    auto next = table.begin();
    std::advance(next, table.empty() ? 0 : links_++ % table.size());
    for (std::size_t left = table.size(); left > 0; --left, ++next) {
      next = next == table.end() ? table.begin() : next;
      if (copy_values(next->second, reference)) {
        return true;
      }
    }
    return false;
  }

  bool link(const KeySequence& reference, SampleElement& scope, const IdentityConstraint& key,
            KeysByValue& table) {
    // One that must be unique itself would only be changed back, so it gets a key of its own.
    const bool is_set_apart = std::ranges::any_of(reference, [](const ValuePlace& place) {
      return place.find() != nullptr && place.find()->is_set_apart;
    });
    if (!is_set_apart && link_to_existing(reference, table)) {
      return true;
    }
    auto added = add_key(scope, key, !table.empty());
    if (!added && link_to_existing(reference, table)) {
      return true;
    }
    if (!added && !table.empty()) {
      added = table.extract(table.begin()).mapped();
    }
    const bool is_linked =
        added && (copy_values(reference, *added) || copy_values(*added, reference));
    if (is_linked) {
      table.emplace(key_of(*added), *added);
    }
    return is_linked;
  }

  void repair_keyref(SampleElement& scope, const IdentityConstraint& keyref) {
    const std::vector<SampleElement*> referring = selected_by(keyref.selector, scope);
    if (referring.empty()) {
      return;
    }
    auto table = keys_in(scope, *keyref.referenced);
    for (SampleElement* selected : referring) {
      const auto fields =
          editor_.is_in_document(*selected) ? fields_of(*selected, keyref, false) : std::nullopt;
      if (!fields || table.contains(key_of(*fields)) ||
          (editor_.may_add() && link(*fields, scope, *keyref.referenced, table))) {
        continue;
      }
      if (!std::ranges::any_of(*fields,
                               [&](const auto& place) { return editor_.remove_value(place); })) {
        remove_or_give_up(*selected, keyref);
      }
    }
  }

  SampleEditor& editor_;
  SchemaView& view_;
  std::size_t links_;  // Each pass starts at another key.
};

}  // namespace

void repair_keys(SampleEditor& editor, SchemaView& view, std::size_t pass) {
  KeyRepair(editor, view, pass).run();
}

}  // namespace xfac::internal
