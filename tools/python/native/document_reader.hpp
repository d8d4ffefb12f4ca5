// A validator that knows about the GIL and about signals.
#pragma once

#include <chrono>
#include <memory>
#include <vector>

#include "collector.hpp"
#include "xfac/validator.hpp"

namespace xfac::python {

/// Reads one document after another, in one thread at a time. Without a collector it works without
/// the GIL; with one, it takes turns with other threads. Either way it runs Python's signal
/// handlers now and then, and throws what they raise.
class DocumentReader {
 public:
  /// `collector` may be null. Throws `Error` if the schema has no such type as `options` name.
  DocumentReader(const Schema& schema, ValidatorOptions options,
                 std::unique_ptr<Collector> collector);
  DocumentReader(const DocumentReader&) = delete;
  DocumentReader& operator=(const DocumentReader&) = delete;

  /// Reads a regular file, and gives the status.
  int read_file(const nb::bytes& path);
  /// Reads a document in memory, and gives the status.
  int read_bytes(const nb::bytes& content, const nb::bytes& name);

  /// Begins a document that comes in chunks.
  void start(const nb::bytes& name);
  /// Reads a chunk. False once validation has stopped.
  bool feed(const nb::bytes& chunk);
  /// Ends the document, and gives the status.
  int finish();

  /// How many diagnostics wait to be taken.
  std::size_t diagnostic_count() const { return diagnostics_.size(); }
  /// The diagnostics since the last call.
  nb::list take_diagnostics();
  /// The collector's items since the last call.
  nb::list take_items();

 private:
  using Clock = std::chrono::steady_clock;

  ValidatorOptions with_callbacks(ValidatorOptions options);
  void restart();
  void record(const Diagnostic& diagnostic);
  void let_python_run();
  template <typename Job>
  auto run(const Job& job);

  std::unique_ptr<Collector> collector_;
  std::vector<Diagnostic> diagnostics_;
  Clock::time_point last_pause_;
  Validator validator_;
};

}  // namespace xfac::python
