// Finds the attributes that the schema supplies, so that they can be written into a tree.
#pragma once

#include "collector.hpp"

namespace xfac::python {

/// Gathers `(index of the element in document order, name, text)` for each such attribute.
class DefaultAttributes final : public Collector {
 public:
  void restart() override {
    Collector::restart();
    index_ = 0;
  }

  void start_element(const TypedElement& /*element*/,
                     std::span<const TypedAttribute> attributes) override {
    for (const TypedAttribute& attribute : attributes) {
      if (attribute.value.is_default) {
        add(nb::make_tuple(index_, to_str(clark_name(attribute.name)),
                           to_str(attribute.value.text)));
      }
    }
    ++index_;
  }

 private:
  std::size_t index_ = 0;
};

}  // namespace xfac::python
