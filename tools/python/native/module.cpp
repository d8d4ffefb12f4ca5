// The module `xfac._native`, which only the package uses. xfac/_native.pyi describes it.
#include <nanobind/nanobind.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "decoder.hpp"
#include "default_attributes.hpp"
#include "document_reader.hpp"
#include "gil.hpp"
#include "options.hpp"
#include "xfac/diff.hpp"
#include "xfac/lint.hpp"

namespace xfac::python {
namespace {

Schema compile(const nb::list& sources, const nb::dict& options) {
  const std::vector<Source> documents = to_sources(sources);
  const SchemaOptions schema_options = to_schema_options(options);
  const WithoutGil released;
  return Schema(documents, schema_options);
}

DocumentReader* make_reader(const Schema& schema, const nb::dict& options,
                            const std::optional<std::string>& decoded, bool lists_defaults) {
  ValidatorOptions validator_options = to_validator_options(options);
  std::unique_ptr<Collector> collector;
  if (decoded) {
    collector = std::make_unique<Decoder>(*decoded, validator_options.use_hints);
  } else if (lists_defaults) {
    collector = std::make_unique<DefaultAttributes>();
  }
  return new DocumentReader(schema, std::move(validator_options), std::move(collector));
}

nb::tuple lint_sources(const nb::list& sources, const nb::dict& options, bool together,
                       bool pedantic, std::vector<std::string> disabled,
                       std::vector<std::string> denied) {
  const std::vector<Source> documents = to_sources(sources);
  const SchemaOptions schema_options = to_schema_options(options);
  const LintOptions lint_options{.together = together,
                                 .pedantic = pedantic,
                                 .disabled = std::move(disabled),
                                 .denied = std::move(denied),
                                 .edits = true};
  Result all;
  {
    const WithoutGil released;
    for (Result& result : lint(documents, schema_options, lint_options)) {
      // Unlike `worst`, this lets no finding hide that another file has no verdict.
      all.status = std::max(all.status, result.status);
      std::ranges::move(result.diagnostics, std::back_inserter(all.diagnostics));
    }
  }
  return to_tuple(all);
}

nb::tuple compare(const Schema& old_schema, const Schema& new_schema, bool backward, bool forward,
                  std::map<std::string, std::string> namespaces, bool changes) {
  const Direction one_way = forward ? Direction::forward : Direction::backward;
  const DiffOptions options{.direction = backward && forward ? Direction::both : one_way,
                            .namespaces = std::move(namespaces),
                            .changes = changes};
  Result result;
  {
    const WithoutGil released;
    result = diff(old_schema, new_schema, options).result;
  }
  return to_tuple(result);
}

std::vector<std::string> optional_rules() {
  std::vector<std::string> names;
  for (const Rule& rule : rules()) {
    if (rule.severity != Severity::error || rule.name == "cos-nonambig") {
      names.emplace_back(rule.name);
    }
  }
  return names;
}

// An `Error` becomes a `Failure`, whose arguments are the status and the diagnostics.
void define_failure(nb::module_& module) {
  nb::object failure = owned(PyErr_NewException("xfac._native.Failure", nullptr, nullptr));
  module.attr("Failure") = failure;
  const auto translate = [](const std::exception_ptr& thrown, void* type) {
    try {
      std::rethrow_exception(thrown);
    } catch (const Error& error) {
      PyErr_SetObject(static_cast<PyObject*>(type), to_tuple(error.result()).ptr());
    }
  };
  nb::register_exception_translator(translate, failure.release().ptr());
}

void define_module(nb::module_& module) {
  nb::set_leak_warnings(false);  // A daemon thread may still have a schema when Python ends.
  define_failure(module);
  nb::class_<Schema>(module, "Schema")
      .def("warnings", [](const Schema& schema) { return to_dicts(schema.warnings()); })
      .def("xsd_version", [](const Schema& schema) {
        return schema.version() == XsdVersion::v1_1 ? "1.1" : "1.0";
      });
  nb::class_<DocumentReader>(module, "DocumentReader")
      .def("read_file", &DocumentReader::read_file)
      .def("read_bytes", &DocumentReader::read_bytes)
      .def("start", &DocumentReader::start)
      .def("feed", &DocumentReader::feed)
      .def("finish", &DocumentReader::finish)
      .def("diagnostic_count", &DocumentReader::diagnostic_count)
      .def("take_diagnostics", &DocumentReader::take_diagnostics)
      .def("take_items", &DocumentReader::take_items);
  module.def("compile", compile);
  module.def("make_reader", make_reader, nb::arg(), nb::arg(), nb::arg().none(), nb::arg());
  module.def("lint", lint_sources);
  module.def("diff", compare);
  module.def("optional_rules", optional_rules);
  module.def("limit_keywords", limit_keywords);
  module.def("version", version);
}

}  // namespace
}  // namespace xfac::python

NB_MODULE(_native, module) {
  xfac::python::define_module(module);
}
