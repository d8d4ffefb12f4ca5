// In a table of records, each key or reference is often one attribute of an element without
// children. Such a value is entered as it comes, and the element's selections are never opened. At
// anything else, such as a duplicate, a missing key or a reference that points forward, they are
// opened after all, and those that were entered are passed over.
#include "validation/identity.hpp"

namespace xfac::internal {

// False if a field is left for `fill`.
[[gnu::flatten]] bool IdentityTracker::enter_attribute(const KnownName& name,
                                                       const FieldValue& value) {
  std::uint64_t bit = 1;
  const SelectorMatch* selection = path_->selections.data();
  for (const FieldMatch& match : path_->attribute_fields) {
    if (match.is_attribute(name)) {
      if (!enter_at_once(*selection, value)) {
        return false;
      }
      entered_ |= bit;
    }
    bit <<= 1U;
    ++selection;
  }
  return true;
}

bool IdentityTracker::enter_at_once(const SelectorMatch& selection, const FieldValue& value) {
  Table& table = table_of(selection.scope, selection.table);
  if (selection.table != selection.key_table) {
    const KeyTable& keys = table_of(selection.scope, selection.key_table).keys;
    const bool is_found = keys.contains(value.key);
    if (is_found) {
      table.prefetcher.note(value.text, value.type->primitive, KeyPrefetcher::Values::references,
                            keys, reporter_);
    }
    return is_found;
  }
  // The first key also gives the table its types.
  if (table.types.empty() || !table.keys.insert(value.key).second) {
    return false;
  }
  table.positions.push_back(reporter_.position());
  table.prefetcher.note(value.text, value.type->primitive, KeyPrefetcher::Values::keys, table.keys,
                        reporter_);
  return true;
}

[[gnu::noinline]] void IdentityTracker::leave_fast_path() {
  is_on_fast_path_ = false;
  open();
  for (std::size_t i = 0; i < path_->selections.size(); ++i) {
    Selection& selection = selections_[path_->first_selection + i];
    selection.faults_before = faults_before_;
    selection.is_settled = (entered_ >> i & 1U) != 0;
  }
}

}  // namespace xfac::internal
