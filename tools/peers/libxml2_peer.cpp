// libxml2, as `xmllint --nonet --noent --schema` uses it.
#include <libxml/parser.h>
#include <libxml/xmlschemas.h>

#include <memory>

#include "protocol.hpp"

namespace {

template <typename Value>
using Owned = std::unique_ptr<Value, void (*)(Value*)>;

class Libxml2 {
 public:
  explicit Libxml2(const std::string& path) : follows_hints_(path.empty()) {
    if (!follows_hints_) {
      const Owned<xmlSchemaParserCtxt> parser(xmlSchemaNewParserCtxt(path.c_str()),
                                              xmlSchemaFreeParserCtxt);
      schema_.reset(xmlSchemaParse(parser.get()));
    }
  }

  bool is_usable() const { return follows_hints_ || schema_; }

  bool accepts(const std::string& path) const {
    const Owned<xmlDoc> document(
        xmlReadFile(path.c_str(), nullptr, XML_PARSE_NONET | XML_PARSE_NOENT), xmlFreeDoc);
    const Owned<xmlSchemaValidCtxt> validator(xmlSchemaNewValidCtxt(schema_.get()),
                                              xmlSchemaFreeValidCtxt);
    return document && xmlSchemaValidateDoc(validator.get(), document.get()) == 0;
  }

 private:
  bool follows_hints_;
  Owned<xmlSchema> schema_{nullptr, xmlSchemaFree};
};

}  // namespace

int main() {
  xmlSetExternalEntityLoader(xmlNoNetExternalEntityLoader);
  serve<Libxml2>("libxml2 " LIBXML_DOTTED_VERSION);
}
