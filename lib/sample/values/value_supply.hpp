// The values in a document that is made.
#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "sample/schema_view.hpp"
#include "sample/word_chooser.hpp"

namespace xfac::internal {

/// Gives out valid values of one schema's simple types, and looks for no more than are asked for.
/// Its functions throw `NoSample` for a type of which they find none.
class ValueSupply {
 public:
  /// `view` must outlive this.
  explicit ValueSupply(SchemaView& view) : view_(view) {}

  /// One of a series of different values, of which number 0 is the plainest. Where no more are
  /// found, the series starts again.
  std::string nth(const SimpleType& type, std::size_t number);
  /// Any valid text that is known, however odd its spelling.
  std::string odd(const SimpleType& type, Random& random);

 private:
  struct Series {
    std::vector<std::string> values;
    std::unordered_set<std::string> keys;
    std::size_t distance = 0;  // How far the first value has been counted on.
    bool is_complete = false;
  };

  bool add_if_new(const SimpleType& type, const std::string& text, Series& series);
  void find_first(const SimpleType& type, Series& series);
  void count_on(const SimpleType& type, Series& series, std::size_t wanted);
  std::vector<std::string> all_candidates_for(const SimpleType& type);

  SchemaView& view_;
  std::unordered_map<const SimpleType*, Series> series_;
  std::unordered_map<const SimpleType*, std::vector<std::string>> odd_texts_;
};

}  // namespace xfac::internal
