// The base of handlers that stand between a parser and another handler, and leave elements out.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "xml/events.hpp"

namespace xfac::internal::xml {

/// Each element is either passed on or hidden, with the text, comments and instructions right in
/// it. An element that is passed on inherits the namespace declarations of hidden ones around it.
class Filter : public Handler {
 public:
  /// `next` must outlive this.
  explicit Filter(Handler& next) : next_(next) {}

  void end_element() override;
  void text(std::string_view piece) override;
  void comment(std::string_view content) override;
  void processing_instruction(std::string_view target, std::string_view data) override;
  void unparsed_entity(std::string_view name) override { next_.unparsed_entity(name); }
  void unread_declarations() override { next_.unread_declarations(); }
  void warning(const Diagnostic& warning) override { next_.warning(warning); }

 protected:
  /// The handler that gets what is passed on.
  Handler& next() const { return next_; }
  /// Passes on the element that starts.
  void pass(const StartTag& tag);
  /// Hides the element that starts.
  void hide(const StartTag& tag);
  /// Whether the innermost open element was passed on.
  bool is_in_passed_element() const { return !open_.empty() && open_.back().is_passed; }
  /// Has the outermost elements that are passed on undeclare the default namespace, unless they
  /// declare one. This is for a document that becomes part of another.
  void undeclare_default_namespace() { declarations_ = {{nullptr, nullptr}}; }

 private:
  struct Open {
    bool is_passed;
    std::size_t first_own;        // Where its declarations start in `declarations_`.
    std::size_t first_inherited;  // Where those start that its children inherit.
  };

  std::size_t first_inherited() const { return open_.empty() ? 0 : open_.back().first_inherited; }
  bool passes_content() const { return open_.empty() || open_.back().is_passed; }

  Handler& next_;
  std::vector<Open> open_;
  std::vector<NamespaceDeclaration> declarations_;  // Of the hidden elements.
};

}  // namespace xfac::internal::xml
