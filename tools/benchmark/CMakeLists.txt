find_package(EXPAT REQUIRED)
find_package(LibXml2 REQUIRED)
find_package(XercesC REQUIRED)
find_package(pugixml REQUIRED)

add_executable(bare_parse bare_parse.cpp)
target_link_libraries(bare_parse PRIVATE LibXml2::LibXml2)

add_executable(expat_parse expat_parse.cpp)
target_link_libraries(expat_parse PRIVATE EXPAT::EXPAT)

add_executable(pugixml_parse pugixml_parse.cpp)
target_link_libraries(pugixml_parse PRIVATE pugixml::pugixml)

add_executable(xerces_validate xerces_validate.cpp)
target_link_libraries(xerces_validate PRIVATE XercesC::XercesC)

add_executable(event_cost event_cost.cpp)
target_link_libraries(event_cost PRIVATE xfac::xfac pugixml::pugixml)

add_custom_target(benchmark_programs)
add_dependencies(benchmark_programs xfac_cli bare_parse expat_parse pugixml_parse xerces_validate event_cost)
