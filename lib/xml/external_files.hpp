// Finds and reads the local files that a document names: DTDs, entities, and what it includes.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "xml/catalog.hpp"
#include "xml/decoder.hpp"
#include "xml/reader.hpp"
#include "xml/text_window.hpp"

namespace xfac::internal::xml {

/// Where a declaration says that an entity or a DTD is.
struct ExternalId {
  std::string public_id;  ///< May be empty.
  std::string system_id;  ///< A URI reference.
  std::string base;       ///< The name of the file with the declaration.
};

/// An external entity or DTD, as UTF-8 with line feeds.
struct ExternalText {
  TextWindow window;  ///< All of the file.
  Decoder decoder{};  ///< How it was decoded.
  Offset start = 0;   ///< Where its text declaration ends.

  /// The replacement text.
  std::string_view content() const { return window.from(start); }
};

/// The files of one document, and of those that it includes. Its functions throw `Failure`.
class ExternalFiles {
 public:
  /// `limits` must outlive this.
  ExternalFiles(ExternalAccess access, const Limits& limits)
      : access_(std::move(access)), limits_(limits) {}

  /// What may be read.
  const ExternalAccess& access() const { return access_; }

  /// Where the catalogs, or else its system identifier, say that an entity is: a path or a URI.
  std::string locate(const ExternalId& id);
  /// The same for the URI `reference` in the document `base`.
  std::string locate(std::string_view reference, const std::string& base);

  /// The entity in the file `path`, which is read only once and lives as long as this.
  ExternalText& read_entity(const std::string& path);
  /// The characters of the file `path`. Without an `encoding`, it is UTF-8 or has a mark.
  std::string read_text(const std::string& path, std::string_view encoding) const;
  /// A copy of `path` that lives as long as this.
  const std::string& keep(const std::string& path) { return *paths_.insert(path).first; }

 private:
  Catalogs& catalogs();
  std::string decode(const std::string& path, Decoder& decoder) const;

  ExternalAccess access_;
  const Limits& limits_;
  std::optional<Catalogs> catalogs_;              // Most documents never need them.
  std::map<std::string, ExternalText> entities_;  // By `identity_of` their files.
  std::set<std::string> paths_;
};

/// Whether `location` is a regular local file.
bool is_local_file(const std::string& location);

/// The warning that `location`, which is no such file, was not read. It has no place yet.
Diagnostic unread_file_warning(const std::string& location);

}  // namespace xfac::internal::xml
