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

const LintRule kCounterAmbiguity{
    {"counter-ambiguity", Severity::warning, "a child can be counted in two ways",
     "It is certain which particle takes the child, so the schema is legal. But the child can be "
     "one more of an inner repeat or "
     "begin a new round of an outer one, and at least one of the two has a count. Such bounds "
     "rarely mean what they seem to: in "
     "(a{0,5})* the 5 limits nothing. Validators that count greedily also get these models wrong; "
     "xfac does not.\n\n"
     "Merge the counts, drop the one without effect, or begin each round with a required element."},
    [](const CompiledSchema& schema, Result& result) {
      check_round_ambiguities(schema, result, true);
    }};

const LintRule kRepetitionAmbiguity{
    {"repetition-ambiguity", Severity::note, "two unbounded loops compete for a child",
     "As in (a+)* or (a? b?)*, a child can continue a round or begin the next, and no count is "
     "involved. That changes no verdict. It does leave data-binding tools to guess at the "
     "grouping, and the model can usually be written more simply."},
    [](const CompiledSchema& schema, Result& result) {
      check_round_ambiguities(schema, result, false);
    }};

}  // namespace xfac::internal
