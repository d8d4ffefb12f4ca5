// Where the bytes of a document come from.
#pragma once

#include <array>
#include <cstdio>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "xfac/options.hpp"

namespace xfac::internal::xml {

/// A file, standard input or memory, read in blocks.
class Input {
 public:
  /// The most that `next` returns at once.
  static constexpr std::size_t kBlockSize = 1U << 16U;

  /// Opens `path`; "-" is standard input. Throws `Failure` if it can't.
  static Input open(const std::string& path);
  /// Reads `bytes`, which must outlive the input.
  static Input of(std::string_view bytes);

  /// Whether this is a named file, rather than memory or standard input.
  bool is_file() const { return file_ && file_.get() != stdin; }
  /// The next block, valid until the next call; empty at the end. Throws `Failure`.
  std::string_view next();
  /// All that is left. Throws `Failure` at the limit on buffered values.
  std::string rest(const Limits& limits);
  /// The same input, which now tells `observer`, if that is set, the size of each block.
  Input reporting_to(std::function<void(std::size_t)> observer) &&;

 private:
  struct Closer {
    void operator()(std::FILE* file) const;
  };

  Input() = default;

  std::string_view read_block();

  std::function<void(std::size_t)> observer_;
  std::string path_;
  std::unique_ptr<std::FILE, Closer> file_;
  std::unique_ptr<std::array<char, kBlockSize>> block_;
  std::string_view memory_;
};

}  // namespace xfac::internal::xml
