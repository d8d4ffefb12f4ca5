#include "stored_file.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <nlohmann/json.hpp>

#include "../files.hpp"

namespace xfac::cli::check {
namespace {

// Leaves nothing behind if it fails.
std::error_code write_new_file(const std::string& file, const std::string& text) {
  std::FILE* const stream = std::fopen(file.c_str(), "wbx");
  if (stream == nullptr) {
    return {errno, std::generic_category()};
  }
  const bool is_written = std::fwrite(text.data(), 1, text.size(), stream) == text.size();
  if (std::fclose(stream) == 0 && is_written) {
    return {};
  }
  const std::error_code error(errno, std::generic_category());
  static_cast<void>(std::remove(file.c_str()));
  return error;
}

void require_written(const std::string& file, const std::error_code& error) {
  if (error) {
    fail("unwritable", file, fmt::format("cannot write '{}': {}", file, error.message()));
  }
}

}  // namespace

void fail(std::string rule, const std::string& file, std::string message, std::string help) {
  Result result;
  add_failure(result, std::move(rule), file, std::move(message));
  result.diagnostics.back().help = std::move(help);
  throw Error(std::move(result));
}

std::string read_stored_file(const std::string& file) {
  std::ifstream in;
  if (std::error_code ignored; std::filesystem::is_regular_file(file, ignored)) {
    in.open(file, std::ios::binary);
  }
  if (!in.is_open()) {
    fail("unreadable", file, fmt::format("cannot read '{}'", file));
  }
  return {std::istreambuf_iterator<char>(in), {}};
}

void create_stored_file(const std::string& file, const std::string& text) {
  require_written(file, write_new_file(file, text));
}

void replace_stored_file(const std::string& file, const std::string& text) {
  const std::string draft = fmt::format(".{}.{}", file, getpid());
  require_written(file, write_new_file(draft, text));
  std::error_code error;
  std::filesystem::rename(draft, file, error);
  static_cast<void>(std::remove(draft.c_str()));
  require_written(file, error);
}

std::string quoted_text(const std::string& text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace xfac::cli::check
