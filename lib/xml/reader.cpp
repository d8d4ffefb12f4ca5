// Bytes go through the inflater and the decoder into a window, and from there to libxml2, which so
// only ever sees UTF-8. A tag's place is then its offset: one subtraction for each element. Before
// the window lets go of an open element's tag, that offset is turned into a full location.
#include "xml/reader.hpp"

#include <libxml/SAX2.h>
#include <libxml/parser.h>

#include <algorithm>
#include <exception>
#include <optional>
#include <utility>
#include <vector>

#include "base/text.hpp"
#include "xml/decoder.hpp"
#include "xml/entities.hpp"
#include "xml/inflater.hpp"
#include "xml/other_formats.hpp"
#include "xml/sax.hpp"
#include "xml/syntax_error.hpp"

namespace xfac::internal::xml {
namespace {

#if LIBXML_VERSION >= 21200
using ErrorPointer = const xmlError*;
#else
using ErrorPointer = xmlError*;
#endif

const char* as_text(const xmlChar* chars) {
  return reinterpret_cast<const char*>(chars);
}

// How many attributes the start tag at the end of `text` has so far; for an ATTLIST, values.
std::uint64_t attributes_in_last_tag(std::string_view text) {
  text.remove_prefix(std::min(text.rfind('<'), text.size()));
  if (text.starts_with("<!ATTLIST")) {
    return static_cast<std::uint64_t>(std::ranges::count(text, '|'));
  }
  if (text.starts_with("<!") || text.starts_with("<?")) {
    return 0;
  }
  std::uint64_t count = 0;
  for (std::size_t at = text.find_first_of("\"'>"); at != std::string_view::npos && text[at] != '>';
       ++count) {
    at = text.find(text[at], at + 1);
    at = at == std::string_view::npos ? at : text.find_first_of("\"'>", at + 1);
  }
  return count;
}

}  // namespace

class Reader::Parser final : public SaxState {
 public:
  Parser(std::string name, const Limits& limits, Handler& handler, const ReaderOptions& options)
      : SaxState(handler, limits),
        installer_(options.installer != nullptr ? options.installer : install<Handler>),
        retention_(options.retention),
        window_(std::move(name)),
        inflater_(limits),
        entities_(limits) {
    [[maybe_unused]] static const bool kInitialized = (xmlInitParser(), true);
  }

  void parse(Input input) {
    input_ = std::move(input);
    xmlSAXHandler sax = callbacks();
    adopt(xmlCreateIOParserCtxt(&sax, nullptr, on_read, nullptr, this, XML_CHAR_ENCODING_NONE));
    xmlParseDocument(context_.get());
    if (!failure_ && context_->wellFormed != 0 && position() < window_.end()) {
      refuse("a NUL byte follows the root element");  // libxml2 takes it for the end.
    }
    finish();
  }

  void feed(std::string_view bytes, bool last) {
    if (!context_) {
      xmlSAXHandler sax = callbacks();
      sax.cdataBlock = on_raw_cdata;
      adopt(xmlCreatePushParserCtxt(&sax, nullptr, nullptr, 0, nullptr));
    }
    guarded(context_.get(), [&] {
      inflater_.supply(bytes, last);
      while (!failure_ && decode_block(last)) {
        const std::string_view text = window_.from(given_);
        given_ = window_.end();
        xmlParseChunk(context_.get(), text.data(), static_cast<int>(text.size()), 0);
      }
    });
    if (last && !failure_) {
      xmlParseChunk(context_.get(), nullptr, 0, 1);
    }
    if (last || failure_) {
      finish();
    }
  }

  Offset tag_offset() const { return open_.back(); }

  Location locate(std::size_t depth) const {
    return is_pinned(depth) ? pinned_[depth].second : window_.locate_tag(open_[depth]);
  }

  std::pair<std::uint64_t, std::uint64_t> line_and_column(std::size_t depth) {
    if (is_pinned(depth)) {
      return {pinned_[depth].second.line, pinned_[depth].second.column};
    }
    return window_.find_tag(open_[depth]);
  }

  Location locate_instruction() const { return window_.locate_tag(position()); }

  std::optional<Location> locate_text(std::string_view piece) const {
    const auto offset = text_offset(piece);
    return offset ? std::optional(window_.locate(*offset)) : std::nullopt;
  }

  std::optional<Offset> text_offset(std::string_view piece) const {
    // The parser stands at the start of the piece or at its end.
    const Offset begin = std::max(position(), window_.begin() + piece.size()) - piece.size();
    const std::string_view near = window_.from(begin).substr(0, 2 * piece.size());
    const std::size_t at = near.find(take_word(piece));
    return at == std::string_view::npos ? std::nullopt : std::optional(begin + at);
  }

  TextWindow take_text() { return std::move(window_); }

 private:
  struct ContextDeleter {
    void operator()(xmlParserCtxt* context) const {
      xmlFreeDoc(context->myDoc);
      xmlFreeParserCtxt(context);
    }
  };

  bool is_pinned(std::size_t depth) const {
    return depth < pinned_.size() && pinned_[depth].first == open_[depth];
  }

  xmlSAXHandler callbacks() const {
    xmlSAXHandler sax{};
    sax.initialized = XML_SAX2_MAGIC;
    installer_(sax);
    sax.comment = on_comment;
    sax.processingInstruction = on_instruction;
    sax.serror = on_error;
    // Without a document of its own, libxml2 would register and fetch entities behind our back.
    sax.startDocument = xmlSAX2StartDocument;
    sax.internalSubset = on_doctype;
    sax.entityDecl = on_entity;
    sax.attributeDecl = on_attribute_declaration;
    sax.unparsedEntityDecl = on_unparsed_entity;
    sax.getEntity = on_lookup<&Entities::general>;
    sax.getParameterEntity = on_lookup<&Entities::parameter>;
    return sax;
  }

  void adopt(xmlParserCtxt* context) {
    if (context == nullptr) {
      throw std::bad_alloc();
    }
    context_.reset(context);
    context->_private = static_cast<SaxState*>(this);
    document_ = context->input;
    // HUGE, because the limits are ours.
    xmlCtxtUseOptions(context,
                      XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC);
  }

  void refuse(const char* reason) {
    guarded(context_.get(), [&] { throw Failure(Status::findings, "not-well-formed", reason); });
  }

  void finish() {
    if (!failure_ && (context_->wellFormed == 0 || !saw_root_ || !open_.empty())) {
      refuse("the document is not well-formed");
    }
    if (failure_) {
      std::rethrow_exception(failure_);
    }
  }

  // Adds text to the window. False if that needs more input than the inflater has.
  bool decode_block(bool last) {
    if (all_read_) {
      return false;
    }
    const std::string_view bytes = inflater_.next();
    if (bytes.empty() && !last) {
      return false;
    }
    all_read_ = bytes.empty();
    release_parsed_text();
    const std::string_view text = decoder_.decode(bytes, all_read_);
    window_.append(text);
    entities_.note_input(text.size());
    check_sizes();
    return true;
  }

  void release_parsed_text() {
    constexpr Offset kKeptForExcerpts = 256;
    if (retention_ == Retention::keep_text || window_.end() < Input::kBlockSize) {
      return;
    }
    // libxml2 keeps all of the tag that it is in. In the push mode it may keep much more.
    const Offset parsed = document_->consumed;
    if (parsed < window_.begin() + 2 * kKeptForExcerpts) {
      return;
    }
    pinned_.resize(open_.size());
    for (std::size_t depth = open_.size(); depth-- > 0 && !is_pinned(depth);) {
      pinned_[depth] = {open_[depth], window_.locate_tag(open_[depth])};
    }
    window_.release_before(parsed - kKeptForExcerpts);
  }

  // libxml2 collects a tag, a comment or a CDATA section whole before it tells us of it.
  void check_sizes() {
    if (retention_ == Retention::keep_text) {
      enforce(limits_, &Limits::schema_bytes, window_.end());
    }
    if (context_) {  // Each name, and each declaration in force, makes its next look-up slower.
      enforce(limits_, &Limits::names, static_cast<std::uint64_t>(xmlDictSize(context_->dict)));
      enforce(limits_, &Limits::attributes, static_cast<std::uint64_t>(context_->nsNr / 2));
    }
    if (std::exchange(progressed_, false)) {
      silent_since_ = given_;
      next_tag_check_ = Input::kBlockSize;
    }
    const Offset silence = given_ - silent_since_;
    enforce(limits_, &Limits::value_bytes, silence);
    if (silence >= next_tag_check_) {  // Its check for duplicates is quadratic.
      enforce(limits_, &Limits::attributes, attributes_in_last_tag(window_.from(0)));
      next_tag_check_ += next_tag_check_ / 2;
    }
  }

  int read(char* buffer, int room) {
    while (given_ == window_.end() && !all_read_) {
      if (!decode_block(input_ended_)) {
        const std::string_view bytes = input_->next();
        input_ended_ = bytes.empty();
        inflater_.supply(bytes, input_ended_);
      }
    }
    const std::size_t size = window_.from(given_).copy(buffer, static_cast<std::size_t>(room));
    given_ += size;
    return static_cast<int>(size);
  }

  void check_attributes(const StartTag& tag, int defaulted) override {
    enforce(limits_, &Limits::attributes, tag.attribute_count());
    if (defaulted > 0) {
      entities_.use_defaults(tag.attribute_count());
    }
    for (std::size_t i = tag.attribute_count() - static_cast<std::size_t>(defaulted);
         i < tag.attribute_count(); ++i) {
      entities_.charge(1 + tag.attribute_value(i).size());
    }
  }

  void keep_exception() noexcept override {
    try {
      throw;
    } catch (Failure& failure) {
      const Offset offset = document_ != nullptr ? position() : 0;
      failure.locate(failure.limit == &Limits::depth ? window_.locate_tag(offset)
                                                     : window_.locate(offset));
      if (window_.begin() == 0) {
        name_other_format(window_.from(0), failure);
      }
      failure_ = std::current_exception();
    } catch (...) {
      failure_ = std::current_exception();
    }
  }

  template <typename Body>
  static void dispatch(void* context, const Body& body) {
    SaxState::dispatch(context, [&](SaxState& state) { body(static_cast<Parser&>(state)); });
  }

  static int on_read(void* opaque, char* buffer, int room) {
    Parser& self = *static_cast<Parser*>(opaque);
    int size = 0;  // After a failure, the end of the input is the safe way to stop from here.
    self.guarded(nullptr, [&] { size = self.read(buffer, room); });
    return size;
  }

  static void on_comment(void* context, const xmlChar* content) {
    dispatch(context, [&](Parser& self) { self.handler_.comment(as_text(content)); });
  }

  static void on_instruction(void* context, const xmlChar* target, const xmlChar* data) {
    dispatch(context, [&](Parser& self) {
      if (self.context_->inSubset == 0) {
        self.handler_.processing_instruction(as_text(target), view(as_text(data)));
      }
    });
  }

  static void on_raw_cdata(void* context, const xmlChar* chars, int size) {
    dispatch(context, [&](Parser& self) {
      self.handler_.text(with_line_feeds({as_text(chars), static_cast<std::size_t>(size)}));
    });
  }

  static void on_attribute_declaration(void* context, const xmlChar* /*element*/,
                                       const xmlChar* /*name*/, int /*type*/, int /*use*/,
                                       const xmlChar* value, xmlEnumeration* choices) {
    std::uint64_t count = 0;
    while (choices != nullptr) {  // One at a time, since libxml2 would recurse.
      xmlEnumeration* const rest = std::exchange(choices->next, nullptr);
      xmlFreeEnumeration(std::exchange(choices, rest));
      ++count;
    }
    dispatch(context,
             [&](Parser& self) { self.entities_.declare_attribute(value != nullptr, count); });
  }

  static void on_doctype(void* context, const xmlChar* name, const xmlChar* public_id,
                         const xmlChar* system_id) {
    dispatch(context, [&](Parser& self) {
      xmlSAX2InternalSubset(context, name, public_id, system_id);
      if (system_id != nullptr && self.context_->standalone != 1) {
        self.entities_.note_unread_dtd();
        self.handler_.unread_declarations();
      }
    });
  }

  static void on_entity(void* context, const xmlChar* name, int type, const xmlChar* /*public_id*/,
                        const xmlChar* /*system_id*/, xmlChar* content) {
    dispatch(context, [&](Parser& self) {
      self.entities_.declare(self.context_.get(), name, type, content);
    });
  }

  static void on_unparsed_entity(void* context, const xmlChar* name, const xmlChar* /*public_id*/,
                                 const xmlChar* /*system_id*/, const xmlChar* /*notation*/) {
    dispatch(context, [&](Parser& self) { self.handler_.unparsed_entity(as_text(name)); });
  }

  template <xmlEntity* (Entities::*Lookup)(xmlParserCtxt*, const xmlChar*)>
  static xmlEntity* on_lookup(void* context, const xmlChar* name) {
    xmlEntity* entity = nullptr;
    dispatch(context, [&](Parser& self) {
      entity = (self.entities_.*Lookup)(self.context_.get(), name);
      if (!self.saw_root_ && self.entities_.has_unread_declarations()) {
        self.handler_.unread_declarations();
      }
    });
    return entity;
  }

  static void on_error(void* opaque, ErrorPointer error) {
    auto& self = static_cast<Parser&>(
        *static_cast<SaxState*>(static_cast<xmlParserCtxt*>(opaque)->_private));
    // Stopping frees buffers that the caller still uses, so that is left to the next callback.
    self.guarded(nullptr, [&] {
      if (error->code == XML_ERR_INVALID_URI) {  // libxml2 drops the entity that has it.
        self.entities_.note_unread_dtd();
      }
      const std::string_view open = self.open_.empty() ? "" : view(as_text(self.context_->name));
      const ParserState state{self.window_,   self.decoder_,  self.position(),
                              self.all_read_, self.saw_root_, open};
      if (const auto failure = explain_error(*error, state)) {
        throw Failure(*failure);
      }
    });
  }

  std::unique_ptr<xmlParserCtxt, ContextDeleter> context_;
  Installer installer_;
  Retention retention_;
  TextWindow window_;
  std::optional<Input> input_;
  bool input_ended_ = false;
  Inflater inflater_;
  Decoder decoder_;
  Entities entities_;
  bool all_read_ = false;
  Offset given_ = 0;  // How much text libxml2 has had.
  Offset silent_since_ = 0;
  Offset next_tag_check_ = Input::kBlockSize;
  std::vector<std::pair<Offset, Location>> pinned_;  // By depth; stale where the offset differs.
};

ReaderOptions reader_options(const SchemaOptions& schema, const ValidatorOptions& validator) {
  return {.access = ExternalAccess{.load_dtd = validator.load_dtd,
                                   .xinclude = validator.xinclude,
                                   .catalogs = schema.catalogs}};
}

Reader::Reader(std::string name, const Limits& limits, Handler& handler,
               const ReaderOptions& options)
    : parser_(std::make_unique<Parser>(std::move(name), limits, handler, options)) {}

Reader::~Reader() = default;

void Reader::parse(Input input) {
  parser_->parse(std::move(input));
}

void Reader::feed(std::string_view bytes, bool last) {
  parser_->feed(bytes, last);
}

Offset Reader::tag_offset() const {
  return parser_->tag_offset();
}

Location Reader::locate(std::size_t depth) const {
  return parser_->locate(depth);
}

std::pair<std::uint64_t, std::uint64_t> Reader::line_and_column(std::size_t depth) {
  return parser_->line_and_column(depth);
}

std::optional<Location> Reader::locate_text(std::string_view piece) const {
  return parser_->locate_text(piece);
}

std::optional<Offset> Reader::text_offset(std::string_view piece) const {
  return parser_->text_offset(piece);
}

Location Reader::locate_instruction() const {
  return parser_->locate_instruction();
}

TextWindow Reader::take_text() {
  return parser_->take_text();
}

}  // namespace xfac::internal::xml
