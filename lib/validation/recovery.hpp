// Goes on after an error among an element's children, so that one mistake gives one message.
#pragma once

#include "validation/context.hpp"

namespace xfac::internal {

/// Reports that its parent's run can't take the innermost open element, unless an
/// earlier error explains that. Moves the run to where the child most likely belongs, and returns
/// the particle there; null if the child is unknown.
const Target* recover_at_child(Context& context);

/// Updates what is forgiven, if anything is, after the run of `parent` has duly gone on from
/// `previous`.
void note_good_child(Frame& parent, State previous);

/// Reports that `element`, the innermost open one, lacks children, unless an earlier error explains
/// that.
[[gnu::noinline]] void recover_at_end(const Frame& element, Reporter& reporter);

}  // namespace xfac::internal
