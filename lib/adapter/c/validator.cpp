// Validates documents for C: whole, in chunks, or as events.
#include <exception>
#include <utility>

#include "adapter/c/handler.hpp"
#include "adapter/c/options.hpp"
#include "adapter/c/result.hpp"
#include "adapter/c/schema.hpp"

struct xfac_validator {  // NOLINT(readability-identifier-naming): it completes the C header's type.
  std::unique_ptr<xfac::c_api::Handler> handler;  // Null if there is none.
  xfac::Validator validator;
  std::exception_ptr misuse = {};  // Kept for `xfac_finish`.
  xfac::c_api::CStrings strings = {};
  std::vector<xfac_name> expected = {};  // The last answer, which points into `strings`.
};

namespace xfac::c_api {
namespace {

std::unique_ptr<xfac_validator> new_validator(const Schema& schema, xfac_options options) {
  auto handler =
      options.handler ? std::make_unique<Handler>(*options.handler, options.handler_data) : nullptr;
  options.validator.handler = handler.get();
  return std::make_unique<xfac_validator>(
      xfac_validator{std::move(handler), Validator(schema, std::move(options.validator))});
}

// Runs `job` on a whole document, which drops an unfinished one, and so its misuse.
template <typename Job>
xfac_result* whole_result(xfac_validator* validator, const Job& job) noexcept {
  xfac_result* result = result_of([&] { return job(need(validator).validator); });
  if (validator != nullptr) {
    validator->misuse = nullptr;
  }
  return result;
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

}  // namespace
}  // namespace xfac::c_api

namespace c_api = xfac::c_api;
using c_api::bytes_at;
using c_api::need;
using c_api::sent;

xfac_status xfac_options_set_on_diagnostic(xfac_options* options, xfac_diagnostic_callback callback,
                                           void* data) {
  const auto call = [callback, data](const xfac::Diagnostic& diagnostic) {
    return callback(data, c_api::DiagnosticView(diagnostic).get()) != 0;
  };
  return c_api::change_options(options, [&](xfac_options& own) {
    own.validator.on_diagnostic = callback != nullptr ? std::function(call) : nullptr;
  });
}

xfac_status xfac_options_set_should_stop(xfac_options* options, xfac_stop_callback callback,
                                         void* data) {
  const auto call = [callback, data] { return callback(data) != 0; };
  return c_api::change_options(options, [&](xfac_options& own) {
    own.validator.should_stop = callback != nullptr ? std::function(call) : nullptr;
  });
}

xfac_status xfac_options_set_handler(xfac_options* options, const xfac_handler* handler,
                                     void* data) {
  return c_api::change_options(options, [&](xfac_options& own) {
    own.handler = handler != nullptr ? std::optional(*handler) : std::nullopt;
    own.handler_data = data;
  });
}

xfac_validator* xfac_validator_new(const xfac_schema* schema, const xfac_options* options) {
  const auto make = [&] {
    return c_api::new_validator(need(schema).schema, c_api::or_default(options)).release();
  };
  return c_api::quietly(make, nullptr);
}

void xfac_validator_free(xfac_validator* validator) {
  const std::unique_ptr<xfac_validator> owner(validator);
}

xfac_result* xfac_validate_file(xfac_validator* validator, const char* path) {
  return c_api::whole_result(
      validator, [&](xfac::Validator& target) { return target.validate_file(&need(path)); });
}

xfac_result* xfac_validate_memory(xfac_validator* validator, const char* bytes, size_t size,
                                  const char* name) {
  return c_api::whole_result(validator, [&](xfac::Validator& target) {
    return target.validate(bytes_at(bytes, size), name != nullptr ? name : "");
  });
}

int xfac_start_document(xfac_validator* validator, const char* name) {
  if (validator != nullptr) {
    validator->misuse = nullptr;
  }
  return sent(validator, [&](xfac::Validator& target) {
    target.start_document(name != nullptr ? name : "");
    return true;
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
  xfac_result* result = c_api::result_of([&] {
    if (need(validator).misuse) {
      std::rethrow_exception(validator->misuse);
    }
    return validator->validator.finish();
  });
  xfac_start_document(validator, nullptr);
  return result;
}

size_t xfac_expected_children(xfac_validator* validator, const xfac_name** names) {
  const int answered = sent(validator, [&](const xfac::Validator& target) {
    need(names) = nullptr;
    validator->strings.clear();
    validator->expected.clear();
    for (const xfac::ExpandedName name : target.expected_children()) {
      validator->expected.push_back(validator->strings.of(name));
    }
    *names = validator->expected.data();
    return true;
  });
  return answered != 0 ? validator->expected.size() : 0;
}

int xfac_may_end(xfac_validator* validator) {
  return sent(validator, [](const xfac::Validator& target) { return target.may_end(); });
}
