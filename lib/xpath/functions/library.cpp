#include "xpath/functions/library.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"
#include "value/cast.hpp"
#include "value/dynamic_error.hpp"
#include "xpath/static_context.hpp"

namespace xfac::internal::xpath {
namespace {

auto families() {
  return std::array{sequence_functions(), string_functions(), number_functions(), date_functions(),
                    node_functions(),     regex_functions(),  uri_functions()};
}

std::string no_such_function(Name name, const Token& token) {
  std::string message = fmt::format("XPath 2.0 has no function {}()", token.text);
  if (name.uri != kFunctionNamespace) {
    const bool is_type = name.uri == kXsdNamespace && built_in_named(name.local);
    return is_type ? fmt::format("{}() is no constructor of one argument", token.text) : message;
  }
  if (built_in_named(name.local)) {
    return message + "; a constructor needs the prefix of XML Schema";
  }
  std::vector<std::string> names;
  for (const auto family : families()) {
    for (const Function& function : family) {
      names.emplace_back(function.name);
    }
  }
  const auto guess = closest(name.local, names);
  return guess ? fmt::format("{}; did you mean {}()?", message, names[*guess]) : message;
}

std::string expectation_of(const Parameter& parameter) {
  const std::string noun = parameter.kind == Parameter::Kind::item      ? "item"
                           : parameter.kind == Parameter::Kind::node    ? "node"
                           : parameter.kind == Parameter::Kind::element ? "element"
                           : parameter.kind == Parameter::Kind::number  ? "number"
                           : parameter.type == BuiltIn::any_atomic      ? "value"
                                                                        : name_of(parameter.type);
  return (parameter.occurrence == Occurrence::any ? "any number of " : "one ") + noun;
}

// Whether `item` fits, once an untyped value is cast, and a number or a URI promoted.
bool convert_item(const Parameter& parameter, Item& item) {
  if (!parameter.is_atomic()) {
    return parameter.kind == Parameter::Kind::item ||
           (item.is_node() &&
            (parameter.kind == Parameter::Kind::node || item.node->kind == NodeKind::element));
  }
  Atomic& value = item.atom;
  if (parameter.kind == Parameter::Kind::number) {
    value = value.is_untyped() ? cast(value, BuiltIn::double_float) : value;
    return value.is_numeric();
  }
  if (value.is(parameter.type)) {
    return true;
  }
  const bool converts = value.is_untyped() ||
                        (parameter.type == BuiltIn::double_float && value.is_numeric()) ||
                        (parameter.type == BuiltIn::string && value.is_string_like());
  if (converts) {
    value = cast(value, parameter.type);
  }
  return converts;
}

}  // namespace

std::size_t Function::most_arguments() const {
  const auto* const end = std::ranges::find(parameters, Occurrence::none, &Parameter::occurrence);
  return is_variadic ? SIZE_MAX : static_cast<std::size_t>(end - parameters.begin());
}

const Function* find_function(std::string_view name) {
  for (const auto family : families()) {
    if (const auto found = std::ranges::find(family, name, &Function::name);
        found != family.end()) {
      return &*found;
    }
  }
  return nullptr;
}

const Function& resolve_function(Name name, const Token& token, std::size_t count) {
  const Function* function = name.uri == kFunctionNamespace ? find_function(name.local) : nullptr;
  if (function == nullptr) {
    throw StaticError("XPST0017", token.offset, no_such_function(name, token));
  }
  const bool too_few = count < function->least_arguments;
  if (too_few || count > function->most_arguments()) {
    const std::size_t bound = too_few ? function->least_arguments : function->most_arguments();
    const bool is_fixed = function->least_arguments == function->most_arguments();
    throw StaticError("XPST0017", token.offset,
                      fmt::format("{}() takes {}{}, not {}", token.text,
                                  is_fixed  ? ""
                                  : too_few ? "at least "
                                            : "at most ",
                                  counted(static_cast<std::int64_t>(bound), "argument"), count));
  }
  return *function;
}

void convert_argument(const Function& function, std::size_t i, std::span<Item> argument) {
  const Parameter& parameter = function.parameter(i);
  const auto mismatch = [&](Items found) {
    return DynamicError(
        "XPTY0004", fmt::format("argument {} of {}() must be {}, but got {}", i + 1, function.name,
                                expectation_of(parameter), describe(found)));
  };
  if (!allows(parameter.occurrence, argument.size())) {
    throw mismatch(argument);
  }
  for (Item& item : argument) {
    if (!convert_item(parameter, item)) {
      throw mismatch({&item, 1});
    }
  }
  if (parameter.kind == Parameter::Kind::collation &&
      argument[0].atom.text() != kCodePointCollation) {
    throw DynamicError("FOCH0002", fmt::format("the only collation is '{}'", kCodePointCollation));
  }
}

}  // namespace xfac::internal::xpath
