#include "schema/model/alphabet.hpp"

#include <algorithm>

#include "expression/notation.hpp"

namespace xfac::internal {

Alphabet::Alphabet(std::initializer_list<const Components*> schemas) {
  // In the order of declaration, which keeps the names of one model close together.
  std::map<std::string_view, std::vector<std::string_view>> by_namespace{{"", {}}};
  const auto note = [&](Name name) {
    if (symbols_.try_emplace(name).second) {
      by_namespace[name.uri].push_back(name.local);
    }
  };
  for (const Components* schema : schemas) {
    for (const ElementDeclaration& element : schema->elements) {
      note(element.name);
    }
    for (const Wildcard& wildcard : schema->wildcards) {
      std::ranges::for_each(wildcard.excluded, note);
      for (const std::string_view uri : wildcard.namespaces) {
        by_namespace.try_emplace(uri);
      }
    }
  }
  for (const auto& [uri, locals] : by_namespace) {
    const auto first = static_cast<Symbol>(size());
    for (const std::string_view local : locals) {
      symbols_[{uri, local}] = static_cast<Symbol>(size());
      names_.push_back({uri, local});
    }
    namespaces_[uri] = {first, static_cast<Symbol>(size())};
    names_.push_back({uri, {}});
  }
  names_.emplace_back();
  while (std::ranges::find(names_, spare_name_, &Name::local) != names_.end()) {
    spare_name_ += '_';
  }
  while (namespaces_.contains(spare_namespace_)) {
    spare_namespace_ += '_';
  }
}

Symbol Alphabet::symbol(Name name) const {
  if (const auto known = symbols_.find(name); known != symbols_.end()) {
    return known->second;
  }
  const auto range = namespaces_.find(name.uri);
  return range != namespaces_.end() ? range->second.last : static_cast<Symbol>(size() - 1);
}

Name Alphabet::example(Symbol symbol) const {
  const Name known = names_[symbol];
  return {symbol == size() - 1 ? spare_namespace_ : known.uri,
          known.local.empty() ? spare_name_ : known.local};
}

SymbolSet Alphabet::symbols(const Wildcard& wildcard) const {
  std::vector<SymbolRange> listed;
  std::vector<SymbolRange> excluded;
  for (const std::string_view uri : wildcard.namespaces) {
    listed.push_back(namespaces_.at(uri));
  }
  for (const Name name : wildcard.excluded) {
    excluded.push_back({symbol(name), symbol(name)});
  }
  const SymbolSet named(std::move(listed));
  return (wildcard.negated ? SymbolSet(0, static_cast<Symbol>(size() - 1)) - named : named) -
         SymbolSet(std::move(excluded));
}

Symbol Alphabet::pick(const SymbolSet& symbols) const {
  const Symbol last = symbols.ranges().back().last;
  return names_[last].local.empty() ? last : symbols.front();
}

std::string Alphabet::spell(const Word& word) const {
  return to_notation(
      word, [this](const Term& leaf) { return std::string(example(leaf.symbols.front()).local); });
}

}  // namespace xfac::internal
