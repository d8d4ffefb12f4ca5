// Evaluates assertions while a document goes by. Each open element that has assertions, and each
// open item of a fold, has a *collector*, which builds the small tree that its projection asks for.
// An element is shown only to the collectors whose paths have come as far as its parent, so most
// elements are shown to none.
#pragma once

#include <deque>
#include <span>
#include <string>
#include <vector>

#include "xpath/streaming/accumulator.hpp"

namespace xfac::internal::xpath {

/// An attribute or a namespace binding, as validation has found it.
struct Leaf {
  const Name* name = nullptr;            ///< It must stay in place while the document is read.
  std::string_view text = {};            ///< Its string value.
  Annotation annotation = kUntypedText;  ///< Untyped unless it was validated.
  std::span<const Atomic> values = {};   ///< Its typed value.
};

/// An element that starts. What takes work is asked for only if a test needs it, and need last
/// only until the next question.
class ElementSource {
 public:
  virtual ~ElementSource() = default;

  /// The names of its attributes, with those that have defaults.
  virtual std::span<const Name* const> attribute_names() = 0;
  /// One of those attributes.
  virtual Leaf attribute(std::size_t i) = 0;
  /// The namespace bindings in force.
  virtual std::span<const Leaf> namespaces() = 0;

  const Name* name = nullptr;  ///< It must stay in place while the document is read.
  Annotation annotation;       ///< As its ancestors' tests see it.
  std::uint64_t ordinal = 1;   ///< Among its siblings of the same name.
};

/// An assertion that does not hold.
struct Violation {
  std::size_t test;  ///< Its index in its plan.
  std::string why;   ///< See `explain_outcome`.
};

/// The state of the assertions of the open elements. It must be given each element that has a plan,
/// and all events while it is active. Each may throw `Failure` at a limit.
class Stream {
 public:
  /// Both must outlive this.
  Stream(Evaluator& evaluator, const Limits& limits) : evaluator_(evaluator), limits_(limits) {}

  /// Forgets the open elements.
  void reset();
  /// Whether an element with a plan is open.
  bool active() const { return !open_.empty(); }
  /// An element without a plan starts, while the stream is active. True if nothing in it can matter
  /// to the open elements; it is then not given to `start_element`.
  bool passes_over(const Name& name) {
    Open& parent = open_.back();
    const bool passes = parent.passed > 0 || !matters(name);
    parent.passed += passes ? 1 : 0;
    in_text_ = false;
    return passes;
  }
  /// An element ends. True if it was passed over; it is then not given to `end_element`.
  bool ends_passed() {
    const bool was_passed = open_.back().passed > 0;
    open_.back().passed -= was_passed ? 1 : 0;
    return was_passed;
  }
  /// An element starts. `plan`, if it has one, must outlive it.
  void start_element(ElementSource& element, const Plan* plan);
  /// What is needed of the innermost element: its text, and its typed value.
  Needs needs() const { return open_.back().needs; }
  /// Some text of the innermost element.
  void text(std::string_view piece);
  /// The innermost element ends, with the typed value `values`. If it has a plan and is to be
  /// `judged`, the result is the assertions that fail.
  std::vector<Violation> end_element(std::span<const Atomic> values, bool judged);

 private:
  struct Collector {
    const Plan* plan = nullptr;
    Tree tree;
    std::size_t bytes = 0;       // Of its tree, as last counted.
    std::size_t depth = 0;       // Of its root, among the open elements.
    Collector* owner = nullptr;  // Of an item: the collector of the element that has the fold.
    std::uint32_t fold = 0;      // Of an item.
    std::uint64_t serial = 0;    // Of an item.
    std::vector<Accumulator> accumulators;
    std::vector<Folded> folded;
    std::deque<Cache> caches;
  };

  // What one collector does with one open element.
  struct Visit {
    Collector* collector = nullptr;
    NodeIndex node = kNoNode;
    std::uint32_t pending_begin = 0;  // The steps that its children may take.
    std::uint32_t pending_end = 0;
    Needs needs = 0;
    bool takes_text = false;  // For its string value, or an ancestor's.
    bool takes_text_nodes = false;
  };

  struct Open {
    const Name* name;
    std::uint64_t ordinal;
    std::size_t visits;  // Where its own begin, as for the next two.
    std::size_t pending;
    std::size_t collectors;
    Needs needs;
    std::size_t passed;  // How many open elements within it are being passed over.
  };

  struct FoldItem {
    Collector* owner;
    std::uint32_t fold;
  };

  bool matters(const Name& child) const;
  void descend(const Visit& parent, ElementSource& element);
  void enter(Visit& visit, ElementSource& element, Annotation annotation);
  void add_pending(StepId id, const Visit& visit);
  void add_namespaces(const Visit& visit, ElementSource& element);
  void add_attributes(const Visit& visit, ElementSource& element);
  void fold_attribute(Collector& owner, std::uint32_t fold, const Leaf& attribute);
  Collector& begin_collector(const Plan& plan);
  void begin_item(FoldItem item, ElementSource& element);
  void begin_assertions(const Plan& plan, ElementSource& element);
  void start_at_root(Collector& collector, StepId root, ElementSource& element,
                     Annotation annotation);
  void take_item(Collector& owner, std::uint32_t fold, Tree& item, std::uint64_t serial);
  std::vector<Violation> judge(Collector& collector, std::span<const Atomic> values);
  void recount(Collector& collector);

  Evaluator& evaluator_;
  const Limits& limits_;
  std::vector<Open> open_;
  std::vector<Visit> visits_;
  Steps pending_;
  std::deque<Collector> collectors_;  // Those past `live_` are kept for their memory.
  std::size_t live_ = 0;
  std::size_t bytes_ = 0;     // Of all live trees.
  std::uint64_t serial_ = 0;  // Counts the items of folds.
  bool in_text_ = false;      // Whether the last event was text.

  // Scratch space for one start tag.
  Steps matched_;
  Steps leaf_steps_;
  std::vector<FoldItem> items_;
  std::vector<std::uint32_t> attribute_folds_;
  Tree attribute_;
};

}  // namespace xfac::internal::xpath
