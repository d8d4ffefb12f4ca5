// The tests of `xs:assert`, `xs:assertion` and `xs:alternative` (XSD 1.1 Part 1, sections 3.12 and
// 3.13; Part 2, section 4.3.13).
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "datatype/simple_type.hpp"
#include "xpath/syntax.hpp"

namespace xfac::internal {

/// An XPath test in a schema.
struct Assertion {
  xpath::Expression test;                ///< What must be true.
  const xml::Element* origin = nullptr;  ///< Where it stands.
  std::string message = {};              ///< What its author would say if it fails; may be empty.
  bool reads_namespaces = false;         ///< Whether it asks which prefixes are in force.
  xpath::Expr hoisted =
      {};  ///< Of a facet: its test, with what loops don't need taken out of them.
};

/// Reads the test of `element`, in which names without a prefix are in `default_namespace`. Null
/// after an error, which goes to `result`. Throws `Failure` at a limit.
std::shared_ptr<const Assertion> read_assertion(const xml::Element& element,
                                                std::string_view default_namespace,
                                                const Limits& limits, Result& result);

/// "fails the assertion `a < b`", or with the author's message, "fails an assertion: ...".
/// `value` stands for `{$value}` in that.
std::string word_failure(const Assertion& assertion, std::string_view value = {});

/// Whether `wanted` is true wherever all of `known` are, by the forms of the tests alone: it is one
/// of them or a part of their `and`, an `and` of such, or an `or` that begins with one.
bool follows_from(const Assertion& wanted, const Assertions& known);

/// An attribute that must have one text.
struct DemandedAttribute {
  Name name;              ///< Its name.
  std::string_view text;  ///< That text.
};

/// What the test of an alternative demands by `@kind = 'text'`, alone or in an `and`.
std::vector<DemandedAttribute> demanded_attributes(const Assertion& test);

}  // namespace xfac::internal
