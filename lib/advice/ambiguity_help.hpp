// Says how to mend a clash or a competition: by a proved rewrite if there is one, else in words.
#pragma once

#include "advice/model_view.hpp"
#include "analysis/determinism.hpp"

namespace xfac::internal {

/// The help for `clash`. `earlier` is how many findings the model has had; after many, no rewrite
/// is searched for.
std::string help_for_clash(const ModelView& view, const Clash& clash, std::size_t earlier);

/// The same for `competition`. It may be empty.
std::string help_for_competition(const ModelView& view, const Competition& competition,
                                 std::size_t earlier);

}  // namespace xfac::internal
