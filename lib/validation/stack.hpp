// The open elements. This is all that validation remembers, but for IDs and keys.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "automaton/run.hpp"
#include "validation/names.hpp"

namespace xfac::internal {

/// What is done with an element's character data.
enum class TextRule : std::uint8_t {
  ignored,    ///< Nothing.
  blank,      ///< It may only be white space.
  forbidden,  ///< There may be none.
  unchecked,  ///< It can't be checked, and goes to `UncheckedContent`.
  observed,   ///< Nothing is asked of it, but an assertion reads it.
  passed_on,  ///< Nothing is asked of it, and only the typed handler reads it.
  collected,  ///< It is checked at the end.
  /// As `blank`; but without any content, a default applies that the type refuses.
  blank_unless_empty,
  /// It was `forbidden`, and white space has come. If a child follows, that is the fault.
  stray_blank,
};

/// Whether `rule` leaves something to be done at the end tag.
constexpr bool acts_at_end(TextRule rule) {
  return rule >= TextRule::collected;
}

/// What is done with an element's children.
enum class ChildRule : std::uint8_t {
  matched,     ///< Run through the automaton.
  recovering,  ///< The same, after an error among them.
  forbidden,   ///< Reported.
  skipped,     ///< Not looked at, as the schema says.
  unchecked,   ///< Not looked at, after an error or for want of a schema.
  root,        ///< Looked up among the global elements.
  searched,    ///< Taken as roots if they have the name in `ValidatorOptions::select`.
};

/// Whether children under `rule` step the automaton.
constexpr bool runs_automaton(ChildRule rule) {
  return rule <= ChildRule::recovering;
}

/// What an error among an element's children has already explained, so that it causes no others.
struct Recovery {
  NodeId skipped_begin = kRoot;  ///< Of the nodes that were jumped over, and may yet come.
  NodeId skipped_end = kRoot;    ///< Their end.
  NodeId excused_end = kRoot;    ///< Nodes before this were passed once, and aren't missed again.
  NodeId overfull = kRoot;       ///< The node that just had one too many.
  NodeId wrapper = kRoot;        ///< The element whose children have just come without it.
  bool stand_in = false;  ///< Whether an unknown child just came, perhaps in another's place.
  const KnownName* foreign = nullptr;  ///< The last child that was in the wrong namespace.
};

/// One open element.
struct Frame {
  ChildRule children = ChildRule::root;  ///< For its children.
  TextRule text = TextRule::ignored;     ///< For its text.
  bool nil = false;                      ///< Whether `xsi:nil` is true.
  bool spoiled = false;                  ///< Whether it had content that its type forbids.
  bool shadows = false;  ///< Whether it has a child whose name an outer element is counting too.
  KnownName* name = nullptr;  ///< Null only for the document.
  std::uint64_t serial = 0;   ///< Counts the elements of all documents.
  std::uint64_t ordinal = 0;  ///< Among its siblings of the same name, from 1.
  const ElementDeclaration* declaration = nullptr;  ///< Null if it has none.
  const Type* type = nullptr;                       ///< Null if it is not checked.
  const CompiledType* compiled = nullptr;           ///< Of a complex type.
  Run run;                                          ///< Over its children.
  Recovery recovery;                                ///< Only while `recovering`.
  /// Its `serial`, once an error has said that it may lack an `xsi:type`.
  std::uint64_t blamed_on_xsi_type = 0;
  /// Its `serial`, once an error has said that one of its attributes should be a child.
  std::uint64_t has_child_as_attribute = 0;
};

/// "/line[51]" for a path; the first of its name has no index.
std::string path_step(std::string_view name, std::uint64_t ordinal);

/// The frames from the document down to the innermost element. They are reused, so that an element
/// costs no allocation.
class Stack {
 public:
  Stack() : frames_(kInitialFrames), top_(frames_.data()) {}

  /// How many elements are open.
  std::size_t depth() const { return depth_; }
  /// The innermost element, or the document.
  Frame& top() { return *top_; }
  /// The innermost element, or the document.
  const Frame& top() const { return *top_; }
  /// The parent of the innermost element.
  Frame& parent() { return top_[-1]; }
  /// The element at `depth`; the root's is 1.
  const Frame& operator[](std::size_t depth) const { return frames_[depth]; }

  /// Counts a child of the innermost element, for the paths of its siblings.
  void count_child(KnownName& name) {
    if (name.siblings.parent != top_->serial) {
      start_counting(name);
    }
    ++name.siblings.count;
    ++serial_;
  }

  /// Opens an element. Its rules, declaration and type are left to be set.
  Frame& push(KnownName& name) {
    count_child(name);
    if (++depth_ == capacity_) [[unlikely]] {
      grow();
    }
    Frame& frame = *++top_;
    frame.nil = false;
    frame.spoiled = false;
    frame.name = &name;
    frame.serial = serial_;
    frame.ordinal = name.siblings.count;
    return frame;
  }

  /// Closes the innermost element.
  void pop() {
    if (top_->shadows) {
      restore_counts();
    }
    --depth_;
    --top_;
  }

  /// Closes everything, for a new document whose root falls under `rule`.
  void reset(ChildRule rule);
  /// Whether the innermost element has had a child.
  bool top_has_children() const { return top_->serial != serial_; }
  /// "/order/line[51]" for the element at `depth`.
  std::string path(std::size_t depth) const;

 private:
  static constexpr std::size_t kInitialFrames = 16;

  // A name's count under an outer element, put aside while the element at `depth` has such
  // children.
  struct Shadowed {
    KnownName* name;
    SiblingCount siblings;
    std::size_t depth;
  };

  void start_counting(KnownName& name) {
    const SiblingCount outer = name.siblings;
    if (outer.depth < depth_ && frames_[outer.depth].serial == outer.parent) {
      shadow(name);
    }
    name.siblings = {top_->serial, depth_, 0};
  }

  [[gnu::noinline]] void shadow(KnownName& name);
  [[gnu::noinline]] void restore_counts();
  [[gnu::noinline]] void grow();

  std::vector<Frame> frames_;
  Frame* top_;
  std::size_t depth_ = 0;
  std::size_t capacity_ = kInitialFrames;
  std::uint64_t serial_ = 0;
  std::vector<Shadowed> shadowed_;
};

}  // namespace xfac::internal
