// Numbers the names of a schema, so that content models are terms over integers.
#pragma once

#include <initializer_list>
#include <map>
#include <string>
#include <vector>

#include "analysis/words.hpp"
#include "schema/component/components.hpp"

namespace xfac::internal {

/// A symbol for each declared element name, one for all other names in each namespace that the
/// schema mentions, and one for all other namespaces. A namespace's symbols are consecutive, so a
/// wildcard is a few ranges.
class Alphabet {
 public:
  /// The alphabet of one schema, or of two that are to be compared. They must outlive it.
  Alphabet(std::initializer_list<const Components*> schemas);

  /// How many symbols there are.
  std::size_t size() const { return names_.size(); }
  /// The symbol for any name.
  Symbol symbol(Name name) const;
  /// The name for `symbol`. One that stands for many has no local name.
  Name name(Symbol symbol) const { return names_[symbol]; }
  /// A name for `symbol`; made up, where it stands for many.
  Name example(Symbol symbol) const;
  /// The symbols that `wildcard` matches, `##defined` and `##definedSibling` aside.
  SymbolSet symbols(const Wildcard& wildcard) const;

  /// Of a wildcard's symbols, one that nothing declares; of any others, the first.
  Symbol pick(const SymbolSet& symbols) const;
  /// `pick` as a function object.
  Picker picker() const {
    return [this](const SymbolSet& symbols) { return pick(symbols); };
  }
  /// `word` in the notation, with local names.
  std::string spell(const Word& word) const;

 private:
  std::vector<Name> names_;
  NameMap<Symbol> symbols_;
  std::map<std::string_view, SymbolRange> namespaces_;  // The last of each is for its other names.
  std::string spare_name_ = "other";
  std::string spare_namespace_ = "urn:example:other";
};

}  // namespace xfac::internal
