// xfac's own parser, for documents that need no declarations from a DTD.
//
// Each block of text is indexed by vector instructions (classify.hpp). The inner loop (content.hpp)
// then jumps from one delimiter to the next for as long as it meets only tags and text that are
// plainly right. It leaves anything else where it stands: one step of the scanner reads that with
// the lexer, and the loop goes on. Something that the block cuts short waits for the next.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "xml/parser.hpp"
#include "xml/scanner/indexed_text.hpp"
#include "xml/scanner/lexer.hpp"
#include "xml/scanner/namespaces.hpp"
#include "xml/scanner/open_elements.hpp"

namespace xfac::internal::xml {

/// A conforming, non-validating parser of XML 1.0 and 1.1 with namespaces. It refuses an internal
/// DTD subset, and reads no external one.
class Scanner final : public Parser {
 public:
  /// The inner loop, compiled for the handler's type.
  using ContentLoop = void (*)(Scanner&);

  /// `instruction_set` must outlive the scanner.
  Scanner(const ParserSetting& setting, ContentLoop scan_content,
          const InstructionSet& instruction_set);

  void parse(Input& input) override;
  void resume() override;

  std::size_t depth() const override { return open_.size(); }
  Offset tag_offset() const override { return offset(); }
  Location locate(std::size_t depth) const override { return open_.locate(depth); }
  TagPosition tag_position(std::size_t depth) override { return open_.position(depth); }
  std::optional<Location> locate_text(std::string_view piece) const override;
  std::optional<Offset> text_offset(std::string_view piece) const override;
  std::string_view text_around(std::string_view piece) const override;
  Location locate_instruction() const override { return text_.window().locate(offset()); }
  std::uint64_t input_bytes() const override { return text_.window().end(); }

 private:
  template <typename HandlerType>
  friend class ContentScanner;

  // The part of the document that the scanner is in.
  enum class Part : std::uint8_t { prolog, content, cdata, epilog };

  Offset offset() const { return index_.offset(at_); }
  std::string_view rest() const { return index_.text().substr(at_); }

  void scan_window();
  void hold_to_limits(std::string_view waiting) const;
  void release_parsed_text();
  void finish() const;
  Failure unexpected_end() const;

  // These read one thing. They give false, and have done nothing, if that takes more text.
  bool step();
  bool read_outside_root();
  bool read_markup();
  bool read_exclamation();
  bool read_start_tag();
  bool read_end_tag();
  bool read_instruction();
  bool read_doctype();
  bool read_text();
  bool read_text_delimiter();
  bool read_cdata();

  void end_element();
  void pass_text(std::size_t size);
  bool waits(bool is_whole) const { return !is_whole && !index_.is_final(); }
  Lexer& start_lexer();
  void follow_lexer() { at_ = lexer_.offset() - index_.offset(0); }

  TextSupply& text_;
  Handler& handler_;
  ContentLoop scan_content_;
  SyntaxContext context_;
  IndexedText index_;
  std::size_t at_ = 0;     // In `index_`. While the handler has a start tag, at its `>` or `/>`.
  std::size_t stop_ = 0;   // Nothing is read that begins here or later.
  std::size_t ahead_ = 0;  // How far `stop_` keeps from the end of a block.
  Offset next_try_ = 0;    // How long the text must be before what waits is looked at again.
  Part part_ = Part::prolog;
  bool is_standalone_ = false;
  bool saw_doctype_ = false;
  Lexer lexer_;
  Namespaces namespaces_;
  OpenElements open_;
  std::vector<TagAttribute> attributes_;  // For the inner loop.
};

}  // namespace xfac::internal::xml
