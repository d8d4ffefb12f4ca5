// Random documents and tests, and the two ways to judge one by the other: on a stream with a plan,
// and plainly, on the whole tree with nothing folded, projected or hoisted.
#pragma once

#include <string>
#include <vector>

#include "support/reference.hpp"
#include "xpath/syntax.hpp"

namespace xfac::testing {

/// An element, or with no name, text. Its name gives it its type: `a` and `b` hold elements, `n` an
/// integer, `l` a list of them, and `m` is mixed. The attributes `x` and `y` are integers.
struct SampleNode {
  const internal::Name* name = nullptr;  ///< Null for text.
  std::string text = {};                 ///< Of text, `n` or `l`.
  std::vector<std::pair<const internal::Name*, std::string>> attributes = {};  ///< In order.
  std::vector<SampleNode> children = {};                                       ///< In order.
};

/// A small document.
SampleNode random_sample(const Dice& dice);
/// `node` as XML.
std::string to_xml(const SampleNode& node);
/// A test on such documents.
std::string random_xpath(const Dice& dice);

/// What a test comes to.
enum class Outcome { holds, fails, raises };

/// The outcome on the whole tree.
Outcome judge_plainly(const internal::xpath::Expression& test, const SampleNode& root,
                      const Limits& limits);
/// The outcomes of `tests` on a stream, where they share a plan, which every `b` has too.
std::vector<Outcome> judge_streaming(const std::vector<internal::xpath::Expression>& tests,
                                     const SampleNode& root, const Limits& limits);

}  // namespace xfac::testing
