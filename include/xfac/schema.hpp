// Compiled schemas.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "xfac/diagnostic.hpp"
#include "xfac/options.hpp"

namespace xfac {

namespace internal {
class CompiledSchema;
struct Access;
}  // namespace internal

/// A legal schema. It is immutable: copies are cheap, and any number of threads may use it.
class XFAC_API Schema {
 public:
  /// Makes one schema from `sources` and all that they include and import.
  /// Throws `Error` if it can't be read, is not legal, or needs something that xfac lacks.
  explicit Schema(const std::vector<Source>& sources, const SchemaOptions& options = {});

  /// The schema in the file `path`. Throws `Error`.
  static Schema from_file(const std::string& path, const SchemaOptions& options = {});
  /// The schema in `text`. Relative locations start from the working directory. Throws `Error`.
  static Schema from_text(std::string text, const SchemaOptions& options = {});

  /// What was worth saying about it, such as an import that could not be found.
  const std::vector<Diagnostic>& warnings() const;
  /// The edition that it was read as. See `SchemaOptions::detect_version`.
  XsdVersion version() const;

 private:
  friend struct internal::Access;

  std::shared_ptr<const internal::CompiledSchema> compiled_;
};

/// The library's version, such as "0.1.0".
XFAC_API const char* version();

}  // namespace xfac
