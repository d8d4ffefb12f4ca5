find_package(LibXml2 REQUIRED)
find_package(XercesC REQUIRED)

add_executable(libxml2_peer libxml2_peer.cpp)
target_link_libraries(libxml2_peer PRIVATE LibXml2::LibXml2)

add_executable(xerces_c_peer xerces_c_peer.cpp)
target_link_libraries(xerces_c_peer PRIVATE XercesC::XercesC)
