#include "datatype/assertion.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "base/failure.hpp"
#include "base/text.hpp"
#include "base/wording.hpp"
#include "xpath/parser.hpp"
#include "xpath/streaming/explanation.hpp"
#include "xpath/streaming/hoisting.hpp"

namespace xfac::internal {
namespace {

// XSD has no place for a message, so each validator has made its own.
std::string authors_message(const xml::Element& element) {
  constexpr std::size_t kLongest = 400;
  auto text = element.find({"http://xerces.apache.org", "message"});
  text = text ? text : element.find({"http://saxon.sf.net/", "message"});
  const xml::Element* annotation = element.child("annotation");
  const xml::Element* documentation =
      annotation != nullptr ? annotation->child("documentation") : nullptr;
  return clipped(collapsed(text.value_or(documentation != nullptr ? documentation->prose : "")),
                 kLongest);
}

Diagnostic static_error(const xml::Element& element, std::string_view text,
                        const xpath::StaticError& error) {
  constexpr std::size_t kShown = 30;
  Diagnostic diagnostic = error_at(
      element, "xpath-valid",
      fmt::format("in the test {}, at character {}: {} ({})", xpath::quote_expression(text),
                  count_characters(text.substr(0, error.offset)) + 1, error.what(), error.code));
  if (error.offset > kShown && error.offset < text.size()) {
    diagnostic.help = "that is the start of " +
                      xpath::quote_expression(clipped(text.substr(error.offset), kShown));
  }
  return diagnostic;
}

bool has_conjunct(const xpath::Expr& known, const xpath::Expr& wanted) {
  return are_alike(known, wanted) || (known.op == xpath::Op::logical_and &&
                                      std::ranges::any_of(known.operands, [&](const auto& part) {
                                        return has_conjunct(part, wanted);
                                      }));
}

// A later operand of an `or` won't do, since an earlier one may raise an error.
bool is_implied(const xpath::Expr& wanted, const Assertions& known) {
  const auto has_it = [&](const auto& own) { return has_conjunct(own->test.root, wanted); };
  const auto part_is = [&](const xpath::Expr& part) { return is_implied(part, known); };
  return calls(wanted, "true") || std::ranges::any_of(known, has_it) ||
         (wanted.op == xpath::Op::logical_and && std::ranges::all_of(wanted.operands, part_is)) ||
         (wanted.op == xpath::Op::logical_or && part_is(wanted.operands.front()));
}

void add_demands(const xpath::Expr& test, std::vector<DemandedAttribute>& demands) {
  using xpath::Op;
  if (test.op == Op::logical_and) {
    for (const xpath::Expr& part : test.operands) {
      add_demands(part, demands);
    }
  } else if ((test.op == Op::general_comparison || test.op == Op::value_comparison) &&
             test.comparator == Comparator::equal) {
    const xpath::Expr& step = test.operands[0];
    const xpath::Expr& text = test.operands[1];
    if (step.op == Op::step && step.axis == xpath::Axis::attribute && step.test.uri &&
        step.test.local && text.op == Op::literal && text.literal.type() == BuiltIn::string) {
      demands.push_back({{*step.test.uri, *step.test.local}, text.literal.text()});
    }
  }
}

}  // namespace

bool follows_from(const Assertion& wanted, const Assertions& known) {
  return is_implied(wanted.test.root, known);
}

std::vector<DemandedAttribute> demanded_attributes(const Assertion& test) {
  std::vector<DemandedAttribute> demands;
  add_demands(test.test.root, demands);
  return demands;
}

std::shared_ptr<const Assertion> read_assertion(const xml::Element& element,
                                                std::string_view default_namespace,
                                                const Limits& limits, Result& result) {
  const std::string_view text = element.raw("test").value_or("");
  const xml::ElementScope scope(element);
  const std::string base_uri = xpath::uri_of_file(element.document->name());
  const xpath::StaticContext context{scope, default_namespace, base_uri,
                                     !element.is("alternative")};
  try {
    Assertion assertion{xpath::parse(text, context, limits), &element, authors_message(element)};
    assertion.reads_namespaces = reads_axis(assertion.test.root, xpath::Axis::namespace_bindings);
    if (std::uint32_t slots = 0; element.is("assertion")) {
      assertion.hoisted = assertion.test.root;
      hoist(assertion.hoisted, slots);
    }
    return std::make_shared<const Assertion>(std::move(assertion));
  } catch (const xpath::StaticError& error) {
    add(result, static_error(element, text, error));
    return nullptr;
  } catch (Failure& failure) {
    failure.locate(element.location());
    throw;
  }
}

std::string word_failure(const Assertion& assertion, std::string_view value) {
  constexpr std::string_view kPlaceholder = "{$value}";
  if (assertion.message.empty()) {
    return "fails the assertion " + xpath::quote_expression(assertion.test.text);
  }
  std::string message = assertion.message;
  if (const std::size_t at = message.find(kPlaceholder); at != std::string::npos) {
    message.replace(at, kPlaceholder.size(), clipped(value));
  }
  return "fails an assertion: " + message;
}

}  // namespace xfac::internal
