#include "validation/root_choice.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/failure.hpp"
#include "base/text.hpp"
#include "base/wording.hpp"

namespace xfac::internal {
namespace {

std::string with_namespace(Name name) {
  return fmt::format("{{{}}}{}", name.uri, name.local);
}

std::vector<const Type*> types_called(std::string_view pattern, const Components& components) {
  std::vector<const Type*> types;
  for (const auto& [name, type] : components.global_types) {
    if (matches_name(pattern, name)) {
      types.push_back(type);
    }
  }
  if (pattern.find('/') != std::string_view::npos) {
    for (const ElementDeclaration& element : components.elements) {
      if (element.type->name.local.empty() && component_name(*element.type) == pattern &&
          std::ranges::count(types, element.type) == 0) {
        types.push_back(element.type);
      }
    }
  }
  for (const std::string& prefix :
       {std::string("xs:"), std::string("xsd:"), with_namespace({kXsdNamespace, ""})}) {
    consume(pattern, prefix);
  }
  if (const Type* built_in =
          types.empty() ? components.find_type({kXsdNamespace, pattern}) : nullptr) {
    types.push_back(built_in);
  }
  return types;
}

Failure no_such_type(std::string_view pattern, const Components& components) {
  std::vector<std::string> names;
  for (const auto& [name, type] : components.global_types) {
    names.emplace_back(name.local);
  }
  std::ranges::sort(names);
  const auto guess = closest(pattern.substr(pattern.find_last_of(":}") + 1), names);
  Failure failure(Status::failed, "not-found", "the schema has no type " + quote(pattern),
                  guess ? fmt::format("did you mean '{}'?", names[*guess]) : "");
  const auto& unread = components.composition.unread;
  if (const auto found = std::ranges::find(unread, false, &UnreadDocument::is_replaced);
      !guess && found != unread.end()) {
    failure.diagnostic.help = fmt::format("it may be in {}, which was not read", found->title);
  }
  return failure;
}

}  // namespace

bool matches_name(std::string_view pattern, Name name) {
  const std::size_t brace = pattern.rfind('}');
  if (!pattern.starts_with('{') || brace == std::string_view::npos) {
    return pattern == name.local;
  }
  return pattern.substr(brace + 1) == name.local && pattern.substr(1, brace - 1) == name.uri;
}

const Type& type_called(std::string_view pattern, const Components& components) {
  const std::vector<const Type*> types = types_called(pattern, components);
  if (types.empty()) {
    throw no_such_type(pattern, components);
  }
  if (types.size() == 1) {
    return *types.front();
  }
  std::vector<std::string> names;
  for (const Type* type : types) {
    if (!type->name.local.empty()) {
      names.push_back(with_namespace(type->name));
    }
  }
  std::ranges::sort(names);
  throw Failure(Status::failed, "not-found", "the schema has several types " + quote(pattern),
                names.empty() ? "" : "write " + listed(names));
}

std::string pattern_for(const Type& type, const Components& components) {
  if (type.name.local.empty()) {
    return component_name(type);
  }
  return types_called(describe(type), components).size() == 1 ? describe(type)
                                                              : with_namespace(type.name);
}

}  // namespace xfac::internal
