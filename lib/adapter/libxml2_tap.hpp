// Gets between a libxml2 parser and the callbacks of the program that owns it.
#pragma once

#include <libxml/parser.h>

#include <string_view>

#include "xml/libxml2_tag.hpp"

namespace xfac::internal {

/// Hears the events of a tapped parse. None of its functions may throw.
class SaxListener {
 public:
  virtual ~SaxListener() = default;

  /// An element begins.
  virtual void start_element(const xml::Libxml2Tag& tag) noexcept = 0;
  /// The innermost element ends.
  virtual void end_element() noexcept = 0;
  /// Some character data.
  virtual void text(std::string_view piece) noexcept = 0;
  /// The DTD declares an unparsed entity.
  virtual void unparsed_entity(std::string_view name) noexcept = 0;
  /// The DTD has a part that may not have been read.
  virtual void unread_dtd() noexcept = 0;
  /// The parser has come to the end of its input, or was stopped.
  virtual void end_document() noexcept = 0;
  /// The content of an entity will cause no events, or may not.
  virtual void silent_entity(std::string_view name) noexcept = 0;
};

/// For as long as it lives, shows each event to a listener and then hands it on unchanged.
class SaxTap {
 public:
  /// Throws `UsageError` unless `context` is set up for SAX2. Both must outlive the tap.
  SaxTap(xmlParserCtxt& context, SaxListener& listener);
  ~SaxTap();
  SaxTap(const SaxTap&) = delete;
  SaxTap& operator=(const SaxTap&) = delete;

 private:
  template <bool kOwnData>
  struct Callbacks;

  // The handler that the context gets, from which the tap can be found again.
  struct Handler {
    xmlSAXHandler sax;
    SaxTap* tap;
  };

  xmlParserCtxt& context_;
  SaxListener& listener_;
  xmlSAXHandler* own_;
  void* own_data_;
  Handler handler_{};
};

}  // namespace xfac::internal
