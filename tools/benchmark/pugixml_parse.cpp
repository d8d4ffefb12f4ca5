// A parse of one file by pugixml, with its default options. It always builds a tree, resolves no
// namespaces, and leaves some rules of well-formedness unchecked.
#include <pugixml.hpp>

int main(int count, char** words) {
  if (count != 2) {
    return 2;
  }
  pugi::xml_document document;
  return document.load_file(words[1]) ? 0 : 1;
}
