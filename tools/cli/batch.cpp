// Workers take files from one list, and leave what they find in a slot for each file. The main
// thread empties the slots in order. A worker whose slot is full waits until its file's turn has
// come.
#include "batch.hpp"

#include <sched.h>

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <iostream>
#include <mutex>
#include <optional>
#include <set>
#include <thread>
#include <tuple>
#include <utility>

#include "progress.hpp"

namespace xfac::cli {
namespace {

constexpr std::size_t kFindingsInSlot = 1'000;
constexpr std::size_t kMostFilesAhead = 512;

struct Slot {
  Result result;  // The findings that are not yet reported; at the end, the status too.
  bool is_done = false;
  std::exception_ptr exception;

  bool is_ready() const { return is_done || result.diagnostics.size() >= kFindingsInSlot; }
};

std::size_t usable_cores() {
  cpu_set_t allowed;
  const bool known = sched_getaffinity(0, sizeof(allowed), &allowed) == 0;
  return known ? static_cast<std::size_t>(CPU_COUNT(&allowed))
               : std::max(1U, std::thread::hardware_concurrency());
}

// Stands in for a `Report`, and puts each file's findings together again.
struct Collector {
  const ResultTaker& take;
  std::vector<Diagnostic> findings = {};

  void add_diagnostic(const std::string& /*file*/, Diagnostic finding) {
    findings.push_back(std::move(finding));
  }
  void add(const std::string& file, const Result& result) {
    take(file, {result.status, std::exchange(findings, {})});
  }
  static void add_out_of_memory(const std::string& /*file*/) { throw std::bad_alloc(); }
};

template <typename Output>
class Batch {
 public:
  Batch(const std::vector<std::string>& files, const BatchOptions& options, Output& report)
      : files_(files),
        options_(options),
        report_(report),
        slots_(files.size()),
        progress_(files.size()) {}

  void run(const Schema& schema) {
    const std::size_t threads = options_.threads > 0 ? options_.threads : usable_cores();
    std::vector<std::jthread> workers(std::min(files_.size(), threads));
    for (std::jthread& worker : workers) {
      worker = std::jthread([this, &schema](const std::stop_token& stop) { work(schema, stop); });
    }
    // Once nobody reads the report, the rest is of no use.
    while (reported_ < files_.size() && std::cout.good()) {
      const std::size_t file = reported_;
      try {
        report(files_[file], wait_for(file));
      } catch (const std::bad_alloc&) {
        while (reported_ == file) {
          wait_for(file);
        }
        report_.add_out_of_memory(files_[file]);
      }
    }
  }

 private:
  void work(const Schema& schema, const std::stop_token& stop) {
    std::size_t file = 0;
    ValidatorOptions options = options_.validator;
    options.keep_diagnostics = false;
    options.on_progress = [this](std::size_t bytes) { progress_.add_bytes(bytes); };
    options.on_diagnostic = [&](const Diagnostic& finding) {
      return hold(finding, slots_[file], stop);
    };
    std::optional<Validator> validator;
    while (take_next(file, stop)) {
      Status status = Status::undecided;
      std::exception_ptr exception;
      try {
        status = (validator ? *validator : validator.emplace(schema, options))
                     .validate_file(files_[file])
                     .status;
      } catch (...) {
        exception = std::current_exception();
        validator.reset();
      }
      const std::scoped_lock lock(mutex_);
      slots_[file].result.status = status;
      slots_[file].exception = exception;
      slots_[file].is_done = true;
      if (file == reported_) {
        slot_is_ready_.notify_one();
      }
    }
  }

  bool take_next(std::size_t& file, const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    has_room_.wait(lock, stop, [this] { return taken_ < reported_ + kMostFilesAhead; });
    file = taken_++;
    return file < files_.size() && !stop.stop_requested();
  }

  bool hold(const Diagnostic& finding, Slot& slot, const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    drop_superseded(slot.result.diagnostics, finding);
    slot.result.diagnostics.push_back(finding);
    if (slot.is_ready()) {
      slot_is_ready_.notify_one();
    }
    return has_room_.wait(lock, stop, [&] { return !slot.is_ready(); });
  }

  Slot wait_for(std::size_t file) {
    constexpr std::chrono::milliseconds kRedrawAfter(100);
    progress_.draw(file);
    std::unique_lock lock(mutex_);
    while (!slot_is_ready_.wait_for(lock, kRedrawAfter, [&] { return slots_[file].is_ready(); })) {
      progress_.draw(file);
    }
    Slot slot = std::exchange(slots_[file], {});
    reported_ += slot.is_done ? 1 : 0;
    has_room_.notify_all();
    return slot;
  }

  void report(const std::string& file, Slot slot) {
    for (Diagnostic& finding : slot.result.diagnostics) {
      if (options_.needs_schema && finding.rule == "no-schema") {
        slot.result.status = Status::failed;
      }
      if (is_new(finding, file)) {
        progress_.erase();
        report_.add_diagnostic(file, std::move(finding));
      }
    }
    if (slot.exception) {
      std::rethrow_exception(slot.exception);
    }
    if (slot.is_done) {
      report_.add(file, {.status = slot.result.status, .diagnostics = {}});
    }
  }

  // What is said of a schema is the same for every document that names it.
  bool is_new(const Diagnostic& finding, const std::string& file) {
    const Location& place = finding.location;
    if (finding.rule == "found-by-namespace") {
      return schema_findings_.emplace("", 0, 0, finding.message).second;
    }
    const bool is_of_schema = options_.validator.use_hints && finding.path.empty() &&
                              !place.file.empty() && place.file != file;
    return !is_of_schema ||
           schema_findings_.emplace(place.file, place.line, place.column, finding.message).second;
  }

  const std::vector<std::string>& files_;
  const BatchOptions& options_;
  Output& report_;
  std::mutex mutex_;  // For the slots and the two counts. Only the main thread writes `reported_`.
  std::condition_variable slot_is_ready_;
  std::condition_variable_any has_room_;
  std::vector<Slot> slots_;
  std::size_t taken_ = 0;
  std::size_t reported_ = 0;
  Progress progress_;
  std::set<std::tuple<std::string, std::uint64_t, std::uint64_t, std::string>> schema_findings_;
};

}  // namespace

void validate_batch(const Schema& schema, const std::vector<std::string>& files,
                    const BatchOptions& options, Report& report) {
  Batch(files, options, report).run(schema);
}

void validate_batch(const Schema& schema, const std::vector<std::string>& files,
                    const BatchOptions& options, const ResultTaker& take) {
  Collector collector{take};
  Batch(files, options, collector).run(schema);
}

}  // namespace xfac::cli
