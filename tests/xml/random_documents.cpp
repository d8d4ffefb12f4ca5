#include "xml/random_documents.hpp"

#include <fmt/core.h>

#include <initializer_list>
#include <set>
#include <string_view>

namespace xfac::testing {
namespace {

std::string one_of(const Dice& dice, std::initializer_list<std::string_view> choices) {
  return std::string(choices.begin()[dice(static_cast<int>(choices.size()))]);
}

// Their sizes lie around those of one word and of two, and some differ only in the middle.
std::string random_name(const Dice& dice) {
  return one_of(dice, {"a", "a", "b", "only", "only", "p:a", "q:b", "xml:c", "größe", "_-.9",
                       "seven77", "eight888", "nine99999", "sixteen-16161616", "seventeen-1717171",
                       "p:a-long-name-1-with-one-end", "p:a-long-name-2-with-one-end", "名前"});
}

std::string random_characters(const Dice& dice) {
  std::string text;
  for (int count = dice(4); count > 0; --count) {
    text += one_of(dice, {"x", "some words", " ", "\n  ", "\t", "\r\n", "\r", "é", "€", "𝄞", "> ",
                          "/", "=", "]", "]] ", "\u0085", "\uFFFD", "\x7F",
                          "a run of text that is longer than one vector, or than a word of bits"});
  }
  return text;
}

std::string random_text(const Dice& dice) {
  if (dice(3) > 0) {
    return random_characters(dice);
  }
  return random_characters(dice) +
         one_of(dice,
                {"&amp;", "&lt;", "&gt;", "&quot;", "&apos;", "&#10;", "&#x0D;", "&#x1d11E;"}) +
         random_characters(dice);
}

std::string random_space(const Dice& dice) {
  return dice(8) > 0 ? "" : one_of(dice, {" ", "\n", "\r\n\t"});
}

std::string random_attributes(const Dice& dice) {
  std::set<std::string> names;
  std::string attributes;
  for (int count = dice(2) * dice(5); count > 0; --count) {
    const bool declares = dice(8) == 0;
    const std::string name =
        declares ? one_of(dice, {"xmlns", "xmlns:p", "xmlns:q"}) : random_name(dice);
    const std::string value = declares ? one_of(dice, {"urn:p", "urn:q"}) : random_text(dice);
    if (names.insert(name).second) {
      attributes += fmt::format(" {0}{1}{0}={0}{2}{3}{4}{2}", random_space(dice), name,
                                one_of(dice, {"\"", "'"}), value,
                                name == "xmlns" && dice(2) == 0 ? "&#47;" : "");
    }
  }
  return attributes;
}

std::string random_comment_or_instruction(const Dice& dice) {
  const std::string content = random_characters(dice) + one_of(dice, {"", "- ", "<a>", "&", "?'"});
  return dice(2) == 0 ? "<!--" + content + "-->" : "<?xmlish " + content + "?>";
}

std::string random_element(const Dice& dice, int depth) {
  const std::string name = random_name(dice);
  std::string element = "<" + name + random_attributes(dice) + random_space(dice);
  if (dice(5) == 0) {
    return element + "/>";
  }
  element += '>';
  for (int count = dice(4); count > 0; --count) {
    const int kind = dice(12);
    element += kind == 0                ? random_comment_or_instruction(dice)
               : kind == 1              ? "<![CDATA[" + random_text(dice) + "<]]]>"
               : kind < 7 || depth == 0 ? random_text(dice) + "."
                                        : random_element(dice, depth - 1);
  }
  return element + "</" + name + random_space(dice) + ">";
}

std::string random_insertion(const Dice& dice) {
  using namespace std::string_view_literals;
  if (dice(3) > 0) {
    return one_of(dice, {"<", ">", "&", ";", "'", "\"", "/", "=", ":", " ", "\r", "\n",
                         "-", "?", "!", "[", "]", "#",  "x", "1", "é", "·", "×"});
  }
  if (dice(2) == 0) {
    return one_of(dice, {"\0"sv, "\x0B", "\x1F", "\x80", "\xC3", "\xC0\xAF", "\xE2\x82",
                         "\xE0\x9F\xBF", "\xED\xA0\x80", "\xEF\xBF\xBE", "\xEF\xBF\xBF",
                         "\xF0\x8F\xBF\xBF", "\xF4\x90\x80\x80", "\xF5\x80\x80\x80", "\xFF"});
  }
  return one_of(dice, {"]]>",
                       "--",
                       "<!--",
                       "-->",
                       "<?",
                       "?>",
                       "<![CDATA[",
                       "</a>",
                       "<a>",
                       "<a/>",
                       "&e;",
                       "&#0;",
                       "&#1;",
                       "&#xD800;",
                       "&#xFFFE;",
                       "&#x110000;",
                       "&#4294967361;",
                       "&#X41;",
                       " a=''",
                       " p:a='' q:a=''",
                       " z:a=''",
                       " xmlns=''",
                       " xmlns:p=''",
                       " xmlns:q='urn:p'",
                       " xmlns:xml='urn:p'",
                       " xmlns:xmlns='urn:p'",
                       "xmlns:",
                       " xmlns:xml='http://www.w3.org/XML/1998/namespace'",
                       " xmlns='http://www.w3.org/XML/1998/namespace'",
                       " xmlns:p='http://www.w3.org/2000/xmlns/'",
                       "<?xml version='1.0'?>",
                       "<?XmL?>",
                       "<!DOCTYPE a>"});
}

}  // namespace

std::string random_document(const Dice& dice) {
  std::string document =
      one_of(dice, {"", "", "<?xml version='1.0'?>\n", R"(<?xml version="1.0" encoding="UTF-8"?>)",
                    "<?xml version = '1.0' standalone='yes' ?>"});
  document += dice(4) == 0 ? random_comment_or_instruction(dice) : "";
  document += dice(4) > 0 ? ""
                          : one_of(dice, {"<!DOCTYPE r>", "<!DOCTYPE r SYSTEM 'r[>.dtd'>",
                                          "<!DOCTYPE r PUBLIC \"-//it's//EN\" '' >\n"});
  document += "<r xmlns:p='urn:p' xmlns:q='urn:q'>";
  for (int count = dice(12); count > 0; --count) {
    document += random_element(dice, 2) + random_space(dice);
  }
  return document + "</r>" + random_space(dice) +
         (dice(4) == 0 ? random_comment_or_instruction(dice) : "");
}

std::string edited_document(std::string document, const Dice& dice) {
  const auto at = static_cast<std::size_t>(dice(static_cast<int>(document.size()) + 1));
  const auto size = static_cast<std::size_t>(dice(2) == 0 ? 1 : dice(12));
  switch (dice(12)) {
    case 0:
      return document.erase(at);
    case 1:
      return document.insert(at, document.substr(at, size));
    case 2:
    case 3:
      return document.erase(at, size);
    case 4:
    case 5:
      return document.replace(at, 1, random_insertion(dice));
    case 6:
    case 7:  // Where an attribute could stand.
      return document.insert(std::min(document.find('>', at), document.size()),
                             random_insertion(dice));
    default:
      return document.insert(at, random_insertion(dice));
  }
}

}  // namespace xfac::testing
