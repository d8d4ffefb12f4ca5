#include "xml/uri.hpp"

#include <algorithm>
#include <charconv>
#include <filesystem>

#include "base/text.hpp"

namespace xfac::internal::xml {
namespace {

namespace fs = std::filesystem;

// A single letter is a Windows drive.
bool has_scheme(std::string_view reference) {
  const std::size_t end = reference.find_first_of(":/\\?# ");
  return end != std::string_view::npos && end > 1 && reference[end] == ':' &&
         is_letter(reference[0]);
}

std::string_view without_file_scheme(std::string_view reference) {
  if (lowercase(reference.substr(0, 5)) != "file:") {
    return reference;
  }
  reference.remove_prefix(5);
  if (!consume(reference, "//localhost") && reference.starts_with("///")) {
    reference.remove_prefix(2);
  }
  return reference;
}

std::string unescaped(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    unsigned char byte = 0;
    const bool escape = text.size() >= 3 && text[0] == '%' &&
                        std::from_chars(&text[1], &text[1] + 2, byte, 16).ptr == &text[1] + 2 &&
                        byte != 0;
    result += escape ? static_cast<char>(byte) : text[0];
    text.remove_prefix(escape ? 3 : 1);
  }
  return result;
}

std::string beside(const std::string& base, const std::string& relative) {
  const fs::path whole = fs::path(base).parent_path() / relative;
  const std::string tidy = whole.lexically_normal();
  // `..` after a symbolic link leads elsewhere than it seems to.
  std::error_code error;
  return tidy == whole.native() || fs::exists(tidy, error) || !fs::exists(whole, error)
             ? tidy
             : whole.string();
}

// A path such as "v1:2/main.xsd" only looks like a URI.
bool is_remote_base(const std::string& base) {
  std::error_code error;
  return is_remote(base) && !fs::exists(base, error) &&
         !fs::is_directory(fs::path(base).parent_path(), error);
}

// `path` spelled so that it can't be taken for standard input or a URI.
std::string unmistakable(const std::string& path) {
  return path == "-" || has_scheme(path) ? "./" + path : path;
}

}  // namespace

bool is_remote(std::string_view reference) {
  reference = without_file_scheme(reference);
  return has_scheme(reference) || (reference.starts_with("//") && !reference.starts_with("///"));
}

std::string resolve_reference(std::string_view reference, const std::string& base) {
  if (is_remote(reference)) {
    return std::string(reference);
  }
  std::string relative(without_file_scheme(reference));
  std::ranges::replace(relative, '\\', '/');
  if (is_remote_base(base) && relative.size() == reference.size()) {
    const std::size_t host = base.find("//");
    const std::size_t path = host == std::string::npos
                                 ? base.find(':') + 1
                                 : std::min(base.find('/', host + 2), base.size());
    return base.substr(0, path) +
           (fs::path(base.substr(path)).parent_path() / relative).lexically_normal().string();
  }
  const std::string_view base_path = without_file_scheme(base);
  const std::string file = base_path.size() == base.size() ? base : unescaped(base_path);
  const std::string decoded = beside(file, unescaped(relative));
  const bool keeps_escapes = relative.find('%') != std::string::npos && !is_regular_file(decoded) &&
                             is_regular_file(beside(file, relative));
  return unmistakable(keeps_escapes ? beside(file, relative) : decoded);
}

std::string with_folder_slash(std::string_view reference) {
  const std::string_view last = reference.substr(reference.rfind('/') + 1);
  return std::string(reference) + (last == "." || last == ".." ? "/" : "");
}

std::string resolve_base(std::string_view xml_base, const std::string& base) {
  return xml_base.empty() ? base
                          : with_folder_slash(resolve_reference(with_folder_slash(xml_base), base));
}

std::string identity_of(const std::string& name) {
  std::error_code error;
  const fs::path real = fs::canonical(name, error);
  return error ? fs::path(name).lexically_normal() : real;
}

bool is_regular_file(const std::string& path) {
  std::error_code error;
  return fs::is_regular_file(path, error);
}

}  // namespace xfac::internal::xml
