// A content model as its author has laid it out: each particle's text, and what stands between.
#pragma once

#include <map>
#include <optional>
#include <string_view>

#include "schema/model/content_model.hpp"

namespace xfac::internal {

/// One particle in the text. All the views are of its document's.
struct ParticleText {
  const Term* term = nullptr;             ///< As it is before any fix.
  const xml::Element* element = nullptr;  ///< Where it is written.
  std::uint32_t parent = kNoSource;       ///< The source id of the group around it.
  bool is_reference = false;              ///< Whether it is an `xs:group`.
  bool is_borrowed = false;               ///< Whether it is written in a named group instead.
  std::string_view text = {};             ///< From its start tag to its end tag.
  std::string_view indent = {};           ///< Of the line on which it begins.
  std::string_view lead = {};             ///< The white space and comments before it.
  std::string_view trail = {};            ///< The comments after it on the same line.
  std::string_view annotation = {};       ///< Its `xs:annotation`, if it has one.

  std::string_view opening = {};  ///< In a group: all before the first particle's `lead`.
  std::string_view closing = {};  ///< In a group: all after the last particle's `trail`.
  /// In a group: that of its particles; nothing if they share its line.
  std::optional<std::string_view> inner_indent = {};
  /// In a group: whether it holds more than this version of XSD sees, or an entity.
  bool has_hidden_content = false;

  /// Whether it is an `xs:sequence` or an `xs:choice` of the model's own.
  bool is_own_group() const { return !term->is_leaf() && !is_reference && !is_borrowed; }
};

/// The text of a type's own particle, or of a named group's.
struct ModelText {
  /// Lays out `own`, a part of `model` that must outlive this. Nothing if some of it is not written
  /// out where it stands.
  static std::optional<ModelText> read(const ContentModel& model, const Term& own);

  /// The outermost particle.
  const ParticleText& root() const { return particles.begin()->second; }
  /// The particle with `source_id`, or null.
  const ParticleText* find(std::uint32_t source_id) const;

  /// By source id, and so in the order of the text. Of those in named groups, only the ones that
  /// would mean the same if they were copied to the root.
  std::map<std::uint32_t, ParticleText> particles;
  std::string_view line_end;     ///< The one that is used near the model.
  std::string_view indent_step;  ///< By how much a particle is indented within its group.
};

}  // namespace xfac::internal
