// libxml2 behind one door. Every schema, catalog and document is read through it.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "xfac/options.hpp"
#include "xml/events.hpp"
#include "xml/input.hpp"
#include "xml/text_window.hpp"

struct _xmlSAXHandler;  // NOLINT(bugprone-reserved-identifier): it is libxml2's.

namespace xfac::internal::xml {

/// Sets libxml2's callbacks for content: some `SaxState::install`.
using Installer = void (*)(_xmlSAXHandler&);

/// Whether a reader lets go of the text that it has parsed.
enum class Retention : bool { streaming, keep_text };

/// Parses one document. It opens nothing but its input, and changes no process-wide setting.
/// An ill-formed document, a limit and an external entity each throw a `Failure` with its place.
class Reader {
 public:
  /// `name` goes into the locations. `limits` and `handler` must outlive the reader.
  /// Without an `installer`, the handler is called through its virtual functions.
  Reader(std::string name, const Limits& limits, Handler& handler,
         Retention retention = Retention::streaming, Installer installer = nullptr);
  ~Reader();
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;

  /// Parses all of `input`.
  void parse(Input input);
  /// Parses the next bytes of a document that arrives in pieces.
  void feed(std::string_view bytes, bool last);

  /// Where the start tag of the innermost open element ends.
  Offset tag_offset() const;
  /// The place of the start tag of an open element; the root has the depth 0.
  Location locate(std::size_t depth) const;
  /// The line and column alone of the same, which is much cheaper.
  std::pair<std::uint64_t, std::uint64_t> line_and_column(std::size_t depth);
  /// The place of the first word of `piece`, which the handler has just got; nothing if it is not
  /// spelled out in the document.
  std::optional<Location> locate_text(std::string_view piece) const;
  /// Gives up the text, after a parse that has kept it.
  TextWindow take_text();

 private:
  class Parser;

  std::unique_ptr<Parser> parser_;
};

}  // namespace xfac::internal::xml
