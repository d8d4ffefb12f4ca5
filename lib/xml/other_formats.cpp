#include "xml/other_formats.hpp"

#include <algorithm>
#include <string>

#include "base/text.hpp"

namespace xfac::internal::xml {
namespace {

// `text` from its first markup that is neither a comment nor a processing instruction.
std::string_view after_comments(std::string_view text) {
  for (text = trim(text); text.starts_with("<!--") || text.starts_with("<?"); text = trim(text)) {
    const std::string_view close = text.starts_with("<?") ? "?>" : "-->";
    text.remove_prefix(std::min(text.find(close), text.size() - close.size()) + close.size());
  }
  return text;
}

// XHTML doesn't count: it is meant to be XML, so its error is just an error.
bool is_html(std::string_view text) {
  constexpr std::size_t kEnoughForRoot = 2048;
  const std::string head = lowercase(after_comments(text).substr(0, kEnoughForRoot));
  const bool is_xhtml = text.starts_with("<?xml") && head.find("/xhtml") != std::string::npos;
  std::string_view rest = head;
  return !is_xhtml && (consume(rest, "<!doctype html") || consume(rest, "<html")) &&
         (rest.empty() || rest.front() == '>' || is_space(rest.front()));
}

bool is_json(std::string_view text) {
  text = trim(text);
  if (consume(text, "{")) {
    return trim(text).starts_with('"') || trim(text) == "}";
  }
  return consume(text, "[") && trim(text).find_first_of("{[\"]") == 0;
}

bool is_dtd(std::string_view text) {
  text = after_comments(text);
  return consume(text, "<!ELEMENT") || consume(text, "<!ENTITY") || consume(text, "<!ATTLIST") ||
         consume(text, "<!NOTATION");
}

}  // namespace

void name_other_format(std::string_view text, Failure& failure) {
  Diagnostic& error = failure.diagnostic;
  if (error.rule != "not-well-formed") {
    return;
  }
  if (text.starts_with("version https://git-lfs.")) {
    error.message = "this is not XML, but the pointer that Git LFS keeps in place of the file";
    error.help = "fetch the file itself with `git lfs pull`";
  } else if (is_json(text)) {
    error.message = "this is JSON, not XML";
    error.help.clear();
  } else if (is_dtd(text)) {
    error.message = "this is a DTD, not an XML document or an XML Schema";
    error.help = "xfac validates only against XML Schema";
  } else if (is_html(text)) {
    error.message = "this is a web page (HTML), not XML: " + error.message;
    error.help =
        "if you downloaded it, the server sent a page in place of the file: look for a raw link";
  }
}

}  // namespace xfac::internal::xml
