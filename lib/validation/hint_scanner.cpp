#include "validation/hint_scanner.hpp"

#include <fmt/core.h>

#include <set>

#include "base/failure.hpp"
#include "base/text.hpp"
#include "base/wording.hpp"
#include "validation/root_choice.hpp"
#include "xml/reader.hpp"
#include "xml/root_tag.hpp"

namespace xfac::internal {
namespace {

Diagnostic unpaired_hint(std::string_view word, Location location) {
  Diagnostic warning;
  warning.severity = Severity::warning;
  warning.rule = RuleId("unresolved-location");
  warning.message = fmt::format(
      "xsi:schemaLocation lists pairs of a namespace and a location, but {} stands alone",
      quote(word));
  warning.location = std::move(location);
  warning.help = "put the namespace before it; for no namespace, use xsi:noNamespaceSchemaLocation";
  return warning;
}

class HintScanner final : public xml::Handler {
 public:
  HintScanner(const std::string& name, const SchemaOptions& schema,
              const ValidatorOptions& validator)
      : name_(name),
        limits_(schema.limits),
        select_(validator.select),
        reader_(name, limits_, *this, xml::reader_options(schema, validator)) {}

  DocumentHints scan(xml::Input input) && {
    try {
      reader_.parse(std::move(input));
    } catch (const Failure&) {
      // Validation will come to the same place, and report it.
    }
    return std::move(found_);
  }

  void processing_instruction(std::string_view target, std::string_view data) override {
    const auto location = used_.empty() ? xml::schema_in_xml_model(target, data) : std::nullopt;
    if (location) {
      enforce(limits_, &Limits::attributes, found_.hints.size());
      found_.hints.push_back(
          {.request = {"", *location, name_}, .location = reader_.locate_instruction()});
    }
  }

  void start_element(const xml::StartTag& tag) override {
    const std::string_view uri = xml::view(tag.name.uri);
    for (std::size_t i = 0; depth_ == 0 && i < found_.hints.size(); ++i) {
      found_.hints[i].request.target_namespace = uri;  // An xml-model is for the root.
    }
    bool has_type = false;
    for (const auto& [name, value] : tag.attributes) {
      if (name.uri != nullptr && name.uri == kXsiNamespace) {
        has_type = has_type || name.local == std::string_view("type");
        read_attribute(name.local, value);
      }
    }
    const bool is_root =
        select_.empty() ? depth_ == 0 : matches_name(select_, {uri, tag.name.local});
    if (is_root && !(has_type && uri.empty()) && root_namespaces_.emplace(uri).second) {
      found_.roots.push_back(
          {.request = {std::string(uri), "", name_}, .location = reader_.locate(depth_)});
    }
    if (!used_.contains(uri)) {
      used_.emplace(uri);
    }
    ++depth_;
  }
  void end_element() override { --depth_; }
  void text(std::string_view /*piece*/) override {}

 private:
  void read_attribute(std::string_view name, std::string_view value) {
    if (name == "noNamespaceSchemaLocation") {
      add_hint("", trim(value));
    }
    while (name == "schemaLocation" && !is_blank(value)) {
      const std::string_view uri = take_word(value);
      const std::string_view location = take_word(value);
      if (location.empty() && !found_.unpaired) {
        found_.unpaired = unpaired_hint(uri, reader_.locate(depth_));
      }
      add_hint(uri, location);
    }
  }

  void add_hint(std::string_view uri, std::string_view location) {
    if (location.empty() || !seen_.emplace(uri, location).second) {
      return;
    }
    enforce(limits_, &Limits::attributes, seen_.size());
    Location place = reader_.locate(depth_);
    // In an included file, a location starts from there.
    const std::string& base = place.file.empty() ? name_ : place.file;
    found_.hints.push_back({.request = {std::string(uri), std::string(location), base},
                            .location = place,
                            .is_late = select_.empty() && used_.contains(uri)});
  }

  const std::string& name_;
  const Limits& limits_;
  const std::string& select_;
  xml::Reader reader_;
  std::size_t depth_ = 0;
  DocumentHints found_;
  std::set<std::pair<std::string, std::string>> seen_;
  std::set<std::string, std::less<>> used_;
  std::set<std::string> root_namespaces_;
};

}  // namespace

DocumentHints scan_for_hints(const std::string& name, xml::Input input, const SchemaOptions& schema,
                             const ValidatorOptions& validator) {
  return HintScanner(name, schema, validator).scan(std::move(input));
}

}  // namespace xfac::internal
