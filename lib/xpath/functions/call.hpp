// What the body of a function works with.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "xpath/budget.hpp"
#include "xpath/item.hpp"
#include "xpath/regex/program.hpp"

namespace xfac::internal::xpath {

/// The most parameters that a function has.
inline constexpr std::size_t kMostParameters = 4;

/// What outlasts a call.
struct Runtime {
  /// `limits` must outlive this.
  explicit Runtime(const Limits& limits) : budget(limits) {}

  Budget budget;                                ///< Of the current evaluation.
  std::string document_uri;                     ///< The base URI of its nodes.
  std::optional<DateTime> now;                  ///< Fixed when a document first asks for it.
  std::map<std::string, RegexProgram> regexes;  ///< Recent ones, by their flags and text.
};

/// One call: its arguments, which have the types that the function asks for, and its result.
class Call {
 public:
  /// The arguments are going to lie at the top of `stack`. All three must outlive this.
  Call(const std::vector<Item>& stack, std::vector<Item>& result, Runtime& runtime)
      : stack_(stack), result_(result), runtime_(runtime) {}

  /// Takes the stack from `start` on as the next argument, or with `joins`, as more of the last.
  void add_argument(std::size_t start, bool joins) {
    if (!joins) {
      bounds_[count_++] = start;
    }
    bounds_[count_] = stack_.size();
  }

  /// How many arguments there are.
  std::size_t size() const { return count_; }
  /// All the items of the argument `i`.
  Items operator[](std::size_t i) const {
    return Items(stack_).subspan(bounds_[i], bounds_[i + 1] - bounds_[i]);
  }
  /// Whether an argument was given, and is not the empty sequence.
  bool has(std::size_t i) const { return i < count_ && bounds_[i] < bounds_[i + 1]; }
  /// An argument that is one value.
  const Atomic& atom(std::size_t i) const { return stack_[bounds_[i]].atom; }
  /// An argument that is one node.
  NodeRef node(std::size_t i) const { return stack_[bounds_[i]].node; }
  /// An argument that is one string; empty if there is none.
  std::string_view text(std::size_t i) const {
    return has(i) ? std::string_view(atom(i).text()) : std::string_view();
  }

  /// Appends `item` to the result.
  void give(Item item) {
    result_.push_back(std::move(item));
    runtime_.budget.check_size(result_.size() * sizeof(Item));
  }
  /// Appends `items`.
  void give_all(Items items) { result_.insert(result_.end(), items.begin(), items.end()); }
  /// Appends an `xs:boolean`.
  void give_boolean(bool truth) { give(Atomic::of_boolean(truth)); }
  /// Appends an `xs:integer`.
  void give_integer(BigInt whole) { give(Atomic::of_integer(std::move(whole))); }
  /// Appends a string or a URI.
  void give_text(std::string_view text, BuiltIn type = BuiltIn::string) {
    give(Atomic::of_text(std::string(text), type));
  }

  /// What outlasts the call.
  Runtime& runtime() const { return runtime_; }
  /// What it may spend.
  Budget& budget() const { return runtime_.budget; }

 private:
  const std::vector<Item>& stack_;
  std::vector<Item>& result_;
  Runtime& runtime_;
  std::array<std::size_t, kMostParameters + 1> bounds_{};
  std::size_t count_ = 0;
};

}  // namespace xfac::internal::xpath
