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

/// An `xmlns` attribute. Its parts are interned like those of a name.
struct NamespaceDeclaration {
  const char* prefix;  ///< Null for the default namespace.
  const char* uri;     ///< Null or empty if it undeclares the prefix.
};

/// Any other attribute.
struct TagAttribute {
  InternedName name;       ///< Without a prefix it has no namespace.
  std::string_view value;  ///< Normalized, with its references replaced.
};

/// A start tag. What it points to lasts only as long as the call that gets it.
struct StartTag {
  InternedName name;                                   ///< The element's.
  std::span<const NamespaceDeclaration> declarations;  ///< In the order written.
  std::span<const TagAttribute> attributes;            ///< Those that a DTD supplied come last.

  /// The value of the attribute `wanted`, if the tag has it.
  std::optional<std::string_view> find(Name wanted) const {
    for (const auto& [its_name, value] : attributes) {
      if (its_name.local == wanted.local && view(its_name.uri) == wanted.uri) {
        return value;
      }
    }
    return std::nullopt;
  }
};

/// Receives a document. It may throw, which ends the parse and comes out of the reader.
class Handler {
 public:
  virtual ~Handler() = default;

  /// An element begins.
  virtual void start_element(const StartTag& tag) = 0;
  /// The innermost element ends.
  virtual void end_element() = 0;
  /// The same as `text` and then `end_element`, for a handler that can spare a copy of `piece`.
  virtual void end_element_after(std::string_view piece) {
    text(piece);
    end_element();
  }
  /// Is offered an element that has nothing but `text`. If it gives true, no events come for that.
  virtual bool take_leaf(const InternedName& /*name*/, std::string_view /*text*/) { return false; }
  /// Whether only elements belong here, so that the reader may leave out the white space among
  /// them.
  virtual bool expects_only_elements() const noexcept { return false; }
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
