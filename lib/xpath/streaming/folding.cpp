#include "xpath/streaming/folding.hpp"

#include <algorithm>
#include <optional>

namespace xfac::internal::xpath {
namespace {

using Path = std::span<const Expr>;

// Whether `expr` reads no variable, and no focus but the element.
bool is_closed(const Expr& expr) {
  const std::vector<Level> levels = free_levels(expr);
  return (levels.empty() || levels.back() == 0) && !contains(expr, Op::value);
}

Path steps_of(const Expr& expr) {
  const Path steps = expr.op == Op::path ? Path(expr.operands) : Path(&expr, 1);
  return steps.subspan(steps.front().op == Op::context_item ? 1 : 0);
}

bool leads_on(const Expr& step) {
  return is_double_slash(step) ||
         (step.op == Op::step && step.operands.empty() && !step.test.type &&
          (step.axis == Axis::child || step.axis == Axis::descendant));
}

bool selects_items(const Expr& step) {
  return step.op == Op::step && step.test.kind == principal_kind(step.axis) && !step.test.type &&
         (step.axis == Axis::child || step.axis == Axis::descendant ||
          step.axis == Axis::attribute) &&
         !is_positional(step);
}

// Whether the values of `rest` for all items, put together, are its value for the whole path.
bool distributes(Path way, Path rest, Level focus) {
  const auto descends = [](const Expr& step) {
    return step.axis == Axis::descendant || step.axis == Axis::descendant_or_self;
  };
  if (rest.empty()) {
    return true;
  }
  const Shape last = shape_of(rest.back());
  if (last == Shape::unknown ||
      std::ranges::any_of(rest, [&](const Expr& step) { return counts_focus(step, focus); })) {
    return false;
  }
  // Where one item can lie in another, no node may be reached from both.
  return std::ranges::none_of(way, descends) ||
         std::ranges::all_of(rest.first(rest.size() - (last == Shape::nodes ? 0 : 1)),
                             [](const Expr& step) {
                               return step.op == Op::step &&
                                      (step.axis == Axis::child || step.axis == Axis::attribute);
                             });
}

// `.[predicates]/rest`, for the item that `step` selects.
Expr selection_of(const Expr& step, Path rest, Level item, Level focus) {
  Expr selection;
  selection.op = Op::context_item;
  selection.level = item;
  const auto follow_with = [&](Op op, Level inner, Path more) {
    if (!more.empty()) {
      Expr outer;
      outer.op = op;
      outer.inner = inner;
      outer.operands.push_back(std::move(selection));
      outer.operands.insert(outer.operands.end(), more.begin(), more.end());
      selection = std::move(outer);
    }
  };
  follow_with(Op::filter, step.inner, step.operands);
  follow_with(Op::path, focus, rest);
  return selection;
}

// Adds the needs of `fold` to `projection`. False if it looks around its item.
bool project(Fold& fold, Path way, Projection& projection) {
  Projector projector(projection);
  fold.item = projection.add_root();
  projection[fold.item].test.kind = way.back().test.kind;
  projector.bind(fold.level, {fold.item});
  if (fold.kind != Fold::Kind::quantify) {
    const bool reads_values =
        fold.kind == Fold::Kind::aggregate || fold.kind == Fold::Kind::compare;
    projector.require(fold.selection, reads_values ? kTypedValue : kPresence);
  }
  projector.require(fold.other, fold.kind == Fold::Kind::compare ? kTypedValue : kPresence);
  return !projector.has_left_item();
}

// Whether all that `fold` reads is there when an item ends.
bool is_self_contained(Fold fold, Path way) {
  Projection trial;
  if (!project(fold, way, trial) || !trial.kept_paths().empty()) {
    return false;
  }
  // The items of `.//@a` begin among the element's own attributes, before all of those are known.
  return (trial[0].needs == 0 && trial[0].next.empty()) || !is_double_slash(way.front());
}

class Folder {
 public:
  explicit Folder(Plan& plan) : plan_(plan) {}

  void visit(Expr& expr, bool is_condition) {
    if (is_condition && shape_of(expr) == Shape::nodes &&
        replace(expr, expr, {Fold::Kind::exists})) {
      return;
    }
    fold_at(expr);
    for (std::size_t i = 0; i < expr.operands.size(); ++i) {
      visit(expr.operands[i], takes_as_condition(expr, i));
    }
  }

 private:
  void fold_at(Expr& expr) {
    if (expr.op == Op::some || expr.op == Op::every) {
      replace(expr, expr.operands[0],
              {.kind = Fold::Kind::quantify, .other = expr, .level = expr.inner});
    } else if (expr.op == Op::general_comparison) {
      fold_comparison(expr, 0, expr.comparator);
      fold_comparison(expr, 1, mirrored(expr.comparator));
    } else if (calls(expr, "count")) {
      replace(expr, expr.operands[0], {Fold::Kind::count});
    } else if (calls(expr, "exists") || calls(expr, "empty")) {
      replace(expr.operands[0], expr.operands[0], {Fold::Kind::exists});
    } else if (const auto aggregate = aggregate_of(expr)) {
      // Applied to its own result, each of these gives that again.
      replace(expr.operands[0], expr.operands[0], {Fold::Kind::aggregate, *aggregate});
    }
  }

  static std::optional<Aggregate::Kind> aggregate_of(const Expr& expr) {
    return calls(expr, "sum")   ? std::optional(Aggregate::Kind::sum)
           : calls(expr, "avg") ? std::optional(Aggregate::Kind::average)
           : calls(expr, "min") ? std::optional(Aggregate::Kind::minimum)
           : calls(expr, "max") ? std::optional(Aggregate::Kind::maximum)
                                : std::nullopt;
  }

  void fold_comparison(Expr& expr, std::size_t side, Comparator comparator) {
    const Expr& other = expr.operands[1 - side];
    if (!contains(other, Op::folded) && other.op != Op::range) {
      replace(expr.operands[side], expr.operands[side],
              {.kind = Fold::Kind::compare, .comparator = comparator, .other = other});
    }
  }

  // Replaces `expr` by a fold over `path`, with the smallest items that will do.
  bool replace(Expr& expr, const Expr& path, Fold fold) {
    // Each `//` doubles the paths to the items, and a projection keeps only so many apart.
    constexpr std::ptrdiff_t kMostDoubleSlashes = 5;
    if (!is_closed(path) || !is_closed(fold.other)) {
      return false;
    }
    const Path steps = steps_of(path);
    const auto leading =
        static_cast<std::size_t>(std::ranges::find_if_not(steps, leads_on) - steps.begin());
    for (std::size_t length = std::min(leading + 1, steps.size()); length > 0; --length) {
      const Path way = steps.first(length);
      const Path rest = steps.subspan(length);
      if (!selects_items(way.back()) || way.front().axis == Axis::attribute ||
          std::ranges::count_if(way, is_double_slash) > kMostDoubleSlashes ||
          !distributes(way, rest, path.inner)) {
        continue;
      }
      fold.selection = selection_of(way.back(), rest, fold.level, path.inner);
      if (fold.kind == Fold::Kind::quantify) {
        fold.other.operands[0] = fold.selection;
      }
      if (is_self_contained(fold, way)) {
        expr = add(std::move(fold), way, expr);
        return true;
      }
    }
    return false;
  }

  Expr add(Fold fold, Path way, const Expr& original) {
    Expr folded;
    folded.op = Op::folded;
    folded.slot = static_cast<std::uint32_t>(plan_.folds.size());
    folded.begin = original.begin;
    folded.end = original.end;
    project(fold, way, plan_.projection);
    Steps items{0};
    for (const Expr& step : way) {
      items = Projector(plan_.projection).select(items, step.axis, step.test);
    }
    for (const StepId id : items) {
      plan_.projection[id].folds.push_back(folded.slot);
    }
    plan_.folds.push_back(std::move(fold));
    return folded;
  }

  Plan& plan_;
};

}  // namespace

void fold(Expr& test, Plan& plan) {
  Folder(plan).visit(test, true);
}

}  // namespace xfac::internal::xpath
