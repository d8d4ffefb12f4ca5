#include "xml/decoder.hpp"

#include <fmt/core.h>
#include <unicode/ucnv.h>

#include <algorithm>
#include <array>

#include "base/failure.hpp"
#include "base/text.hpp"
#include "base/wording.hpp"

namespace xfac::internal::xml {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view bytes;
  std::string_view encoding;
  bool is_mark;
};

constexpr std::string_view kEbcdic = "IBM037";

constexpr auto kSignatures = std::to_array<Signature>({
    {"\xEF\xBB\xBF"sv, "UTF-8", true},
    {"\xFF\xFE\0\0"sv, "UTF-32LE", true},
    {"\0\0\xFE\xFF"sv, "UTF-32BE", true},
    {"\xFF\xFE"sv, "UTF-16LE", true},
    {"\xFE\xFF"sv, "UTF-16BE", true},
    {"<\0\0\0"sv, "UTF-32LE", false},
    {"\0\0\0<"sv, "UTF-32BE", false},
    {"<\0"sv, "UTF-16LE", false},
    {"\0<"sv, "UTF-16BE", false},
    {"\x4C\x6F\xA7\x94"sv, kEbcdic, false},
});

// The value of a pseudo-attribute of the XML declaration. The parser checks the syntax later.
std::string_view declared(std::string_view text, std::string_view name) {
  if (!consume(text, "<?xml") || text.empty() || !is_space(text.front())) {
    return {};
  }
  text = text.substr(0, text.find('>'));
  const std::size_t open = text.find_first_of("\"'", text.find(name));
  if (open == std::string_view::npos) {
    return {};
  }
  return text.substr(open + 1, text.find(text[open], open + 1) - open - 1);
}

// Appends UTF-16 as UTF-8. Markup is ASCII, which is copied a stretch at a time.
void append_units(std::string& text, std::u16string_view units) {
  while (true) {
    const std::u16string_view ascii(
        units.begin(), std::ranges::find_if(units, [](char16_t unit) { return unit > 0x7F; }));
    const std::size_t start = text.size();
    text.resize(start + ascii.size());
    std::ranges::transform(ascii, &text[start],
                           [](char16_t unit) { return static_cast<char>(unit); });
    units.remove_prefix(ascii.size());
    if (units.empty()) {
      return;
    }
    const bool is_pair = U16_IS_LEAD(units[0]) && units.size() > 1;
    append_utf8(text, is_pair ? static_cast<char32_t>(U16_GET_SUPPLEMENTARY(units[0], units[1]))
                              : units[0]);
    units.remove_prefix(is_pair ? 2 : 1);
  }
}

// How many bytes at the start of `text` can't begin a line end of XML 1.1, other than a line feed.
std::size_t count_before_line_end(std::string_view text) {
  const auto may_begin_one = [](char c) { return c == '\r' || c == '\xC2' || c == '\xE2'; };
  return static_cast<std::size_t>(std::ranges::find_if(text, may_begin_one) - text.begin());
}

// Whether `head` has all of any signature and of any XML declaration.
bool tells_encoding(std::string_view head) {
  constexpr std::size_t kLongestSignature = 4;
  constexpr std::size_t kRoomForDeclaration = 1024;
  return head.size() >= kRoomForDeclaration ||
         (head.size() >= kLongestSignature && head.find('>') != std::string_view::npos);
}

}  // namespace

void Decoder::ConverterCloser::operator()(UConverter* converter) const {
  ucnv_close(converter);
}

Decoder Decoder::for_plain_text(std::string_view encoding) {
  Decoder decoder;
  decoder.is_plain_text_ = true;
  if (!encoding.empty()) {
    decoder.use(encoding);
  }
  return decoder;
}

std::string_view Decoder::decode(std::string_view bytes, bool last) {
  if (detected_) {
    return as_xml_1_0(convert(bytes, last), last);
  }
  if (!head_.empty()) {
    head_ += bytes;
    bytes = head_;
  }
  if (!last && !tells_encoding(bytes)) {
    head_ = std::string(bytes);
    return {};
  }
  detected_ = true;
  const std::string_view text = convert(detect(bytes), last);
  if (text.starts_with("\uFEFF")) {
    throw Failure(Status::findings, "not-well-formed", "the file begins with two byte-order marks");
  }
  xml_1_1_ = !is_plain_text_ && declared(text, "version") == "1.1";
  return as_xml_1_0(text, last);
}

// The line ends that only XML 1.1 has are translated here, so that no parser need know them. In the
// declaration they are not line ends, but errors (XML 1.1, section 2.11).
std::string_view Decoder::as_xml_1_0(std::string_view text, bool last) {
  constexpr std::size_t kLongestLineEnd = 4;
  if (!xml_1_1_) {
    return text;
  }
  undecided_ += text;
  std::string_view rest = undecided_;
  translated_.clear();
  while (rest.size() >= (last ? 1 : kLongestLineEnd)) {
    if (!is_past_declaration_) {
      is_past_declaration_ = rest.front() == '>';
      translated_ += rest.front();
      rest.remove_prefix(1);
    } else if (const std::size_t plain = count_before_line_end(rest); plain > 0) {
      translated_ += rest.substr(0, plain);
      rest.remove_prefix(plain);
    } else if (consume(rest, "\r\u2028")) {
      translated_ += "\n\n";
    } else if (consume(rest, "\r\u0085") || consume(rest, "\u0085") || consume(rest, "\u2028")) {
      translated_ += '\n';
    } else {
      translated_ += rest.front();
      rest.remove_prefix(1);
    }
  }
  undecided_.erase(0, undecided_.size() - rest.size());
  return translated_;
}

// Chooses the converter, and returns `head` without its byte-order mark.
std::string_view Decoder::detect(std::string_view head) {
  for (const Signature& signature : kSignatures) {
    if (!head.starts_with(signature.bytes) || (is_plain_text_ && !signature.is_mark)) {
      continue;
    }
    use(signature.encoding);
    has_mark_ = signature.is_mark;
    if (signature.encoding == kEbcdic) {  // Its code pages agree on the declaration.
      const std::string page(declared(convert(head, false), "encoding"));
      use(page.empty() ? kEbcdic : page);
    }
    return head.substr(signature.is_mark ? signature.bytes.size() : 0);
  }
  if (is_plain_text_) {
    return head;
  }
  const std::string_view name = declared(head, "encoding");
  if (!name.empty()) {
    use(name);
  }
  if (converter_ && ucnv_getMinCharSize(converter_.get()) > 1) {
    throw Failure(
        Status::findings, "not-well-formed",
        fmt::format("the file declares the encoding {}, but is saved with one byte for a character",
                    quote(name)),
        "declare encoding=\"UTF-8\", or save the file as it declares");
  }
  return head;
}

void Decoder::use(std::string_view encoding) {
  encoding_ = encoding;
  given_ = true;
  converter_.reset();
  // The usual spellings come first, so that ICU need not be loaded for them.
  if (encoding == "UTF-8" || encoding == "utf-8" ||
      ucnv_compareNames(encoding_.c_str(), "UTF-8") == 0) {
    return;
  }
  if (!is_ncname(encoding)) {  // ICU would take a path, or options after a comma.
    throw Failure(Status::findings, "not-well-formed",
                  quote(encoding) + " is not the name of an encoding");
  }
  UErrorCode status = U_ZERO_ERROR;
  converter_.reset(ucnv_open(encoding_.c_str(), &status));
  if (!converter_) {
    throw unsupported("the encoding " + quote(encoding));
  }
  ucnv_setToUCallBack(converter_.get(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr,
                      &status);
}

std::string_view Decoder::convert(std::string_view bytes, bool last) {
  constexpr std::size_t kUnitsHeldBack = 32;
  if (!converter_) {
    return bytes;
  }
  units_.resize(2 * bytes.size() + kUnitsHeldBack);
  char16_t* end = units_.data();
  const char* source = bytes.empty() ? "" : bytes.data();
  UErrorCode status = U_ZERO_ERROR;
  ucnv_toUnicode(converter_.get(), &end, end + units_.size(), &source, source + bytes.size(),
                 nullptr, static_cast<UBool>(last), &status);
  output_.clear();
  append_units(output_, {units_.data(), end});
  if (U_FAILURE(status) != 0) {
    // Half a character, or a bad byte: the parser stops, and does so at the right place.
    output_ += status == U_TRUNCATED_CHAR_FOUND ? "\xC2" : "\xFF\n";
  }
  return output_;
}

}  // namespace xfac::internal::xml
