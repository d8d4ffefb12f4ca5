#include "diff/candidate_values.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "datatype/facet_rules.hpp"
#include "datatype/fault_wording.hpp"
#include "diff/values/type_inclusion.hpp"
#include "pattern/unicode.hpp"
#include "sample/lexical.hpp"

namespace xfac::internal {
namespace {

// One of each form that some built-in type takes and another refuses.
constexpr auto kOddValues = std::to_array<std::string_view>({"0",
                                                             "2",
                                                             "-1",
                                                             "1.5",
                                                             "1.0",
                                                             "+1",
                                                             "01",
                                                             "b",
                                                             "x1",
                                                             "a b",
                                                             "a:b",
                                                             "a_b",
                                                             "-",
                                                             "!",
                                                             "",
                                                             "false",
                                                             "1E3",
                                                             "INF",
                                                             "NaN",
                                                             "0.1234567890123456789",
                                                             "100000000000000000000",
                                                             "-100000000000000000000",
                                                             "1E30",
                                                             "-1E30",
                                                             "P1Y",
                                                             "-P1D",
                                                             "PT1S",
                                                             "P9999Y",
                                                             "AB12",
                                                             "%",
                                                             "0001-01-01",
                                                             "9999-12-31",
                                                             "0001-01-01T00:00:00",
                                                             "9999-12-31T23:59:59",
                                                             "00:00:00",
                                                             "23:59:59.5",
                                                             "0001",
                                                             "9999",
                                                             "0001-01",
                                                             "9999-12",
                                                             "--01-01",
                                                             "---01",
                                                             "--01",
                                                             "12345-01-01",
                                                             "12345-01-01T00:00:00",
                                                             "12345",
                                                             "12345-01",
                                                             "0000-00-00"});

class Sampler {
 public:
  explicit Sampler(const Limits& limits) : limits_(limits) {}

  std::vector<std::string> values;

  void sample(const SimpleType& type, const SimpleType& other) {
    const Facet* enumeration = type.facet(FacetKind::enumeration);
    if (enumeration != nullptr) {
      values.insert(values.end(), enumeration->alternatives.begin(),
                    enumeration->alternatives.end());
    }
    for (const SimpleType* member : type.members) {
      sample(*member, other);
    }
    if (type.variety == Variety::list) {
      add_lists(type, other);
    } else if (type.variety == Variety::atomic) {
      values.emplace_back(sample_of(type));
      add_edges(type, type);
      add_edges(type, other);
    }
    if (enumeration == nullptr || !is_text(type)) {  // Else those are all its words.
      add_words(type, other);
    }
    if (const auto numbers = few_numbers(type)) {
      values.insert(values.end(), numbers->begin(), numbers->end());
    }
  }

 private:
  void add_word(const Word& word) {
    if (auto text = text_of(word)) {
      values.push_back(std::move(*text));
    }
  }

  // Words of the type's languages that are long enough, and those that one of the other's lacks.
  void add_words(const SimpleType& type, const SimpleType& other) {
    std::vector<Term> rivals = lexical_languages(other);
    rivals.push_back(any_text({0, std::max<BigInt>(length_range(type).min - 1, 0)}));
    for (const Term& language : lexical_languages(type)) {
      const Tree tree(language);
      if (!tree.matches_nothing()) {
        add_word(Words(tree, readable_character).shortest(kRoot));
      }
      for (const Term& rival : rivals) {
        std::ranges::for_each(compare_texts(language, rival, limits_).witnesses,
                              [this](const Word& word) { add_word(word); });
      }
    }
  }

  static std::vector<BigInt> telling_lengths(const SimpleType& type, const SimpleType& other) {
    const Bounds own = length_range(type);
    return {std::max<BigInt>(own.min, 1), own.min, own.min + 1,
            length_range(other).max.value_or(1) + 1};
  }

  void add_repeated(std::string_view unit, const BigInt& count) {
    std::string text;
    for (std::int64_t left = count * std::ssize(unit) <= kLongestSample ? count.clamped() : 0;
         left > 0; --left) {
      text += unit;
    }
    values.push_back(std::move(text));
  }

  void add_lists(const SimpleType& type, const SimpleType& other) {
    constexpr std::size_t kMostItems = 100;
    std::vector<std::string> items =
        candidate_values(*type.item, other.item != nullptr ? *other.item : other, limits_);
    // Long lists are tried with fewer items.
    const BigInt room =
        kLongestSample / (length_range(other).max.value_or(0) + length_range(type).min + 1);
    items.resize(
        std::min({items.size(), kMostItems, static_cast<std::size_t>(room.clamped() / 16 + 1)}));
    for (const BigInt& length : telling_lengths(type, other)) {
      for (const std::string& item : items) {
        add_repeated(item + " ", length);
        values.back().resize(values.back().size() - (values.back().empty() ? 0 : 1));
      }
    }
  }

  // Values of `type` at and around the bounds of `owner`.
  void add_edges(const SimpleType& type, const SimpleType& owner) {
    for (const SimpleType* member : owner.members) {
      add_edges(type, *member);
    }
    for (const Facet* facet : owner.facets) {
      if (is_range(facet->kind)) {
        add_around(facet->text);
      } else if (facet->kind == FacetKind::total_digits ||
                 facet->kind == FacetKind::fraction_digits) {
        add_digits(facet->number);
      }
    }
    const bool binary =
        type.primitive == Primitive::hex_binary || type.primitive == Primitive::base64_binary;
    for (const BigInt& length : binary ? telling_lengths(type, owner) : std::vector<BigInt>()) {
      const bool hex = type.primitive == Primitive::hex_binary;
      add_repeated(hex ? "AB" : "QUFB", hex ? length : length / 3);
      values.back() += hex || length % 3 == 0 ? "" : length % 3 == 1 ? "QQ==" : "QUE=";
    }
  }

  void add_around(const std::string& bound) {
    values.push_back(bound);
    const auto number = parse_decimal(bound);
    if (!number) {
      return;
    }
    const BigInt whole = BigInt::parse(number->whole) * (number->negative ? -1 : 1);
    values.push_back((whole + 1).to_string());
    values.push_back((whole - 1).to_string());
    for (const std::string_view tail : {"1", "01", "000001"}) {
      values.push_back(
          fmt::format("{}{}{}", number->to_string(), number->fraction.empty() ? "." : "", tail));
      values.push_back(
          fmt::format("{}.{}", (whole - 1).to_string(), std::string(tail.size(), '9')));
    }
  }

  void add_digits(std::uint64_t count) {
    constexpr std::uint64_t kMostDigits = 10'000;
    for (const std::uint64_t size :
         {std::min(count, kMostDigits), std::min(count, kMostDigits) + 1}) {
      const std::string ones(size, '1');
      values.insert(values.end(),
                    {ones, "-" + ones, "0." + ones, "1." + ones, std::string(size, '9'),
                     "1." + ones.substr(std::min<std::size_t>(1, size))});
    }
  }

  const Limits& limits_;
};

}  // namespace

std::vector<std::string> candidate_values(const SimpleType& type, const SimpleType& other,
                                          const Limits& limits) {
  constexpr std::size_t kMostVaried = 20;
  constexpr std::size_t kLongestVaried = 100'000;
  Sampler sampler(limits);
  sampler.sample(type, other);
  std::vector<std::string> values = std::move(sampler.values);
  const std::size_t varied = std::min(values.size(), kMostVaried);
  values.insert(values.end(), kOddValues.begin(), kOddValues.end());
  for (std::size_t i = 0; i < varied; ++i) {
    const std::string plain = values[i].substr(0, kLongestVaried);
    values.insert(values.end(), {plain + "Z", plain + "1", "0" + plain, "+" + plain, plain + ".0",
                                 plain + "E0", " " + plain + " ", plain + std::string(100, ' ')});
  }
  values.emplace_back(" ");
  return values;
}

}  // namespace xfac::internal
