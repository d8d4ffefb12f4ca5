// Loads a shared library when one of its functions is first called, not when the program starts.
// Loading libxml2 and ICU takes longer than validating a small document, and most runs need
// neither.
//
// ELF has no such linker option, so the program defines the functions itself, and each passes its
// call on. The libraries are still named to the linker, which drops those that nothing refers to.
// A function that is missing from the lists thus costs time, but works.
#pragma once

#include <dlfcn.h>

#include <boost/preprocessor/repetition/enum.hpp>
#include <boost/preprocessor/repetition/enum_params.hpp>
#include <boost/preprocessor/stringize.hpp>
#include <cstddef>
#include <stdexcept>
#include <tuple>

namespace xfac::cli::delay_load {

/// The address of the function `name` in `library`, which then stays loaded. Throws if either is
/// missing.
inline void* find_function(const char* library, const char* name) {
  void* const handle = dlopen(library, RTLD_LAZY);
  void* const function = handle != nullptr ? dlsym(handle, name) : nullptr;
  if (function == nullptr) {
    throw std::runtime_error(dlerror());  // NOLINT(concurrency-mt-unsafe): it is per thread.
  }
  return function;
}

/// Takes the type of a function apart.
template <typename Function>
struct Signature;

template <typename Returned, typename... Parameters>
struct Signature<Returned(Parameters...)> {
  using Result = Returned;
  template <std::size_t Index>
  using Parameter = std::tuple_element_t<Index, std::tuple<Parameters...>>;
};

}  // namespace xfac::cli::delay_load

#define XFAC_PARAMETER(unused, index, function) \
  xfac::cli::delay_load::Signature<decltype(function)>::Parameter<index> argument##index

/// Defines `function`, which a header has declared with `arity` parameters, as a call of its
/// namesake in `library`.
#define XFAC_FORWARD(library, function, arity)                                        \
  xfac::cli::delay_load::Signature<decltype(function)>::Result function(              \
      BOOST_PP_ENUM(arity, XFAC_PARAMETER, function)) {                               \
    static auto* const kReal = reinterpret_cast<decltype(function)*>(                 \
        xfac::cli::delay_load::find_function(library, BOOST_PP_STRINGIZE(function))); \
    return kReal(BOOST_PP_ENUM_PARAMS(arity, argument));                              \
  }
