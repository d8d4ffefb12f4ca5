// Text that has to wait before it is written.
#pragma once

#include <cstdint>
#include <cstdio>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>

namespace xfac::internal {

/// Keeps text in memory while it is short, and then in a temporary file. Where there can be no such
/// file, or the disk is full, it stays in memory.
class Spool {
 public:
  /// The bytes from `begin` up to `end`, counted over all the text.
  struct Range {
    std::uint64_t begin = 0;
    std::uint64_t end = 0;
  };

  /// Keeps `text`, and tells where.
  Range append(std::string_view text);
  /// Writes `range` to `out`, which fails if the file can't be read. Doesn't allocate. Nothing may
  /// be appended afterwards.
  void copy(Range range, std::ostream& out);

 private:
  struct CloseFile {
    void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
  };

  void move_to_file();

  std::unique_ptr<std::FILE, CloseFile> file_;
  std::uint64_t bytes_in_file_ = 0;
  std::string in_memory_;  // What follows them.
  bool file_has_failed_ = false;
};

}  // namespace xfac::internal
