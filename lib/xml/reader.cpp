#include "xml/reader.hpp"

#include <utility>

#include "xml/external_files.hpp"
#include "xml/file_reader.hpp"
#include "xml/interruption.hpp"
#include "xml/xinclude.hpp"

namespace xfac::internal::xml {

// Either `xinclude` or `file` is set.
struct Reader::Impl {
  std::optional<ExternalFiles> files;
  std::optional<XInclude> xinclude;
  std::optional<FileReader> file;

  FileReader& document() { return xinclude ? xinclude->document() : *file; }
  Parser& current() { return (xinclude ? xinclude->current() : *file).parser(); }

  XInclude::Origin origin(std::size_t depth) {
    return xinclude ? xinclude->origin(depth) : XInclude::Origin{&file->parser(), depth, nullptr};
  }
};

ReaderOptions reader_options(const SchemaOptions& schema, const ValidatorOptions& validator) {
  return {
      .access = ExternalAccess{.load_dtd = validator.load_dtd,
                               .xinclude = validator.xinclude,
                               .catalogs = schema.catalogs,
                               .on_block = [&validator](std::size_t) { stop_if_asked(validator); }},
      .parser = validator.parser};
}

Reader::Reader(std::string name, const Limits& limits, Handler& handler,
               const ReaderOptions& options)
    : impl_(std::make_unique<Impl>()) {
  ExternalFiles* const files =
      options.access ? &impl_->files.emplace(*options.access, limits) : nullptr;
  if (files != nullptr && files->access().xinclude) {
    impl_->xinclude.emplace(name, limits, handler, *files, options.parser);
  } else {
    impl_->file.emplace(std::move(name), limits, handler, files, options);
  }
}

Reader::~Reader() = default;

void Reader::parse(Input input) {
  impl_->document().parse(std::move(input));
  if (impl_->xinclude) {
    impl_->xinclude->finish();
  }
}

void Reader::feed(std::string_view bytes, bool last) {
  impl_->document().feed(bytes, last);
  if (last && impl_->xinclude) {
    impl_->xinclude->finish();
  }
}

Offset Reader::tag_offset() const {
  return impl_->current().tag_offset();
}

Location Reader::locate(std::size_t depth) const {
  const XInclude::Origin origin = impl_->origin(depth);
  return origin.parser->locate(origin.depth);
}

TagPosition Reader::tag_position(std::size_t depth) {
  const XInclude::Origin origin = impl_->origin(depth);
  TagPosition position = origin.parser->tag_position(origin.depth);
  position.file = position.file != nullptr ? position.file : origin.file;
  return position;
}

std::optional<Location> Reader::locate_text(std::string_view piece) const {
  return impl_->current().locate_text(piece);
}

std::optional<Offset> Reader::text_offset(std::string_view piece) const {
  return impl_->current().text_offset(piece);
}

std::string_view Reader::text_around(std::string_view piece) const {
  return impl_->current().text_around(piece);
}

Location Reader::locate_instruction() const {
  return impl_->current().locate_instruction();
}

TextWindow Reader::take_text() {
  return impl_->document().take_text();
}

}  // namespace xfac::internal::xml
