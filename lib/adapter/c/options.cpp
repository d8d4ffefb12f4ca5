// Sets options by the command line's flags.
#include "adapter/c/options.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <memory>
#include <utility>

namespace xfac::c_api {
namespace {

template <typename Number>
bool read_number(std::string_view text, Number& number) {
  Number value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  const bool good = error == std::errc() && end == text.data() + text.size();
  number = good ? value : number;
  return good;
}

// The setting that a flag without a value changes; null if there is none.
bool* switch_of(xfac_options& options, std::string_view flag) {
  const auto switches = std::to_array<std::pair<std::string_view, bool*>>({
      {"--allow-ambiguous", &options.schema.allow_ambiguous},
      {"--allow-unread", &options.schema.allow_unread},
      {"--lenient", &options.schema.lenient},
      {"--no-read-files", &options.schema.read_files},
      {"--schema-search", &options.schema.search_schemas},
      {"--no-schema-search", &options.schema.search_schemas},
      {"--use-vendored", &options.schema.use_vendored},
      {"--load-dtd", &options.validator.load_dtd},
      {"--use-hints", &options.validator.use_hints},
      {"--xinclude", &options.validator.xinclude},
      {"--no-keep-diagnostics", &options.validator.keep_diagnostics},
      {"--pedantic", &options.lint.pedantic},
      {"--changes", &options.diff.changes},
      {"--examples", &options.diff.examples},
  });
  for (const auto& [name, setting] : switches) {
    if (name == flag) {
      return setting;
    }
  }
  return nullptr;
}

bool set_switch(xfac_options& options, std::string_view flag) {
  bool* const setting = switch_of(options, flag);
  if (setting != nullptr) {
    *setting = !flag.starts_with("--no-");
  }
  return setting != nullptr;
}

// The string that a flag's value goes into, which for a list is a new one; null if there is none.
std::string* string_of(xfac_options& options, std::string_view flag) {
  return flag == "--catalog"       ? &options.schema.catalogs.emplace_back()
         : flag == "--schema-path" ? &options.schema.schema_paths.emplace_back()
         : flag == "--disable"     ? &options.lint.disabled.emplace_back()
         : flag == "--root"        ? &options.validator.root
         : flag == "--type"        ? &options.validator.type
         : flag == "--select"      ? &options.validator.select
                                   : nullptr;
}

// A flag whose value is one of a few words.
bool set_choice(xfac_options& options, std::string_view flag, std::string_view value) {
  if (flag == "--xsd-version" && (value == "1.0" || value == "1.1" || value == "auto")) {
    options.schema.version = value == "1.1" ? XsdVersion::v1_1 : XsdVersion::v1_0;
    options.schema.detect_version = value == "auto";
  } else if (flag == "--parser" && (value == "auto" || value == "libxml2")) {
    options.validator.parser = value == "auto" ? XmlParser::automatic : XmlParser::libxml2;
  } else if (flag == "--direction" && (value == "backward" || value == "forward")) {
    options.diff.direction = value == "forward" ? Direction::forward : Direction::backward;
  } else if (flag == "--direction" && value == "both") {
    options.diff.direction = Direction::both;
  } else {
    return false;
  }
  return true;
}

bool map_namespace(DiffOptions& options, std::string_view mapping) {
  const std::size_t sign = mapping.find('=');
  if (sign == std::string_view::npos || sign == 0 || sign + 1 == mapping.size()) {
    return false;
  }
  options.namespaces[std::string(mapping.substr(0, sign))] = mapping.substr(sign + 1);
  return true;
}

bool set_value(xfac_options& options, std::string_view flag, std::string_view value) {
  if (std::string* const setting = string_of(options, flag)) {
    *setting = value;
    return true;
  }
  if (flag == "--max-errors") {
    return read_number(value, options.validator.max_errors);
  }
  if (flag == "--map-namespace") {
    return map_namespace(options.diff, value);
  }
  const auto limits = all_limits();
  const auto limit = std::ranges::find(limits, flag, &LimitInfo::flag);
  return limit != limits.end() ? read_number(value, options.schema.limits.*limit->field)
                               : set_choice(options, flag, value);
}

}  // namespace
}  // namespace xfac::c_api

namespace c_api = xfac::c_api;
using c_api::need;

xfac_options* xfac_options_new() {
  return c_api::quietly([] { return std::make_unique<xfac_options>().release(); }, nullptr);
}

xfac_status xfac_options_set(xfac_options* options, const char* flag, const char* value) {
  const auto set = [&] {
    return value == nullptr ? c_api::set_switch(need(options), &need(flag))
                            : c_api::set_value(need(options), &need(flag), value);
  };
  return c_api::quietly(set, false) ? XFAC_OK : XFAC_FAILED;
}

void xfac_options_free(xfac_options* options) {
  const std::unique_ptr<xfac_options> owner(options);
}
