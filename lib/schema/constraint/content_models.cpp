// XSD Part 1, section 3.8.6.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "advice/ambiguity_wording.hpp"
#include "base/failure.hpp"
#include "schema/constraint/constraints.hpp"

namespace xfac::internal {
namespace {

class ContentModelChecker {
 public:
  explicit ContentModelChecker(const CheckContext& context)
      : context_(context), expander_(context.components, context.alphabet) {}

  void check(const ComplexType& type) {
    if (!checked_.insert(type.particle.group).second && type.particle.bounds.once()) {
      return;
    }
    if (has_only_distinct_elements(type.particle)) {
      return;
    }
    const ContentModel model = expander_.expand(type.particle);
    check_wildcard_alternatives(type, model);
    if (!has_shared_symbols(model.language.term)) {
      return;
    }
    check_consistency(component_name(type), model);
    const Tree tree(model.language.term);
    const ModelView view{type, model, tree, context_.alphabet, context_.options};
    for (Diagnostic& finding : word_clashes(view)) {
      finding.severity = context_.options.allow_ambiguous ? Severity::warning : Severity::error;
      add_tolerable(context_.result, std::move(finding), context_.options);
    }
  }

  // Element Declarations Consistent holds for every model group, whether a type uses it or not.
  void check_unused(const Definition& definition, const ModelGroup& group) {
    const Particle particle{.group = &group};
    check_consistency(std::string(definition.name.local), expander_.expand(particle));
  }

 private:
  using Pairs = std::set<std::pair<const xml::Element*, const xml::Element*>>;

  static bool is_new(Pairs& seen, const xml::Element* one, const xml::Element* other) {
    return !seen.contains({other, one}) && seen.emplace(one, other).second;
  }

  // Most models name each element once. They have nothing to check, and need not become terms.
  bool has_only_distinct_elements(const Particle& model) {
    bool is_plain = !context_.components.has_alternatives;
    symbols_.clear();
    for_each_leaf(model, [&](const Particle& leaf) {
      is_plain = is_plain && leaf.element != nullptr && leaf.element->substitutes.empty();
      if (is_plain) {
        symbols_.push_back(context_.alphabet.symbol(leaf.element->name));
      }
    });
    std::ranges::sort(symbols_);
    return is_plain && std::ranges::adjacent_find(symbols_) == symbols_.end();
  }

  // Clashes that share a particle are one finding.
  std::vector<Diagnostic> word_clashes(const ModelView& view) {
    std::vector<Diagnostic> findings;
    std::map<NodeId, std::size_t> finding_of;
    for (const Clash& clash :
         find_clashes(view.tree, ranks_in(context_.options.version), context_.alphabet.picker())) {
      if (!is_new(clashes_, &view.origin(clash.first), &view.origin(clash.second))) {
        continue;
      }
      const bool first_is_known = finding_of.contains(clash.first);
      const NodeId known = first_is_known ? clash.first : clash.second;
      const NodeId other = first_is_known ? clash.second : clash.first;
      const auto [entry, added] = finding_of.try_emplace(known, findings.size());
      if (added) {
        findings.push_back(word_clash(view, clash, findings.size()));
      }
      if (finding_of.try_emplace(other, entry->second).second && !added) {
        relate_further_clash(findings[entry->second], view, other);
      }
    }
    return findings;
  }

  void check_consistency(const std::string& component, const ContentModel& model) {
    NameMap<const ElementDeclaration*> first;
    const auto compare = [&](const ElementDeclaration* element) {
      const ElementDeclaration* known = first.emplace(element->name, element).first->second;
      if ((known->type != element->type || !have_equivalent_alternatives(*known, *element)) &&
          known->type->unread == nullptr && element->type->unread == nullptr &&
          is_new(inconsistencies_, known->origin, element->origin)) {
        report_inconsistency(component, *known, *element);
      }
    };
    for (const Occurrence& occurrence : model.occurrences) {
      if (const ElementDeclaration* element = occurrence.element()) {
        compare(element);
        std::ranges::for_each(element->substitutes, compare);
      }
    }
  }

  // A global element that a wildcard can take may differ in type from a local one, but not in this.
  void check_wildcard_alternatives(const ComplexType& type, const ContentModel& model) {
    const Components& components = context_.components;
    for (std::size_t i = 0; components.has_alternatives && i < model.occurrences.size(); ++i) {
      const ElementDeclaration* local = model.occurrences[i].element();
      const ElementDeclaration* global =
          local != nullptr ? components.find_element(local->name) : nullptr;
      const auto takes_global = [&](const Wildcard* wildcard) {
        return wildcard != nullptr && wildcard->processing != Processing::skip &&
               wildcard->allows(global->name) && !wildcard->excludes_defined &&
               !wildcard->excludes_siblings;
      };
      if (global != nullptr && !have_equivalent_alternatives(*local, *global) &&
          (takes_global(type.open.wildcard) ||
           std::ranges::any_of(model.occurrences, takes_global, &Occurrence::wildcard)) &&
          is_new(inconsistencies_, global->origin, local->origin)) {
        report_inconsistency(component_name(type), *global, *local);
      }
    }
  }

  void report_inconsistency(const std::string& component, const ElementDeclaration& first,
                            const ElementDeclaration& second) {
    const bool by_type = have_equivalent_alternatives(first, second);
    Diagnostic error = error_at(
        *second.origin, "cos-element-consistent",
        fmt::format(
            "'{}' has two declarations of <{}> with different {}", component, first.name.local,
            by_type ? fmt::format("types: {} and {}", describe(*first.type), describe(*second.type))
                    : "alternatives"));
    error.component = component;
    relate(error, first.origin, "the other declaration");
    error.help = fmt::format("give both the same {}, or declare the element once and refer to it",
                             by_type ? "named type" : "tests and named types");
    add_tolerable(context_.result, std::move(error), context_.options);
  }

  const CheckContext& context_;
  ModelExpander expander_;
  std::set<const ModelGroup*> checked_;
  std::vector<Symbol> symbols_;  // Scratch.
  Pairs clashes_;
  Pairs inconsistencies_;
};

}  // namespace

void check_content_models(const CheckContext& context) {
  ContentModelChecker checker(context);
  for (const ComplexType* type : bases_first(context.components)) {
    checker.check(*type);
  }
  for (const auto& [definition, group] : context.components.named_groups) {
    if (!context.components.referenced.contains(definition)) {
      checker.check_unused(*definition, *group);
    }
  }
}

}  // namespace xfac::internal
