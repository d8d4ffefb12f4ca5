#include "schema/document/suppression.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace xfac::internal {
namespace {

constexpr std::string_view kDirective = "xfac-disable";

// The words after the directive, up to the end of its line or a colon, after which comes the
// reason.
void add_named_rules(std::string_view comments, std::vector<std::string>& rules) {
  for (std::size_t at = comments.find(kDirective); at != std::string_view::npos;
       at = comments.find(kDirective)) {
    comments.remove_prefix(at + kDirective.size());
    std::string list(comments.substr(0, comments.find_first_of(":\n")));
    std::ranges::replace(list, ',', ' ');
    for (const std::string_view rule : split_words(list)) {
      rules.emplace_back(rule);
    }
  }
}

}  // namespace

std::vector<std::string> rules_named_in(std::string_view comments) {
  std::vector<std::string> rules;
  add_named_rules(comments, rules);
  return rules;
}

Suppressions::Suppressions(const Composition& composition) {
  for (const SchemaDocument& document : composition.documents) {
    collect(document.root(), {});
  }
}

void Suppressions::collect(const xml::Element& element, std::vector<std::string> rules) {
  add_named_rules(element.comments, rules);
  for (const std::string& rule : rules) {
    const Location location = element.location();
    places_.emplace(rule, location.file, location.line, location.column);
  }
  for (const xml::Element* child : element.children) {
    collect(*child, rules);
  }
}

bool Suppressions::covers(const std::string& rule, const Location& location) const {
  return places_.contains({rule, location.file, location.line, location.column});
}

bool Suppressions::silences(const Diagnostic& finding) const {
  return finding.severity != Severity::error &&
         (covers(finding.rule, finding.location) ||
          std::ranges::any_of(finding.related, [&](const Related& related) {
            return covers(finding.rule, related.location);
          }));
}

}  // namespace xfac::internal
