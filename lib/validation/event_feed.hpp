// Connects somebody else's parser to the validator, and holds it to the order of a document.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "validation/engine.hpp"

namespace xfac::internal {

/// Takes the events of one document. They throw `UsageError` out of order, and as the engine's do.
class EventFeed final : public Locator {
 public:
  /// Resets `engine`, which must outlive this, for the document `name`.
  EventFeed(Engine& engine, std::string name);

  /// See `Validator::start_element`.
  void start_element(ExpandedName name, std::span<const Attribute> attributes, Position position);
  /// See `Validator::start_tag`.
  void start_tag(std::string_view name, std::span<const RawAttribute> attributes,
                 Position position);
  /// See `Validator::text`.
  void text(std::string_view piece);
  /// See `Validator::end_element`.
  void end_element();
  /// Whether an element has begun.
  bool saw_root() const { return saw_root_; }
  /// Checks that the document is whole.
  void finish() const;

  /// See `Validator::current_element`.
  ElementInfo current_element() const;
  /// The attributes that the innermost element, which must exist, lacks and the schema supplies.
  std::vector<const AttributeUse*> defaulted_attributes() const;
  /// The state of the engine.
  Context& context() const { return engine_.context(); }

  Location locate(std::size_t depth) override;
  Position position(std::size_t depth) override { return open_[depth - 1].position; }

 private:
  struct Open {
    Position position;
    std::size_t first_attribute;  // In `present_`.
  };

  void push(Position position);
  void deliver(KnownName& name);
  KnownName& resolve(std::string_view name, bool is_attribute);
  Failure ill_formed(std::string message);

  Engine& engine_;
  std::string name_;
  std::vector<Open> open_;
  std::vector<const KnownName*> present_;  // The attributes of the open elements.
  std::vector<AttributeEvent> attributes_;
  bool saw_root_ = false;
};

}  // namespace xfac::internal
