// Each demand of the wide type must follow from one of the narrow type: a range from a range,
// digits from digits or a range, and patterns, lengths and enumerations of strings by inclusion of
// languages. Where the narrow type has few values, each is tried. Whatever no rule here covers is
// not proved.
#include "diff/values/type_inclusion.hpp"

#include <algorithm>
#include <array>

#include "datatype/assertion.hpp"
#include "datatype/facet_rules.hpp"
#include "pattern/unicode.hpp"
#include "sample/values/prefix_table.hpp"
#include "sample/values/text_languages.hpp"
#include "sample/values/whole_numbers.hpp"

namespace xfac::internal {
namespace {

bool implies_bound(const SimpleType& narrow, const Facet& wanted) {
  return std::ranges::any_of(narrow.facets, [&](const Facet* own) {
    if (own->kind == FacetKind::total_digits) {
      const auto& bound = std::get<Decimal>(wanted.bound.parsed);
      const bool all_nines = bound.whole.size() == own->number && !is_exclusive(wanted.kind) &&
                             bound.whole.find_first_not_of('9') == std::string_view::npos;
      return bound.negative == is_lower_bound(wanted.kind) &&
             (bound.whole.size() > own->number || all_nines);
    }
    if (!is_range(own->kind) || is_lower_bound(own->kind) != is_lower_bound(wanted.kind)) {
      return false;
    }
    const auto order = compare(own->bound, wanted.bound);
    return within_bound(wanted.kind, order) || (std::is_eq(order) && is_exclusive(own->kind)) ||
           (has_only_whole_numbers(narrow) &&
            outermost_whole_number(*own) <= outermost_whole_number(wanted));
  });
}

// The most digits before the point, if the range says.
std::optional<std::uint64_t> most_whole_digits(const SimpleType& type) {
  std::array<std::optional<std::uint64_t>, 2> by_side;
  for (const Facet* facet : type.facets) {
    if (is_range(facet->kind)) {
      auto& digits = by_side[is_lower_bound(facet->kind) ? 0 : 1];
      const auto& bound = std::get<Decimal>(facet->bound.parsed);
      // Nothing that is nearer to zero than 1000 has four digits.
      const bool stops_short = is_exclusive(facet->kind) &&
                               bound.negative == is_lower_bound(facet->kind) &&
                               bound.fraction.empty() && bound.whole.starts_with('1') &&
                               bound.whole.find_last_not_of('0') == 0;
      digits = std::min(digits.value_or(UINT64_MAX), bound.whole.size() - (stops_short ? 1 : 0));
    }
  }
  return by_side[0] && by_side[1] ? std::max(by_side[0], by_side[1]) : std::nullopt;
}

bool implies_digits(const SimpleType& narrow, const Facet& wanted) {
  const Facet* total = narrow.facet(FacetKind::total_digits);
  const Facet* fraction = narrow.facet(FacetKind::fraction_digits);
  const auto whole = wanted.kind == FacetKind::total_digits ? most_whole_digits(narrow) : 0;
  return (total != nullptr && total->number <= wanted.number) ||
         (fraction != nullptr && whole && fraction->number + *whole <= wanted.number);
}

bool has_keys(const Facet& wide, const Facet& narrow) {
  for (std::size_t i = 0; i < narrow.keys.size(); ++i) {
    if (!wide.keys.contains(narrow.keys[i])) {
      return false;
    }
  }
  return true;
}

// No default: a new kind of facet must get a case here. If strings, lists or unions can have it,
// `InclusionProver::proves` must check it too, since they don't all come this way.
bool implies_facet(const SimpleType& narrow, const Facet& wanted, const SimpleType& wide) {
  const Facet* own = narrow.facet(wanted.kind);
  switch (wanted.kind) {
    case FacetKind::length:
    case FacetKind::min_length:
    case FacetKind::max_length:
      return length_range(wide).includes(length_range(narrow));
    case FacetKind::min_inclusive:
    case FacetKind::min_exclusive:
    case FacetKind::max_inclusive:
    case FacetKind::max_exclusive:
      return implies_bound(narrow, wanted);
    case FacetKind::total_digits:
    case FacetKind::fraction_digits:
      return implies_digits(narrow, wanted);
    case FacetKind::explicit_timezone:
      return wanted.text == "optional" || (own != nullptr && own->text == wanted.text);
    case FacetKind::enumeration:
      return own != nullptr && has_keys(wanted, *own);
    case FacetKind::white_space:
    case FacetKind::pattern:
      return true;  // These are about texts: see `texts_within`.
  }
  return false;
}

bool has_enumeration_in_it(const SimpleType* type) {
  return type != nullptr && (type->summary.has_enumeration || has_enumeration_in_it(type->item) ||
                             std::ranges::any_of(type->members, has_enumeration_in_it));
}

class InclusionProver {
 public:
  InclusionProver(ValueChecker& narrow_checker, ValueChecker& checker, const Limits& limits)
      : narrow_checker_(narrow_checker), checker_(checker), limits_(limits) {}

  bool proves(const SimpleType& narrow, const SimpleType& wide) {
    if (&narrow == &wide || wide.accepts_anything() || same_definition(narrow, wide)) {
      return true;
    }
    if (const Facet* values = narrow.facet(FacetKind::enumeration);
        values != nullptr && has_one_spelling(narrow, wide)) {
      return takes_all(narrow, wide, *values);
    }
    // In XSD 1.1, no value is valid for xs:NOTATION itself.
    const bool is_bare_notation = wide.role == Role::notation && !wide.summary.has_enumeration;
    if (is_bare_notation || !keeps_assertions(narrow, wide)) {
      return false;
    }
    if (narrow.variety == Variety::union_of) {
      return std::ranges::all_of(narrow.members,
                                 [&](const SimpleType* member) { return proves(*member, wide); }) ||
             union_in_union(narrow, wide);
    }
    if (wide.variety == Variety::union_of) {
      return wide.facets.empty() &&
             std::ranges::any_of(wide.members,
                                 [&](const SimpleType* member) { return proves(narrow, *member); });
    }
    if (wide.variety == Variety::list) {
      return in_list(narrow, wide);
    }
    return wide.primitive == Primitive::string ? texts_within(narrow, wide)
                                               : in_atomic(narrow, wide);
  }

 private:
  static bool normalizes_as_much(const SimpleType& type, WhiteSpace white_space) {
    if (type.variety != Variety::union_of) {
      return !is_weaker(type.white_space, white_space);
    }
    return std::ranges::all_of(type.members, [&](const SimpleType* member) {
      return normalizes_as_much(*member, white_space);
    });
  }

  // For a few numbers, whose spelling `wide` leaves free.
  bool by_numbers(const SimpleType& narrow, const SimpleType& wide) {
    const auto numbers = wide.summary.has_pattern ? std::nullopt : few_numbers(narrow);
    return numbers && std::ranges::all_of(*numbers, [&](const std::string& text) {
             return checker_.check(wide, text, NoPrefixes());
           });
  }

  // A value that another facet of `narrow` rules out doesn't count.
  bool takes_all(const SimpleType& narrow, const SimpleType& wide, const Facet& values) {
    const NoPrefixes scope;
    return std::ranges::all_of(values.alternatives, [&](const std::string& text) {
      return checker_.check(wide, text, scope) ||
             (narrow.primitive == Primitive::string && narrow.variety == Variety::atomic &&
              !narrow_checker_.check(narrow, text, scope));
    });
  }

  // A string has no other spelling but for its white space, so its values can be tried one by one.
  static bool has_one_spelling(const SimpleType& narrow, const SimpleType& wide) {
    return narrow.variety == Variety::atomic && narrow.primitive == Primitive::string &&
           normalizes_as_much(wide, narrow.white_space) && !depends_on_default_namespace(wide);
  }

  // Rounding keeps the order, so only the ends of a range need to be tried.
  bool rounds_into(const SimpleType& narrow, const SimpleType& wide) {
    const auto holds = [&](const Facet* wanted) {
      return is_range(wanted->kind) && std::ranges::any_of(narrow.facets, [&](const Facet* own) {
               return is_range(own->kind) &&
                      is_lower_bound(own->kind) == is_lower_bound(wanted->kind) &&
                      checker_.check(wide, own->text, NoPrefixes());
             });
    };
    return narrow.primitive == Primitive::decimal && std::ranges::all_of(wide.facets, holds);
  }

  // For strings of digits, and a decimal type that leaves their spelling free.
  bool digits_within(const SimpleType& narrow, const SimpleType& wide) {
    constexpr std::int64_t kMostDigits = 100;
    if (wide.summary.has_pattern || wide.summary.has_enumeration ||
        !checker_.check(wide, "0", NoPrefixes())) {
      return false;
    }
    std::string nines = "9";
    while (std::ssize(nines) <= kMostDigits && checker_.check(wide, nines, NoPrefixes())) {
      nines += '9';
    }
    const bool unbounded = std::ranges::none_of(wide.facets, [](const Facet* facet) {
      return facet->kind == FacetKind::total_digits ||
             (is_range(facet->kind) && !is_lower_bound(facet->kind));
    });
    const Bounds length{1, unbounded ? std::nullopt : std::optional<BigInt>(std::ssize(nines) - 1)};
    return length.reaches(1) &&
           within(text_languages(narrow), Term::leaf(characters("0123456789"), length));
  }

  bool union_in_union(const SimpleType& narrow, const SimpleType& wide) {
    SimpleType bare = narrow;
    bare.facets = wide.facets;
    return same_definition(bare, wide) && values_within(narrow, wide) && texts_within(narrow, wide);
  }

  bool in_list(const SimpleType& narrow, const SimpleType& wide) {
    if (narrow.variety == Variety::list) {
      return proves(*narrow.item, *wide.item) &&
             length_range(wide).includes(length_range(narrow)) && texts_within(narrow, wide) &&
             (wide.facet(FacetKind::enumeration) == nullptr ||
              (same_definition(*narrow.item, *wide.item) && values_within(narrow, wide)));
    }
    return is_one_word(narrow, 1) && proves(narrow, *wide.item) &&
           length_range(wide).includes({}) &&
           std::ranges::all_of(wide.facets, is_length, &Facet::kind);
  }

  bool in_atomic(const SimpleType& narrow, const SimpleType& wide) {
    const auto is_floating = [](const SimpleType& type) {
      return type.primitive == Primitive::single_float || type.primitive == Primitive::double_float;
    };
    if (narrow.variety != Variety::atomic || narrow.primitive != wide.primitive) {
      if (wide.primitive == Primitive::qname) {
        return narrow.variety == Variety::atomic && narrow.syntax == Syntax::ncname &&
               wide.facets.empty();
      }
      if (wide.primitive == Primitive::decimal) {
        return narrow.variety == Variety::atomic && narrow.primitive == Primitive::string &&
               digits_within(narrow, wide);
      }
      const bool is_number = is_floating(narrow) || narrow.primitive == Primitive::decimal;
      return narrow.variety == Variety::atomic && is_floating(wide) && is_number &&
             (wide.facets.empty() || rounds_into(narrow, wide) || by_numbers(narrow, wide));
    }
    return (wide.syntax == Syntax::any || wide.syntax == narrow.syntax ||
            wide.syntax == Syntax::integer) &&
           (values_within(narrow, wide) || by_numbers(narrow, wide)) && texts_within(narrow, wide);
  }

  // The facets that are about values, of two types with one value space.
  bool values_within(const SimpleType& narrow, const SimpleType& wide) {
    const Facet* values = narrow.facet(FacetKind::enumeration);
    if (values != nullptr && !has_qnames(narrow) && takes_all(narrow, wide, *values)) {
      return true;
    }
    return std::ranges::all_of(
        wide.facets, [&](const Facet* wanted) { return implies_facet(narrow, *wanted, wide); });
  }

  bool within(const std::vector<Term>& known, const Term& wanted) const {
    return std::ranges::any_of(known, [&](const Term& own) { return same_term(own, wanted); }) ||
           std::ranges::any_of(known, [&](const Term& own) {
             return compare_texts(own, wanted, limits_).answer == Inclusion::Answer::yes;
           });
  }

  bool is_one_word(const SimpleType& type, const BigInt& least) const {
    return within(text_languages(type),
                  Term::leaf(all_characters() - characters(" \t\n\r"), {least, std::nullopt}));
  }

  bool texts_within(const SimpleType& narrow, const SimpleType& wide) const {
    std::vector<Term> known = text_languages(narrow);
    for (Term& language : known) {
      if (narrow.variety != Variety::union_of && narrow.white_space != WhiteSpace::preserve) {
        for_each_term(language,
                      [](Term& part) { part.symbols = part.symbols - characters("\t\n\r"); });
      }
    }
    // Normalizing further can only shorten a text, and changes nothing in one without white space.
    const bool same_text =
        narrow.white_space == wide.white_space ||
        (is_weaker(narrow.white_space, wide.white_space) && is_one_word(narrow, 0));
    return std::ranges::all_of(text_languages(wide), [&](const Term& wanted) {
      const bool shrinks = is_weaker(narrow.white_space, wide.white_space);
      const bool length_is_safe =
          (shrinks || !wanted.bounds.max) &&
          (wanted.bounds.min == 0 || (!shrinks && narrow.variety == Variety::atomic));
      const bool comparable = same_text || (length_is_safe && same_body(wanted, any_text({})));
      return comparable && within(known, wanted);
    });
  }

  ValueChecker& narrow_checker_;
  ValueChecker& checker_;  // The wide type's.
  const Limits& limits_;
};

}  // namespace

bool same_definition(const SimpleType& left, const SimpleType& right) {
  const auto same_facet = [](const Facet* one, const Facet* other) {
    return one->kind == other->kind && one->text == other->text &&
           one->alternatives == other->alternatives &&
           (one->kind != FacetKind::enumeration || has_keys(*other, *one));
  };
  const auto alike = [](const SimpleType* one, const SimpleType* other) {
    return one == other || same_definition(*one, *other);
  };
  return left.variety == right.variety && left.primitive == right.primitive &&
         left.syntax == right.syntax && left.white_space == right.white_space &&
         std::ranges::equal(left.facets, right.facets, same_facet) &&
         alike(left.item, right.item) && std::ranges::equal(left.members, right.members, alike) &&
         keeps_assertions(left, right) && keeps_assertions(right, left);
}

bool same_typed_values(const SimpleType& narrow, const SimpleType& wide, TypeNames names) {
  // Of the derived types, only these have operators and functions of their own.
  const auto kind_of = [names](BuiltIn type) {
    return names == TypeNames::matter || primitive_of(type) == Primitive::duration ||
                   type == BuiltIn::any_simple || type == BuiltIn::any_atomic
               ? type
           : derives_from(type, BuiltIn::integer) ? BuiltIn::integer
                                                  : type_of(primitive_of(type));
  };
  const auto same = [names](const SimpleType* ours, const SimpleType* theirs) {
    return ours == theirs || same_typed_values(*ours, *theirs, names);
  };
  return same_equality(narrow, wide) && kind_of(narrow.built_in) == kind_of(wide.built_in) &&
         same(narrow.item, wide.item) &&
         std::equal(narrow.members.begin(), narrow.members.end(), wide.members.begin(), same);
}

bool keeps_assertions(const SimpleType& narrow, const SimpleType& wide) {
  return std::ranges::all_of(wide.assertions, [&](const auto& wanted) {
    const TypeNames names = names_types(wanted->test.root) ? TypeNames::matter : TypeNames::ignored;
    return follows_from(*wanted, narrow.assertions) && same_typed_values(narrow, wide, names);
  });
}

bool same_equality(const SimpleType& narrow, const SimpleType& wide) {
  if (narrow.variety != wide.variety || narrow.members.size() > wide.members.size()) {
    return false;
  }
  if (narrow.variety == Variety::list) {
    return same_equality(*narrow.item, *wide.item);
  }
  // The first member that accepts a text gives it its value. So the members must accept the same
  // texts, but for the last, which gets all that are left.
  for (std::size_t i = 0; i < narrow.members.size(); ++i) {
    const bool is_last = i + 1 == wide.members.size();
    if (!(is_last ? same_equality : same_definition)(*narrow.members[i], *wide.members[i])) {
      return false;
    }
  }
  return narrow.primitive == wide.primitive && narrow.white_space == wide.white_space;
}

bool depends_on_default_namespace(const SimpleType& type) {
  return has_qnames(type) && has_enumeration_in_it(&type);
}

bool proves_inclusion(const SimpleType& narrow, const SimpleType& wide,
                      ValueChecker& narrow_checker, ValueChecker& wide_checker,
                      const Limits& limits) {
  return InclusionProver(narrow_checker, wide_checker, limits).proves(narrow, wide);
}

}  // namespace xfac::internal
