// SARIF 2.1.0, the format of GitHub's code scanning.
#include <fmt/core.h>

#include <algorithm>
#include <ostream>

#include "base/text.hpp"
#include "report/formats.hpp"
#include "report/json.hpp"
#include "xfac/lint.hpp"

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

Json sarif_location(const Location& location) {
  Json physical{{"artifactLocation", {{"uri", uri_for(location.file)}}}};
  if (location.line > 0) {
    physical["region"]["startLine"] = location.line;
    set_if_any(physical["region"], "startColumn", location.column);
  }
  return {{"physicalLocation", std::move(physical)}};
}

Json sarif_rule(const std::string& name) {
  Json rule{{"id", name}};
  const auto all = rules();
  if (const auto known = std::ranges::find(all, name, &Rule::name); known != all.end()) {
    rule["shortDescription"]["text"] = known->summary;
    rule["fullDescription"]["text"] = known->explanation;
    rule["defaultConfiguration"]["level"] = name_of(known->severity);
  }
  return rule;
}

Json sarif_result(const Diagnostic& diagnostic, std::size_t rule_index) {
  Json result{{"ruleId", diagnostic.rule},
              {"ruleIndex", rule_index},
              {"level", name_of(diagnostic.severity)},
              {"message", {{"text", with_details(diagnostic)}}}};
  if (!diagnostic.location.file.empty()) {
    result["locations"].push_back(sarif_location(diagnostic.location));
  }
  for (const Related& related : diagnostic.related) {
    Json place = sarif_location(related.location);
    place["id"] = result["relatedLocations"].size();
    place["message"]["text"] = related.message;
    result["relatedLocations"].push_back(std::move(place));
  }
  return result;
}

}  // namespace

void write_sarif(std::ostream& out, std::span<const ReportEntry> entries) {
  std::vector<std::string> names;
  Json used = Json::array();
  Json results = Json::array();
  bool ran = true;
  for (const ReportEntry& entry : entries) {
    ran = ran && (entry.status == Status::ok || entry.status == Status::findings);
    for (const Diagnostic& diagnostic : entry.result.diagnostics) {
      const auto index =
          static_cast<std::size_t>(std::ranges::find(names, diagnostic.rule) - names.begin());
      if (index == names.size()) {
        used.push_back(sarif_rule(names.emplace_back(diagnostic.rule)));
      }
      results.push_back(sarif_result(diagnostic, index));
    }
  }
  Json run{
      {"tool",
       {{"driver", {{"name", "xfac"}, {"version", XFAC_VERSION}, {"rules", std::move(used)}}}}},
      {"invocations", Json::array({{{"executionSuccessful", ran}}})},
      {"columnKind", "unicodeCodePoints"},
      {"results", std::move(results)}};
  out << dump({{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
               {"version", "2.1.0"},
               {"runs", Json::array({std::move(run)})}});
}

}  // namespace xfac::internal
