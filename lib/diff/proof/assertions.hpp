// Accounts for the XPath tests of XSD 1.1. An assertion of the wide schema holds of every narrow
// document if the narrow schema has the same test there, and the test sees the same in both: the
// same defaults, and values of the same types. Nothing else is proved.
#pragma once

#include <set>
#include <vector>

#include "diff/change_log.hpp"

namespace xfac::internal {

/// Is shown each pair of types that the walk compares, and at the end records its doubts.
class AssertionComparer {
 public:
  /// All must outlive this, as must the pairs that it is shown.
  AssertionComparer(const ComparedSchema& narrow, const ComparedSchema& wide, ChangeLog& log)
      : narrow_(narrow), wide_(wide), log_(log) {}

  /// Records the assertions that only the wide type of `pair` has, and notes how the element and
  /// its attributes would look different to a test.
  void compare(const ElementPair& pair);
  /// Notes that the wide schema skips children of `parent` that the narrow one gives types.
  void note_skipped_children(const ElementPair& parent);
  /// Notes that both declarations of `pair` have alternatives, which may read inherited attributes.
  void note_alternatives(const ElementPair& pair) { chosen_.push_back(&pair); }
  /// Records each test that both schemas have, but that can see one of the differences.
  void finish();

 private:
  // How a node can look different, from least to most.
  enum class Look : std::uint8_t { same, other_type_name, other_value, other_text };

  struct Difference {
    const ElementPair* pair;
    Name name;  // Without a local name for any.
    bool is_attribute;
    Look look;
    bool is_inherited_otherwise = false;
  };

  struct Kept {
    const ElementPair* pair;
    const Assertion* assertion;
  };

  static Look compare_looks(const AllowedText& narrow, const AllowedText& wide);
  void compare_tests(const ElementPair& pair);
  void compare_attributes(const ElementPair& pair);
  const Difference* difference_seen_by(const Kept& kept) const;
  void record_doubt(const ElementPair& pair, const Assertion& test, const std::string& why);

  const ComparedSchema& narrow_;
  const ComparedSchema& wide_;
  ChangeLog& log_;
  std::set<std::pair<const Type*, const Type*>> seen_;
  std::vector<Difference> differences_;
  std::vector<Kept> kept_;
  std::vector<const ElementPair*> chosen_;
};

}  // namespace xfac::internal
