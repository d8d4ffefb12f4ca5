// The function library (XPath 2.0 Functions and Operators). Each file of this folder has the
// bodies of one family, and a table of their signatures.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "xpath/functions/call.hpp"
#include "xpath/lexer.hpp"

namespace xfac::internal::xpath {

/// The type of a parameter.
struct Parameter {
  /// What its items are.
  enum class Kind : std::uint8_t { item, node, element, value, number, collation };

  Kind kind = Kind::item;                    ///< What its items are.
  Occurrence occurrence = Occurrence::none;  ///< How many; `none` marks the end of the parameters.
  BuiltIn type = BuiltIn::any_atomic;        ///< Of a value.
  bool passes_emptiness = false;             ///< Whether no item here makes the result empty.

  /// Whether its argument is atomized.
  constexpr bool is_atomic() const {
    return kind == Kind::value || kind == Kind::number || kind == Kind::collation;
  }
};

/// One value of `type`.
constexpr Parameter one(BuiltIn type) {
  return {Parameter::Kind::value, Occurrence::one, type};
}
/// One value of `type`, or none.
constexpr Parameter optional(BuiltIn type) {
  return {Parameter::Kind::value, Occurrence::optional, type};
}
/// One value of `type`; or none, and then the function gives nothing.
constexpr Parameter subject(BuiltIn type) {
  return {Parameter::Kind::value, Occurrence::optional, type, true};
}
/// Any number of values of `type`.
constexpr Parameter many(BuiltIn type) {
  return {Parameter::Kind::value, Occurrence::any, type};
}

/// Any sequence.
inline constexpr Parameter kItems{Parameter::Kind::item, Occurrence::any};
/// The URI of a collation. The only one is that of code points.
inline constexpr Parameter kCollation{Parameter::Kind::collation, Occurrence::one, BuiltIn::string};
/// One string.
inline constexpr Parameter kString = one(BuiltIn::string);
/// One string; or none, which counts as the empty string.
inline constexpr Parameter kText = optional(BuiltIn::string);
/// The URI of the one collation.
inline constexpr std::string_view kCodePointCollation =
    "http://www.w3.org/2005/xpath-functions/collation/codepoint";

/// What a function's result is made of.
enum class Yields : std::uint8_t {
  non_numeric,  ///< Atomic values that are no numbers.
  atomic,       ///< Any atomic values.
  arguments,    ///< Items of its arguments.
  root,         ///< The root above its argument.
};

/// What a function reads of the nodes in those of its arguments that are not atomized.
enum class Reads : std::uint8_t {
  nothing,         ///< No more than their names and types.
  text,            ///< Their string values.
  namespaces,      ///< The prefixes in force at them.
  xml_attributes,  ///< The `xml:` attributes of them and their ancestors.
  subtree,         ///< All that is in them.
};

/// What stands in for a last argument that is left out.
enum class Implicit : std::uint8_t { none, context_item, context_string, base_uri };

/// A function of the library.
struct Function {
  std::string_view name;                              ///< Its local name.
  void (*body)(Call&);                                ///< Throws `DynamicError`.
  std::size_t least_arguments;                        ///< The others may be left out.
  std::array<Parameter, kMostParameters> parameters;  ///< In order.
  Yields yields = Yields::non_numeric;                ///< What it gives.
  Reads reads = Reads::nothing;                       ///< What it needs of nodes.
  Implicit implicit = Implicit::none;                 ///< Its default argument.
  bool is_variadic = false;  ///< Whether its one parameter repeats. The body sees one argument.

  /// The parameter for the argument `i`.
  const Parameter& parameter(std::size_t i) const { return parameters[is_variadic ? 0 : i]; }
  /// How many arguments it can take.
  std::size_t most_arguments() const;
};

/// The function with the local name `name`, or null.
const Function* find_function(std::string_view name);
/// The function that `token`, which means `name`, calls with `count` arguments. Throws
/// `StaticError`.
const Function& resolve_function(Name name, const Token& token, std::size_t count);
/// Gives the argument `i`, atomized if it is to be, the type of its parameter (XPath 2.0, section
/// 3.1.5). Throws `DynamicError`.
void convert_argument(const Function& function, std::size_t i, std::span<Item> argument);

/// On dates, times and durations.
std::span<const Function> date_functions();
/// On nodes and names.
std::span<const Function> node_functions();
/// On numbers, and the aggregates.
std::span<const Function> number_functions();
/// With regular expressions.
std::span<const Function> regex_functions();
/// On sequences and truth values.
std::span<const Function> sequence_functions();
/// On strings.
std::span<const Function> string_functions();
/// On URIs, and on the documents that they would name.
std::span<const Function> uri_functions();

/// `reference` made absolute against `base` (RFC 3986, section 5.2).
std::string resolve_uri(std::string_view reference, std::string_view base);
/// The positions, from 0, that `substring` and `subsequence` take of so many: the first, and how
/// many. The arguments 1 and 2 of `call` are the start and the length.
std::pair<std::size_t, std::size_t> slice_of(const Call& call, std::size_t size);

}  // namespace xfac::internal::xpath
