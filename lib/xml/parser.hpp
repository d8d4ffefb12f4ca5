// What the scanner and libxml2 both offer: one parse of one file.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "xml/external_files.hpp"
#include "xml/reader.hpp"
#include "xml/text_supply.hpp"

namespace xfac::internal::xml {

/// What a parser works with. All of it must outlive the parser.
struct ParserSetting {
  TextSupply& text;      ///< The file's. Its window may hold the beginning already.
  const Limits& limits;  ///< For the file.
  Handler& handler;      ///< Gets the events.
  ExternalFiles* files;  ///< Null if nothing may be opened.
};

/// Turns the text of a file into events. Its functions throw `Failure`, and those without a comment
/// are the `Reader`'s.
class Parser {
 public:
  virtual ~Parser() = default;

  /// Parses the text that has been supplied, and then the rest of `input`.
  virtual void parse(Input& input) = 0;
  /// Parses the text that has been supplied.
  virtual void resume() = 0;

  /// How many elements are open.
  virtual std::size_t depth() const = 0;
  virtual Offset tag_offset() const = 0;
  virtual Location locate(std::size_t depth) const = 0;
  virtual TagPosition tag_position(std::size_t depth) = 0;
  virtual std::optional<Location> locate_text(std::string_view piece) const = 0;
  virtual std::optional<Offset> text_offset(std::string_view piece) const = 0;
  virtual std::string_view text_around(std::string_view /*piece*/) const { return {}; }
  virtual Location locate_instruction() const = 0;

  /// The file of the external entity that the parser is in; null if it is in none.
  virtual const std::string* open_entity_file() const { return nullptr; }
  /// Whether the DTD declares this attribute of this element to be an ID.
  virtual bool is_id(const InternedName& /*element*/, const InternedName& /*attribute*/) const {
    return false;
  }
  /// How much text has been read, with that of external entities.
  virtual std::uint64_t input_bytes() const = 0;
  /// How much text the references to entities have stood for.
  virtual std::uint64_t expanded_bytes() const { return 0; }

 protected:
  /// A `parse` that supplies `text` with one block after another.
  void read_blocks(Input& input, TextSupply& text) {
    resume();
    while (!text.is_complete()) {
      const std::string_view bytes = input.next();
      text.supply(bytes, bytes.empty());
      resume();
    }
  }
};

}  // namespace xfac::internal::xml
