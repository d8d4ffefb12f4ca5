#include "document_reader.hpp"

#include "gil.hpp"
#include "xfac/report.hpp"

namespace xfac::python {
namespace {

// Taking the GIL from a busy thread means waiting 5 ms, so it must not be done much more often.
constexpr std::chrono::milliseconds kTimeBetweenPauses(50);

}  // namespace

DocumentReader::DocumentReader(const Schema& schema, ValidatorOptions options,
                               std::unique_ptr<Collector> collector)
    : collector_(std::move(collector)), validator_(schema, with_callbacks(std::move(options))) {}

ValidatorOptions DocumentReader::with_callbacks(ValidatorOptions options) {
  options.handler = collector_.get();
  options.keep_diagnostics = false;
  options.on_diagnostic = [this](const Diagnostic& diagnostic) {
    record(diagnostic);
    return true;
  };
  options.should_stop = [this] {
    let_python_run();
    return false;
  };
  return options;
}

template <typename Job>
auto DocumentReader::run(const Job& job) {
  last_pause_ = Clock::now();
  if (collector_) {
    return job();
  }
  const WithoutGil released;
  return job();
}

int DocumentReader::read_file(const nb::bytes& path) {
  restart();
  const std::string name(view_of(path));
  return static_cast<int>(run([&] { return validator_.validate_file(name).status; }));
}

int DocumentReader::read_bytes(const nb::bytes& content, const nb::bytes& name) {
  restart();
  const std::string_view bytes = view_of(content);
  const std::string file(view_of(name));
  return static_cast<int>(run([&] { return validator_.validate(bytes, file).status; }));
}

void DocumentReader::start(const nb::bytes& name) {
  restart();
  validator_.start_document(std::string(view_of(name)));
}

bool DocumentReader::feed(const nb::bytes& chunk) {
  const std::string_view bytes = view_of(chunk);
  return run([&] { return validator_.feed(bytes); });
}

int DocumentReader::finish() {
  return static_cast<int>(run([&] { return validator_.finish().status; }));
}

nb::list DocumentReader::take_diagnostics() {
  return to_dicts(std::exchange(diagnostics_, {}));
}

nb::list DocumentReader::take_items() {
  return collector_ ? collector_->take() : nb::list();
}

void DocumentReader::restart() {
  diagnostics_.clear();
  if (collector_) {
    collector_->restart();
  }
}

void DocumentReader::record(const Diagnostic& diagnostic) {
  if (collector_ && diagnostic.severity == Severity::error) {
    collector_->stop();
  }
  drop_superseded(diagnostics_, diagnostic);
  diagnostics_.push_back(diagnostic);
}

void DocumentReader::let_python_run() {
  if (Clock::now() - last_pause_ < kTimeBetweenPauses) {
    return;
  }
  if (collector_) {
    const WithoutGil turn_of_other_threads;
  }
  const WithGil held;
  if (PyErr_CheckSignals() != 0) {
    throw nb::python_error();
  }
  last_pause_ = Clock::now();
}

}  // namespace xfac::python
