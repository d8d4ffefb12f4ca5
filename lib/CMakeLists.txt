find_package(LibXml2 2.9 REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc)
find_package(ZLIB REQUIRED)
find_package(fmt REQUIRED)
find_package(Boost 1.74 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_path(XFAC_HIGHWAY_INCLUDE_DIR hwy/highway.h REQUIRED)

# The layers, lowest first. Each uses only those before it; tools/check-layers holds them to that.
set(layers base expression automaton analysis pattern xml value xpath datatype
           schema/document schema/component schema/build schema/model advice schema/constraint
           schema/compile validation lint sample diff report explain api adapter)

# The names in the table of rules, for base/rule_id.hpp. The file is touched only if they change.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS base/rule_table.cpp)
file(READ base/rule_table.cpp rule_table)
string(REGEX MATCHALL "\n    {\"[^\"]+\"" rule_names "${rule_table}")
list(TRANSFORM rule_names REPLACE "^[^\"]+" "")
list(REMOVE_DUPLICATES rule_names)
list(SORT rule_names)
list(JOIN rule_names ",\n" rule_names)
file(CONFIGURE OUTPUT generated/rule_names.inc CONTENT "@rule_names@\n" @ONLY)

# The tests reach inside, which the shared library's hidden visibility wouldn't let them.
add_library(xfac_objects OBJECT)
foreach(layer IN LISTS layers)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  if(NOT XFAC_WITH_PUGIXML)
    list(FILTER sources EXCLUDE REGEX "/pugixml\\.cpp$")
  endif()
  target_sources(xfac_objects PRIVATE ${sources})
  # The small stages that work on content models share a unit, to pay for their headers once.
  string(REGEX REPLACE "^(schema/(model|constraint|compile)|advice)$" models group ${layer})
  string(REGEX REPLACE "^schema/(component|build)$" components group ${group})
  # The checker inlines the readers of values, which it can do only within one unit.
  string(REGEX REPLACE "^value$" datatype group ${group})
  string(REPLACE / _ group ${group})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
endforeach()
set_target_properties(xfac_objects PROPERTIES UNITY_BUILD_MODE GROUP)
xfac_precompile(xfac_objects)
# Highway has this file include itself, once for each instruction set.
set_source_files_properties(xml/scanner/classify_vectors.cpp PROPERTIES
                            SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
target_include_directories(xfac_objects SYSTEM PRIVATE ${XFAC_HIGHWAY_INCLUDE_DIR})
target_include_directories(xfac_objects PUBLIC . ../include ${CMAKE_CURRENT_BINARY_DIR}/generated)
target_compile_options(xfac_objects PRIVATE ${xfac_library_flags})
target_compile_definitions(xfac_objects PRIVATE XFAC_VERSION="${PROJECT_VERSION}")

set(dependencies LibXml2::LibXml2 ICU::uc ZLIB::ZLIB fmt::fmt)
if(XFAC_WITH_PUGIXML)
  find_package(pugixml REQUIRED)
  list(APPEND dependencies pugixml::pugixml)
endif()
target_link_libraries(xfac_objects PUBLIC ${dependencies} Boost::headers nlohmann_json::nlohmann_json)

add_library(xfac $<TARGET_OBJECTS:xfac_objects>)
add_library(xfac::xfac ALIAS xfac)
target_include_directories(xfac PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                       $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(xfac PUBLIC cxx_std_20)
target_link_libraries(xfac PRIVATE ${dependencies})
if(NOT BUILD_SHARED_LIBS)
  # A project that has only C links with the C compiler.
  target_link_libraries(xfac INTERFACE "$<$<LINK_LANGUAGE:C>:${xfac_cxx_runtime}>")
endif()
set_target_properties(xfac PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0.1 LINKER_LANGUAGE CXX)
