// Builds elements that are valid for their types. Keys and IDs are left to `repair_identity`.
#pragma once

#include <map>
#include <set>
#include <span>
#include <string>
#include <unordered_map>

#include "sample/sample_element.hpp"
#include "sample/values/value_supply.hpp"

namespace xfac::internal {

/// What one element must look like.
struct Traits {
  std::optional<Word> children = {};                ///< Exactly these children.
  std::optional<std::string> text = {};             ///< Exactly this text.
  Name attribute = {};                              ///< An attribute that it has.
  std::optional<std::string> attribute_value = {};  ///< That one's value, if it matters.
  Name absent_attribute = {};                       ///< An attribute that it doesn't have.
  bool nil = false;                                 ///< Whether it is nil.
};

/// How the values of a document are chosen.
enum class ValueChoice : std::uint8_t {
  same,      ///< The plainest of its type, every time.
  distinct,  ///< Each differs from the others, as far as its type allows.
  random,    ///< One of the plainer ones.
  odd,       ///< In any spelling and at any edge, with mixed text and wildcard attributes too.
};

/// How the parts of a document that nobody has asked for are chosen.
struct Style {
  SampleSize size = SampleSize::minimal;   ///< Which children and attributes there are.
  ValueChoice values = ValueChoice::same;  ///< Their values.
  bool all_attributes = false;             ///< Whether there are all attributes, at any size.
  bool twice = false;                  ///< Whether the last step of the route that can repeat does.
  std::int64_t optional_elements = 0;  ///< After this many elements, the rest is minimal.
  std::uint64_t seed = 0;              ///< For all that is left to chance.
};

/// Builds and changes the elements of one document after another. Its functions throw `NoSample`.
class ElementBuilder {
 public:
  /// `view` must outlive this.
  explicit ElementBuilder(SchemaView& view) : view_(view), values_(view) {}

  /// A root with the elements of `route` in it, of which the last has `traits`.
  std::unique_ptr<SampleElement> build(const Route& route, const Traits& traits,
                                       const Style& style);

  /// Gives `parent` one more child, a minimal one for `step`. Null if its model has no room.
  SampleElement* add_child(SampleElement& parent, const Step& step);
  /// Takes `element` out of its parent, if neither a model nor a pin forbids it. It stays alive
  /// until the next `build`.
  bool remove(SampleElement& element);
  /// Gives `element` the attribute of `use`.
  SampleValue& add_attribute(SampleElement& element, const AttributeUse& use);
  /// The next in a series of values of `type` that starts anew in each document.
  std::string fresh_value(const SimpleType& type);

 private:
  std::unique_ptr<SampleElement> along(std::span<const Step> route, const Traits& traits);
  std::unique_ptr<SampleElement> any_element(Step step);
  std::unique_ptr<SampleElement> start(Step step, const Traits& traits, SampleSize size);
  void fill(SampleElement& element, const Traits& traits, SampleSize size);
  void add_attributes(SampleElement& element, const Traits& traits, SampleSize size);
  void add_demanded_attributes(SampleElement& element);
  void add_wildcard_attribute(SampleElement& element);
  void choose_children(SampleElement& parent, SampleSize size, std::span<const Step> below,
                       const Traits& traits);
  std::vector<ChosenSymbol> choose_word(const Type& type, SampleSize size, const Step* target);
  std::vector<Step> steps_for(const Type& type, std::span<const ChosenSymbol> word);
  const Tree& buildable_tree(const Type& type, std::size_t before_stage);
  Symbol plainest_symbol(const SymbolSet& symbols) const;
  const Type& usable_type(const Step& step) const;
  SampleSize size_for(const Type& type);
  SampleValue value_for(const AllowedText& allowed);
  const Step* last_repeatable(const Route& route);
  bool accepts_children(const Type& type, std::span<const Symbol> symbols);
  SampleElement* replace_children(SampleElement& parent, const Step& step);

  SchemaView& view_;
  ValueSupply values_;
  std::map<std::pair<const Type*, std::size_t>, Tree> trees_;
  std::set<const ElementDeclaration*> unbuildable_;

  // Of the current document.
  Style style_;
  Random random_{0};
  const Step* doubled_ = nullptr;
  std::uint64_t depth_ = 0;
  std::int64_t elements_ = 0;
  std::size_t values_given_ = 0;
  std::unordered_map<const SimpleType*, std::size_t> fresh_given_;
  std::set<const Type*> filled_;
  std::set<const Type*> open_minimal_types_;
  std::vector<std::unique_ptr<SampleElement>> removed_;
};

}  // namespace xfac::internal
