find_package(LibXml2 REQUIRED)
find_package(XercesC REQUIRED)
find_package(pugixml REQUIRED)

add_executable(bare_parse bare_parse.cpp)
target_link_libraries(bare_parse PRIVATE LibXml2::LibXml2)

add_executable(xerces_validate xerces_validate.cpp)
target_link_libraries(xerces_validate PRIVATE XercesC::XercesC)

add_executable(event_cost event_cost.cpp)
target_link_libraries(event_cost PRIVATE xfac::xfac pugixml::pugixml)
