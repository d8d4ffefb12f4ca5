#include "validation/reader_feed.hpp"

#include "xml/sax.hpp"

namespace xfac::internal {
namespace {

xml::ReaderOptions reader_options_for(const Context& context) {
  xml::ReaderOptions options = xml::reader_options(context.schema.options(), context.options);
  options.installer = xml::SaxState::install<ReaderFeed>;
  return options;
}

}  // namespace

void NameCache::fill(Slot& slot, const char* local, const char* uri) {
  slot = {local, uri, &engine_.intern({xml::view(uri), local})};
}

ReaderFeed::ReaderFeed(Engine& engine, const std::string& name)
    : engine_(engine),
      names_(engine),
      reader_(name, engine.context().limits, *this, reader_options_for(engine.context())) {
  engine.reset(name, *this);
}

std::span<const AttributeEvent> ReaderFeed::take_attributes(const xml::StartTag& tag) {
  for (std::size_t i = 0; i < tag.declaration_count(); ++i) {
    engine_.declare_prefix(tag.declared_prefix(i), tag.declared_uri(i));
  }
  attributes_.clear();
  for (std::size_t i = 0; i < tag.attribute_count(); ++i) {
    attributes_.push_back({&names_.find(tag.attribute_name(i)), tag.attribute_value(i)});
  }
  return attributes_;
}

Position ReaderFeed::position(std::size_t depth) {
  const auto [line, column, file] = reader_.tag_position(depth - 1);
  return {line, column, file};
}

}  // namespace xfac::internal
