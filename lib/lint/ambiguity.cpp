// The two rules for models that are legal but not strongly 1-unambiguous.
#include <algorithm>
#include <set>

#include "advice/ambiguity_wording.hpp"
#include "base/failure.hpp"
#include "lint/rule.hpp"

namespace xfac::internal {
namespace {

bool repeats_a_group(const Particle& particle) {
  return particle.group != nullptr &&
         (particle.bounds.repeats() ||
          std::ranges::any_of(particle.group->particles, repeats_a_group));
}

// A model is reported for its worst class only.
void check_round_ambiguities(const CompiledSchema& schema, Result& result, bool counted) {
  ModelExpander expander(schema.components(), schema.alphabet());
  std::set<std::pair<const xml::Element*, const xml::Element*>> reported;
  for (const ComplexType* type : bases_first(schema.components())) {
    if (!repeats_a_group(type->particle)) {
      continue;
    }
    const ContentModel model = expander.expand(type->particle);
    const Tree tree(model.language.term);
    const std::vector<RoundAmbiguity> round_ambiguities =
        find_round_ambiguities(tree, schema.alphabet().picker());
    if (round_ambiguities.empty() ||
        std::ranges::any_of(round_ambiguities, &RoundAmbiguity::counted) != counted ||
        !find_clashes(tree, ranks_in(schema.options().version)).empty()) {
      continue;
    }
    const ModelView view{*type, model, tree, schema.alphabet(), schema.options()};
    std::size_t findings = 0;
    for (const RoundAmbiguity& ambiguity : round_ambiguities) {
      if (ambiguity.counted == counted &&
          reported.emplace(&view.origin(ambiguity.inner), &view.origin(ambiguity.outer)).second) {
        add(result, word_round_ambiguity(view, ambiguity, findings++));
      }
    }
  }
}

}  // namespace

void check_counter_ambiguity(const CompiledSchema& schema, Result& result) {
  check_round_ambiguities(schema, result, true);
}

void check_repetition_ambiguity(const CompiledSchema& schema, Result& result) {
  check_round_ambiguities(schema, result, false);
}

}  // namespace xfac::internal
