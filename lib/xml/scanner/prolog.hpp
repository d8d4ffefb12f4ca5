// What only the start of a document has: the XML declaration and the DOCTYPE.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "xml/scanner/lexer.hpp"

namespace xfac::internal::xml {

/// What a document has of a document type declaration.
enum class Doctype : std::uint8_t { absent, without_internal_subset, with_internal_subset };

/// A quick look at the start of a document, which is right if that is well-formed. Nothing if
/// `text` is too short to tell.
std::optional<Doctype> find_doctype(std::string_view text);

/// Whether `text`, which begins with a DOCTYPE, reaches its end or its internal subset.
bool has_whole_doctype(std::string_view text);

/// Reads the XML declaration, and says whether the document is standalone.
bool read_xml_declaration(Lexer& lexer);
/// Reads a DOCTYPE without an internal subset, and says whether it names an external one.
bool read_doctype(Lexer& lexer);

}  // namespace xfac::internal::xml
