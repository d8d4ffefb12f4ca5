#include "xfac/schema.hpp"

#include "api/access.hpp"
#include "schema/compile/schema_loader.hpp"

namespace xfac {

Schema::Schema(const std::vector<Source>& sources, const SchemaOptions& options) {
  compiled_ = internal::throwing_error([&] {
    return internal::SchemaLoader(options).load({.given = sources},
                                                internal::Undeclared11::accepted);
  });
  if (!compiled_->result().ok()) {
    throw Error(internal::as_unusable(internal::traced_result(*compiled_)));
  }
}

Schema Schema::from_file(const std::string& path, const SchemaOptions& options) {
  return Schema({{path, std::nullopt}}, options);
}

Schema Schema::from_text(std::string text, const SchemaOptions& options) {
  return Schema({{"(schema)", std::move(text)}}, options);
}

const std::vector<Diagnostic>& Schema::warnings() const {
  return compiled_->result().diagnostics;
}

XsdVersion Schema::version() const {
  return compiled_->options().version;
}

const char* version() {
  return XFAC_VERSION;
}

}  // namespace xfac
