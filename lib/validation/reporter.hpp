// Gives the errors in one document their places, and counts them.
#pragma once

#include <optional>
#include <set>
#include <string>

#include "base/rule_id.hpp"
#include "datatype/value_checker.hpp"
#include "validation/stack.hpp"
#include "validation/unchecked_content.hpp"
#include "xfac/validator.hpp"

namespace xfac::internal {

/// Knows where the open elements start. Whoever sends the events provides it.
class Locator {
 public:
  virtual ~Locator() = default;
  /// The place of the element at `depth`, with its source line; the root's depth is 1.
  virtual Location locate(std::size_t depth) = 0;
  /// The same without file and text, cheap enough to take for every key.
  virtual Position position(std::size_t depth) = 0;
  /// The place of `piece`, the text that has just come, if that is known.
  virtual std::optional<Location> locate_text(std::string_view /*piece*/) { return std::nullopt; }
  /// The part of the document that is in memory, if `piece` is a view of it; otherwise empty.
  virtual std::string_view text_around(std::string_view /*piece*/) const { return {}; }
  /// The file that `position` lies in, if that is not the document but one that it includes.
  virtual const std::string* included_file(Position /*position*/) const { return nullptr; }
};

/// Thrown through the parser when no more errors are wanted.
struct Stopped {};

/// Whether a default attribute in a DTD could make an error go away. One can supply a namespace
/// declaration too.
enum class DtdMayCure : bool { no, yes };

/// A deeper element's path is only worked out for the first errors: it costs as much as it is long.
inline constexpr std::size_t kDeepestPath = 64;

/// An element that may turn out to be at fault when it is long closed.
struct Bookmark {
  Position position;    ///< Of its start tag.
  std::string path;     ///< Empty if it is very deep.
  std::string excerpt;  ///< Empty if there are very many bookmarks.
  std::size_t caret;    ///< Of the excerpt.
};

/// Collects the result for one document after another.
class Reporter {
 public:
  /// Both must outlive the reporter.
  Reporter(const Stack& stack, const ValidatorOptions& options)
      : stack_(stack), options_(options) {}

  /// Begins a document. `locator` must live until the next one begins.
  void reset(std::string file, Locator& locator);
  /// The result so far.
  Result& result() { return result_; }

  /// An error at the innermost open element, to be completed and then reported.
  Diagnostic error(RuleId rule, std::string message) const {
    return error_at(stack_.depth(), rule, std::move(message));
  }
  /// An error at the open element at `depth`.
  Diagnostic error_at(std::size_t depth, RuleId rule, std::string message) const;
  /// An error at an element that was bookmarked.
  Diagnostic error_at(const Bookmark& bookmark, RuleId rule, std::string message) const;
  /// Records `diagnostic`; or no verdict in its place, if it is `curable` and the DTD was not read.
  /// Throws `Stopped` if it is the last one wanted.
  void report(Diagnostic diagnostic, DtdMayCure curable = DtdMayCure::no);
  /// Reports the value that `checker` has just refused. `subject` is "<a>" or "the attribute 'b'".
  void report_fault(const ValueChecker& checker, std::string_view subject,
                    const xml::Element* declaration, DtdMayCure curable = DtdMayCure::no);
  /// Reports that there is no verdict, because `subject` needs `document`; once for each document.
  void report_unread(std::string_view subject, const UnreadDocument& document);
  /// Notes that a lax wildcard lets `subject` pass, though `document` may declare it; also once.
  void note_unread(std::string_view subject, const UnreadDocument& document);
  /// How many errors there have been, with those that gave way to no verdict.
  std::size_t faults() const { return faults_; }

  /// Notes that the DTD has a part that was not read.
  void note_unread_dtd() { has_unread_dtd_ = true; }
  /// Whether it has.
  bool has_unread_dtd() const { return has_unread_dtd_; }
  /// How to have it read.
  std::string help_for_unread_dtd() const;
  /// The parts of the document that were passed over.
  UncheckedContent& unchecked() { return unchecked_; }

  /// The open elements.
  const Stack& stack() const { return stack_; }
  /// The place of the innermost one with its source line, for a bookmark. Nothing after very many:
  /// a document can have millions of references that point forward, and nearly all are right.
  std::optional<Location> locate_for_later();
  /// Where the innermost open element is, until the next call.
  const Position& position() {
    if (position_of_ != stack_.top().serial) {
      position_ = locator_->position(stack_.depth());
      position_of_ = stack_.top().serial;
    }
    return position_;
  }
  /// The same with its file and its source line.
  Location location() const { return locator_->locate(stack_.depth()); }
  /// Where `piece`, the text that has just come, is.
  std::optional<Location> locate_text(std::string_view piece) const {
    return locator_->locate_text(piece);
  }
  /// See `Locator::text_around`.
  std::string_view text_around(std::string_view piece) const {
    return locator_->text_around(piece);
  }
  /// `position` as a location in the document.
  Location location_of(Position position) const {
    if (const std::string* const included = locator_->included_file(position)) {
      return {*included, position.line, position.column, {}, 0, nullptr};
    }
    return {file_, position.line, position.column, {}, 0, position.node};
  }

 private:
  void record(Diagnostic diagnostic, Status status);

  const Stack& stack_;
  const ValidatorOptions& options_;
  Locator* locator_ = nullptr;
  std::string file_;
  Result result_;
  std::size_t errors_ = 0;
  std::size_t faults_ = 0;
  std::size_t bookmarks_ = 0;
  Position position_;
  std::uint64_t position_of_ = 0;  // The serial number of its element.
  bool has_unread_dtd_ = false;
  bool has_blamed_dtd_ = false;
  std::set<std::pair<const UnreadDocument*, Severity>> blamed_documents_;
  UncheckedContent unchecked_;
};

/// An element's local name in angle brackets.
std::string tag_of(Name name);
/// The same for an open element.
inline std::string tag_of(const Frame& frame) {
  return tag_of(frame.name->name);
}

}  // namespace xfac::internal
