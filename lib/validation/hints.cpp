#include "validation/hints.hpp"

#include <algorithm>
#include <set>

#include "base/failure.hpp"
#include "base/text.hpp"
#include "xml/reader.hpp"
#include "xml/uri.hpp"

namespace xfac::internal {
namespace {

struct Hint {
  ResolveRequest request;
  Location location;
};

class HintScanner final : public xml::Handler {
 public:
  HintScanner(const std::string& name, const Limits& limits)
      : name_(name), limits_(limits), reader_(name, limits, *this) {}

  std::vector<Hint> hints;
  std::optional<Failure> failure;

  void scan(xml::Input input) {
    try {
      reader_.parse(std::move(input));
    } catch (const Failure& stop) {
      failure = stop;
    }
  }

  void start_element(const xml::StartTag& tag) override {
    for (std::size_t i = 0; i < tag.attribute_count(); ++i) {
      const xml::InternedName name = tag.attribute_name(i);
      if (name.uri != nullptr && name.uri == kXsiNamespace) {
        read_attribute(name.local, tag.attribute_value(i));
      }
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
      add_hint(uri, take_word(value));
    }
  }

  void add_hint(std::string_view uri, std::string_view location) {
    if (!location.empty() && seen_.emplace(uri, location).second) {
      enforce(limits_, &Limits::attributes, seen_.size());
      hints.push_back({{std::string(uri), std::string(location), name_}, reader_.locate(depth_)});
    }
  }

  const std::string& name_;
  const Limits& limits_;
  xml::Reader reader_;
  std::size_t depth_ = 0;
  std::set<std::pair<std::string, std::string>> seen_;
};

Failure no_schema(const std::string& name) {
  Failure failure(Status::failed, "no-schema",
                  "no schema was given, and the document leads to none", "give one with -s");
  failure.diagnostic.location.file = name;
  return failure;
}

}  // namespace

bool HintedSchemas::has_document(const std::string& identity) const {
  return std::ranges::any_of(
      base_->components().composition.documents,
      [&](const SchemaDocument& used) { return used.file->identity == identity; });
}

std::shared_ptr<const CompiledSchema> HintedSchemas::schema_for(const std::string& name,
                                                                xml::Input input, Result& result) {
  HintScanner scanner(name, base_->options().limits);
  scanner.scan(std::move(input));
  std::vector<ResolveRequest> added;
  std::vector<std::string> identities;
  for (const auto& [request, location] : scanner.hints) {
    const auto source = shelf_.locate(request);
    if (source && !has_document(xml::identity_of(source->name))) {
      added.push_back(request);
      identities.push_back(xml::identity_of(source->name));
    } else if (!source &&
               !base_->components().composition.has_namespace(request.target_namespace)) {
      add(result, unresolved_location(location, request.location));
    }
  }
  if (added.empty() && base_->sources().empty()) {
    scanner.failure.value_or(no_schema(name)).add_to(result);
    return nullptr;
  }
  if (added.empty()) {
    return base_;
  }
  std::shared_ptr<const CompiledSchema>& schema = known_[identities];
  if (!schema) {
    schema = std::make_shared<CompiledSchema>(base_->sources(), added, shelf_);
  }
  if (!schema->result().ok()) {
    merge(result, as_unusable(schema->result()));
    return nullptr;
  }
  if (base_->sources().empty()) {  // Otherwise the caller has had most of these warnings.
    merge(result, schema->result());
  }
  return schema;
}

}  // namespace xfac::internal
