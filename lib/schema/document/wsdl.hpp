// The namespaces of WSDL, whose documents can hold schemas.
#pragma once

#include <string_view>

namespace xfac::internal {

/// That of WSDL 1.1.
inline constexpr std::string_view kWsdl11Namespace = "http://schemas.xmlsoap.org/wsdl/";
/// That of WSDL 2.0.
inline constexpr std::string_view kWsdl20Namespace = "http://www.w3.org/ns/wsdl";

}  // namespace xfac::internal
