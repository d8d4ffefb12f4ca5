# All that the build knows about compilers and linkers.
include(CheckCXXCompilerFlag)

check_cxx_compiler_flag("-Wall -Wextra -Wconversion" XFAC_HAS_GNU_FLAGS)
if(XFAC_HAS_GNU_FLAGS)
  add_compile_options(-Wall -Wextra -Wconversion $<$<BOOL:${XFAC_WERROR}>:-Werror>)
  # More would take longer to compile than it saves when the tests run.
  set(xfac_test_flags $<$<CONFIG:Release>:-O1>)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\.")
  # GCC 12 sees overlapping copies inside std::string where there are none (its bug 105329).
  add_compile_options(-Wno-restrict)
endif()

if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # GCC would copy pairs of pointers as vectors, and such a load waits for the two stores before it.
  set(xfac_library_flags -fno-tree-slp-vectorize)
endif()

# Precompiles for `target` the standard library's headers and the others given, if that is wanted.
function(xfac_precompile target)
  if(XFAC_PRECOMPILE_HEADERS)
    target_precompile_headers(${target} PRIVATE
      <algorithm> <array> <deque> <filesystem> <functional> <map> <memory> <optional> <set> <span> <string>
      <unordered_map> <unordered_set> <vector> <fmt/core.h> ${ARGN})
  endif()
endfunction()

# What a program in C must link beside the static library: stdc++ and m, with GCC.
set(xfac_cxx_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(REMOVE_ITEM xfac_cxx_runtime "" ${CMAKE_C_IMPLICIT_LINK_LIBRARIES})
list(REMOVE_DUPLICATES xfac_cxx_runtime)

# How an installed program names its own folder, to find a shared library from there.
if(APPLE)
  set(xfac_program_folder @loader_path)
else()
  set(xfac_program_folder $ORIGIN)
endif()
