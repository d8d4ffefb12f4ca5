// One libxml2 parse of one file, with the entities that it refers to.
#pragma once

#include <libxml/parser.h>

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "xml/dtd.hpp"
#include "xml/libxml2_versions.hpp"
#include "xml/reader.hpp"
#include "xml/sax.hpp"
#include "xml/text_supply.hpp"

namespace xfac::internal::xml {

/// All that a `Reader` does but XInclude. Functions without a comment are the reader's.
class Parser final : public SaxState {
 public:
  /// `files` may be null, and takes the place of the options' `access`. It must outlive the parser,
  /// like `limits` and `handler`.
  Parser(std::string name, const Limits& limits, Handler& handler, ExternalFiles* files,
         const ReaderOptions& options = {});

  void parse(Input input);
  void feed(std::string_view bytes, bool last);

  Offset tag_offset() const { return open_.back(); }
  Location locate(std::size_t depth) const;
  TagPosition tag_position(std::size_t depth);
  std::optional<Location> locate_text(std::string_view piece) const;
  std::optional<Offset> text_offset(std::string_view piece) const;
  Location locate_instruction() const;
  TextWindow take_text() { return std::move(text_.window()); }

  /// How many elements are open.
  std::size_t depth() const { return open_.size(); }
  /// Whether the input is a file, which could be read again.
  bool reads_file() const { return input_ && input_->is_file(); }
  /// The file of the external entity that the parser is in; null if it is in none.
  const std::string* open_entity_file() const {
    return entities_.empty() ? nullptr : &entities_.back().text->window.file();
  }
  /// The declarations so far.
  const Dtd& dtd() const { return dtd_; }
  /// How much has been read and expanded.
  const ExpansionBudget& budget() const { return budget_; }

 private:
  struct Callbacks;

  struct ContextDeleter {
    void operator()(xmlParserCtxt* context) const;
  };

  // An external general entity that the parser is in.
  struct OpenEntity {
    ExternalText* text;
    std::size_t depth;  // How many elements were open at its reference.
    const xmlParserInput* outer_input;

    Offset in_window(Offset offset) const;
  };

  // The text that the parser is in, and how far it has come.
  struct Cursor {
    const TextWindow& window;
    const Decoder& decoder;
    Offset offset;
  };

  void adopt(xmlParserCtxt* context);
  int pull(char* buffer, std::size_t room);
  bool decode_block();
  void release_parsed_text();
  void check_sizes();
  void check_names() const;
  void check_tag(const StartTag& tag, std::size_t defaulted) override;
  void finish();
  void refuse(const char* reason);

  Cursor cursor() const;
  bool is_pinned(std::size_t depth) const;
  const OpenEntity* entity_around(std::size_t depth) const;
  bool cross_entity_boundary(const xmlParserInput& input);
  void refuse_loop(const xmlEntity& entity) const;
  void tell_of_unread_declarations();
  void handle(xmlParserCtxt& context, const xmlError& error);
  void keep_exception() noexcept override;

  std::unique_ptr<xmlParserCtxt, ContextDeleter> context_;
  Installer installer_;
  Retention retention_;
  std::optional<Input> input_;
  ExpansionBudget budget_;
  Dtd dtd_;
  TextSupply text_;
  std::vector<OpenEntity> entities_;
  bool told_of_unread_declarations_ = false;
  Offset silent_since_ = 0;
  Offset next_tag_check_ = Input::kBlockSize;
  std::vector<std::pair<Offset, Location>> pinned_;  // By depth; stale where the offset differs.
};

}  // namespace xfac::internal::xml
