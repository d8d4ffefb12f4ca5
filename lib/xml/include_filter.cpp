#include "xml/include_filter.hpp"

#include <fmt/core.h>

#include <utility>

#include "base/name.hpp"
#include "base/wording.hpp"
#include "xml/uri.hpp"

namespace xfac::internal::xml {
namespace {

bool is_xinclude_element(const StartTag& tag, std::string_view local) {
  return view(tag.name.uri) == "http://www.w3.org/2001/XInclude" && tag.name.local == local;
}

}  // namespace

Failure Includer::fault(std::string message, std::string help) const {
  Failure failure(Status::findings, "xinclude", std::move(message), std::move(help));
  failure.locate(locate_element());
  return failure;
}

IncludeFilter::IncludeFilter(Includer& includer, Handler& next, bool is_included)
    : Filter(next), includer_(includer), levels_(1) {
  if (is_included) {
    undeclare_default_namespace();
  }
}

void IncludeFilter::start_element(const StartTag& tag) {
  Level level;
  const Role around = levels_.back().role;
  if (around == Role::include || around == Role::ignored) {
    level.role = around == Role::include ? role_in_include(tag) : Role::ignored;
  } else if (is_xinclude_element(tag, "fallback")) {
    throw includer_.fault("<xi:fallback> can stand only right inside <xi:include>");
  } else if (is_xinclude_element(tag, "include")) {
    level.role = Role::include;
  }
  note_base(tag, level);
  levels_.push_back(level);
  if (level.role == Role::content) {
    pass(tag);
    return;
  }
  hide(tag);
  if (level.role == Role::include) {
    missing_ = includer_.include(request_of(tag), next());
  }
}

void IncludeFilter::end_element() {
  if (levels_.back().role == Role::include && missing_) {
    throw Failure(*missing_);
  }
  if (levels_.back().has_base) {
    bases_.pop_back();
  }
  levels_.pop_back();
  Filter::end_element();
}

void IncludeFilter::text(std::string_view piece) {
  if (levels_.back().role == Role::content || levels_.back().role == Role::fallback_in_use) {
    next().text(piece);
  }
}

// An element's base is its parent's, unless it begins a file or has an `xml:base` (XML Base, 4.2).
void IncludeFilter::note_base(const StartTag& tag, Level& level) {
  level.file = &includer_.file_of_element();
  const bool begins_file = level.file != levels_.back().file;
  const auto own = tag.find({kXmlNamespace, "base"});
  level.has_base = begins_file || own;
  if (level.has_base) {
    bases_.push_back(resolve_base(own.value_or(""), begins_file ? *level.file : bases_.back()));
  }
}

// For a child of `xi:include`.
IncludeFilter::Role IncludeFilter::role_in_include(const StartTag& tag) {
  if (is_xinclude_element(tag, "include")) {
    throw includer_.fault("<xi:include> can't stand right inside another",
                          "put <xi:fallback> around it");
  }
  if (!is_xinclude_element(tag, "fallback")) {
    return Role::ignored;
  }
  if (std::exchange(levels_.back().has_fallback, true)) {
    throw includer_.fault("<xi:include> can have only one <xi:fallback>");
  }
  std::optional<Failure> missing = std::exchange(missing_, std::nullopt);
  if (missing && missing->status == Status::undecided) {  // Others may see the real thing.
    Diagnostic& warning = missing->diagnostic;
    warning.severity = Severity::warning;
    warning.rule = RuleId("unresolved-location");
    warning.message = "the fallback is validated, since what it stands in for is not a local file";
    next().warning(warning);
  }
  return missing ? Role::fallback_in_use : Role::ignored;
}

IncludeRequest IncludeFilter::request_of(const StartTag& tag) const {
  for (const std::string_view later : {"fragid", "set-xml-id"}) {
    if (tag.find({{}, later})) {
      Failure failure = unsupported(fmt::format("XInclude 1.1's attribute {}", quote(later)));
      failure.locate(includer_.locate_element());
      throw Failure(failure);
    }
  }
  const std::string_view parse = tag.find({{}, "parse"}).value_or("xml");
  IncludeRequest request{.href = std::string(tag.find({{}, "href"}).value_or("")),
                         .base = bases_.back(),
                         .is_text = parse == "text",
                         .encoding = std::string(tag.find({{}, "encoding"}).value_or("")),
                         .xpointer = std::optional<std::string>(tag.find({{}, "xpointer"}))};
  if (parse != "xml" && parse != "text") {
    throw includer_.fault(fmt::format("parse is 'xml' or 'text', not {}", quote(parse)));
  }
  if (request.href.find('#') != std::string::npos) {
    throw includer_.fault("the href of <xi:include> can't have a fragment",
                          "give what follows '#' as the attribute xpointer");
  }
  if (request.is_text && request.xpointer) {
    throw includer_.fault("<xi:include> can't have an xpointer with parse=\"text\"");
  }
  if (!request.is_text && !request.xpointer && request.href.empty()) {
    throw includer_.fault("<xi:include> needs an href or an xpointer");
  }
  return request;
}

}  // namespace xfac::internal::xml
