// Decides which of the files given to lint are schemas of their own, and which can share a build.
#pragma once

#include <set>
#include <span>
#include <utility>
#include <vector>

#include "schema/compile/schema_loader.hpp"

namespace xfac::internal {

/// A document as one schema uses it: its `xs:schema`, and its target namespace there.
using DocumentUse = std::pair<const xml::Element*, std::string_view>;

/// A given file, with what its includes and imports lead to.
struct Root {
  std::size_t source = 0;                        ///< Its index among the files given.
  std::set<DocumentUse> documents;               ///< All that its schema is made from.
  std::set<std::size_t> given;                   ///< The given files among those, itself too.
  std::set<std::size_t> imported;                ///< Those of them that are imported.
  std::set<std::string_view> unread_namespaces;  ///< Imported, but not found.
  /// Whether it may be built together with others. Not if it has errors in its documents, changes
  /// other documents' definitions, has a version of its own, or has a file of which another root
  /// has a copy.
  bool can_share = false;
};

/// How the given files hang together.
struct Plan {
  std::vector<Root> roots;  ///< Those that no other includes or imports; of a cycle, the first.
  std::set<std::size_t> imported;  ///< Those that another imports, and so can stand alone too.
};

/// The plan for `sources`. `loader` must have been offered them all.
Plan make_plan(std::span<const Source> sources, SchemaLoader& loader);

/// Whether `joint`, which was built from all of `roots`, has the findings that each would have
/// alone: none has clashed with another, or has used what only another brings.
bool is_like_separate_builds(const CompiledSchema& joint, std::span<const Root> roots);

}  // namespace xfac::internal
