// The command line's flag for each option of the library. The layers below name an option as a
// C++ user sets it, in backquotes, and know no flag.
#include <algorithm>
#include <array>
#include <vector>

#include "base/limits.hpp"
#include "xfac/report.hpp"

namespace xfac {
namespace {

struct Flag {
  std::string_view option;
  std::string_view flag;
};

constexpr auto kFlags = std::to_array<Flag>({
    {"Limits::depth", "--max-depth"},
    {"Limits::attributes", "--max-attributes"},
    {"Limits::names", "--max-names"},
    {"Limits::selections", "--max-selections"},
    {"Limits::entity_bytes", "--max-entity-bytes"},
    {"Limits::value_bytes", "--max-value-bytes"},
    {"Limits::decompressed_bytes", "--max-decompressed-bytes"},
    {"Limits::schema_bytes", "--max-schema-bytes"},
    {"Limits::schema_nesting", "--max-schema-nesting"},
    {"Limits::particles", "--max-particles"},
    {"Limits::pattern_size", "--max-pattern-size"},
    {"Limits::counter_vectors", "--max-counter-vectors"},
    {"Limits::search_steps", "--max-search-steps"},
    {"Limits::xpath_steps", "--max-xpath-steps"},
    {"Limits::xpath_bytes", "--max-xpath-bytes"},
    {"Source::name", "-s"},
    {"SchemaOptions::version", "--xsd-version"},
    {"SchemaOptions::catalogs", "--catalog"},
    {"SchemaOptions::allow_ambiguous", "--allow-ambiguous"},
    {"SchemaOptions::schema_paths", "--schema-path"},
    {"SchemaOptions::search_schemas = false", "--no-schema-search"},
    {"SchemaOptions::lenient", "--lenient"},
    {"ValidatorOptions::max_errors", "--max-errors"},
    {"ValidatorOptions::use_hints", "--use-hints"},
    {"ValidatorOptions::root", "--root"},
    {"ValidatorOptions::type", "--type"},
    {"ValidatorOptions::select", "--select"},
    {"ValidatorOptions::load_dtd", "--load-dtd"},
    {"ValidatorOptions::xinclude", "--xinclude"},
    {"ReportOptions::strict", "--strict"},
    {"LintOptions::pedantic", "--pedantic"},
    {"LintOptions::together", "--together"},
    {"xfac::fix", "`xfac lint --fix`"},
    {"DiffOptions::examples", "--examples"},
    {"DiffOptions::namespaces", "--map-namespace"},
});

// Empty if `option` is none of ours.
std::string_view flag_for(std::string_view option) {
  const auto* const found = std::ranges::find(kFlags, option, &Flag::option);
  return found == kFlags.end() ? "" : found->flag;
}

// "--max-errors 0" for "ValidatorOptions::max_errors = 0"; empty if `setting` is something else.
std::string as_flag(std::string_view setting) {
  constexpr std::string_view kAssignment = " = ";
  const std::size_t end =
      flag_for(setting).empty() ? setting.find(kAssignment) : std::string_view::npos;
  std::string flag(flag_for(setting.substr(0, end)));
  if (!flag.empty() && end != std::string_view::npos) {
    flag += ' ';
    flag += setting.substr(end + kAssignment.size());
  }
  return flag;
}

}  // namespace

std::span<const LimitInfo> all_limits() {
  static const std::vector<LimitInfo> kLimits = [] {
    std::vector<LimitInfo> limits;
    limits.reserve(internal::kLimitDescriptions.size());
    for (const auto& [field, option, unit] : internal::kLimitDescriptions) {
      limits.push_back({.field = field, .flag = flag_for(option), .unit = unit});
    }
    return limits;
  }();
  return kLimits;
}

std::string with_flags(std::string_view advice) {
  std::string text;
  for (std::size_t open = advice.find('`'); open != std::string_view::npos;
       open = advice.find('`')) {
    const std::size_t close = advice.find('`', open + 1);
    const std::string flag =
        close == std::string_view::npos ? "" : as_flag(advice.substr(open + 1, close - open - 1));
    text += advice.substr(0, flag.empty() ? open + 1 : open);
    text += flag;
    advice.remove_prefix(flag.empty() ? open + 1 : close + 1);
  }
  return text += advice;
}

}  // namespace xfac
