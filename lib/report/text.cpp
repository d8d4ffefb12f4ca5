// The format for people. Its first line is the one that editors know how to follow.
#include <fmt/core.h>
#include <unicode/uchar.h>

#include <algorithm>
#include <array>
#include <map>
#include <ostream>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "report/formats.hpp"

namespace xfac {
namespace internal {
namespace {

// Those that a terminal would obey, and those that reorder the text around them.
bool is_control(char32_t code) {
  return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069) || code == 0xFFFE || code == 0xFFFF;
}

std::size_t columns_of(std::string_view text) {
  std::size_t columns = 0;
  for (std::size_t at = 0; at < text.size();) {
    const auto code = static_cast<UChar32>(next_code_point(text, at));
    if (code < 0x80) {  // Most runs then never load ICU.
      ++columns;
      continue;
    }
    const auto width = u_getIntPropertyValue(code, UCHAR_EAST_ASIAN_WIDTH);
    columns += u_charType(code) == U_NON_SPACING_MARK          ? 0U
               : width == U_EA_WIDE || width == U_EA_FULLWIDTH ? 2U
                                                               : 1U;
  }
  return columns;
}

std::string_view in_words(std::string_view verdict, bool comparison, bool has_doubts) {
  if (verdict == "unknown") {
    return "no verdict";
  }
  return !comparison            ? verdict
         : verdict == "invalid" ? "breaking"
         : has_doubts           ? "no break proved"
                                : "compatible";
}

class DiagnosticText {
 public:
  DiagnosticText(const Diagnostic& diagnostic, bool colour)
      : diagnostic_(diagnostic), colour_(colour) {}

  std::string write() && {
    constexpr std::array<std::string_view, 3> kColours{"1;31", "1;33", "1;36"};
    const std::string_view colour = kColours[static_cast<std::size_t>(diagnostic_.severity)];
    heading(diagnostic_.location, painted(name_of(diagnostic_.severity), colour),
            fmt::format("{} {}", painted(printable(diagnostic_.message), "1"),
                        painted("[" + diagnostic_.rule + "]", "2")));
    excerpt(diagnostic_.location, colour);
    field("path", clipped_path());
    field("witness", clipped(diagnostic_.witness, 400));
    for (const Related& related : diagnostic_.related) {
      heading(related.location, painted("note", kColours[2]), printable(related.message));
      excerpt(related.location, kColours[2]);
    }
    field("help", diagnostic_.help);
    return std::move(text_);
  }

 private:
  std::string painted(std::string_view text, std::string_view colour) const {
    return colour_ ? fmt::format("\x1B[{}m{}\x1B[0m", colour, text) : std::string(text);
  }

  std::string clipped_path() const {
    constexpr std::size_t kLongest = 300;
    const std::string& path = diagnostic_.path;
    return path.size() <= kLongest
               ? path
               : "..." +
                     path.substr(std::min(path.find('/', path.size() - kLongest), path.rfind('/')));
  }

  void heading(const Location& location, const std::string& kind, const std::string& message) {
    const std::string place =
        location.file.empty() && !location.excerpt.empty() ? "" : printable(place_of(location));
    text_ += fmt::format("{}{}: {}\n", place.empty() ? "" : place + ": ", kind, message);
  }

  void excerpt(const Location& location, std::string_view colour) {
    if (location.excerpt.empty()) {
      return;
    }
    std::string line = location.excerpt;
    std::ranges::replace(line, '\t', ' ');
    const std::size_t indent = std::min(line.find_first_not_of(' '), location.caret);
    const std::string before =
        printable(std::string_view(line).substr(indent, location.caret - indent));
    const std::string number = location.file.empty() ? "" : std::to_string(location.line);
    const std::size_t width = std::max<std::size_t>(number.size(), 5);
    text_ += fmt::format("{:>{}} | {}\n", number, width,
                         printable(std::string_view(line).substr(indent)));
    text_ += fmt::format("{:>{}} | {}{}\n", "", width, std::string(columns_of(before), ' '),
                         painted("^", colour));
  }

  void field(std::string_view name, std::string_view value) {
    for (bool first = true; !value.empty(); first = false) {
      const std::string_view line = value.substr(0, value.find('\n'));
      text_ += fmt::format("{}{}\n", first ? fmt::format("  {}: ", painted(name, "1")) : "        ",
                           printable(line));
      value.remove_prefix(std::min(line.size() + 1, value.size()));
    }
  }

  const Diagnostic& diagnostic_;
  bool colour_;
  std::string text_;
};

class TextWriter final : public ReportWriter {
 public:
  TextWriter(std::ostream& out, const ReportOptions& options) : out_(out), options_(options) {}

  void write_diagnostic(const std::string& /*file*/, const Diagnostic& diagnostic) override {
    ++by_severity_[diagnostic.severity];
    out_ << to_text(diagnostic, options_.colour) << '\n';
  }

  void end_file(const FileOutcome& outcome) override {
    if (!outcome.file.empty()) {
      last_file_ = outcome.file;
      ++by_verdict_[verdict_of(outcome.verdict)];
      ++files_;
    }
  }

  void finish() override {
    const std::string findings = count_of_findings();
    if (files_ > 0) {
      out_ << (files_ == 1 ? printable(last_file_) : counted(files_, "file")) << ": "
           << count_of_verdicts() << (findings.empty() ? "" : " (" + findings + ")") << '\n';
    } else if (!findings.empty()) {
      out_ << findings << '\n';
    }
  }

 private:
  std::string count_of_findings() const {
    std::vector<std::string> counts;
    counts.reserve(by_severity_.size());
    for (const auto& [severity, count] : by_severity_) {
      counts.push_back(counted(count, name_of(severity)));
    }
    return joined(counts, ", ");
  }

  std::string count_of_verdicts() const {
    const bool has_doubts =
        by_severity_.contains(Severity::warning) || by_severity_.contains(Severity::error);
    std::vector<std::string> counts;
    for (const std::string_view verdict : {"valid", "invalid", "unknown"}) {
      if (const auto found = by_verdict_.find(verdict); found != by_verdict_.end()) {
        counts.push_back(fmt::format("{}{}", files_ > 1 ? fmt::format("{} ", found->second) : "",
                                     in_words(verdict, options_.comparison, has_doubts)));
      }
    }
    return joined(counts, ", ");
  }

  std::ostream& out_;
  ReportOptions options_;
  std::map<Severity, std::int64_t> by_severity_;
  std::map<std::string_view, std::int64_t> by_verdict_;
  std::int64_t files_ = 0;
  std::string last_file_;
};

}  // namespace

std::unique_ptr<ReportWriter> text_writer(std::ostream& out, const ReportOptions& options) {
  return std::make_unique<TextWriter>(out, options);
}

}  // namespace internal

std::string printable(std::string_view text) {
  std::string safe;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t start = at;
    const char32_t code = internal::next_code_point(text, at);
    if (code == internal::kBadByte || (code < 0x80 && internal::is_control(code)) ||
        (code == '[' && safe.ends_with(internal::kLogCommandStart))) {
      safe += fmt::format("\\x{:02X}", static_cast<unsigned char>(text[start]));
    } else if (internal::is_control(code)) {
      safe += fmt::format("\\u{:04X}", static_cast<std::uint32_t>(code));
    } else {
      safe += text.substr(start, at - start);
    }
  }
  return safe;
}

std::string to_text(const Diagnostic& diagnostic, bool colour) {
  return internal::DiagnosticText(diagnostic, colour).write();
}

}  // namespace xfac
