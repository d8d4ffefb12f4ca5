#include "sample/values/candidate_values.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "datatype/facet_rules.hpp"
#include "datatype/fault_wording.hpp"
#include "pattern/unicode.hpp"
#include "sample/no_sample.hpp"
#include "sample/values/text_languages.hpp"
#include "sample/values/whole_numbers.hpp"

namespace xfac::internal {
namespace {

constexpr std::string_view kDigits = "0123456789";

// One of each form that some built-in type takes and another refuses, with spaces between them.
constexpr std::string_view kOddWords =
    "0 2 -1 1.5 1.0 +1 01 -0 b x1 a:b a_b - ! false 1E3 INF NaN 0.1234567890123456789 "
    "100000000000000000000 -100000000000000000000 1E30 -1E30 P1Y -P1D PT1S P9999Y AB12 % "
    "0001-01-01 9999-12-31 0001-01-01T00:00:00 9999-12-31T23:59:59 00:00:00 23:59:59.5 0001 9999 "
    "0001-01 9999-12 --01-01 ---01 --01 12345-01-01 12345-01-01T00:00:00 12345 12345-01 0000-00-00";

// `text` with `distance` added to the number that starts at `start`, which keeps its leading zeros.
std::string with_number_moved(std::string text, std::size_t start, const BigInt& distance) {
  const std::size_t size = std::min(text.find_first_not_of(kDigits, start), text.size()) - start;
  const BigInt number = BigInt::parse(std::string_view(text).substr(start, size)) + distance;
  return text.replace(start, size, fmt::format("{:0>{}}", number.to_string(), size));
}

// Counts in base 26 on the last letters.
std::string with_letters_moved(std::string text, std::size_t distance) {
  constexpr std::size_t kLetters = 26;
  for (std::size_t at = text.size(); distance > 0 && at-- > 0;) {
    if (is_letter(text[at])) {
      const char first = text[at] < 'a' ? 'A' : 'a';
      distance += static_cast<std::size_t>(text[at] - first);
      text[at] = static_cast<char>(first + static_cast<char>(distance % kLetters));
      distance /= kLetters;
    }
  }
  return text;
}

class CandidateCollector {
 public:
  // Without `limits`, nothing is searched for.
  CandidateCollector(const PrefixTable& prefixes, const Limits* limits)
      : prefixes_(prefixes), limits_(limits) {}

  std::vector<std::string> collect(const SimpleType& type, const SimpleType& other) && {
    add_type(type, other);
    if (limits_ != nullptr) {
      add_odd_forms();
    }
    return std::move(values_);
  }

 private:
  void add_type(const SimpleType& type, const SimpleType& other) {
    const Facet* enumeration = type.facet(FacetKind::enumeration);
    if (enumeration != nullptr) {
      for (const std::string& text : enumeration->alternatives) {
        add_all(has_qnames(type) && is_qname(trim(text)) ? prefixes_.spellings(text)
                                                         : std::vector{text});
      }
    }
    for (const SimpleType* member : type.members) {
      add_type(*member, other);
    }
    if (type.variety == Variety::list) {
      add_lists(type, other);
    } else if (type.variety == Variety::atomic) {
      values_.emplace_back(sample_of(type));
      add_edges(type, type);
      add_edges(type, other);
    }
    if (enumeration == nullptr || !is_text(type)) {  // Else those are all its words.
      add_words(type, other);
    }
    if (auto numbers = limits_ != nullptr ? few_numbers(type) : std::nullopt) {
      add_all(std::move(*numbers));
    }
  }

  void add_all(std::vector<std::string> texts) {
    std::ranges::move(texts, std::back_inserter(values_));
  }

  void add_odd_forms() {
    constexpr std::size_t kMostVaried = 20;
    constexpr std::size_t kLongestVaried = 100'000;
    const std::size_t varied = std::min(values_.size(), kMostVaried);
    for (const std::string_view word : split_words(kOddWords)) {
      values_.emplace_back(word);
    }
    add_all({"a b", ""});
    for (std::size_t i = 0; i < varied; ++i) {
      const std::string plain = values_[i].substr(0, kLongestVaried);
      add_all({plain + "Z", plain + "1", "0" + plain, "+" + plain, plain + ".0", plain + "E0",
               " " + plain + " ", plain + std::string(100, ' ')});
    }
    values_.emplace_back(" ");
  }

  void add_word(const Word& word) {
    if (auto text = text_of(word)) {
      values_.push_back(std::move(*text));
    }
  }

  // A value must be in all the languages of its type. Random words of each mostly find one that is.
  void add_words(const SimpleType& type, const SimpleType& other) {
    constexpr int kRandomWords = 24;
    const std::vector<Term> languages = text_languages(type);
    Random random(0);
    for (const Term& language : languages) {
      const Tree tree(language);
      if (tree.matches_nothing()) {
        continue;
      }
      add_word(Words(tree, readable_character).shortest(kRoot));
      const bool is_pattern = type.summary.has_pattern && &language != &languages.back();
      for (int left = is_pattern ? kRandomWords : 0; left > 0; --left) {
        values_.push_back(random_text(tree, random));
      }
    }
    if (limits_ == nullptr) {
      return;
    }
    // The words that are long enough are those outside the language of all shorter texts.
    std::vector<Term> excluded = text_languages(other);
    excluded.push_back(any_text({0, std::max<BigInt>(length_range(type).min - 1, 0)}));
    for (const Term& language : languages) {
      for (const Term& outside : excluded) {
        for (const Word& word : compare_texts(language, outside, *limits_).witnesses) {
          add_word(word);
        }
      }
    }
  }

  static std::vector<BigInt> lengths_to_try(const SimpleType& type, const SimpleType& other) {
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
    values_.push_back(std::move(text));
  }

  void add_lists(const SimpleType& type, const SimpleType& other) {
    constexpr std::size_t kMostItems = 100;
    std::vector<std::string> items =
        CandidateCollector(prefixes_, limits_)
            .collect(*type.item, other.item != nullptr ? *other.item : other);
    // Long lists are tried with fewer items.
    const BigInt room =
        kLongestSample / (length_range(other).max.value_or(0) + length_range(type).min + 1);
    items.resize(
        std::min({items.size(), kMostItems, static_cast<std::size_t>(room.clamped() / 16 + 1)}));
    for (const BigInt& length : lengths_to_try(type, other)) {
      for (const std::string& item : items) {
        add_repeated(item + " ", length);
        values_.back().resize(values_.back().size() - (values_.back().empty() ? 0 : 1));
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
    for (const BigInt& length : binary ? lengths_to_try(type, owner) : std::vector<BigInt>()) {
      const bool hex = type.primitive == Primitive::hex_binary;
      add_repeated(hex ? "AB" : "QUFB", hex ? length : length / 3);
      values_.back() += hex || length % 3 == 0 ? "" : length % 3 == 1 ? "QQ==" : "QUE=";
    }
  }

  void add_around(const std::string& bound) {
    values_.push_back(bound);
    const auto number = parse_decimal(bound);
    if (!number) {
      add_all(counted_on(bound, 1));
      return;
    }
    const BigInt whole = whole_part(*number);
    values_.push_back((whole + 1).to_string());
    values_.push_back((whole - 1).to_string());
    for (const std::string_view tail : {"1", "01", "000001"}) {
      values_.push_back(
          fmt::format("{}{}{}", number->to_string(), number->fraction.empty() ? "." : "", tail));
      values_.push_back(
          fmt::format("{}.{}", (whole - 1).to_string(), std::string(tail.size(), '9')));
    }
  }

  void add_digits(std::uint64_t count) {
    constexpr std::uint64_t kMostDigits = 10'000;
    for (const std::uint64_t size :
         {std::min(count, kMostDigits), std::min(count, kMostDigits) + 1}) {
      const std::string ones(size, '1');
      values_.insert(values_.end(),
                     {ones, "-" + ones, "0." + ones, "1." + ones, std::string(size, '9'),
                      "1." + ones.substr(std::min<std::size_t>(1, size))});
    }
  }

  const PrefixTable& prefixes_;
  const Limits* limits_;
  std::vector<std::string> values_;
};

}  // namespace

std::vector<std::string> quick_candidates(const SimpleType& type, const PrefixTable& prefixes) {
  return CandidateCollector(prefixes, nullptr).collect(type, type);
}

std::vector<std::string> all_candidates(const SimpleType& type, const SimpleType& other,
                                        const PrefixTable& prefixes, const Limits& limits) {
  return CandidateCollector(prefixes, &limits).collect(type, other);
}

std::vector<std::string> counted_on(const std::string& text, std::size_t distance) {
  constexpr std::size_t kLongestCounted = 1'000;
  const BigInt forwards = static_cast<std::int64_t>(distance);
  std::vector<std::string> texts;
  const std::size_t first = text.find_first_of(kDigits);
  if (first != std::string::npos && text.size() <= kLongestCounted) {
    const std::size_t last = text.find_last_not_of(kDigits, text.find_last_of(kDigits)) + 1;
    for (const std::size_t start : {first, last}) {
      texts.push_back(with_number_moved(text, start, forwards));
      texts.push_back(with_number_moved(text, start, forwards * -1));
    }
  }
  texts.push_back(fmt::format("{}{}", text, distance));
  texts.push_back(with_letters_moved(text, distance));
  texts.push_back(with_letters_moved(text + "aa", distance));
  texts.push_back(fmt::format("{:04}{}", distance, text));  // Binary types take whole groups.
  return texts;
}

std::string random_text(const Tree& tree, Random& random) {
  const SymbolSet plain({{'0', '9'}, {'A', 'Z'}, {'a', 'z'}});
  const auto pick = [&](const SymbolSet& set) {
    return set.meets(plain) ? random.member_of(set & plain) : readable_character(set);
  };
  constexpr std::size_t kRoundsOfLongText = 30;
  WordChooser chooser(tree, SampleSize::random, random, pick);
  if (random.one_in(2)) {
    chooser.allow_extra_rounds(kRoundsOfLongText);
  }
  std::string text;
  try {
    for (const ChosenSymbol next : chooser.choose()) {
      append_utf8(text, next.symbol);
    }
  } catch (const NoSample&) {
    return "";  // It is too long, and the empty text is as good a guess as any.
  }
  return text;
}

}  // namespace xfac::internal
