#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "lint/fix/text_edits.hpp"
#include "lint/rule.hpp"
#include "pattern/unicode.hpp"

namespace xfac::internal {
namespace {

// The names in `\p{Is...}` and `\P{Is...}` that no block has, as views of `pattern`.
std::vector<std::string_view> unknown_blocks_in(std::string_view pattern) {
  std::vector<std::string_view> names;
  for (std::size_t at = pattern.find('\\'); at != std::string_view::npos;
       at = pattern.find('\\', at + 2)) {
    std::string_view rest = pattern.substr(at + 1);
    if (consume(rest, "p{") || consume(rest, "P{")) {
      const std::string_view name = rest.substr(0, rest.find('}'));
      if (name.starts_with("Is") && !unicode_block(name.substr(2))) {
        names.push_back(name);
      }
    }
  }
  return names;
}

// Whether the two differ only in case and hyphens, and in a letter left out or doubled. The last
// letter must agree, since that is how Unicode tells a new block from an old one.
bool is_slip_of_the_pen(std::string_view written, std::string_view meant) {
  std::string shorter = lowercase(written);
  std::string longer = lowercase(meant);
  std::erase(shorter, '-');
  std::erase(longer, '-');
  if (shorter.size() > longer.size()) {
    std::swap(shorter, longer);
  }
  const auto odd = std::ranges::mismatch(longer, shorter).in1;
  if (longer.size() > shorter.size() && longer.back() == shorter.back()) {
    longer.erase(odd);
  }
  return longer == shorter;
}

Diagnostic unknown_block(const xml::Element& facet, std::string_view name) {
  Diagnostic finding = finding_of(
      "unknown-block", facet,
      fmt::format("there is no block {}, so in XSD 1.1 it matches every character", quote(name)));
  const std::optional<std::string> meant = intended_property(name);
  finding.help = meant ? fmt::format("did you mean \\p{{{}}}?", *meant)
                       : "if Unicode has added it lately, write its range of characters instead";
  if (meant && is_slip_of_the_pen(name, *meant)) {
    for (const std::string_view written :
         unknown_blocks_in(written_value(facet, "value").value_or(""))) {
      if (written == name) {
        finding.edits.push_back(edit_of(*facet.document, written, *meant));
      }
    }
  }
  return finding;
}

}  // namespace

void check_unknown_blocks(const CompiledSchema& schema, Result& result) {
  for_each_users_element(schema, [&](const xml::Element& element) {
    if (schema.options().version == XsdVersion::v1_1 && element.is("pattern")) {
      for (const std::string_view name : unknown_blocks_in(element.raw("value").value_or(""))) {
        add(result, unknown_block(element, name));
      }
    }
  });
}

}  // namespace xfac::internal
