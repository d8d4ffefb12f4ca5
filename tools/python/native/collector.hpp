// A handler that makes Python objects of a document.
#pragma once

#include <utility>

#include "conversions.hpp"
#include "xfac/typed.hpp"

namespace xfac::python {

/// Gathers items while a document is validated. All its functions need the GIL.
class Collector : public TypedHandler {
 public:
  /// Forgets the last document.
  virtual void restart() {
    items_ = nb::list();
    has_stopped_ = false;
  }
  /// Gathers nothing more from this document, since it has an error.
  void stop() { has_stopped_ = true; }
  /// The items that were completed since the last call.
  nb::list take() { return std::exchange(items_, nb::list()); }

 protected:
  bool has_stopped() const { return has_stopped_; }
  void add(nb::handle item) { items_.append(item); }

 private:
  nb::list items_;
  bool has_stopped_ = false;
};

}  // namespace xfac::python
