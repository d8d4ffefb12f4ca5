#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <tuple>

#include "base/failure.hpp"
#include "lint/rule.hpp"
#include "lint/suppression.hpp"

namespace xfac {
namespace internal {
namespace {

class Linter {
 public:
  Linter(const std::vector<Source>& sources, const SchemaOptions& schema_options,
         const LintOptions& options)
      : sources_(sources),
        options_(options),
        cache_(schema_options),
        results_(sources.size()),
        checked_(sources.size()) {
    for (std::size_t i = 0; i < sources.size(); ++i) {
      given_.emplace(cache_.read(sources[i]).get(), i);  // Read first, so under the name given.
      by_name_.emplace(sources[i].name, i);
    }
  }

  std::vector<Result> run() && {
    std::vector<std::size_t> all(sources_.size());
    std::iota(all.begin(), all.end(), 0);
    if (options_.together) {
      check(all);
    } else {
      for (const std::size_t root : roots()) {
        check({root});
      }
    }
    // What is left is given twice, or is included only by a file that couldn't be put together.
    for (const std::size_t i : all) {
      if (!checked_[i]) {
        const std::size_t first = given_.at(cache_.read(sources_[i]).get());
        results_[i].status =
            first != i ? results_[first].status : worst(results_[i].status, Status::undecided);
      }
    }
    return std::move(results_);
  }

 private:
  bool is_disabled(std::string_view rule) const {
    return std::ranges::find(options_.disabled, rule) != options_.disabled.end();
  }

  // The given files that `composition` includes, directly or not, from the files `tops`.
  std::set<std::size_t> given_parts(const Composition& composition) const {
    std::set<const SchemaDocument*> parts;
    std::vector<const SchemaDocument*> pending;
    for (const SchemaDocument& document : composition.documents) {
      if (document.provenance == Provenance::given) {
        pending.push_back(&document);
      }
    }
    std::set<std::size_t> indices;
    while (!pending.empty()) {
      const SchemaDocument* document = pending.back();
      pending.pop_back();
      if (const auto found = given_.find(document->file.get()); found != given_.end()) {
        indices.insert(found->second);
      }
      std::ranges::copy_if(document->parts, std::back_inserter(pending),
                           [&](auto* part) { return parts.insert(part).second; });
    }
    return indices;
  }

  // The files that no other includes; of a cycle, the first.
  std::vector<std::size_t> roots() {
    std::vector<bool> included(sources_.size());
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < sources_.size(); ++i) {
      if (included[i] || given_.at(cache_.read(sources_[i]).get()) != i) {
        continue;
      }
      found.push_back(i);
      for (const std::size_t part :
           sources_.size() > 1 ? included_by(sources_[i]) : std::set<std::size_t>()) {
        included[part] = included[part] || part != i;
      }
    }
    std::erase_if(found, [&](std::size_t i) { return included[i]; });
    return found;
  }

  std::set<std::size_t> included_by(const Source& source) {
    Composition composition;
    Result unused;  // The real compilation finds the same again.
    try {
      compose({&source, 1}, {}, cache_, composition, unused);
    } catch (const Failure& failure) {
      failure.add_to(unused);
    }
    return given_parts(composition);
  }

  Result findings_in(const CompiledSchema& schema) const {
    Result result = schema.result();
    for (const LintRule& rule : lint_rules()) {
      if (schema.is_built() && (options_.pedantic || !rule_of(rule.id).pedantic) &&
          !is_disabled(rule.id)) {
        rule.check(schema, result);
      }
    }
    const Suppressions suppressions(schema.components().composition);
    std::erase_if(result.diagnostics, [&](const Diagnostic& finding) {
      const bool optional = finding.severity != Severity::error || finding.rule == "cos-nonambig";
      return (optional && is_disabled(finding.rule)) || suppressions.silences(finding);
    });
    if (result.status == Status::findings) {
      result.status = Status::ok;
      for (const Diagnostic& finding : result.diagnostics) {
        result.status = worst(result.status, status_of(finding));
      }
    }
    return result;
  }

  static Status status_of(const Diagnostic& finding) {
    const bool no_verdict = finding.rule == "limit" || finding.rule == "unsupported" ||
                            finding.rule == "external-entity";
    return finding.severity != Severity::error ? Status::ok
           : no_verdict                        ? Status::undecided
           : finding.rule == "unreadable"      ? Status::failed
                                               : Status::findings;
  }

  void check(const std::vector<std::size_t>& tops) {
    std::vector<Source> sources;
    std::ranges::transform(tops, std::back_inserter(sources),
                           [this](std::size_t i) { return sources_[i]; });
    const CompiledSchema schema(sources, {}, cache_);
    Result result = findings_in(schema);
    for (const std::size_t i : tops) {
      checked_[i] = true;
      results_[i].status = worst(results_[i].status, result.status);
    }
    for (const std::size_t i : given_parts(schema.components().composition)) {
      checked_[i] = checked_[i] || schema.is_built();
    }
    const auto place = [](const Diagnostic& finding) {
      return std::tie(finding.location.file, finding.location.line, finding.location.column);
    };
    std::ranges::stable_sort(result.diagnostics, {}, place);
    for (Diagnostic& finding : result.diagnostics) {
      const auto home = by_name_.find(finding.location.file);
      Result& owner = results_[home != by_name_.end() ? home->second : tops.front()];
      const std::string cause = finding.related.empty()
                                    ? finding.message
                                    : std::to_string(finding.related.front().location.line);
      if (reported_
              .emplace(finding.location.file, finding.location.line, finding.location.column,
                       finding.rule, cause)
              .second ||
          finding.location.line == 0) {
        owner.status = worst(owner.status, status_of(finding));
        owner.diagnostics.push_back(std::move(finding));
      }
    }
  }

  const std::vector<Source>& sources_;
  const LintOptions& options_;
  DocumentCache cache_;
  std::map<const SchemaFile*, std::size_t> given_;
  std::map<std::string, std::size_t> by_name_;
  std::vector<Result> results_;
  std::vector<bool> checked_;
  std::set<std::tuple<std::string, std::uint64_t, std::uint64_t, std::string, std::string>>
      reported_;
};

}  // namespace

}  // namespace internal

std::vector<Result> lint(const std::vector<Source>& sources, const SchemaOptions& schema_options,
                         const LintOptions& options) {
  try {
    return sources.empty() ? std::vector<Result>()
                           : internal::Linter(sources, schema_options, options).run();
  } catch (const internal::Failure& failure) {
    std::vector<Result> results(sources.size(), {failure.status, {}});
    failure.add_to(results.front());
    return results;
  }
}

}  // namespace xfac
