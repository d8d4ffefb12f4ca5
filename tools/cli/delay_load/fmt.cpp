// The few functions that xfac calls in fmt's shared library, compiled from its headers. That
// library would load the C++ runtime's. As in forward.hpp, one that is missing here costs time, but
// works.
#define FMT_HEADER_ONLY
#include <fmt/format.h>

#include <cstdint>
#include <string>
#include <tuple>

namespace xfac::cli::delay_load {

#if FMT_VERSION / 10000 == 9
// Taking their addresses has the compiler emit them.
[[gnu::used]] const std::tuple kFmtFunctions{
    static_cast<std::string (*)(fmt::string_view, fmt::format_args)>(&fmt::vformat),
    static_cast<bool (*)(std::uint32_t)>(&fmt::detail::is_printable),
    +fmt::detail::thousands_sep_impl<char>, &fmt::detail::throw_format_error};
#endif

}  // namespace xfac::cli::delay_load
