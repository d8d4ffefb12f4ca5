// Each type and each named group is fixed by itself, and keeps its own language. So the fixes of
// different ones can be applied together, and a group's holds for all who use it.
#include "lint/fix/model_fixes.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "advice/model_view.hpp"
#include "analysis/repair.hpp"
#include "base/text.hpp"
#include "lint/fix/model_writer.hpp"
#include "lint/fix/text_edits.hpp"
#include "lint/fix/written_xml.hpp"

namespace xfac::internal {
namespace {

Determinism fault_reported_as(std::string_view rule) {
  if (rule == RuleId("cos-nonambig") || rule == RuleId("ambiguous-group")) {
    return Determinism::ambiguous;
  }
  if (rule == RuleId("counter-ambiguity")) {
    return Determinism::counter_ambiguous;
  }
  return rule == RuleId("repetition-ambiguity") ? Determinism::repetition_ambiguous
                                                : Determinism::strong;
}

// An extension that has lost its last particle needs no group either.
TextEdit model_edit(const ModelText& old, const Term& repaired) {
  const ParticleText& root = old.root();
  const std::string text = write_model(old, repaired).value();
  const xml::Document& document = *root.element->document;
  if (!root.element->parent->is("extension") || !repaired.children.empty() ||
      !is_blank(WrittenElement(text).content)) {
    return edit_of(document, root.text, text);
  }
  std::string_view up_to_end = document.text().from(0);
  const auto start = static_cast<std::size_t>(root.text.data() - up_to_end.data());
  up_to_end = up_to_end.substr(0, start + root.text.size());
  return edit_of(document, up_to_end.substr(up_to_end.find_last_not_of(" \t\r\n", start - 1) + 1),
                 "");
}

class ModelFixer {
 public:
  ModelFixer(const CompiledSchema& schema, const std::set<std::string>& editable,
             std::size_t most_models, Result& result)
      : schema_(schema), editable_(editable), models_left_(most_models) {
    for (Diagnostic& finding : result.diagnostics) {
      if (const Determinism fault = fault_reported_as(finding.rule); fault != Determinism::strong) {
        const Location& place = finding.location;
        findings_.emplace(Key(fault, place.file, place.line, place.column), &finding);
      }
    }
  }

  void run() {
    if (findings_.empty()) {
      return;
    }
    ModelExpander expander(schema_.components(), schema_.alphabet());
    for (const auto& [definition, group] : schema_.components().named_groups) {
      const Particle particle{.group = group, .origin = group->origin};
      if (is_candidate(particle)) {
        look_at(expander.expand(particle), "");
      }
    }
    for (const ComplexType* type : bases_first(schema_.components())) {
      const bool extends = type->particle.form == ParticleForm::extension;
      if (type->particle.group->compositor != Compositor::all &&
          is_candidate(extends ? type->particle.group->particles.back() : type->particle)) {
        look_at(expander.expand(type->particle), component_name(*type));
      }
    }
  }

 private:
  using Key = std::tuple<Determinism, std::string, std::uint64_t, std::uint64_t>;

  // A derived type that adds no particle has its base's, which comes first.
  bool is_candidate(const Particle& own) {
    return models_left_ > 0 && own.form != ParticleForm::implicit && own.origin != nullptr &&
           own.group->unread == nullptr && editable_.contains(own.origin->document->name()) &&
           seen_.insert(own.origin).second;
  }

  // Of several findings at one particle, that of `component`, or else the first.
  Diagnostic* finding_at(const Occurrence& occurrence, Determinism fault,
                         std::string_view component) const {
    if (occurrence.origin() == nullptr) {
      return nullptr;
    }
    const Location place = occurrence.origin()->location();
    const auto [first, last] = findings_.equal_range({fault, place.file, place.line, place.column});
    const auto own = std::find_if(
        first, last, [&](const auto& entry) { return entry.second->component == component; });
    return own != last ? own->second : first != last ? first->second : nullptr;
  }

  // The worst class of faults in `model`, and those of its findings that were not silenced.
  std::pair<Determinism, std::vector<Diagnostic*>> faults_in(const ContentModel& model,
                                                             std::string_view component) const {
    const Tree tree(model.language.term);
    Determinism fault = Determinism::ambiguous;
    std::vector<NodeId> places;
    for (const Clash& clash : find_clashes(tree, ranks_in(schema_.options().version))) {
      places.push_back(clash.second);
    }
    if (places.empty()) {
      const std::vector<RoundAmbiguity> ambiguities = find_round_ambiguities(tree);
      fault = std::ranges::any_of(ambiguities, &RoundAmbiguity::counted)
                  ? Determinism::counter_ambiguous
                  : Determinism::repetition_ambiguous;
      std::ranges::transform(ambiguities, std::back_inserter(places), &RoundAmbiguity::inner);
    }
    std::vector<Diagnostic*> findings;
    findings.reserve(places.size());
    for (const NodeId place : places) {
      findings.push_back(finding_at(model.occurrences[tree[place].source_id], fault, component));
    }
    std::erase(findings, nullptr);
    return {fault, findings};
  }

  RepairTask task_for(const ContentModel& model, Determinism fault) const {
    constexpr std::uint64_t kShareOfBudget = 10;
    const auto& occurrences = model.occurrences;
    const Term& whole = model.language.term;
    const bool extends = occurrences.front().particle->form == ParticleForm::extension;
    RepairTask task{.inherited = extends ? whole.children.front() : Term(),
                    .own = extends ? whole.children.back() : whole,
                    .fault = fault,
                    .how = {ranks_in(schema_.options().version), schema_.options().limits}};
    task.how.limits.search_steps /= kShareOfBudget;
    task.interchangeable = [&occurrences](const Term& left, const Term& right) {
      return interchangeable(occurrences[left.source_id], occurrences[right.source_id]);
    };
    task.is_reference = [&occurrences](const Term& term) {
      return term.source_id != kNoSource &&
             occurrences[term.source_id].particle->form == ParticleForm::group_reference;
    };
    task.is_wanted = [this, &occurrences, fault](const Term& inner) {
      return inner.source_id != kNoSource &&
             finding_at(occurrences[inner.source_id], fault, "") != nullptr;
    };
    return task;
  }

  void look_at(const ContentModel& model, std::string_view component) {
    const auto [fault, findings] = faults_in(model, component);
    if (findings.empty()) {
      return;
    }
    --models_left_;
    RepairTask task = task_for(model, fault);
    const std::optional<ModelText> text = ModelText::read(model, task.own);
    task.can_be_written = [&](const Term& own) { return write_model(*text, own).has_value(); };
    if (const std::optional<Term> repaired = text ? repair(task) : std::nullopt) {
      findings.front()->edits.push_back(model_edit(*text, *repaired));
    } else if (fault == Determinism::ambiguous && findings.front()->component == component &&
               is_beyond_repair(task)) {
      findings.front()->help =
          "no legal model without counts takes exactly these children, so a fix must allow more or "
          "fewer of them\n" +
          findings.front()->help;
    }
  }

  const CompiledSchema& schema_;
  const std::set<std::string>& editable_;
  std::size_t models_left_;
  std::multimap<Key, Diagnostic*> findings_;
  std::set<const xml::Element*> seen_;
};

}  // namespace

void add_model_fixes(const CompiledSchema& schema, const std::set<std::string>& editable,
                     std::size_t most_models, Result& result) {
  ModelFixer(schema, editable, most_models, result).run();
}

}  // namespace xfac::internal
