// Builds the schemas that the given files make, runs the rules on them, and gives each finding to
// one file.
#include "lint/linter.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <tuple>

#include "base/failure.hpp"
#include "lint/fix/editable_files.hpp"
#include "lint/fix/model_fixes.hpp"
#include "lint/plan.hpp"
#include "lint/rule.hpp"
#include "schema/document/suppression.hpp"
#include "xml/uri.hpp"

namespace xfac::internal {
namespace {

bool has_rule(const Diagnostic& finding, RuleId rule) {
  return finding.rule == std::string_view(rule);
}

Status status_of(const Diagnostic& finding) {
  if (finding.severity != Severity::error) {
    return Status::ok;
  }
  if (has_rule(finding, "limit") || has_rule(finding, "unsupported") ||
      has_rule(finding, "external-entity") || has_rule(finding, "excluded-document")) {
    return Status::undecided;
  }
  return has_rule(finding, "unreadable") ? Status::failed : Status::findings;
}

// A schema's author is told of every reference that can't be resolved.
SchemaOptions for_lint(SchemaOptions options) {
  options.allow_unread = false;
  return options;
}

class Linter {
 public:
  Linter(const std::vector<Source>& sources, const SchemaOptions& schema_options,
         const LintOptions& options, FixSearch search, const Overlays& overlays)
      : sources_(sources),
        options_(options),
        search_(search),
        loader_(for_lint(schema_options)),
        results_(sources.size()),
        checked_(sources.size()) {
    for (const auto& [name, bytes] : overlays) {
      loader_.cache().overlay(name, bytes);
      loader_.cache_for_1_1().overlay(name, bytes);
    }
    for (std::size_t i = 0; i < sources.size(); ++i) {
      loader_.finder().offer(sources[i]);
      first_given_.emplace(loader_.cache().read(sources[i]).get(), i);  // So under the name given.
      by_name_.emplace(sources[i].name, i);
      by_identity_.emplace(loader_.finder().identify(sources[i]), i);
    }
  }

  std::vector<Result> run() && {
    if (options_.together) {
      std::vector<Root> all(sources_.size());
      for (std::size_t i = 0; i < all.size(); ++i) {
        all[i].source = i;
      }
      check(all);
    } else {
      follow(make_plan(sources_, loader_));
    }
    settle_unchecked();
    drop_used_elsewhere();
    deny();
    return std::move(results_);
  }

 private:
  void follow(Plan plan) {
    const auto shared_end =
        std::stable_partition(plan.roots.begin(), plan.roots.end(), std::mem_fn(&Root::can_share));
    check_jointly({plan.roots.begin(), shared_end});
    for (const Root& root : std::span(shared_end, plan.roots.end())) {
      check({&root, 1});
    }
    // The importer may have had errors that kept it from being built.
    for (const std::size_t source : plan.imported) {
      Root alone;
      alone.source = source;
      if (!checked_[source]) {
        check({&alone, 1});
      }
    }
  }

  // Where the joint build won't do, halving finds the roots that keep it from doing.
  void check_jointly(std::span<const Root> roots) {
    if (roots.size() > 1) {
      const CompiledSchema joint({.given = sources_of(roots)}, loader_.cache());
      if (is_like_separate_builds(joint, roots)) {
        take_findings(joint, roots);
        return;
      }
      if (!has_error_in_all(joint.result(), roots)) {
        check_jointly(roots.first(roots.size() / 2));
        check_jointly(roots.subspan(roots.size() / 2));
        return;
      }
    }
    for (const Root& root : roots) {
      check({&root, 1});
    }
  }

  static bool has_error_in_all(const Result& result, std::span<const Root> roots) {
    const auto error =
        std::ranges::find(result.diagnostics, Severity::error, &Diagnostic::severity);
    const auto holds_error = [&](const DocumentUse& use) {
      return use.first->document->name() == error->location.file;
    };
    return error != result.diagnostics.end() && std::ranges::all_of(roots, [&](const Root& root) {
             return std::ranges::any_of(root.documents, holds_error);
           });
  }

  std::vector<Source> sources_of(std::span<const Root> roots) const {
    std::vector<Source> sources;
    std::ranges::transform(roots, std::back_inserter(sources),
                           [this](const Root& root) { return sources_[root.source]; });
    return sources;
  }

  void check(std::span<const Root> roots) {
    take_findings(*loader_.load({.given = sources_of(roots)}, Undeclared11::refused), roots);
  }

  bool is_disabled(std::string_view rule) const {
    return std::ranges::find(options_.disabled, rule) != options_.disabled.end();
  }

  bool is_denied(std::string_view rule) const {
    return std::ranges::find(options_.denied, rule) != options_.denied.end();
  }

  bool is_wanted(RuleId rule) const {
    return (options_.pedantic || !rule_of(rule).pedantic || is_denied(rule)) && !is_disabled(rule);
  }

  // This comes last, so that only what is reported decides the status.
  void deny() {
    for (Result& result : results_) {
      for (Diagnostic& finding : result.diagnostics) {
        if (finding.severity != Severity::error && is_denied(finding.rule)) {
          finding.severity = Severity::error;
          result.status = worst(result.status, Status::findings);
        }
      }
    }
  }

  Result findings_in(const CompiledSchema& schema) const {
    Result result = schema.result();
    for (const LintRule& rule : lint_rules()) {
      if (schema.is_built() && is_wanted(rule.id)) {
        rule.check(schema, result);
      }
    }
    const Suppressions suppressions(schema.components().composition);
    std::erase_if(result.diagnostics, [&](const Diagnostic& finding) {
      const bool optional =
          finding.severity != Severity::error || has_rule(finding, "cos-nonambig");
      return (optional && is_disabled(finding.rule)) || suppressions.silences(finding);
    });
    if (result.status == Status::findings) {
      result.status = Status::ok;
      for (const Diagnostic& finding : result.diagnostics) {
        result.status = worst(result.status, status_of(finding));
      }
    }
    const auto place = [](const Diagnostic& finding) {
      return std::tie(finding.location.file, finding.location.line, finding.location.column);
    };
    std::ranges::stable_sort(result.diagnostics, {}, place);
    return result;
  }

  // Checking a fix reads the sources again, which a pipe doesn't allow. What a resolver supplies
  // may not be the file of that name.
  std::set<std::string> editable_in(const CompiledSchema& schema) const {
    const auto can_be_reread = [](const Source& source) {
      return source.text || (source.name != "-" && xml::is_regular_file(source.name));
    };
    if (search_ == FixSearch::none || !std::ranges::all_of(sources_, can_be_reread)) {
      return {};
    }
    std::set<std::string> given;
    for (const auto& [identity, source] : by_identity_) {
      given.insert(identity);
    }
    return editable_files(schema.components().composition, std::move(given),
                          options_.edit_included && !schema.options().resolver);
  }

  void offer_fixes(const CompiledSchema& schema, Result& result) const {
    constexpr std::size_t kMostModelsForHelp = 20;
    if (result.diagnostics.empty()) {
      return;
    }
    const std::set<std::string> editable = editable_in(schema);
    // Nothing can be proved about a model with stand-ins in it.
    if (schema.has_all_components() && !editable.empty()) {
      add_model_fixes(schema, editable, search_ == FixSearch::edits ? SIZE_MAX : kMostModelsForHelp,
                      result);
    }
    for (Diagnostic& finding : result.diagnostics) {
      const bool is_fixable =
          !finding.edits.empty() && std::ranges::all_of(finding.edits, [&](const TextEdit& edit) {
            return editable.contains(edit.file);
          });
      if (is_fixable && search_ == FixSearch::help) {
        add_help(finding, "`xfac::fix` has a fix for this");
      }
      if (search_ == FixSearch::edits && !schema.has_all_components() &&
          has_rule(finding, "cos-nonambig")) {
        add_help(finding, "xfac fixes no model while the schema has errors in its definitions");
      }
      if (!is_fixable || search_ != FixSearch::edits) {
        finding.edits.clear();
      }
    }
  }

  void take_findings(const CompiledSchema& schema, std::span<const Root> roots) {
    Result result = findings_in(schema);
    offer_fixes(schema, result);
    for (const Root& root : roots) {
      checked_[root.source] = true;
      results_[root.source].status = worst(results_[root.source].status, result.status);
    }
    note_coverage(schema);
    for (Diagnostic& finding : result.diagnostics) {
      if (is_new(finding)) {
        Result& owner = results_[owner_of(finding, schema, roots)];
        relate_entry(finding, schema.components().composition);
        owner.status = worst(owner.status, status_of(finding));
        owner.diagnostics.push_back(std::move(finding));
      }
    }
  }

  void note_coverage(const CompiledSchema& schema) {
    const Components& components = schema.components();
    for (const SchemaDocument& document : components.composition.documents) {
      const auto given = by_identity_.find(document.file->identity);
      if (schema.is_built() && given != by_identity_.end() &&
          document.provenance != Provenance::given) {
        checked_[given->second] = true;
      }
    }
    if (is_wanted("unused-definition")) {
      for (const Definition* definition : components.referenced) {
        used_.emplace(definition->site->document->name(), definition->site->location().line,
                      definition->name.local);
      }
    }
  }

  // The message may name the type through which the fault was met, so the other place tells more.
  bool is_new(const Diagnostic& finding) {
    const Location& place = finding.location;
    const std::string cause = finding.related.empty()
                                  ? finding.message
                                  : std::to_string(finding.related.front().location.line);
    return reported_.emplace(place.file, place.line, place.column, finding.rule, cause).second ||
           place.line == 0;
  }

  // The file that it lies in, if that was given; otherwise the one that led there.
  std::size_t owner_of(const Diagnostic& finding, const CompiledSchema& schema,
                       std::span<const Root> roots) const {
    const auto& read_through = schema.components().composition.read_through;
    auto home = by_name_.find(finding.location.file);
    if (const auto way = read_through.find(finding.location.file);
        home == by_name_.end() && way != read_through.end()) {
      home = by_name_.find(way->second->document->name());
    }
    return home != by_name_.end() ? home->second : roots.front().source;
  }

  // What is left was given twice, or is reached only from a file that couldn't be put together.
  void settle_unchecked() {
    for (std::size_t i = 0; i < sources_.size(); ++i) {
      const std::size_t first = first_given_.at(loader_.cache().read(sources_[i]).get());
      if (!checked_[i] && first != i) {
        results_[i].status = results_[first].status;
      } else if (!checked_[i]) {
        results_[i].status = worst(results_[i].status, Status::undecided);
      }
    }
  }

  // A file may be part of several schemas, and a definition is unused only if it is so in all.
  void drop_used_elsewhere() {
    for (Result& result : results_) {
      std::erase_if(result.diagnostics, [this](const Diagnostic& finding) {
        return has_rule(finding, "unused-definition") &&
               used_.contains({finding.location.file, finding.location.line, finding.component});
      });
    }
  }

  const std::vector<Source>& sources_;
  const LintOptions& options_;
  FixSearch search_;
  SchemaLoader loader_;
  std::map<const SchemaFile*, std::size_t> first_given_;
  std::map<std::string, std::size_t> by_name_;
  std::map<std::string, std::size_t> by_identity_;
  std::vector<Result> results_;
  std::vector<bool> checked_;
  std::set<std::tuple<std::string, std::uint64_t, std::string>> used_;  // File, line and name.
  std::set<std::tuple<std::string, std::uint64_t, std::uint64_t, std::string, std::string>>
      reported_;
};

}  // namespace

std::vector<Result> lint_once(const std::vector<Source>& sources,
                              const SchemaOptions& schema_options, const LintOptions& options,
                              FixSearch search, const Overlays& overlays) {
  try {
    return sources.empty() ? std::vector<Result>()
                           : Linter(sources, schema_options, options, search, overlays).run();
  } catch (const Failure& failure) {
    std::vector<Result> results(sources.size(), {failure.status, {}});
    failure.add_to(results.front());
    return results;
  }
}

}  // namespace xfac::internal
