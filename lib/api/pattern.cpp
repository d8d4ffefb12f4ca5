#include "xfac/pattern.hpp"

#include <unicode/uchar.h>

#include <algorithm>

#include "api/access.hpp"
#include "base/text.hpp"
#include "pattern/matcher.hpp"
#include "pattern/posix_syntax.hpp"
#include "pattern/unicode.hpp"

namespace xfac {

class Pattern::Impl {
 public:
  Impl(std::span<const std::string> texts, const PatternOptions& options)
      : options_(options), matcher_(parse(texts, options), options_.limits, end_test()) {}

  bool matches(std::string_view text) {
    if (internal::LazyDfa* dfa = matcher_.whole_dfa()) {
      try {
        return dfa->matches(text);
      } catch (const internal::Failure&) {
        // Too many counter vectors. The matcher finds the same, and has another engine for that.
      }
    }
    load(text);
    return matcher_.longest(0) == symbols_.size();
  }

  void load(std::string_view text) {
    symbols_.clear();
    offsets_.clear();
    const bool ascii =
        std::ranges::all_of(text, [](char c) { return static_cast<unsigned char>(c) < 0x80; });
    if (ascii) {
      symbols_.assign(text.begin(), text.end());
    }
    for (std::size_t at = ascii ? text.size() : 0; at < text.size();) {
      offsets_.push_back(at);
      const char32_t code = internal::next_code_point(text, at);
      // Each bad byte has a symbol of its own, so that a back-reference can tell them apart.
      symbols_.push_back(
          code + (code == internal::kBadByte ? static_cast<unsigned char>(text[at - 1]) : 0U));
    }
    if (!ascii) {
      offsets_.push_back(text.size());
    }
    if (options_.ignore_case) {
      std::ranges::transform(symbols_, symbols_.begin(), [](internal::Symbol symbol) {
        return static_cast<internal::Symbol>(
            u_foldCase(static_cast<UChar32>(symbol), U_FOLD_CASE_DEFAULT));
      });
    }
    matcher_.load(symbols_);
  }

  std::optional<std::size_t> prefix() {
    const auto end = matcher_.longest(0);
    return end ? std::optional(offset_of(*end)) : std::nullopt;
  }

  // In the text that is loaded.
  std::optional<Match> search(std::size_t from) {
    const std::size_t first =
        offsets_.empty()
            ? from
            : static_cast<std::size_t>(std::ranges::lower_bound(offsets_, from) - offsets_.begin());
    for (std::size_t start = first; start <= symbols_.size(); ++start) {
      if (options_.whole_words && start > 0 && is_in_word(start - 1)) {
        continue;
      }
      if (const auto end = matcher_.longest(start)) {
        return Match{offset_of(start), offset_of(*end)};
      }
    }
    return std::nullopt;
  }

 private:
  static std::vector<internal::ParsedExpression> parse(std::span<const std::string> texts,
                                                       const PatternOptions& options) {
    internal::CharacterAtoms atoms(options.ignore_case);
    std::vector<internal::ParsedExpression> parsed;
    for (const std::string& text : texts) {
      parsed.push_back({internal::parse_notation(text, atoms, options.limits), text});
    }
    return parsed;
  }

  std::function<bool(std::size_t)> end_test() const {
    if (!options_.whole_words) {
      return nullptr;
    }
    return [this](std::size_t at) { return !is_in_word(at); };
  }

  bool is_in_word(std::size_t index) const {
    return index < symbols_.size() && internal::is_word_character(symbols_[index]);
  }

  std::size_t offset_of(std::size_t index) const {
    return offsets_.empty() ? index : offsets_[index];
  }

  PatternOptions options_;
  internal::Matcher matcher_;
  std::vector<internal::Symbol> symbols_;
  std::vector<std::size_t> offsets_;  // Of each symbol and the end; empty for ASCII.
};

using internal::throwing_error;

Pattern::Pattern(std::string_view text, const PatternOptions& options)
    : Pattern(any_of(std::vector{std::string(text)}, options)) {}

Pattern::Pattern(std::unique_ptr<Impl> impl) : impl_(std::move(impl)) {}

Pattern Pattern::any_of(std::span<const std::string> texts, const PatternOptions& options) {
  return Pattern(throwing_error([&] { return std::make_unique<Impl>(texts, options); }));
}

Pattern::~Pattern() = default;
Pattern::Pattern(Pattern&& other) noexcept = default;
Pattern& Pattern::operator=(Pattern&& other) noexcept = default;

bool Pattern::matches(std::string_view text) {
  return throwing_error([&] { return impl_->matches(text); });
}

std::optional<std::size_t> Pattern::match_prefix(std::string_view text) {
  impl_->load(text);
  return throwing_error([&] { return impl_->prefix(); });
}

std::optional<Match> Pattern::search(std::string_view text, std::size_t from) {
  impl_->load(text);
  return throwing_error([&] { return impl_->search(from); });
}

std::vector<Match> Pattern::find_all(std::string_view text) {
  impl_->load(text);
  std::vector<Match> all;
  for (std::size_t from = 0;
       const auto match = throwing_error([&] { return impl_->search(from); });) {
    if (match->end > match->begin) {
      all.push_back(*match);
    }
    from = std::max(match->end, match->begin + 1);
  }
  return all;
}

}  // namespace xfac
