// One libxml2 parse of one file, with the entities that it refers to.
#pragma once

#include <libxml/parser.h>

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "xml/doctype_mask.hpp"
#include "xml/dtd.hpp"
#include "xml/libxml2_versions.hpp"
#include "xml/parser.hpp"
#include "xml/sax.hpp"

namespace xfac::internal::xml {

/// Reads any document, and is the only parser for those with declarations in a DTD.
class Libxml2Parser final : public Parser, public SaxState {
 public:
  /// `install` is some `SaxState::install`.
  Libxml2Parser(const ParserSetting& setting, void (*install)(xmlSAXHandler&));

  void parse(Input& input) override;
  void resume() override;

  std::size_t depth() const override { return open_.size(); }
  Offset tag_offset() const override { return open_.back(); }
  Location locate(std::size_t depth) const override;
  TagPosition tag_position(std::size_t depth) override;
  std::optional<Location> locate_text(std::string_view piece) const override;
  std::optional<Offset> text_offset(std::string_view piece) const override;
  Location locate_instruction() const override;

  const std::string* open_entity_file() const override {
    return entities_.empty() ? nullptr : &entities_.back().text->window.file();
  }
  bool is_id(const InternedName& element, const InternedName& attribute) const override {
    return dtd_.is_id(element, attribute);
  }
  std::uint64_t input_bytes() const override { return budget_.input(); }
  std::uint64_t expanded_bytes() const override { return budget_.expanded(); }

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
  std::string_view next_piece(std::size_t most);
  void refuse_restricted_characters(std::size_t size) const;
  void push_window();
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
  void (*install_)(xmlSAXHandler&);
  TextSupply& text_;
  Input* input_ = nullptr;  // Set for the pull parser.
  DoctypeMask mask_;
  Offset given_ = 0;  // How much text libxml2 has had.
  ExpansionBudget budget_;
  Dtd dtd_;
  std::vector<OpenEntity> entities_;
  bool told_of_unread_declarations_ = false;
  Offset silent_since_ = 0;
  Offset next_tag_check_ = Input::kBlockSize;
  std::vector<std::pair<Offset, Location>> pinned_;  // By depth; stale where the offset differs.
};

}  // namespace xfac::internal::xml
