// Both parsers behind one door. Every schema, catalog and document is read through it.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "xfac/options.hpp"
#include "xfac/validator.hpp"
#include "xml/events.hpp"
#include "xml/input.hpp"
#include "xml/text_supply.hpp"

namespace xfac::internal::xml {

struct InlinedHandler;
struct InstructionSet;

/// Which files a reader may open besides its input.
struct ExternalAccess {
  bool load_dtd = false;                  ///< External DTDs and entities.
  bool xinclude = false;                  ///< What `xi:include` elements name.
  std::span<const std::string> catalogs;  ///< For finding either. They must outlive the reader.
  /// Told the size of each block that is read from an included file. It may throw.
  std::function<void(std::size_t)> on_block = {};
};

/// How a reader works.
struct ReaderOptions {
  /// Set for a document that is being validated. Without it the reader opens nothing, and no help
  /// names an option of the validator.
  std::optional<ExternalAccess> access = std::nullopt;
  Retention retention = Retention::streaming;  ///< Whether `take_text` will be called.
  XmlParser parser = XmlParser::automatic;     ///< Whether the scanner may be used.
  /// Made for the handler's own type. Without it, the handler's virtual functions are called.
  const InlinedHandler* inlined = nullptr;
  /// The scanner's instruction set, for tests; otherwise the best that the processor has.
  const InstructionSet* instruction_set = nullptr;
};

/// The options with which a document is read for validation. `schema` must outlive the reader.
ReaderOptions reader_options(const SchemaOptions& schema, const ValidatorOptions& validator);

/// Where a start tag is, without the cost of a `Location`.
struct TagPosition {
  std::uint64_t line;       ///< From 1.
  std::uint64_t column;     ///< From 1, in characters.
  const std::string* file;  ///< The entity or included file, which the reader keeps; else null.
};

/// Parses one document. It opens nothing but its input and the local files that the options allow,
/// and changes no process-wide setting. An ill-formed document, a limit and an entity that is not
/// read each throw a `Failure` with its place.
class Reader {
 public:
  /// `name` goes into the locations. `limits` and `handler` must outlive the reader.
  Reader(std::string name, const Limits& limits, Handler& handler,
         const ReaderOptions& options = {});
  ~Reader();
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;

  /// Parses all of `input`.
  void parse(Input input);
  /// Parses the next bytes of a document that arrives in pieces.
  void feed(std::string_view bytes, bool last);

  /// Where the start tag ends that the handler has just got.
  Offset tag_offset() const;
  /// The place of the start tag of an open element; the root has the depth 0.
  Location locate(std::size_t depth) const;
  /// The same without an excerpt, which costs less.
  TagPosition tag_position(std::size_t depth);
  /// The place of the first word of `piece`, which the handler has just got; nothing if it is not
  /// spelled out in the document.
  std::optional<Location> locate_text(std::string_view piece) const;
  /// The same as an offset into the text.
  std::optional<Offset> text_offset(std::string_view piece) const;
  /// The part of the document that is in memory, if `piece` is a view of it; otherwise empty.
  std::string_view text_around(std::string_view piece) const;
  /// The place of the processing instruction that the handler has just got.
  Location locate_instruction() const;
  /// Gives up the text, after a parse that has kept it.
  TextWindow take_text();

 private:
  struct Impl;

  std::unique_ptr<Impl> impl_;
};

}  // namespace xfac::internal::xml
