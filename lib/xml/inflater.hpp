// Undoes gzip, if the input has it.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "xfac/options.hpp"

struct z_stream_s;

namespace xfac::internal::xml {

/// Passes plain bytes through, and expands gzip a block at a time.
class Inflater {
 public:
  /// `limits` must outlive this.
  explicit Inflater(const Limits& limits) : limits_(limits) {}

  /// Hands over more input, which must stay valid until `next` has returned nothing.
  void supply(std::string_view bytes, bool last);
  /// The next block of output; empty once more input is needed. Throws `Failure`.
  std::string_view next();

 private:
  struct StreamDeleter {
    void operator()(z_stream_s* stream) const;
  };

  void sniff();
  bool is_past_members() const;
  std::string_view inflate_block();

  const Limits& limits_;
  std::string head_;  // Input that was too short to tell the format by.
  std::string_view input_;
  bool sniffed_ = false;
  bool last_ = false;
  std::unique_ptr<z_stream_s, StreamDeleter> stream_;
  bool member_ended_ = false;  // A gzip file is a series of members.
  bool has_whole_member_ = false;
  bool ignores_rest_ = false;
  std::string output_;
  std::uint64_t expanded_ = 0;
};

}  // namespace xfac::internal::xml
