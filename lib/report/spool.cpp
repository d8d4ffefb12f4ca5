#include "report/spool.hpp"

#include <algorithm>
#include <array>
#include <ostream>

namespace xfac::internal {

Spool::Range Spool::append(std::string_view text) {
  constexpr std::size_t kMostInMemory = std::size_t{256} * 1024;
  if (in_memory_.size() > kMostInMemory && !file_has_failed_) {
    move_to_file();
  }
  const std::uint64_t begin = bytes_in_file_ + in_memory_.size();
  in_memory_ += text;
  return {.begin = begin, .end = begin + text.size()};
}

void Spool::move_to_file() {
  if (!file_) {
    file_.reset(std::tmpfile());
  }
  file_has_failed_ =
      !file_ ||
      std::fwrite(in_memory_.data(), 1, in_memory_.size(), file_.get()) != in_memory_.size() ||
      std::fflush(file_.get()) != 0;
  if (!file_has_failed_) {
    bytes_in_file_ += in_memory_.size();
    in_memory_.clear();
  }
}

void Spool::copy(Range range, std::ostream& out) {
  const std::uint64_t end_in_file = std::min(range.end, bytes_in_file_);
  while (range.begin < end_in_file) {
    std::array<char, 8192> buffer{};
    const std::size_t size = std::min<std::uint64_t>(buffer.size(), end_in_file - range.begin);
    if (std::fseek(file_.get(), static_cast<long>(range.begin), SEEK_SET) != 0 ||
        std::fread(buffer.data(), 1, size, file_.get()) != size) {
      out.setstate(std::ios::badbit);
      return;
    }
    out << std::string_view(buffer.data(), size);
    range.begin += size;
  }
  if (range.begin < range.end) {
    out << std::string_view(in_memory_)
               .substr(range.begin - bytes_in_file_, range.end - range.begin);
  }
}

}  // namespace xfac::internal
