// `<!-- xfac-disable RULE... -->` silences warnings and notes in the element that follows it.
#pragma once

#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "schema/document/composition.hpp"

namespace xfac::internal {

/// The words that the directives in `comments` give as rules, whether there are such rules or not.
std::vector<std::string> rules_named_in(std::string_view comments);

/// The comments of one schema that silence rules.
class Suppressions {
 public:
  /// Finds them in all the documents of `composition`.
  explicit Suppressions(const Composition& composition);

  /// Whether `finding` is no error, and a comment names its rule at one of its places.
  bool silences(const Diagnostic& finding) const;

 private:
  void collect(const xml::Element& element, std::vector<std::string> rules);
  bool covers(const std::string& rule, const Location& location) const;

  std::set<std::tuple<std::string, std::string, std::uint64_t, std::uint64_t>>
      places_;  // Rule, file, line, column.
};

}  // namespace xfac::internal
