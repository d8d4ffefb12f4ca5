#include "diff/findings/findings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"
#include "diff/findings/trial.hpp"
#include "validation/reporter.hpp"

namespace xfac::internal {
namespace {

// `own`, or else the nearest type or declaration around `pair` that the user can look at.
const xml::Element* nearest_place(const ComparedSchema& side, const xml::Element* own,
                                  const ElementPair& pair, bool is_narrow) {
  const auto is_in_file = [](const xml::Element* place) {
    return place != nullptr && place->document->name() != kBuiltInFile;
  };
  for (const ElementPair* step = &pair; !is_in_file(own) && step != nullptr; step = step->parent) {
    const Type* type = is_narrow ? step->narrow_type : step->wide_type;
    const ElementDeclaration* element = is_narrow ? step->narrow : step->wide;
    own = type != nullptr && type->origin != nullptr ? type->origin
          : element != nullptr                       ? element->origin
                                                     : nullptr;
  }
  const auto& documents = side.components().composition.documents;
  return own != nullptr || documents.empty() ? own : &documents.front().root();
}

bool is_proved(const Change& change, const Trial& trial) {
  return trial.shows_change ||
         (change.certainty == Certainty::breaks && change.pair->certain && !trial.is_refuted);
}

// What tells `change` from the others at its element.
std::string subject_of(const Change& change) {
  if (!change.demonstration) {
    return "";
  }
  const Traits& traits = change.demonstration->traits;
  if (const IdentityConstraint* constraint = change.demonstration->violated) {
    return std::string(constraint->name.local);
  }
  if (!traits.attribute.local.empty()) {
    return fmt::format("@{}{}", traits.attribute.local,
                       traits.attribute_value ? "=" + quote(*traits.attribute_value) : "");
  }
  if (!traits.absent_attribute.local.empty()) {
    return fmt::format("no @{}", traits.absent_attribute.local);
  }
  return traits.nil ? "nil" : traits.text ? quote(*traits.text) : "";
}

}  // namespace

Diagnostic finding_for(Certainty certainty, std::string message, const xml::Element* place) {
  Diagnostic finding;
  switch (certainty) {
    case Certainty::breaks:
      finding.rule = RuleId("breaking-change");
      break;
    case Certainty::doubtful:
      finding.severity = Severity::warning;
      finding.rule = RuleId("possibly-breaking");
      break;
    case Certainty::harmless:
      finding.severity = Severity::note;
      finding.rule = RuleId("compatible-change");
      break;
  }
  finding.message = std::move(message);
  finding.location = place != nullptr ? place->location() : Location();
  return finding;
}

void FindingWriter::add_breaks(const ChangeLog& log, bool with_examples) {
  DocumentBuilder builder(narrow_);
  std::vector<std::pair<const Change*, Trial>> trials;
  bool has_break = false;
  for (const Change& change : log.changes()) {
    if (change.certainty != Certainty::harmless) {
      Trial trial = try_change(change, builder, wide_.schema());
      has_break = has_break || is_proved(change, trial);
      if (!with_examples && trial.shows_change) {
        trial.document = std::string();
      }
      trials.emplace_back(&change, std::move(trial));
    }
  }
  for (auto& [change, trial] : trials) {
    // A document that only one schema accepts is a break, even if no doubt could claim it.
    if (!has_break && !trial.document.empty()) {
      trial.shows_change = has_break = true;
    }
    const bool breaks = is_proved(*change, trial);
    Diagnostic finding = worded(*change, breaks ? Certainty::breaks : Certainty::doubtful);
    if (!breaks && change->certainty == Certainty::breaks) {
      finding.message += ", but no whole document was found in which that shows";
    } else if (breaks && with_examples && !trial.shows_change) {
      finding.help = "no example document could be built: " + trial.trouble;
    } else if (breaks && with_examples) {
      difference_.examples.push_back(
          {difference_.result.diagnostics.size(), std::move(trial.document)});
    }
    add(difference_.result, std::move(finding));
  }
}

void FindingWriter::add_harmless(const ChangeLog& log) {
  for (const Change& change : log.changes()) {
    if (change.certainty == Certainty::harmless) {
      add(difference_.result, worded(change, Certainty::harmless));
    }
  }
}

void FindingWriter::add_as_harmless(const ChangeLog& log) {
  for (const Change& change : log.changes()) {
    if (change.certainty != Certainty::harmless) {
      add(difference_.result, worded(change, Certainty::harmless));
    }
  }
}

Diagnostic FindingWriter::worded(const Change& change, Certainty certainty) const {
  const ElementPair& pair = *change.pair;
  const xml::Element* narrow_place = nearest_place(narrow_, change.narrow_place, pair, true);
  const xml::Element* wide_place = nearest_place(wide_, change.wide_place, pair, false);
  Diagnostic finding =
      finding_for(certainty, change.message, narrow_is_new_ ? narrow_place : wide_place);
  finding.component = component_name(
      narrow_is_new_ && pair.wide_type != nullptr ? *pair.wide_type : *pair.narrow_type);
  finding.witness = change.witness;
  finding.subject = subject_of(change);
  for (const std::string& value : change.also_refused) {
    finding.subject += " " + value;
  }
  finding.path = path_of(pair);
  relate(finding, narrow_is_new_ ? wide_place : narrow_place, "in the old schema");
  return finding;
}

// As in `component_name`, a path from a definition has no slash in front.
std::string FindingWriter::path_of(const ElementPair& pair) const {
  std::string path;
  for (const ElementPair* step = &pair; step != nullptr; step = step->parent) {
    path.insert(0, step->definition != nullptr
                       ? std::string(step->definition->name.local)
                       : path_step(narrow_.alphabet().example(step->symbol).local, 1));
  }
  return path;
}

}  // namespace xfac::internal
