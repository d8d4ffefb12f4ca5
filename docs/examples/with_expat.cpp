// Any parser can push events. This is expat, without namespace processing.
#include <expat.h>

#include <fstream>
#include <sstream>
#include <xfac/xfac.hpp>

#include "example.hpp"

xfac::Validator& validator_of(void* data) {
  return *static_cast<xfac::Validator*>(data);
}

// Content that the parser leaves out must not pass for valid.
void leave_out(void* data, const char* entity) {
  xfac::Diagnostic reason;
  reason.message = std::string("an entity was not read: ") + entity;
  validator_of(data).abandon(xfac::Status::undecided, reason);
}

void listen(XML_Parser parser, xfac::Validator& validator) {
  XML_SetUserData(parser, &validator);
  XML_SetStartElementHandler(parser, [](void* data, const char* name, const char** attributes) {
    validator_of(data).start_tag(name, attributes);
  });
  XML_SetCharacterDataHandler(parser, [](void* data, const char* text, int size) {
    validator_of(data).text({text, static_cast<std::size_t>(size)});
  });
  XML_SetEndElementHandler(parser,
                           [](void* data, const char*) { validator_of(data).end_element(); });
  XML_SetSkippedEntityHandler(parser,
                              [](void* data, const char* name, int) { leave_out(data, name); });
  XML_SetExternalEntityRefHandler(
      parser, [](XML_Parser self, const char*, const char*, const char* file, const char*) {
        leave_out(XML_GetUserData(self), file);
        return 1;
      });
}

xfac::Result validate(const xfac::Schema& schema, const char* path) {
  std::ostringstream file;
  file << std::ifstream(path, std::ios::binary).rdbuf();
  const std::string bytes = file.str();

  xfac::Validator validator(schema);
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(XML_ParserCreate(nullptr),
                                                                       XML_ParserFree);
  listen(parser.get(), validator);
  if (XML_Parse(parser.get(), bytes.data(), static_cast<int>(bytes.size()), 1) != XML_STATUS_OK) {
    xfac::Diagnostic reason;
    reason.message = XML_ErrorString(XML_GetErrorCode(parser.get()));
    validator.abandon(xfac::Status::findings, reason);
  }
  return validator.finish();
}

int main(int count, char** words) {
  return run_example(count, words, validate);
}
