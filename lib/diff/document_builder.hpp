// Builds a small document of the narrow schema that shows a change.
#pragma once

#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "diff/change.hpp"
#include "diff/constraints.hpp"
#include "diff/value_supply.hpp"
#include "sample/sample_element.hpp"

namespace xfac::internal {

/// How much an example has beyond what its types require. Keys and references may need more.
enum class Detail : std::uint8_t {
  plain,     ///< Nothing.
  distinct,  ///< Values that differ from each other, and the optional IDs.
  full,      ///< Those, every optional attribute, and the optional children that are `alike`.
  linked,    ///< Those, and optional elements for references to lead to.
};

/// One way to build an example.
struct Recipe {
  Detail detail = Detail::plain;  ///< What it has.
  bool twice = false;  ///< Whether the element at issue comes twice, as keys and IDs may forbid.
};

/// Makes up documents. They are likely to be valid; whoever uses one checks it.
class DocumentBuilder {
 public:
  /// `view` must outlive the builder.
  explicit DocumentBuilder(SchemaView& view)
      : view_(view), values_(view), referents_(reference_targets_of(view.components())) {}

  /// A document in which the element `visit` looks as `features` says. Throws `Failure`, with the
  /// reason as its message, if none can be built.
  std::string build(const ElementPair& visit, const Features& features, Recipe recipe);

 private:
  struct Plan {
    const ElementDeclaration* element;
    const Type* type;
    Symbol symbol;
  };

  // A word of a type, and the places in it of the children that are being led to.
  struct Way {
    Word word;
    std::set<std::size_t> indices;
  };

  SampleElement along(std::span<const ElementPair* const> route, const Features& features);
  SampleElement element(const Plan& plan, const Features& features = {});
  SampleElement shell(const Plan& plan, const Features& features);
  void add_attributes(SampleElement& draft, const Type& type, const Features& features);
  void add_referents(SampleElement& parent, const Type& type);
  std::optional<std::size_t> room_for(Symbol symbol, const SampleElement& parent, const Type& type);
  std::vector<Plan> plans_for(const Type& type, const Word& word);
  const Word& plainest_word(const Type& type);
  std::optional<Way> way_through(const Type& type, std::uint32_t tag, Symbol symbol, bool twice);
  const ElementPair* last_repeatable(std::span<const ElementPair* const> route);
  Word word_with_alike(const Type& type);
  const Type& type_for(const ElementDeclaration& element, const Type* wanted) const;
  bool is_alike(Name name) const { return alike_.contains(name.local) || alike_.contains(""); }
  std::string value_for(const AllowedText& allowed, Name name);

  SchemaView& view_;
  ValueSupply values_;
  ReferenceTargets referents_;
  ReferenceTargets lacking_;                      // Those that this document should still get.
  std::set<const ElementDeclaration*> searched_;  // For them.
  Detail detail_ = Detail::plain;
  std::set<std::string_view> alike_;
  std::set<std::string_view> strays_;     // The fields of a keyref that is to dangle.
  const ElementPair* doubled_ = nullptr;  // The step of the route that comes twice.
  std::uint64_t depth_ = 0;
  std::int64_t elements_ = 0;

  std::unordered_map<const Type*, Word> plainest_;
};

}  // namespace xfac::internal
