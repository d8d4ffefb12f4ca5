#include "progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <iostream>
#include <utility>

namespace xfac::cli {

using namespace std::chrono_literals;

Progress::Progress(std::size_t files)
    : files_(files),
      on_terminal_(isatty(STDERR_FILENO) != 0),
      due_(std::chrono::steady_clock::now() + 500ms) {}

void Progress::draw(std::size_t done) {
  if (on_terminal_ && std::chrono::steady_clock::now() >= due_) {
    std::cout.flush();
    std::cerr << fmt::format("\r\x1B[K{} of {} files, {} MB", done, files_,
                             bytes_.load() / 1'000'000);
    due_ = std::chrono::steady_clock::now() + 100ms;
    drawn_ = true;
  }
}

void Progress::erase() {
  if (std::exchange(drawn_, false)) {
    std::cerr << "\r\x1B[K";
  }
}

}  // namespace xfac::cli
