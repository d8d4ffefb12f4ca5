find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(Threads REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(xfac_cli ${sources})
target_link_libraries(xfac_cli PRIVATE xfac::xfac CLI11::CLI11 fmt::fmt Threads::Threads)
set_target_properties(xfac_cli PROPERTIES
  OUTPUT_NAME xfac
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
  INSTALL_RPATH "$<$<BOOL:${BUILD_SHARED_LIBS}>:$ORIGIN/../${CMAKE_INSTALL_LIBDIR}>"
  UNITY_BUILD_BATCH_SIZE 0)
