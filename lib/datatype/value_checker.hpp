// Checks text against a simple type, in place, and without wording anything.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "datatype/simple_type.hpp"
#include "pattern/lazy_dfa.hpp"

namespace xfac::internal {

class Atomic;

/// Why one type refuses a text.
struct TypeFault {
  const SimpleType* type = nullptr;  ///< For a wrong item of a list, the item type.
  const Facet* facet = nullptr;      ///< Null if the text is not in the lexical space.
  std::uint64_t measure = 0;         ///< The length or the digits, where the facet counts those.
  const Assertion* assertion = nullptr;  ///< Set instead of `facet`, if one of these fails.
};

/// Why text is not valid. It views the text or the checker, so it is good until the next check.
struct Fault : TypeFault {
  std::string_view text;                  ///< The normalized text, or the item.
  std::uint64_t item = 0;                 ///< Which item of a list, from 1; otherwise 0.
  std::span<const TypeFault> members;     ///< If no member of a union takes it, why each doesn't.
  XsdVersion version = XsdVersion::v1_0;  ///< Whose lexical spaces were used.
  std::string_view why;                   ///< The `assertion` fails.
};

/// An ID, or a reference to an ID, an entity or a notation.
struct Token {
  Role role;                   ///< Which of those.
  std::string text;            ///< Normalized; of a notation, the local name.
  std::string uri;             ///< Its namespace, for a notation.
  bool is_enumerated = false;  ///< Whether its type has an enumeration.
};

/// Whether the caller is going to compare a value with others, and so needs its key.
enum class Keyed : bool { no, yes };

/// The scratch space for checking the values of one schema in one thread.
class ValueChecker {
 public:
  /// `limits` must outlive this.
  ValueChecker(XsdVersion version, const Limits& limits) : version_(version), limits_(limits) {}

  /// Whether `text` is valid. Throws `Failure` at a limit.
  bool check(const SimpleType& type, std::string_view text, const PrefixResolver& prefixes,
             Keyed keyed = Keyed::no) {
    return (keyed == Keyed::no && !type.has_roles && is_evidently_valid(type, text)) ||
           check_fully(type, text, prefixes, keyed);
  }
  /// The same without the type's shortcut.
  bool check_fully(const SimpleType& type, std::string_view text, const PrefixResolver& prefixes,
                   Keyed keyed);

  /// Whether the type's shortcut shows that `text` is valid. If not, it may be valid all the same.
  bool is_evidently_valid(const SimpleType& type, std::string_view text) {
    return type.shortcut.accepts_size(text.size()) || passes_shortcut(type, text);
  }
  /// The key of `text`, if `type` is atomic and its shortcut shows that `text` is valid. It views
  /// `text` for a string, and otherwise is good until the next check.
  std::optional<std::string_view> evident_key(const SimpleType& type, std::string_view text);

  /// The value of `text`, which is valid: one item, or those of a list. It is good until the next
  /// check. Throws `Failure` at a limit.
  const std::vector<Atomic>& typed_value(const SimpleType& type, std::string_view text,
                                         const PrefixResolver& prefixes);
  /// Begins another document, in which assertions get another `current-dateTime`.
  void begin_document();

  /// Why the last check failed.
  const Fault& fault() const { return fault_; }
  /// The bytes that stand for the last valid value, if it was keyed. See `append_key`.
  std::string_view key() const { return key_.view(); }
  /// The IDs and references in the last valid value, if its type has roles.
  const std::vector<Token>& tokens() const { return tokens_; }
  /// The last valid text after its white space was normalized, if it was keyed.
  std::string_view normalized() const { return normalized_; }

 private:
  struct Typed;
  struct TypedDeleter {
    void operator()(Typed* typed) const;
  };

  [[gnu::noinline]] bool matches_patterns(const SimpleType& type, std::string_view text);
  bool check_any(const SimpleType& type, std::string_view text, bool keyed);
  bool check_variety(const SimpleType& type, std::string_view text, bool keyed);
  bool check_atomic(const SimpleType& type, std::string_view text, bool keyed);
  bool check_list(const SimpleType& type, std::string_view text, bool keyed);
  bool check_union(const SimpleType& type, std::string_view text, bool keyed);
  bool check_members(const SimpleType& type, std::string_view text, bool keyed);
  bool satisfies(const Facet& facet, const Value& value, std::size_t key_start);
  bool satisfies_length(const Facet& facet, const Value& value);
  bool satisfies_any_variety(const Facet& facet, std::string_view text, std::size_t key_start);
  std::string_view normalize(const SimpleType& type, std::string_view text);
  LazyDfa& matcher(const Facet& pattern);
  [[gnu::noinline]] LazyDfa& add_matcher(const Facet& pattern);
  bool fail(const SimpleType& type, const Facet* facet, std::string_view text);

  // value_checker_shortcuts.cpp
  bool passes_shortcut(const SimpleType& type, std::string_view text);
  [[gnu::noinline]] bool passes_as_string(const SimpleType& type, std::string_view text);
  [[gnu::noinline]] bool passes_as_uri(const SimpleType& type, std::string_view text);
  [[gnu::noinline]] bool passes_as_boolean(const SimpleType& type, std::string_view text);
  [[gnu::noinline]] bool passes_as_decimal(const SimpleType& type, std::string_view text);
  [[gnu::noinline]] bool passes_as_floating(const SimpleType& type, std::string_view text);
  [[gnu::noinline]] bool passes_as_moment(const SimpleType& type, std::string_view text);
  [[gnu::noinline]] bool passes_as_list(const SimpleType& type, std::string_view text);
  [[gnu::noinline]] bool passes_as_union(const SimpleType& type, std::string_view text);
  bool passes_other_facets(const SimpleType& type, std::string_view text);
  std::string_view key_of_valid(const SimpleType& type, std::string_view text);
  [[gnu::noinline]] std::string_view make_key(const SimpleType& type, std::string_view text);

  // value_checker_typed.cpp
  [[gnu::noinline]] bool check_typed(const SimpleType& type, std::string_view text, bool keyed);
  void add_value(const SimpleType& type, std::string_view text);
  Typed& typed();

  XsdVersion version_;
  const Limits& limits_;
  const PrefixResolver* prefixes_ = nullptr;
  Fault fault_;
  Value value_;  // Reused: zeroing a new one costs as much as reading a number.
  TextBuffer key_;
  std::vector<Token> tokens_;
  std::vector<TypeFault> member_faults_;
  std::string_view normalized_;
  std::string scratch_;             // Holds a text that normalizing has changed.
  bool union_has_pattern_ = false;  // Such a pattern sees the text as a member normalized it.
  std::vector<std::unique_ptr<LazyDfa>> matchers_;  // By the number of the pattern.
  bool collects_ = false;                           // Whether typed values are wanted.
  std::unique_ptr<Typed, TypedDeleter> typed_;      // Made when XPath first needs it.
};

}  // namespace xfac::internal
