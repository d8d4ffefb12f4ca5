#include "xfac/xfac.hpp"
namespace xfac {
Model::Model(std::string_view, const Limits&) {}
Model Model::of_type(const Schema&, std::string_view) {
  return Model("");
}
Model Model::of_element(const Schema&, std::string_view) {
  return Model("");
}
std::string Model::explain(ExplainFormat, const std::optional<std::vector<std::string>>&) const {
  return "";
}
Difference diff(const Schema&, const Schema&, const DiffOptions&) {
  return {};
}
}  // namespace xfac
