// From the URI references in schemas and catalogs to the paths of local files.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace xfac::internal::xml {

/// Whether `reference` has a scheme other than `file:`, or names another host.
bool is_remote(std::string_view reference);

/// What `reference` means in the document named `base`: a path, or a URI if it is remote.
/// Backslashes count as slashes. Escapes are undone, unless only the name with them exists.
std::string resolve_reference(std::string_view reference, const std::string& base);

/// `reference` with a slash at its end, if it ends in "." or "..", so that a name can follow.
std::string with_folder_slash(std::string_view reference);

/// The base of references in an element that has `xml_base`, where `base` is its parent's.
std::string resolve_base(std::string_view xml_base, const std::string& base);

/// A spelling of `name` that is the same for every way to reach one file.
std::string identity_of(const std::string& name);

/// Whether `path` is a regular file, as opposed to a device or a pipe that might never end.
bool is_regular_file(const std::string& path);

}  // namespace xfac::internal::xml
