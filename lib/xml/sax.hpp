// The three callbacks that libxml2 makes for every element. They are templates, so that a handler
// that matters for speed can have its functions inlined into them.
#pragma once

#include <libxml/parser.h>

#include <exception>
#include <vector>

#include "base/failure.hpp"
#include "xml/events.hpp"
#include "xml/libxml2_tag.hpp"
#include "xml/text_window.hpp"

namespace xfac::internal::xml {

/// What the callbacks of one parse share. The context's `_private` points to it.
class SaxState {
 public:
  /// Both must outlive the parse.
  SaxState(Handler& handler, const Limits& limits) : handler_(handler), limits_(limits) {}
  virtual ~SaxState() = default;

  /// Sets the callbacks for content. `HandlerType` is the handler's own type, or a base of it.
  template <typename HandlerType>
  static void install(xmlSAXHandler& sax) {
    sax.startElementNs = on_start<HandlerType>;
    sax.endElementNs = on_end<HandlerType>;
    sax.characters = on_text<HandlerType>;
    sax.ignorableWhitespace = on_text<HandlerType>;
    sax.cdataBlock = on_text<HandlerType>;
  }

 protected:
  /// Runs `body`, unless the parse has failed. No exception may cross libxml2's frames, so one is
  /// kept until the parser has returned. `context` is stopped then, unless it is null.
  template <typename Body>
  void guarded(xmlParserCtxt* context, const Body& body) noexcept {
    try {
      if (!failure_) [[likely]] {
        body();
        return;
      }
    } catch (...) {
      keep_exception();
    }
    stop(context);
  }

  /// Runs `body` on the state, for a callback that got `opaque`. Inside an entity that is a
  /// temporary context.
  template <typename Body>
  static void dispatch(void* opaque, const Body& body) noexcept {
    SaxState& state = called_with(opaque);
    state.guarded(static_cast<xmlParserCtxt*>(opaque), [&] { body(state); });
  }

  /// How far the parser has come in `source_`. Inside an internal entity, this is just past the
  /// outermost reference.
  Offset position() const {
    return source_->consumed + static_cast<Offset>(source_->cur - source_->base);
  }

  /// Sets `failure_` to the exception in flight.
  virtual void keep_exception() noexcept = 0;
  /// Holds to the limits a tag that has many attributes, or `defaulted` ones from the DTD.
  virtual void check_tag(const StartTag& tag, std::size_t defaulted) = 0;

  Handler& handler_;                        ///< Gets the events.
  const Limits& limits_;                    ///< For the document.
  const xmlParserInput* source_ = nullptr;  ///< The document, or the innermost external entity.
  std::exception_ptr failure_;              ///< What ended the parse.
  std::vector<Offset> open_;                ///< Where the start tags of the open elements end.
  bool progressed_ = false;                 ///< Whether libxml2 has called since the last block.
  bool saw_root_ = false;                   ///< Whether an element has begun.
  bool checks_every_tag_ = false;           ///< Whether `check_tag` gets the ordinary ones too.

 private:
  static SaxState& called_with(void* context) {
    SaxState& state = *static_cast<SaxState*>(static_cast<xmlParserCtxt*>(context)->_private);
    state.progressed_ = true;
    return state;
  }

  static void stop(xmlParserCtxt* context) {
    if (context != nullptr) {
      xmlStopParser(context);
      context->wellFormed = 0;
    }
  }

  template <typename HandlerType>
  [[gnu::flatten]] static void on_start(void* context, const xmlChar* local, const xmlChar* prefix,
                                        const xmlChar* uri, int declarations,
                                        const xmlChar** namespaces, int attributes, int defaulted,
                                        const xmlChar** fields) {
    dispatch(context, [&](SaxState& state) {
      const StartTag tag = state.converter_.convert(
          {local, prefix, uri, declarations, namespaces, attributes, fields});
      state.open_.push_back(state.position());
      state.saw_root_ = true;
      enforce(state.limits_, &Limits::depth, state.open_.size());
      if (state.checks_every_tag_ ||
          (attributes > 0 && (defaulted > 0 || tag.attributes.size() > state.limits_.attributes)))
          [[unlikely]] {
        state.check_tag(tag, static_cast<std::size_t>(defaulted));
      }
      static_cast<HandlerType&>(state.handler_).start_element(tag);
    });
  }

  template <typename HandlerType>
  static void on_end(void* context, const xmlChar* /*local*/, const xmlChar* /*prefix*/,
                     const xmlChar* /*uri*/) {
    dispatch(context, [](SaxState& state) {
      static_cast<HandlerType&>(state.handler_).end_element();
      state.open_.pop_back();
    });
  }

  template <typename HandlerType>
  static void on_text(void* context, const xmlChar* chars, int size) {
    const std::string_view piece(reinterpret_cast<const char*>(chars),
                                 static_cast<std::size_t>(size));
    const SaxState& state = called_with(context);
    if (state.failure_ || !static_cast<const HandlerType&>(state.handler_).ignores(piece)) {
      pass_text<HandlerType>(context, piece);
    }
  }

  // Apart from `on_text`, so that ignored text doesn't pay for the registers that a guard needs.
  template <typename HandlerType>
  [[gnu::noinline]] static void pass_text(void* context, std::string_view piece) {
    dispatch(context,
             [&](SaxState& state) { static_cast<HandlerType&>(state.handler_).text(piece); });
  }

  TagConverter converter_;
};

}  // namespace xfac::internal::xml
