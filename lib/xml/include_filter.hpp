// The elements of XInclude 1.0 in one file: what `xi:include` asks for, and when `xi:fallback`
// stands in for it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/failure.hpp"
#include "xml/filter.hpp"

namespace xfac::internal::xml {

/// What an `xi:include` element asks for.
struct IncludeRequest {
  std::string href;                     ///< Empty for the file that it is in.
  std::string base;                     ///< What that is relative to.
  bool is_text = false;                 ///< Whether it has `parse="text"`.
  std::string encoding;                 ///< Of such text; may be empty.
  std::optional<std::string> xpointer;  ///< As written.
};

/// Fetches what is included.
class Includer {
 public:
  virtual ~Includer() = default;

  /// Sends what `request` asks for to `handler`. If that isn't there, which XInclude calls a
  /// resource error, sends nothing and gives the failure that follows unless there is a fallback.
  virtual std::optional<Failure> include(const IncludeRequest& request, Handler& handler) = 0;
  /// The place of the innermost open element of the file that is being read.
  virtual Location locate_element() const = 0;
  /// The name of the file, or external entity, with that element's start tag.
  virtual const std::string& file_of_element() = 0;

  /// The failure for a fault of that element.
  Failure fault(std::string message, std::string help = {}) const;
};

/// Replaces the `xi:include` elements of one file. It adds no `xml:base` or `xml:lang` to what is
/// included, since few schemas allow those where they would turn up.
class IncludeFilter final : public Filter {
 public:
  /// Both must outlive this. `is_included` says that the file becomes part of another.
  IncludeFilter(Includer& includer, Handler& next, bool is_included);

  void start_element(const StartTag& tag) override;
  void end_element() override;
  void text(std::string_view piece) override;

 private:
  enum class Role { content, include, fallback_in_use, ignored };

  struct Level {
    Role role = Role::content;
    const std::string* file = nullptr;
    bool has_base = false;
    bool has_fallback = false;
  };

  void note_base(const StartTag& tag, Level& level);
  Role role_in_include(const StartTag& tag);
  IncludeRequest request_of(const StartTag& tag) const;

  Includer& includer_;
  std::vector<Level> levels_;       // The document, and the open elements.
  std::vector<std::string> bases_;  // Of the levels that have their own.
  std::optional<Failure> missing_;  // Of the innermost `xi:include`, until its fallback begins.
};

}  // namespace xfac::internal::xml
