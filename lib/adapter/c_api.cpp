#include <algorithm>
#include <array>
#include <charconv>
#include <deque>
#include <memory>
#include <utility>

#include "base/failure.hpp"
#include "xfac/xfac.h"
#include "xfac/xfac.hpp"

// NOLINTBEGIN(readability-identifier-naming): these complete the C header's types.
struct xfac_options {
  xfac::SchemaOptions schema;
  xfac::ValidatorOptions validator;
  xfac::LintOptions lint;
};

struct xfac_schema {
  xfac::Schema schema;
};

struct xfac_validator {
  xfac::Validator validator;
  std::exception_ptr misuse;  // Kept for `xfac_finish`.
};

struct xfac_result {
  xfac::Result result;
  std::deque<std::string> texts;
  std::vector<xfac_diagnostic> views;
};
// NOLINTEND(readability-identifier-naming)

namespace {

template <typename Handle>
Handle& need(Handle* handle) {
  if (handle == nullptr) {
    throw xfac::UsageError("a handle or a string that is needed is null");
  }
  return *handle;
}

std::string_view bytes_at(const char* bytes, std::size_t size) {
  return size == 0 ? std::string_view() : std::string_view(&need(bytes), size);
}

xfac_options or_default(const xfac_options* options) {
  return options != nullptr ? *options : xfac_options();
}

// Runs `job`, and gives `otherwise` if it throws.
template <typename Job, typename Value>
auto quietly(const Job& job, Value otherwise) noexcept -> decltype(job()) {
  try {
    return job();
  } catch (...) {
    return otherwise;
  }
}

template <typename Job>
xfac::Result outcome_of(const Job& job) {
  xfac::Result result;
  try {
    result = job();
  } catch (const xfac::Error& error) {
    result = error.result();
  } catch (const xfac::UsageError& error) {
    xfac::internal::Failure(xfac::Status::failed, "misuse", error.what()).add_to(result);
  }
  return result;
}

std::unique_ptr<xfac_result> wrapped(xfac::Result result) {
  auto handle = std::make_unique<xfac_result>();
  handle->result = std::move(result);
  for (xfac::Diagnostic& one : handle->result.diagnostics) {
    one.help = xfac::with_flags(one.help);  // C sets an option by its flag.
    handle->views.push_back({static_cast<xfac_severity>(one.severity), one.rule.c_str(),
                             one.message.c_str(), one.location.file.c_str(), one.location.line,
                             one.location.column, one.path.c_str(), one.component.c_str(),
                             one.witness.c_str(), one.help.c_str(),
                             handle->texts.emplace_back(xfac::to_text(one)).c_str()});
  }
  return handle;
}

template <typename Job>
xfac_result* result_of(const Job& job) noexcept {
  return quietly([&] { return wrapped(outcome_of(job)).release(); }, nullptr);
}

template <typename Sources>
xfac_schema* compiled(const Sources& sources, const xfac_options* options,
                      xfac_result** result) noexcept {
  std::unique_ptr<xfac_schema> schema;
  std::unique_ptr<xfac_result> outcome(result_of([&] {
    schema = std::make_unique<xfac_schema>(
        xfac_schema{xfac::Schema(sources(), or_default(options).schema)});
    return xfac::Result{xfac::Status::ok, schema->schema.warnings()};
  }));
  if (result != nullptr) {
    *result = outcome.release();
  }
  return schema.release();
}

// A whole document drops an unfinished one, and so its misuse.
xfac::Validator& afresh(xfac_validator* validator) {
  need(validator).misuse = nullptr;
  return validator->validator;
}

template <typename Send>
int sent(xfac_validator* validator, const Send& send) noexcept {
  try {
    return validator != nullptr && !validator->misuse && send(validator->validator) ? 1 : 0;
  } catch (...) {
    validator->misuse = std::current_exception();
    return 0;
  }
}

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
      {"--pedantic", &options.lint.pedantic},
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

bool set_value(xfac_options& options, std::string_view flag, std::string_view value) {
  if (flag == "--xsd-version" && (value == "1.0" || value == "1.1" || value == "auto")) {
    options.schema.version = value == "1.1" ? xfac::XsdVersion::v1_1 : xfac::XsdVersion::v1_0;
    options.schema.detect_version = value == "auto";
    return true;
  }
  if (flag == "--parser" && (value == "auto" || value == "libxml2")) {
    options.validator.parser =
        value == "auto" ? xfac::XmlParser::automatic : xfac::XmlParser::libxml2;
    return true;
  }
  if (std::string* const setting = string_of(options, flag)) {
    *setting = value;
    return true;
  }
  const auto limits = xfac::all_limits();
  const auto limit = std::ranges::find(limits, flag, &xfac::LimitInfo::flag);
  return limit != limits.end()
             ? read_number(value, options.schema.limits.*limit->field)
             : flag == "--max-errors" && read_number(value, options.validator.max_errors);
}

}  // namespace

const char* xfac_version() {
  return xfac::version();
}

xfac_options* xfac_options_new() {
  return quietly([] { return std::make_unique<xfac_options>().release(); }, nullptr);
}

xfac_status xfac_options_set(xfac_options* options, const char* flag, const char* value) {
  const auto set = [&] {
    return value == nullptr ? set_switch(need(options), &need(flag))
                            : set_value(need(options), &need(flag), value);
  };
  return quietly(set, false) ? XFAC_OK : XFAC_FAILED;
}

void xfac_options_free(xfac_options* options) {
  const std::unique_ptr<xfac_options> owner(options);
}

xfac_schema* xfac_schema_from_files(const char* const* paths, size_t count,
                                    const xfac_options* options, xfac_result** result) {
  const auto sources = [&] {
    std::vector<xfac::Source> files;
    for (const char* path : std::span(&need(paths), count)) {
      files.push_back({&need(path), std::nullopt});
    }
    return files;
  };
  return compiled(sources, options, result);
}

xfac_schema* xfac_schema_from_memory(const char* bytes, size_t size, const char* name,
                                     const xfac_options* options, xfac_result** result) {
  return compiled(
      [&] {
        return std::vector<xfac::Source>{
            {name != nullptr ? name : "(schema)", std::string(bytes_at(bytes, size))}};
      },
      options, result);
}

void xfac_schema_free(xfac_schema* schema) {
  const std::unique_ptr<xfac_schema> owner(schema);
}

xfac_result* xfac_lint_file(const char* path, const xfac_options* options) {
  return result_of([&] {
    return xfac::lint({{&need(path), std::nullopt}}, or_default(options).schema,
                      or_default(options).lint)
        .front();
  });
}

xfac_validator* xfac_validator_new(const xfac_schema* schema, const xfac_options* options) {
  const auto make = [&] {
    return std::make_unique<xfac_validator>(
        xfac_validator{xfac::Validator(need(schema).schema, or_default(options).validator), {}});
  };
  return quietly([&] { return make().release(); }, nullptr);
}

void xfac_validator_free(xfac_validator* validator) {
  const std::unique_ptr<xfac_validator> owner(validator);
}

xfac_result* xfac_validate_file(xfac_validator* validator, const char* path) {
  return result_of([&] { return afresh(validator).validate_file(&need(path)); });
}

xfac_result* xfac_validate_memory(xfac_validator* validator, const char* bytes, size_t size,
                                  const char* name) {
  return result_of([&] {
    return afresh(validator).validate(bytes_at(bytes, size), name != nullptr ? name : "");
  });
}

int xfac_feed(xfac_validator* validator, const char* bytes, size_t size) {
  return sent(validator,
              [&](xfac::Validator& target) { return target.feed(bytes_at(bytes, size)); });
}

int xfac_start_tag(xfac_validator* validator, const char* name, const char* const* attributes,
                   uint64_t line, uint64_t column) {
  return sent(validator, [&](xfac::Validator& target) {
    return target.start_tag(&need(name), attributes, {line, column, nullptr});
  });
}

int xfac_text(xfac_validator* validator, const char* text, size_t size) {
  return sent(validator,
              [&](xfac::Validator& target) { return target.text(bytes_at(text, size)); });
}

int xfac_end_tag(xfac_validator* validator) {
  return sent(validator, [](xfac::Validator& target) { return target.end_element(); });
}

void xfac_abandon(xfac_validator* validator, xfac_status status, const char* message) {
  sent(validator, [&](xfac::Validator& target) {
    xfac::Diagnostic reason;
    reason.rule = status == XFAC_FINDINGS ? xfac::internal::RuleId("not-well-formed")
                                          : xfac::internal::RuleId("abandoned");
    reason.message = &need(message);
    target.abandon(static_cast<xfac::Status>(status), std::move(reason));
    return false;
  });
}

xfac_result* xfac_finish(xfac_validator* validator) {
  xfac_result* result = result_of([&] {
    if (need(validator).misuse) {
      std::rethrow_exception(validator->misuse);
    }
    return validator->validator.finish();
  });
  if (validator != nullptr) {
    validator->misuse = nullptr;
    validator->validator.start_document();
  }
  return result;
}

xfac_status xfac_result_status(const xfac_result* result) {
  return result != nullptr ? static_cast<xfac_status>(result->result.status) : XFAC_FAILED;
}

size_t xfac_result_count(const xfac_result* result) {
  return result != nullptr ? result->views.size() : 0;
}

const xfac_diagnostic* xfac_result_diagnostic(const xfac_result* result, size_t index) {
  return index < xfac_result_count(result) ? &result->views[index] : nullptr;
}

void xfac_result_free(xfac_result* result) {
  const std::unique_ptr<xfac_result> owner(result);
}
