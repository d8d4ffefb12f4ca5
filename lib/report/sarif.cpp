// SARIF 2.1.0, with all that GitHub's code scanning asks of it: a description and help for each
// rule, and a place with an end and a fingerprint for each result. Results come before the rules
// that they use, so that none has to be kept.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <ostream>

#include "base/rule_table.hpp"
#include "base/text.hpp"
#include "report/fingerprints.hpp"
#include "report/formats.hpp"
#include "report/json_object.hpp"

namespace xfac::internal {
namespace {

std::string uri_for(std::string_view path) {
  std::string uri = path.starts_with('/') ? "file://" : "";
  for (const char c : path) {
    const bool plain =
        is_letter(c) || is_digit(c) || std::string_view("/-._~").find(c) != std::string_view::npos;
    uri += plain ? std::string{c} : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return uri;
}

// In a message, `{0}` is a placeholder (section 3.11.5) and `[text](1)` a link (3.11.6). Brackets
// that can't be part of a link stay as they are, since many viewers would show the backslashes.
JsonObject sarif_message(std::string_view text) {
  const bool could_link = text.find("](") != std::string_view::npos;
  std::string escaped;
  for (const char c : text) {
    if (c == '{' || c == '}') {
      escaped += c;
    } else if (could_link && (c == '[' || c == ']' || c == '\\')) {
      escaped += '\\';
    }
    escaped += c;
  }
  return JsonObject().add("text", escaped);
}

// The characters of the tag at `location`, as far as its line shows it; 1 if there is no tag.
std::size_t width_of(const Location& location) {
  const std::string_view rest =
      std::string_view(location.excerpt).substr(std::min(location.caret, location.excerpt.size()));
  if (!rest.starts_with('<')) {
    return 1;
  }
  return count_characters(rest.substr(0, std::min(rest.find('>'), rest.size() - 1) + 1));
}

JsonObject physical_location(std::string_view file, const Location& location) {
  JsonObject physical;
  physical.add("artifactLocation", JsonObject().add("uri", uri_for(file)));
  if (location.line == 0) {
    return physical;
  }
  JsonObject region;
  region.add("startLine", location.line)
      .add_if_any("startColumn", location.column)
      .add("endLine", location.line);
  if (location.column > 0) {
    region.add("endColumn", location.column + width_of(location));
  }
  return physical.add("region", region);
}

// GitHub refuses a whole log if one result has no place, so the job's file or the folder stands in.
std::string primary_location(const std::string& file, const Location& location) {
  const JsonObject physical = location.file.empty()
                                  ? physical_location(file.empty() ? "." : file, {})
                                  : physical_location(location.file, location);
  return JsonObject().add("physicalLocation", physical).json();
}

std::string related_location(const Related& related, std::uint64_t id) {
  JsonObject place;
  if (!related.location.file.empty()) {
    place.add("physicalLocation", physical_location(related.location.file, related.location));
  }
  return place.add("id", id).add("message", sarif_message(related.message)).json();
}

std::string sarif_replacement(const TextEdit& edit) {
  return JsonObject()
      .add("deletedRegion", JsonObject()
                                .add("startLine", edit.line)
                                .add("startColumn", edit.column)
                                .add("endLine", edit.end_line)
                                .add("endColumn", edit.end_column))
      .add("insertedContent", JsonObject().add("text", edit.text))
      .json();
}

// A fix has one change for each file (section 3.55.3).
std::string sarif_fix(const Diagnostic& diagnostic) {
  std::map<std::string, std::vector<TextEdit>> by_file;
  for (const TextEdit& edit : diagnostic.edits) {
    by_file[edit.file].push_back(edit);
  }
  const auto artifact_change = [](const auto& entry) {
    return JsonObject()
        .add("artifactLocation", JsonObject().add("uri", uri_for(entry.first)))
        .add_array("replacements", entry.second, sarif_replacement)
        .json();
  };
  return JsonObject()
      .add("description", sarif_message("Fix " + diagnostic.rule))
      .add_array("artifactChanges", by_file, artifact_change)
      .json();
}

std::string sarif_rule(const Diagnostic& diagnostic) {
  const Rule* known = find_rule(diagnostic.rule);
  const Rule rule = known != nullptr ? *known
                                     : Rule{.name = diagnostic.rule,
                                            .severity = diagnostic.severity,
                                            .summary = diagnostic.rule,
                                            .explanation = diagnostic.rule};
  const JsonObject explanation = sarif_message(with_flags(rule.explanation));
  return JsonObject()
      .add("id", rule.name)
      .add("shortDescription", sarif_message(rule.summary))
      .add("fullDescription", explanation)
      .add("help", explanation)
      .add("defaultConfiguration", JsonObject().add("level", name_of(rule.severity)))
      .json();
}

class SarifWriter final : public ReportWriter {
 public:
  explicit SarifWriter(std::ostream& out) : out_(out), results_(out, kOpening) {}

  void write_diagnostic(const std::string& file, const Diagnostic& diagnostic) override {
    std::uint64_t id = 0;
    results_.write(
        JsonObject()
            .add("ruleId", diagnostic.rule)
            .add("ruleIndex", index_of_rule(diagnostic))
            .add("level", name_of(diagnostic.severity))
            .add("message", sarif_message(with_details(diagnostic)))
            .add_array("locations", std::span(&diagnostic.location, 1),
                       [&](const Location& location) { return primary_location(file, location); })
            .add_array("relatedLocations", diagnostic.related,
                       [&](const Related& related) { return related_location(related, id++); })
            .add_array("fixes", std::span(&diagnostic, diagnostic.edits.empty() ? 0 : 1), sarif_fix)
            .add("partialFingerprints",
                 JsonObject().add("primaryLocationLineHash", fingerprints_.next(diagnostic)))
            .json());
  }

  void end_file(const FileOutcome& outcome) override {
    ran_ = ran_ && (outcome.status == Status::ok || outcome.status == Status::findings);
  }

  void finish() override {
    results_.close();
    JsonArrayStream descriptors(
        out_, ",\n \"tool\": {\"driver\": {\"name\": \"xfac\", \"version\": \"" XFAC_VERSION
              "\", \"rules\": ");
    for (const UsedRule& rule : rules_) {
      descriptors.write(rule.json);
    }
    descriptors.close();
    out_ << "}},\n \"invocations\": [{\"executionSuccessful\": " << (ran_ ? "true" : "false")
         << "}]\n}]}\n";
  }

 private:
  struct UsedRule {
    std::string name;
    std::string json;
  };

  static constexpr std::string_view kOpening =
      R"({"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [{
 "columnKind": "unicodeCodePoints",
 "results": )";

  std::uint64_t index_of_rule(const Diagnostic& diagnostic) {
    const auto index = static_cast<std::size_t>(
        std::ranges::find(rules_, diagnostic.rule, &UsedRule::name) - rules_.begin());
    if (index == rules_.size()) {
      rules_.push_back({.name = diagnostic.rule, .json = sarif_rule(diagnostic)});
    }
    return index;
  }

  std::ostream& out_;
  JsonArrayStream results_;
  std::vector<UsedRule> rules_;
  Fingerprints fingerprints_;
  bool ran_ = true;
};

}  // namespace

std::unique_ptr<ReportWriter> sarif_writer(std::ostream& out) {
  return std::make_unique<SarifWriter>(out);
}

}  // namespace xfac::internal
