// Validates documents: whole, in chunks, or as events from any parser.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "xfac/name.hpp"
#include "xfac/schema.hpp"

namespace xfac {

class TypedHandler;

/// An attribute from a parser that resolves namespaces.
struct Attribute {
  ExpandedName name;       ///< With its prefix resolved.
  std::string_view value;  ///< Its value, with references expanded.
};

/// An attribute from a parser that doesn't. It may be an `xmlns` declaration.
struct RawAttribute {
  std::string_view name;   ///< Its name as written.
  std::string_view value;  ///< Its value, with references expanded.
};

/// Where the parser says that a start tag is. It comes back in diagnostics.
struct Position {
  std::uint64_t line = 0;      ///< From 1; 0 if unknown.
  std::uint64_t column = 0;    ///< From 1; 0 if unknown.
  const void* node = nullptr;  ///< Any handle for the element.
};

/// What the schema says about an open element. The views live as long as the schema.
struct ElementInfo {
  std::optional<Location> declaration;  ///< Where it is declared; nothing if it isn't.
  ExpandedName type;  ///< After `xsi:type`. No local name if anonymous or unchecked.
  std::optional<std::string_view> default_value;  ///< What it stands for if left empty.
  std::vector<Attribute> default_attributes;      ///< Those that it lacks and the schema supplies.
};

/// Which parser reads files, buffers and chunks.
enum class XmlParser {
  automatic,  ///< xfac's own scanner, or libxml2 for a document with an internal DTD subset.
  libxml2,    ///< libxml2 for every document.
};

/// How documents are validated.
struct ValidatorOptions {
  std::size_t max_errors = 100;  ///< Validation of a document stops at this many; 0 for never.
  /// Whether a document adds local schemas for itself: by `xsi:schemaLocation`, by `<?xml-model?>`,
  /// or by its root's namespace, through a catalog or `SchemaOptions::schema_paths`. Events can't
  /// be read twice, so this has no effect on them.
  bool use_hints = false;
  /// Sees each diagnostic as it is found. Returning false stops validation. No callback may
  /// use the validator. If a document proves ill-formed, its `Result` drops the errors of validity
  /// that were seen before.
  std::function<bool(const Diagnostic&)> on_diagnostic;
  /// Told how many more bytes of a file or a buffer have been read.
  std::function<void(std::size_t)> on_progress;
  /// Whether external DTDs and entities are read, from local files and through the schema's
  /// catalogs. It has no effect on events.
  bool load_dtd = false;
  /// Whether `xi:include` elements are replaced by the local files that they name. It has no effect
  /// on events.
  bool xinclude = false;
  /// The element that the root must be: a local name, or `{uri}local`. Empty for any.
  std::string root = {};
  /// The type by which the root is judged, whatever its name: spelled as `root`, as `xs:int`, or as
  /// `Diagnostic::component` gives an anonymous one. Empty for that of the root's declaration.
  std::string type = {};
  /// Judges each outermost element of this name as a root, and nothing around it. It is spelled as
  /// `root`. A document without one is invalid.
  std::string select = {};
  /// Whether a `Result` has the diagnostics too. Without them, memory doesn't grow with the errors,
  /// and only `on_diagnostic` sees them.
  bool keep_diagnostics = true;
  /// Sees each element and attribute with its type and value: see typed.hpp. It must outlive the
  /// validator.
  TypedHandler* handler = nullptr;
  /// Asked for each block of bytes that is read, and for every few thousand events. Returning true
  /// stops the document, which is then `Status::undecided` unless it is worse already.
  std::function<bool()> should_stop = {};
  /// Which parser reads the document. It has no effect on events.
  XmlParser parser = XmlParser::automatic;
};

/// The scratch state for validating one document after another, in one thread at a time.
///
/// Calls in an order that no document can cause throw `UsageError`. That, like an exception from a
/// callback, stops the document as `Status::failed`. The calls that return `bool` return false once
/// validation has stopped; further ones are then harmless, but useless. A validator that was moved
/// from can only be assigned to or destroyed.
class XFAC_API Validator {
 public:
  /// Keeps `schema` alive. Throws `Error` if it has no such type as `options` name.
  explicit Validator(const Schema& schema, ValidatorOptions options = {});
  ~Validator();
  /// Takes over `other`, which may then only be assigned to or destroyed.
  Validator(Validator&& other) noexcept;
  /// Takes over `other`, as the move constructor does.
  Validator& operator=(Validator&& other) noexcept;

  /// Validates the file `path`, which may be compressed with gzip; "-" is standard input.
  Result validate_file(const std::string& path);
  /// Validates a document in memory. `name` goes into the diagnostics.
  Result validate(std::string_view bytes, const std::string& name = {});
  /// Whether the file `path` is evidently meant for this validator, whatever its name: the schema
  /// declares its root, or there is no schema and it names one. Only the root's tag is read.
  bool recognizes(const std::string& path) const;

  /// Begins a document that comes in chunks or events, and drops any unfinished one. It is only
  /// needed for that, or to give a `name` for the diagnostics.
  void start_document(const std::string& name = {});
  /// Takes the next bytes of a document. They may end anywhere.
  bool feed(std::string_view bytes);
  /// Ends a document of chunks or events, even if it throws, and gives its result.
  Result finish();

  /// Binds `prefix`, empty for the default namespace, on the element that starts next.
  void declare_prefix(std::string_view prefix, std::string_view uri);
  /// Says that the DTD declares an unparsed entity, for values of `xs:ENTITY`.
  void declare_unparsed_entity(std::string_view name);
  /// Says that the DTD has a part that the parser has not read, which may declare more of them.
  void declare_unread_dtd();
  /// An element starts, in a parser that resolves namespaces. All text is UTF-8.
  bool start_element(ExpandedName name, std::span<const Attribute> attributes = {},
                     Position position = {});
  /// An element starts, in a parser that doesn't.
  bool start_tag(std::string_view name, std::span<const RawAttribute> attributes = {},
                 Position position = {});
  /// The same, with names and values alternating up to a null pointer, as expat gives them.
  bool start_tag(std::string_view name, const char* const* attributes, Position position = {});
  /// Character data, in pieces of any size.
  bool text(std::string_view piece);
  /// The innermost open element ends.
  bool end_element();

  /// The parser can't give the whole document: it is ill-formed, say, or has content from
  /// elsewhere. Validation stops, and the result gets `reason` and, unless it is worse already,
  /// `status`.
  void abandon(Status status, Diagnostic reason);

  /// Whether validation of the document of chunks or events has stopped. The three questions
  /// below, which are for events, then get empty answers.
  bool stopped() const;
  /// The limits that its schema was compiled with.
  const Limits& limits() const;
  /// What applies to the innermost open element.
  ElementInfo current_element() const;
  /// The children that may come next; before the root, the possible roots. A wildcard has the
  /// local name "*", and the namespace "*" if it takes all but a few.
  std::vector<ExpandedName> expected_children() const;
  /// Whether the innermost open element has all the children that it needs.
  bool may_end() const;

 private:
  friend struct internal::Access;
  class Impl;

  std::unique_ptr<Impl> impl_;
};

}  // namespace xfac
