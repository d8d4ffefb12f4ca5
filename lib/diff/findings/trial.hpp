// Holds a change to a real document, which both schemas validate.
#pragma once

#include <string>

#include "diff/change.hpp"
#include "sample/document_builder.hpp"

namespace xfac::internal {

/// What became of the attempts to show a change.
struct Trial {
  /// Valid for the narrow schema and not for the wide one; empty if none was found.
  std::string document = {};
  /// Whether it is this change that the wide schema refuses in it. If not, it is another.
  bool shows_change = false;
  /// Whether what was meant to show it passed both schemas, or can't be in a narrow document.
  bool is_refuted = false;
  std::string trouble = {};  ///< Why there is no document.
};

/// Makes documents with `builder`, which is for the narrow schema, until `wide` refuses one.
Trial try_change(const Change& change, DocumentBuilder& builder, const CompiledSchema& wide);

}  // namespace xfac::internal
