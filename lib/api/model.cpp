#include "xfac/model.hpp"

#include <algorithm>
#include <set>

#include "api/access.hpp"
#include "explain/element_search.hpp"
#include "explain/model_data.hpp"
#include "explain/type_lookup.hpp"

namespace xfac {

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

void Model::search(const std::string& path, const SearchOptions& options,
                   const std::function<bool(const ElementMatch&)>& found) const {
  search_any({this, 1}, path, options, found);
}

void Model::search_any(std::span<const Model> models, const std::string& path,
                       const SearchOptions& options,
                       const std::function<bool(const ElementMatch&)>& found) {
  std::vector<const ModelData*> all;
  for (const Model& model : models) {
    all.push_back(model.data_.get());
  }
  throwing_error([&] { internal::search_elements(all, path, options, found); });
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
    std::string name = impl_->data->spell(tree[leaf].source_id, tree[leaf].symbols);
    if (seen.insert(name).second) {
      names.push_back(std::move(name));
    }
  }
  return names;
}

}  // namespace xfac
