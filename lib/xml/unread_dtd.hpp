// Why a document gets no verdict if it depends on a DTD or an entity that was not read.
#pragma once

#include <string_view>

#include "base/failure.hpp"
#include "xml/external_files.hpp"

namespace xfac::internal::xml {

/// The remedy for an entity whose text is not known.
inline constexpr std::string_view kDeclareTheEntity = "declare it with its text in the DOCTYPE";

/// `reason` is completed by "an external entity or DTD". `files` are those that the reader may
/// open; without them the help names no option.
Failure needs_unread_dtd(std::string_view reason, std::string_view remedy,
                         const ExternalFiles* files);
/// The same for the entity `name`, which has no declaration that was read.
Failure entity_in_unread_dtd(std::string_view name, const ExternalFiles* files);
/// The same for `prefix`, which no tag declares.
Failure prefix_in_unread_dtd(std::string_view prefix, const ExternalFiles* files);

}  // namespace xfac::internal::xml
