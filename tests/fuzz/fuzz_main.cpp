// libFuzzer's entry point. tools/fuzz names the target in the environment.
#include <cstdint>
#include <cstdlib>

#include "fuzz/targets.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const kName =
      std::getenv("XFAC_FUZZ_TARGET");  // NOLINT(concurrency-mt-unsafe)
  xfac::testing::fuzz_targets().at(kName != nullptr ? kName : "schema")(
      {reinterpret_cast<const char*>(data), size});
  return 0;
}
