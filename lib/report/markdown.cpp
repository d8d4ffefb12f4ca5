// A list for a pull request, grouped by what a reviewer has to do about each finding.
#include <fmt/core.h>

#include <array>
#include <ostream>

#include "report/formats.hpp"

namespace xfac::internal {
namespace {

// A schema's names and values must not become markup, a link or a mention.
std::string markdown_text(std::string_view text) {
  constexpr std::string_view kMarkup = "\\`*_[]<>&|~$#";
  std::string escaped;
  for (const char c : printable(text)) {
    escaped += kMarkup.find(c) != std::string_view::npos ? std::string{'\\', c}
               : c == '@'                                ? "@&#8203;"
                                                         : std::string{c};
  }
  return escaped;
}

class MarkdownWriter final : public ReportWriter {
 public:
  MarkdownWriter(std::ostream& out, bool comparison) : out_(out), comparison_(comparison) {}

  void write_diagnostic(const std::string& /*file*/, const Diagnostic& diagnostic) override {
    std::string item = "- ";
    if (!diagnostic.path.empty()) {
      item += fmt::format("**{}**: ", markdown_text(diagnostic.path));
    }
    item += markdown_text(diagnostic.message);
    if (const std::string place = place_of(diagnostic.location); !place.empty()) {
      item += fmt::format(" ({})", markdown_text(place));
    }
    sections_[section_for(diagnostic)] += item + "\n";
  }

  void end_file(const FileOutcome& /*outcome*/) override {}

  void finish() override {
    bool is_empty = true;
    for (std::size_t i = 0; i < kSections.size(); ++i) {
      if (!sections_[i].empty()) {
        out_ << (is_empty ? "" : "\n") << "### " << kSections[i].title << "\n\n" << sections_[i];
        is_empty = false;
      }
    }
    if (is_empty) {
      out_ << (comparison_ ? "No changes.\n" : "No findings.\n");
    }
  }

 private:
  struct Section {
    std::string_view title;
    Severity severity;
    std::string_view rule;  // Empty for all others.
  };

  static constexpr std::array<Section, 6> kSections{{
      {"Breaking changes", Severity::error, "breaking-change"},
      {"Possibly breaking changes", Severity::warning, "possibly-breaking"},
      {"Compatible changes", Severity::note, "compatible-change"},
      {"Errors", Severity::error, ""},
      {"Warnings", Severity::warning, ""},
      {"Notes", Severity::note, ""},
  }};

  static std::size_t section_for(const Diagnostic& diagnostic) {
    std::size_t i = 0;
    while (kSections[i].severity != diagnostic.severity ||
           (!kSections[i].rule.empty() && kSections[i].rule != diagnostic.rule)) {
      ++i;
    }
    return i;
  }

  std::ostream& out_;
  bool comparison_;
  std::array<std::string, kSections.size()> sections_;
};

}  // namespace

std::unique_ptr<ReportWriter> markdown_writer(std::ostream& out, const ReportOptions& options) {
  return std::make_unique<MarkdownWriter>(out, options.comparison);
}

}  // namespace xfac::internal
