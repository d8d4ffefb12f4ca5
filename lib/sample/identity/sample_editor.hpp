// The small changes from which the repairs of keys and IDs are made.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "sample/element_builder.hpp"

namespace xfac::internal {

/// Leads to a value in the document, also after its element has got or lost attributes.
struct ValuePlace {
  SampleElement* element;         ///< Never null.
  std::optional<Name> attribute;  ///< Nothing for the element's text.

  /// Null once the attribute has been removed.
  SampleValue* find() const;
};

/// Changes one document so that it stays valid for its types, and notes whether it has.
class SampleEditor {
 public:
  /// Both must outlive this.
  SampleEditor(SampleElement& root, ElementBuilder& builder) : root_(root), builder_(builder) {}

  /// Forgets the changes so far. Without `may_add`, the repairs of this pass should only remove.
  void start_pass(bool may_add) {
    changed_ = false;
    may_add_ = may_add;
  }
  /// Whether this pass has changed anything.
  bool has_changed() const { return changed_; }
  /// What `start_pass` was told.
  bool may_add() const { return may_add_; }
  /// The root of the document.
  SampleElement& root() const { return root_; }
  /// Whether neither `element` nor one around it has been removed.
  bool is_in_document(const SampleElement& element) const;

  /// False if `element` has that attribute already, or must not get it.
  bool add_attribute(SampleElement& element, const AttributeUse& use);
  /// Follows `route`, which starts with `from`, through the children that are there, and adds those
  /// that aren't. With `must_be_new`, the last is always added. Null if there is no room.
  SampleElement* grow(SampleElement& from, const Route& route, bool must_be_new);
  /// Removes `element`, or the nearest optional element around it, if there is one.
  bool remove_around(SampleElement& element);
  /// Removes an optional attribute, or else does as `remove_around`.
  bool remove_value(const ValuePlace& place);
  /// Gives `value` a text that is valid for it.
  void set_text(SampleValue& value, std::string text);
  /// Gives `value` fresh texts until `is_good`, which refuses no more than `taken` of them.
  bool vary(SampleValue& value, std::size_t taken, const std::function<bool()>& is_good);

 private:
  SampleElement& root_;
  ElementBuilder& builder_;
  bool changed_ = false;
  bool may_add_ = true;
};

}  // namespace xfac::internal
