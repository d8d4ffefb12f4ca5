#include "diff/values/text_comparer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"
#include "datatype/fault_wording.hpp"
#include "diff/values/type_inclusion.hpp"
#include "sample/values/candidate_values.hpp"

namespace xfac::internal {
namespace {

// Whether `wide` takes every spelling of a narrow value if it takes one.
bool spelling_is_free(const SimpleType& narrow, const SimpleType& wide) {
  if (narrow.variety != Variety::atomic || wide.variety != Variety::atomic) {
    return false;
  }
  if (narrow.primitive == Primitive::string) {  // It has no other but for its white space.
    return !is_weaker(wide.white_space, narrow.white_space);
  }
  return narrow.primitive == wide.primitive && !has_qnames(narrow) && !wide.summary.has_pattern &&
         wide.assertions.empty() && (wide.syntax == Syntax::any || wide.syntax == narrow.syntax);
}

// "; its pattern is new or changed", for the first facet of `wide` that `narrow` lacks.
std::string differing_facet(const SimpleType& narrow, const SimpleType& wide) {
  for (const Facet* facet : wide.facets) {
    const auto same = [&](const Facet* own) {
      return own->kind == facet->kind && own->text == facet->text &&
             own->alternatives == facet->alternatives;
    };
    if (facet->origin != nullptr && std::ranges::none_of(narrow.facets, same)) {
      return fmt::format("; its {} is new or changed", name_of(facet->kind));
    }
  }
  return keeps_assertions(narrow, wide) ? "" : "; an assertion is new, or may see another value";
}

const xml::Element* place_for(const AllowedText& allowed, const Facet* theirs) {
  const Facet* own = theirs != nullptr ? allowed.type->facet(theirs->kind) : nullptr;
  return own != nullptr && own->origin != nullptr ? own->origin : allowed.origin;
}

// The same values, but an empty text stands for itself.
AllowedText without_default(AllowedText allowed) {
  allowed.kind = AllowedText::Kind::attribute_use;
  return allowed;
}

std::optional<std::string_view> default_key(const AllowedText& allowed) {
  const bool is_supplied = allowed.value != nullptr && allowed.kind != AllowedText::Kind::wildcard;
  return is_supplied ? std::optional<std::string_view>(allowed.value->key) : std::nullopt;
}

}  // namespace

bool differ_in_default(const AllowedText& narrow, const AllowedText& wide) {
  return default_key(narrow) != default_key(wide);
}

std::vector<TextChange> TextComparer::compare(const AllowedText& narrow, const AllowedText& wide) {
  if (proves(narrow, wide)) {
    return {};
  }
  std::vector<TextChange> changes = find_witnesses(narrow, wide);
  if (changes.empty()) {
    changes.push_back(
        {.reason = fmt::format("its type could not be proved to take all that it takes in {}, "
                               "though no value was found that it refuses{}",
                               narrow_.title(), differing_facet(*narrow.type, *wide.type)),
         .narrow_place = narrow.origin,
         .wide_place = wide.origin});
  }
  return changes;
}

bool TextComparer::proves(const AllowedText& narrow, const AllowedText& wide) {
  const auto [known, added] = included_.try_emplace({narrow.type, wide.type});
  if (added) {
    known->second = proves_inclusion(*narrow.type, *wide.type, narrow_.checker(), wide_.checker(),
                                     narrow_.limits());
  }
  if (is_witness(narrow, wide, "")) {  // A default has a say in this one.
    return false;
  }
  const bool stays_fixed = narrow.fixed() && wide.fixed() && narrow.value->key == wide.value->key &&
                           same_equality(*narrow.type, *wide.type);
  return (known->second && (!wide.fixed() || stays_fixed)) || takes_each_value(narrow, wide);
}

// A fixed value, or a few that are enumerated, can be tried one by one.
bool TextComparer::takes_each_value(const AllowedText& narrow, const AllowedText& wide) {
  if (!spelling_is_free(*narrow.type, *wide.type) || depends_on_default_namespace(*wide.type) ||
      (wide.fixed() && has_qnames(*wide.type))) {
    return false;
  }
  const Facet* values = narrow.type->facet(FacetKind::enumeration);
  const auto takes = [&](std::string_view text) {
    return wide_.accepts(without_default(wide), text, no_prefixes_);
  };
  return narrow.fixed() ? takes(narrow.value->text)
                        : values != nullptr && std::ranges::all_of(values->alternatives, takes);
}

// A narrow document has no reason to declare a prefix for a value that is no QName there.
const PrefixResolver& TextComparer::prefixes_in_force(const AllowedText& narrow) {
  if (has_qnames(*narrow.type)) {
    return narrow_.prefixes();
  }
  return no_prefixes_;
}

bool TextComparer::is_witness(const AllowedText& narrow, const AllowedText& wide,
                              std::string_view text) {
  return narrow_.accepts(narrow, text) && !wide_.accepts(wide, text, prefixes_in_force(narrow));
}

std::vector<TextChange> TextComparer::find_witnesses(const AllowedText& narrow,
                                                     const AllowedText& wide) {
  std::vector<std::string>& usual = candidates_[{narrow.type, wide.type}];
  if (usual.empty()) {
    usual = all_candidates(*narrow.type, *wide.type, narrow_.prefixes(), narrow_.limits());
  }
  std::vector<std::string> texts = usual;
  if (narrow.fixed()) {
    const std::string fixed = narrow_.fixed_text(narrow);
    texts.insert(texts.begin(), {fixed, " " + fixed + " ", "0" + fixed, "+" + fixed, fixed + ".0"});
  }
  // Within one type, each facet is an edit of its own. Another type is one edit, whatever it has.
  const bool is_same_type =
      narrow.type->name == wide.type->name && narrow.type->primitive == wide.type->primitive;
  std::vector<TextChange> changes;
  for (const std::string& text : texts) {
    if (!is_witness(narrow, wide, text)) {
      continue;
    }
    TextChange change = explain(narrow, wide, text);
    if (changes.empty()) {
      change.also_refused = also_refused(narrow, wide, text);
      change.reason += change.also_refused.empty()
                           ? ""
                           : "; it also refuses " + listed(change.also_refused, "and");
    } else if (change.wide_place == wide.origin || changes.front().wide_place == wide.origin ||
               std::ranges::count(changes, change.wide_place, &TextChange::wide_place) > 0) {
      continue;
    }
    changes.push_back(std::move(change));
    if (!is_same_type || wide.type->summary.has_enumeration ||
        narrow.type->summary.has_enumeration) {
      break;
    }
  }
  return changes;
}

TextChange TextComparer::explain(const AllowedText& narrow, const AllowedText& wide,
                                 const std::string& text) {
  TextChange change{.witness = text, .narrow_place = narrow.origin, .wide_place = wide.origin};
  if (text.empty() && wide.value != nullptr && wide.kind == AllowedText::Kind::element) {
    change.reason =
        fmt::format("that stands for {}, which the type refuses", quote(wide.value->text));
  } else if (wide_.checker().check(*wide.type, text, prefixes_in_force(narrow), Keyed::yes)) {
    change.reason =
        fmt::format("{} is not the fixed value {}", quote(text), quote(wide.value->text));
  } else {
    const Fault& fault = wide_.checker().fault();
    const FaultWording wording = word_fault(fault);
    change.reason = wording.message;
    change.narrow_place = place_for(narrow, fault.facet);
    change.wide_place = wording.origin != nullptr ? wording.origin : wide.origin;
  }
  return change;
}

std::vector<std::string> TextComparer::also_refused(const AllowedText& narrow,
                                                    const AllowedText& wide,
                                                    std::string_view witness) {
  const Facet* values = narrow.type->facet(FacetKind::enumeration);
  if (values == nullptr || has_qnames(*narrow.type)) {
    return {};
  }
  std::vector<std::string> others;
  for (const std::string& text : values->alternatives) {
    if (text != witness && is_witness(narrow, wide, text)) {
      others.push_back(quote(text));
    }
  }
  return others;
}

}  // namespace xfac::internal
