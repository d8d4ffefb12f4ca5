// Sections 7.4.10 to 7.4.12, 8, 15.5.4 to 15.5.6 and 16.8. No document is available to a test (XSD
// 1.1 Part 1, section 3.13.4.2), so nothing is ever read.
#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "value/dynamic_error.hpp"
#include "xpath/functions/library.hpp"

namespace xfac::internal::xpath {
namespace {

// Each part keeps its delimiter, so an empty one is absent.
struct UriParts {
  explicit UriParts(std::string_view text) {
    const auto take_until = [&](std::size_t end) {
      const std::string_view part = text.substr(0, end);
      text.remove_prefix(part.size());
      return part;
    };
    const std::size_t colon = text.find_first_of(":/?#");
    scheme = take_until(colon != std::string_view::npos && text[colon] == ':' ? colon + 1 : 0);
    authority = take_until(text.starts_with("//") ? text.find_first_of("/?#", 2) : 0);
    path = take_until(text.find_first_of("?#"));
    query = take_until(text.find('#'));
    fragment = text;
  }

  std::string_view scheme;
  std::string_view authority;
  std::string_view path;
  std::string_view query;
  std::string_view fragment;
};

std::string without_dot_segments(std::string_view path) {
  std::string result = consume(path, "/") ? "/" : "";
  const std::size_t floor = result.size();
  while (!path.empty()) {
    const std::string_view segment = path.substr(0, std::min(path.find('/'), path.size() - 1) + 1);
    path.remove_prefix(segment.size());
    if (segment == ".." || segment == "../") {
      result.resize(result.size() > floor + 1 ? result.rfind('/', result.size() - 2) + 1 : floor);
    } else if (segment != "." && segment != "./") {
      result += segment;
    }
  }
  return result;
}

void check_uri(std::string_view text) {
  Value value{Primitive::uri, text, {}};
  if (!parse_value(value, XsdVersion::v1_0, NoPrefixes())) {
    throw DynamicError("FORG0002", quote(text) + " is not a URI");
  }
}

void fn_resolve_uri(Call& call) {
  check_uri(call.text(0));
  if (!UriParts(call.text(0)).scheme.empty()) {
    call.give_text(call.text(0), BuiltIn::uri);
    return;
  }
  check_uri(call.text(1));
  const UriParts base(call.text(1));
  if (base.scheme.empty() || !base.fragment.empty() ||
      (base.authority.empty() && !base.path.starts_with('/'))) {
    throw DynamicError("FORG0002", quote(call.text(1)) + " cannot be the base of a URI");
  }
  call.give_text(resolve_uri(call.text(0), call.text(1)), BuiltIn::uri);
}

bool is_unreserved(char c) {
  return is_letter(c) || is_digit(c) || c == '-' || c == '_' || c == '.' || c == '~';
}

bool is_printable(char c) {
  return c >= ' ' && c <= '~';
}

bool may_stand_in_uri(char c) {
  return is_printable(c) && std::string_view(" <>\"{}|\\^`").find(c) == std::string_view::npos;
}

template <bool (*kStays)(char)>
void fn_escape(Call& call) {
  std::string text;
  for (const char c : call.text(0)) {
    text += kStays(c) ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  call.give_text(text);
}

void fn_doc(Call& call) {
  if (call.has(0)) {
    throw DynamicError("FODC0002",
                       "a test can read no other document, such as " + quote(call.text(0)));
  }
}

void fn_doc_available(Call& call) {
  call.give_boolean(false);
}

constexpr auto kUriFunctions = std::to_array<Function>({
    {"resolve-uri",
     fn_resolve_uri,
     1,
     {subject(BuiltIn::string), kString},
     Yields::non_numeric,
     Reads::nothing,
     Implicit::base_uri},
    {"encode-for-uri", fn_escape<is_unreserved>, 1, {kText}},
    {"iri-to-uri", fn_escape<may_stand_in_uri>, 1, {kText}},
    {"escape-html-uri", fn_escape<is_printable>, 1, {kText}},
    {"doc", fn_doc, 1, {kText}},
    {"collection", fn_doc, 0, {kText}},
    {"doc-available", fn_doc_available, 1, {kText}},
    // The parser makes a literal of this.
    {"static-base-uri", nullptr, 0, {}},
});

}  // namespace

std::span<const Function> uri_functions() {
  return kUriFunctions;
}

std::string resolve_uri(std::string_view reference, std::string_view base) {
  const UriParts own(reference);
  const UriParts other(base);
  const bool has_own_root = !own.scheme.empty() || !own.authority.empty();
  const bool is_same_path = !has_own_root && own.path.empty();
  std::string path(is_same_path ? other.path : own.path);
  if (!has_own_root && !is_same_path && !path.starts_with('/')) {
    path.insert(0, other.path.empty() && !other.authority.empty()
                       ? "/"
                       : other.path.substr(0, other.path.rfind('/') + 1));
  }
  return fmt::format("{}{}{}{}{}", own.scheme.empty() ? other.scheme : own.scheme,
                     has_own_root ? own.authority : other.authority, without_dot_segments(path),
                     is_same_path && own.query.empty() ? other.query : own.query, own.fragment);
}

}  // namespace xfac::internal::xpath
