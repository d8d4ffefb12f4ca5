// For programs that parse with libxml2 themselves. They link libxml2 as they already do.
#pragma once

#include <libxml/parser.h>
#include <libxml/tree.h>

#include <memory>

#include "xfac/validator.hpp"

namespace xfac::libxml2 {

/// Validates a tree. Each diagnostic's `location.node` is its `const xmlNode*`. A tree has no
/// columns, and no lines for elements from line 65,535 on: those are 0.
XFAC_API Result validate(Validator& validator, const xmlDoc& document);

/// Validates `element` as if it were a root, with the namespaces that its ancestors declare.
XFAC_API Result validate(Validator& validator, const xmlNode& element);

/// Validates a tree, and if it is valid, writes the schema's default and fixed values into it: the
/// attributes that are left out, and the text of empty elements. Prefixes are declared as needed.
/// Elements in an entity that was not expanded stay as they are.
XFAC_API Result validate_and_fill(Validator& validator, xmlDoc& document);

/// The same for `element`, as if it were a root.
XFAC_API Result validate_and_fill(Validator& validator, xmlNode& element);

/// Listens in on one SAX2 parse. The program's own callbacks still get every event, with their own
/// user data. Those for a start and an end tag may ask the validator about that element.
/// Meanwhile the context's `sax` and `userData` belong to the plug, so set them up before.
class XFAC_API SaxPlug {
 public:
  /// Plugs into `context` before it parses. Both must live until `finish`, or without that, as
  /// long as the plug.
  SaxPlug(Validator& validator, xmlParserCtxt& context);
  /// Unplugs, unless `finish` has.
  ~SaxPlug();
  SaxPlug(const SaxPlug&) = delete;
  SaxPlug& operator=(const SaxPlug&) = delete;

  /// Unplugs once the parse is over, and gives the result. A parse that failed or was cut short is
  /// not valid. It can be called once.
  Result finish();

 private:
  class Impl;

  std::unique_ptr<Impl> impl_;
};

}  // namespace xfac::libxml2
