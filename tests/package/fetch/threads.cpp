// usage: threads SCHEMA VALID INVALID
// Eight threads share one fresh schema, so they race to build the tables that it makes on first
// use.

#include <atomic>
#include <latch>
#include <span>
#include <thread>
#include <vector>
#include <xfac/xfac.hpp>

int main(int argc, char** argv) {
  constexpr int kThreads = 8;
  const std::span<char*> arguments(argv, static_cast<std::size_t>(argc));
  const xfac::Schema schema = xfac::Schema::from_file(arguments[1]);
  std::latch start(kThreads);
  std::atomic<int> wrong = 0;
  const auto validate = [&] {
    xfac::Validator validator(schema);
    start.arrive_and_wait();
    for (int round = 0; round < 20; ++round) {
      wrong += validator.validate_file(arguments[2]).ok() ? 0 : 1;
      wrong += validator.validate_file(arguments[3]).status == xfac::Status::findings ? 0 : 1;
    }
  };
  {
    std::vector<std::jthread> threads(kThreads);
    for (std::jthread& thread : threads) {
      thread = std::jthread(validate);
    }
  }
  return wrong == 0 ? 0 : 1;
}
