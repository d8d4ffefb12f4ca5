// A program that holds its document as a libxml2 tree.
#include <xfac/libxml2.hpp>

#include "example.hpp"

xfac::Result validate(const xfac::Schema& schema, const char* path) {
  const std::unique_ptr<xmlDoc, void (*)(xmlDoc*)> document(
      xmlReadFile(path, nullptr, XML_PARSE_NONET | XML_PARSE_BIG_LINES), xmlFreeDoc);
  if (!document) {
    return {xfac::Status::findings, {}};  // libxml2 has said why.
  }
  xfac::Validator validator(schema);
  return xfac::libxml2::validate(validator, *document);
}

int main(int count, char** words) {
  return run_example(count, words, validate);
}
