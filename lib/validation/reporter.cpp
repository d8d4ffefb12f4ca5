#include "validation/reporter.hpp"

#include <fmt/core.h>

#include "base/failure.hpp"
#include "base/wording.hpp"
#include "datatype/fault_wording.hpp"

namespace xfac::internal {

namespace {

// A deeper path is only worked out for the first errors: it costs as much as it is long.
constexpr std::size_t kDeepestPath = 64;
constexpr std::size_t kMostDeepPaths = 1'000;

}  // namespace

void Reporter::reset(std::string file, Locator& locator) {
  file_ = std::move(file);
  locator_ = &locator;
  result_ = {};
  errors_ = 0;
  bookmarks_ = 0;
}

Diagnostic Reporter::error_at(std::size_t depth, RuleId rule, std::string message) const {
  Diagnostic error;
  error.rule = rule;
  error.message = std::move(message);
  error.location = locator_->locate(depth);
  error.path = depth <= kDeepestPath || errors_ < kMostDeepPaths ? stack_.path(depth) : "";
  error.component = stack_[depth].type != nullptr ? component_name(*stack_[depth].type) : "";
  return error;
}

Diagnostic Reporter::error_at(const Bookmark& bookmark, RuleId rule, std::string message) const {
  Diagnostic error;
  error.rule = rule;
  error.message = std::move(message);
  error.location = location_of(bookmark.position);
  error.location.excerpt = bookmark.excerpt;
  error.location.caret = bookmark.caret;
  error.path = bookmark.path;
  return error;
}

void Reporter::report(Diagnostic diagnostic) {
  const bool enough = diagnostic.severity == Severity::error && ++errors_ == options_.max_errors;
  if (enough) {
    diagnostic.help += fmt::format(
        "{}validation stops here, after {}; `ValidatorOptions::max_errors = 0` goes on",
        diagnostic.help.empty() ? "" : "\n", counted(static_cast<std::int64_t>(errors_), "error"));
  }
  add(result_, std::move(diagnostic));
  if ((options_.on_diagnostic && !options_.on_diagnostic(result_.diagnostics.back())) || enough) {
    result_.status = worst(result_.status, Status::undecided);  // If it was only a warning.
    throw Stopped();
  }
}

void Reporter::report_fault(const ValueChecker& checker, std::string_view subject,
                            const xml::Element* declaration) {
  FaultWording wording = word_fault(checker.fault());
  Diagnostic diagnostic = error(wording.rule, fmt::format("in {}, {}", subject, wording.message));
  diagnostic.component = component_name(*checker.fault().type);
  diagnostic.help = std::move(wording.help);
  relate(diagnostic, wording.origin != nullptr ? wording.origin : declaration,
         wording.origin != nullptr ? "the rule" : "declared here");
  report(std::move(diagnostic));
}

Bookmark Reporter::bookmark() {
  // A document can have millions of references that point forward, and nearly all are right.
  constexpr std::size_t kMostExcerpts = 10'000;
  Location location = ++bookmarks_ <= kMostExcerpts ? locator_->locate(stack_.depth()) : Location();
  return {position(), stack_.depth() <= kDeepestPath ? stack_.path(stack_.depth()) : "",
          std::move(location.excerpt), location.caret};
}

std::string tag_of(Name name) {
  return fmt::format("<{}>", clipped(name.local));
}

}  // namespace xfac::internal
