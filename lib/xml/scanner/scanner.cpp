#include "xml/scanner/scanner.hpp"

#include <algorithm>
#include <functional>

#include "base/text.hpp"
#include "xml/markup.hpp"
#include "xml/scanner/prolog.hpp"

namespace xfac::internal::xml {
namespace {

// More than an excerpt shows on either side of a place, or a message quotes of a text.
constexpr std::size_t kExcerptBytes = 256;

// Whether more text could make `text` begin with `literal`.
bool may_become(std::string_view text, std::string_view literal) {
  return text.size() < literal.size() && literal.starts_with(text);
}

}  // namespace

Scanner::Scanner(const ParserSetting& setting, ContentLoop scan_content,
                 const InstructionSet& instruction_set)
    : text_(setting.text),
      handler_(setting.handler),
      scan_content_(scan_content),
      context_{setting.text, setting.limits, setting.files},
      index_(instruction_set),
      lexer_(context_),
      namespaces_(context_),
      open_(setting.text.window()) {}

void Scanner::parse(Input& input) {
  ahead_ = kExcerptBytes;  // A caller who feeds us may wait for the events, but a file doesn't.
  read_blocks(input, text_);
}

void Scanner::resume() {
  try {
    do {
      scan_window();
      release_parsed_text();
    } while (text_.decode_block());
  } catch (const UnexpectedEnd&) {
    Failure failure = unexpected_end();
    text_.explain(failure, {});
    throw Failure(failure);
  } catch (Failure& failure) {
    text_.explain(failure, text_.window().locate(offset()));
    throw;
  }
}

void Scanner::scan_window() {
  constexpr std::size_t kCheapToRetry = 1024;
  if (text_.window().end() < next_try_ && !text_.is_complete()) {
    return;
  }
  index_.build(text_, offset());
  const std::size_t size = index_.text().size();
  at_ = 0;
  stop_ = index_.is_final() ? size : size - std::min(size, ahead_);
  while (step()) {
  }
  if (index_.is_final()) {
    finish();
    return;
  }
  // What waits is read again from its start, so the tries must thin out as it grows.
  const std::string_view waiting = rest();
  hold_to_limits(waiting);
  next_try_ = text_.window().end() + (waiting.size() < kCheapToRetry ? 1 : waiting.size() / 8);
}

void Scanner::hold_to_limits(std::string_view waiting) const {
  if (waiting.size() < Input::kBlockSize) {
    return;
  }
  enforce(context_.limits, &Limits::value_bytes, waiting.size());
  if (waiting[0] == '<' && waiting[1] != '!' && waiting[1] != '?') {
    enforce(context_.limits, &Limits::attributes, attributes_in_last_tag(waiting));
  }
}

void Scanner::release_parsed_text() {
  if (text_.should_release() && offset() >= text_.window().begin() + Input::kBlockSize / 2) {
    open_.pin();
    text_.window().release_before(offset() - kExcerptBytes);
  }
}

void Scanner::finish() const {
  const bool is_all_read = offset() == text_.window().end();
  if (part_ == Part::cdata && is_all_read) {
    throw ill_formed(text_.window(), offset(), Syntax::open_cdata);
  }
  if (part_ == Part::prolog && !is_all_read) {
    throw ill_formed(text_.window(), offset(), Syntax::no_root);
  }
  if (part_ != Part::epilog || !is_all_read) {
    throw UnexpectedEnd();
  }
}

// The indexed text ends with the document, or before a bad character.
Failure Scanner::unexpected_end() const {
  const TextWindow& window = text_.window();
  const Offset end = index_.offset(index_.text().size());
  const std::string_view beyond = window.from(end);
  const bool is_cut = beyond.empty() || (text_.is_complete() && is_half_a_character(beyond));
  if (is_cut && part_ != Part::epilog) {
    return truncated(window, open_.size() > 0 ? open_.innermost().text() : "");
  }
  if (beyond.empty() || (part_ == Part::epilog && beyond.front() == '\0')) {
    return ill_formed(window, offset(), Syntax::after_root);
  }
  std::size_t at = 0;
  return next_code_point(beyond, at) == kBadByte
             ? bad_byte(window, text_.decoder(), end)
             : forbidden_character(window, text_.decoder(), end);
}

bool Scanner::step() {
  if (part_ == Part::content) {
    scan_content_(*this);
  }
  if (at_ >= stop_) {
    return false;
  }
  switch (part_) {
    case Part::content:
      return rest().front() == '<' ? read_markup() : read_text();
    case Part::cdata:
      return read_cdata();
    default:
      return read_outside_root();
  }
}

bool Scanner::read_outside_root() {
  if (is_space(rest().front())) {
    at_ = index_.next(Delimiter::of_white_space, at_);
    return true;
  }
  if (rest().front() != '<') {
    start_lexer().fail(part_ == Part::prolog ? Syntax::no_root : Syntax::after_root);
  }
  return read_markup();
}

bool Scanner::read_markup() {
  const std::string_view markup = rest();
  if (waits(markup.size() > 1)) {
    return false;
  }
  if (markup.starts_with("<?")) {
    return read_instruction();
  }
  if (markup.starts_with("<!")) {
    return read_exclamation();
  }
  return markup.starts_with("</") && part_ == Part::content ? read_end_tag() : read_start_tag();
}

// A comment, a CDATA section or a DOCTYPE.
bool Scanner::read_exclamation() {
  constexpr std::string_view kComment = "<!--";
  constexpr std::string_view kCdata = "<![CDATA[";
  constexpr std::string_view kDoctype = "<!DOCTYPE";
  const std::string_view markup = rest();
  if (markup.starts_with(kComment)) {
    if (waits(has_whole_comment(markup))) {
      return false;
    }
    handler_.comment(start_lexer().read_comment());
    follow_lexer();
    return true;
  }
  if (markup.starts_with(kCdata) && part_ == Part::content) {
    at_ += kCdata.size();
    part_ = Part::cdata;
    return true;
  }
  if (markup.starts_with(kDoctype)) {
    return read_doctype();
  }
  if (!may_become(markup, kComment) && !may_become(markup, kCdata) &&
      !may_become(markup, kDoctype)) {
    return read_start_tag();  // Which says what is wrong.
  }
  if (index_.is_final()) {
    throw UnexpectedEnd();
  }
  return false;
}

bool Scanner::read_start_tag() {
  if (part_ == Part::epilog) {
    start_lexer().fail(Syntax::after_root);
  }
  if (waits(has_whole_tag(rest()))) {
    return false;
  }
  const WrittenTag& tag = start_lexer().read_start_tag();
  const auto [name, event] = namespaces_.enter(tag, open_.size() + 1);
  open_.make_room(context_.limits);
  open_.push(name.spelling, tag.offset);
  part_ = Part::content;
  follow_lexer();
  at_ -= tag.is_empty ? 2 : 1;
  handler_.start_element(event);
  follow_lexer();
  if (tag.is_empty) {
    end_element();
  }
  return true;
}

bool Scanner::read_end_tag() {
  if (waits(has_whole_tag(rest()))) {
    return false;
  }
  const std::string_view name = start_lexer().read_end_tag();
  if (name != open_.innermost().text()) {
    Failure failure = mismatched_end_tag(text_.window(), offset(), name, open_.innermost().text());
    failure.diagnostic.related.push_back({"it was opened here", open_.locate(open_.size() - 1)});
    throw Failure(failure);
  }
  follow_lexer();
  end_element();
  return true;
}

void Scanner::end_element() {
  handler_.end_element();
  namespaces_.leave(open_.size());
  open_.pop();
  part_ = open_.size() > 0 ? Part::content : Part::epilog;
}

bool Scanner::read_instruction() {
  const std::string_view markup = rest();
  start_lexer().take("<?");
  const std::string_view target = lexer_.take_name();
  const bool is_declaration = offset() == 0 && target == "xml";
  if (waits(markup.find(is_declaration ? ">" : "?>", 2) != std::string_view::npos)) {
    return false;
  }
  if (is_declaration) {
    is_standalone_ = read_xml_declaration(start_lexer());
  } else if (lowercase(target) == "xml" && !lexer_.rest().empty()) {
    throw misplaced_declaration(text_.window(), offset(), part_ != Part::prolog);
  } else {
    const Instruction instruction = start_lexer().read_instruction();
    handler_.processing_instruction(instruction.target, instruction.data);
  }
  follow_lexer();
  return true;
}

bool Scanner::read_doctype() {
  if (part_ != Part::prolog || saw_doctype_) {
    start_lexer().fail(part_ == Part::epilog ? Syntax::after_root : Syntax::misplaced_doctype);
  }
  if (waits(has_whole_doctype(rest()))) {
    return false;
  }
  saw_doctype_ = true;
  context_.has_unread_dtd = xml::read_doctype(start_lexer()) && !is_standalone_;
  follow_lexer();
  if (context_.has_unread_dtd) {
    handler_.unread_declarations();
  }
  return true;
}

bool Scanner::read_text() {
  const std::string_view text = index_.text();
  const auto is_plain_bracket = [text](std::size_t at) {
    const std::string_view next = text.substr(at, 3);
    return next.starts_with(']') && next != "]]>" && !may_become(next, "]]>");
  };
  std::size_t end = index_.next(Delimiter::of_text, at_);
  while (is_plain_bracket(end)) {
    end = index_.next(Delimiter::of_text, end + 1);
  }
  if (end == at_) {
    return read_text_delimiter();
  }
  // A short text is kept whole, so that what is said of it doesn't depend on where blocks end.
  const bool has_ended = end < text.size() && text[end] != ']';
  if (waits(has_ended || text.size() - at_ >= kExcerptBytes || text.substr(end, 3) == "]]>")) {
    return false;
  }
  pass_text(end - at_);
  return true;
}

// A reference, a carriage return, or a bracket that may begin `]]>`.
bool Scanner::read_text_delimiter() {
  const std::string_view text = rest();
  if (text.starts_with("]]>")) {
    start_lexer().fail(Syntax::cdata_end_in_text);
  }
  if (text.front() == '&') {
    if (waits(has_whole_reference(text))) {
      return false;
    }
    handler_.text(start_lexer().read_reference());
    follow_lexer();
    return true;
  }
  if (waits(text.front() == '\r' && text.size() > 1)) {
    return false;
  }
  if (text.front() == ']') {
    pass_text(text.size());
    return true;
  }
  if (!text.starts_with("\r\n")) {
    handler_.text("\n");
  }
  ++at_;
  return true;
}

// A section is passed on in pieces, for it can be of any length.
bool Scanner::read_cdata() {
  const std::string_view text = index_.text();
  const auto is_plain = [text](std::size_t at) {
    const std::string_view next = text.substr(at, 3);
    return !next.starts_with('\r') && next != "]]>" && !may_become(next, "]]>");
  };
  std::size_t end = index_.next(Delimiter::of_text, at_);
  while (is_plain(end)) {
    end = index_.next(Delimiter::of_text, end + 1);
  }
  const bool has_ended = text.size() - end >= 3;
  if (end > at_) {
    if (waits(has_ended || text.size() - at_ >= kExcerptBytes)) {
      return false;
    }
    pass_text(end - at_);
    return true;
  }
  if (!rest().starts_with("]]>")) {
    return read_text_delimiter();
  }
  at_ += 3;
  part_ = Part::content;
  return true;
}

void Scanner::pass_text(std::size_t size) {
  handler_.text(rest().substr(0, size));
  at_ += size;
}

Lexer& Scanner::start_lexer() {
  lexer_.start(rest(), offset());
  return lexer_;
}

std::string_view Scanner::text_around(std::string_view piece) const {
  const std::string_view text = index_.text();
  const bool is_in_text = std::less_equal<>()(text.data(), piece.data()) &&
                          std::less<>()(piece.data(), text.data() + text.size());
  return is_in_text ? text : std::string_view();
}

std::optional<Offset> Scanner::text_offset(std::string_view piece) const {
  const std::string_view word = take_word(piece);
  const std::string_view text = text_around(word);
  return text.empty() ? offset()
                      : index_.offset(static_cast<std::size_t>(word.data() - text.data()));
}

std::optional<Location> Scanner::locate_text(std::string_view piece) const {
  return text_.window().locate(text_offset(piece).value_or(0));
}

}  // namespace xfac::internal::xml
