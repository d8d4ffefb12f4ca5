#include "xml/file_reader.hpp"

#include <utility>

#include "xml/inlined_handler.hpp"
#include "xml/libxml2_parser.hpp"
#include "xml/scanner/prolog.hpp"

namespace xfac::internal::xml {

FileReader::FileReader(std::string name, const Limits& limits, Handler& handler,
                       ExternalFiles* files, const ReaderOptions& options)
    : text_(std::move(name), limits, options.retention),
      setting_{text_, limits, handler, files},
      options_(options) {}

void FileReader::parse(Input input) {
  input_ = std::move(input);
  while (!choose_parser()) {
    const std::string_view bytes = input_->next();
    text_.supply(bytes, bytes.empty());
  }
  parser_->parse(*input_);
}

void FileReader::feed(std::string_view bytes, bool last) {
  text_.supply(bytes, last);
  if (parser_ || choose_parser()) {
    parser_->resume();
  }
}

// False if that takes more bytes.
bool FileReader::choose_parser() {
  std::optional<bool> use_libxml2;
  try {
    while (!(use_libxml2 = needs_libxml2())) {
      if (!text_.decode_block()) {
        return false;
      }
    }
  } catch (Failure& failure) {
    text_.explain(failure, text_.window().locate(0));
    throw;
  }
  const InlinedHandler& calls = options_.inlined != nullptr ? *options_.inlined : kInlined<Handler>;
  if (*use_libxml2) {
    parser_ = std::make_unique<Libxml2Parser>(setting_, calls.install_in_libxml2);
  } else {
    const InstructionSet* const wanted = options_.instruction_set;
    parser_ = std::make_unique<Scanner>(setting_, calls.scan_content,
                                        wanted != nullptr ? *wanted : instruction_sets().front());
  }
  return true;
}

// Nothing if the text so far doesn't tell.
std::optional<bool> FileReader::needs_libxml2() {
  // The prolog is held whole until the choice is made, and libxml2 can read anything.
  constexpr Offset kLongestProlog = 1U << 20U;
  const Offset size = text_.window().end();
  if (options_.parser == XmlParser::libxml2 || size > kLongestProlog) {
    return true;
  }
  if (size < next_look_ && !text_.is_complete()) {
    return std::nullopt;
  }
  next_look_ = size + size / 8;
  const std::optional<Doctype> doctype = find_doctype(text_.window().from(0));
  if (!doctype) {
    return text_.is_complete() ? std::optional(false) : std::nullopt;
  }
  const bool loads_dtd = setting_.files != nullptr && setting_.files->access().load_dtd;
  return doctype == Doctype::with_internal_subset || (doctype != Doctype::absent && loads_dtd);
}

}  // namespace xfac::internal::xml
