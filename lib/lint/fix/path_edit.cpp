#include "lint/fix/path_edit.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/wording.hpp"
#include "lint/fix/text_edits.hpp"
#include "lint/fix/written_xml.hpp"

namespace xfac::internal {
namespace {

// A prefix for `uri` at `element`. A new one is added to `declared`, which is by namespace.
std::string prefix_for(std::string_view uri, const xml::Element& element,
                       std::map<std::string_view, std::string>& declared) {
  if (uri == kXmlNamespace) {
    return "xml";
  }
  for (const xml::Element* scope = &element; scope != nullptr; scope = scope->parent) {
    for (const xml::Attribute& declaration : scope->declarations) {
      const std::string_view prefix = declaration.name.local;
      if (!prefix.empty() && element.resolve_prefix(prefix) == uri) {
        return std::string(prefix);
      }
    }
  }
  std::string prefix = declared.empty() ? "tns" : "tns" + std::to_string(declared.size());
  while (element.resolve_prefix(prefix)) {
    prefix += '_';
  }
  return declared.try_emplace(uri, prefix).first->second;
}

bool has_default_namespace(const xml::Element& element) {
  const xml::Element* scope = &element;
  while (scope != nullptr && !scope->has("xpathDefaultNamespace")) {
    scope = scope->parent;
  }
  return scope != nullptr;
}

}  // namespace

std::vector<NameTest> name_tests_of(const XPath& xpath) {
  std::vector<NameTest> tests;
  for (const Path& path : xpath) {
    tests.insert(tests.end(), path.steps.begin(), path.steps.end());
    if (path.attribute) {
      tests.push_back(*path.attribute);
    }
  }
  return tests;
}

std::optional<TextEdit> path_edit(const xml::Element& element, const XPath& written,
                                  const XPath& corrected) {
  constexpr std::string_view kBetweenNames = " \t\r\n/|@";
  std::string_view rest = written_value(element, "xpath").value_or("&");
  if (rest.find('&') != std::string_view::npos || rest.find("::") != std::string_view::npos) {
    return std::nullopt;
  }
  const auto take = [&rest](std::size_t size) {
    return std::exchange(rest, rest.substr(std::min(size, rest.size()))).substr(0, size);
  };
  const std::vector<NameTest> old_tests = name_tests_of(written);
  const std::vector<NameTest> tests = name_tests_of(corrected);
  std::map<std::string_view, std::string> declared;
  std::string xpath;
  for (std::size_t i = 0; i < tests.size(); ++i) {
    xpath += take(rest.find_first_not_of(" \t\r\n/|@."));
    const std::string_view name = take(rest.find_first_of(kBetweenNames));
    if (tests[i] == old_tests[i]) {
      xpath += name;
    } else if (!tests[i].uri->empty()) {
      xpath += prefix_for(*tests[i].uri, element, declared).append(":").append(*tests[i].local);
    } else if (xpath.ends_with('@') || !has_default_namespace(element)) {
      xpath += *tests[i].local;
    } else {
      return std::nullopt;
    }
  }
  const std::string_view tag = WrittenElement(*written_text(element)).start_tag;
  std::string changed = with_attribute(tag, "xpath", xpath.append(rest));
  for (const auto& [uri, prefix] : declared) {
    changed = with_attribute(changed, std::string("xmlns:").append(prefix), escape_xml(uri));
  }
  return edit_of(*element.document, tag, changed);
}

}  // namespace xfac::internal
