#include "xpath/static_context.hpp"

#include <filesystem>

namespace xfac::internal::xpath {

std::string uri_of_file(const std::string& name) {
  if (name.empty() || name.find("://") != std::string::npos) {
    return name;
  }
  std::error_code ignored;
  return "file://" + std::filesystem::absolute(name, ignored).lexically_normal().generic_string();
}

}  // namespace xfac::internal::xpath
