// A parse of one file by expat, with namespaces, and with callbacks that do nothing.
#include <expat.h>

#include <cstdio>
#include <memory>

int main(int count, char** words) {
  constexpr int kChunkBytes = 64 * 1024;
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(
      count == 2 ? std::fopen(words[1], "rb") : nullptr, std::fclose);
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(
      XML_ParserCreateNS(nullptr, ' '), XML_ParserFree);
  if (!file || !parser) {
    return 2;
  }
  XML_SetElementHandler(
      parser.get(), [](void*, const XML_Char*, const XML_Char**) {}, [](void*, const XML_Char*) {});
  XML_SetCharacterDataHandler(parser.get(), [](void*, const XML_Char*, int) {});
  for (bool is_last = false; !is_last;) {
    void* const chunk = XML_GetBuffer(parser.get(), kChunkBytes);
    if (chunk == nullptr) {
      return 2;
    }
    const auto size = static_cast<int>(std::fread(chunk, 1, kChunkBytes, file.get()));
    is_last = size < kChunkBytes;
    if (XML_ParseBuffer(parser.get(), size, is_last ? XML_TRUE : XML_FALSE) != XML_STATUS_OK) {
      return 1;
    }
  }
  return 0;
}
