// One repair can undo another, as where an attribute is a field of a key and of a keyref. So all
// are made in passes, until one changes nothing. Early passes add what is lacking; late ones remove
// what is in the way, which always comes to an end.
#include "sample/identity_repair.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <unordered_set>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "sample/no_sample.hpp"
#include "schema/component/derivation.hpp"

namespace xfac::internal {
namespace {

// A value in the document.
struct ValuePlace {
  SampleElement* element;
  std::optional<Name> attribute;  // Nothing for the element's text.

  // Null once the attribute has been removed.
  SampleValue* find() const {
    if (!attribute) {
      return &element->content;
    }
    const auto found = std::ranges::find(element->attributes, *attribute, &SampleAttribute::name);
    return found != element->attributes.end() ? &found->value : nullptr;
  }
};

// The fields of one selected element.
using KeySequence = std::vector<ValuePlace>;
using KeysByValue = std::map<std::string, KeySequence>;

const AttributeUse* use_matching(const NameTest& test, const Type& type) {
  const auto& uses = attributes_of(type).uses;
  const auto found = std::ranges::find_if(
      uses, [&](const AttributeUse* use) { return test.matches(use->declaration->name); });
  return found != uses.end() ? *found : nullptr;
}

const AttributeUse* id_attribute_of(const Type& type) {
  const auto& uses = attributes_of(type).uses;
  const auto found = std::ranges::find_if(
      uses, [](const AttributeUse* use) { return is_id(use->declaration->type); });
  return found != uses.end() ? *found : nullptr;
}

bool declares(const ElementDeclaration& element, const IdentityConstraint* constraint) {
  return std::ranges::find(element.constraints, constraint) != element.constraints.end();
}

class IdentityRepair {
 public:
  IdentityRepair(SampleElement& root, ElementBuilder& builder, SchemaView& view)
      : root_(root), builder_(builder), view_(view) {}

  void run() {
    constexpr int kAddingPasses = 6;
    constexpr int kMostPasses = 20;
    for (int pass = 0; pass < kMostPasses && std::exchange(changed_, false); ++pass) {
      may_add_ = pass < kAddingPasses;
      repair_ids();
      for (const bool keyrefs : {false, true}) {
        for (SampleElement* scope : elements_of(root_)) {
          repair_scope(*scope, keyrefs);
        }
      }
    }
  }

 private:
  void repair_scope(SampleElement& scope, bool keyrefs) {
    for (const IdentityConstraint* constraint : scope.step.declaration->constraints) {
      if (keyrefs != (constraint->referenced != nullptr) || !is_in_document(scope)) {
        continue;
      }
      keyrefs ? repair_keyref(scope, *constraint) : repair_key(scope, *constraint);
    }
  }

  // Finding things.

  bool is_in_document(const SampleElement& element) const {
    const SampleElement* top = &element;
    while (top->parent != nullptr) {
      top = top->parent;
    }
    return top == &root_;
  }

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
      add_attribute(element, *use);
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
      while (places.size() > 1 && remove_value(places.back())) {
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

  bool add_attribute(SampleElement& element, const AttributeUse& use) {
    const Name name = use.declaration->name;
    if (name == element.absent_attribute || ValuePlace{&element, name}.find() != nullptr) {
      return false;
    }
    builder_.add_attribute(element, use);
    changed_ = true;
    return true;
  }

  // Follows `route`, which starts with `from`, through the children that are there, and adds those
  // that aren't. With `must_be_new`, the last is always added.
  SampleElement* grow(SampleElement& from, const Route& route, bool must_be_new) {
    SampleElement* here = &from;
    for (std::size_t i = 1; i < route.size() && here != nullptr; ++i) {
      const auto child = std::ranges::find_if(here->children, [&](const auto& own) {
        return own->step.symbol == route[i].symbol && own->step.type == route[i].type && !own->nil;
      });
      if (child != here->children.end() && !(must_be_new && i + 1 == route.size())) {
        here = child->get();
        continue;
      }
      here = builder_.add_child(*here, route[i]);
      changed_ = changed_ || here != nullptr;
    }
    return here;
  }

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
        SampleElement* owner = has_value ? grow(selected, route, false) : nullptr;
        if (owner != nullptr &&
            (use == nullptr || ValuePlace{owner, use->declaration->name}.find() != nullptr ||
             add_attribute(*owner, *use))) {
          return true;
        }
      }
    }
    return false;
  }

  // Removes `element`, or the nearest optional element around it.
  bool remove_around(SampleElement& element) {
    for (SampleElement* outer = &element; outer != nullptr; outer = outer->parent) {
      if (builder_.remove(*outer)) {
        changed_ = true;
        return true;
      }
    }
    return !is_in_document(element);
  }

  bool remove_value(const ValuePlace& place) {
    const auto is_it = [&](const SampleAttribute& attribute) {
      return attribute.name == place.attribute && !attribute.required &&
             attribute.value.allowed.value == nullptr;
    };
    if (std::erase_if(place.element->attributes, is_it) > 0) {
      changed_ = true;
      return true;
    }
    return remove_around(*place.element);
  }

  void remove_or_give_up(SampleElement& element, const IdentityConstraint& constraint) {
    if (!remove_around(element)) {
      throw NoSample(NoSample::Cause::forbidden,
                     fmt::format("no <{}> was found that satisfies the identity constraint {}",
                                 element.name.local, quote(constraint.name.local)));
    }
  }

  void set_text(SampleValue& value, std::string text) {
    changed_ = changed_ || value.text != text;
    value.text = std::move(text);
  }

  // Gives `value` fresh values until `is_good`.
  template <typename Test>
  bool vary(SampleValue& value, std::size_t taken, const Test& is_good) {
    for (std::size_t tried = 0; value.is_changeable() && tried <= taken + 1; ++tried) {
      set_text(value, builder_.fresh_value(*value.allowed.type));
      if (is_good()) {
        value.is_set_apart = true;
        return true;
      }
    }
    return false;
  }

  // xs:key and xs:unique.

  void repair_key(SampleElement& scope, const IdentityConstraint& constraint) {
    const bool is_key = constraint.category == IdentityConstraint::Category::key;
    std::unordered_set<std::string> taken;
    for (SampleElement* selected : selected_by(constraint.selector, scope)) {
      const auto fields =
          is_in_document(*selected) ? fields_of(*selected, constraint, is_key) : std::nullopt;
      const auto is_new = [&] { return taken.insert(key_of(*fields)).second; };
      const auto can_vary = [&](const ValuePlace& place) {
        return place.find() != nullptr && vary(*place.find(), taken.size(), is_new);
      };
      if (!fields ? is_key : !is_new() && !(may_add_ && std::ranges::any_of(*fields, can_vary))) {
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
    if (SampleValue* value = key.front().find(); value != nullptr && may_add_) {
      const std::string before = value->text;
      vary(*value, 1, [&] { return value->text != before; });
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
      set_text(*value, std::move(text));
    }
    return true;
  }

  std::optional<KeySequence> add_key(SampleElement& scope, const IdentityConstraint& key,
                                     bool must_be_new) {
    SampleElement* owner = &scope;
    if (!declares(*scope.step.declaration, &key)) {
      const Route route = route_below(
          scope.step, [&](const Step& step) { return declares(*step.declaration, &key); }, view_);
      owner = route.empty() ? nullptr : grow(scope, route, false);
    }
    for (const Path& path : owner != nullptr ? key.selector : XPath()) {
      for (const Route& route : routes_from(*owner, path)) {
        SampleElement* selected = grow(*owner, route, must_be_new);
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
          is_in_document(*selected) ? fields_of(*selected, keyref, false) : std::nullopt;
      if (!fields || table.contains(key_of(*fields)) ||
          (may_add_ && link(*fields, scope, *keyref.referenced, table))) {
        continue;
      }
      if (!std::ranges::any_of(*fields, [&](const auto& place) { return remove_value(place); })) {
        remove_or_give_up(*selected, keyref);
      }
    }
  }

  // xs:ID and xs:IDREF.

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
    for (SampleElement* element : elements_of(root_)) {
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

  void repair_ids() {
    std::vector<ValuePlace> places = places_with_roles();
    std::stable_partition(places.begin(), places.end(),
                          [](const ValuePlace& place) { return !place.find()->is_changeable(); });
    std::set<std::string> ids;
    for (const ValuePlace& place : places) {
      const auto is_new = [&] {
        return std::ranges::all_of(tokens_of(*place.find(), Role::id),
                                   [&](const std::string& id) { return ids.insert(id).second; });
      };
      if (!is_new() && !vary(*place.find(), ids.size(), is_new) && !remove_value(place)) {
        throw NoSample(NoSample::Cause::forbidden, "too few different IDs were found");
      }
    }
    for (const ValuePlace& place : places) {
      if (place.find() != nullptr && is_in_document(*place.element)) {
        repair_references(place, ids);
      }
    }
  }

  void repair_references(const ValuePlace& place, std::set<std::string>& ids) {
    const std::vector<std::string> wanted = tokens_of(*place.find(), Role::idref);
    const auto is_there = [&](const std::string& id) { return ids.contains(id); };
    if (std::ranges::all_of(wanted, is_there) || redirect(*place.find(), wanted.size(), ids)) {
      return;
    }
    for (const std::string& id : wanted) {
      if (may_add_ && !is_there(id) && add_id(id)) {
        ids.insert(id);
      }
    }
    const bool is_repaired = std::ranges::all_of(wanted, is_there) ||
                             (may_add_ && ids.empty() && changed_) || remove_value(place);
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
        set_text(value, std::move(text));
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
        set_text(value, id);
      }
      return fits;
    };
    const auto give_attribute = [&](SampleElement& element) {
      const AttributeUse* use = id_attribute_of(*element.step.type);
      return use != nullptr && add_attribute(element, *use) &&
             take(element.attributes.back().value);
    };
    if (std::ranges::any_of(elements_of(root_),
                            [&](SampleElement* element) { return give_attribute(*element); })) {
      return true;
    }
    const auto can_have_id = [](const Step& step) {
      return id_attribute_of(*step.type) != nullptr || is_id(value_type_of(*step.type));
    };
    const Route route = route_below(root_.step, can_have_id, view_);
    SampleElement* added = route.empty() ? nullptr : grow(root_, route, true);
    if (added == nullptr) {
      return false;
    }
    const AttributeUse* use = id_attribute_of(*added->step.type);
    SampleValue* value =
        use != nullptr ? ValuePlace{added, use->declaration->name}.find() : &added->content;
    return value != nullptr ? take(*value) : give_attribute(*added);
  }

  SampleElement& root_;
  ElementBuilder& builder_;
  SchemaView& view_;
  bool changed_ = true;
  bool may_add_ = true;
  std::size_t links_ = 0;
};

}  // namespace

void repair_identity(SampleElement& root, ElementBuilder& builder, SchemaView& view) {
  IdentityRepair(root, builder, view).run();
}

}  // namespace xfac::internal
