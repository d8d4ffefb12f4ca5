#include "report/json.hpp"

#include <ostream>

#include "report/formats.hpp"

namespace xfac::internal {
namespace {

void add_place(Json& object, const Location& location) {
  set_if_any(object, "file", location.file);
  set_if_any(object, "line", location.line);
  set_if_any(object, "column", location.column);
}

Json json_for(const Diagnostic& diagnostic) {
  Json object{{"severity", name_of(diagnostic.severity)},
              {"rule", diagnostic.rule},
              {"message", diagnostic.message}};
  add_place(object, diagnostic.location);
  set_if_any(object, "path", diagnostic.path);
  set_if_any(object, "component", diagnostic.component);
  set_if_any(object, "expected", diagnostic.expected);
  set_if_any(object, "witness", diagnostic.witness);
  for (const Related& related : diagnostic.related) {
    add_place(object["related"].emplace_back(Json{{"message", related.message}}), related.location);
  }
  set_if_any(object, "help", diagnostic.help);
  return object;
}

}  // namespace

void write_json(std::ostream& out, std::span<const ReportEntry> entries) {
  Json files = Json::array();
  Json diagnostics = Json::array();
  for (const ReportEntry& entry : entries) {
    if (!entry.file.empty()) {
      files.push_back({{"file", entry.file}, {"verdict", verdict_of(entry.result.status)}});
    }
    for (const Diagnostic& diagnostic : entry.result.diagnostics) {
      diagnostics.push_back(json_for(diagnostic));
    }
  }
  out << dump(
      {{"version", 1}, {"files", std::move(files)}, {"diagnostics", std::move(diagnostics)}});
}

}  // namespace xfac::internal
