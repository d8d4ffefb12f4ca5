// The streaming validator. It knows no parser: whoever has the events pushes them in.
#pragma once

#include <memory>
#include <span>
#include <string>

#include "base/text.hpp"
#include "base/text_buffer.hpp"
#include "validation/attributes.hpp"
#include "validation/recovery.hpp"

namespace xfac::internal {

class AssertionChecker;
class TypedOutput;

/// Validates one document after another against one schema. The events must be balanced. Any of
/// them may throw `Failure` or `Stopped`, after which only `result` and `reset` are of use.
///
/// An element costs one table step and one frame. Nothing is allocated, compared as a string or
/// worded until there is an error.
class Engine {
 public:
  /// Both must outlive the engine.
  Engine(const CompiledSchema& schema, const ValidatorOptions& options);
  ~Engine();
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;

  /// Begins a document, and may forget the names of earlier ones. `locator` must live until it
  /// ends.
  void reset(std::string file, Locator& locator);
  /// The state, to look at and for declarations from the DTD.
  Context& context() { return context_; }
  /// The entry for a name, which holds until the next `reset`.
  KnownName& intern(Name name) { return names_.intern(name); }

  /// Binds `prefix` on the element that starts next.
  void declare_prefix(std::string_view prefix, std::string_view uri) {
    context_.prefixes.declare(prefix, uri, context_.stack.depth() + 1);
  }
  /// An element starts.
  void start_element(KnownName& name, std::span<const AttributeEvent> attributes) {
    Frame& frame = context_.stack.push(name);
    Frame& parent = context_.stack.parent();
    if (parent.children != ChildRule::matched || !parent.run.step_by_table(name.symbol))
        [[unlikely]] {
      start_fully(nullptr, attributes);
      return;
    }
    const Target& target = parent.compiled->targets[parent.run.state()];
    if (target.fast_path == FastPath::none || target.symbol != name.symbol) {
      start_fully(&target, attributes);
    } else if (!attributes.empty() || target.has_required_or_default_attributes) {
      start_with_attributes(target, attributes);
    } else {
      start_on_fast_path(frame, target);
      if (context_.identity.active()) [[unlikely]] {
        start_in_scope(frame);
      }
      if (is_watched_) [[unlikely]] {
        show_start({}, context_.reporter.faults());
      }
    }
  }
  /// Takes a whole element that has only `text`, if it is evidently valid and nobody needs to see
  /// it. Otherwise it does nothing, and gives false. Most elements thus need no frame.
  bool take_leaf(KnownName& name, std::string_view text) {
    Frame& parent = context_.stack.top();
    if (parent.children != ChildRule::matched || is_watched_ || context_.identity.active()) {
      return false;
    }
    const Automaton::Cell& cell = parent.run.cell_for(name.symbol);
    const Target& target = parent.compiled->targets[cell.target];
    const bool is_taken = target.leaf_type != nullptr && target.symbol == name.symbol &&
                          text.size() <= context_.limits.value_bytes &&
                          context_.values.is_evidently_valid(*target.leaf_type, text) &&
                          parent.run.step_by_cell(cell);
    if (is_taken) {
      context_.stack.count_child(name);
    }
    return is_taken;
  }
  /// Whether the innermost element may have white space, which means nothing, and no other text.
  bool expects_only_elements() const { return context_.stack.top().text == TextRule::blank; }
  /// Whether `piece` is character data that means nothing here, as white space between tags.
  bool ignores(std::string_view piece) const {
    const TextRule rule = context_.stack.top().text;
    return rule == TextRule::ignored || (rule == TextRule::blank && is_blank(piece));
  }
  /// Some character data.
  void text(std::string_view piece) {
    if (context_.stack.top().text == TextRule::collected) {
      collect(piece);
    } else if (!ignores(piece)) [[unlikely]] {
      take_other_text(piece);
    }
  }
  /// The innermost element ends.
  void end_element() {
    Frame& frame = context_.stack.top();
    if (acts_at_end(frame.text)) {
      check_text(frame);
    } else if (runs_automaton(frame.children) && !frame.run.accepts()) [[unlikely]] {
      recover_at_end(frame, context_.reporter);
    }
    leave_element();
  }
  /// The same after `piece`, which is checked where it lies if that is all of the text.
  void end_element_after(std::string_view piece) {
    const bool is_whole_value = context_.stack.top().text == TextRule::collected &&
                                text_.size() == 0 && piece.size() <= context_.limits.value_bytes;
    if (is_whole_value && !is_watched_ && take_evident_value(piece)) {
      leave_element();
    } else {
      text(piece);
      end_element();
    }
  }

 private:
  void leave_element() {
    if (context_.identity.active() || is_watched_ ||
        context_.stack.depth() <= context_.root_depth) {
      close_scopes();
    }
    context_.prefixes.leave(context_.stack.depth());
    context_.stack.pop();
  }
  // What `start_fully` comes to for most elements.
  void start_on_fast_path(Frame& frame, const Target& target) {
    frame.declaration = target.element;
    frame.type = target.type;
    if (has_only_text(target.fast_path)) {
      frame.children = ChildRule::forbidden;
      frame.text = target.fast_path == FastPath::value      ? TextRule::collected
                   : target.fast_path == FastPath::any_text ? TextRule::ignored
                                                            : TextRule::forbidden;
      text_.truncate();
      return;
    }
    frame.children = ChildRule::matched;
    frame.text = target.fast_path == FastPath::mixed ? TextRule::ignored : TextRule::blank;
    frame.compiled = &context_.schema.compiled(static_cast<const ComplexType&>(*target.type));
    frame.run.start(frame.compiled->automaton, context_.limits);
  }
  void collect(std::string_view piece) {
    enforce(context_.limits, &Limits::value_bytes, text_.size() + piece.size());
    text_ += piece;
  }

  [[gnu::noinline]] void start_fully(const Target* target,
                                     std::span<const AttributeEvent> attributes);
  [[gnu::noinline]] void start_with_attributes(const Target& target,
                                               std::span<const AttributeEvent> attributes);
  [[gnu::noinline]] void start_in_scope(Frame& frame);
  void place(const Target* target, std::span<const AttributeEvent> attributes);
  [[gnu::noinline]] void show_start(std::span<const AttributeEvent> attributes, std::size_t faults);
  [[gnu::noinline]] void close_scopes();
  void open(std::span<const AttributeEvent> attributes);
  void choose_rules(Frame& frame, const ComplexType* complex);
  void apply_value_to_children(Frame& frame);
  void check_at_end(Frame& frame);
  void check_unusable_default(const Frame& frame);
  void report_useless_value(const Frame& frame);
  [[gnu::noinline]] void check_text(Frame& frame);
  [[gnu::noinline]] bool take_evident_value(std::string_view text);
  bool take_by_key(const SimpleType& type, std::string_view text);
  void check_special_text(Frame& frame);
  std::uint64_t owner_of_id();
  void check_fixed(const Frame& frame, const SimpleType& type);
  void show_text(TextRule rule, std::string_view piece);
  [[gnu::noinline]] void take_other_text(std::string_view piece);

  // Whether elements are shown to someone: there is a typed handler, or an element with assertions
  // is open. Without that, both cost only this flag.
  bool is_watched_ = false;
  Context context_;
  AttributeChecker attributes_;
  NameTable names_;
  TextBuffer text_;  // Of the innermost element; one that collects text has no children.
  std::unique_ptr<AssertionChecker> assertions_;  // Null if the schema has none.
  std::unique_ptr<TypedOutput> typed_;            // Null without a handler.
};

}  // namespace xfac::internal
