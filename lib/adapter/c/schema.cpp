// Finds, compiles, lints and compares schemas for C.
#include "adapter/c/schema.hpp"

#include <exception>

#include "adapter/c/options.hpp"
#include "adapter/c/result.hpp"

struct xfac_reply {  // NOLINT(readability-identifier-naming): it completes the C header's type.
  std::optional<xfac::Source> source;
  std::exception_ptr failure;  // It can't be thrown through the resolver, so it waits.
};

namespace xfac::c_api {
namespace {

Source copy_of(const xfac_source& source) {
  if (source.bytes == nullptr) {
    return {&need(source.name), std::nullopt};
  }
  return {source.name != nullptr ? source.name : "(schema)",
          std::string(source.bytes, source.size)};
}

std::vector<Source> copies_of(const xfac_source* sources, std::size_t count) {
  std::vector<Source> copies;
  for (const xfac_source& source : array_at(sources, count)) {
    copies.push_back(copy_of(source));
  }
  return copies;
}

Resolver calling_resolver(xfac_resolver resolver, void* data) {
  return [resolver, data](const ResolveRequest& wanted) {
    const xfac_request request{wanted.target_namespace.c_str(), wanted.location.c_str(),
                               wanted.base.c_str()};
    xfac_reply reply;
    resolver(data, &request, &reply);
    if (reply.failure) {
      std::rethrow_exception(reply.failure);
    }
    return reply.source;
  };
}

// `sources` is a function, so that what it throws becomes the result too.
template <typename Sources>
xfac_schema* compiled(const Sources& sources, const xfac_options* options,
                      xfac_result** result) noexcept {
  std::unique_ptr<xfac_schema> schema;
  std::unique_ptr<xfac_result> outcome(result_of([&] {
    schema =
        std::make_unique<xfac_schema>(xfac_schema{Schema(sources(), or_default(options).schema)});
    return Result{Status::ok, schema->schema.warnings()};
  }));
  if (result != nullptr) {
    *result = outcome.release();
  }
  return schema.release();
}

}  // namespace
}  // namespace xfac::c_api

namespace c_api = xfac::c_api;
using c_api::need;

const char* xfac_version() {
  return xfac::version();
}

xfac_status xfac_options_set_resolver(xfac_options* options, xfac_resolver resolver, void* data) {
  return c_api::change_options(options, [&](xfac_options& own) {
    own.schema.resolver = resolver != nullptr ? c_api::calling_resolver(resolver, data) : nullptr;
  });
}

xfac_status xfac_reply_with(xfac_reply* reply, const xfac_source* source) {
  if (reply == nullptr) {
    return XFAC_FAILED;
  }
  try {
    reply->source = c_api::copy_of(need(source));
    return XFAC_OK;
  } catch (...) {
    reply->failure = std::current_exception();
    return XFAC_FAILED;
  }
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
  return c_api::compiled(sources, options, result);
}

xfac_schema* xfac_schema_from_memory(const char* bytes, size_t size, const char* name,
                                     const xfac_options* options, xfac_result** result) {
  const auto sources = [&] {
    const xfac_source source{name, size == 0 ? "" : &need(bytes), size};
    return c_api::copies_of(&source, 1);
  };
  return c_api::compiled(sources, options, result);
}

xfac_schema* xfac_schema_from_sources(const xfac_source* sources, size_t count,
                                      const xfac_options* options, xfac_result** result) {
  return c_api::compiled([&] { return c_api::copies_of(sources, count); }, options, result);
}

void xfac_schema_free(xfac_schema* schema) {
  const std::unique_ptr<xfac_schema> owner(schema);
}

xfac_result* xfac_lint_file(const char* path, const xfac_options* options) {
  return c_api::result_of([&] {
    const xfac_options own = c_api::or_default(options);
    return xfac::lint({{&need(path), std::nullopt}}, own.schema, own.lint).front();
  });
}

xfac_result* xfac_lint_sources(const xfac_source* sources, size_t count,
                               const xfac_options* options) {
  return c_api::result_of([&] {
    xfac_options own = c_api::or_default(options);
    own.lint.together = true;
    xfac::Result all;
    for (xfac::Result& one : xfac::lint(c_api::copies_of(sources, count), own.schema, own.lint)) {
      xfac::internal::merge(all, one);
    }
    return all;
  });
}

xfac_result* xfac_diff(const xfac_schema* old_schema, const xfac_schema* new_schema,
                       const xfac_options* options) {
  return c_api::result_of([&] {
    return xfac::diff(need(old_schema).schema, need(new_schema).schema,
                      c_api::or_default(options).diff);
  });
}
