#include "validation/hints.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/failure.hpp"
#include "base/text.hpp"
#include "base/wording.hpp"
#include "xml/reader.hpp"
#include "xml/uri.hpp"

namespace xfac::internal {
namespace {

struct Hint {
  ResolveRequest request;
  Location location;
  bool late;  // Whether its namespace was in use before the element that has it.
};

Diagnostic unpaired_hint(std::string_view word, Location location) {
  Diagnostic warning;
  warning.severity = Severity::warning;
  warning.rule = "unresolved-location";
  warning.message = fmt::format(
      "xsi:schemaLocation lists pairs of a namespace and a location, but {} stands alone",
      quote(word));
  warning.location = std::move(location);
  warning.help = "put the namespace before it; for no namespace, use xsi:noNamespaceSchemaLocation";
  return warning;
}

class HintScanner final : public xml::Handler {
 public:
  HintScanner(const std::string& name, const Limits& limits)
      : name_(name), limits_(limits), reader_(name, limits, *this) {}

  std::vector<Hint> hints;
  std::optional<Diagnostic> unpaired;

  void scan(xml::Input input) {
    try {
      reader_.parse(std::move(input));
    } catch (const Failure&) {
      // Validation will come to the same place, and report it.
    }
  }

  void start_element(const xml::StartTag& tag) override {
    for (std::size_t i = 0; i < tag.attribute_count(); ++i) {
      const xml::InternedName name = tag.attribute_name(i);
      if (name.uri != nullptr && name.uri == kXsiNamespace) {
        read_attribute(name.local, tag.attribute_value(i));
      }
    }
    used_.insert(xml::view(tag.name().uri));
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
      if (location.empty() && !unpaired) {
        unpaired = unpaired_hint(uri, reader_.locate(depth_));
      }
      add_hint(uri, location);
    }
  }

  void add_hint(std::string_view uri, std::string_view location) {
    if (!location.empty() && seen_.emplace(uri, location).second) {
      enforce(limits_, &Limits::attributes, seen_.size());
      hints.push_back({{std::string(uri), std::string(location), name_},
                       reader_.locate(depth_),
                       used_.contains(uri)});
    }
  }

  const std::string& name_;
  const Limits& limits_;
  xml::Reader reader_;
  std::size_t depth_ = 0;
  std::set<std::pair<std::string, std::string>> seen_;
  std::set<std::string_view> used_;
};

// What was validated before such a hint could have come out differently (Part 1, section 4.3.2).
Diagnostic late_hint(const Hint& hint) {
  Diagnostic error;
  error.rule = "late-hint";
  error.message =
      fmt::format("this names a new schema for {}, which earlier elements have already used",
                  describe_namespace(hint.request.target_namespace));
  error.location = hint.location;
  error.help = "move the hint to the root element";
  return error;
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
  if (scanner.unpaired) {
    add(result, *scanner.unpaired);
  }
  std::vector<ResolveRequest> added;
  std::vector<std::string> identities;
  for (const Hint& hint : scanner.hints) {
    const auto& [request, location, late] = hint;
    const auto source = cache_.locate(request);
    const bool is_new =
        source && !has_document(xml::identity_of(source->name)) &&
        std::ranges::find(identities, xml::identity_of(source->name)) == identities.end();
    if (is_new && late) {
      add(result, late_hint(hint));
    }
    if (is_new) {
      added.push_back(request);
      identities.push_back(xml::identity_of(source->name));
    } else if (!source &&
               !base_->components().composition.has_namespace(request.target_namespace)) {
      add(result, cache_.not_found(request, location));
    }
  }
  if (added.empty()) {
    return base_;
  }
  std::shared_ptr<const CompiledSchema>& schema = known_[identities];
  if (!schema) {
    schema = std::make_shared<CompiledSchema>(base_->sources(), added, cache_);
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
