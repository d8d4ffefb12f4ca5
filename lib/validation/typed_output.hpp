// Shows a document to the user's `TypedHandler`, each tag once the engine has checked it.
//
// The checkers keep no record of what they have accepted, so that they cost the same with and
// without a handler. But where a tag has brought no new fault, all its values are valid; only after
// a fault are they checked again, to tell which.
#pragma once

#include <span>
#include <vector>

#include "validation/handles.hpp"
#include "validation/typed_value_reader.hpp"
#include "xfac/typed.hpp"

namespace xfac::internal {

/// Calls the handler of `ValidatorOptions`. Each event may throw `Failure`, or what that throws.
class TypedOutput final : private TypedElement {
 public:
  /// `context`, whose options have a handler, must outlive this.
  explicit TypedOutput(Context& context)
      : context_(context), handler_(*context.options.handler), handles_{&context.schema} {}

  /// Begins a document.
  void reset() { open_.clear(); }
  /// The innermost element has been placed, and its `attributes` checked, which began when the
  /// reporter had so many `faults`. Its rule for text may be changed, so that its text is seen.
  void start_element(std::span<const AttributeEvent> attributes, std::size_t faults);
  /// Some text that is allowed or unchecked, and that is not collected.
  void text(std::string_view piece);
  /// The innermost element ends. `collected` is its text, if it is under `TextRule::collected`.
  void end_element(std::string_view collected);

 private:
  struct Open {
    std::size_t faults;  // Before its start tag.
    Assessment assessment;
  };

  Position position() const override;
  Location location() const override;
  std::string path() const override;
  std::optional<std::string_view> resolve_prefix(std::string_view prefix) const override;

  Assessment assess(const Frame& frame, std::span<const AttributeEvent> attributes) const;
  void turn_to(const Frame& frame);
  void add_written(const AttributeEvent& event, const Frame& frame);
  void add_undeclared(const AttributeEvent& event, const Wildcard* wildcard);
  void add_declared(const AttributeEvent& event, xsd::Attribute handle, const SimpleType& simple,
                    const ValueConstraint* constraint);
  void add_untyped(const AttributeEvent& event, Assessment why, xsd::Attribute handle = {});
  void add_defaults(const ComplexType& complex, std::uint64_t serial);
  TypedValue content_of(const Frame& frame, std::string_view collected);
  TypedValue read(const SimpleType& simple, std::string_view text, const PrefixResolver& prefixes,
                  bool may_be_wrong);

  Context& context_;
  TypedHandler& handler_;
  Handles handles_;
  std::vector<Open> open_;
  std::vector<TypedAttribute> attributes_;
  std::vector<TypedValueReader> readers_;  // One for each value of a tag.
  // By use: the serial number of the last element that had it.
  std::vector<std::uint64_t> written_;
  bool has_text_ = false;  // Whether text has come since the last start tag.
};

}  // namespace xfac::internal
