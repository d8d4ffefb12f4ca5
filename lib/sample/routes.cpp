// A breadth-first search over pairs of a type and the number of a path's steps that have matched.
#include "sample/routes.hpp"

#include <algorithm>
#include <deque>
#include <set>
#include <tuple>

namespace xfac::internal {
namespace {

class RouteSearch {
 public:
  RouteSearch(const Path& path, const Step& scope, SchemaView& view) : path_(path), view_(view) {
    enter(scope, nullptr, 0);
  }

  // The route to the next selected element; empty at the end.
  Route next() {
    constexpr std::size_t kMostVisited = 200'000;
    while (visited_ < reached_.size() && visited_ < kMostVisited) {
      const Reached& here = reached_[visited_++];
      if (here.matched == path_.steps.size()) {
        return route_to(here);
      }
      const Language language = view_.inhabited(*here.step.type);
      for_each_term(language.term, [&](const Term& part) { follow_leaf(here, part); });
      follow_leaf(here, language.open_content);
    }
    return {};
  }

  // `.//.` also selects below the scope, where this search doesn't go.
  bool was_complete() const {
    return visited_ == reached_.size() && !(path_.anywhere && path_.steps.empty());
  }

 private:
  struct Reached {
    Step step;
    const Reached* parent;
    std::size_t matched;
  };

  static Route route_to(const Reached& last) {
    Route route;
    for (const Reached* here = &last; here != nullptr; here = here->parent) {
      route.push_back(here->step);
    }
    std::ranges::reverse(route);
    return route;
  }

  void enter(Step step, const Reached* parent, std::size_t matched) {
    const ElementDeclaration& element = *step.declaration;
    if (!seen_elements_.emplace(&element, matched).second) {
      return;
    }
    // Selected elements of one type differ by their identity constraints.
    const bool has_keys = matched == path_.steps.size() && !element.constraints.empty();
    for (const Type* type : is_placeholder(element)
                                ? std::vector{element.type}
                                : view_.inhabitation().possible_types(element)) {
      if (seen_types_.emplace(type, matched).second || has_keys) {
        step.type = type;
        reached_.push_back({step, parent, matched});
      }
    }
  }

  void follow_leaf(const Reached& parent, const Term& leaf) {
    for (const SymbolRange range : leaf.symbols.ranges()) {
      for (Symbol symbol = range.first; symbol <= range.last; ++symbol) {
        const Step child{.leaf = leaf.source_id,
                         .symbol = symbol,
                         .declaration = view_.governing(*parent.step.type, leaf.source_id, symbol)};
        if (child.declaration != nullptr && can_match(path_.steps[parent.matched], symbol)) {
          enter(child, &parent, parent.matched + 1);
        }
        if (child.declaration != nullptr && path_.anywhere && parent.matched == 0) {
          enter(child, &parent, 0);
        }
      }
    }
  }

  // A symbol may stand for many names.
  bool can_match(const NameTest& test, Symbol symbol) const {
    const Alphabet& alphabet = view_.alphabet();
    if (test.uri && test.local) {
      return alphabet.symbol({*test.uri, *test.local}) == symbol;
    }
    return !test.uri || symbol + 1 == alphabet.size() || alphabet.name(symbol).uri == test.uri;
  }

  const Path& path_;
  SchemaView& view_;
  std::deque<Reached> reached_;
  std::size_t visited_ = 0;
  std::set<std::pair<const ElementDeclaration*, std::size_t>> seen_elements_;
  std::set<std::pair<const Type*, std::size_t>> seen_types_;
};

}  // namespace

Path any_descendant() {
  Path path;
  path.anywhere = true;
  path.steps.emplace_back();
  return path;
}

std::optional<std::vector<Route>> routes_along(const Path& path, const Step& scope,
                                               SchemaView& view) {
  RouteSearch search(path, scope, view);
  std::vector<Route> routes;
  for (Route route = search.next(); !route.empty(); route = search.next()) {
    routes.push_back(std::move(route));
  }
  return search.was_complete() ? std::optional(std::move(routes)) : std::nullopt;
}

Route route_below(const Step& scope, const std::function<bool(const Step&)>& is_wanted,
                  SchemaView& view) {
  const Path descendants = any_descendant();
  RouteSearch search(descendants, scope, view);
  Route route = search.next();
  while (!route.empty() && !is_wanted(route.back())) {
    route = search.next();
  }
  return route;
}

}  // namespace xfac::internal
