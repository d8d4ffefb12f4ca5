#include "xml/external_files.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/failure.hpp"
#include "base/text.hpp"
#include "base/wording.hpp"
#include "xml/input.hpp"
#include "xml/markup.hpp"
#include "xml/syntax_error.hpp"
#include "xml/uri.hpp"

namespace xfac::internal::xml {
namespace {

// Where the text declaration ends, if `window` begins with one (XML 1.0, section 4.3.1).
Offset skip_text_declaration(const TextWindow& window) {
  std::string_view text = window.from(0);
  if (!consume(text, "<?xml") || text.empty() || !is_space(text.front())) {
    return 0;
  }
  const std::size_t close = text.find("?>");
  std::string_view rest = text.substr(0, close);
  auto attribute = take_pseudo_attribute(rest);
  if (attribute && attribute->name == "version" && attribute->value.starts_with("1.")) {
    attribute = take_pseudo_attribute(rest);
  }
  if (close == std::string_view::npos || !attribute || attribute->name != "encoding" ||
      !is_blank(rest)) {
    throw Failure(Status::findings, "not-well-formed",
                  "in an external entity or DTD, <?xml ...?> must give the encoding, and besides "
                  "that only the version",
                  R"(write <?xml version="1.0" encoding="UTF-8"?>, or leave it out)");
  }
  return window.end() - text.substr(close + 2).size();
}

// libxml2 takes a NUL for the end of an entity, and doesn't see included text at all.
void check_characters(const TextWindow& window, const Decoder& decoder) {
  const std::string_view text = window.from(0);
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t start = at;
    const char32_t code = next_code_point(text, at);
    if (code == kBadByte) {
      throw bad_byte(window, decoder, start);
    }
    if (!is_xml_character(code)) {
      throw forbidden_character(window, decoder, start);
    }
  }
}

}  // namespace

Catalogs& ExternalFiles::catalogs() {
  return catalogs_ ? *catalogs_ : catalogs_.emplace(access_.catalogs, limits_);
}

std::string ExternalFiles::locate(const ExternalId& id) {
  const std::string absolute = resolve_reference(id.system_id, id.base);
  auto mapped = catalogs().resolve_entity(id.public_id, id.system_id);
  if (!mapped && !is_local_file(absolute)) {
    mapped = catalogs().resolve(absolute);
  }
  return mapped.value_or(absolute);
}

std::string ExternalFiles::locate(std::string_view reference, const std::string& base) {
  const std::string absolute = resolve_reference(reference, base);
  const auto mapped = catalogs().resolve(reference);
  return mapped ? *mapped : catalogs().resolve(absolute).value_or(absolute);
}

std::string ExternalFiles::decode(const std::string& path, Decoder& decoder) const {
  Input input = Input::open(path);
  std::string text;
  for (bool last = false; !last;) {
    const std::string_view bytes = input.next();
    last = bytes.empty();
    text += decoder.decode(bytes, last);
    enforce(limits_, &Limits::value_bytes, text.size());
  }
  return text;
}

ExternalText& ExternalFiles::read_entity(const std::string& path) {
  const auto [known, added] =
      entities_.try_emplace(identity_of(path), ExternalText{.window = TextWindow(path)});
  ExternalText& entity = known->second;
  if (added) {
    try {
      entity.window.append(with_normalized_line_ends(decode(path, entity.decoder)));
      check_characters(entity.window, entity.decoder);
      entity.start = skip_text_declaration(entity.window);
    } catch (Failure& failure) {
      failure.locate(entity.window.locate(0));
      throw;
    }
  }
  return entity;
}

std::string ExternalFiles::read_text(const std::string& path, std::string_view encoding) const {
  Decoder decoder = Decoder::for_plain_text(encoding);
  std::string text = decode(path, decoder);
  TextWindow window(path);
  window.append(text);
  check_characters(window, decoder);
  return text;
}

bool is_local_file(const std::string& location) {
  return !is_remote(location) && is_regular_file(location);
}

Diagnostic unread_file_warning(const std::string& location) {
  constexpr std::size_t kLongest = 300;
  Diagnostic warning;
  warning.severity = Severity::warning;
  warning.rule = RuleId("unresolved-location");
  warning.message =
      fmt::format("'{}' was not read: {}", clipped(location, kLongest),
                  is_remote(location) ? "it is not a local file" : "there is no such file");
  if (is_remote(location)) {
    warning.help = fmt::format(
        "to supply a local copy, use `SchemaOptions::catalogs` with a file such as:\n"
        "<catalog xmlns=\"urn:oasis:names:tc:entity:xmlns:xml:catalog\">\n"
        "  <system systemId=\"{}\" uri=\"local/copy\"/>\n</catalog>",
        escape_xml(clipped(location, kLongest)));
  }
  return warning;
}

}  // namespace xfac::internal::xml
