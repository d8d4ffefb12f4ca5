// A callback gets nothing but the context's user data, so the tap must be found from that.
//
// By default the user data is the context itself, and libxml2's own `xmlSAX2...` callbacks need it
// to stay so: inside an entity it is another, temporary context. Then the tap hides behind the
// handler. If the program has user data of its own, the tap takes its place and passes it to every
// callback.
#include "adapter/libxml2_tap.hpp"

#include <libxml/SAX2.h>

#include <array>
#include <cstdarg>
#include <cstdio>

#include "xml/libxml2_versions.hpp"

namespace xfac::internal {

template <bool kOwnData>
struct SaxTap::Callbacks {
  using Sax = xmlSAXHandler;

  static SaxTap& tap_for(void* data) {
    return kOwnData ? *static_cast<SaxTap*>(data)
                    : *reinterpret_cast<Handler*>(static_cast<xmlParserCtxt*>(data)->sax)->tap;
  }

  // Calls the program's own callback, if it has one.
  template <auto kSlot, typename Result, typename... Arguments>
  static Result forward(void* data, Arguments... arguments) {
    const SaxTap& tap = tap_for(data);
    return tap.own_->*kSlot != nullptr
               ? (tap.own_->*kSlot)(kOwnData ? tap.own_data_ : data, arguments...)
               : Result();
  }

  // libxml2's error callbacks take a format and its arguments, which C can't pass on.
  template <auto kSlot>
  static void forward_message(void* data, const char* format, ...) {  // NOLINT(cert-dcl50-cpp)
    std::array<char, 2048> message{};
    std::va_list arguments;
    va_start(arguments, format);
    static_cast<void>(std::vsnprintf(message.data(), message.size(), format, arguments));
    va_end(arguments);
    forward<kSlot, void>(data, "%s", message.data());
  }

  static void on_start(void* data, const xmlChar* local, const xmlChar* prefix, const xmlChar* uri,
                       int declarations, const xmlChar** namespaces, int attributes, int defaulted,
                       const xmlChar** fields) {
    // `xmlCtxtRead...` sets its options after the tap is in place, and one replaces this callback.
    if (Sax& sax = tap_for(data).handler_.sax;
        sax.ignorableWhitespace == xmlSAX2IgnorableWhitespace) {
      sax.ignorableWhitespace = on_dropped_text;
    }
    tap_for(data).listener_.start_element(
        {local, prefix, uri, declarations, namespaces, attributes, fields});
    forward<&Sax::startElementNs, void>(data, local, prefix, uri, declarations, namespaces,
                                        attributes, defaulted, fields);
  }

  static void on_end(void* data, const xmlChar* local, const xmlChar* prefix, const xmlChar* uri) {
    forward<&Sax::endElementNs, void>(data, local, prefix, uri);
    tap_for(data).listener_.end_element();
  }

  static void on_dropped_text(void* data, const xmlChar* text, int size) {
    tap_for(data).listener_.text(
        {reinterpret_cast<const char*>(text), static_cast<std::size_t>(size)});
  }

  template <auto kSlot>
  static void on_cdata(void* data, const xmlChar* text, int size) {
    tap_for(data).listener_.text(xml::with_line_feeds(
        {reinterpret_cast<const char*>(text), static_cast<std::size_t>(size)}));
    forward<kSlot, void>(data, text, size);
  }

  static void on_doctype(void* data, const xmlChar* name, const xmlChar* public_id,
                         const xmlChar* system_id) {
    if (system_id != nullptr) {
      tap_for(data).listener_.unread_dtd();
    }
    forward<&Sax::internalSubset, void>(data, name, public_id, system_id);
  }

  static void on_end_document(void* data) {
    tap_for(data).listener_.end_document();
    forward<&Sax::endDocument, void>(data);
  }

  template <auto kSlot>
  static void on_text(void* data, const xmlChar* text, int size) {
    on_dropped_text(data, text, size);
    forward<kSlot, void>(data, text, size);
  }

  // Once an entity's content is in a tree, libxml2 copies the nodes and sends no events. Nor does
  // it send any for an external entity that it fails to read.
  static xmlEntity* on_lookup(void* data, const xmlChar* name) {
    auto* entity = forward<&Sax::getEntity, xmlEntity*>(data, name);
    if (entity != nullptr &&
        (entity->children != nullptr || entity->etype == XML_EXTERNAL_GENERAL_PARSED_ENTITY)) {
      tap_for(data).listener_.silent_entity(xml::view_of(name));
    }
    return entity;
  }

  static void on_reference(void* data, const xmlChar* name) {
    const xmlEntity* entity = xmlGetDocEntity(tap_for(data).context_.myDoc, name);
    if (entity == nullptr || entity->etype != XML_INTERNAL_GENERAL_ENTITY) {
      tap_for(data).listener_.silent_entity(xml::view_of(name));
    }
    forward<&Sax::reference, void>(data, name);
  }

  static void on_unparsed_entity(void* data, const xmlChar* name, const xmlChar* public_id,
                                 const xmlChar* system_id, const xmlChar* notation) {
    tap_for(data).listener_.unparsed_entity(xml::view_of(name));
    forward<&Sax::unparsedEntityDecl, void>(data, name, public_id, system_id, notation);
  }

  template <auto kSlot, typename Result, typename... Arguments>
  static void wrap(Result (*&callback)(void*, Arguments...)) {
    callback = callback != nullptr ? forward<kSlot, Result, Arguments...> : nullptr;
  }

  template <auto... kSlots>
  static void wrap_all(Sax& sax) {
    (wrap<kSlots>(sax.*kSlots), ...);
  }

  // libxml2 knows its own printers by their addresses, and gives them the context.
  template <auto kSlot>
  static void wrap_message(Sax& sax) {
    const bool stock =
        sax.*kSlot == nullptr || sax.*kSlot == xmlParserError || sax.*kSlot == xmlParserWarning;
    sax.*kSlot = stock ? sax.*kSlot : forward_message<kSlot>;
  }

  static void install(Sax& sax) {
    // libxml2 guesses at ignorable white space only if these two differ.
    sax.ignorableWhitespace = sax.ignorableWhitespace == sax.characters
                                  ? on_text<&Sax::characters>
                                  : on_text<&Sax::ignorableWhitespace>;
    sax.characters = on_text<&Sax::characters>;
    sax.cdataBlock =
        sax.cdataBlock == nullptr ? on_cdata<&Sax::characters> : on_cdata<&Sax::cdataBlock>;
    sax.internalSubset = on_doctype;
    sax.endDocument = on_end_document;
    sax.startElementNs = on_start;
    sax.endElementNs = on_end;
    sax.getEntity = on_lookup;
    sax.reference = on_reference;
    sax.unparsedEntityDecl = on_unparsed_entity;
    wrap_all<&Sax::isStandalone, &Sax::hasInternalSubset, &Sax::hasExternalSubset,
             &Sax::resolveEntity, &Sax::entityDecl, &Sax::notationDecl, &Sax::attributeDecl,
             &Sax::elementDecl, &Sax::setDocumentLocator, &Sax::startDocument,
             &Sax::processingInstruction, &Sax::comment, &Sax::getParameterEntity,
             &Sax::externalSubset, &Sax::serror>(sax);
    wrap_message<&Sax::warning>(sax);
    wrap_message<&Sax::error>(sax);
    wrap_message<&Sax::fatalError>(sax);
  }
};

SaxTap::SaxTap(xmlParserCtxt& context, SaxListener& listener)
    : context_(context), listener_(listener), own_(context.sax), own_data_(context.userData) {
  if (own_ == nullptr || own_->initialized != XML_SAX2_MAGIC ||
      (own_->startElement != nullptr && own_->startElementNs == nullptr)) {
    throw UsageError("only a SAX2 parse can be plugged into");
  }
  if (own_->startElementNs == Callbacks<true>::on_start ||
      own_->startElementNs == Callbacks<false>::on_start) {
    throw UsageError("the parser has a plug already");
  }
  handler_ = {*own_, this};
  context.sax = &handler_.sax;
  if (own_data_ == &context) {
    Callbacks<false>::install(handler_.sax);
  } else {
    Callbacks<true>::install(handler_.sax);
    context.userData = this;
  }
}

SaxTap::~SaxTap() {
  context_.sax = own_;
  context_.userData = own_data_;
}

}  // namespace xfac::internal
