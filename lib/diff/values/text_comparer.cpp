#include "diff/values/text_comparer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"
#include "datatype/fault_wording.hpp"
#include "diff/candidate_values.hpp"
#include "diff/values/type_inclusion.hpp"

namespace xfac::internal {
namespace {

// Whether `wide` takes every spelling of a narrow value if it takes one.
bool spelling_is_free(const SimpleType& narrow, const SimpleType& wide) {
  if (narrow.variety != Variety::atomic || wide.variety != Variety::atomic) {
    return false;
  }
  if (narrow.primitive == Primitive::string) {  // It has no other but for its white space.
    return narrow.white_space <= wide.white_space;
  }
  return narrow.primitive == wide.primitive && narrow.primitive < Primitive::qname &&
         !wide.summary.has_pattern && (wide.syntax == Syntax::any || wide.syntax == narrow.syntax);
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
  return "";
}

const xml::Element* place_for(const AllowedText& allowed, const Facet* rival) {
  const Facet* own = rival != nullptr ? allowed.type->facet(rival->kind) : nullptr;
  return own != nullptr && own->origin != nullptr ? own->origin : allowed.origin;
}

}  // namespace

std::optional<TextChange> TextComparer::compare(const AllowedText& narrow,
                                                const AllowedText& wide) {
  return proves(narrow, wide) ? std::nullopt : std::optional(find_witness(narrow, wide));
}

// A fixed value, or a few that are enumerated, can be tried one by one.
bool TextComparer::takes_each_value(const AllowedText& narrow, const AllowedText& wide) {
  const Facet* values = narrow.type->facet(FacetKind::enumeration);
  const auto takes = [&](std::string_view text) {
    return wide_.accepts({wide.type, wide.value}, text);
  };
  return spelling_is_free(*narrow.type, *wide.type) &&
         (narrow.fixed() ? takes(narrow.value->text)
                         : values != nullptr && std::ranges::all_of(values->alternatives, takes));
}

bool TextComparer::proves(const AllowedText& narrow, const AllowedText& wide) {
  const auto [known, added] = included_.try_emplace({narrow.type, wide.type});
  if (added) {
    known->second = proves_inclusion(*narrow.type, *wide.type, narrow_.checker(), wide_.checker(),
                                     narrow_.schema().options().limits);
  }
  if (narrow_.accepts(narrow, "") && !wide_.accepts(wide, "")) {
    return false;
  }
  const bool stays_fixed = narrow.fixed() && wide.fixed() && narrow.value->key == wide.value->key &&
                           same_equality(*narrow.type, *wide.type);
  return (known->second && (!wide.fixed() || stays_fixed)) || takes_each_value(narrow, wide);
}

TextChange TextComparer::find_witness(const AllowedText& narrow, const AllowedText& wide) {
  std::vector<std::string>& usual = candidates_[{narrow.type, wide.type}];
  if (usual.empty()) {
    usual = candidate_values(*narrow.type, *wide.type, narrow_.schema().options().limits);
  }
  std::vector<std::string> texts = usual;
  if (narrow.fixed()) {
    texts.insert(texts.begin(),
                 {std::string(narrow.value->text), fmt::format(" {} ", narrow.value->text)});
  }
  const auto witness = std::ranges::find_if(texts, [&](const std::string& text) {
    return narrow_.accepts(narrow, text) && !wide_.accepts(wide, text);
  });
  if (witness == texts.end()) {
    return {std::nullopt,
            fmt::format("its type could not be proved to take all that it takes in {}, though no "
                        "value was found that it refuses{}",
                        narrow_.title(), differing_facet(*narrow.type, *wide.type)),
            wide.origin, narrow.origin};
  }
  if (wide_.accepts({wide.type, nullptr}, *witness)) {
    return {*witness,
            fmt::format("{} is not the fixed value {}", quote(*witness), quote(wide.value->text)),
            wide.origin, narrow.origin};
  }
  const Fault& fault = wide_.checker().fault();
  FaultWording wording = word_fault(fault);
  const xml::Element* narrow_place = place_for(narrow, fault.facet);
  return {*witness, wording.message + also_refused(narrow, wide, *witness),
          wording.origin != nullptr ? wording.origin : wide.origin, narrow_place};
}

std::string TextComparer::also_refused(const AllowedText& narrow, const AllowedText& wide,
                                       std::string_view witness) {
  const Facet* values = narrow.type->facet(FacetKind::enumeration);
  std::vector<std::string> others;
  for (const std::string& text :
       values != nullptr ? values->alternatives : std::vector<std::string>()) {
    if (text != witness && narrow_.accepts(narrow, text) && !wide_.accepts(wide, text)) {
      others.push_back(quote(text));
    }
  }
  return others.empty() ? "" : "; it also refuses " + listed(others, "and");
}

}  // namespace xfac::internal
