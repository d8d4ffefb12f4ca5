// What a schema is made from, and the limits under which all input is read.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "xfac/export.h"

namespace xfac {

/// The edition of XML Schema that schemas are written in.
enum class XsdVersion { v1_0, v1_1 };

/// Bounds on what input can inflate. Past one, the result is `Status::undecided`.
struct Limits {
  std::uint64_t depth = 10'000;             ///< Open elements.
  std::uint64_t attributes = 20'000;        ///< On one tag or in the DTD; prefixes in force.
  std::uint64_t names = 250'000;            ///< Different names in a document that xfac parses.
  std::uint64_t selections = 500;           ///< Identity constraints that select one element.
  std::uint64_t entity_bytes = 10'000'000;  ///< Entity text beyond five times the input.
  std::uint64_t value_bytes = 128'000'000;  ///< One buffered value, tag or comment.
  std::uint64_t decompressed_bytes = 1'000'000'000;  ///< What one gzip file expands to.
  std::uint64_t schema_bytes = 64'000'000;           ///< One schema document or catalog.
  std::uint64_t schema_nesting = 500;                ///< Nested or chained definitions.
  std::uint64_t particles = 200'000;                 ///< One content model, groups expanded.
  std::uint64_t pattern_size = 200'000;              ///< Bytes of one pattern or expression.
  std::uint64_t counter_vectors = 10'000;            ///< Live readings of one ambiguous run.
  std::uint64_t search_steps = 2'000'000;            ///< Work on one comparison of two models.
  std::uint64_t xpath_steps = 100'000'000;           ///< Work on one assertion at one element.
  std::uint64_t xpath_bytes = 1'000'000'000;         ///< Nodes kept for assertions; one's values.
};

/// Describes one field of `Limits`.
struct LimitInfo {
  std::uint64_t Limits::*field;  ///< For reading or setting the limit.
  std::string_view flag;         ///< The command line's flag for it.
  std::string_view unit;         ///< What it counts.
};

/// All the fields of `Limits`.
XFAC_API std::span<const LimitInfo> all_limits();

/// A schema document: a file, or text in memory.
struct Source {
  std::string name;                 ///< A path, and the base of relative locations in it.
  std::optional<std::string> text;  ///< The bytes; without them, `name` is read.
};

/// An `xs:include`, `xs:import`, `xs:redefine`, `xs:override` or hint that needs a document.
struct ResolveRequest {
  std::string target_namespace;  ///< Of an import or a hint; otherwise empty.
  std::string location;          ///< The `schemaLocation` as written; may be empty.
  std::string base;              ///< The name of the document that asks.
};

/// Supplies schema documents. Returning nothing leaves the request to the sources in memory, the
/// catalogs and local files. The schema keeps its resolver: a validator that follows hints calls it
/// later, from its own thread.
using Resolver = std::function<std::optional<Source>(const ResolveRequest&)>;

/// How schemas are compiled, and documents read.
struct SchemaOptions {
  XsdVersion version = XsdVersion::v1_0;  ///< Which edition's rules apply.
  std::vector<std::string> catalogs;      ///< OASIS XML catalog files, in order.
  Resolver resolver;                      ///< Asked before the catalogs.
  bool read_files = true;                 ///< Whether a `schemaLocation` may open a local file.
  bool allow_ambiguous = false;           ///< Makes a violation of UPA a warning.
  Limits limits;                          ///< For the schema and the documents alike.
  /// Makes warnings of the faults that leave a schema's meaning clear: violations of UPA,
  /// inconsistent declarations, illegal derivations, and needless escapes in patterns.
  bool lenient = false;
  /// Reads a schema as XSD 1.1, though `version` is 1.0, if one of its documents has
  /// `vc:minVersion="1.1"` on its root; and, except in `lint`, if it is legal only as 1.1.
  bool detect_version = false;
  /// Whether an import that leads nowhere is looked for by its namespace, among the sources and in
  /// the importing file's folder. It needs `read_files`.
  bool search_schemas = false;
  /// Folders in which such an import is looked for, also without `search_schemas`.
  std::vector<std::string> schema_paths = {};
  /// Whether the copies that `xfac vendor` has made for a schema are used. It needs `read_files`.
  bool use_vendored = false;
  /// Lets a schema refer to what an unread import or include would define. Only a document that
  /// needs such a component then gets no verdict. `lint` always reports these references.
  bool allow_unread = false;
};

}  // namespace xfac
