// Explains a clash or a round ambiguity to the author of the schema.
#pragma once

#include "advice/model_view.hpp"
#include "analysis/determinism.hpp"

namespace xfac::internal {

/// The `cos-nonambig` error for `clash`: both particles, how they met, a witness and help.
/// `earlier` is how many findings the model has had.
Diagnostic word_clash(const ModelView& view, const Clash& clash, std::size_t earlier);
/// Adds to such a finding that `leaf` clashes with one of its particles too.
void relate_further_clash(Diagnostic& finding, const ModelView& view, NodeId leaf);

/// The `counter-ambiguity` warning or `repetition-ambiguity` note for `ambiguity`.
Diagnostic word_round_ambiguity(const ModelView& view, const RoundAmbiguity& ambiguity,
                                std::size_t earlier);

}  // namespace xfac::internal
