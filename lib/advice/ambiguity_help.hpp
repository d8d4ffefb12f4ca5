// Says how to fix a clash or a round ambiguity: by a proved rewrite if there is one, else in
// words.
#pragma once

#include "advice/model_view.hpp"
#include "analysis/determinism.hpp"

namespace xfac::internal {

/// The help for `clash`. `earlier` is how many findings the model has had; after many, no rewrite
/// is searched for.
std::string help_for_clash(const ModelView& view, const Clash& clash, std::size_t earlier);

/// The same for `ambiguity`. It may be empty.
std::string help_for_round_ambiguity(const ModelView& view, const RoundAmbiguity& ambiguity,
                                     std::size_t earlier);

}  // namespace xfac::internal
