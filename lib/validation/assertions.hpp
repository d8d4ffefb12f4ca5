// Checks the assertions of complex types (XSD 1.1 Part 1, section 3.13.4.1). It shows each element
// within an asserted one to an `xpath::Stream`, once the engine has given it a type.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "validation/element_view.hpp"

namespace xfac::internal {

/// The assertions of the open elements. Each event may throw `Failure` or `Stopped`.
class AssertionChecker {
 public:
  /// `context` must outlive this.
  explicit AssertionChecker(Context& context)
      : context_(context),
        evaluator_(context.limits),
        stream_(evaluator_, context.limits),
        view_(context) {}

  /// Begins the document `file`.
  void reset(const std::string& file);
  /// Whether an element with assertions is open.
  bool active() const { return stream_.active(); }

  /// The innermost element has been placed, and its `attributes` checked, which began when the
  /// reporter had so many `faults`; that matters only if it has assertions. Its rule for text may
  /// be changed, so that its text is seen.
  void start_element(std::span<const AttributeEvent> attributes, std::size_t faults);
  /// Some text under `TextRule::observed`.
  void text(std::string_view piece);
  /// The innermost element ends. `collected` is its text, if it is under `TextRule::collected`.
  void end_element(std::string_view collected);

 private:
  [[gnu::noinline]] void end_shown_element(std::string_view collected);
  std::span<const Atomic> take_text(const Frame& frame, std::string_view& text);
  void report(const Assertion& assertion, std::string why, std::string_view value);

  Context& context_;
  xpath::Evaluator evaluator_;
  xpath::Stream stream_;
  ElementView view_;
  std::vector<std::size_t> faults_;  // Before each open element that has assertions, but for ours.
  std::size_t own_faults_ = 0;
  bool has_text_ = false;  // Whether text has been observed since the last start tag.
};

}  // namespace xfac::internal
