find_package(CLI11 REQUIRED)
find_package(CURL REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
find_package(tomlplusplus REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/cli/delay_load/")
add_executable(xfac_cli ${sources})
target_link_libraries(xfac_cli PRIVATE xfac::xfac CLI11::CLI11 fmt::fmt Threads::Threads
                                       nlohmann_json::nlohmann_json ${CMAKE_DL_LIBS})
# Only the headers: `xfac vendor` loads libcurl when it needs it.
target_include_directories(xfac_cli SYSTEM PRIVATE ${CURL_INCLUDE_DIRS})
# The same for toml++, so that the program has one library less to load whenever it starts.
get_target_property(toml_headers tomlplusplus::tomlplusplus INTERFACE_INCLUDE_DIRECTORIES)
target_include_directories(xfac_cli SYSTEM PRIVATE ${toml_headers})
xfac_precompile(xfac_cli <CLI/CLI.hpp>)
file(GLOB check_sources check/*.cpp)
file(GLOB vendor_sources vendor/*.cpp)
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP commands)
set_source_files_properties(${vendor_sources} PROPERTIES UNITY_GROUP vendor)
set_source_files_properties(${check_sources} PROPERTIES UNITY_GROUP check)
set_source_files_properties(check/config.cpp PROPERTIES UNITY_GROUP toml)
set_target_properties(xfac_cli PROPERTIES
  OUTPUT_NAME xfac
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
  UNITY_BUILD_MODE GROUP)
if(XFAC_DELAY_LOAD)
  add_subdirectory(delay_load)
endif()
