// A program that holds its document in pugixml.
#include <xfac/pugixml.hpp>

#include "example.hpp"

xfac::Result validate(const xfac::Schema& schema, const char* path) {
  pugi::xml_document document;
  if (const auto parsed = document.load_file(path, xfac::pugixml::kParseFlags); !parsed) {
    std::cout << parsed.description() << '\n';
    return {xfac::Status::findings, {}};
  }
  xfac::Validator validator(schema);
  xfac::Result result = xfac::pugixml::validate(validator, document, path);
  for (const xfac::Diagnostic& diagnostic : result.diagnostics) {
    const pugi::xml_node node = xfac::pugixml::node_of(diagnostic.location);
    std::cout << "at byte " << node.offset_debug() << '\n';
  }
  return result;
}

int main(int count, char** words) {
  return run_example(count, words, validate);
}
