#include "xpath/streaming/stream.hpp"

#include <algorithm>

#include "xpath/streaming/explanation.hpp"

namespace xfac::internal::xpath {

void Stream::reset() {
  open_.clear();
  visits_.clear();
  pending_.clear();
  live_ = 0;
  bytes_ = 0;
}

bool Stream::matters(const Name& child) const {
  for (const Visit& visit : std::span(visits_).subspan(open_.back().visits)) {
    const Projection& projection = visit.collector->plan->projection;
    for (std::size_t i = visit.pending_begin; i < visit.pending_end; ++i) {
      const ProjectionStep& step = projection[pending_[i]];
      if (step.axis == Axis::descendant || step.test.admits(NodeKind::element, &child)) {
        return true;
      }
    }
    if (visit.takes_text) {
      return true;
    }
  }
  return false;
}

void Stream::start_element(ElementSource& element, const Plan* plan) {
  const std::size_t last = visits_.size();
  const std::size_t first = open_.empty() || open_.back().passed > 0 ? last : open_.back().visits;
  open_.push_back({element.name, element.ordinal, last, pending_.size(), live_, 0, 0});
  in_text_ = false;
  items_.clear();
  for (std::size_t i = first; i < last; ++i) {
    descend(visits_[i], element);
  }
  for (const FoldItem item : items_) {
    begin_item(item, element);
  }
  if (plan != nullptr) {
    begin_assertions(*plan, element);
  }
}

// Takes the steps that were pending at the parent. One on the descendant axis stays so.
void Stream::descend(const Visit& parent, ElementSource& element) {
  const Projection& projection = parent.collector->plan->projection;
  const auto begin = static_cast<std::uint32_t>(pending_.size());
  matched_.clear();
  for (std::size_t i = parent.pending_begin; i < parent.pending_end; ++i) {
    const StepId id = pending_[i];
    if (projection[id].axis == Axis::descendant) {
      pending_.push_back(id);
    }
    if (projection[id].test.admits(NodeKind::element, element.name)) {
      matched_.push_back(id);
    }
  }
  if (pending_.size() > begin || !matched_.empty() || parent.takes_text) {
    Visit visit{.collector = parent.collector,
                .node = parent.node,
                .pending_begin = begin,
                .takes_text = parent.takes_text};
    enter(visit, element, element.annotation);
  }
}

// Completes `visit`, whose node is still the parent, for an element that `matched_` select.
void Stream::enter(Visit& visit, ElementSource& element, Annotation annotation) {
  Collector& collector = *visit.collector;
  const Projection& projection = collector.plan->projection;
  const std::size_t earlier_items = items_.size();
  leaf_steps_.clear();
  for (const StepId id : matched_) {
    visit.needs |= projection[id].needs;
    for (const StepId next : projection[id].next) {
      add_pending(next, visit);
    }
    for (const std::uint32_t fold : projection[id].folds) {
      if (std::ranges::count(std::span(items_).subspan(earlier_items), fold, &FoldItem::fold) ==
          0) {
        items_.push_back({&collector, fold});
      }
    }
  }
  visit.pending_end = static_cast<std::uint32_t>(pending_.size());
  for (const StepId id : std::span(pending_).subspan(visit.pending_begin)) {
    visit.takes_text_nodes =
        visit.takes_text_nodes ||
        (projection[id].needs != 0 && projection[id].test.admits(NodeKind::text, nullptr));
  }
  const bool needs_value = (visit.needs & kTypedValue) != 0;
  visit.takes_text = visit.takes_text || (visit.needs & kStringValue) != 0 ||
                     (needs_value && annotation.typing == Typing::untyped);
  if (visit.needs == 0 && visit.pending_begin == visit.pending_end && leaf_steps_.empty() &&
      !visit.takes_text) {
    return;
  }
  open_.back().needs |= (visit.takes_text || visit.takes_text_nodes ? kStringValue : 0) |
                        (needs_value && annotation.typing == Typing::values ? kTypedValue : 0);
  visit.node = collector.tree.open(*element.name, annotation, visit.node, element.ordinal);
  visits_.push_back(visit);
  if (!leaf_steps_.empty()) {
    add_namespaces(visit, element);
    add_attributes(visit, element);
  }
  recount(collector);
}

void Stream::add_pending(StepId id, const Visit& visit) {
  const Axis axis = visit.collector->plan->projection[id].axis;
  if (axis == Axis::attribute || axis == Axis::namespace_bindings) {
    leaf_steps_.push_back(id);
  } else if (axis == Axis::child ||
             std::ranges::count(std::span(pending_).subspan(visit.pending_begin), id) == 0) {
    pending_.push_back(id);
  }
}

void Stream::add_namespaces(const Visit& visit, ElementSource& element) {
  const Projection& projection = visit.collector->plan->projection;
  const auto wants_them = [&](StepId id) {
    return projection[id].axis == Axis::namespace_bindings;
  };
  if (std::ranges::any_of(leaf_steps_, wants_them)) {
    for (const Leaf& binding : element.namespaces()) {
      visit.collector->tree.add_leaf(NodeKind::namespace_binding, *binding.name, visit.node,
                                     binding.annotation, binding.text, {});
    }
  }
}

void Stream::add_attributes(const Visit& visit, ElementSource& element) {
  const Projection& projection = visit.collector->plan->projection;
  const std::span<const Name* const> names = element.attribute_names();
  for (std::size_t i = 0; i < names.size(); ++i) {
    Needs needs = 0;
    attribute_folds_.clear();
    for (const StepId id : leaf_steps_) {
      const ProjectionStep& step = projection[id];
      if (step.axis == Axis::attribute && step.test.admits(NodeKind::attribute, names[i])) {
        needs |= step.needs;
        for (const std::uint32_t fold : step.folds) {
          if (std::ranges::count(attribute_folds_, fold) == 0) {
            attribute_folds_.push_back(fold);
          }
        }
      }
    }
    if (needs == 0 && attribute_folds_.empty()) {
      continue;
    }
    const Leaf attribute = element.attribute(i);
    if (needs != 0) {
      visit.collector->tree.add_leaf(NodeKind::attribute, *attribute.name, visit.node,
                                     attribute.annotation, attribute.text, attribute.values);
    }
    for (const std::uint32_t fold : attribute_folds_) {
      fold_attribute(*visit.collector, fold, attribute);
    }
  }
}

void Stream::fold_attribute(Collector& owner, std::uint32_t fold, const Leaf& attribute) {
  attribute_.clear();
  attribute_.add_leaf(NodeKind::attribute, *attribute.name, kNoNode, attribute.annotation,
                      attribute.text, attribute.values);
  take_item(owner, fold, attribute_, ++serial_);
}

Stream::Collector& Stream::begin_collector(const Plan& plan) {
  if (live_ == collectors_.size()) {
    collectors_.emplace_back();
  }
  Collector& collector = collectors_[live_++];
  collector.plan = &plan;
  collector.tree.clear();
  collector.tree.is_part = false;
  collector.bytes = 0;
  collector.depth = open_.size();
  collector.owner = nullptr;
  return collector;
}

void Stream::begin_item(FoldItem item, ElementSource& element) {
  const Fold& fold = item.owner->plan->folds[item.fold];
  if (fold.only_counts()) {
    item.owner->accumulators[item.fold].count_item();
    return;
  }
  Collector& collector = begin_collector(*item.owner->plan);
  collector.owner = item.owner;
  collector.fold = item.fold;
  collector.serial = ++serial_;
  start_at_root(collector, fold.item, element, element.annotation);
}

void Stream::begin_assertions(const Plan& plan, ElementSource& element) {
  Collector& collector = begin_collector(plan);
  if (collector.folded.size() < plan.folds.size()) {
    collector.accumulators.resize(plan.folds.size());
    collector.folded.resize(plan.folds.size());
  }
  for (std::size_t i = 0; i < plan.folds.size(); ++i) {
    collector.accumulators[i].begin(plan.folds[i], collector.folded[i]);
  }
  if (!collector.caches.empty()) {
    collector.caches.clear();
  }
  open_.back().needs |= plan.reads_value ? kTypedValue : 0;
  // The element is not valid until its assertions hold, and so has no type of its own yet.
  start_at_root(collector, 0, element, {BuiltIn::any_type});
}

void Stream::start_at_root(Collector& collector, StepId root, ElementSource& element,
                           Annotation annotation) {
  matched_.assign(1, root);
  Visit visit{.collector = &collector,
              .pending_begin = static_cast<std::uint32_t>(pending_.size()),
              .needs = kPresence};
  enter(visit, element, annotation);
}

void Stream::text(std::string_view piece) {
  if (piece.empty()) {
    return;
  }
  for (const Visit& visit : std::span(visits_).subspan(open_.back().visits)) {
    if (visit.takes_text_nodes) {
      visit.collector->tree.add_text_node(piece, visit.node, in_text_);
    } else if (visit.takes_text) {
      visit.collector->tree.add_text(piece);
    }
    recount(*visit.collector);
  }
  in_text_ = true;
}

std::vector<Violation> Stream::end_element(std::span<const Atomic> values, bool judged) {
  const Open open = open_.back();
  for (const Visit& visit : std::span(visits_).subspan(open.visits)) {
    Tree& tree = visit.collector->tree;
    if (visit.needs == 0 && visit.node + 1 == tree.size()) {
      tree.drop_last();
    } else {
      tree.close(visit.node, values.first((visit.needs & kTypedValue) != 0 ? values.size() : 0));
    }
    recount(*visit.collector);
  }
  std::vector<Violation> violations;
  while (live_ > open.collectors) {
    Collector& collector = collectors_[--live_];
    bytes_ -= collector.bytes;
    if (collector.owner != nullptr) {
      take_item(*collector.owner, collector.fold, collector.tree, collector.serial);
    } else if (judged) {
      violations = judge(collector, values);
    }
  }
  visits_.resize(open.visits);
  pending_.resize(open.pending);
  open_.pop_back();
  in_text_ = false;
  return violations;
}

void Stream::take_item(Collector& owner, std::uint32_t fold, Tree& item, std::uint64_t serial) {
  item.is_part = true;
  if (!owner.accumulators[fold].take(
          item, serial, {.element = {&owner.tree, 0}, .caches = &owner.caches}, evaluator_)) {
    return;
  }
  Tree& witness = owner.folded[fold].witness;
  for (const Open& open : std::span(open_).subspan(owner.depth)) {
    append_step(witness.path, NodeKind::element, open.name, open.ordinal);
  }
  if (witness[0].kind == NodeKind::attribute) {
    append_step(witness.path, NodeKind::attribute, witness[0].name, 0);
  }
}

std::vector<Violation> Stream::judge(Collector& collector, std::span<const Atomic> values) {
  const Plan& plan = *collector.plan;
  for (std::size_t i = 0; i < plan.folds.size(); ++i) {
    collector.accumulators[i].finish();
  }
  const Input input{{&collector.tree, 0}, values, collector.folded, &collector.caches};
  std::vector<Violation> violations;
  for (std::size_t i = 0; i < plan.tests.size(); ++i) {
    const PlannedTest& test = plan.tests[i];
    if (!evaluator_.passes(test.root, input)) {
      violations.push_back(
          {i, explain_outcome(test.root, test.source->text, plan.folds, input, evaluator_)});
    }
  }
  return violations;
}

void Stream::recount(Collector& collector) {
  const std::size_t bytes = collector.tree.bytes();
  bytes_ += bytes - std::exchange(collector.bytes, bytes);
  enforce(limits_, &Limits::xpath_bytes, bytes_ + visits_.size() * sizeof(Visit));
}

}  // namespace xfac::internal::xpath
