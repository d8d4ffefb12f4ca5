// Atomic values that own their data and know their type. A `Value` only views a document's text,
// which is enough to check it; these are for computing with.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>

#include "value/big_decimal.hpp"
#include "value/built_in_type.hpp"
#include "value/timeline.hpp"

namespace xfac::internal {

/// The value of an `xs:QName` or an `xs:NOTATION`.
struct QualifiedName {
  std::string uri;                    ///< Empty for no namespace.
  std::optional<std::string> prefix;  ///< Only for spelling it. Nothing if it is not known.
  std::string local;                  ///< The local name.
};

/// An atomic value. One of a schema's own types has the built-in type that is nearest above.
class Atomic {
 public:
  /// False.
  Atomic() = default;

  /// An `xs:boolean`.
  static Atomic of_boolean(bool truth) { return {BuiltIn::boolean, truth}; }
  /// An `xs:integer`.
  static Atomic of_integer(BigInt whole) { return of_decimal(std::move(whole), BuiltIn::integer); }
  /// An `xs:decimal`, or a value of a type derived from it.
  static Atomic of_decimal(BigDecimal number, BuiltIn type = BuiltIn::decimal) {
    return {type, std::move(number)};
  }
  /// An `xs:double`, or the nearest `xs:float`.
  static Atomic of_floating(double number, BuiltIn type = BuiltIn::double_float);
  /// A string, an untyped value, a URI, or the octets of a binary value.
  static Atomic of_text(std::string text, BuiltIn type = BuiltIn::string) {
    return {type, std::move(text)};
  }
  /// A date or a time. It must have no other fields than `type` has.
  static Atomic of_date_time(DateTime value, BuiltIn type) { return {type, std::move(value)}; }
  /// A duration. It must have no part that `type` lacks.
  static Atomic of_period(Period value, BuiltIn type) { return {type, std::move(value)}; }
  /// An `xs:QName` or an `xs:NOTATION`.
  static Atomic of_name(QualifiedName name, BuiltIn type = BuiltIn::qname);

  /// The value of the normalized `text` in the value space of `type`, whose facets are not checked.
  /// Nothing if there is none, or it is a duration too long to compute with.
  static std::optional<Atomic> read(std::string_view text, BuiltIn type,
                                    const PrefixResolver& prefixes);

  /// The most specific built-in type that it is known to have.
  BuiltIn type() const { return type_; }
  /// Its value space, which says which one of the accessors below may be called.
  Primitive primitive() const { return primitive_; }
  /// Whether it is an instance of `ancestor`.
  bool is(BuiltIn ancestor) const { return type_ == ancestor || derives_from(type_, ancestor); }
  /// Whether it is text that no type has given a meaning.
  bool is_untyped() const { return type_ == BuiltIn::untyped_atomic; }
  /// Whether it is an `xs:float` or an `xs:double`.
  bool is_floating() const { return std::holds_alternative<double>(data_); }
  /// Whether it is a number of any type.
  bool is_numeric() const { return primitive_ == Primitive::decimal || is_floating(); }
  /// Whether it is the floating-point value that is not a number.
  bool is_nan() const;
  /// Whether it is a string, an untyped value or a URI, which all compare as strings.
  bool is_string_like() const {
    return primitive_ == Primitive::string || primitive_ == Primitive::uri;
  }
  /// Whether it is a date or a time of any type.
  bool is_date_time() const { return std::holds_alternative<DateTime>(data_); }

  /// Of an `xs:boolean`.
  bool boolean() const { return std::get<bool>(data_); }
  /// Of an `xs:decimal`.
  const BigDecimal& decimal() const { return std::get<BigDecimal>(data_); }
  /// Of an `xs:integer`.
  BigInt integer() const { return decimal().to_integer(Rounding::down); }
  /// Of any number: the nearest double.
  double number() const { return is_floating() ? std::get<double>(data_) : decimal().to_double(); }
  /// Of what `of_text` makes.
  const std::string& text() const { return std::get<std::string>(data_); }
  /// Of a date or a time.
  const DateTime& date_time() const { return std::get<DateTime>(data_); }
  /// Of a duration.
  const Period& period() const { return std::get<Period>(data_); }
  /// Of an `xs:QName` or an `xs:NOTATION`.
  const QualifiedName& name() const { return *std::get<SharedName>(data_); }

  /// What casting it to `xs:string` gives. Throws `Failure` for a name of unknown prefix.
  std::string to_string() const;
  /// How many bytes of text it holds.
  std::size_t text_size() const {
    const auto* const own = std::get_if<std::string>(&data_);
    return own != nullptr ? own->size() : 0;
  }

 private:
  using SharedName = std::shared_ptr<const QualifiedName>;
  using Data = std::variant<bool, double, BigDecimal, std::string, DateTime, Period, SharedName>;

  template <typename Alternative>
  Atomic(BuiltIn type, Alternative data)
      : data_(std::move(data)), type_(type), primitive_(primitive_of(type)) {}

  Data data_;
  BuiltIn type_ = BuiltIn::boolean;
  Primitive primitive_ = Primitive::boolean;
};

/// The octets that `text`, a valid value of either binary type, stands for.
std::string decode_octets(std::string_view text, Primitive primitive);

/// For messages: a number or a date as it is spelled, and a string in quotes.
std::string show(const Atomic& value);
/// For messages: "the xs:int 5".
std::string show_with_type(const Atomic& value);

}  // namespace xfac::internal
