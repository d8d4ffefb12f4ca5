// Makes a document that is valid for its types satisfy its keys and IDs too.
#pragma once

#include "sample/identity/sample_editor.hpp"

namespace xfac::internal {

/// Changes values, adds what keys and references need, and removes what can't be satisfied. Pinned
/// parts stay as they are. Throws `NoSample` where those, or the schema, rule out a repair; it may
/// also give up in silence, so the result has to be validated.
void repair_identity(SampleElement& root, ElementBuilder& builder, SchemaView& view);

/// One pass of that over the values of `xs:ID` and `xs:IDREF`.
void repair_ids(SampleEditor& editor, SchemaView& view);

/// One pass of that over `xs:key`, `xs:unique` and `xs:keyref`.
void repair_keys(SampleEditor& editor, SchemaView& view, std::size_t pass);

}  // namespace xfac::internal
