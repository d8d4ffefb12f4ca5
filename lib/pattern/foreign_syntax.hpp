// What to tell the author of an `xs:pattern` who has written it as Perl, Java or JavaScript would.
#pragma once

#include <string>
#include <string_view>

namespace xfac::internal {

/// A syntax error's cause, and what to write instead.
struct SyntaxAdvice {
  std::string message;  ///< Names the construct.
  std::string help;     ///< May be empty.
};

/// For an escape that XSD lacks. `rest` is the pattern after the backslash, and is not empty.
SyntaxAdvice foreign_escape(std::string_view rest);
/// For a group that begins with `(?`. `rest` is the pattern after that.
SyntaxAdvice foreign_group(std::string_view rest);
/// For the count at the start of `rest`, which follows another count.
SyntaxAdvice second_count(std::string_view rest);
/// For the `[` at the start of `rest`, which is inside a class. `before` is the pattern up to it.
SyntaxAdvice nested_class(std::string_view before, std::string_view rest);
/// For `\p{name}`, where XSD has no such category or block.
SyntaxAdvice unknown_property(std::string_view name);

}  // namespace xfac::internal
