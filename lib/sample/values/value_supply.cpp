#include "sample/values/value_supply.hpp"

#include <algorithm>

#include "datatype/fault_wording.hpp"
#include "sample/no_sample.hpp"
#include "sample/values/candidate_values.hpp"
#include "sample/values/text_languages.hpp"

namespace xfac::internal {

std::string ValueSupply::nth(const SimpleType& type, std::size_t number) {
  Series& series = series_[&type];
  if (series.values.empty() && !series.is_complete) {
    find_first(type, series);
  }
  if (series.values.empty()) {
    throw NoSample(NoSample::Cause::not_found, "no value was found for " + describe(type));
  }
  if (number >= series.values.size() && !series.is_complete) {
    count_on(type, series, number + 1);
  }
  return series.values[number % series.values.size()];
}

std::string ValueSupply::odd(const SimpleType& type, Random& random) {
  std::vector<std::string>& texts = odd_texts_[&type];
  if (texts.empty()) {
    texts = all_candidates_for(type);
    std::erase_if(texts, [&](const std::string& text) { return !view_.key_of(type, text); });
  }
  return texts.empty() ? nth(type, 0) : texts[random.below(texts.size())];
}

std::vector<std::string> ValueSupply::all_candidates_for(const SimpleType& type) {
  return all_candidates(type, type, view_.prefixes(), view_.limits());
}

bool ValueSupply::add_if_new(const SimpleType& type, const std::string& text, Series& series) {
  const auto key = view_.key_of(type, text);
  const bool is_new = key && series.keys.insert(*key).second;
  if (is_new) {
    series.values.push_back(text);
  }
  return is_new;
}

void ValueSupply::find_first(const SimpleType& type, Series& series) {
  const auto add = [&](const std::string& text) {
    return !text.empty() && add_if_new(type, text, series);
  };
  const bool is_plain = type.variety == Variety::atomic && !type.summary.has_enumeration;
  const bool found = (is_plain && add(std::string(sample_of(type)))) ||
                     std::ranges::any_of(quick_candidates(type, view_.prefixes()), add) ||
                     std::ranges::any_of(all_candidates_for(type), add);
  if (!found) {
    add_if_new(type, "", series);
    series.is_complete = true;
  }
}

void ValueSupply::count_on(const SimpleType& type, Series& series, std::size_t wanted) {
  constexpr int kMostMisses = 50;
  const auto add = [&](const std::string& text) { return add_if_new(type, text, series); };
  std::optional<Tree> pattern;
  int misses = type.summary.has_enumeration ? kMostMisses : 0;
  while (series.values.size() < wanted && misses < kMostMisses) {
    bool added = std::ranges::any_of(counted_on(series.values.front(), ++series.distance), add);
    if (!added && type.summary.has_pattern) {
      if (!pattern) {
        pattern.emplace(text_languages(type).front());
      }
      Random random(series.distance);
      added = !pattern->matches_nothing() && add(random_text(*pattern, random));
    }
    misses = added ? 0 : misses + 1;
  }
  if (series.values.size() < wanted) {
    std::ranges::for_each(quick_candidates(type, view_.prefixes()), add);
    if (type.primitive == Primitive::boolean) {
      add("false");
    }
    series.is_complete = true;
  }
}

}  // namespace xfac::internal
