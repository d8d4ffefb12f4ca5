// IDs, and references to IDs, unparsed entities and notations (XSD Part 1, section 3.3.4).
#pragma once

#include <span>
#include <string_view>

#include "base/key_table.hpp"
#include "validation/key_prefetcher.hpp"
#include "validation/position_list.hpp"
#include "validation/reference_list.hpp"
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
  /// The same for a value that is one ID, IDREF or entity.
  void take(Role role, std::string_view name, std::uint64_t owner);
  /// Reports the references that the root and all in it have not resolved, and forgets the IDs.
  void finish();

 private:
  void forget_ids();
  void take_id(std::string_view id, std::uint64_t owner);
  void take_entity(std::string_view name);
  void take_notation(Name name, bool is_enumerated);

  Reporter& reporter_;
  const Components& components_;
  KeyTable ids_;
  PositionList positions_;                 // By the number of the ID.
  SegmentedVector<std::uint64_t> owners_;  // The same, in XSD 1.1.
  ReferenceList idrefs_;
  KeyPrefetcher next_ids_;
  KeyPrefetcher next_idrefs_;
  KeyTable entities_;
};

}  // namespace xfac::internal
