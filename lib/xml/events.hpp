// What the reader tells its client. No libxml2 type shows here.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "base/name.hpp"
#include "xfac/diagnostic.hpp"

namespace xfac::internal::xml {

/// A name whose parts the parser has interned: within one document, equal parts have equal
/// addresses. Absent parts are null.
struct InternedName {
  const char* local;   ///< Never null.
  const char* prefix;  ///< As written.
  const char* uri;     ///< The namespace that the prefix, or the default, stands for.
};

/// A part of an `InternedName` as a view.
inline std::string_view view(const char* part) {
  return part == nullptr ? std::string_view() : part;
}

/// `name` with its prefix.
inline std::string as_written(const InternedName& name) {
  return name.prefix == nullptr ? name.local : std::string(name.prefix) + ':' + name.local;
}

/// A piece of a CDATA section with XML's line ends, which the push parser of libxml2 2.9 leaves as
/// they are. `piece` lies in the parser's buffer, so the byte after it can be read.
inline std::string with_line_feeds(std::string_view piece) {
  std::string text;
  for (const char& c : piece) {
    if (c != '\r' || (&c)[1] != '\n') {
      text += c == '\r' ? '\n' : c;
    }
  }
  return text;
}

/// A start tag, as a view of the arrays of libxml2's `startElementNs`.
class StartTag {
 public:
  /// The parser's own string type.
  using Chars = const unsigned char*;

  /// The arguments are those of the callback.
  StartTag(Chars local, Chars prefix, Chars uri, int declarations, const Chars* namespaces,
           int attributes, const Chars* fields)
      : name_{text(local), text(prefix), text(uri)},
        declaration_count_(static_cast<std::size_t>(declarations)),
        attribute_count_(static_cast<std::size_t>(attributes)),
        namespaces_(namespaces),
        fields_(fields) {}

  /// The element's name.
  const InternedName& name() const { return name_; }

  /// How many namespaces it declares.
  std::size_t declaration_count() const { return declaration_count_; }
  /// The prefix of a declaration; empty for the default namespace.
  std::string_view declared_prefix(std::size_t i) const { return view(text(namespaces_[2 * i])); }
  /// The namespace of a declaration.
  std::string_view declared_uri(std::size_t i) const { return view(text(namespaces_[2 * i + 1])); }

  /// The prefixes and namespaces of the declarations in turn.
  std::span<const Chars> declarations() const { return {namespaces_, 2 * declaration_count_}; }
  /// The same tag with other `declarations`, which must outlive it.
  StartTag with_declarations(std::span<const Chars> declarations) const {
    StartTag tag = *this;
    tag.namespaces_ = declarations.data();
    tag.declaration_count_ = declarations.size() / 2;
    return tag;
  }

  /// How many attributes it has. Those that a DTD supplied come last.
  std::size_t attribute_count() const { return attribute_count_; }
  /// The name of an attribute.
  InternedName attribute_name(std::size_t i) const {
    return {text(fields_[5 * i]), text(fields_[5 * i + 1]), text(fields_[5 * i + 2])};
  }
  /// The value of an attribute.
  std::string_view attribute_value(std::size_t i) const {
    return {text(fields_[5 * i + 3]), text(fields_[5 * i + 4])};
  }
  /// The value of the attribute `wanted`, if the tag has it.
  std::optional<std::string_view> find(Name wanted) const {
    for (std::size_t i = 0; i < attribute_count_; ++i) {
      if (attribute_name(i).local == wanted.local && view(attribute_name(i).uri) == wanted.uri) {
        return attribute_value(i);
      }
    }
    return std::nullopt;
  }

 private:
  static const char* text(Chars chars) { return reinterpret_cast<const char*>(chars); }

  InternedName name_;
  std::size_t declaration_count_;
  std::size_t attribute_count_;
  const Chars* namespaces_;
  const Chars* fields_;
};

/// Receives a document. It may throw, which ends the parse and comes out of the reader.
class Handler {
 public:
  virtual ~Handler() = default;

  /// An element begins.
  virtual void start_element(const StartTag& tag) = 0;
  /// The innermost element ends.
  virtual void end_element() = 0;
  /// Whether `text` would do nothing with `piece`, so that the reader may leave it out.
  virtual bool ignores(std::string_view /*piece*/) const noexcept { return false; }
  /// Some of the character data of the innermost element.
  virtual void text(std::string_view piece) = 0;
  /// A comment anywhere in the document, without its delimiters.
  virtual void comment(std::string_view /*content*/) {}
  /// A processing instruction, before, in or after the root element. Not those in the DTD.
  virtual void processing_instruction(std::string_view /*target*/, std::string_view /*data*/) {}
  /// The DTD declares an unparsed entity.
  virtual void unparsed_entity(std::string_view /*name*/) {}
  /// An external DTD subset or parameter entity is not read. It comes before the root of the
  /// document, or of the included file, that has the DTD.
  virtual void unread_declarations() {}
  /// A file that the options allow was not found, and reading goes on without it.
  virtual void warning(const Diagnostic& /*warning*/) {}
};

}  // namespace xfac::internal::xml
