// An entry is one line, and the lines are sorted, so that a review shows what was accepted and two
// branches seldom conflict. An entry that is still in use is written back with its old message.
#include "baseline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <sstream>
#include <utility>

#include "stored_file.hpp"

namespace xfac::cli::check {
namespace {

constexpr int kBaselineVersion = 1;

constexpr auto kTextFields = std::to_array<std::pair<const char*, std::string Identity::*>>({
    {"file", &Identity::file},
    {"rule", &Identity::rule},
    {"component", &Identity::component},
    {"path", &Identity::path},
    {"witness", &Identity::witness},
    {"subject", &Identity::subject},
});

[[noreturn]] void fail_as_damaged(std::string_view why) {
  fail("baseline", kBaselineFile, fmt::format("the baseline is damaged: {}", why),
       "restore it from version control; or delete it, and run `xfac check --write-baseline`");
}

std::uint64_t positive(const nlohmann::json& number, std::string_view what) {
  if (!number.is_number_unsigned() || number == 0) {
    fail_as_damaged(fmt::format("{} is not a positive integer", what));
  }
  return number.get<std::uint64_t>();
}

// "/order/line" for "/order/line[51]".
std::string without_positions(std::string_view path) {
  std::string plain;
  bool is_in_brackets = false;
  for (const char c : path) {
    is_in_brackets = is_in_brackets || c == '[';
    if (!is_in_brackets) {
      plain += c;
    }
    is_in_brackets = is_in_brackets && c != ']';
  }
  return plain;
}

std::string line_for(const Identity& identity, const std::string& message, std::uint64_t count) {
  std::vector<std::string> members;
  for (const auto& [name, field] : kTextFields) {
    if (!(identity.*field).empty() || field == &Identity::file) {
      members.push_back(fmt::format(R"("{}": {})", name, quoted_text(identity.*field)));
    }
  }
  if (identity.is_of_diff) {
    members.emplace_back(R"("diff": true)");
  }
  if (count > 1) {
    members.push_back(fmt::format(R"("count": {})", count));
  }
  return fmt::format(R"(    {{{}, "message": {}}})", fmt::join(members, ", "),
                     quoted_text(message));
}

// The number of each line, by its text up to the last brace.
std::map<std::string, std::uint64_t> line_numbers(const std::string& text) {
  std::map<std::string, std::uint64_t> numbers;
  std::istringstream lines(text);
  std::uint64_t number = 0;
  for (std::string line; std::getline(lines, line);) {
    numbers.emplace(line.substr(0, line.rfind('}') + 1), ++number);
  }
  return numbers;
}

}  // namespace

// `printable` spells out the bytes that JSON could not give back.
Identity identity_of(const Diagnostic& finding, const std::string& file, bool is_of_diff) {
  return {.file = printable(file),
          .rule = finding.rule,
          .component = printable(finding.component),
          .path = printable(without_positions(finding.path)),
          .witness = printable(finding.witness),
          .subject = printable(finding.subject),
          .is_of_diff = is_of_diff};
}

Baseline Baseline::read() {
  Baseline baseline;
  if (std::error_code ignored; !std::filesystem::exists(kBaselineFile, ignored)) {
    return baseline;
  }
  baseline.text_ = read_stored_file(kBaselineFile);
  try {
    baseline.parse();
  } catch (const nlohmann::json::exception& error) {
    const std::string_view why = error.what();  // After an id in brackets.
    fail_as_damaged(baseline.text_.find("\n<<<<<<< ") != std::string::npos
                        ? "it holds a merge conflict"
                        : why.substr(why.find(' ') + 1));
  }
  return baseline;
}

void Baseline::parse() {
  const auto json = nlohmann::json::parse(text_);
  if (const auto version = positive(json.at("version"), "its version");
      version > kBaselineVersion) {
    fail("baseline", kBaselineFile,
         fmt::format("the baseline has version {}, but this xfac reads only version {}", version,
                     kBaselineVersion),
         "a later release of xfac wrote it: upgrade xfac");
  }
  if (!json.at("findings").is_array()) {
    fail_as_damaged("its findings are not an array");
  }
  for (const nlohmann::json& entry : json.at("findings")) {
    if (!entry.contains("file") || !entry.contains("rule")) {
      fail_as_damaged("an entry lacks its file or its rule");
    }
    Identity identity;
    for (const auto& [name, field] : kTextFields) {
      identity.*field = entry.value(name, "");
    }
    identity.is_of_diff = entry.value("diff", false);
    entries_[identity][entry.value("message", "")].count +=
        entry.contains("count") ? positive(entry.at("count"), "a count") : 1;
  }
}

std::uint64_t Baseline::most_in_one_file() const {
  std::map<std::string_view, std::uint64_t> counts;
  std::uint64_t most = 0;
  for (const auto& [identity, wordings] : entries_) {
    for (const auto& [message, entry] : wordings) {
      most = std::max(most, counts[identity.file] += entry.count);
    }
  }
  return most;
}

bool Baseline::accept_exactly(const Identity& identity, const std::string& message) {
  const auto wordings = entries_.find(identity);
  if (wordings == entries_.end()) {
    return false;
  }
  const auto found = wordings->second.find(printable(message));
  if (found == wordings->second.end() || found->second.used == found->second.count) {
    return false;
  }
  ++found->second.used;
  return true;
}

bool Baseline::accept(const Identity& identity) {
  const auto wordings = entries_.find(identity);
  if (wordings == entries_.end()) {
    return false;
  }
  for (auto& [message, entry] : wordings->second) {
    if (entry.used < entry.count) {
      ++entry.used;
      return true;
    }
  }
  return false;
}

void Baseline::add(const Identity& identity, const std::string& message) {
  Entry& entry = entries_[identity][printable(message)];
  ++entry.count;
  ++entry.used;
}

std::vector<Diagnostic> Baseline::stale_entries(const WasLookedFor& was_looked_for) const {
  std::map<std::string, std::uint64_t> lines = line_numbers(text_);
  std::vector<Diagnostic> notes;
  for (const auto& [identity, wordings] : entries_) {
    for (const auto& [message, entry] : wordings) {
      if (entry.used == entry.count || !was_looked_for(identity)) {
        continue;
      }
      Diagnostic& note = notes.emplace_back();
      note.severity = Severity::note;
      note.rule = "stale-baseline";
      note.message = fmt::format(
          "this entry is stale, since '{}' has {} such {}: {}", identity.file,
          entry.used == 0 ? "no" : fmt::format("only {} of {}", entry.used, entry.count),
          identity.rule, message);
      note.location.file = kBaselineFile;
      note.location.line = lines[line_for(identity, message, entry.count)];
      note.help = fmt::format("`xfac check --write-baseline{}` drops it",
                              identity.is_of_diff ? " --against REF" : "");
    }
  }
  return notes;
}

void Baseline::write(const WasLookedFor& was_looked_for) const {
  std::string lines;
  for (const auto& [identity, wordings] : entries_) {
    for (const auto& [message, entry] : wordings) {
      if (const std::uint64_t count = was_looked_for(identity) ? entry.used : entry.count) {
        lines += (lines.empty() ? "\n" : ",\n") + line_for(identity, message, count);
      }
    }
  }
  replace_stored_file(kBaselineFile,
                      fmt::format("{{\n  \"version\": {},\n  \"findings\": [{}\n  ]\n}}\n",
                                  kBaselineVersion, lines));
}

}  // namespace xfac::cli::check
