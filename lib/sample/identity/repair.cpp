// One repair can undo another, as where an attribute is a field of a key and of a keyref. So all
// are made in passes, until one changes nothing. Early passes add what is lacking; late ones remove
// what is in the way, which always comes to an end.
#include "sample/identity/repair.hpp"

namespace xfac::internal {

void repair_identity(SampleElement& root, ElementBuilder& builder, SchemaView& view) {
  constexpr std::size_t kAddingPasses = 6;
  constexpr std::size_t kMostPasses = 20;
  SampleEditor editor(root, builder);
  for (std::size_t pass = 0; pass < kMostPasses && (pass == 0 || editor.has_changed()); ++pass) {
    editor.start_pass(pass < kAddingPasses);
    repair_ids(editor, view);
    repair_keys(editor, view, pass);
  }
}

}  // namespace xfac::internal
