#include "validation/reporter.hpp"

#include <fmt/core.h>

#include "base/failure.hpp"
#include "base/wording.hpp"
#include "datatype/fault_wording.hpp"

namespace xfac::internal {

namespace {

constexpr std::size_t kMostDeepPaths = 1'000;  // See `kDeepestPath`.

}  // namespace

void Reporter::reset(std::string file, Locator& locator) {
  file_ = std::move(file);
  locator_ = &locator;
  result_ = {};
  errors_ = 0;
  faults_ = 0;
  bookmarks_ = 0;
  has_unread_dtd_ = false;
  has_blamed_dtd_ = false;
  blamed_documents_.clear();
  unchecked_.reset();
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

void Reporter::record(Diagnostic diagnostic, Status status) {
  result_.status = worst(result_.status, status);
  const Diagnostic& recorded = options_.keep_diagnostics
                                   ? result_.diagnostics.emplace_back(std::move(diagnostic))
                                   : diagnostic;
  if (options_.on_diagnostic && !options_.on_diagnostic(recorded)) {
    result_.status = worst(result_.status, Status::undecided);  // If it was only a warning.
    throw Stopped();
  }
}

void Reporter::report(Diagnostic diagnostic, DtdMayCure curable) {
  if (diagnostic.severity != Severity::error) {
    record(std::move(diagnostic), Status::ok);
    return;
  }
  ++faults_;
  if (curable == DtdMayCure::yes && has_unread_dtd_) {
    unchecked_.note_unknown_part();
    diagnostic.rule = RuleId("external-entity");
    diagnostic.message =
        "no verdict: the DTD was not read, and its defaults may cure this: " + diagnostic.message;
    diagnostic.help = help_for_unread_dtd();
    if (!std::exchange(has_blamed_dtd_, true)) {
      record(std::move(diagnostic), Status::undecided);
    }
    return;
  }
  const bool enough = ++errors_ == options_.max_errors;
  if (enough) {
    add_help(
        diagnostic,
        fmt::format("validation stops here, after {}; `ValidatorOptions::max_errors = 0` goes on",
                    counted(static_cast<std::int64_t>(errors_), "error")));
  }
  record(std::move(diagnostic), Status::findings);
  if (enough) {
    throw Stopped();
  }
}

std::string Reporter::help_for_unread_dtd() const {
  return options_.load_dtd
             ? "map the DTD to a local copy with `SchemaOptions::catalogs`"
             : "`ValidatorOptions::load_dtd` reads it, from a local file or through a catalog";
}

void Reporter::report_unread(std::string_view subject, const UnreadDocument& document) {
  ++faults_;
  unchecked_.note_unknown_part();
  if (blamed_documents_.emplace(&document, Severity::error).second) {
    Diagnostic diagnostic = error(
        "unread-schema", fmt::format("no verdict on {}, because {}", subject, document.describe()));
    relate(diagnostic, document.directive, "it is named here");
    diagnostic.help = document.help;
    record(std::move(diagnostic), Status::undecided);
  }
}

void Reporter::note_unread(std::string_view subject, const UnreadDocument& document) {
  unchecked_.note_unknown_part();
  if (blamed_documents_.emplace(&document, Severity::note).second) {
    Diagnostic note =
        error("unread-schema",
              fmt::format("a lax wildcard lets {} pass unchecked, because {} was not read", subject,
                          document.title));
    note.severity = Severity::note;
    record(std::move(note), Status::ok);
  }
}

void Reporter::report_fault(const ValueChecker& checker, std::string_view subject,
                            const xml::Element* declaration, DtdMayCure curable) {
  FaultWording wording = word_fault(checker.fault());
  Diagnostic diagnostic = error(wording.rule, fmt::format("in {}, {}", subject, wording.message));
  diagnostic.component = component_name(*checker.fault().type);
  diagnostic.help = std::move(wording.help);
  const ElementDeclaration* element = stack_.top().declaration;
  if (element != nullptr && element->origin == declaration && element->nillable &&
      checker.fault().text.empty()) {
    add_help(diagnostic, R"(to say that it has no value, write xsi:nil="true")");
  }
  relate(diagnostic, wording.origin != nullptr ? wording.origin : declaration,
         wording.origin != nullptr ? "the rule" : "declared here");
  report(std::move(diagnostic), curable);
}

std::optional<Location> Reporter::locate_for_later() {
  constexpr std::size_t kMostExcerpts = 10'000;
  if (++bookmarks_ > kMostExcerpts) {
    return std::nullopt;
  }
  return locator_->locate(stack_.depth());
}

std::string tag_of(Name name) {
  return fmt::format("<{}>", clipped(name.local));
}

}  // namespace xfac::internal
