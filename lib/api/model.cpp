#include "xfac/model.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "api/access.hpp"
#include "api/model_data.hpp"
#include "base/wording.hpp"

namespace xfac {
namespace internal {
namespace {

bool is_called(Name own, std::string_view shown, std::string_view wanted) {
  return wanted == shown || wanted == fmt::format("{{{}}}{}", own.uri, own.local);
}

// What a search by name has come across.
struct Candidates {
  std::vector<std::string> all_names;
  std::vector<std::pair<const Type*, Name>> matches;

  void consider(const Type& type, Name own, std::string shown, std::string_view wanted) {
    if (is_called(own, shown, wanted) &&
        std::ranges::find(matches, &type, &std::pair<const Type*, Name>::first) == matches.end()) {
      matches.emplace_back(&type, own);
    }
    all_names.push_back(std::move(shown));
  }

  const ComplexType& only(std::string_view kind, std::string_view wanted) const {
    if (matches.empty()) {
      const auto guess = closest(wanted, all_names);
      throw Failure(Status::failed, "not-found",
                    fmt::format("the schema has no {} {}", kind, quote(wanted)),
                    guess ? fmt::format("did you mean '{}'?", all_names[*guess]) : "");
    }
    if (matches.size() > 1) {
      std::vector<std::string> names;
      for (const auto& [type, own] : matches) {
        names.push_back(type->name.local.empty()
                            ? component_name(*type)
                            : fmt::format("{{{}}}{}", type->name.uri, type->name.local));
      }
      throw Failure(Status::failed, "not-found",
                    fmt::format("more than one {} is called {}", kind, quote(wanted)),
                    "name its type: " + listed(names));
    }
    if (matches.front().first->is_simple) {
      throw Failure(Status::failed, "not-found",
                    fmt::format("the {} {} holds only text, so it has no content model", kind,
                                quote(wanted)));
    }
    return *as_complex(matches.front().first);
  }
};

const ComplexType& type_called(const Components& components, std::string_view name) {
  Candidates found;
  for (const ComplexType& type : components.complex_types) {
    if (type.name.local.empty() || components.find_type(type.name) == &type) {
      found.consider(type, type.name, component_name(type), name);
    }
  }
  for (const auto& [own, type] : components.global_types) {
    found.consider(*type, own, std::string(own.local), name);
  }
  return found.only("type", name);
}

const ComplexType& type_of_element(const Components& components, std::string_view name) {
  Candidates found;
  for (const bool global : {true, false}) {
    for (const ElementDeclaration& element : components.elements) {
      if (element.global == global) {
        found.consider(*element.type, element.name, std::string(element.name.local), name);
      }
    }
    if (!found.matches.empty()) {
      break;
    }
  }
  return found.only("element", name);
}

}  // namespace
}  // namespace internal

using internal::Access;
using internal::ModelData;
using internal::throwing_error;

Model::Model(std::string_view expression, const Limits& limits)
    : data_(throwing_error([&] { return std::make_shared<ModelData>(expression, limits); })) {}

Model Model::of_type(const Schema& schema, std::string_view name) {
  const auto& compiled = Access::compiled(schema);
  return throwing_error([&] {
    return Model(
        std::make_shared<ModelData>(compiled, internal::type_called(compiled->components(), name)));
  });
}

Model Model::of_element(const Schema& schema, std::string_view name) {
  const auto& compiled = Access::compiled(schema);
  return throwing_error([&] {
    return Model(std::make_shared<ModelData>(
        compiled, internal::type_of_element(compiled->components(), name)));
  });
}

bool Model::matches(std::span<const std::string> children) const {
  std::vector<internal::Symbol> symbols;
  std::ranges::transform(children, std::back_inserter(symbols),
                         [this](const std::string& child) { return data_->symbol(child); });
  return throwing_error([&] { return internal::ChildMatcher(*data_).matches(symbols); });
}

Determinism Model::determinism() const {
  return throwing_error([&] { return data_->classification().determinism; });
}

std::string Model::explain(ExplainFormat format,
                           const std::optional<std::vector<std::string>>& trace) const {
  return throwing_error(
      [&] { return internal::render(internal::diagram_of(*data_, trace), format); });
}

struct ModelRun::Impl {
  std::shared_ptr<const ModelData> data;
  internal::Run run;
};

ModelRun::ModelRun(const Model& model) : impl_(std::make_unique<Impl>()) {
  impl_->data = model.data_;
  throwing_error([&] { impl_->run.start(model.data_->counter_automaton(), model.data_->limits); });
}

ModelRun::~ModelRun() = default;
ModelRun::ModelRun(ModelRun&& other) noexcept = default;
ModelRun& ModelRun::operator=(ModelRun&& other) noexcept = default;

bool ModelRun::step(std::string_view child) {
  return throwing_error([&] { return impl_->data->step(impl_->run, impl_->data->symbol(child)); });
}

bool ModelRun::accepts() const {
  return impl_->run.accepts();
}

std::vector<std::string> ModelRun::expected() const {
  const internal::Tree& tree = impl_->run.automaton().tree();
  std::vector<std::string> names;
  std::set<std::string> seen;
  for (const internal::State leaf : impl_->run.expected()) {
    std::string name = impl_->data->spell(tree[leaf].tag, tree[leaf].symbols);
    if (seen.insert(name).second) {
      names.push_back(std::move(name));
    }
  }
  return names;
}

}  // namespace xfac
