// Gives up and takes Python's global interpreter lock.
#pragma once

#include <nanobind/nanobind.h>

#include <chrono>
#include <thread>

namespace xfac::python {

/// Runs `take`, which takes the GIL. While it shuts down, Python before 3.14 ends a daemon thread
/// there by unwinding its stack, which would abort the process at the first destructor. So the
/// thread is put to sleep instead, as later versions do.
template <typename Take>
void take_gil_or_sleep(const Take& take) {
  try {
    take();
  } catch (...) {
    while (true) {
      std::this_thread::sleep_for(std::chrono::hours(1));
    }
  }
}

/// Lets other threads run Python for as long as it lives.
class WithoutGil {
 public:
  WithoutGil() = default;
  ~WithoutGil() {
    take_gil_or_sleep([this] { PyEval_RestoreThread(state_); });
  }
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;

 private:
  PyThreadState* state_ = PyEval_SaveThread();
};

/// Holds the GIL for as long as it lives. The thread may have it already.
class WithGil {
 public:
  WithGil() {
    take_gil_or_sleep([this] { state_ = PyGILState_Ensure(); });
  }
  ~WithGil() { PyGILState_Release(state_); }
  WithGil(const WithGil&) = delete;
  WithGil& operator=(const WithGil&) = delete;

 private:
  PyGILState_STATE state_ = PyGILState_UNLOCKED;
};

}  // namespace xfac::python
