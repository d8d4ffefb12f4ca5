// Connects the XML reader to the validator.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "validation/engine.hpp"
#include "xml/reader.hpp"

namespace xfac::internal {

/// Finds the validator's entry for a name that a parser has interned, by its addresses alone.
class NameCache {
 public:
  /// `engine` must outlive the cache, which is good for one document.
  explicit NameCache(Engine& engine) : engine_(engine) {}

  /// The entry for `name`.
  KnownName& find(const xml::InternedName& name) {
    // Names lie side by side in the parser's dictionary, so the low bits of an address spread well.
    const auto address = reinterpret_cast<std::uintptr_t>(name.local);
    Slot& slot = slots_[(address / 2 + reinterpret_cast<std::uintptr_t>(name.uri)) % kSlots];
    if (slot.local != name.local || slot.uri != name.uri) [[unlikely]] {
      fill(slot, name.local, name.uri);
    }
    return *slot.known;
  }

 private:
  static constexpr std::size_t kSlots = 2048;

  struct Slot {
    const char* local = nullptr;
    const char* uri = nullptr;
    KnownName* known = nullptr;
  };

  [[gnu::noinline]] void fill(Slot& slot, const char* local, const char* uri);

  Engine& engine_;
  std::array<Slot, kSlots> slots_;
};

/// Reads one document into an engine.
class ReaderFeed final : public xml::Handler, public Locator {
 public:
  /// Resets `engine`, which must outlive this, for the document `name`.
  ReaderFeed(Engine& engine, const std::string& name);

  /// The reader, to be given the bytes.
  xml::Reader& reader() { return reader_; }

  void start_element(const xml::StartTag& tag) override {
    const bool bare = tag.declarations.empty() && tag.attributes.empty();
    engine_.start_element(names_.find(tag.name),
                          bare ? std::span<const AttributeEvent>() : take_attributes(tag));
  }
  void end_element() override { engine_.end_element(); }
  void end_element_after(std::string_view piece) override { engine_.end_element_after(piece); }
  bool take_leaf(const xml::InternedName& name, std::string_view text) override {
    return engine_.take_leaf(names_.find(name), text);
  }
  bool expects_only_elements() const noexcept override { return engine_.expects_only_elements(); }
  bool ignores(std::string_view piece) const noexcept override { return engine_.ignores(piece); }
  void text(std::string_view piece) override { engine_.text(piece); }
  void unparsed_entity(std::string_view name) override {
    engine_.context().references.declare_entity(name);
  }
  void unread_declarations() override { engine_.context().references.note_unread_declarations(); }
  void warning(const Diagnostic& warning) override { engine_.context().reporter.report(warning); }

  Location locate(std::size_t depth) override { return reader_.locate(depth - 1); }
  Position position(std::size_t depth) override;
  std::string_view text_around(std::string_view piece) const override {
    return reader_.text_around(piece);
  }
  const std::string* included_file(Position position) const override {
    return static_cast<const std::string*>(position.node);
  }
  std::optional<Location> locate_text(std::string_view piece) override {
    return reader_.locate_text(piece);
  }

 private:
  [[gnu::noinline]] std::span<const AttributeEvent> take_attributes(const xml::StartTag& tag);

  Engine& engine_;
  NameCache names_;
  std::vector<AttributeEvent> attributes_;
  xml::Reader reader_;
};

}  // namespace xfac::internal
