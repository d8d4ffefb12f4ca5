// Holds the scanner to libxml2, to expat, and to itself on other instruction sets and in pieces.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "xfac/diagnostic.hpp"
#include "xml/reader.hpp"

namespace xfac::testing {

/// All that a parser made of a document.
struct Parse {
  Status status = Status::ok;  ///< Whether it is well-formed.
  std::string events;          ///< Spelled out, with adjacent text joined. Empty after a failure.
  std::string places;          ///< Of the start tags; or of the failure.
  std::string message;         ///< Of the failure.

  bool operator==(const Parse&) const = default;
};

/// Reads `document` whole; or if there are `cuts`, which are rising offsets, in pieces.
Parse parse(std::string_view document, const internal::xml::ReaderOptions& options = {},
            std::span<const std::size_t> cuts = {});

/// How the parsers compare on one document.
struct Comparison {
  std::string fault;            ///< Where the scanner stands alone; empty if nowhere.
  bool peers_differ = false;    ///< Whether libxml2 and expat do. Then either may be followed.
  bool is_well_formed = false;  ///< As the scanner says.
};

/// Parses `document` in every way: also a byte at a time, and with the given `cuts`.
Comparison compare_parsers(std::string_view document, std::span<const std::size_t> cuts);

}  // namespace xfac::testing
