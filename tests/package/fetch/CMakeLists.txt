# Takes xfac in with FetchContent, from the git repository XFAC_REPOSITORY.
cmake_minimum_required(VERSION 3.21)
project(fetches_xfac LANGUAGES CXX)

include(FetchContent)
FetchContent_Declare(xfac GIT_REPOSITORY ${XFAC_REPOSITORY} GIT_TAG ${XFAC_COMMIT})
FetchContent_MakeAvailable(xfac)
if(TARGET xfac_cli OR TARGET xfac_tests)
  message(FATAL_ERROR "xfac brought its command line or its tests along")
endif()

find_package(Threads REQUIRED)
add_executable(threads threads.cpp)
target_link_libraries(threads PRIVATE xfac::xfac Threads::Threads)
