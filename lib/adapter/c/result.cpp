#include "adapter/c/result.hpp"

#include <utility>

#include "xfac/report.hpp"

namespace xfac::c_api {

DiagnosticView::DiagnosticView(Diagnostic diagnostic) : diagnostic_(std::move(diagnostic)) {
  diagnostic_.help = with_flags(diagnostic_.help);
  text_ = to_text(diagnostic_);
  for (const std::string& name : diagnostic_.expected) {
    expected_.push_back(name.c_str());
  }
  for (const auto& [message, place] : diagnostic_.related) {
    related_.push_back({message.c_str(), place.file.c_str(), place.line, place.column});
  }
  view_ = {.severity = static_cast<xfac_severity>(diagnostic_.severity),
           .rule = diagnostic_.rule.c_str(),
           .message = diagnostic_.message.c_str(),
           .file = diagnostic_.location.file.c_str(),
           .line = diagnostic_.location.line,
           .column = diagnostic_.location.column,
           .path = diagnostic_.path.c_str(),
           .component = diagnostic_.component.c_str(),
           .witness = diagnostic_.witness.c_str(),
           .help = diagnostic_.help.c_str(),
           .text = text_.c_str(),
           .expected = expected_.data(),
           .expected_count = expected_.size(),
           .related = related_.data(),
           .related_count = related_.size(),
           .subject = diagnostic_.subject.c_str(),
           .example = ""};
}

void DiagnosticView::set_example(std::string document) {
  example_ = std::move(document);
  view_.example = example_.c_str();
}

}  // namespace xfac::c_api

xfac_result::xfac_result(xfac::Result result) : status(static_cast<xfac_status>(result.status)) {
  for (xfac::Diagnostic& diagnostic : result.diagnostics) {
    diagnostics.emplace_back(std::move(diagnostic));
  }
}

xfac_result::xfac_result(xfac::Difference difference) : xfac_result(std::move(difference.result)) {
  for (xfac::Example& example : difference.examples) {
    diagnostics[example.diagnostic].set_example(std::move(example.document));
  }
}

xfac_status xfac_result_status(const xfac_result* result) {
  return result != nullptr ? result->status : XFAC_FAILED;
}

size_t xfac_result_count(const xfac_result* result) {
  return result != nullptr ? result->diagnostics.size() : 0;
}

const xfac_diagnostic* xfac_result_diagnostic(const xfac_result* result, size_t index) {
  return index < xfac_result_count(result) ? result->diagnostics[index].get() : nullptr;
}

void xfac_result_free(xfac_result* result) {
  const std::unique_ptr<xfac_result> owner(result);
}
