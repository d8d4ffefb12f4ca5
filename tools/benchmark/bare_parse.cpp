// The floor: a libxml2 SAX2 parse of one file with callbacks that do nothing.
#include <libxml/parser.h>

#include <cstdio>
#include <memory>

int main(int count, char** words) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(
      count == 2 ? std::fopen(words[1], "rb") : nullptr, std::fclose);
  if (!file) {
    return 2;
  }
  xmlSAXHandler sax{};
  sax.initialized = XML_SAX2_MAGIC;
  sax.startElementNs = [](void*, const xmlChar*, const xmlChar*, const xmlChar*, int,
                          const xmlChar**, int, int, const xmlChar**) {};
  sax.endElementNs = [](void*, const xmlChar*, const xmlChar*, const xmlChar*) {};
  sax.characters = [](void*, const xmlChar*, int) {};
  sax.ignorableWhitespace = sax.characters;
  const auto read = [](void* source, char* buffer, int room) {
    return static_cast<int>(
        std::fread(buffer, 1, static_cast<std::size_t>(room), static_cast<std::FILE*>(source)));
  };
  const std::unique_ptr<xmlParserCtxt, void (*)(xmlParserCtxt*)> context(
      xmlCreateIOParserCtxt(&sax, nullptr, read, nullptr, file.get(), XML_CHAR_ENCODING_NONE),
      xmlFreeParserCtxt);
  return xmlParseDocument(context.get()) == 0 ? 0 : 1;
}
