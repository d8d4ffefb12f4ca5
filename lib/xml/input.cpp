#include "xml/input.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <system_error>

#include "base/failure.hpp"

namespace xfac::internal::xml {
namespace {

Failure unreadable(const std::string& path) {
  Failure failure(
      Status::failed, "unreadable",
      fmt::format("cannot read '{}': {}", path, std::generic_category().message(errno)));
  failure.diagnostic.location.file = path;
  return failure;
}

}  // namespace

void Input::Closer::operator()(std::FILE* file) const {
  if (file != stdin) {
    static_cast<void>(std::fclose(file));  // Nothing was written, so nothing can be lost.
  }
}

Input Input::open(const std::string& path) {
  Input input;
  input.path_ = path;
  input.file_.reset(path == "-" ? stdin : std::fopen(path.c_str(), "rbe"));
  if (!input.file_) {
    throw unreadable(path);
  }
  // Zeroing it would touch more pages than a small file fills.
  input.block_ = std::make_unique_for_overwrite<std::array<char, kBlockSize>>();
  return input;
}

Input Input::of(std::string_view bytes) {
  Input input;
  input.memory_ = bytes;
  return input;
}

Input Input::reporting_to(std::function<void(std::size_t)> observer) && {
  observer_ = std::move(observer);
  return std::move(*this);
}

std::string_view Input::next() {
  const std::string_view block = read_block();
  if (observer_) {
    observer_(block.size());
  }
  return block;
}

std::string_view Input::read_block() {
  if (!file_) {
    const std::string_view block = memory_.substr(0, kBlockSize);
    memory_.remove_prefix(block.size());
    return block;
  }
  const std::size_t size = std::fread(block_->data(), 1, block_->size(), file_.get());
  if (std::ferror(file_.get()) != 0) {
    throw unreadable(path_);
  }
  return {block_->data(), size};
}

std::string Input::rest(const Limits& limits) {
  std::string bytes;
  for (std::string_view block = next(); !block.empty(); block = next()) {
    bytes += block;
    if (bytes.size() > limits.value_bytes) {
      Failure failure = exceeded(limits, &Limits::value_bytes);
      failure.diagnostic.location.file = path_;
      failure.diagnostic.help =
          "to follow hints in a pipe, xfac holds all of it as one value; name the schema instead";
      throw Failure(failure);
    }
  }
  return bytes;
}

}  // namespace xfac::internal::xml
