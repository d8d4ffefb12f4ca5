// What the fuzzer runs. The tests run the same on the inputs kept in corpus/.
#pragma once

#include <map>
#include <string_view>

namespace xfac::testing {

/// Takes any bytes. It throws `std::logic_error` if two things disagree that must not.
using FuzzTarget = void (*)(std::string_view bytes);

/// The targets by name, which is that of their folder in corpus/.
const std::map<std::string_view, FuzzTarget>& fuzz_targets();

}  // namespace xfac::testing
