#include "diff/identity.hpp"

#include <algorithm>
#include <deque>

namespace xfac::internal {
namespace {

using Category = IdentityConstraint::Category;

// Whether `wide` selects every element that `narrow` does: `.//b` has all of `a/b`.
bool selects_all(const Path& wide, const Path& narrow) {
  const bool fits = wide.anywhere ? wide.steps.size() <= narrow.steps.size()
                                  : !narrow.anywhere && wide.steps.size() == narrow.steps.size();
  return fits && std::equal(wide.steps.rbegin(), wide.steps.rend(), narrow.steps.rbegin());
}

bool selects_all(const XPath& wide, const XPath& narrow) {
  return std::ranges::all_of(narrow, [&](const Path& path) {
    return std::ranges::any_of(wide, [&](const Path& own) { return selects_all(own, path); });
  });
}

// Searches breadth first over pairs of a type and a number of steps taken.
class SelectionSearch {
 public:
  SelectionSearch(const Visit& scope, const Path& path, Side& narrow)
      : path_(path), narrow_(narrow) {
    enter(scope, 0);
  }

  std::optional<std::vector<Visit>> run() {
    constexpr std::size_t kMostReached = 200'000;
    std::size_t next = 0;
    while (next < reached_.size()) {  // It grows meanwhile.
      const auto& [visit, steps] = reached_[next++];
      if (steps == path_.steps.size() || reached_.size() > kMostReached) {
        return steps == path_.steps.size() ? way_to(visit) : std::vector<Visit>();
      }
      const Language& language = narrow_.model(*visit.narrow_type).language;
      const auto follow = [&, &parent = visit, taken = steps](const Term& part) {
        follow_leaf(parent, taken, part);
      };
      for_each_term(language.term, follow);
      follow(language.strewn);
    }
    return std::nullopt;
  }

 private:
  void enter(Visit visit, std::size_t steps) {
    if (!seen_elements_.emplace(visit.narrow, steps).second) {
      return;
    }
    const Inhabitation& inhabitation = narrow_.inhabitation();
    for (const Type* type : Side::is_stand_in(*visit.narrow)
                                ? std::vector{visit.narrow->type}
                                : inhabitation.possible_types(*visit.narrow)) {
      if (seen_types_.emplace(type, steps).second) {
        visit.narrow_type = type;
        reached_.emplace_back(visit, steps);
      }
    }
  }

  void follow_leaf(const Visit& parent, std::size_t steps, const Term& leaf) {
    const ContentModel& model = narrow_.model(*parent.narrow_type);
    for (const SymbolRange range : leaf.symbols.ranges()) {
      for (Symbol symbol = range.first; symbol <= range.last; ++symbol) {
        const Visit child{&parent, leaf.tag, symbol,
                          narrow_.governing(model.occurrences[leaf.tag], symbol)};
        if (child.narrow != nullptr && can_match(path_.steps[steps], symbol)) {
          enter(child, steps + 1);
        }
        if (child.narrow != nullptr && path_.anywhere && steps == 0) {
          enter(child, 0);
        }
      }
    }
  }

  // A symbol may stand for many names.
  bool can_match(const NameTest& step, Symbol symbol) const {
    const Alphabet& alphabet = narrow_.alphabet();
    if (step.uri && step.local) {
      return alphabet.symbol({*step.uri, *step.local}) == symbol;
    }
    return !step.uri || symbol + 1 == alphabet.size() || alphabet.name(symbol).uri == step.uri;
  }

  std::vector<Visit> way_to(const Visit& selected) const {
    std::vector<Visit> way;
    for (const Visit* step = &selected; step->parent != reached_.front().first.parent;
         step = step->parent) {
      way.insert(way.begin(), *step)->parent = nullptr;
    }
    return way;
  }

  const Path& path_;
  Side& narrow_;
  std::deque<std::pair<Visit, std::size_t>> reached_;
  std::set<std::pair<const ElementDeclaration*, std::size_t>> seen_elements_;
  std::set<std::pair<const Type*, std::size_t>> seen_types_;
};

}  // namespace

bool has_role(const SimpleType& type, Role role) {
  return type.role == role || (type.item != nullptr && has_role(*type.item, role)) ||
         std::ranges::any_of(type.members,
                             [role](const SimpleType* member) { return has_role(*member, role); });
}

bool uses_role(const Components& components, Role role) {
  const auto has = [role](const SimpleType* type) {
    return type != nullptr && has_role(*type, role);
  };
  return std::ranges::any_of(components.attributes, has, &AttributeDeclaration::type) ||
         std::ranges::any_of(components.complex_types, has, &ComplexType::value_type) ||
         std::ranges::any_of(components.elements, [&](const ElementDeclaration& element) {
           return has(as_simple(element.type));
         });
}

Referents referents_of(const Components& components) {
  Referents referents;
  referents.id = uses_role(components, Role::id) && uses_role(components, Role::idref);
  std::set<std::string_view> key_fields;
  for (const IdentityConstraint& constraint : components.constraints) {
    auto& fields = constraint.referenced != nullptr ? referents.referring : key_fields;
    fields.merge(field_names(constraint, true));
    fields.merge(field_names(constraint, false));
    for (const Path& path :
         constraint.referenced != nullptr ? constraint.referenced->selector : XPath()) {
      if (!path.steps.empty()) {
        referents.elements.insert(path.steps.back().local.value_or(""));
      }
    }
  }
  std::erase_if(referents.referring,
                [&](std::string_view name) { return key_fields.contains(name); });
  return referents;
}

bool implies(const IdentityConstraint& known, const IdentityConstraint& wanted) {
  if (!selects_all(known.selector, wanted.selector)) {
    return false;
  }
  if (wanted.category == Category::keyref) {
    return known.category == Category::keyref && known.fields == wanted.fields &&
           known.referenced->fields == wanted.referenced->fields &&
           selects_all(wanted.referenced->selector, known.referenced->selector);
  }
  return (known.category == wanted.category || known.category == Category::key) &&
         std::ranges::is_permutation(known.fields, wanted.fields);
}

std::optional<std::vector<Visit>> way_to_selected(const Visit& scope,
                                                  const IdentityConstraint& constraint,
                                                  Side& narrow) {
  for (const Path& path : constraint.selector) {
    if (auto way = SelectionSearch(scope, path, narrow).run()) {
      return way;
    }
  }
  return std::nullopt;
}

std::set<std::string_view> field_names(const IdentityConstraint& constraint, bool of_attributes) {
  std::set<std::string_view> names;
  for (const XPath& field : constraint.fields) {
    for (const Path& path : field) {
      if (path.attribute && of_attributes) {
        names.insert(path.attribute->local.value_or(""));
      } else if (!path.attribute && !of_attributes) {
        for (const Path& last : path.steps.empty() ? constraint.selector : XPath{path}) {
          names.insert(last.steps.empty() ? "" : last.steps.back().local.value_or(""));
        }
      }
    }
  }
  return names;
}

}  // namespace xfac::internal
