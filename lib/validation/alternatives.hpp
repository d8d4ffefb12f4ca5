// Conditional type assignment (XSD 1.1 Part 1, sections 3.3.4.1 and 3.12.4), and the attributes
// that an element inherits for it (section 3.3.5.6).
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "validation/stack.hpp"

namespace xfac::internal {

struct AttributeEvent;
struct Context;

/// Chooses among the alternatives of one element after another.
class AlternativeChooser {
 public:
  /// `context` must outlive this, and have its limits already.
  AlternativeChooser(Context& context, const Components& components);
  ~AlternativeChooser();
  AlternativeChooser(const AlternativeChooser&) = delete;
  AlternativeChooser& operator=(const AlternativeChooser&) = delete;

  /// Begins the document `file`.
  void reset(const std::string& file);
  /// Whether the schema has attributes that an alternative can inherit.
  bool inherits() const { return inherits_; }
  /// Notes those that the innermost element, which has its type, passes on.
  void note_inheritable(std::span<const AttributeEvent> attributes);
  /// The type that the alternatives of the innermost element give it. Null if that is `xs:error`,
  /// which is reported. Throws `Failure` at a limit.
  const Type* choose(std::span<const AttributeEvent> attributes);

 private:
  struct Inherited {
    std::size_t depth;     // Of the element that has it.
    std::uint64_t serial;  // Of that element.
    const Name* name;
    std::string value;
  };
  struct Scratch;

  void forget_closed_elements();
  void build_element(std::span<const AttributeEvent> attributes);
  void report_error_type(const TypeAlternative& chosen);

  Context& context_;
  bool inherits_ = false;
  std::vector<Inherited> inherited_;  // From the outermost element in.
  std::unique_ptr<Scratch> scratch_;  // Null if the schema has no alternatives.
};

}  // namespace xfac::internal
