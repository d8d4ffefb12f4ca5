add_executable(xfac_fuzz fuzz_main.cpp targets.cpp ../support/reference.cpp
               ../support/xpath_reference.cpp)
target_include_directories(xfac_fuzz PRIVATE ..)
target_link_libraries(xfac_fuzz PRIVATE xfac_objects)
target_link_options(xfac_fuzz PRIVATE -fsanitize=fuzzer)
