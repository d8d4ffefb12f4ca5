#include "grep_inputs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <system_error>

#include "files.hpp"

namespace xfac::cli {
namespace {

Result unreadable_input(const std::string& path, const std::error_code& error) {
  Result result;
  add_failure(result, "unreadable", path,
              fmt::format("cannot read '{}': {}", path, error.message()));
  return result;
}

// Those of ASCII, and U+0080 to U+009F in UTF-8.
bool has_control_character(std::string_view text) {
  unsigned char previous = 0;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte < 0x20 || byte == 0x7F || (previous == 0xC2 && byte >= 0x80 && byte <= 0x9F)) {
      return true;
    }
    previous = byte;
  }
  return false;
}

}  // namespace

void for_each_line(const std::string& file, const std::function<bool(const std::string&)>& visit) {
  std::ifstream opened;
  if (file != "-") {
    opened.open(file, std::ios::binary);
  }
  std::istream& input = file == "-" ? std::cin : opened;
  for (std::string line; std::getline(input, line);) {
    if (!visit(line)) {
      return;
    }
  }
  if (input.bad() || !input.eof()) {
    throw Error(unreadable_input(file, {errno, std::generic_category()}));
  }
}

bool for_each_file_below(const std::string& folder,
                         const std::function<bool(const std::string&)>& visit,
                         const std::function<void(const Result&)>& complain) {
  using Entry = std::filesystem::directory_entry;
  const std::string opened = folder.empty() ? "." : folder;
  std::vector<Entry> entries;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(opened, error); !error && entry != end(entry);
       entry.increment(error)) {
    entries.push_back(*entry);
  }
  if (error) {
    complain(unreadable_input(opened, error));
  }
  std::ranges::sort(entries, {}, &Entry::path);
  // The system's limit on the length of a path bounds the recursion.
  return std::ranges::all_of(entries, [&](const Entry& entry) {
    const std::string path = (folder / entry.path().filename()).string();
    const auto status = entry.symlink_status(error);
    if (error) {
      complain(unreadable_input(path, error));
    }
    if (is_directory(status)) {
      return for_each_file_below(path, visit, complain);
    }
    return !is_regular_file(status) || visit(path == "-" ? "./-" : path);
  });
}

std::string shown_name(const std::string& file) {
  return file == "-" ? "(standard input)" : has_control_character(file) ? printable(file) : file;
}

}  // namespace xfac::cli
