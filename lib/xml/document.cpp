#include "xml/document.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "base/failure.hpp"
#include "base/text.hpp"
#include "xml/reader.hpp"

namespace xfac::internal::xml {

class Document::Builder final : public Handler {
 public:
  Builder(Document& document, const Limits& limits)
      : document_(document),
        limits_(limits),
        allocator_(&document.arena_),
        reader_(document.name(), limits, *this, {.retention = Retention::keep_text}) {}

  void read(Input input) {
    reader_.parse(std::move(input));
    document_.text_ = reader_.take_text();
  }

  void start_element(const StartTag& tag) override {
    constexpr std::size_t kBytesInElement = 32;  // So that tiny tags can't outgrow the limit.
    if (in_annotation_content_ || skipped_ > 0) {
      ++skipped_;
      return;
    }
    guards_.emplace_back(depth_, limits_);
    enforce(limits_, &Limits::schema_bytes, document_.elements_.size() * kBytesInElement);
    Element& element = document_.elements_.emplace_back();
    element.document = &document_;
    element.name = {interned(tag.name.uri), interned(tag.name.local)};
    element.prefix = interned(tag.name.prefix);
    element.offset = reader_.tag_offset();
    element.comments = copied(std::exchange(comments_, {}));
    copy_attributes(tag, element);
    if (!open_.empty()) {
      element.parent = open_.back();
      open_.back()->children.push_back(&element);
    }
    open_.push_back(&element);
    in_annotation_content_ =
        (element.is("documentation") || element.is("appinfo")) && element.name.uri == kXsdNamespace;
  }

  void end_element() override {
    if (skipped_ > 0) {
      --skipped_;
      return;
    }
    in_annotation_content_ = false;
    open_.back()->prose = copied(std::exchange(prose_, {}));
    open_.pop_back();
    guards_.pop_back();
    comments_.clear();
  }

  void text(std::string_view piece) override {
    Element& element = *open_.back();
    if (in_annotation_content_ && element.is("documentation")) {
      prose_ += piece;
    }
    if (!in_annotation_content_ && !element.has_text && !is_blank(piece)) {
      element.has_text = true;
      element.text_offset = reader_.text_offset(piece).value_or(0);
    }
  }

  void comment(std::string_view content) override {
    comments_ += content;
    comments_ += '\n';
  }

 private:
  void copy_attributes(const StartTag& tag, Element& element) {
    const std::size_t count = tag.attributes.size();
    auto* const all = allocator_.allocate_object<Attribute>(count + tag.declarations.size());
    Attribute* next = all;
    for (const auto& [name, value] : tag.attributes) {
      std::construct_at(next++,
                        Attribute{{interned(name.uri), interned(name.local)}, copied(value)});
    }
    for (const auto& [prefix, uri] : tag.declarations) {
      std::construct_at(next++, Attribute{{{}, interned(prefix)}, interned(uri)});
    }
    element.attributes = {all, count};
    element.declarations = {all + count, tag.declarations.size()};
  }

  std::string_view copied(std::string_view text) {
    if (text.empty()) {
      return {};
    }
    char* const copy = allocator_.allocate_object<char>(text.size());
    return {copy, text.copy(copy, text.size())};
  }

  std::string_view interned(const char* part) {
    if (part == nullptr) {
      return {};
    }
    std::string_view& known = names_[part];
    known = known.empty() ? copied(part) : known;
    return known;
  }

  Document& document_;
  const Limits& limits_;
  std::pmr::polymorphic_allocator<> allocator_;
  Reader reader_;
  std::vector<Element*> open_;
  std::uint64_t depth_ = 0;
  std::deque<NestingGuard> guards_;  // Whoever walks the tree may recurse.
  bool in_annotation_content_ = false;
  std::size_t skipped_ = 0;
  std::string comments_;
  std::string prose_;
  std::unordered_map<const char*, std::string_view> names_;
};

Document::Document(const Source& source, const Limits& limits) : text_(source.name) {
  // A depth that is lowered for documents must not refuse their schema, which has a limit of its
  // own.
  Limits own = limits;
  own.depth = std::max(limits.depth, Limits().depth);
  Builder(*this, own).read(source.text ? Input::of(*source.text) : Input::open(source.name));
}

std::optional<std::string_view> Element::find(Name wanted) const {
  for (const Attribute& attribute : attributes) {
    if (attribute.name.local == wanted.local && attribute.name.uri == wanted.uri) {
      return attribute.value;
    }
  }
  return std::nullopt;
}

std::optional<std::string_view> Element::get(std::string_view local) const {
  const auto value = raw(local);
  return value ? std::optional(trim(*value)) : std::nullopt;
}

const Element* Element::child(std::string_view local) const {
  const auto found =
      std::ranges::find_if(children, [local](const Element* e) { return e->is(local); });
  return found == children.end() ? nullptr : *found;
}

std::optional<std::string_view> Element::resolve_prefix(std::string_view wanted) const {
  for (const Element* scope = this; scope != nullptr; scope = scope->parent) {
    for (const Attribute& declaration : scope->declarations) {
      if (declaration.name.local == wanted) {
        return declaration.value;
      }
    }
  }
  return implicit_binding(wanted);
}

std::string Element::tag() const {
  return fmt::format("<{}{}{}>", prefix, prefix.empty() ? "" : ":", name.local);
}

Location Element::location() const {
  return document->text().locate_tag(offset);
}

Location Element::text_location() const {
  return text_offset == 0 ? location() : document->text().locate(text_offset);
}

Diagnostic error_at(const Element& element, RuleId rule, std::string message) {
  Diagnostic error;
  error.rule = rule;
  error.message = std::move(message);
  error.location = element.location();
  return error;
}

void relate(Diagnostic& diagnostic, const Element* element, std::string message) {
  if (element != nullptr) {
    diagnostic.related.push_back({std::move(message), element->location()});
  }
}

}  // namespace xfac::internal::xml
