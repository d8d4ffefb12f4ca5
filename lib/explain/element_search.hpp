// Finds the elements of a document whose children match a model.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "explain/model_data.hpp"

namespace xfac::internal {

/// Does the work of `Model::search_any`. Throws `Failure`.
void search_elements(std::span<const ModelData* const> models, const std::string& path,
                     const SearchOptions& options,
                     const std::function<bool(const ElementMatch&)>& found);

}  // namespace xfac::internal
