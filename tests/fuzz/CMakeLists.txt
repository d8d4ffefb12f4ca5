find_package(EXPAT REQUIRED)

add_executable(xfac_fuzz fuzz_main.cpp targets.cpp ../support/parsers.cpp ../support/reference.cpp
               ../support/xpath_reference.cpp)
target_include_directories(xfac_fuzz PRIVATE ..)
target_link_libraries(xfac_fuzz PRIVATE xfac_objects EXPAT::EXPAT)
target_link_options(xfac_fuzz PRIVATE -fsanitize=fuzzer)
