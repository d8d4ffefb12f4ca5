#include "xml/markup.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace xfac::internal::xml {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

// How far a start or end tag reaches, or as much of it as there is.
struct TagExtent {
  std::size_t size = 0;
  std::uint64_t values = 0;
  bool ends_in_value = false;
};

TagExtent measure_tag(std::string_view text) {
  TagExtent tag{.size = text.size()};
  for (std::size_t at = text.find_first_of("\"'>"); at != kNowhere;
       at = text.find_first_of("\"'>", at + 1)) {
    if (text[at] == '>') {
      tag.size = at + 1;
      break;
    }
    ++tag.values;
    at = text.find(text[at], at + 1);
    if (at == kNowhere) {
      tag.ends_in_value = true;
      break;
    }
  }
  return tag;
}

std::string_view from_last_markup(std::string_view text) {
  return text.substr(std::min(text.rfind('<'), text.size()));
}

bool begins_with_tag(std::string_view text) {
  return text.starts_with('<') && !text.starts_with("<!") && !text.starts_with("<?");
}

std::size_t size_through(std::string_view text, std::string_view close) {
  const std::size_t at = text.find(close);
  return at == kNowhere ? text.size() : at + close.size();
}

// The character data or the markup that `content` begins with, and how a carriage return is
// written there.
struct Token {
  std::size_t size;
  std::string_view carriage_return;
};

Token first_token(std::string_view content) {
  if (content.starts_with("<![CDATA[")) {
    return {size_through(content, "]]>"), "]]>&#13;<![CDATA["};
  }
  if (content.starts_with("<!--") || content.starts_with("<?")) {
    return {size_through(content, content.starts_with("<?") ? "?>" : "-->"), " "};
  }
  if (content.starts_with('<')) {  // Even in an attribute's value it is just white space.
    return {measure_tag(content).size, " "};
  }
  return {std::min(content.find('<'), content.size()), "&#13;"};
}

}  // namespace

std::uint64_t attributes_in_last_tag(std::string_view text) {
  text = from_last_markup(text);
  if (text.starts_with("<!ATTLIST")) {
    return static_cast<std::uint64_t>(std::ranges::count(text, '|'));
  }
  return begins_with_tag(text) ? measure_tag(text).values : 0;
}

bool has_tag_with_more_attributes(std::string_view text, std::uint64_t most) {
  while (text.size() > most) {
    const std::string_view markup = text.substr(0, text.find('<', 1));
    if (markup.size() > most && attributes_in_last_tag(markup) > most) {
      return true;
    }
    text.remove_prefix(markup.size());
  }
  return false;
}

bool ends_in_attribute_value(std::string_view text) {
  text = from_last_markup(text);
  return begins_with_tag(text) && measure_tag(text).ends_in_value;
}

std::vector<std::string_view> referenced_entities(std::string_view text, char sign) {
  std::vector<std::string_view> names;
  for (std::size_t at = text.find(sign); at != kNowhere; at = text.find(sign)) {
    text.remove_prefix(at + 1);
    const std::size_t end = text.find_first_of(";&%");
    if (end != kNowhere && text[end] == ';') {
      names.push_back(text.substr(0, end));
    }
  }
  return names;
}

std::string with_normalized_line_ends(std::string_view text) {
  std::string result;
  for (std::size_t at = text.find('\r'); at != kNowhere; at = text.find('\r')) {
    result += text.substr(0, at);
    result += '\n';
    text.remove_prefix(at + 1);
    consume(text, "\n");
  }
  return result += text;
}

std::string with_escaped_returns(std::string_view content) {
  std::string result;
  while (!content.empty()) {
    const Token token = first_token(content);
    for (const char& c : content.substr(0, token.size)) {
      result += c == '\r' ? token.carriage_return : std::string_view(&c, 1);
    }
    content.remove_prefix(token.size);
  }
  return result;
}

std::optional<PseudoAttribute> take_pseudo_attribute(std::string_view& text) {
  const std::size_t equals = text.find('=');
  const std::string_view rest = equals == kNowhere ? "" : trim(text.substr(equals + 1));
  const bool is_quoted = rest.starts_with('"') || rest.starts_with('\'');
  const std::size_t close = is_quoted ? rest.find(rest.front(), 1) : kNowhere;
  if (close == kNowhere) {
    return std::nullopt;
  }
  const PseudoAttribute attribute{trim(text.substr(0, equals)), rest.substr(1, close - 1)};
  text = rest.substr(close + 1);
  return attribute;
}

}  // namespace xfac::internal::xml
