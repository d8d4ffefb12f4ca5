// Decodes one file, and chooses the parser for it.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "xml/parser.hpp"

namespace xfac::internal::xml {

/// All that a `Reader` does but XInclude. Functions without a comment are the reader's.
class FileReader {
 public:
  /// `files` may be null, and takes the place of the options' `access`. It must outlive the reader,
  /// like `limits` and `handler`.
  FileReader(std::string name, const Limits& limits, Handler& handler, ExternalFiles* files,
             const ReaderOptions& options);

  void parse(Input input);
  void feed(std::string_view bytes, bool last);
  TextWindow take_text() { return std::move(text_.window()); }

  /// The parser, which there is from before the first event.
  Parser& parser() const { return *parser_; }
  /// Whether the input is a file, which could be read again.
  bool reads_file() const { return input_ && input_->is_file(); }

 private:
  bool choose_parser();
  std::optional<bool> needs_libxml2();

  std::optional<Input> input_;
  TextSupply text_;
  ParserSetting setting_;
  ReaderOptions options_;
  Offset next_look_ = 0;  // How long the text must be for another look at the prolog.
  std::unique_ptr<Parser> parser_;
};

}  // namespace xfac::internal::xml
