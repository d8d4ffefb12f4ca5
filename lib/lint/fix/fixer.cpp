// A proof says that a fix keeps a model's language, but XSD also has rules on shapes: a type that
// restricts the fixed one may no longer match it. So fixes are tried on copies in memory, and kept
// if lint then finds no new error. All are tried at once; halving finds those at fault.
#include <algorithm>
#include <map>
#include <set>
#include <span>
#include <tuple>

#include "base/failure.hpp"
#include "base/rule_table.hpp"
#include "lint/fix/text_edits.hpp"
#include "lint/linter.hpp"
#include "xml/encoder.hpp"
#include "xml/input.hpp"
#include "xml/uri.hpp"

namespace xfac {
namespace internal {
namespace {

// By rule, file and component, which a fix doesn't change.
using ErrorCounts = std::map<std::tuple<std::string, std::string, std::string>, std::size_t>;

// Counts `finding` if its rule is an error, whatever the options have made of it, and gives the
// count. How many findings the clashes of one model make depends on its shape, so they are one.
std::size_t count_error(ErrorCounts& counts, const Diagnostic& finding) {
  const Rule* rule = find_rule(finding.rule);
  if (rule == nullptr || rule->severity != Severity::error) {
    return 0;
  }
  std::size_t& count = counts[{finding.rule, finding.location.file, finding.component}];
  count = rule->name == RuleId("cos-nonambig") ? 1 : count + 1;
  return count;
}

void refuse_fix(Diagnostic& finding, const std::string& reason) {
  finding.edits.clear();
  add_help(finding, "xfac leaves this as it is, since " + reason);
}

class Fixer {
 public:
  Fixer(const std::vector<Source>& sources, const SchemaOptions& schema_options,
        const LintOptions& options)
      : sources_(sources), schema_options_(schema_options), options_(options) {}

  // The findings in the files as they are now. Their edits may be applied together.
  std::vector<Result> find() {
    accepted_.clear();
    errors_.clear();
    auto results = lint_once(sources_, schema_options_, options_, FixSearch::edits, overlays({}));
    std::vector<Diagnostic*> candidates;
    std::map<const File*, std::vector<TextEdit>> claimed;
    for (Result& result : results) {
      for (Diagnostic& finding : result.diagnostics) {
        count_error(errors_, finding);
        if (!finding.edits.empty() && claim(finding, claimed)) {
          candidates.push_back(&finding);
        }
      }
    }
    settle(candidates);
    return results;
  }

  // Applies the edits of the last `find`, while its results live. Gives whether there were any.
  bool apply() {
    for (auto& [name, bytes] : overlays(accepted_)) {
      file_named(name).fixed.after = std::move(bytes);
    }
    for (const Diagnostic* finding : accepted_) {
      for (const TextEdit& edit : finding->edits) {
        File& file = file_named(edit.file);
        file.fixed.fixes += &edit == &finding->edits.front() ? 1U : 0U;
      }
    }
    for (auto& [identity, file] : files_) {
      file.text = file.text ? xml::EncodedText::read(file.fixed.after) : std::nullopt;
    }
    return !accepted_.empty();
  }

  std::vector<FixedFile> changed_files() && {
    std::vector<FixedFile> changed;
    for (auto& [identity, file] : files_) {
      if (file.fixed.after != file.fixed.before) {
        changed.push_back(std::move(file.fixed));
      }
    }
    return changed;
  }

 private:
  struct File {
    FixedFile fixed;
    std::optional<xml::EncodedText> text;  // Of `fixed.after`. Nothing if it can't be written back.
  };

  File& file_named(const std::string& name) {
    const auto [entry, added] = files_.try_emplace(xml::identity_of(name));
    File& file = entry->second;
    if (added) {
      file.fixed.name = name;
      try {
        const auto bytes = bytes_of(name);
        file.fixed.before = file.fixed.after = bytes.value_or("");
        file.text = bytes ? xml::EncodedText::read(*bytes) : std::nullopt;
      } catch (const Failure&) {
        file.text.reset();  // It has changed since lint read it.
      }
    }
    return file;
  }

  // Nothing if texts in memory share the name.
  std::optional<std::string> bytes_of(const std::string& name) const {
    std::set<std::string> texts;
    for (const Source& source : sources_) {
      if (source.text && source.name == name) {
        texts.insert(*source.text);
      }
    }
    if (texts.empty()) {
      return xml::Input::open(name).rest(schema_options_.limits);
    }
    return texts.size() == 1 ? std::optional(*texts.begin()) : std::nullopt;
  }

  // A fix that collides with an earlier one is left for the next round.
  bool claim(Diagnostic& finding, std::map<const File*, std::vector<TextEdit>>& claimed) {
    for (const TextEdit& edit : finding.edits) {
      const File& file = file_named(edit.file);
      if (!file.text) {
        refuse_fix(finding, "it can't write the file back byte for byte");
        return false;
      }
      const auto collides = [&](const TextEdit& other) { return edits_collide(edit, other); };
      if (std::ranges::any_of(claimed[&file], collides)) {
        finding.edits.clear();
        return false;
      }
    }
    for (const TextEdit& edit : finding.edits) {
      claimed[&file_named(edit.file)].push_back(edit);
    }
    return true;
  }

  // The files that earlier rounds or the edits of `findings` change. One that can't be encoded
  // comes out empty, which is a new error.
  Overlays overlays(std::span<Diagnostic* const> findings) {
    std::map<const File*, std::vector<TextEdit>> edits;
    for (const Diagnostic* finding : findings) {
      for (const TextEdit& edit : finding->edits) {
        edits[&file_named(edit.file)].push_back(edit);
      }
    }
    Overlays changed;
    for (const auto& [identity, file] : files_) {
      if (edits.contains(&file)) {
        const std::string text = with_edits(file.text->text(), edits[&file]);
        changed[file.fixed.name] = file.text->bytes_for(text).value_or("");
      } else if (file.fixed.after != file.fixed.before) {
        changed[file.fixed.name] = file.fixed.after;
      }
    }
    return changed;
  }

  std::optional<Diagnostic> new_error_after(std::span<Diagnostic* const> findings) {
    ErrorCounts errors;
    for (const Result& result :
         lint_once(sources_, schema_options_, options_, FixSearch::none, overlays(findings))) {
      for (const Diagnostic& finding : result.diagnostics) {
        if (count_error(errors, finding) >
            errors_[{finding.rule, finding.location.file, finding.component}]) {
          return finding;
        }
      }
    }
    return std::nullopt;
  }

  void settle(std::span<Diagnostic* const> candidates) {
    if (candidates.empty()) {
      return;
    }
    std::vector<Diagnostic*> all = accepted_;
    all.insert(all.end(), candidates.begin(), candidates.end());
    const std::optional<Diagnostic> error = new_error_after(all);
    if (!error) {
      accepted_ = std::move(all);
    } else if (candidates.size() == 1) {
      refuse_fix(*candidates.front(), "its fix would bring another error: " + error->message);
    } else {
      settle(candidates.first(candidates.size() / 2));
      settle(candidates.subspan(candidates.size() / 2));
    }
  }

  const std::vector<Source>& sources_;
  const SchemaOptions& schema_options_;
  const LintOptions& options_;
  std::map<std::string, File> files_;  // By identity.
  ErrorCounts errors_;
  std::vector<Diagnostic*> accepted_;
};

}  // namespace
}  // namespace internal

std::vector<Result> lint(const std::vector<Source>& sources, const SchemaOptions& schema_options,
                         const LintOptions& options) {
  return options.edits
             ? internal::Fixer(sources, schema_options, options).find()
             : internal::lint_once(sources, schema_options, options, internal::FixSearch::help);
}

Fixed fix(const std::vector<Source>& sources, const SchemaOptions& schema_options,
          const LintOptions& options) {
  // Every fix leaves fewer faults, so the rounds end; this is only a safeguard.
  constexpr int kMostRounds = 200;
  internal::Fixer fixer(sources, schema_options, options);
  std::vector<Result> results = fixer.find();
  for (int round = 0; round < kMostRounds && fixer.apply(); ++round) {
    results = fixer.find();
  }
  return {std::move(fixer).changed_files(), std::move(results)};
}

}  // namespace xfac
