// For programs that parse with libxml2 themselves. They link libxml2 as they already do.
#pragma once

#include <libxml/parser.h>
#include <libxml/tree.h>

#include <memory>

#include "xfac/validator.hpp"

namespace xfac::libxml2 {

/// Validates a tree. Each diagnostic's `location.node` is its `const xmlNode*`; lines past 65,535
/// need `XML_PARSE_BIG_LINES`, and a tree has no columns.
XFAC_API Result validate(Validator& validator, const xmlDoc& document);

/// Validates `element` as if it were a root, with the namespaces that its ancestors declare.
XFAC_API Result validate(Validator& validator, const xmlNode& element);

/// Listens in on one SAX2 parse. The program's own callbacks still get every event, with their own
/// user data, each just after the validator: so they may ask it about the current element.
/// Meanwhile the context's `sax` and `userData` belong to the plug, so set them up before.
class XFAC_API SaxPlug {
 public:
  /// Plugs into `context` before it parses. Both arguments must outlive the plug.
  SaxPlug(Validator& validator, xmlParserCtxt& context);
  /// Gives the context its own callbacks back.
  ~SaxPlug();
  SaxPlug(const SaxPlug&) = delete;
  SaxPlug& operator=(const SaxPlug&) = delete;

  /// The result, once the parse is over. One that failed or was cut short is not valid.
  Result finish();

 private:
  class Impl;

  std::unique_ptr<Impl> impl_;
};

}  // namespace xfac::libxml2
