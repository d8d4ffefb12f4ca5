// Sets of characters by name, from ICU's copy of the Unicode database.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "expression/symbol_set.hpp"

namespace xfac::internal {

/// Every code point.
SymbolSet all_characters();
/// The characters of the ASCII string `members`.
SymbolSet characters(std::string_view members);
/// A general category such as `L` or `Nd`, spelled exactly so.
std::optional<SymbolSet> unicode_category(std::string_view name);
/// A block by its name in XSD, without the `Is`: Unicode's name without the spaces, but with its
/// hyphens and case, as in `Latin-1Supplement` and `GreekandCoptic`. The names of XSD 1.0 that
/// Unicode has since changed are known too.
std::optional<SymbolSet> unicode_block(std::string_view name);
/// What to write in `\p{...}` for the category or block that `written` was probably meant for:
/// `Lu` for `uppercase_letter`, `IsGreekandCoptic` for `InGreek`.
std::optional<std::string> intended_property(std::string_view written);
/// A POSIX class such as `alpha`.
std::optional<SymbolSet> posix_class(std::string_view name);
/// What `\d`, `\s`, `\w`, `\i`, `\c` and their capitals stand for in XSD.
std::optional<SymbolSet> class_escape(char32_t letter);
/// Whether `symbol` is a letter, a digit or `_`, as `grep` has it for `\w` and whole words.
bool is_word_character(Symbol symbol);
/// `set` and every character that differs from a member only in case.
SymbolSet with_other_cases(const SymbolSet& set);

/// A member of `set` to show to people: a letter or a digit if it has one.
Symbol readable_character(const SymbolSet& set);

}  // namespace xfac::internal
