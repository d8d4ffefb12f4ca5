#include "catalog_files.hpp"

#include <charconv>
#include <cstdlib>
#include <filesystem>
#include <sstream>
#include <string>
#include <string_view>

namespace xfac::cli {
namespace {

// The variable holds URI references, so a space in a name is written %20.
std::string path_of_catalog(std::string_view reference) {
  for (const std::string_view start : {"file://localhost/", "file:///", "file:/"}) {
    if (reference.starts_with(start)) {
      reference.remove_prefix(start.size() - 1);
      break;
    }
  }
  std::string path;
  while (!reference.empty()) {
    const char* const digits = reference.data() + 1;
    unsigned char byte = 0;
    const bool escaped = reference.size() >= 3 && reference.front() == '%' &&
                         std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    path += escaped ? static_cast<char>(byte) : reference.front();
    reference.remove_prefix(escaped ? 3 : 1);
  }
  return path;
}

}  // namespace

void add_catalogs_from_environment(SchemaOptions& options) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): there is one thread yet.
  const char* const variable = std::getenv("XML_CATALOG_FILES");
  std::istringstream references(variable == nullptr ? "" : variable);
  for (std::string reference; references >> reference;) {
    for (const std::string& path : {path_of_catalog(reference), reference}) {
      if (std::error_code error; std::filesystem::exists(path, error)) {
        options.catalogs.push_back(path);
        break;
      }
    }
  }
}

}  // namespace xfac::cli
