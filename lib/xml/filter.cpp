#include "xml/filter.hpp"

#include <span>

namespace xfac::internal::xml {

void Filter::pass(const StartTag& tag) {
  const auto inherited = std::span(declarations_).subspan(first_inherited());
  open_.push_back({true, declarations_.size(), declarations_.size()});
  if (inherited.empty()) {
    next_.start_element(tag);
    return;
  }
  // Of two declarations of one prefix, the later holds.
  std::vector<NamespaceDeclaration> all(inherited.begin(), inherited.end());
  all.insert(all.end(), tag.declarations.begin(), tag.declarations.end());
  next_.start_element({tag.name, all, tag.attributes});
}

void Filter::hide(const StartTag& tag) {
  open_.push_back({false, declarations_.size(), first_inherited()});
  declarations_.insert(declarations_.end(), tag.declarations.begin(), tag.declarations.end());
}

void Filter::end_element() {
  if (open_.back().is_passed) {
    next_.end_element();
  }
  declarations_.resize(open_.back().first_own);
  open_.pop_back();
}

void Filter::text(std::string_view piece) {
  if (passes_content()) {
    next_.text(piece);
  }
}

void Filter::comment(std::string_view content) {
  if (passes_content()) {
    next_.comment(content);
  }
}

void Filter::processing_instruction(std::string_view target, std::string_view data) {
  if (passes_content()) {
    next_.processing_instruction(target, data);
  }
}

}  // namespace xfac::internal::xml
