#include "schema/document/schema_file.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "base/failure.hpp"
#include "schema/document/conditional.hpp"
#include "schema/document/grammar.hpp"
#include "schema/document/wsdl.hpp"
#include "xml/uri.hpp"

namespace xfac::internal {
namespace {

constexpr Name kSchemaElement{kXsdNamespace, "schema"};
constexpr Name kWsdl11Root{kWsdl11Namespace, "definitions"};
constexpr Name kWsdl20Root{kWsdl20Namespace, "description"};

constexpr std::string_view kXmlAttributes = R"(
<attribute name="base" type="anyURI"/>
<attribute name="id" type="ID"/>
<attribute name="lang"><simpleType><union memberTypes="language">
  <simpleType><restriction base="string"><length value="0"/></restriction></simpleType>
</union></simpleType></attribute>
<attribute name="space"><simpleType><restriction base="NCName">
  <enumeration value="default"/><enumeration value="preserve"/>
</restriction></simpleType></attribute>
<attributeGroup name="specialAttrs">
  <attribute ref="xml:base"/><attribute ref="xml:id"/>
  <attribute ref="xml:lang"/><attribute ref="xml:space"/>
</attributeGroup>
)";

constexpr std::string_view kXsiAttributes = R"(
<attribute name="type" type="QName"/>
<attribute name="nil" type="boolean"/>
<attribute name="schemaLocation"><simpleType><list itemType="anyURI"/></simpleType></attribute>
<attribute name="noNamespaceSchemaLocation" type="anyURI"/>
)";

Diagnostic not_a_schema(const xml::Element& root) {
  Diagnostic error =
      error_at(root, "s4s-elt-schema-ns",
               fmt::format("this is not a schema: its root is {}, not <xs:schema>", root.tag()));
  if (root.is("schema") && root.name.uri.find("schematron") != std::string_view::npos) {
    error.message = "this is Schematron, and xfac reads only XML Schema";
  } else if (root.is("schema")) {
    error.message =
        fmt::format("right name, wrong namespace: {} is in {}, but XML Schema's is '{}'",
                    root.tag(), describe_namespace(root.name.uri), kXsdNamespace);
  } else if (root.name.uri.starts_with("http://relaxng.org/")) {
    error.message = "this is RELAX NG, and xfac reads only XML Schema";
  } else if (root.is("html") || root.is("HTML")) {
    error.message = "this is a web page, not a schema: its root is <html>";
    error.help = "download the raw file, not the page that shows it";
  } else {
    error.help =
        "if this is a document to validate, it and the schema may be swapped: "
        "use `xfac validate -s SCHEMA DOCUMENT`";
  }
  return error;
}

void take_schema(xml::Element& schema, const SchemaOptions& options, SchemaFile& file) {
  file.needs_1_1 = asks_for_1_1(schema) ? &schema : file.needs_1_1;
  if (file.version_dependent == nullptr) {
    file.version_dependent = first_version_dependent(schema);
  }
  std::ranges::copy(drop_excluded_elements(schema, options.version, file.result),
                    std::back_inserter(file.excluded));
  check_grammar(schema, options, file.result);
  file.schemas.push_back(&schema);
}

void take_wsdl(xml::Element& root, const SchemaOptions& options, SchemaFile& file) {
  file.is_wsdl = true;
  for (xml::Element* part : root.children) {
    if (part->name.uri == root.name.uri && (part->is("import") || part->is("include"))) {
      file.wsdl_imports.push_back(part);
    }
    if (part->name != Name{root.name.uri, "types"}) {
      continue;
    }
    for (xml::Element* child : part->children) {
      if (child->name == kSchemaElement) {
        take_schema(*child, options, file);
      } else if (child->name == Name{kXsdNamespace, "import"} && child->has("schemaLocation")) {
        file.wsdl_imports.push_back(child);  // WSDL 2.0 has these outside any xs:schema.
      }
    }
  }
  if (file.schemas.empty() && file.wsdl_imports.empty()) {
    add(file.result,
        error_at(root, "s4s-elt-schema-ns", "this WSDL document has no xs:schema in its <types>"));
  }
}

}  // namespace

SchemaFile read_schema_file(const Source& source, const SchemaOptions& options,
                            const TreeEditor& edit) {
  SchemaFile file;
  try {
    auto document = std::make_unique<xml::Document>(source, options.limits);
    xml::Element& root = document->root();
    file.document = std::move(document);
    if (edit) {
      edit(root);
    }
    if (root.name == kSchemaElement) {
      take_schema(root, options, file);
    } else if (root.name == kWsdl11Root || root.name == kWsdl20Root) {
      take_wsdl(root, options, file);
    } else {
      add(file.result, not_a_schema(root));
    }
  } catch (Failure& failure) {
    if (!source.text && source.name.find("://") != std::string::npos) {
      failure.diagnostic.help =
          "xfac reads only local files: download this one, and `xfac vendor` fetches what it needs";
    }
    failure.add_to(file.result);
  }
  return file;
}

Source built_in_schema(std::string_view uri) {
  return {std::string(kBuiltInFile),
          fmt::format(R"(<schema xmlns="{}" targetNamespace="{}">{}</schema>)", kXsdNamespace, uri,
                      uri == kXmlNamespace ? kXmlAttributes : kXsiAttributes)};
}

}  // namespace xfac::internal
