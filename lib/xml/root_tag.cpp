#include "xml/root_tag.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/failure.hpp"
#include "base/text.hpp"
#include "xml/markup.hpp"

namespace xfac::internal::xml {
namespace {

std::string without_predefined_entities(std::string_view text) {
  static constexpr auto kEntities = std::to_array<std::pair<std::string_view, char>>(
      {{"&amp;", '&'}, {"&lt;", '<'}, {"&gt;", '>'}, {"&quot;", '"'}, {"&apos;", '\''}});
  std::string plain;
  while (!text.empty()) {
    const auto* const entity = std::ranges::find_if(
        kEntities, [text](const auto& known) { return text.starts_with(known.first); });
    plain += entity != kEntities.end() ? entity->second : text.front();
    text.remove_prefix(entity != kEntities.end() ? entity->first.size() : 1);
  }
  return plain;
}

// The value of `wanted` in the data of an instruction, which by convention looks like attributes.
std::optional<std::string> pseudo_attribute(std::string_view data, std::string_view wanted) {
  while (const auto attribute = take_pseudo_attribute(data)) {
    if (attribute->name == wanted) {
      return without_predefined_entities(trim(attribute->value));
    }
  }
  return std::nullopt;
}

class RootTagReader final : public Handler {
 public:
  RootTagReader(const std::string& name, const Limits& limits, const ReaderOptions& options)
      : reader_(name, limits, *this, options) {}

  std::optional<RootTag> read(const Source& source) {
    try {
      reader_.parse(source.text ? Input::of(*source.text) : Input::open(source.name));
    } catch (const Found&) {
      return std::move(root_);
    } catch (const Failure&) {
      // Whoever reads the whole file will report it.
    }
    return std::nullopt;
  }

  void processing_instruction(std::string_view target, std::string_view data) override {
    if (auto href = schema_in_xml_model(target, data)) {
      root_.models.push_back({std::move(*href), reader_.locate_instruction()});
    }
  }

  void start_element(const StartTag& tag) override {
    root_.uri = view(tag.name.uri);
    root_.local = tag.name.local;
    root_.location = reader_.locate(0);
    for (const auto& [name, value] : tag.attributes) {
      root_.attributes.push_back({std::string(view(name.uri)), name.local, std::string(value)});
    }
    throw Found();
  }

  void end_element() override {}
  void text(std::string_view /*piece*/) override {}

 private:
  struct Found {};

  Reader reader_;
  RootTag root_;
};

}  // namespace

std::optional<std::string> schema_in_xml_model(std::string_view target, std::string_view data) {
  auto href = target == "xml-model" ? pseudo_attribute(data, "href") : std::nullopt;
  if (!href || href->empty()) {
    return std::nullopt;
  }
  const auto language = pseudo_attribute(data, "schematypens");
  const bool is_xsd = language ? *language == kXsdNamespace : lowercase(*href).ends_with(".xsd");
  return is_xsd ? href : std::nullopt;
}

std::optional<std::string_view> RootTag::find(Name wanted) const {
  for (const Attribute& attribute : attributes) {
    if (attribute.local == wanted.local && attribute.uri == wanted.uri) {
      return trim(attribute.value);
    }
  }
  return std::nullopt;
}

std::optional<RootTag> read_root_tag(const Source& source, const Limits& limits,
                                     const ReaderOptions& options) {
  return RootTagReader(source.name, limits, options).read(source);
}

}  // namespace xfac::internal::xml
