// libxml2 only ever sees UTF-8, which a window of recent text holds too. A tag's place is then its
// offset: one subtraction for each element. Before the window lets go of an open element's tag,
// that offset is pinned, that is, turned into a full location.
#include "xml/libxml2_parser.hpp"

#include <libxml/SAX2.h>
#include <libxml/parserInternals.h>

#include <algorithm>
#include <exception>
#include <new>

#include "base/text.hpp"
#include "xml/libxml2_error.hpp"
#include "xml/markup.hpp"
#include "xml/syntax_error.hpp"

namespace xfac::internal::xml {

// What libxml2 calls for all but elements and text, which are in sax.hpp.
struct Libxml2Parser::Callbacks {
  static xmlSAXHandler of(const Libxml2Parser& parser) {
    xmlSAXHandler sax{};
    sax.initialized = XML_SAX2_MAGIC;
    parser.install_(sax);
    sax.comment = on_comment;
    sax.processingInstruction = on_instruction;
    sax.serror = on_error;
    // Without a document of its own, libxml2 would register and fetch entities behind our back.
    sax.startDocument = xmlSAX2StartDocument;
    sax.internalSubset = on_doctype;
    sax.externalSubset = parser.dtd_.loads_files() ? xmlSAX2ExternalSubset : nullptr;
    sax.resolveEntity = on_external_subset;
    sax.entityDecl = on_entity;
    sax.attributeDecl = on_attribute;
    sax.notationDecl = on_notation;
    sax.unparsedEntityDecl = on_unparsed_entity;
    sax.getEntity = on_reference<EntityKind::general>;
    sax.getParameterEntity = on_reference<EntityKind::parameter>;
    return sax;
  }

  template <typename Body>
  static void dispatch(void* context, const Body& body) {
    SaxState::dispatch(context, [&](SaxState& state) {
      body(static_cast<Libxml2Parser&>(state), *static_cast<xmlParserCtxt*>(context));
    });
  }

  static int on_read(void* opaque, char* buffer, int room) {
    Libxml2Parser& self = *static_cast<Libxml2Parser*>(opaque);
    int size = 0;  // After a failure, the end of the input is the safe way to stop from here.
    self.guarded(nullptr, [&] { size = self.pull(buffer, static_cast<std::size_t>(room)); });
    return size;
  }

  static void on_comment(void* opaque, const xmlChar* content) {
    dispatch(opaque, [&](Libxml2Parser& self, const xmlParserCtxt& context) {
      if (!self.cross_entity_boundary(*context.input)) {
        self.handler_.comment(view_of(content));
      }
    });
  }

  static void on_instruction(void* opaque, const xmlChar* target, const xmlChar* data) {
    dispatch(opaque, [&](Libxml2Parser& self, const xmlParserCtxt& context) {
      if (context.inSubset == 0) {
        self.handler_.processing_instruction(view_of(target), view_of(data));
      }
    });
  }

  static void on_pushed_cdata(void* opaque, const xmlChar* chars, int size) {
    dispatch(opaque, [&](Libxml2Parser& self, const xmlParserCtxt& /*context*/) {
      self.handler_.text(
          with_line_feeds({reinterpret_cast<const char*>(chars), static_cast<std::size_t>(size)}));
    });
  }

  static void on_doctype(void* opaque, const xmlChar* name, const xmlChar* public_id,
                         const xmlChar* system_id) {
    dispatch(opaque, [&](Libxml2Parser& self, xmlParserCtxt& context) {
      xmlSAX2InternalSubset(&context, name, public_id, system_id);
      if (system_id != nullptr) {
        self.dtd_.declare_subset(context, view_of(public_id), view_of(system_id));
        self.tell_of_unread_declarations();
      }
    });
  }

  static xmlParserInput* on_external_subset(void* opaque, const xmlChar* /*public_id*/,
                                            const xmlChar* /*system_id*/) {
    xmlParserInput* input = nullptr;
    dispatch(opaque, [&](const Libxml2Parser& self, xmlParserCtxt& context) {
      if (self.dtd_.has_read_subset()) {
        input = xmlNewStringInputStream(&context, as_xml_chars(Dtd::kSubsetReference));
      }
    });
    return input;
  }

  static void on_entity(void* opaque, const xmlChar* name, int type, const xmlChar* public_id,
                        const xmlChar* system_id, xmlChar* content) {
    const bool is_parameter =
        type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_EXTERNAL_PARAMETER_ENTITY;
    const EntityKind kind = is_parameter ? EntityKind::parameter : EntityKind::general;
    dispatch(opaque, [&](Libxml2Parser& self, xmlParserCtxt& context) {
      if (type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_INTERNAL_GENERAL_ENTITY) {
        self.dtd_.declare_internal(context, kind, view_of(name), view_of(content));
      } else {
        self.dtd_.declare_external(context, kind, view_of(name), view_of(public_id),
                                   view_of(system_id));
      }
      self.check_names();
    });
  }

  static void on_attribute(void* opaque, const xmlChar* element, const xmlChar* name, int type,
                           int /*use*/, const xmlChar* value, xmlEnumeration* choices) {
    const std::uint64_t count = free_choices(choices);
    dispatch(opaque, [&](Libxml2Parser& self, const xmlParserCtxt& /*context*/) {
      self.dtd_.declare_attribute(value != nullptr, count);
      if (type == XML_ATTRIBUTE_ID) {
        self.dtd_.declare_id(view_of(element), view_of(name));
      }
    });
  }

  // libxml2 leaves this check to the one who builds a tree.
  static void on_notation(void* opaque, const xmlChar* /*name*/, const xmlChar* public_id,
                          const xmlChar* system_id) {
    dispatch(opaque, [&](const Libxml2Parser& /*self*/, const xmlParserCtxt& /*context*/) {
      if (public_id == nullptr && system_id == nullptr) {
        throw Failure(Status::findings, "not-well-formed",
                      "a notation needs a SYSTEM or a PUBLIC identifier");
      }
    });
  }

  static void on_unparsed_entity(void* opaque, const xmlChar* name, const xmlChar* /*public_id*/,
                                 const xmlChar* /*system_id*/, const xmlChar* /*notation*/) {
    dispatch(opaque, [&](Libxml2Parser& self, const xmlParserCtxt& /*context*/) {
      self.handler_.unparsed_entity(view_of(name));
    });
  }

  template <EntityKind kKind>
  static xmlEntity* on_reference(void* opaque, const xmlChar* name) {
    xmlEntity* entity = nullptr;
    dispatch(opaque, [&](Libxml2Parser& self, xmlParserCtxt& context) {
      xmlEntity* const found = self.dtd_.look_up(context, kKind, view_of(name));
      if (found != nullptr) {
        self.refuse_loop(*found);
      }
      self.tell_of_unread_declarations();
      entity = found;
    });
    return entity;
  }

  static void on_error(void* opaque, ErrorPointer error) {
    auto& context = *static_cast<xmlParserCtxt*>(opaque);
    auto& self = static_cast<Libxml2Parser&>(*static_cast<SaxState*>(context._private));
    reset_error_count(context);
    // Stopping frees buffers that the caller still uses, so that is left to the next callback.
    self.guarded(nullptr, [&] { self.handle(context, *error); });
  }
};

void Libxml2Parser::ContextDeleter::operator()(xmlParserCtxt* context) const {
  xmlFreeDoc(context->myDoc);
  xmlFreeParserCtxt(context);
}

Libxml2Parser::Libxml2Parser(const ParserSetting& setting, void (*install)(xmlSAXHandler&))
    : SaxState(setting.handler, setting.limits),
      install_(install),
      text_(setting.text),
      budget_(limits_),
      dtd_(text_.window().file(), limits_, setting.files, budget_) {
  [[maybe_unused]] static const bool kInitialized = (xmlInitParser(), true);
  budget_.note_input(text_.window().end());
}

void Libxml2Parser::parse(Input& input) {
  if constexpr (kPrefersPushParser) {
    read_blocks(input, text_);
    return;
  }
  input_ = &input;
  xmlSAXHandler sax = Callbacks::of(*this);
  adopt(xmlCreateIOParserCtxt(&sax, nullptr, Callbacks::on_read, nullptr, this,
                              XML_CHAR_ENCODING_NONE));
  xmlParseDocument(context_.get());
  if (!failure_ && context_->wellFormed != 0 && position() < text_.window().end()) {
    refuse("a NUL byte follows the root element");  // libxml2 takes it for the end.
  }
  finish();
}

void Libxml2Parser::resume() {
  if (!context_) {
    xmlSAXHandler sax = Callbacks::of(*this);
    sax.cdataBlock = Callbacks::on_pushed_cdata;
    adopt(xmlCreatePushParserCtxt(&sax, nullptr, nullptr, 0, nullptr));
  }
  guarded(context_.get(), [&] {
    do {
      push_window();
    } while (!failure_ && decode_block());
  });
  if (text_.is_complete() && !failure_) {
    xmlParseChunk(context_.get(), nullptr, 0, 1);
  }
  if (text_.is_complete() || failure_) {
    finish();
  }
}

void Libxml2Parser::push_window() {
  const std::string_view piece = next_piece(std::string_view::npos);
  if (!piece.empty()) {
    xmlParseChunk(context_.get(), piece.data(), static_cast<int>(piece.size()), 0);
  }
}

// Up to `most` bytes that libxml2 has not had, valid until the next call.
std::string_view Libxml2Parser::next_piece(std::size_t most) {
  std::string_view piece = text_.window().from(given_).substr(0, most);
  // libxml2 misses a forbidden "]]>" that lies across two pieces.
  const bool is_last = text_.is_complete() && given_ + piece.size() == text_.window().end();
  if (!is_last && most > 2) {
    piece.remove_suffix(piece.ends_with("]]") ? 2 : piece.ends_with(']') ? 1 : 0);
  }
  if (text_.decoder().is_xml_1_1()) {
    refuse_restricted_characters(piece.size());
  }
  given_ += piece.size();
  return mask_.apply(piece);
}

// In the next `size` bytes. libxml2 reads XML 1.1 by the rules of 1.0, which allow them.
void Libxml2Parser::refuse_restricted_characters(std::size_t size) const {
  const Offset begin = given_ > 0 ? given_ - 1 : 0;  // One may lie across two pieces.
  const std::string_view text = text_.window().from(begin).substr(0, given_ + size - begin);
  for (std::size_t at = 0; at < text.size();) {
    const Offset place = begin + at;
    if (is_restricted_in_1_1(next_code_point(text, at))) {
      throw forbidden_character(text_.window(), text_.decoder(), place);
    }
  }
}

void Libxml2Parser::adopt(xmlParserCtxt* context) {
  if (context == nullptr) {
    throw std::bad_alloc();
  }
  context_.reset(context);
  context->_private = static_cast<SaxState*>(this);
  source_ = context->input;
  // HUGE, because the limits are ours.
  xmlCtxtUseOptions(context, XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_HUGE |
                                 XML_PARSE_IGNORE_ENC |
                                 (dtd_.loads_files() ? XML_PARSE_DTDLOAD : 0));
  allow_any_amplification(*context);
}

// Fills the pull parser's buffer.
int Libxml2Parser::pull(char* buffer, std::size_t room) {
  while (text_.window().end() - given_ < room && !text_.is_complete()) {
    if (!decode_block()) {
      const std::string_view bytes = input_->next();
      text_.supply(bytes, bytes.empty());
    }
  }
  return static_cast<int>(next_piece(room).copy(buffer, room));
}

bool Libxml2Parser::decode_block() {
  release_parsed_text();
  const Offset before = text_.window().end();
  if (!text_.decode_block()) {
    return false;
  }
  budget_.note_input(text_.window().end() - before);
  check_sizes();
  return true;
}

void Libxml2Parser::release_parsed_text() {
  constexpr Offset kKeptForExcerpts = 256;
  TextWindow& window = text_.window();
  if (!text_.should_release()) {
    return;
  }
  // libxml2 keeps all of the tag that it is in. In the push mode it may keep much more.
  const Offset parsed = source_->consumed;
  if (parsed < window.begin() + 2 * kKeptForExcerpts) {
    return;
  }
  pinned_.resize(open_.size());
  for (std::size_t depth = open_.size(); depth-- > 0 && !is_pinned(depth);) {
    pinned_[depth] = {open_[depth], window.locate_tag(open_[depth])};
  }
  window.release_before(parsed - kKeptForExcerpts);
}

// libxml2 collects a tag, a comment or a CDATA section whole before it tells us of it.
void Libxml2Parser::check_sizes() {
  check_names();
  if (std::exchange(progressed_, false)) {
    silent_since_ = given_;
    next_tag_check_ = Input::kBlockSize;
  }
  const Offset silence = given_ - silent_since_;
  enforce(limits_, &Limits::value_bytes, silence);
  if (silence >= next_tag_check_) {  // Its check for duplicates is quadratic.
    enforce(limits_, &Limits::attributes, attributes_in_last_tag(text_.window().from(0)));
    next_tag_check_ += next_tag_check_ / 2;
  }
}

// Each name, and each declaration in force, makes libxml2's next look-up slower.
void Libxml2Parser::check_names() const {
  if (context_) {
    enforce(limits_, &Limits::names, static_cast<std::uint64_t>(xmlDictSize(context_->dict)));
    enforce(limits_, &Limits::attributes, declarations_in_force(*context_));
  }
}

void Libxml2Parser::check_tag(const StartTag& tag, std::size_t defaulted) {
  enforce(limits_, &Limits::attributes, tag.attributes.size());
  if (checks_every_tag_) {
    check_names();
  }
  if (defaulted > 0) {
    dtd_.use_defaults(tag, defaulted);
  }
}

void Libxml2Parser::finish() {
  if (!failure_ && (context_->wellFormed == 0 || !saw_root_ || !open_.empty())) {
    refuse("the document is not well-formed");
  }
  if (failure_) {
    std::rethrow_exception(failure_);
  }
}

void Libxml2Parser::refuse(const char* reason) {
  guarded(context_.get(), [&] { throw Failure(Status::findings, "not-well-formed", reason); });
}

Offset Libxml2Parser::OpenEntity::in_window(Offset offset) const {
  return text->start + offset - Dtd::kEntityBoundary.size();
}

Libxml2Parser::Cursor Libxml2Parser::cursor() const {
  if (!entities_.empty()) {
    const OpenEntity& entity = entities_.back();
    return {entity.text->window, entity.text->decoder, entity.in_window(position())};
  }
  if (const auto place = context_ ? dtd_.place_of(*context_) : std::nullopt) {
    return {place->text->window, place->text->decoder, place->offset};
  }
  return {text_.window(), text_.decoder(), source_ != nullptr ? position() : 0};
}

bool Libxml2Parser::is_pinned(std::size_t depth) const {
  return depth < pinned_.size() && pinned_[depth].first == open_[depth];
}

// The external entity with the start tag of the open element at `depth`; null for the document.
const Libxml2Parser::OpenEntity* Libxml2Parser::entity_around(std::size_t depth) const {
  const auto found = std::find_if(entities_.rbegin(), entities_.rend(),
                                  [depth](const OpenEntity& open) { return open.depth <= depth; });
  return found == entities_.rend() ? nullptr : &*found;
}

Location Libxml2Parser::locate(std::size_t depth) const {
  if (const OpenEntity* const entity = entity_around(depth)) {
    return entity->text->window.locate_tag(entity->in_window(open_[depth]));
  }
  return is_pinned(depth) ? pinned_[depth].second : text_.window().locate_tag(open_[depth]);
}

TagPosition Libxml2Parser::tag_position(std::size_t depth) {
  if (const OpenEntity* const entity = entity_around(depth)) {
    TextWindow& window = entity->text->window;
    const auto [line, column] = window.find_tag(entity->in_window(open_[depth]));
    return {line, column, &window.file()};
  }
  if (is_pinned(depth)) {
    return {pinned_[depth].second.line, pinned_[depth].second.column, nullptr};
  }
  const auto [line, column] = text_.window().find_tag(open_[depth]);
  return {line, column, nullptr};
}

std::optional<Offset> Libxml2Parser::text_offset(std::string_view piece) const {
  // The parser stands at the start of the piece or at its end.
  const Cursor here = cursor();
  const Offset begin = std::max(here.offset, here.window.begin() + piece.size()) - piece.size();
  const std::string_view near = here.window.from(begin).substr(0, 2 * piece.size());
  const std::size_t at = near.find(take_word(piece));
  return at == std::string_view::npos ? std::nullopt : std::optional(begin + at);
}

std::optional<Location> Libxml2Parser::locate_text(std::string_view piece) const {
  const auto offset = text_offset(piece);
  return offset ? std::optional(cursor().window.locate(*offset)) : std::nullopt;
}

Location Libxml2Parser::locate_instruction() const {
  const Cursor here = cursor();
  return here.window.locate_tag(here.offset);
}

// Enters or leaves an external entity, if the comment just read from `input` is its boundary.
bool Libxml2Parser::cross_entity_boundary(const xmlParserInput& input) {
  if (ExternalText* const text = dtd_.take_entered()) {
    entities_.push_back({text, open_.size(), source_});
    source_ = &input;
  } else if (!entities_.empty() && &input == source_ &&
             cursor().offset > entities_.back().text->window.end()) {
    if (open_.size() > entities_.back().depth) {
      Failure failure(Status::findings, "not-well-formed",
                      "this element begins in an entity, and so must end in it");
      failure.locate(locate(open_.size() - 1));
      throw Failure(failure);
    }
    source_ = entities_.back().outer_input;
    entities_.pop_back();
  } else {
    return false;
  }
  checks_every_tag_ = !entities_.empty();  // There are no blocks of input to check between.
  return true;
}

// libxml2 2.9 would find the loop too, but only after hundreds of rounds through the file.
void Libxml2Parser::refuse_loop(const xmlEntity& entity) const {
  if (dtd_.entered() != nullptr &&
      std::ranges::find(entities_, dtd_.entered(), &OpenEntity::text) != entities_.end()) {
    throw entity_loop(view_of(entity.name));
  }
}

void Libxml2Parser::tell_of_unread_declarations() {
  if (auto warning = dtd_.take_warning()) {
    const Cursor here = cursor();
    warning->location = here.window.locate_tag(here.offset);
    handler_.warning(*warning);
  }
  if (dtd_.has_unread_declarations() && !std::exchange(told_of_unread_declarations_, true)) {
    handler_.unread_declarations();
  }
}

void Libxml2Parser::handle(xmlParserCtxt& context, const xmlError& error) {
  const Cursor here = cursor();
  try {
    dtd_.handle(context, error);
  } catch (Failure& failure) {
    failure.locate(error.domain == XML_FROM_NAMESPACE ? here.window.locate_tag(here.offset)
                                                      : here.window.locate(here.offset));
    throw;
  }
  const bool in_document = &here.window == &text_.window();
  const ParserState state{.window = here.window,
                          .decoder = here.decoder,
                          .offset = here.offset,
                          .is_complete = in_document && text_.is_complete(),
                          .saw_root = saw_root_,
                          .open_element = open_.empty() ? "" : open_element_name(*context_)};
  auto failure = explain_error(error, state);
  if (!failure) {
    return;
  }
  if (error.code == XML_ERR_TAG_NAME_MISMATCH && !open_.empty()) {
    failure->diagnostic.related.push_back({"it was opened here", locate(open_.size() - 1)});
  }
  throw Failure(*failure);
}

void Libxml2Parser::keep_exception() noexcept {
  try {
    throw;
  } catch (Failure& failure) {
    const Cursor here = cursor();
    const bool is_about_tag = failure.limit == &Limits::depth;
    text_.explain(failure, is_about_tag ? here.window.locate_tag(here.offset)
                                        : here.window.locate(here.offset));
    failure_ = std::current_exception();
  } catch (...) {
    failure_ = std::current_exception();
  }
}

}  // namespace xfac::internal::xml
