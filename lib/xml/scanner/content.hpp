// The scanner's inner loop. It is a template, so that a handler that matters for speed can have its
// functions inlined into it: IBM's XML Screamer (Kostoulas and others, 2006) showed that most of a
// validating parser's time is lost between its layers.
#pragma once

#include <cstddef>
#include <string_view>
#include <utility>

#include "base/text.hpp"
#include "xml/scanner/scanner.hpp"

namespace xfac::internal::xml {

/// Reads text without references or carriage returns, and tags whose names the scanner has met
/// before, whose values need no normalizing and which declare no namespace. It refuses nothing, but
/// stops before anything else. `HandlerType` is the handler's own type, or a base of it.
template <typename HandlerType>
class ContentScanner {
 public:
  /// Moves `scanner`, which is inside the root, as far as it can.
  [[gnu::flatten]] static void scan(Scanner& scanner) {
    ContentScanner loop(scanner);
    while (loop.at_ < scanner.stop_ && loop.read_next()) {
    }
    scanner.at_ = loop.at_;
  }

 private:
  explicit ContentScanner(Scanner& scanner)
      : scanner_(scanner),
        handler_(static_cast<HandlerType&>(scanner.handler_)),
        text_(scanner.index_.text().data()),
        at_(scanner.at_),
        scope_depth_(std::max<std::size_t>(scanner.namespaces_.innermost_scope(), 1)) {}

  std::size_t next(Delimiter delimiter, std::size_t at) const {
    return scanner_.index_.next(delimiter, at);
  }

  // Reads a tag, and any text before it.
  bool read_next() {
    if (text_[at_] != '<') {
      if (!handler_.expects_only_elements()) {
        return read_text();
      }
      at_ = next(Delimiter::of_white_space, at_);
      if (text_[at_] != '<' || at_ >= scanner_.stop_) [[unlikely]] {
        return false;
      }
    }
    return text_[at_ + 1] == '/' ? read_end_tag() : read_start_tag();
  }

  bool read_text() {
    const std::size_t end = next(Delimiter::of_text, at_);
    if (text_[end] != '<') [[unlikely]] {
      return false;
    }
    const std::string_view piece(text_ + at_, end - at_);
    const std::size_t size = text_[end + 1] == '/' ? end_tag_size(end) : 0;
    if (size > 0) {
      handler_.end_element_after(piece);
      scanner_.open_.pop();
    } else {
      handler_.text(piece);
    }
    at_ = end + size;
    return true;
  }

  bool read_end_tag() {
    const std::size_t size = end_tag_size(at_);
    if (size == 0) [[unlikely]] {
      return false;
    }
    handler_.end_element();
    scanner_.open_.pop();
    at_ += size;
    return true;
  }

  // The size of the end tag at `at`, if it is the one that is due and ends no declaration; or 0.
  std::size_t end_tag_size(std::size_t at) const {
    const Spelling& name = scanner_.open_.innermost();
    return is_end_tag_of(name, at) && scanner_.open_.size() > scope_depth_ ? name.text().size() + 3
                                                                           : 0;
  }

  // Whether the end tag at `at` is for `name`, and has no white space.
  bool is_end_tag_of(const Spelling& name, std::size_t at) const {
    const std::size_t close = at + 2 + name.text().size();
    return close < scanner_.index_.text().size() && text_[close] == '>' &&
           name.is_at(text_ + at + 2);
  }

  // Offers the handler the whole element, if only text lies between `begin` and its end tag.
  bool read_leaf(const QualifiedName& name, std::size_t begin) {
    const std::size_t end = next(Delimiter::of_text, begin);
    if (text_[end] != '<' || text_[end + 1] != '/' || !is_end_tag_of(name.spelling, end)) {
      return false;
    }
    scanner_.at_ = end;  // For the place of a failure.
    if (!handler_.take_leaf(name.resolved(), {text_ + begin, end - begin})) {
      return false;
    }
    at_ = end + name.spelling.text().size() + 3;
    return true;
  }

  bool read_start_tag() {
    std::size_t at = at_ + 1;
    const QualifiedName* const name = read_name(scanner_.namespaces_.elements(), at);
    if (name == nullptr || !scanner_.open_.has_room()) [[unlikely]] {
      return false;
    }
    if (text_[at] == '>' && read_leaf(*name, at + 1)) {
      return true;
    }
    StartTag tag{name->resolved(), {}, {}};
    if (text_[at] != '>') {
      at = read_attributes(at);
      if (at == 0) [[unlikely]] {
        return false;
      }
      tag.attributes = scanner_.attributes_;
    }
    scanner_.open_.push(name->spelling, scanner_.index_.offset(at_));
    scanner_.at_ = at;
    handler_.start_element(tag);
    at_ = at + 1;
    if (text_[at] == '/') {
      handler_.end_element();
      scanner_.open_.pop();
      ++at_;
    }
    return true;
  }

  // Moves `at` past a name. Null unless `names` has it at hand, and its prefix is declared.
  const QualifiedName* read_name(const QualifiedNames& names, std::size_t& at) const {
    const std::size_t begin = std::exchange(at, next(Delimiter::of_name, at));
    const QualifiedName* const name = names.cached(Spelling({text_ + begin, at - begin}));
    return name == nullptr || name->is_unbound() ? nullptr : name;
  }

  // Gives the place of the tag's `>` or `/>`; 0 if the tag is not for this loop.
  std::size_t read_attributes(std::size_t at) const {
    std::vector<TagAttribute>& attributes = scanner_.attributes_;
    attributes.clear();
    const std::uint64_t tag = scanner_.namespaces_.number_tag();
    while (is_space(text_[at])) {
      at = next(Delimiter::of_white_space, at);
      if (text_[at] == '>' || text_[at] == '/') {
        break;
      }
      const QualifiedName* const name = read_name(scanner_.namespaces_.attributes(), at);
      if (name == nullptr || std::exchange(*name->last_tag, tag) == tag || text_[at] != '=') {
        return 0;
      }
      const char quote = text_[at + 1];
      if (quote != '"' && quote != '\'') {
        return 0;
      }
      const std::size_t value = at + 2;
      at = next(Delimiter::of_value, value);
      if (text_[at] != quote) {
        return 0;
      }
      attributes.push_back({name->resolved(), {text_ + value, at - value}});
      ++at;
    }
    const bool ends = text_[at] == '>' || (text_[at] == '/' && text_[at + 1] == '>');
    return ends && attributes.size() <= scanner_.context_.limits.attributes ? at : 0;
  }

  Scanner& scanner_;
  HandlerType& handler_;
  const char* const text_;
  std::size_t at_;
  const std::size_t scope_depth_;  // Of the root, or the innermost element with a declaration.
};

}  // namespace xfac::internal::xml
