// The values in an example document.
#pragma once

#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "sample/schema_view.hpp"

namespace xfac::internal {

/// Gives out valid values of one schema's simple types. Its functions throw `Failure` if they find
/// none.
class ValueSupply {
 public:
  /// `view` must outlive this.
  explicit ValueSupply(SchemaView& view) : view_(view) {}

  /// Forgets what it has given out, for a new document.
  void reset() { given_.clear(); }
  /// The same value every time. A reference names the first ID.
  std::string plain(const SimpleType& type) { return numbered(type, 0); }
  /// A value that a small document is unlikely to have anywhere else.
  std::string stray(const SimpleType& type) { return numbered(type, kFarSerial); }
  /// A value that differs from those given before in `series`, as far as that can be found. The
  /// first is the plain one.
  std::string distinct(const SimpleType& type, std::string_view series);

 private:
  static constexpr std::size_t kFarSerial = 97;
  std::string numbered(const SimpleType& type, std::size_t serial);
  std::string varied(const SimpleType& type, std::string text, std::size_t serial);
  const std::vector<std::string>& samples(const SimpleType& type);

  SchemaView& view_;
  // By type and series. All IDs count under null.
  std::map<std::pair<const SimpleType*, std::string_view>, std::size_t> given_;
  std::unordered_map<const SimpleType*, std::vector<std::string>> samples_;
};

}  // namespace xfac::internal
