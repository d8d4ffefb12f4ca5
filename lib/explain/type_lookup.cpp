#include "explain/type_lookup.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/failure.hpp"
#include "base/wording.hpp"
#include "schema/document/unread.hpp"

namespace xfac::internal {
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

  Failure not_found(std::string_view kind, std::string_view wanted,
                    const Components& components) const {
    const auto guess = closest(wanted, all_names);
    Failure failure(Status::failed, "not-found",
                    fmt::format("the schema has no {} {}", kind, quote(wanted)),
                    guess ? fmt::format("did you mean '{}'?", all_names[*guess]) : "");
    if (const auto& unread = components.composition.unread; !unread.empty()) {
      const std::string others =
          unread.size() > 1 ? fmt::format(" ({} documents are unread)", unread.size()) : "";
      failure.diagnostic.message += fmt::format(", but {}{}", unread.front().describe(), others);
      add_help(failure.diagnostic, unread.front().help);
    }
    return failure;
  }

  const ComplexType& only(std::string_view kind, std::string_view wanted,
                          const Components& components) const {
    if (matches.empty()) {
      throw not_found(kind, wanted, components);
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
    if (const UnreadDocument* unread = matches.front().first->unread) {
      throw Failure(Status::undecided, "unread-schema",
                    fmt::format("the model of the {} {} is not known, because {}", kind,
                                quote(wanted), unread->describe()),
                    unread->help);
    }
    if (matches.front().first->is_simple) {
      throw Failure(Status::failed, "not-found",
                    fmt::format("the {} {} holds only text, so it has no content model", kind,
                                quote(wanted)));
    }
    return *as_complex(matches.front().first);
  }
};

}  // namespace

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
  return found.only("type", name, components);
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
  return found.only("element", name, components);
}

}  // namespace xfac::internal
