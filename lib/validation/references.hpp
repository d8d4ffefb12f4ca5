// IDs, and references to IDs, unparsed entities and notations (XSD Part 1, section 3.3.4).
#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/key_table.hpp"
#include "validation/reporter.hpp"

namespace xfac::internal {

/// The IDs and entities of one document.
class References {
 public:
  /// Both must outlive this.
  References(Reporter& reporter, const Components& components)
      : reporter_(reporter), components_(components) {}

  /// Forgets the last document.
  void reset();
  /// Notes an unparsed entity.
  void declare_entity(std::string_view name) { entities_.insert(name); }
  /// Notes that the DTD was not read whole, so that there may be other entities.
  void note_unread_declarations() { reporter_.note_unread_dtd(); }

  /// Takes the `tokens` of a value in the innermost open element. Its IDs identify the element
  /// with the serial number `owner`, or none if that is 0.
  void take(std::span<const Token> tokens, std::uint64_t owner);
  /// Reports the references that the root and all in it have not resolved, and forgets the IDs.
  void finish();

 private:
  struct Owner {
    std::uint64_t serial;
    Position position;
  };

  void take_id(const std::string& id, std::uint64_t owner);
  void take_entity(const std::string& name);
  void take_notation(Name name, bool is_enumerated);

  Reporter& reporter_;
  const Components& components_;
  KeyTable ids_;
  std::vector<Owner> owners_;  // By the number of the ID.
  std::vector<std::pair<std::string, Bookmark>> forward_;
  KeyTable entities_;
};

}  // namespace xfac::internal
