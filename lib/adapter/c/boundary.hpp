// What every function of the C API needs: checks of its pointers, and a stop to exceptions.
#pragma once

#include <deque>
#include <span>
#include <string>
#include <string_view>

#include "xfac/diagnostic.hpp"
#include "xfac/name.hpp"
#include "xfac/xfac.h"

namespace xfac::c_api {

/// What `pointer` points to. Throws `UsageError` if it is null.
template <typename Value>
Value& need(Value* pointer) {
  if (pointer == nullptr) {
    throw UsageError("a handle or a string that is needed is null");
  }
  return *pointer;
}

/// The bytes of a pointer and a size. Only an empty range may be null.
inline std::string_view bytes_at(const char* bytes, std::size_t size) {
  return size == 0 ? std::string_view() : std::string_view(&need(bytes), size);
}

/// The same for any array.
template <typename Value>
std::span<Value> array_at(Value* values, std::size_t count) {
  return count == 0 ? std::span<Value>() : std::span<Value>(&need(values), count);
}

/// Runs `job`, and gives `otherwise` if it throws.
template <typename Job, typename Value>
auto quietly(const Job& job, Value otherwise) noexcept -> decltype(job()) {
  try {
    return job();
  } catch (...) {
    return otherwise;
  }
}

/// Copies of string views that end in NUL. Their memory is used again after `clear`.
class CStrings {
 public:
  /// A copy of `text`, which lasts until `clear`.
  const char* of(std::string_view text) {
    if (text.empty()) {
      return "";
    }
    if (used_ == copies_.size()) {
      copies_.emplace_back();
    }
    return copies_[used_++].assign(text).c_str();
  }
  /// The same for both parts of `name`.
  xfac_name of(ExpandedName name) { return {of(name.uri), of(name.local)}; }
  /// Ends the life of all copies.
  void clear() { used_ = 0; }

 private:
  std::deque<std::string> copies_;
  std::size_t used_ = 0;
};

}  // namespace xfac::c_api
