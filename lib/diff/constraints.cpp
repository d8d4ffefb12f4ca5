#include "diff/constraints.hpp"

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
  SelectionSearch(const ElementPair& scope, const Path& path, SchemaView& narrow)
      : path_(path), narrow_(narrow) {
    enter(scope, 0);
  }

  // One element of each type that the path selects; nothing if the search was too long.
  std::optional<std::vector<const ElementPair*>> run() {
    constexpr std::size_t kMostReached = 200'000;
    std::vector<const ElementPair*> selected;
    std::size_t next = 0;
    while (next < reached_.size() && next < kMostReached) {  // It grows meanwhile.
      const auto& [pair, steps] = reached_[next++];
      if (steps == path_.steps.size()) {
        selected.push_back(&pair);
        continue;
      }
      const Language& language = narrow_.model(*pair.narrow_type).language;
      const auto follow = [&, &parent = pair, taken = steps](const Term& part) {
        follow_leaf(parent, taken, part);
      };
      for_each_term(language.term, follow);
      follow(language.open_content);
    }
    // `.//.` also selects below the scope, where this search has not gone.
    const bool whole = next == reached_.size() && !(path_.anywhere && path_.steps.empty());
    return whole ? std::optional(selected) : std::nullopt;
  }

  std::vector<ElementPair> way_to(const ElementPair& selected) const {
    std::vector<ElementPair> way;
    for (const ElementPair* step = &selected; step->parent != reached_.front().first.parent;
         step = step->parent) {
      way.insert(way.begin(), *step)->parent = nullptr;
    }
    return way;
  }

 private:
  void enter(ElementPair pair, std::size_t steps) {
    if (!seen_elements_.emplace(pair.narrow, steps).second) {
      return;
    }
    const Inhabitation& inhabitation = narrow_.inhabitation();
    for (const Type* type : SchemaView::is_placeholder(*pair.narrow)
                                ? std::vector{pair.narrow->type}
                                : inhabitation.possible_types(*pair.narrow)) {
      if (seen_types_.emplace(type, steps).second) {
        pair.narrow_type = type;
        reached_.emplace_back(pair, steps);
      }
    }
  }

  void follow_leaf(const ElementPair& parent, std::size_t steps, const Term& leaf) {
    const ContentModel& model = narrow_.model(*parent.narrow_type);
    for (const SymbolRange range : leaf.symbols.ranges()) {
      for (Symbol symbol = range.first; symbol <= range.last; ++symbol) {
        const ElementPair child{&parent, leaf.source_id, symbol,
                                narrow_.governing(model.occurrences[leaf.source_id], symbol)};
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

  const Path& path_;
  SchemaView& narrow_;
  std::deque<std::pair<ElementPair, std::size_t>> reached_;
  std::set<std::pair<const ElementDeclaration*, std::size_t>> seen_elements_;
  std::set<std::pair<const Type*, std::size_t>> seen_types_;
};

enum class Presence : std::uint8_t { never, perhaps, always };

// Only a field that is one attribute of the selected element is looked into.
Presence presence_of(const XPath& field, const Type& type) {
  const std::optional<NameTest>& test = field.front().attribute;
  if (field.size() > 1 || field.front().anywhere || !field.front().steps.empty() || !test ||
      !test->local || test->uri.value_or(kXsiNamespace) == kXsiNamespace) {
    return Presence::perhaps;
  }
  if (type.is_simple) {
    return Presence::never;
  }
  const AttributeSet& attributes = as_complex(&type)->attributes;
  for (const AttributeUse* use : attributes.uses) {
    if (test->matches(use->declaration->name)) {
      return use->required ? Presence::always : Presence::perhaps;
    }
  }
  return attributes.wildcard != nullptr ? Presence::perhaps : Presence::never;
}

// What the elements on one path of a selector have of the fields.
struct Fields {
  bool absent = false;        // Each has none, and so is left out.
  bool always_whole = false;  // Each has all. Both hold if the path selects nothing.
};

Fields fields_on(const Path& path, const IdentityConstraint& constraint, const ElementPair& scope,
                 SchemaView& narrow) {
  SelectionSearch search(scope, path, narrow);
  const auto selected = search.run();
  if (!selected) {
    return {};
  }
  Fields fields{true, true};
  for (const ElementPair* element : *selected) {
    const auto is = [&](Presence presence) {
      return
          [=](const XPath& field) { return presence_of(field, *element->narrow_type) == presence; };
    };
    fields.absent = fields.absent && std::ranges::all_of(constraint.fields, is(Presence::never));
    fields.always_whole =
        fields.always_whole && std::ranges::all_of(constraint.fields, is(Presence::always));
  }
  return fields;
}

// With `whole`, each selected element is known to have all the fields.
bool implies(const IdentityConstraint& known, const IdentityConstraint& wanted, bool whole) {
  if (!selects_all(known.selector, wanted.selector)) {
    return false;
  }
  if (wanted.category == Category::keyref) {
    return known.category == Category::keyref && known.fields == wanted.fields &&
           known.referenced->fields == wanted.referenced->fields &&
           selects_all(wanted.referenced->selector, known.referenced->selector);
  }
  return (known.category == Category::key ||
          (known.category == Category::unique && (whole || wanted.category == Category::unique))) &&
         std::ranges::is_permutation(known.fields, wanted.fields);
}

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

ReferenceTargets reference_targets_of(const Components& components) {
  ReferenceTargets referents;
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

bool is_implied(const IdentityConstraint& wanted, const ElementPair& scope, SchemaView& narrow) {
  const auto follows = [&](const IdentityConstraint& part, bool whole) {
    return std::ranges::any_of(scope.narrow->constraints, [&](const IdentityConstraint* known) {
      return implies(*known, part, whole);
    });
  };
  if (follows(wanted, false)) {
    return true;
  }
  // Only the paths count on which a narrow document can give it something to check.
  IdentityConstraint part = wanted;
  bool whole = true;
  std::erase_if(part.selector, [&](const Path& path) {
    const Fields fields = fields_on(path, wanted, scope, narrow);
    whole = whole && fields.always_whole;
    return fields.absent && (fields.always_whole || wanted.category != Category::key);
  });
  return part.selector.empty() || follows(part, whole);
}

std::vector<ElementPair> way_to_selected(const ElementPair& scope,
                                         const IdentityConstraint& constraint, SchemaView& narrow) {
  for (const Path& path : constraint.selector) {
    SelectionSearch search(scope, path, narrow);
    if (const auto selected = search.run(); selected && !selected->empty()) {
      return search.way_to(*selected->front());
    }
  }
  return {};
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
