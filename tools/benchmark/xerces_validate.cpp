// The Xerces-C peer: xerces_validate SCHEMA DOCUMENT exits with 0 if the document is valid.
// It uses SAX2 and the scanner that is made for schemas, which is Xerces at its fastest.
#include <memory>
#include <xercesc/sax2/DefaultHandler.hpp>
#include <xercesc/sax2/SAX2XMLReader.hpp>
#include <xercesc/sax2/XMLReaderFactory.hpp>
#include <xercesc/util/PlatformUtils.hpp>
#include <xercesc/util/XMLUni.hpp>
#include <xercesc/validators/common/Grammar.hpp>

int main(int count, char** words) {
  using xercesc::XMLUni;
  if (count != 3) {
    return 2;
  }
  xercesc::XMLPlatformUtils::Initialize();
  const std::unique_ptr<xercesc::SAX2XMLReader> reader(
      xercesc::XMLReaderFactory::createXMLReader());
  reader->setProperty(XMLUni::fgXercesScannerName, const_cast<XMLCh*>(XMLUni::fgSGXMLScanner));
  reader->setFeature(XMLUni::fgSAX2CoreValidation, true);
  reader->setFeature(XMLUni::fgXercesSchema, true);
  reader->setFeature(XMLUni::fgXercesUseCachedGrammarInParse, true);
  reader->setFeature(XMLUni::fgXercesLoadSchema, false);
  xercesc::DefaultHandler handler;
  reader->setErrorHandler(&handler);
  if (reader->loadGrammar(words[1], xercesc::Grammar::SchemaGrammarType, true) == nullptr) {
    return 2;
  }
  reader->parse(words[2]);
  return reader->getErrorCount() == 0 ? 0 : 1;
}
