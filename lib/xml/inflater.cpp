#include "xml/inflater.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <new>

#include "base/failure.hpp"
#include "xml/input.hpp"

namespace xfac::internal::xml {
namespace {

constexpr std::string_view kMagic = "\x1F\x8B";

}  // namespace

void Inflater::StreamDeleter::operator()(z_stream* stream) const {
  const std::unique_ptr<z_stream> owner(stream);
  inflateEnd(stream);
}

void Inflater::supply(std::string_view bytes, bool last) {
  input_ = bytes;
  last_ = last;
  if (!sniffed_) {
    sniff();
  }
}

void Inflater::sniff() {
  constexpr int kGzipOnly = 16 + MAX_WBITS;
  if (!head_.empty() || input_.size() < kMagic.size()) {
    head_ += input_;
    input_ = head_;
  }
  sniffed_ = last_ || input_.size() >= kMagic.size();
  if (!sniffed_) {
    input_ = {};
  } else if (input_.starts_with(kMagic)) {
    stream_.reset(std::make_unique<z_stream>().release());
    output_.resize(Input::kBlockSize);
    if (inflateInit2(stream_.get(), kGzipOnly) != Z_OK) {
      throw std::bad_alloc();
    }
  }
}

std::string_view Inflater::next() {
  if (!stream_) {
    const std::string_view block = input_.substr(0, Input::kBlockSize);
    input_.remove_prefix(block.size());
    return block;
  }
  std::string_view block = inflate_block();
  while (block.empty() && !input_.empty()) {
    block = inflate_block();
  }
  if (block.empty() && last_ && !member_ended_ && !is_past_members()) {
    throw Failure(Status::findings, "not-well-formed",
                  "the gzip data ends too early: the file is truncated");
  }
  return block;
}

// Whether what follows a whole member has not shown the magic number of another. Like gzip, xfac
// ignores such bytes.
bool Inflater::is_past_members() const {
  return has_whole_member_ && stream_->total_in <= kMagic.size();
}

std::string_view Inflater::inflate_block() {
  if (ignores_rest_) {
    input_ = {};
  }
  if (member_ended_) {  // Tapes and some tools pad a file with zeros.
    input_.remove_prefix(std::min(input_.find_first_not_of('\0'), input_.size()));
  }
  if (member_ended_ && input_.empty()) {
    return {};
  }
  if (member_ended_) {
    inflateReset(stream_.get());  // gzip files may be concatenated.
  }
  const std::string_view slice = input_.substr(0, Input::kBlockSize);
  stream_->next_in = reinterpret_cast<const Bytef*>(slice.data());
  stream_->avail_in = static_cast<uInt>(slice.size());
  stream_->next_out = reinterpret_cast<Bytef*>(output_.data());
  stream_->avail_out = static_cast<uInt>(output_.size());
  const int status = inflate(stream_.get(), Z_NO_FLUSH);
  if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR) {
    if (!is_past_members()) {
      throw Failure(Status::findings, "not-well-formed", "the gzip data is damaged");
    }
    ignores_rest_ = true;
  }
  member_ended_ = status == Z_STREAM_END || ignores_rest_;
  has_whole_member_ = has_whole_member_ || member_ended_;
  input_.remove_prefix(slice.size() - stream_->avail_in);
  const std::size_t size = output_.size() - stream_->avail_out;
  expanded_ += size;
  enforce(limits_, &Limits::decompressed_bytes, expanded_);
  return {output_.data(), size};
}

}  // namespace xfac::internal::xml
