// Pieces of sentences that messages share.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "base/big_int.hpp"

namespace xfac::internal {

/// `text` cut to about `most` bytes, at a character, with "..." where something is gone.
std::string clipped(std::string_view text, std::size_t most = 80);

/// A user's value in quotes, cut short if long, with what is invisible spelled out.
std::string quote(std::string_view value);

/// `text` as it is written in XML content or between double quotes, so that it reads back the same.
std::string escape_xml(std::string_view text);

/// "a, b or c", with `conjunction` before the last. A long list ends in "12 more".
std::string listed(std::span<const std::string> items, std::string_view conjunction = "or");

/// `items` with `separator` between them.
std::string joined(std::span<const std::string> items, std::string_view separator);

/// "1 item", "3 items".
std::string counted(const BigInt& count, std::string_view noun);

/// "once", "twice", "3 times".
std::string times(const BigInt& count);

/// The index of the candidate of which `word` is most likely a misspelling, if any is.
std::optional<std::size_t> closest(std::string_view word, std::span<const std::string> candidates);

}  // namespace xfac::internal
