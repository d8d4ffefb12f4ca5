#include "xpath/streaming/projection.hpp"

#include <algorithm>

namespace xfac::internal::xpath {
namespace {

Steps united(Steps steps, const Steps& more) {
  steps.insert(steps.end(), more.begin(), more.end());
  std::sort(steps.begin(), steps.end());
  steps.erase(std::unique(steps.begin(), steps.end()), steps.end());
  return steps;
}

bool selects_leaves(Axis axis) {
  return axis == Axis::attribute || axis == Axis::namespace_bindings;
}

}  // namespace

StepId Projection::add_root() {
  const auto id = static_cast<StepId>(steps_.size());
  ProjectionStep& step = steps_.emplace_back();
  step.from = id;
  step.root = id;
  return id;
}

StepId Projection::extend(StepId from, Axis axis, const NodeTest& test) {
  const NodeTest untyped{test.kind, test.uri, test.local};
  for (const StepId id : steps_[from].next) {
    if (steps_[id].axis == axis && steps_[id].test == untyped) {
      return id;
    }
  }
  const auto id = static_cast<StepId>(steps_.size());
  ProjectionStep& step = steps_.emplace_back();
  step.axis = axis;
  step.test = untyped;
  step.from = from;
  step.root = steps_[from].root;
  steps_[from].next.push_back(id);
  return id;
}

std::vector<std::string> Projection::kept_paths() const {
  std::vector<std::string> paths;
  if ((steps_[0].needs & (kTypedValue | kStringValue)) != 0) {
    paths.emplace_back("its text");
  }
  for (StepId id = 1; id < steps_.size(); ++id) {
    const ProjectionStep& step = steps_[id];
    if (step.root == 0 && step.needs != 0 && !(step.from == 0 && selects_leaves(step.axis))) {
      paths.push_back(spell(id));
    }
  }
  return paths;
}

std::string Projection::spell(StepId id) const {
  std::string path;
  for (; id != 0; id = steps_[id].from) {
    const ProjectionStep& step = steps_[id];
    std::string text = step.from != 0 ? "/" : step.axis == Axis::descendant ? "./" : "";
    text += step.axis == Axis::descendant  ? "/"
            : step.axis == Axis::attribute ? "@"
            : step.axis == Axis::child     ? ""
                                           : "namespace::";
    text += step.test.kind == NodeKind::text ? "text()"
            : step.test.kind                 ? step.test.local.value_or("*")
                                             : "node()";
    path.insert(0, text);
  }
  return path;
}

void Projector::bind(Level level, Steps steps) {
  bindings_.resize(std::max<std::size_t>(bindings_.size(), level + 1));
  bindings_[level] = std::move(steps);
}

Steps Projector::require(const Expr& expr, Needs needs) {
  Steps steps = follow(expr);
  mark(steps, needs);
  return steps;
}

void Projector::mark(const Steps& steps, Needs needs) {
  for (const StepId id : steps) {
    projection_[id].needs |= needs | kPresence;
  }
}

// The paths of the nodes in the value of `expr`, which the caller has yet to mark.
Steps Projector::follow(const Expr& expr) {
  switch (expr.op) {
    case Op::context_item:
    case Op::variable:
      return bindings_[expr.level];
    case Op::step:
    case Op::path:
    case Op::filter:
    case Op::for_each:
    case Op::some:
    case Op::every:
      return follow_loop(expr);
    case Op::call:
      return follow_call(expr);
    default: {
      const bool gives_nodes = shape_of(expr) == Shape::nodes || shape_of(expr) == Shape::unknown;
      Steps steps;
      for (std::size_t i = 0; i < expr.operands.size(); ++i) {
        const Steps more = require(expr.operands[i], atomizes(expr, i) ? kTypedValue : kPresence);
        steps = gives_nodes && !takes_as_condition(expr, i) ? united(steps, more) : steps;
      }
      return steps;
    }
  }
}

Steps Projector::follow_loop(const Expr& expr) {
  const bool is_step = expr.op == Op::step;
  Steps steps =
      is_step ? select(bindings_[expr.level], expr.axis, expr.test) : follow(expr.operands[0]);
  for (const Expr& next : std::span(expr.operands).subspan(is_step ? 0 : 1)) {
    // The `a` of `a/b` need not be marked: one that has a `b` is kept for its sake.
    const bool only_passes_through =
        expr.op == Op::path && next.op == Op::step &&
        (next.axis == Axis::child || next.axis == Axis::descendant || selects_leaves(next.axis));
    if (!only_passes_through) {
      mark(steps, kPresence);
    }
    bind(expr.inner, steps);
    if (expr.op == Op::path || expr.op == Op::for_each) {
      steps = follow(next);
    } else {
      require(next, kPresence);
    }
  }
  return expr.op == Op::some || expr.op == Op::every ? Steps() : steps;
}

Steps Projector::follow_call(const Expr& call) {
  Steps nodes;
  for (std::size_t i = 0; i < call.operands.size(); ++i) {
    const Steps more = require(call.operands[i], atomizes(call, i) ? kTypedValue : kPresence);
    nodes = atomizes(call, i) ? nodes : united(nodes, more);
  }
  read(nodes, call.function->reads);
  if (call.function->yields == Yields::root) {
    for (StepId& id : nodes) {
      id = root_above(id);
    }
  }
  return shape_of(call) == Shape::unknown ? united(nodes, {}) : Steps();
}

void Projector::read(const Steps& nodes, Reads reads) {
  if (reads == Reads::text) {
    mark(nodes, kStringValue);
  } else if (reads == Reads::namespaces) {
    for (const StepId id : nodes) {
      // An attribute has the prefixes of its element.
      const bool is_attribute = projection_[id].axis == Axis::attribute ||
                                projection_[id].test.kind == NodeKind::attribute;
      mark(select(is_attribute ? parents_of(id) : Steps{id}, Axis::namespace_bindings, {}),
           kStringValue);
    }
  } else if (reads == Reads::xml_attributes) {
    const Steps ancestors = select(nodes, Axis::ancestor_or_self, {NodeKind::element});
    mark(select(ancestors, Axis::attribute, {NodeKind::attribute, std::string(kXmlNamespace)}),
         kStringValue);
  } else if (reads == Reads::subtree) {
    const Steps within = select(nodes, Axis::descendant_or_self, {});
    mark(united(within, select(within, Axis::attribute, {})), kTypedValue);
  }
}

Steps Projector::select(const Steps& origins, Axis axis, const NodeTest& test) {
  // Each `//` can double a set of paths.
  constexpr std::size_t kMostPaths = 64;
  Steps steps;
  for (const StepId origin : origins) {
    steps = united(steps, select_from(origin, axis, test));
  }
  return steps.size() > kMostPaths ? everything_under(steps) : steps;
}

Steps Projector::select_from(StepId origin, Axis axis, const NodeTest& test) {
  switch (axis) {
    case Axis::self:
      return {origin};
    case Axis::descendant_or_self:
      return united({origin}, select_from(origin, Axis::descendant, test));
    case Axis::parent:
      return parents_of(origin);
    case Axis::following_sibling:
    case Axis::preceding_sibling:
      return select(parents_of(origin), Axis::child, test);
    case Axis::following:
    case Axis::preceding:
      return root_above(origin) == origin ? Steps()
                                          : select_from(root_above(origin), Axis::descendant, test);
    case Axis::ancestor:
    case Axis::ancestor_or_self: {
      const StepId root = root_above(origin);
      Steps steps = axis == Axis::ancestor ? Steps() : Steps{origin};
      for (StepId id = origin; id != root; id = projection_[id].from) {
        steps = united(steps, parents_of(id));
      }
      return steps;
    }
    default:
      return selects_leaves(projection_[origin].axis)
                 ? Steps()
                 : Steps{projection_.extend(origin, axis, test)};
  }
}

Steps Projector::parents_of(StepId id) {
  const StepId from = projection_[id].from;
  switch (projection_[id].axis) {
    case Axis::self:
      root_above(id);
      return {};
    case Axis::descendant:
      return select_from(from, Axis::descendant_or_self, {NodeKind::element});
    default:
      return {from};
  }
}

Steps Projector::everything_under(const Steps& steps) {
  Steps all;
  for (const StepId id : steps) {
    for (const StepId holder : select_from(projection_[id].root, Axis::descendant_or_self, {})) {
      all = united(all, {holder, projection_.extend(holder, Axis::attribute, {}),
                         projection_.extend(holder, Axis::namespace_bindings, {})});
    }
  }
  return all;
}

StepId Projector::root_above(StepId id) {
  has_left_item_ = has_left_item_ || projection_[id].root != 0;
  return projection_[id].root;
}

}  // namespace xfac::internal::xpath
