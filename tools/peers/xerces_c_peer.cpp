// Xerces-C, with full schema checking.
#include <memory>
#include <xercesc/sax2/DefaultHandler.hpp>
#include <xercesc/sax2/SAX2XMLReader.hpp>
#include <xercesc/sax2/XMLReaderFactory.hpp>
#include <xercesc/util/PlatformUtils.hpp>
#include <xercesc/util/XMLNetAccessor.hpp>
#include <xercesc/util/XMLUni.hpp>
#include <xercesc/validators/common/Grammar.hpp>

#include "protocol.hpp"

namespace {

using xercesc::XMLUni;

class Xerces : private xercesc::DefaultHandler {
 public:
  explicit Xerces(const std::string& path) {
    reader_->setFeature(XMLUni::fgSAX2CoreValidation, true);
    reader_->setFeature(XMLUni::fgXercesSchema, true);
    reader_->setFeature(XMLUni::fgXercesSchemaFullChecking, true);
    reader_->setFeature(XMLUni::fgXercesHandleMultipleImports, true);
    reader_->setFeature(XMLUni::fgXercesUseCachedGrammarInParse, true);
    reader_->setErrorHandler(this);
    is_usable_ = path.empty() || succeeds([&] {
                   return reader_->loadGrammar(path.c_str(), xercesc::Grammar::SchemaGrammarType,
                                               true) != nullptr;
                 });
  }

  bool is_usable() const { return is_usable_; }

  bool accepts(const std::string& path) {
    return succeeds([&] {
      reader_->parse(path.c_str());
      return true;
    });
  }

 private:
  void error(const xercesc::SAXParseException& /*error*/) override { has_error_ = true; }
  void fatalError(const xercesc::SAXParseException& /*error*/) override { has_error_ = true; }

  template <typename Job>
  bool succeeds(const Job& job) {
    has_error_ = false;
    try {
      return job() && !has_error_;
    } catch (const xercesc::XMLException&) {
      return false;
    } catch (const xercesc::SAXException&) {
      return false;
    }
  }

  std::unique_ptr<xercesc::SAX2XMLReader> reader_{xercesc::XMLReaderFactory::createXMLReader()};
  bool is_usable_ = false;
  bool has_error_ = false;
};

}  // namespace

int main() {
  xercesc::XMLPlatformUtils::Initialize();
  // Without an accessor, Xerces opens no URL but a file's.
  delete xercesc::XMLPlatformUtils::fgNetAccessor;
  xercesc::XMLPlatformUtils::fgNetAccessor = nullptr;
  serve<Xerces>("Xerces-C " XERCES_FULLVERSIONDOT);
}
