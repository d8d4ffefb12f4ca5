// Builds a small document of the narrow schema that shows a change.
#pragma once

#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "diff/change.hpp"
#include "diff/draft.hpp"

namespace xfac::internal {

/// How much an example has beyond what its types require. Keys and references may need more.
enum class Richness : std::uint8_t {
  plain,     ///< Nothing.
  distinct,  ///< Values that differ from each other, and the optional IDs.
  full,      ///< Those, and every optional attribute.
};

/// Makes up documents. They are likely to be valid; whoever uses one checks it.
class ExampleBuilder {
 public:
  /// `side` must outlive the builder.
  explicit ExampleBuilder(Side& side) : side_(side) {}

  /// A document in which the element `visit` looks as `exhibit` says. Throws `Failure`, with the
  /// reason as its message, if none can be built.
  std::string build(const Visit& visit, const Exhibit& exhibit, Richness richness);

 private:
  struct Plan {
    const ElementDeclaration* element;
    const Type* type;
    Symbol symbol;
  };

  // A word of a type, and the place in it of the child that is being led to.
  struct Way {
    Word word;
    std::size_t index;
  };

  Draft along(std::span<const Visit* const> route, const Exhibit& exhibit);
  Draft element(const Plan& plan, const Exhibit& exhibit = {});
  Draft shell(const Plan& plan, const Exhibit& exhibit);
  void add_attributes(Draft& draft, const Type& type, const Exhibit& exhibit);
  std::vector<Plan> plans_for(const Type& type, const Word& word);
  const Word& plainest_word(const Type& type);
  std::optional<Way> way_through(const Type& type, std::uint32_t tag, Symbol symbol, bool twice);
  Draft straining(const Plan& plan, std::span<const NameTest> steps, bool twice);
  const Type& type_for(const ElementDeclaration& element, const Type* wanted) const;
  std::string value_for(const TextSpace& space);

  Side& side_;
  Richness richness_ = Richness::plain;
  std::uint64_t depth_ = 0;
  std::int64_t elements_ = 0;
  std::size_t ids_ = 0;
  std::unordered_map<const SimpleType*, std::size_t> values_;  // How many of each are given out.
  bool strains_ = false;
  std::unordered_map<const Type*, Word> plainest_;
  std::unordered_map<const SimpleType*, std::vector<std::string>> samples_;
};

}  // namespace xfac::internal
