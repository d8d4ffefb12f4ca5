#include "lint/fix/editable_files.hpp"

#include "xml/uri.hpp"

namespace xfac::internal {

std::set<std::string> editable_files(const Composition& composition, std::set<std::string> given,
                                     bool included_too) {
  std::set<std::string> names;
  std::set<const SchemaDocument*> own;
  for (std::size_t known = SIZE_MAX; known != own.size();) {
    known = own.size();
    for (const SchemaDocument& document : composition.documents) {
      if (!given.contains(document.file->identity) || !own.insert(&document).second) {
        continue;
      }
      const std::string& name = document.root().document->name();
      names.insert(name);
      for (const xml::Element* child : document.root().children) {
        const auto location = child->get("schemaLocation");
        if (included_too && location && !child->is("import") && !xml::is_remote(*location)) {
          given.insert(xml::identity_of(xml::resolve_reference(*location, name)));
        }
      }
    }
  }
  return names;
}

}  // namespace xfac::internal
