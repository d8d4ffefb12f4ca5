// Workers take files from one list, and leave what they find in a slot for each file. The main
// thread empties the slots in order. A worker whose slot is full waits until its file's turn has
// come. For a single worker no thread is started: that would cost as much as a small file.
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

// How the validation of a file has ended.
struct Outcome {
  Status status = Status::undecided;
  std::exception_ptr exception = {};
};

// Makes `validator` if there is none, and drops it after an exception.
Outcome validate(const std::string& file, std::optional<Validator>& validator, const Schema& schema,
                 const ValidatorOptions& options) {
  try {
    return {
        (validator ? *validator : validator.emplace(schema, options)).validate_file(file).status};
  } catch (...) {
    validator.reset();
    return {.exception = std::current_exception()};
  }
}

struct Slot {
  Result result;  // The findings that are not yet reported; at the end, the status too.
  bool is_done = false;
  std::exception_ptr exception;

  bool is_ready() const { return is_done || result.diagnostics.size() >= kFindingsInSlot; }

  void add(const Diagnostic& finding) {
    drop_superseded(result.diagnostics, finding);
    result.diagnostics.push_back(finding);
  }

  void finish(const Outcome& outcome) {
    result.status = outcome.status;
    exception = outcome.exception;
    is_done = true;
  }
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
    if (const std::size_t workers = std::min(files_.size(), threads); workers > 1) {
      run_in_threads(schema, workers);
    } else {
      run_in_this_thread(schema);
    }
  }

 private:
  void run_in_this_thread(const Schema& schema) {
    Slot slot;
    ValidatorOptions options = options_.validator;
    options.keep_diagnostics = false;
    options.on_progress = [this](std::size_t bytes) {
      progress_.add_bytes(bytes);
      progress_.draw(reported_);
    };
    options.on_diagnostic = [&](const Diagnostic& finding) {
      slot.add(finding);
      if (slot.is_ready()) {
        report(files_[reported_], std::exchange(slot, {}));
      }
      return std::cout.good();
    };
    std::optional<Validator> validator;
    for (; reported_ < files_.size() && std::cout.good(); ++reported_) {
      const std::string& file = files_[reported_];
      slot.finish(validate(file, validator, schema, options));
      try {
        report(file, std::exchange(slot, {}));
      } catch (const std::bad_alloc&) {
        report_.add_out_of_memory(file);
      }
    }
  }

  void run_in_threads(const Schema& schema, std::size_t threads) {
    std::vector<std::jthread> workers(threads);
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
      const Outcome outcome = validate(files_[file], validator, schema, options);
      const std::scoped_lock lock(mutex_);
      slots_[file].finish(outcome);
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
    slot.add(finding);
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
