#include "validation/reader_feed.hpp"

#include "xml/inlined_handler.hpp"

namespace xfac::internal {
namespace {

xml::ReaderOptions reader_options_for(const Context& context) {
  xml::ReaderOptions options = xml::reader_options(context.schema.options(), context.options);
  options.inlined = &xml::kInlined<ReaderFeed>;
  return options;
}

}  // namespace

// The name that loses its slot moves to the neighbour, so that two can take turns at little cost.
void NameCache::fill(Slot& slot, const char* local, const char* uri) {
  std::swap(slot, slots_[static_cast<std::size_t>(&slot - slots_.data()) ^ 1U]);
  if (slot.local != local || slot.uri != uri) {
    slot = {local, uri, &engine_.intern({xml::view(uri), local})};
  }
}

ReaderFeed::ReaderFeed(Engine& engine, const std::string& name)
    : engine_(engine),
      names_(engine),
      reader_(name, engine.context().limits, *this, reader_options_for(engine.context())) {
  engine.reset(name, *this);
}

std::span<const AttributeEvent> ReaderFeed::take_attributes(const xml::StartTag& tag) {
  for (const auto& [prefix, uri] : tag.declarations) {
    engine_.declare_prefix(xml::view(prefix), xml::view(uri));
  }
  attributes_.clear();
  for (const auto& [name, value] : tag.attributes) {
    attributes_.push_back({&names_.find(name), value});
  }
  return attributes_;
}

Position ReaderFeed::position(std::size_t depth) {
  const auto [line, column, file] = reader_.tag_position(depth - 1);
  return {line, column, file};
}

}  // namespace xfac::internal
