// Says what is wrong with a root, or a child of a strict wildcard, that the schema doesn't declare.
#pragma once

#include <string>
#include <vector>

#include "validation/context.hpp"

namespace xfac::internal {

/// The names of the global elements that are not abstract, in the order of declaration.
std::vector<Name> global_names(const Components& components);

/// The message that `found` has the local name of `wanted`, but not its namespace.
std::string wrong_namespace(Name found, Name wanted);
/// How to put an element into the namespace of `wanted`.
std::string namespace_help(Name wanted);
/// If the innermost element is an `xi:include`, how to have it replaced; otherwise empty.
std::string help_for_xinclude(const Context& context);

/// Reports that the innermost element has no global declaration. `wildcard` is null for a root.
void report_undeclared(Context& context, const Wildcard* wildcard);
/// Reports that it is not the one that `ValidatorOptions::root` asks for.
void report_other_root(Context& context);
/// Warns that it is a root without a declaration, and is judged by its `xsi:type`.
void warn_of_typed_root(Context& context);
/// Reports, at the end of the document, that `ValidatorOptions::select` has picked nothing.
void report_nothing_selected(Context& context);

}  // namespace xfac::internal
