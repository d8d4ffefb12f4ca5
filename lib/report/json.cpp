// The JSON report. Diagnostics come before the verdicts, so that none has to be kept.
#include <ostream>
#include <vector>

#include "report/formats.hpp"
#include "report/json_object.hpp"

namespace xfac::internal {
namespace {

void add_place(JsonObject& object, const Location& location) {
  object.add_if_any("file", location.file)
      .add_if_any("line", location.line)
      .add_if_any("column", location.column);
}

std::string related_as_json(const Related& related) {
  JsonObject object;
  object.add("message", related.message);
  add_place(object, related.location);
  return object.json();
}

std::string edit_as_json(const TextEdit& edit) {
  return JsonObject()
      .add("file", edit.file)
      .add("line", edit.line)
      .add("column", edit.column)
      .add("end_line", edit.end_line)
      .add("end_column", edit.end_column)
      .add("text", edit.text)
      .json();
}

std::string diagnostic_as_json(const Diagnostic& diagnostic) {
  JsonObject object;
  object.add("severity", name_of(diagnostic.severity))
      .add("rule", diagnostic.rule)
      .add("message", diagnostic.message);
  add_place(object, diagnostic.location);
  return object.add_if_any("path", diagnostic.path)
      .add_if_any("component", diagnostic.component)
      .add_array("expected", diagnostic.expected, json_string)
      .add_if_any("witness", diagnostic.witness)
      .add_if_any("subject", diagnostic.subject)
      .add_array("related", diagnostic.related, related_as_json)
      .add_if_any("help", diagnostic.help)
      .add_array("edits", diagnostic.edits, edit_as_json)
      .json();
}

class JsonWriter final : public ReportWriter {
 public:
  explicit JsonWriter(std::ostream& out)
      : out_(out), diagnostics_(out, "{\n \"version\": 1,\n \"diagnostics\": ") {}

  void write_diagnostic(const std::string& /*file*/, const Diagnostic& diagnostic) override {
    diagnostics_.write(diagnostic_as_json(diagnostic));
  }

  void end_file(const FileOutcome& outcome) override {
    if (!outcome.file.empty()) {
      verdicts_.push_back(JsonObject()
                              .add("file", outcome.file)
                              .add("verdict", verdict_of(outcome.verdict))
                              .json());
    }
  }

  void finish() override {
    diagnostics_.close();
    JsonArrayStream files(out_, ",\n \"files\": ");
    for (const std::string& verdict : verdicts_) {
      files.write(verdict);
    }
    files.close();
    out_ << "\n}\n";
  }

 private:
  std::ostream& out_;
  JsonArrayStream diagnostics_;
  std::vector<std::string> verdicts_;  // As JSON.
};

}  // namespace

std::unique_ptr<ReportWriter> json_writer(std::ostream& out) {
  return std::make_unique<JsonWriter>(out);
}

}  // namespace xfac::internal
