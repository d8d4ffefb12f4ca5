// Files, schemas and results for the tests.
#pragma once

#include <filesystem>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "xfac/xfac.hpp"

namespace xfac {

/// For Boost.Test's messages.
inline std::ostream& operator<<(std::ostream& out, Status status) {
  return out << "exit " << static_cast<int>(status);
}

namespace testing {

/// A path in the source tree.
std::filesystem::path source_path(const std::string& relative);
/// The bytes of a file.
std::string read_file(const std::filesystem::path& path);

/// A folder that is removed again.
class Scratch {
 public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  /// Writes a file in it, and gives its path.
  std::string write(const std::string& name, std::string_view bytes) const;

 private:
  std::filesystem::path folder_;
};

/// A schema document around `body`, in which `xs` is declared. All of it is on `body`'s lines.
std::string schema_text(std::string_view body, std::string_view attributes = "");
/// The schema whose only global element, `r`, has the content `model`, in the notation.
/// Its children are strings.
std::string schema_for_model(std::string_view model);
/// `<r>` with an empty child for each word of `children`, one on a line from the second on.
std::string document_with(std::string_view children);
/// `text`, `count` times over.
std::string repeat(std::string_view text, std::size_t count);

/// Validates `document` against the schema in `schema`.
Result validate(const std::string& schema, std::string_view document,
                const SchemaOptions& options = {});
/// All the diagnostics of `result` as text.
std::string text_of(const Result& result);
/// Whether `text` has `part` in it.
inline bool has(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

}  // namespace testing
}  // namespace xfac
