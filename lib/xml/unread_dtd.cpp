#include "xml/unread_dtd.hpp"

#include <fmt/core.h>

#include <string>

#include "base/wording.hpp"

namespace xfac::internal::xml {

Failure needs_unread_dtd(std::string_view reason, std::string_view remedy,
                         const ExternalFiles* files) {
  std::string help(remedy);
  if (files != nullptr && files->access().load_dtd) {
    help = "supply the file that was not read, or " + help;
  } else if (files != nullptr) {
    help = "if you trust the document, `ValidatorOptions::load_dtd` reads those from local files";
  }
  return {Status::undecided, "external-entity",
          fmt::format("no verdict: {} an external entity or DTD, which was not read", reason),
          help};
}

Failure entity_in_unread_dtd(std::string_view name, const ExternalFiles* files) {
  return needs_unread_dtd("the entity " + quote(name) + " may be declared in", kDeclareTheEntity,
                          files);
}

Failure prefix_in_unread_dtd(std::string_view prefix, const ExternalFiles* files) {
  return needs_unread_dtd("the prefix " + quote(prefix) + " may be declared by a default in",
                          fmt::format("declare it with xmlns:{}=\"...\"", clipped(prefix)), files);
}

}  // namespace xfac::internal::xml
