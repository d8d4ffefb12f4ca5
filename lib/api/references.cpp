#include "xfac/references.hpp"

#include <fmt/core.h>

#include "base/failure.hpp"
#include "base/name.hpp"
#include "schema/document/wsdl.hpp"
#include "xml/catalog.hpp"
#include "xml/document.hpp"
#include "xml/uri.hpp"

namespace xfac {
namespace {

namespace xml = internal::xml;

bool is_of_xsd(const xml::Element& element) {
  return element.name.uri == internal::kXsdNamespace;
}

bool is_of_wsdl(const xml::Element& element) {
  return element.name.uri == internal::kWsdl11Namespace ||
         element.name.uri == internal::kWsdl20Namespace;
}

bool refers_to_document(const xml::Element& element) {
  return element.is("import") || element.is("include") || element.is("redefine") ||
         element.is("override");
}

// The depth of the recursion is within the limit on schema nesting, which the tree was read under.
void add_to_outline(const xml::Element& element, SchemaOutline& outline) {
  if (!is_of_xsd(element) && !is_of_wsdl(element)) {
    return;
  }
  if (refers_to_document(element)) {
    const auto location = element.get(is_of_xsd(element) ? "schemaLocation" : "location");
    SchemaReference& reference = outline.references.emplace_back();
    reference.request.target_namespace = element.get("namespace").value_or("");
    reference.request.location = location.value_or("");
    reference.request.base = element.document->name();
    reference.place = element.location();
  } else if (element.is("schema")) {
    outline.namespaces.emplace_back(element.get("targetNamespace").value_or(""));
  }
  if (element.parent == nullptr || element.is("types") || element.is("schema")) {
    for (const xml::Element* child : element.children) {
      add_to_outline(*child, outline);
    }
  }
}

void require_schema_or_wsdl(const xml::Element& root) {
  if ((is_of_xsd(root) && root.is("schema")) ||
      (is_of_wsdl(root) && (root.is("definitions") || root.is("description")))) {
    return;
  }
  internal::Failure failure(
      Status::failed, "s4s-elt-schema-ns",
      fmt::format("its root is {}, which is neither XML Schema's nor WSDL's", root.tag()));
  failure.locate(root.location());
  throw internal::Failure(failure);
}

template <typename Job>
auto with_public_errors(const Job& job) {
  try {
    return job();
  } catch (const internal::Failure& failure) {
    Result result;
    failure.add_to(result);
    throw Error(internal::as_unusable(std::move(result)));
  }
}

}  // namespace

class ReferenceFinder::Impl {
 public:
  explicit Impl(const SchemaOptions& options)
      : limits_(options.limits), catalogs_(options.catalogs, limits_) {}

  SchemaOutline outline(const Source& source) const {
    const xml::Document document(source, limits_);
    require_schema_or_wsdl(document.root());
    SchemaOutline result;
    add_to_outline(document.root(), result);
    return result;
  }

  // In the order in which compiling a schema looks.
  std::optional<std::string> locate(const ResolveRequest& request) {
    if (!request.location.empty()) {
      std::string absolute = xml::resolve_reference(request.location, request.base);
      for (const std::string& identifier : {request.location, absolute}) {
        if (auto mapped = catalogs_.resolve(identifier)) {
          return mapped;
        }
      }
      if (!xml::is_remote(absolute) && xml::is_regular_file(absolute)) {
        return absolute;
      }
    }
    if (request.target_namespace.empty()) {
      return std::nullopt;
    }
    // A prefix that is meant for locations may match a namespace too, and then leads nowhere.
    const auto mapped = catalogs_.resolve(request.target_namespace);
    return mapped && xml::is_regular_file(*mapped) ? mapped : std::nullopt;
  }

 private:
  Limits limits_;
  xml::Catalogs catalogs_;
};

ReferenceFinder::ReferenceFinder(const SchemaOptions& options)
    : impl_(with_public_errors([&] { return std::make_unique<Impl>(options); })) {}

ReferenceFinder::~ReferenceFinder() = default;

SchemaOutline ReferenceFinder::outline(const Source& source) const {
  return with_public_errors([&] { return impl_->outline(source); });
}

std::optional<std::string> ReferenceFinder::locate(const ResolveRequest& request) {
  return with_public_errors([&] { return impl_->locate(request); });
}

}  // namespace xfac
