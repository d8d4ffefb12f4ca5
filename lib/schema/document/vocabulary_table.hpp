// The syntax of schema documents, as data (XSD Part 1, appendix A).
#pragma once

#include <array>
#include <span>
#include <string_view>

namespace xfac::internal {

/// The versions of XSD that a row is for.
enum class InVersion { both, only_1_0, only_1_1 };

/// One element of XSD in one kind of place. The pieces of each list are joined with spaces.
struct VocabularyRow {
  /// The element's local name; then, where it differs by its place, a dot and that place.
  std::string_view form;
  InVersion version = InVersion::both;  ///< A form that 1.1 has changed has two rows.
  /// The attributes that it must have, each as `name=values`. See `AttributeForm::values`.
  std::string_view required = {};
  /// Those that it may have, besides `id`.
  std::array<std::string_view, 5> optional = {};
  /// Its children, in the notation of content models, by their forms. Empty if anything may be
  /// there.
  std::array<std::string_view, 5> content = {};
};

/// How many rows there are at most.
inline constexpr std::size_t kMostVocabularyRows = 96;

/// All the rows.
std::span<const VocabularyRow> vocabulary_rows();

}  // namespace xfac::internal
