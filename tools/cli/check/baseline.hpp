// xfac-baseline.json, which docs/check.md describes. Every later release must read what this one
// writes.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "xfac/xfac.hpp"

namespace xfac::cli::check {

/// The name of the baseline.
inline constexpr const char* kBaselineFile = "xfac-baseline.json";

/// What a finding is known by: what stays when lines move or messages are reworded.
struct Identity {
  std::string file;         ///< From the configuration's folder.
  std::string rule;         ///< The name of its rule.
  std::string component;    ///< The type at fault.
  std::string path;         ///< Without positions, which change when a sibling is added.
  std::string witness;      ///< The children that prove it.
  std::string subject;      ///< The attribute or value that a change is about.
  bool is_of_diff = false;  ///< Whether it takes a revision to find it.

  /// The order of the file.
  bool operator<(const Identity& other) const { return fields() < other.fields(); }

 private:
  using Text = const std::string&;

  std::tuple<Text, Text, Text, Text, Text, Text, bool> fields() const {
    return {file, rule, component, path, witness, subject, is_of_diff};
  }
};

/// The identity of `finding`, which lies in `file`.
Identity identity_of(const Diagnostic& finding, const std::string& file, bool is_of_diff);

/// The accepted findings. Each entry accepts as many as it counts, and no more.
class Baseline {
 public:
  /// Says whether this run would have met a finding, if it were still there.
  using WasLookedFor = std::function<bool(const Identity&)>;

  /// The one in the working directory; empty if there is none. Throws `Error`.
  static Baseline read();

  /// The most findings that it accepts in any one file.
  std::uint64_t most_in_one_file() const;

  /// Uses up one acceptance that has these very words, if there is one.
  bool accept_exactly(const Identity& identity, const std::string& message);
  /// Uses up one acceptance, whatever its words, if there is one.
  bool accept(const Identity& identity);
  /// Accepts one more.
  void add(const Identity& identity, const std::string& message);

  /// A note for each entry that was looked for and is not used up.
  std::vector<Diagnostic> stale_entries(const WasLookedFor& was_looked_for) const;
  /// Writes the file, without what is stale. Throws `Error`.
  void write(const WasLookedFor& was_looked_for) const;

 private:
  struct Entry {
    std::uint64_t count = 0;
    std::uint64_t used = 0;
  };

  void parse();

  std::map<Identity, std::map<std::string, Entry>> entries_;  // The inner key is the message.
  std::string text_;                                          // As it was read.
};

}  // namespace xfac::cli::check
