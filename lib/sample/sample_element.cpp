#include "sample/sample_element.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "base/wording.hpp"

namespace xfac::internal {
namespace {

bool may_be_qname(const SampleValue& value) {
  return value.allowed.type != nullptr && has_qnames(*value.allowed.type);
}

bool has_xsi_type(const SampleElement& element) {
  const ElementDeclaration& declaration = *element.step.declaration;
  return element.step.type != declaration.type &&
         std::ranges::count(declaration.alternatives, element.step.type, &TypeAlternative::type) ==
             0;
}

// A name or a QName value without a prefix would fall into a default namespace.
bool rules_out_default_namespace(const SampleElement& element) {
  return element.name.uri.empty() || may_be_qname(element.content) ||
         (has_xsi_type(element) && element.step.type->name.uri.empty()) ||
         std::ranges::any_of(element.attributes, may_be_qname, &SampleAttribute::value) ||
         std::ranges::any_of(element.children,
                             [](const auto& child) { return rules_out_default_namespace(*child); });
}

class SampleWriter {
 public:
  SampleWriter(const SampleElement& root, SchemaView& view)
      : root_(root),
        view_(view),
        default_(rules_out_default_namespace(root) ? "" : root.name.uri) {}

  std::string document() && {
    write(root_, 0);
    std::string declarations =
        default_.empty() ? "" : fmt::format(" xmlns=\"{}\"", escape_xml(default_));
    for (const auto& [prefix, uri] : used_prefixes_) {
      declarations +=
          prefix == "xml" ? "" : fmt::format(" xmlns:{}=\"{}\"", prefix, escape_xml(uri));
    }
    text_.insert(text_.find_first_of(" />"), declarations);
    return fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{}{}\n", doctype(), text_);
  }

 private:
  std::string doctype() {
    std::string subset;
    for (const std::string& name : entities_) {
      subset += fmt::format("  <!ENTITY {0} SYSTEM \"{0}\" NDATA data>\n", name);
    }
    return subset.empty()
               ? ""
               : fmt::format("<!DOCTYPE {} [\n  <!NOTATION data SYSTEM \"data\">\n{}]>\n",
                             spelled(root_.name, default_), subset);
  }

  // `unprefixed` is the namespace that a name without a prefix is in.
  std::string spelled(Name name, std::string_view unprefixed) {
    if (name.uri == unprefixed) {
      return std::string(name.local);
    }
    const std::string& prefix = view_.prefixes().prefix_for(name.uri);
    used_prefixes_.emplace(prefix, name.uri);
    return fmt::format("{}:{}", prefix, name.local);
  }

  // Notes the prefixes and entities that `value` needs.
  std::string spelled(const SampleValue& value) {
    for (const std::string_view word :
         split_words(may_be_qname(value) ? value.text : std::string_view())) {
      const std::string_view prefix = split_prefix(word).prefix;
      if (const auto uri = view_.prefixes().resolve(prefix); uri && !prefix.empty()) {
        used_prefixes_.emplace(prefix, *uri);
      }
    }
    const SimpleType* type = value.allowed.type;
    if (type != nullptr && type->has_roles && view_.key_of(*type, value.text)) {
      for (const Token& token : view_.checker().tokens()) {
        if (token.role == Role::entity) {
          entities_.insert(token.text);
        }
      }
    }
    return escape_xml(value.text);
  }

  void write_attribute(Name name, const std::string& value) {
    text_ += fmt::format(" {}=\"{}\"", spelled(name, ""), value);
  }

  void write(const SampleElement& element, std::size_t depth) {
    const std::string name = spelled(element.name, default_);
    text_ += "<" + name;
    if (has_xsi_type(element)) {
      write_attribute({kXsiNamespace, "type"}, spelled(element.step.type->name, default_));
    }
    if (element.nil) {
      write_attribute({kXsiNamespace, "nil"}, "true");
    }
    for (const SampleAttribute& attribute : element.attributes) {
      if (!attribute.is_defaulted) {
        write_attribute(attribute.name, spelled(attribute.value));
      }
    }
    if (element.content.text.empty() && element.children.empty()) {
      text_ += "/>";
      return;
    }
    text_ += ">" + spelled(element.content);
    for (const auto& child : element.children) {
      text_ += "\n" + std::string(2 * depth + 2, ' ');
      write(*child, depth + 1);
    }
    text_ += element.children.empty() ? "" : "\n" + std::string(2 * depth, ' ');
    text_ += "</" + name + ">";
  }

  const SampleElement& root_;
  SchemaView& view_;
  std::string_view default_;
  std::map<std::string, std::string_view> used_prefixes_;
  std::set<std::string> entities_;
  std::string text_;
};

void collect_elements(SampleElement& element, std::vector<SampleElement*>& elements) {
  elements.push_back(&element);
  for (const auto& child : element.children) {
    collect_elements(*child, elements);
  }
}

}  // namespace

std::vector<SampleElement*> elements_of(SampleElement& root) {
  std::vector<SampleElement*> elements;
  collect_elements(root, elements);
  return elements;
}

std::string to_xml(const SampleElement& root, SchemaView& view) {
  return SampleWriter(root, view).document();
}

}  // namespace xfac::internal
