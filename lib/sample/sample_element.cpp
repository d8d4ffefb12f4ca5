#include "sample/sample_element.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "base/wording.hpp"

namespace xfac::internal {
namespace {

class XmlWriter {
 public:
  // The root's namespace is the default one, unless some name needs there to be none.
  explicit XmlWriter(const SampleElement& root)
      : default_(needs_no_namespace(root) ? "" : root.name.uri) {}

  std::string document(const SampleElement& root) {
    write(root, 0);
    std::string declarations =
        default_.empty() ? "" : fmt::format(" xmlns=\"{}\"", escape_xml(default_));
    for (const auto& [uri, prefix] : prefixes_) {
      declarations += fmt::format(" xmlns:{}=\"{}\"", prefix, escape_xml(uri));
    }
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" +
           text_.insert(text_.find_first_of(" />"), declarations) + "\n";
  }

 private:
  static bool needs_no_namespace(const SampleElement& element) {
    return element.name.uri.empty() || (element.type && element.type->uri.empty()) ||
           std::ranges::any_of(element.children, needs_no_namespace);
  }

  std::string spelled(Name name, bool is_attribute = false) {
    if (name.uri == (is_attribute ? "" : default_)) {
      return std::string(name.local);
    }
    if (name.uri == kXmlNamespace) {
      return fmt::format("xml:{}", name.local);
    }
    const std::string fresh =
        name.uri == kXsiNamespace ? "xsi" : fmt::format("n{}", prefixes_.size() + 1);
    return fmt::format("{}:{}", prefixes_.try_emplace(name.uri, fresh).first->second, name.local);
  }

  void write(const SampleElement& element, std::size_t depth) {
    text_ += "<" + spelled(element.name);
    if (element.type) {
      text_ +=
          fmt::format(" {}=\"{}\"", spelled({kXsiNamespace, "type"}, true), spelled(*element.type));
    }
    for (const auto& [name, value] : element.attributes) {
      text_ += fmt::format(" {}=\"{}\"", spelled(name, true), escape_xml(value));
    }
    if (element.text.empty() && element.children.empty()) {
      text_ += "/>";
      return;
    }
    text_ += ">" + escape_xml(element.text);
    for (const SampleElement& child : element.children) {
      text_ += "\n" + std::string(2 * depth + 2, ' ');
      write(child, depth + 1);
    }
    text_ +=
        fmt::format("{}</{}>", element.children.empty() ? "" : "\n" + std::string(2 * depth, ' '),
                    spelled(element.name));
  }

  std::string_view default_;
  std::map<std::string_view, std::string> prefixes_;
  std::string text_;
};

}  // namespace

std::string to_xml(const SampleElement& root) {
  return XmlWriter(root).document(root);
}

}  // namespace xfac::internal
