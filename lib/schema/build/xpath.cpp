#include "schema/build/xpath.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "expression/notation.hpp"

namespace xfac::internal {
namespace {

class XPathParser {
 public:
  XPathParser(SchemaElement site, std::string_view text) : site_(site), scanner_(text, "syntax") {}

  XPath parse() {
    XPath paths;
    do {
      paths.push_back(path());
    } while (token("|"));
    if (!scanner_.done()) {
      throw scanner_.error("only names, '*', '.', '/', '|' and a leading './/' are allowed");
    }
    return paths;
  }

 private:
  bool token(std::string_view text) {
    scanner_.rest() = trim(scanner_.rest());
    return scanner_.accept(text);
  }

  // Reads both tokens, or neither.
  bool tokens(std::string_view first, std::string_view second) {
    const std::string_view before = scanner_.rest();
    const bool found = token(first) && token(second);
    scanner_.rest() = found ? scanner_.rest() : before;
    return found;
  }

  Path path() {
    Path path;
    path.anywhere = tokens(".", "//");
    do {
      if (token("@") || tokens("attribute", "::")) {
        if (site_->is("selector")) {
          throw scanner_.error("a selector selects elements, not attributes");
        }
        path.attribute = name_test("");
      } else if (tokens("child", "::") || !token(".")) {
        path.steps.push_back(name_test(xpath_default_namespace(site_)));
      }
    } while (!path.attribute && token("/"));
    return path;
  }

  NameTest name_test(std::string_view unprefixed) {
    if (token("*")) {
      return {};
    }
    const std::string_view first = ncname();
    if (!scanner_.accept(":")) {
      return {unprefixed, first};
    }
    const auto uri = site_->resolve_prefix(first);
    if (!uri) {
      throw scanner_.error(scanner_.at(":")
                               ? "only the child and attribute axes are allowed"
                               : fmt::format("the prefix {} is not declared", quote(first)));
    }
    return {uri, scanner_.accept("*") ? std::nullopt : std::optional(ncname())};
  }

  std::string_view ncname() {
    std::string_view& rest = scanner_.rest();
    const std::string_view name = rest.substr(0, rest.find_first_of(" \t\r\n/|:[(@"));
    if (!is_ncname(name)) {
      throw scanner_.error("expected a name; '//' may only follow a leading '.'");
    }
    rest.remove_prefix(name.size());
    return name;
  }

  SchemaElement site_;
  Scanner scanner_;
};

}  // namespace

std::string_view xpath_default_namespace(SchemaElement site) {
  constexpr std::string_view kAttribute = "xpathDefaultNamespace";
  const xml::Element& holder = site->has(kAttribute) ? *site.element : site.document->root();
  const std::string_view value = holder.get(kAttribute).value_or("##local");
  if (value == "##defaultNamespace") {
    return site->resolve_prefix("").value_or("");
  }
  return value == "##targetNamespace" ? site.document->target_namespace
         : value == "##local"         ? ""
                                      : value;
}

XPath read_xpath(SchemaElement site, Result& result) {
  const std::string_view text = site->get("xpath").value_or("");
  try {
    return XPathParser(site, text).parse();
  } catch (const Failure& failure) {
    add(result,
        error_at(*site.element,
                 site->is("selector") ? RuleId("c-selector-xpath") : RuleId("c-fields-xpaths"),
                 fmt::format("in the path {}, at character {}: {}", quote(text),
                             failure.diagnostic.location.column, failure.what())));
    return {};
  }
}

}  // namespace xfac::internal
