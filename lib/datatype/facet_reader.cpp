#include "datatype/facet_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/failure.hpp"
#include "base/text.hpp"
#include "base/wording.hpp"
#include "datatype/facet_rules.hpp"
#include "datatype/fault_wording.hpp"
#include "pattern/xsd_syntax.hpp"

namespace xfac::internal {
namespace {

// One finding for all the `escapes` of the pattern `text`.
Diagnostic needless_escapes(const xml::Element& element, std::string_view text,
                            const std::vector<NeedlessEscape>& escapes) {
  std::vector<std::string> kinds;
  for (const NeedlessEscape& escape : escapes) {
    const std::string kind = quote(std::string{'\\', escape.character});
    if (std::ranges::find(kinds, kind) == kinds.end()) {
      kinds.push_back(kind);
    }
  }
  Diagnostic finding =
      error_at(element, "invalid-pattern",
               fmt::format("in the pattern {}: XSD has no escape {}; {} no backslash", quote(text),
                           listed(kinds),
                           kinds.size() > 1 ? "these characters need" : "the character needs"));
  const std::string plain = without_escapes(text, escapes);
  finding.help = clipped(plain) == plain ? "write it as " + quote(plain)
                                         : "remove the backslash from each such escape";
  return finding;
}

}  // namespace

void FacetReader::restrict(SimpleType& type, const SimpleType& base,
                           const xml::Element& restriction) {
  type.inherit(base);
  std::vector<const Facet*> added;
  for (const Facet* facet : read_facets(restriction, base)) {
    if (!may_restrict(*facet, base)) {
      continue;
    }
    added.push_back(facet);
    type.set_facet(*facet);
    if (facet->kind == FacetKind::white_space) {
      type.white_space = white_space_named(facet->text);
    }
  }
  for (const Facet* facet : added) {
    if (auto error = check_consistent(*facet, type, base)) {
      add(result_, std::move(*error));
      // The other facet of the pair, and every value of the type, would only repeat the error.
      type.inherit(base);
      return;
    }
  }
}

// None if one has a wrong value, so that the uses of the type give no further errors.
std::vector<Facet*> FacetReader::read_facets(const xml::Element& restriction,
                                             const SimpleType& base) {
  std::vector<Facet*> own;
  std::set<FacetKind> inapplicable;
  bool all_read = true;
  for (const xml::Element* element : restriction.children) {
    const auto kind = facet_named(element->name.local);
    if (!kind || inapplicable.contains(*kind)) {
      continue;
    }
    if (auto error = check_applicable(*kind, *element, base)) {
      add(result_, std::move(*error));
      inapplicable.insert(*kind);
    } else if (Facet* facet = facet_for(*kind, *element, own)) {
      all_read = read_value(*facet, *element, base) && all_read;
    }
  }
  return all_read ? own : std::vector<Facet*>();
}

// Whether the type is to have `facet`. A lenient schema keeps the stricter of it and the base's, so
// that the type admits nothing that either refuses.
bool FacetReader::may_restrict(const Facet& facet, const SimpleType& base) {
  using Meaning = IllegalRestriction::Meaning;
  auto illegal = check_restricts(facet, base);
  if (!illegal) {
    return true;
  }
  if (illegal->meaning == Meaning::unclear) {
    add(result_, std::move(illegal->error));
    return false;
  }
  if (options_.lenient && illegal->meaning == Meaning::base_facet) {
    illegal->error.message += "; the base type's facet holds";
  }
  add_tolerable(result_, std::move(illegal->error), options_);
  return illegal->meaning == Meaning::own_facet;
}

// The facet that `element` starts or adds to; null if it must not be repeated.
Facet* FacetReader::facet_for(FacetKind kind, const xml::Element& element,
                              std::vector<Facet*>& own) {
  const auto known = std::ranges::find(own, kind, &Facet::kind);
  if (known != own.end() && !has_alternatives(kind)) {
    add(result_, error_at(element, "src-single-facet-value",
                          fmt::format("the facet {} is given twice", name_of(kind))));
    return nullptr;
  }
  if (known != own.end()) {
    return *known;
  }
  Facet& facet = facets_.emplace_back();
  facet.kind = kind;
  facet.origin = &element;
  facet.fixed = element.get("fixed") == "true" || element.get("fixed") == "1";
  if (kind == FacetKind::pattern) {
    facet.term.kind = TermKind::choice;
    facet.pattern_number = patterns_++;
  }
  return own.emplace_back(&facet);
}

bool FacetReader::read_value(Facet& facet, const xml::Element& element, const SimpleType& base) {
  if (facet.kind == FacetKind::enumeration) {
    return read_enumeration(facet, element, base);
  }
  if (facet.kind == FacetKind::pattern) {
    return read_pattern(facet, element);
  }
  facet.text = element.get("value").value_or("");
  if (is_range(facet.kind)) {
    return read_bound(facet, base);
  }
  if (const auto number = parse_integer(facet.text)) {  // The grammar has checked the form.
    facet.number = static_cast<std::uint64_t>(BigInt::parse(number->whole).clamped());
  }
  return true;
}

bool FacetReader::read_bound(Facet& facet, const SimpleType& base) {
  const xml::ElementScope scope(*facet.origin);
  facet.bound.primitive = base.primitive;
  facet.bound.text = facet.text;
  const bool is_readable = parse_value(facet.bound, options_.version, scope);
  // A bound that repeats the base's is legal, though an exclusive one is no value of the base.
  if (const Facet* inherited = base.facet(facet.kind);
      inherited != nullptr && inherited->text == facet.text) {
    return true;
  }
  // Comparing it with the base's own bounds is left to `check_restricts`, which words that better.
  SimpleType unbounded = base;
  std::erase_if(unbounded.facets, [](const Facet* other) { return is_range(other->kind); });
  if (checker_.check(unbounded, facet.text, scope)) {
    return true;
  }
  if (is_readable) {
    add_tolerable(result_, not_of_base(*facet.origin, facet.kind), options_);
  } else {
    add(result_, not_of_base(*facet.origin, facet.kind));
  }
  return is_readable && options_.lenient;
}

// A lenient schema leaves out a value that the base refuses, since no text could be valid by it.
bool FacetReader::read_enumeration(Facet& facet, const xml::Element& element,
                                   const SimpleType& base) {
  const std::string_view text = element.raw("value").value_or("");
  if (!checker_.check(base, text, xml::ElementScope(element), Keyed::yes)) {
    add_tolerable(result_, not_of_base(element, facet.kind), options_);
    return options_.lenient;
  }
  if (facet.keys.insert(checker_.key()).second) {
    facet.alternatives.emplace_back(checker_.normalized());
    facet.alternative_origins.push_back(&element);
  }
  return true;
}

bool FacetReader::read_pattern(Facet& facet, const xml::Element& element) {
  const std::string_view text = element.raw("value").value_or("");
  try {
    std::vector<NeedlessEscape> escapes;
    facet.term.children.push_back(
        parse_xsd_pattern(text, options_.version, options_.limits, escapes));
    facet.alternatives.emplace_back(text);
    facet.alternative_origins.push_back(&element);
    if (!escapes.empty()) {
      add_tolerable(result_, needless_escapes(element, text, escapes), options_);
    }
    return true;
  } catch (Failure& failure) {
    if (failure.status != Status::failed) {
      failure.diagnostic.location = element.location();
      throw;
    }
    Diagnostic error =
        error_at(element, "invalid-pattern",
                 fmt::format("in the pattern {}, at character {}: {}", quote(text),
                             failure.diagnostic.location.column, failure.diagnostic.message));
    error.help = failure.diagnostic.help;
    add(result_, std::move(error));
    return false;
  }
}

// The error of a facet's `element` whose value the checker has just refused.
Diagnostic FacetReader::not_of_base(const xml::Element& element, FacetKind kind) const {
  FaultWording wording = word_fault(checker_.fault());
  Diagnostic error = error_at(
      element, restriction_rule(kind),
      fmt::format("this {} is no value of the base type: {}", name_of(kind), wording.message));
  error.help = std::move(wording.help);
  relate(error, wording.origin, "the base type's rule");
  return error;
}

}  // namespace xfac::internal
