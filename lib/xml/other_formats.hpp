// Recognises the files that commonly arrive in place of XML, so that an error can say what is
// there.
#pragma once

#include <string_view>

#include "base/failure.hpp"

namespace xfac::internal::xml {

/// If `failure` says that a file is not well-formed, and the file's `text` is evidently a web page,
/// a DTD, a Git LFS pointer or JSON, rewords it to say so.
void name_other_format(std::string_view text, Failure& failure);

}  // namespace xfac::internal::xml
