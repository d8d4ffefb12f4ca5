#include <boost/test/unit_test.hpp>
#include <filesystem>

#include "fuzz/targets.hpp"
#include "support/files.hpp"

namespace xfac::testing {

BOOST_AUTO_TEST_SUITE(fuzz_corpus)

BOOST_AUTO_TEST_CASE(kept_inputs_pass) {
  for (const auto& [name, target] : fuzz_targets()) {
    int inputs = 0;
    for (const auto& entry :
         std::filesystem::directory_iterator(source_path("tests/fuzz/corpus") / name)) {
      BOOST_TEST_INFO(entry.path());
      BOOST_CHECK_NO_THROW(target(read_file(entry.path())));
      ++inputs;
    }
    BOOST_TEST(inputs > 0);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
