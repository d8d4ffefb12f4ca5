#include "datatype/facet_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/failure.hpp"
#include "base/text.hpp"
#include "base/wording.hpp"
#include "datatype/facet_rule_ids.hpp"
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
  std::vector<Facet*> own;
  bool all_read = true;
  for (const xml::Element* element : restriction.children) {
    const auto kind = facet_named(element->name.local);
    if (kind && !applies_to(*kind, base)) {
      add(result_, error_at(*element, "cos-applicable-facets",
                            fmt::format("the facet {} does not apply to {}", name_of(*kind),
                                        describe(base))));
    } else if (Facet* facet = kind ? facet_for(*kind, *element, own) : nullptr) {
      all_read = read_value(*facet, *element, base) && all_read;
    }
  }
  if (!all_read) {
    return;
  }
  for (const Facet* facet : own) {
    type.set_facet(*facet);
    if (facet->kind == FacetKind::white_space) {
      type.white_space = white_space_named(facet->text);
    }
  }
  for (const Facet* facet : own) {
    if (auto error = check_facet(*facet, type, base)) {
      add(result_, std::move(*error));
      return;
    }
  }
}

// The facet that `element` starts or adds to; null if it must not be repeated.
Facet* FacetReader::facet_for(FacetKind kind, const xml::Element& element,
                              std::vector<Facet*>& own) {
  const auto known = std::ranges::find(own, kind, &Facet::kind);
  if (known != own.end() && kind < FacetKind::enumeration) {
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
  // How it lies to the base's own bounds is for `check_facet` to say. One that repeats the base's
  // may be exclusive, and so no value of the base at all.
  SimpleType unbounded = base;
  std::erase_if(unbounded.facets, [](const Facet* other) { return is_range(other->kind); });
  const Facet* inherited = base.facet(facet.kind);
  if ((inherited == nullptr || inherited->text != facet.text) &&
      !checker_.check(unbounded, facet.text, scope)) {
    return refuse_value(*facet.origin, rule_ids_of(facet.kind).restriction);
  }
  facet.bound = {base.primitive, facet.text, {}};
  return parse_value(facet.bound, options_.version, scope);
}

bool FacetReader::read_enumeration(Facet& facet, const xml::Element& element,
                                   const SimpleType& base) {
  const std::string_view text = element.raw("value").value_or("");
  if (!checker_.check(base, text, xml::ElementScope(element), Keyed::yes)) {
    return refuse_value(element, "enumeration-valid-restriction");
  }
  if (facet.keys.insert(checker_.key()).second) {
    facet.alternatives.emplace_back(checker_.normalized());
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

bool FacetReader::refuse_value(const xml::Element& element, RuleId rule) {
  add(result_, error_at(element, rule,
                        fmt::format("this {} is no value of the base type: {}", element.name.local,
                                    word_fault(checker_.fault()).message)));
  return false;
}

}  // namespace xfac::internal
