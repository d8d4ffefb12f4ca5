// One line on a terminal that says how far a long run has come.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>

namespace xfac::cli {

/// Counts from any thread, and is drawn by one. It draws nothing unless standard error is a
/// terminal and the run has taken a while.
class Progress {
 public:
  /// For a run over `files` files.
  explicit Progress(std::size_t files);
  ~Progress() { erase(); }
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  /// Counts bytes that were read.
  void add_bytes(std::size_t bytes) { bytes_.fetch_add(bytes, std::memory_order_relaxed); }
  /// Draws the line, with `done` files finished, if it is time to.
  void draw(std::size_t done);
  /// Removes the line, before something else is written.
  void erase();

 private:
  std::size_t files_;
  bool on_terminal_;
  bool drawn_ = false;
  std::chrono::steady_clock::time_point due_;
  std::atomic<std::uint64_t> bytes_ = 0;
};

}  // namespace xfac::cli
