// A program with a SAX2 parse of its own, to which xfac listens.
#include <libxml/parserInternals.h>

#include <xfac/libxml2.hpp>

#include "example.hpp"

void count_element(void* elements, const xmlChar* /*name*/, const xmlChar* /*prefix*/,
                   const xmlChar* /*uri*/) {
  ++*static_cast<std::size_t*>(elements);
}

xfac::Result validate(const xfac::Schema& schema, const char* path) {
  const std::unique_ptr<xmlParserCtxt, void (*)(xmlParserCtxt*)> context(
      xmlCreateURLParserCtxt(path, XML_PARSE_NONET), xmlFreeParserCtxt);
  if (!context) {
    throw std::runtime_error("cannot open the document");
  }
  std::size_t elements = 0;
  *context->sax = {};
  context->sax->initialized = XML_SAX2_MAGIC;
  context->sax->endElementNs = count_element;
  context->userData = &elements;

  xfac::Validator validator(schema);
  xfac::libxml2::SaxPlug plug(validator, *context);
  xmlParseDocument(context.get());
  std::cout << elements << " elements\n";
  return plug.finish();
}

int main(int count, char** words) {
  return run_example(count, words, validate);
}
