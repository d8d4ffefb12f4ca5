// Work that a shared, immutable object puts off until some thread needs it.
#pragma once

#include <atomic>
#include <memory>

namespace xfac::internal {

/// A value made on first use. Threads that race each make one, and all but one are dropped.
template <typename Value>
class Lazy {
 public:
  Lazy() = default;
  ~Lazy() { const std::unique_ptr<const Value> owner(value_.load()); }
  Lazy(const Lazy&) = delete;
  Lazy& operator=(const Lazy&) = delete;

  /// The value, which `make` returns as a `std::unique_ptr` if there is none yet.
  template <typename Make>
  const Value& get(const Make& make) const {
    const Value* known = value_.load(std::memory_order_acquire);
    return known != nullptr ? *known : publish(make);
  }

 private:
  template <typename Make>
  [[gnu::noinline]] const Value& publish(const Make& make) const {
    std::unique_ptr<const Value> made = make();
    const Value* known = nullptr;
    return value_.compare_exchange_strong(known, made.get()) ? *made.release() : *known;
  }

  mutable std::atomic<const Value*> value_ = nullptr;
};

}  // namespace xfac::internal
