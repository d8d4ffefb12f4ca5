// A default is written as the schema has it, but for QNames: their prefixes are the schema's, and
// are replaced by ones that mean the same in the document.
#include "adapter/tree_defaults.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "api/access.hpp"
#include "datatype/built_in.hpp"
#include "validation/event_feed.hpp"
#include "validation/typed_value_reader.hpp"
#include "validation/typing.hpp"

namespace xfac::internal {
namespace {

// Spells the defaults of the innermost element.
class DefaultSpeller {
 public:
  DefaultSpeller(Context& context, ElementDefaults& defaults)
      : context_(context), defaults_(defaults) {}

  void add_attribute(const AttributeUse& use) {
    const Name name = use.declaration->name;
    if (auto value = spelled(*use.declaration->type, use.value()->text, *use.value()->origin)) {
      defaults_.attributes.push_back({name.uri.empty() ? "" : prefix_for(name.uri),
                                      std::string(name.local), std::move(*value)});
    }
  }

  void add_text(const Frame& frame) {
    if (const auto text = default_text(frame)) {
      const SimpleType* type = value_type_of(*frame.type);
      defaults_.text = spelled(type != nullptr ? *type : built_in("string"), *text,
                               *frame.declaration->value->origin)
                           .value_or("");
    }
  }

 private:
  // Nothing for a QName in no namespace, which can't be written under a default namespace.
  std::optional<std::string> spelled(const SimpleType& type, std::string_view text,
                                     const xml::Element& origin) {
    TypedValueReader reader(context_);
    const TypedValue value = reader.read(type, text, xml::ElementScope(origin));
    if (std::ranges::none_of(value.items,
                             [](const AtomicValue& item) { return item.as_qname().has_value(); })) {
      return std::string(text);
    }
    std::string words;
    for (const AtomicValue& item : value.items) {
      words += words.empty() ? "" : " ";
      const auto name = item.as_qname();
      if (!name || context_.prefixes.resolve(split_prefix(item.text).prefix) == name->uri) {
        words += item.text;
      } else if (!name->uri.empty()) {
        words += fmt::format("{}:{}", prefix_for(name->uri), name->local);
      } else {
        return std::nullopt;
      }
    }
    return words;
  }

  // Never the empty prefix, which doesn't apply to attributes.
  std::string prefix_for(std::string_view uri) {
    if (uri == kXmlNamespace) {
      return "xml";
    }
    auto bound = context_.prefixes.in_force();
    for (const auto& declaration : defaults_.declarations) {
      bound.emplace(declaration.prefix, declaration.uri);
    }
    for (const auto& [prefix, meaning] : bound) {
      if (meaning == uri && !prefix.empty()) {
        return std::string(prefix);
      }
    }
    std::string prefix = "ns1";
    for (int number = 2; bound.contains(prefix); ++number) {
      prefix = fmt::format("ns{}", number);
    }
    defaults_.declarations.push_back({prefix, std::string(uri)});
    return prefix;
  }

  Context& context_;
  ElementDefaults& defaults_;
};

}  // namespace

void note_defaults(Validator& validator, const void* node, bool is_empty,
                   std::vector<ElementDefaults>& all) {
  const EventFeed* feed = Access::events(validator);
  if (feed == nullptr) {
    return;
  }
  ElementDefaults defaults;
  defaults.node = node;
  DefaultSpeller speller(feed->context(), defaults);
  for (const AttributeUse* use : feed->defaulted_attributes()) {
    speller.add_attribute(*use);
  }
  if (is_empty) {
    speller.add_text(feed->context().stack.top());
  }
  if (!defaults.attributes.empty() || !defaults.text.empty()) {
    all.push_back(std::move(defaults));
  }
}

}  // namespace xfac::internal
