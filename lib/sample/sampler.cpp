#include "sample/sampler.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"
#include "sample/document_builder.hpp"

namespace xfac::internal {
namespace {

std::string expanded_name(Name name) {
  return fmt::format("{{{}}}{}", name.uri, name.local);
}

// The global elements in the order of their documents, but those of the user's own first.
std::vector<const ElementDeclaration*> global_elements_in_order(const Components& components) {
  std::vector<const ElementDeclaration*> elements;
  for (const bool own : {true, false}) {
    for (const Definition& definition : components.composition.definitions) {
      const ElementDeclaration* element = components.find_element(definition.name);
      if (definition.space == SymbolSpace::element && definition.site.document->is_users == own &&
          element != nullptr) {
        elements.push_back(element);
      }
    }
  }
  return elements;
}

const ElementDeclaration& likely_root(const SchemaView& view) {
  const Components& components = view.components();
  std::set<const ElementDeclaration*> referred_to;
  for (const ModelGroup& group : components.groups) {
    for (const Particle& particle : group.particles) {
      referred_to.insert(particle.element);
    }
  }
  const std::vector<const ElementDeclaration*> elements = global_elements_in_order(components);
  if (elements.empty()) {
    throw Failure(Status::failed, "no-sample", "the schema declares no global element");
  }
  return *std::ranges::min(elements, {}, [&](const ElementDeclaration* element) {
    const Definition& definition =
        *components.composition.find(SymbolSpace::element, element->name);
    return std::tuple(!view.is_inhabited(*element), !definition.site.document->is_users,
                      referred_to.contains(element) || !element->heads.empty());
  });
}

const ElementDeclaration& named_root(const Components& components, const std::string& wanted) {
  std::vector<std::string> local_names;
  std::vector<std::string> matches;
  const ElementDeclaration* found = nullptr;
  for (const ElementDeclaration* element : global_elements_in_order(components)) {
    local_names.emplace_back(element->name.local);
    if (element->name.local == wanted || expanded_name(element->name) == wanted) {
      found = element;
      matches.push_back(fmt::format("'{}'", expanded_name(element->name)));
    }
  }
  if (matches.size() > 1) {
    throw Failure(Status::failed, "no-sample",
                  fmt::format("several global elements are called {}", quote(wanted)),
                  "name one of " + listed(matches));
  }
  if (found == nullptr) {
    const auto guess = closest(wanted, local_names);
    throw Failure(Status::failed, "no-sample",
                  fmt::format("the schema declares no global element {}", quote(wanted)),
                  guess ? fmt::format("did you mean {}?", quote(local_names[*guess]))
                  : local_names.empty() ? ""
                                        : "it has " + listed(local_names, "and"));
  }
  return *found;
}

// A larger document has more to go wrong, so later attempts are smaller. Where even a minimal one
// fails, other branches may not.
std::vector<Style> styles_to_try(const SampleOptions& options) {
  constexpr std::uint64_t kAttempts = 12;
  constexpr std::int64_t kFullElements = 5'000;
  constexpr std::int64_t kRandomElements = 100;
  constexpr std::uint64_t kSeedStride = 0x9E3779B97F4A7C15;  // Keeps the seeds of users apart.
  const bool is_minimal = options.size == SampleSize::minimal;
  std::vector<Style> styles;
  const auto add_attempts = [&](SampleSize size) {
    const std::int64_t elements = size == SampleSize::full ? kFullElements : kRandomElements;
    for (std::uint64_t attempt = 0; attempt < kAttempts; ++attempt) {
      styles.push_back({.size = size,
                        .values = size == SampleSize::full && attempt == 0 ? ValueChoice::same
                                                                           : ValueChoice::random,
                        .optional_elements = elements >> (attempt / 2),
                        .seed = options.seed + attempt * kSeedStride});
    }
  };
  if (!is_minimal) {
    add_attempts(options.size);
  }
  styles.push_back({.seed = options.seed});
  styles.push_back({.values = ValueChoice::distinct, .seed = options.seed});
  if (is_minimal) {
    add_attempts(SampleSize::random);
  }
  return styles;
}

Failure no_sample_of(const ElementDeclaration& root, std::string_view reason,
                     std::string help = {}) {
  Failure failure(Status::undecided, "no-sample",
                  fmt::format("no sample of <{}>: {}", root.name.local, reason), std::move(help));
  failure.locate(root.origin->location());
  return failure;
}

void check_root(const ElementDeclaration& root, const SchemaView& view) {
  if (root.abstract) {
    std::vector<std::string> names;
    for (const ElementDeclaration* substitute : root.substitutes) {
      if (!substitute->abstract) {
        names.push_back(quote(substitute->name.local));
      }
    }
    throw no_sample_of(root, "it is abstract",
                       names.empty() ? "" : "in its place can stand " + listed(names));
  }
  if (!view.is_inhabited(root)) {
    throw no_sample_of(root, "no finite document is valid",
                       "it needs itself inside it, or something abstract that nothing stands for");
  }
}

}  // namespace

std::string make_sample(const CompiledSchema& schema, const SampleOptions& options) {
  SchemaView view(schema, schema.alphabet());
  const ElementDeclaration& root = options.element.empty()
                                       ? likely_root(view)
                                       : named_root(schema.components(), options.element);
  check_root(root, view);
  const Route route{
      {.symbol = schema.alphabet().symbol(root.name), .declaration = &root, .type = root.type}};
  DocumentBuilder builder(view);
  std::string reason;
  for (const Style& style : styles_to_try(options)) {
    try {
      return builder.build(route, {}, style);
    } catch (const NoSample& failure) {
      const bool is_minimal = style.size == SampleSize::minimal;
      reason = is_minimal && reason.empty() ? failure.what() : reason;
      if (is_minimal && failure.cause == NoSample::Cause::too_large) {
        break;
      }
    }
  }
  throw no_sample_of(root, reason);
}

}  // namespace xfac::internal
