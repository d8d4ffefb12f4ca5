// A small read-only tree, for schema documents and catalogs.
#pragma once

#include <deque>
#include <memory>
#include <memory_resource>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "base/name.hpp"
#include "base/rule_id.hpp"
#include "xfac/options.hpp"
#include "xml/text_window.hpp"

namespace xfac::internal::xml {

class Document;

/// An attribute, or with only `name.local` set, the declaration of a prefix.
struct Attribute {
  Name name;               ///< With its prefix resolved.
  std::string_view value;  ///< With references expanded.
};

/// An element. It keeps no text, only whether it has any.
struct Element {
  const Document* document = nullptr;       ///< It owns the element and its strings.
  const Element* parent = nullptr;          ///< Null for the root.
  Name name;                                ///< With its prefix resolved.
  std::string_view prefix;                  ///< As written.
  Offset offset = 0;                        ///< Of the end of its start tag.
  std::span<const Attribute> attributes;    ///< In order.
  std::span<const Attribute> declarations;  ///< Of namespaces.
  std::vector<Element*> children;           ///< In order.
  std::string_view comments;                ///< Those between the tag before and this one.
  bool has_text = false;                    ///< Other than white space.
  Offset text_offset = 0;                   ///< Of the first such text; 0 if unknown.
  std::string_view prose;                   ///< The text of an `xs:documentation`, without markup.

  /// The value of an attribute in no namespace, exactly as it is.
  std::optional<std::string_view> raw(std::string_view local) const { return find({{}, local}); }
  /// The value of an attribute in no namespace, without white space around it.
  std::optional<std::string_view> get(std::string_view local) const;
  /// Whether it has an attribute in no namespace.
  bool has(std::string_view local) const { return raw(local).has_value(); }
  /// The value of any attribute, exactly as it is.
  std::optional<std::string_view> find(Name wanted) const;
  /// The first child with a local name, or null.
  const Element* child(std::string_view local) const;
  /// Whether its local name is `local`.
  bool is(std::string_view local) const { return name.local == local; }

  /// What `wanted` is bound to here.
  std::optional<std::string_view> resolve_prefix(std::string_view wanted) const;
  /// Its name as written, in angle brackets.
  std::string tag() const;
  /// The place of its `<`.
  Location location() const;
  /// The place of its first text that is not white space; of its `<` if an entity supplied that.
  Location text_location() const;
};

/// The namespace declarations in force at an element.
class ElementScope final : public PrefixResolver {
 public:
  /// `element` must outlive this.
  explicit ElementScope(const Element& element) : element_(element) {}

  std::optional<std::string_view> resolve(std::string_view prefix) const override {
    return element_.resolve_prefix(prefix);
  }

 private:
  const Element& element_;
};

/// A parsed file with its text. The elements in `xs:appinfo` and `xs:documentation` are left out.
class Document {
 public:
  /// Reads `source`. Throws `Failure`.
  Document(const Source& source, const Limits& limits);
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;

  /// The name that it was read under.
  const std::string& name() const { return text_.file(); }
  /// The root element.
  const Element& root() const { return elements_.front(); }
  /// The root element, for pruning the tree before anything else looks at it.
  Element& root() { return elements_.front(); }
  /// The file as it was read, for excerpts.
  const TextWindow& text() const { return text_; }

 private:
  class Builder;

  std::pmr::monotonic_buffer_resource arena_;
  std::deque<Element> elements_;
  TextWindow text_;
};

/// An error at the tag of `element`.
Diagnostic error_at(const Element& element, RuleId rule, std::string message);
/// Adds to `diagnostic` the place of `element`, if there is one.
void relate(Diagnostic& diagnostic, const Element* element, std::string message);

}  // namespace xfac::internal::xml
