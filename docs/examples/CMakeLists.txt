# A project of its own: it sees only an installed xfac.
cmake_minimum_required(VERSION 3.21)
project(xfac_examples LANGUAGES C CXX)

find_package(xfac REQUIRED)
find_package(LibXml2 REQUIRED)
find_package(pugixml REQUIRED)
find_package(EXPAT REQUIRED)
enable_testing()
add_compile_options(-Wall -Wextra -Wconversion)

# Each example takes a schema and a document, and exits as `xfac validate` would.
function(add_example source)
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE xfac::xfac ${ARGN})
  add_test(NAME ${name}_accepts COMMAND ${name} seats.xsd valid.xml WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  add_test(NAME ${name}_refuses COMMAND ${name} seats.xsd invalid.xml WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name}_refuses PROPERTIES PASS_REGULAR_EXPRESSION "needs 2 more <seat>")
endfunction()

add_example(whole_file.cpp)
add_example(with_libxml2_sax.cpp LibXml2::LibXml2)
add_example(with_libxml2_tree.cpp LibXml2::LibXml2)
add_example(with_pugixml.cpp pugixml::pugixml)
add_example(with_expat.cpp EXPAT::EXPAT)
add_example(from_c.c)

# These take no arguments, and print `output`.
function(add_demonstration source output)
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE xfac::xfac ${ARGN})
  add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES PASS_REGULAR_EXPRESSION "^${output}\n$")
endfunction()

add_demonstration(without_documents.cpp "next: seat\nmay end: 0\nmatch: 1")
add_demonstration(typed_data.cpp
  "class: economy\n3 seats\nin the tree: economy\nSeats side by side.\nseat: at least 3" pugixml::pugixml)
add_demonstration(callbacks_in_c.c "row.xml: cvc-[-.a-zA-Z0-9]+\nstatus 1, sum 7")
