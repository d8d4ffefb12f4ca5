// A difference between two schemas, with the way to it from a document's root.
//
// The narrow schema is the one whose documents must stay valid, and the wide one must accept them.
// Where both are at hand, "ours" is a part of the narrow one and "theirs" a part of the wide one.
#pragma once

#include <compare>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "sample/element_builder.hpp"

namespace xfac::internal {

/// Whether the user's own documents declare no element that can be a root. Such a schema is there
/// for other schemas, which use its definitions by their names.
bool is_library(const Components& components);

/// One of the two schemas, over the alphabet that both share.
class ComparedSchema : public SchemaView {
 public:
  /// `title` is "the old schema" or "the new schema". All must outlive this.
  ComparedSchema(const CompiledSchema& schema, const Alphabet& alphabet, std::string_view title)
      : SchemaView(schema, alphabet, is_library(schema.components()) ? World::open : World::closed),
        title_(title) {}

  /// What messages call it.
  std::string_view title() const { return title_; }

 private:
  std::string_view title_;
};

/// An element of some narrow document, and what governs it in each schema.
struct ElementPair {
  const ElementPair* parent = nullptr;  ///< Null for a root.
  std::uint32_t leaf = kNoSource;  ///< The particle that takes it in the parent's narrow model.
  Symbol symbol = 0;               ///< Its name, in the shared alphabet.
  const ElementDeclaration* narrow = nullptr;  ///< Its declaration, or a placeholder.
  const ElementDeclaration* wide = nullptr;    ///< The same; null if the wide schema refuses it.
  const Type* narrow_type = nullptr;  ///< Given by `xsi:type`, unless it is the declared one.
  const Type* wide_type = nullptr;    ///< The same in the wide schema.
  /// Set below a narrow wildcard that left it unchecked. All that differs there has that one cause.
  const Wildcard* unchecked_by = nullptr;
  bool certain = true;  ///< Whether `wide` is known to be the declaration that takes it.
  /// Set for a root that is no element, but stands for a user of this definition of a library.
  const Definition* definition = nullptr;

  /// The narrow side.
  Step step() const {
    return {.leaf = leaf, .symbol = symbol, .declaration = narrow, .type = narrow_type};
  }
  /// The outermost element around it.
  const ElementPair& root() const;
  /// The narrow side of the way from the root to it.
  Route route() const;
};

/// How to make a document in which a change shows.
struct Demonstration {
  Traits traits = {};  ///< What the element must look like.
  Route descent = {};  ///< If not empty, the way from the element down to the one with the traits.
  const IdentityConstraint* violated = nullptr;  ///< A wide constraint that the document may break.
  const xml::Element* failed_test = nullptr;     ///< The place of a wide test that it may fail.
};

/// What is known of a change.
enum class Certainty : std::uint8_t {
  breaks,    ///< The wide schema refuses it, in any document that has the element.
  doubtful,  ///< It was not proved harmless.
  harmless,  ///< It alters no verdict.
};

/// The same for all the symptoms of one edit.
struct Cause {
  const void* part = nullptr;  ///< A component or a place of either schema.
  std::string aspect = {};     ///< What about it.

  auto operator<=>(const Cause&) const = default;
};

/// Something that the narrow schema allows and the wide one refuses, or may refuse.
struct Change {
  const ElementPair* pair = nullptr;           ///< The element at which it shows.
  Certainty certainty = Certainty::breaks;     ///< How much is known.
  std::string message = {};                    ///< One sentence for the user.
  const xml::Element* narrow_place = nullptr;  ///< Null for that of the element.
  const xml::Element* wide_place = nullptr;    ///< Null for that of the element.
  Cause cause = {};                            ///< Only one change of each is reported.
  std::string witness = {};                    ///< The children, if it is about them.
  std::optional<Demonstration> demonstration = Demonstration();  ///< Nothing if none is known.
  std::vector<std::string> also_refused = {};  ///< More values than it demonstrates, in quotes.
};

}  // namespace xfac::internal
