# Has the program load libxml2, ICU and zlib on first use; forward.hpp says how. Where that can't be
# done, they are linked as usual. So they are in a wheel, whose tools must see which to bundle.
if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux OR BUILD_SHARED_LIBS OR SKBUILD OR NOT CMAKE_OBJDUMP)
  return()
endif()
find_package(Boost 1.74 REQUIRED)
find_package(LibXml2 REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc)
find_package(ZLIB REQUIRED)

set(macros XFAC_LIBXML2 XFAC_ICU XFAC_ZLIB)
set(libraries ${LIBXML2_LIBRARY} ${ICU_UC_LIBRARY_RELEASE} ${ZLIB_LIBRARY_RELEASE})
foreach(macro library IN ZIP_LISTS macros libraries)
  execute_process(COMMAND ${CMAKE_OBJDUMP} -p "${library}" OUTPUT_VARIABLE headers ERROR_QUIET)
  if(NOT headers MATCHES "SONAME +([^\n]+)")
    return()
  endif()
  list(APPEND sonames ${macro}="${CMAKE_MATCH_1}")
endforeach()

add_library(xfac_delay_load OBJECT fmt.cpp functions.cpp)
target_compile_definitions(xfac_delay_load PRIVATE ${sonames})
target_link_libraries(xfac_delay_load PRIVATE Boost::headers LibXml2::LibXml2 ICU::uc ZLIB::ZLIB fmt::fmt)
target_link_options(xfac_delay_load INTERFACE LINKER:--as-needed)
target_link_libraries(xfac_cli PRIVATE xfac_delay_load)

# The C++ runtime is needed at once, and loading it would take a fifth of a small job.
include(CheckLinkerFlag)
check_linker_flag(CXX "-static-libstdc++;-static-libgcc" XFAC_HAS_STATIC_RUNTIME)
if(XFAC_HAS_STATIC_RUNTIME AND CMAKE_CXX_COMPILER_ID STREQUAL GNU AND NOT CMAKE_CXX_FLAGS MATCHES sanitize)
  target_link_options(xfac_cli PRIVATE -static-libstdc++ -static-libgcc)
endif()

# For the package's dependencies, and for a test.
set_target_properties(xfac_cli PROPERTIES XFAC_DELAY_LOADED "${libraries}")
