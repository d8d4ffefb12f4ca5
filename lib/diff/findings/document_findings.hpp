// The findings that are about the two schemas' documents, rather than about what they allow.
#pragma once

#include <set>
#include <vector>

#include "schema/compile/compiled_schema.hpp"

namespace xfac::internal {

/// Adds a doubt for each document that one of the schemas didn't read. It is only a note for an
/// import that both make from the same place, unless its title is among the `needed` ones.
void add_unread_documents(const Composition& before, const Composition& after,
                          const std::set<std::string>& needed, Result& result);

/// Adds a doubt if `vc:` attributes keep a part of `schema`, as the user has it, from being
/// compared in `version`.
void add_conditional_parts(const CompiledSchema& schema, XsdVersion version, Result& result);

/// Adds a note for each type, group or attribute of the user's own that `one` has and `other`
/// lacks. `is_new` says which schema `one` is.
void add_lone_definitions(const Composition& one, const Composition& other, bool is_new,
                          Result& result);

/// See `Difference::new_warnings`.
std::vector<Diagnostic> new_warnings(const CompiledSchema& before, const CompiledSchema& after);

}  // namespace xfac::internal
