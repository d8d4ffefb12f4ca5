// Follows the paths of each test through the schema instead of a document: each step leads from a
// set of types to the types of the elements that it can select. One that leads nowhere is dead.
// After a wildcard or a step upwards nothing is known, and nothing is reported.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "base/wording.hpp"
#include "datatype/assertion.hpp"
#include "lint/rule.hpp"
#include "schema/component/derivation.hpp"
#include "xpath/functions/library.hpp"
#include "xpath/streaming/explanation.hpp"

namespace xfac::internal {
namespace {

using xpath::Axis;
using xpath::Expr;
using xpath::Op;

using TypeSet = std::set<const Type*>;

// The elements that a part of a test can give.
struct Reach {
  TypeSet types = {};   // Empty if they are not known, or are no elements.
  bool is_top = false;  // Whether it is only the element that is being tested.
};

struct DeadPart {
  const Expr* part;
  std::string why;
  std::string help = {};
};

// What the elements of some types can have, as children, descendants or attributes.
struct Contents {
  std::map<Name, TypeSet> named;
  std::vector<const Wildcard*> wildcards;
  bool is_open = false;  // Whether anything at all may be there.
};

class SchemaPaths {
 public:
  explicit SchemaPaths(const Components& components) : components_(components) {
    for (const ComplexType& type : components.complex_types) {
      derived_[type.base].push_back(&type);
    }
    for (const SimpleType& type : components.simple_types) {
      derived_[type.base].push_back(&type);
    }
  }

  // A derived type inherits assertions, and `xsi:type` or an alternative can give it to an element.
  void add_family(const Type& type, TypeSet& types) const {
    std::vector<const Type*> pending{&type};
    while (!pending.empty()) {
      const Type* next = pending.back();
      pending.pop_back();
      const auto derived = derived_.find(next);
      if (types.insert(next).second && derived != derived_.end() && !is_any_type(*next)) {
        pending.insert(pending.end(), derived->second.begin(), derived->second.end());
      }
    }
  }

  Contents contents(const TypeSet& types, Axis axis) const {
    Contents contents;
    TypeSet seen = types;
    for (std::vector<const Type*> pending(types.begin(), types.end()); !pending.empty();) {
      const Type& type = *pending.back();
      pending.pop_back();
      contents.is_open = contents.is_open || type.unread != nullptr || is_any_type(type);
      if (type.is_simple) {
        continue;
      }
      if (axis == Axis::attribute) {
        add_attributes(*as_complex(&type), contents);
        continue;
      }
      for (const Type* child : add_children(*as_complex(&type), contents)) {
        if (axis == Axis::descendant && seen.insert(child).second) {
          pending.push_back(child);
        }
      }
    }
    contents.is_open =
        contents.is_open || (axis == Axis::descendant && !contents.wildcards.empty());
    return contents;
  }

  bool is_inheritable(const xpath::NodeTest& test) const {
    const auto is_it = [&](const AttributeDeclaration& declaration) {
      return test.admits(xpath::NodeKind::attribute, &declaration.name);
    };
    return std::ranges::any_of(
               components_.attribute_uses,
               [&](const auto& use) { return use.inheritable && is_it(*use.declaration); }) ||
           std::ranges::any_of(components_.attributes, [&](const auto& declaration) {
             return declaration.inheritable && is_it(declaration);
           });
  }

 private:
  static void add_attributes(const ComplexType& type, Contents& contents) {
    for (const AttributeUse* use : type.attributes.uses) {
      contents.named.try_emplace(use->declaration->name);
    }
    if (type.attributes.wildcard != nullptr) {
      contents.wildcards.push_back(type.attributes.wildcard);
    }
  }

  TypeSet add_children(const ComplexType& type, Contents& contents) const {
    TypeSet children;
    const auto add_element = [&](const ElementDeclaration* element) {
      add_family(*element->type, contents.named[element->name]);
      add_family(*element->type, children);
    };
    for_each_leaf(type.particle, [&](const Particle& leaf) {
      if (leaf.wildcard != nullptr) {
        contents.wildcards.push_back(leaf.wildcard);
      } else if (leaf.element != nullptr) {
        add_element(leaf.element);
        std::ranges::for_each(leaf.element->substitutes, add_element);
      }
    });
    if (type.open.wildcard != nullptr) {
      contents.wildcards.push_back(type.open.wildcard);
    }
    return children;
  }

  const Components& components_;
  std::map<const Type*, std::vector<const Type*>> derived_;
};

// Looks for the first dead part of one test.
class DeadPartFinder {
 public:
  DeadPartFinder(const SchemaPaths& paths, const Assertion& assertion, TypeSet types)
      : paths_(paths), origin_(*assertion.origin), bindings_{{std::move(types), true}} {
    follow(assertion.test.root);
  }

  const std::optional<DeadPart>& found() const { return found_; }

 private:
  Reach dead(const Expr& part, std::string why, std::string help = {}) {
    if (!found_) {
      found_ = {&part, std::move(why), std::move(help)};
    }
    return {};
  }

  Reach follow(const Expr& expr) {
    const bool reads_focus = expr.op == Op::step || expr.op == Op::context_item ||
                             expr.op == Op::root || expr.op == Op::position || expr.op == Op::last;
    if (reads_focus && expr.level == 0 && origin_.is("assertion")) {
      return dead(expr, "is an error, since a facet has no element to look at",
                  "the value is $value");
    }
    if (expr.op == Op::root) {
      return dead(expr, "is an error, since a test sees only its own element and no document",
                  "for the descendants of the element, write './/'");
    }
    if (expr.op == Op::context_item || expr.op == Op::variable) {
      return bindings_[expr.level];
    }
    Reach reach = expr.op == Op::step ? take_step(expr) : Reach();
    for (std::size_t i = 0; i < expr.operands.size(); ++i) {
      if (xpath::is_in_loop(expr, i)) {
        bindings_.resize(std::max<std::size_t>(bindings_.size(), expr.inner + 1));
        bindings_[expr.inner] = reach;
      }
      Reach next = follow(expr.operands[i]);
      if (expr.op == Op::path || (i == 0 && expr.op != Op::step)) {
        reach = std::move(next);
      }
    }
    if (xpath::calls(expr, "doc") || xpath::calls(expr, "id") || xpath::calls(expr, "idref")) {
      return dead(expr, "is an error, since a test sees only its own element and no document");
    }
    return expr.op == Op::step || expr.op == Op::path || expr.op == Op::filter ? reach : Reach();
  }

  Reach take_step(const Expr& step) {
    const Reach& from = bindings_[step.level];
    const bool is_downward = step.axis == Axis::child || step.axis == Axis::descendant;
    if (step.test.kind == xpath::NodeKind::absent) {
      return dead(step, "selects nothing, since a test sees only elements, attributes and text");
    }
    if (step.axis == Axis::self) {
      return from;
    }
    if (xpath::is_double_slash(step)) {
      return with_descendants(from);
    }
    if (from.is_top && leaves_element(step.axis)) {
      return dead(step, "selects nothing, since a test cannot see outside its own element",
                  origin_.is("alternative") ? "an ancestor's attribute can be made inheritable"
                                            : "move the assertion to the type of an ancestor");
    }
    if (from.is_top && is_downward && origin_.is("alternative")) {
      return dead(step, "selects nothing, since an alternative sees only attributes");
    }
    const bool names_nodes = step.test.kind == xpath::principal_kind(step.axis);
    return !from.types.empty() && names_nodes && (is_downward || step.axis == Axis::attribute)
               ? select(step, paths_.contents(from.types, step.axis))
               : Reach();
  }

  static bool leaves_element(Axis axis) {
    return axis == Axis::following || axis == Axis::following_sibling ||
           (xpath::is_reverse(axis) && axis != Axis::ancestor_or_self);
  }

  Reach with_descendants(const Reach& from) const {
    const Contents contents = paths_.contents(from.types, Axis::descendant);
    Reach reach{from.types, from.is_top && origin_.is("alternative")};
    for (const auto& entry : contents.named) {
      reach.types.insert(entry.second.begin(), entry.second.end());
    }
    return contents.is_open ? Reach() : reach;
  }

  Reach select(const Expr& step, const Contents& contents) {
    const xpath::NodeTest& test = step.test;
    const bool is_attribute = step.axis == Axis::attribute;
    const auto may_take = [&](const Wildcard* wildcard) {
      return !test.uri || !test.local || wildcard->allows({*test.uri, *test.local});
    };
    if (contents.is_open || std::ranges::any_of(contents.wildcards, may_take) ||
        (is_attribute && (test.uri.value_or(std::string(kXsiNamespace)) == kXsiNamespace ||
                          (origin_.is("alternative") && paths_.is_inheritable(test))))) {
      return {};
    }
    Reach reach;
    bool selects = false;
    for (const auto& [name, types] : contents.named) {
      if (test.admits(xpath::principal_kind(step.axis), &name)) {
        selects = true;
        reach.types.insert(types.begin(), types.end());
      }
    }
    return selects ? reach
                   : dead(step,
                          fmt::format("selects nothing, since there can be no such {} there",
                                      is_attribute               ? "attribute"
                                      : step.axis == Axis::child ? "child"
                                                                 : "descendant"),
                          help_for(test, contents));
  }

  static std::string help_for(const xpath::NodeTest& test, const Contents& contents) {
    std::vector<std::string> names;
    for (const auto& entry : contents.named) {
      const Name name = entry.first;
      if (name.local == test.local) {
        const bool lacks_default = test.uri == "" && test.kind == xpath::NodeKind::element;
        return fmt::format("the test names it in {}, but it is in {}{}",
                           describe_namespace(test.uri.value_or("")), describe_namespace(name.uri),
                           lacks_default ? ": give it a prefix, or set xpathDefaultNamespace" : "");
      }
      names.emplace_back(name.local);
    }
    const auto guess = closest(test.local.value_or(""), names);
    return guess ? fmt::format("did you mean {}?", quote(names[*guess])) : "";
  }

  const SchemaPaths& paths_;
  const xml::Element& origin_;
  std::vector<Reach> bindings_;
  std::optional<DeadPart> found_;
};

void check_test(const SchemaPaths& paths, const Assertion& assertion, TypeSet types,
                std::string component, Result& result) {
  const DeadPartFinder finder(paths, assertion, std::move(types));
  if (const std::optional<DeadPart>& dead = finder.found()) {
    const std::string_view text = assertion.test.text;
    const std::string_view part =
        dead->part->op == Op::root
            ? "/"
            : text.substr(dead->part->begin, dead->part->end - dead->part->begin);
    Diagnostic finding =
        finding_of("dead-assertion", *assertion.origin,
                   fmt::format("in the test {}, {} {}", xpath::quote_expression(text),
                               xpath::quote_expression(part.empty() ? "." : part), dead->why));
    finding.help = dead->help;
    finding.component = std::move(component);
    add(result, std::move(finding));
  }
}

// The assertions of `type` that its base doesn't have.
template <typename Kind>
std::span<const std::shared_ptr<const Assertion>> own_assertions(const Kind& type,
                                                                 const Kind* base) {
  const std::size_t inherited = base != nullptr ? base->assertions.size() : 0;
  return std::span(type.assertions).subspan(std::min(inherited, type.assertions.size()));
}

}  // namespace

void check_dead_assertions(const CompiledSchema& schema, Result& result) {
  const Components& components = schema.components();
  if (!schema.has_all_components() || components.version != XsdVersion::v1_1) {
    return;
  }
  const SchemaPaths paths(components);
  for (const ComplexType& type : components.complex_types) {
    for (const auto& assertion : own_assertions(type, as_complex(type.base))) {
      TypeSet family;
      paths.add_family(type, family);
      check_test(paths, *assertion, std::move(family), component_name(type), result);
    }
  }
  for (const SimpleType& type : components.simple_types) {
    for (const auto& assertion : own_assertions(type, as_simple(type.base))) {
      check_test(paths, *assertion, {}, component_name(type), result);
    }
  }
  for (const ElementDeclaration& element : components.elements) {
    // An attribute that no type of the element allows would make it invalid whatever is chosen.
    TypeSet types;
    for (const TypeAlternative& alternative : element.alternatives) {
      paths.add_family(*alternative.type, types);
    }
    if (!element.alternatives.empty() && element.alternatives.back().test) {
      paths.add_family(*element.type, types);
    }
    for (const TypeAlternative& alternative : element.alternatives) {
      if (alternative.test) {
        check_test(paths, *alternative.test, types, std::string(element.name.local), result);
      }
    }
  }
}

}  // namespace xfac::internal
