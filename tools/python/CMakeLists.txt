# The Python package's native module, and the command that comes with it. pip builds this project,
# as pyproject.toml says.
cmake_minimum_required(VERSION 3.21)
project(xfac_python LANGUAGES C CXX)

set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
option(XFAC_WERROR "Make warnings errors" OFF)
set(XFAC_PREFIX "" CACHE PATH "Where a static xfac of this version is installed; empty to compile it")

# An active conda environment is on the PATH, and has some of xfac's dependencies. Its headers would
# be mixed with the system's libraries. CMAKE_PREFIX_PATH can still name it.
set(CMAKE_FIND_USE_SYSTEM_ENVIRONMENT_PATH OFF)
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS native/*.cpp)
nanobind_add_module(xfac_python NOMINSIZE NB_SUPPRESS_WARNINGS ${sources})
set_target_properties(xfac_python PROPERTIES OUTPUT_NAME _native UNITY_BUILD ON CXX_EXTENSIONS OFF)
target_link_libraries(xfac_python PRIVATE xfac::xfac)
install(TARGETS xfac_python DESTINATION xfac)

include(../compiler.cmake)
get_directory_property(warnings COMPILE_OPTIONS)
target_compile_options(xfac_python PRIVATE ${warnings})

set(SKBUILD_SCRIPTS_DIR bin CACHE PATH "Where the wheel has its commands")
if(XFAC_PREFIX)
  find_package(xfac CONFIG REQUIRED PATHS ${XFAC_PREFIX} NO_DEFAULT_PATH)
  install(PROGRAMS ${XFAC_PREFIX}/bin/xfac DESTINATION ${SKBUILD_SCRIPTS_DIR})
else()
  set(XFAC_BUILD_CLI ON)
  set(XFAC_WITH_PUGIXML OFF)
  set_directory_properties(PROPERTIES COMPILE_OPTIONS "")  # xfac adds the same itself.
  add_subdirectory(../.. xfac)
  add_dependencies(xfac_python xfac_cli)
  install(TARGETS xfac_cli DESTINATION ${SKBUILD_SCRIPTS_DIR})
endif()
