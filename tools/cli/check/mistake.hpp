// What is wrong with a file that the user keeps for `xfac check`, and what they may have meant.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace xfac::cli::check {

/// Thrown for one wrong key, value or path. Whoever catches it knows the place.
class Mistake : public std::runtime_error {
 public:
  /// `help` says how to put it right.
  Mistake(const std::string& message, std::string help)
      : std::runtime_error(message), help_(std::move(help)) {}

  /// How to put it right.
  const std::string& help() const { return help_; }

 private:
  std::string help_;
};

/// The one of `candidates` that `word` is most likely a misspelling of; empty if none is near.
std::string closest(std::string_view word, const std::vector<std::string>& candidates);

/// "did you mean 'x'?" for the closest of `candidates`, or else `otherwise`.
std::string suggestion(std::string_view word, const std::vector<std::string>& candidates,
                       const std::string& otherwise);

}  // namespace xfac::cli::check
