# A project that enables no C++, and uses the installed xfac.
cmake_minimum_required(VERSION 3.21)
project(only_c LANGUAGES C)

find_package(xfac REQUIRED)
add_executable(from_c ../../../docs/examples/from_c.c)
target_link_libraries(from_c PRIVATE xfac::xfac)
