#include "lint/fix/written_xml.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <vector>

#include "base/text.hpp"

namespace xfac::internal {
namespace {

constexpr std::string_view kXmlSpace = " \t\r\n";

std::size_t token_size(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 3> kBrackets{
      {{"<!--", "-->"}, {"<![CDATA[", "]]>"}, {"<?", "?>"}}};
  if (!text.starts_with('<')) {
    return text.find('<');
  }
  for (const auto& [opening, closing] : kBrackets) {
    if (text.starts_with(opening)) {
      return std::min(text.find(closing, opening.size()), text.size()) + closing.size();
    }
  }
  char quote = 0;
  std::size_t at = 0;
  for (; at < text.size() && (quote != 0 || text[at] != '>'); ++at) {
    if (text[at] == quote) {
      quote = 0;
    } else if (quote == 0 && (text[at] == '"' || text[at] == '\'')) {
      quote = text[at];
    }
  }
  return at + 1;
}

// A tag, a comment, an instruction, a CDATA section, or the text up to the next of those.
std::string_view take_written_token(std::string_view& text) {
  const std::string_view token = text.substr(0, token_size(text));
  text.remove_prefix(token.size());
  return token;
}

struct WrittenAttribute {
  std::string_view whole;  // With the white space before it.
  std::string_view name;
  std::string_view value;
};

std::vector<WrittenAttribute> attributes_in(std::string_view tag) {
  std::vector<WrittenAttribute> attributes;
  tag.remove_prefix(std::min(tag.find_first_of(kXmlSpace), tag.size()));
  for (std::size_t open = tag.find_first_of("\"'"); open != std::string_view::npos;
       open = tag.find_first_of("\"'")) {
    const std::size_t close = std::min(tag.find(tag[open], open + 1), tag.size() - 1);
    attributes.push_back({tag.substr(0, close + 1), trim(tag.substr(0, tag.find('='))),
                          tag.substr(open + 1, close - open - 1)});
    tag.remove_prefix(close + 1);
  }
  return attributes;
}

std::string with_part(std::string_view text, std::string_view part, std::string_view instead) {
  return std::string(text).replace(static_cast<std::size_t>(part.data() - text.data()), part.size(),
                                   instead);
}

// Only the last line of `space` has something on it.
void append_shifted(std::string& text, std::string_view space, std::string_view from,
                    std::string_view to) {
  const std::size_t line = space.find_last_of("\r\n") + 1;
  text += space.substr(0, line);
  space.remove_prefix(line);
  if (line > 0 && consume(space, from)) {
    text += to;
  }
  text += space;
}

}  // namespace

bool is_written_element(std::string_view node) {
  return node.size() > 1 && node[0] == '<' && node[1] != '/' && node[1] != '!' && node[1] != '?';
}

std::string_view take_written_node(std::string_view& text) {
  const std::string_view all = text;
  std::ptrdiff_t depth = 0;
  do {
    const std::string_view token = take_written_token(text);
    depth += is_written_element(token) && !token.ends_with("/>") ? 1 : 0;
    depth -= token.starts_with("</") ? 1 : 0;
  } while (depth > 0 && !text.empty());
  return all.substr(0, all.size() - text.size());
}

WrittenElement::WrittenElement(std::string_view text) : start_tag(take_written_token(text)) {
  content = text.substr(0, text.rfind('<'));
  end_tag = text.substr(content.size());
}

std::string_view WrittenElement::name() const {
  return start_tag.substr(1, start_tag.find_first_of(" \t\r\n/>") - 1);
}

std::optional<std::string_view> WrittenElement::value(std::string_view wanted) const {
  const auto attributes = attributes_in(start_tag);
  const auto found = std::ranges::find(attributes, wanted, &WrittenAttribute::name);
  return found == attributes.end() ? std::nullopt : std::optional(found->value);
}

std::optional<std::string_view> written_text(const xml::Element& element) {
  std::string_view text = element.document->text().from(0);
  const std::string_view before = text.substr(0, element.offset);
  if (before.ends_with(';') || before.rfind('<') == std::string_view::npos) {
    return std::nullopt;
  }
  text.remove_prefix(before.rfind('<'));
  return take_written_node(text);
}

std::string with_attribute(std::string_view element, std::string_view name, std::string_view value,
                           std::string_view before) {
  const WrittenElement parts(element);
  const auto attributes = attributes_in(parts.start_tag);
  const auto old = std::ranges::find(attributes, name, &WrittenAttribute::name);
  if (old != attributes.end()) {
    return with_part(element, value.empty() ? old->whole : old->value, value);
  }
  if (value.empty()) {
    return std::string(element);
  }
  const std::string_view last = attributes.empty() ? parts.name() : attributes.back().whole;
  const auto next = std::ranges::find(attributes, before, &WrittenAttribute::name);
  return with_part(element,
                   next != attributes.end() ? next->whole.substr(0, 0) : last.substr(last.size()),
                   fmt::format(" {0}={1}{2}{1}", name, last.ends_with('\'') ? '\'' : '"', value));
}

std::string reindented(std::string_view element, std::string_view from, std::string_view to) {
  std::string text;
  while (!element.empty()) {
    std::string_view rest = element;
    std::string_view token = take_written_token(rest);
    const std::string_view name = is_written_element(token) ? WrittenElement(token).name() : "";
    if (name.ends_with("documentation") || name.ends_with("appinfo")) {
      text += take_written_node(element);
      continue;
    }
    element = rest;
    for (const WrittenAttribute& attribute : attributes_in(name.empty() ? "" : token)) {
      const std::string_view space =
          attribute.whole.substr(0, attribute.whole.find_first_not_of(kXmlSpace));
      const auto start = static_cast<std::size_t>(space.data() - token.data());
      text += token.substr(0, start);
      append_shifted(text, space, from, to);
      token.remove_prefix(start + space.size());
    }
    if (is_blank(token)) {
      append_shifted(text, token, from, to);
    } else {
      text += token;
    }
  }
  return text;
}

}  // namespace xfac::internal
