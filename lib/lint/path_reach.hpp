// Follows the paths of identity constraints through a schema's types, not through a document.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string_view>
#include <vector>

#include "schema/compile/compiled_schema.hpp"

namespace xfac::internal {

/// The elements that a path may have led to.
struct PathEnds {
  std::set<const Type*> types = {};  ///< Their declared types.
  bool is_open = false;  ///< Whether a wildcard or an unread document leaves anything possible.

  /// Whether no valid document has such an element.
  bool is_empty() const { return types.empty() && !is_open; }
  /// Adds `element`.
  void add(const ElementDeclaration& element);
  /// Adds all of `other`.
  void add(const PathEnds& other);
};

/// Errs on the side of reaching something: it counts all substitutes and derived types.
class PathFollower {
 public:
  /// `schema` must outlive this.
  explicit PathFollower(const CompiledSchema& schema) : schema_(schema) {}

  /// Where `path` leads from `start`. An attribute counts as open.
  PathEnds follow(const PathEnds& start, const Path& path);
  /// `path`, in which each name that leads nowhere is put into the one namespace in which it leads
  /// on. Nothing if there is no such path.
  std::optional<Path> with_namespaces_corrected(const PathEnds& start, Path path);

 private:
  // What an element of some types may have.
  struct Offer {
    std::set<const ElementDeclaration*> children;
    std::set<const Wildcard*> wildcards;
    std::set<Name> attributes;
    std::set<const Wildcard*> attribute_wildcards;
  };

  const Offer& offer_of(const Type& type);
  const PathEnds& with_descendants(const PathEnds& start);
  PathEnds step(const PathEnds& from, const NameTest& test, bool is_attribute);
  std::set<std::string_view> namespaces_for(const PathEnds& from, std::string_view local,
                                            bool is_attribute);

  const CompiledSchema& schema_;
  std::map<const Type*, Offer> offers_;
  std::map<std::set<const Type*>, PathEnds> descendants_;
};

}  // namespace xfac::internal
