// This table is the whole difference between the syntax of XSD 1.0 and 1.1.
#include "schema/document/vocabulary_table.hpp"

namespace xfac::internal {
namespace vocabulary {
namespace {

using enum InVersion;

// Attributes that several forms have.
constexpr std::string_view kOccurs = "minOccurs=nonNegativeInteger maxOccurs=allNNI";
constexpr std::string_view kValue = "default=string fixed=string";
constexpr std::string_view kWildcard = "namespace=namespaces processContents=skip|lax|strict";
constexpr std::string_view kLocal = "name=NCName ref=QName type=QName form=qualified|unqualified";
constexpr std::string_view kElement = "nillable=boolean block=#extension|restriction|substitution";
constexpr std::string_view kGlobalElement =
    "type=QName abstract=boolean final=#extension|restriction";
constexpr std::string_view kGlobalComplexType =
    "mixed=boolean abstract=boolean final=#extension|restriction block=#extension|restriction";
constexpr std::string_view kSchema =
    "targetNamespace=anyURI version=token attributeFormDefault=qualified|unqualified "
    "elementFormDefault=qualified|unqualified finalDefault=#extension|restriction|list|union "
    "blockDefault=#extension|restriction|substitution";
constexpr std::string_view kUse = "use=optional|required|prohibited";
constexpr std::string_view kXPathDefault = "xpathDefaultNamespace=string";

// Children that several forms have.
constexpr std::string_view kAnnotation = "annotation?";
constexpr std::string_view kOwnType = "annotation? (simpleType | complexType)?";
constexpr std::string_view kConstraints = "(unique | key | keyref)*";
constexpr std::string_view kParticle = "(group | all | choice | sequence)?";
constexpr std::string_view kAttributes = "(attribute | attributeGroup)* anyAttribute?";
constexpr std::string_view kNested = "annotation? (element | group | choice | sequence | any)*";
constexpr std::string_view kFacets10 =
    "(minExclusive | minInclusive | maxExclusive | maxInclusive | totalDigits | fractionDigits | "
    "length | minLength | maxLength | enumeration | whiteSpace | pattern)*";
constexpr std::string_view kFacets11 =
    "(minExclusive | minInclusive | maxExclusive | maxInclusive | totalDigits | fractionDigits | "
    "length | minLength | maxLength | enumeration | whiteSpace | pattern | assertion | "
    "explicitTimezone)*";
constexpr std::string_view kDefinitions =
    "((simpleType.top | complexType.top | group.top | attributeGroup.top | element.top | "
    "attribute.top | notation) annotation*)*";
constexpr std::string_view kComplexType10 =
    "annotation? (simpleContent | complexContent | (group | all | choice | sequence)? (attribute | "
    "attributeGroup)* anyAttribute?)";
constexpr std::string_view kComplexType11 =
    "annotation? (simpleContent | complexContent | openContent? (group | all | choice | sequence)? "
    "(attribute | attributeGroup)* anyAttribute? assert*)";
constexpr std::string_view kVariety = "annotation? (restriction | list | union)";

// The form, its version, its required and its optional attributes, and its children.
constexpr auto kRows = std::to_array<VocabularyRow>({
    // The schema, and other documents
    {"schema",
     only_1_0,
     "",
     {kSchema},
     {"(include | import | redefine | annotation)*", kDefinitions}},
    {"schema",
     only_1_1,
     "",
     {kSchema, "defaultAttributes=QName", kXPathDefault},
     {"(include | import | redefine | override | annotation)*", "(defaultOpenContent annotation*)?",
      kDefinitions}},
    {"annotation", both, "", {}, {"(appinfo | documentation)*"}},
    {"appinfo", both, "", {"source=anyURI"}, {}},
    {"documentation", both, "", {"source=anyURI"}, {}},
    {"include", both, "schemaLocation=string", {}, {kAnnotation}},
    {"import", both, "", {"namespace=anyURI schemaLocation=string"}, {kAnnotation}},
    {"redefine",
     both,
     "schemaLocation=string",
     {},
     {"(annotation | simpleType.top | complexType.top | group.top | attributeGroup.top)*"}},
    {"override",
     only_1_1,
     "schemaLocation=string",
     {},
     {"(annotation | simpleType.top | complexType.top | group.top | attributeGroup.top |",
      "element.top | attribute.top | notation)*"}},
    {"notation", both, "name=NCName", {"public=token system=anyURI"}, {kAnnotation}},

    // Elements and identity constraints
    {"element.top",
     only_1_0,
     "name=NCName",
     {kGlobalElement, kValue, kElement, "substitutionGroup=QName"},
     {kOwnType, kConstraints}},
    {"element.top",
     only_1_1,
     "name=NCName",
     {kGlobalElement, kValue, kElement, "substitutionGroup=QNames"},
     {kOwnType, "alternative*", kConstraints}},
    {"element", only_1_0, "", {kLocal, kOccurs, kValue, kElement}, {kOwnType, kConstraints}},
    {"element",
     only_1_1,
     "",
     {kLocal, kOccurs, kValue, kElement, "targetNamespace=anyURI"},
     {kOwnType, "alternative*", kConstraints}},
    {"element.all",
     only_1_0,
     "",
     {kLocal, "minOccurs=0|1 maxOccurs=0|1", kValue, kElement},
     {kOwnType, kConstraints}},
    {"element.all",
     only_1_1,
     "",
     {kLocal, kOccurs, kValue, kElement, "targetNamespace=anyURI"},
     {kOwnType, "alternative*", kConstraints}},
    {"alternative", only_1_1, "", {"test=string type=QName", kXPathDefault}, {kOwnType}},
    {"unique", only_1_0, "name=NCName", {}, {"annotation? selector field+"}},
    {"unique", only_1_1, "", {"name=NCName ref=QName"}, {"annotation? (selector field+)?"}},
    {"key", only_1_0, "name=NCName", {}, {"annotation? selector field+"}},
    {"key", only_1_1, "", {"name=NCName ref=QName"}, {"annotation? (selector field+)?"}},
    {"keyref", only_1_0, "name=NCName refer=QName", {}, {"annotation? selector field+"}},
    {"keyref",
     only_1_1,
     "",
     {"name=NCName ref=QName refer=QName"},
     {"annotation? (selector field+)?"}},
    {"selector", only_1_0, "xpath=string", {}, {kAnnotation}},
    {"selector", only_1_1, "xpath=string", {kXPathDefault}, {kAnnotation}},
    {"field", only_1_0, "xpath=string", {}, {kAnnotation}},
    {"field", only_1_1, "xpath=string", {kXPathDefault}, {kAnnotation}},

    // Attributes
    {"attribute.top", only_1_0, "name=NCName", {"type=QName", kValue}, {"annotation? simpleType?"}},
    {"attribute.top",
     only_1_1,
     "name=NCName",
     {"type=QName", kValue, "inheritable=boolean"},
     {"annotation? simpleType?"}},
    {"attribute", only_1_0, "", {kLocal, kValue, kUse}, {"annotation? simpleType?"}},
    {"attribute",
     only_1_1,
     "",
     {kLocal, kValue, kUse, "targetNamespace=anyURI inheritable=boolean"},
     {"annotation? simpleType?"}},
    {"attributeGroup.top", both, "name=NCName", {}, {kAnnotation, kAttributes}},
    {"attributeGroup", both, "ref=QName", {}, {kAnnotation}},
    {"anyAttribute", only_1_0, "", {kWildcard}, {kAnnotation}},
    {"anyAttribute",
     only_1_1,
     "",
     {kWildcard, "notNamespace=namespaces notQName=string"},
     {kAnnotation}},

    // Complex types
    {"complexType.top", only_1_0, "name=NCName", {kGlobalComplexType}, {kComplexType10}},
    {"complexType.top",
     only_1_1,
     "name=NCName",
     {kGlobalComplexType, "defaultAttributesApply=boolean"},
     {kComplexType11}},
    {"complexType", only_1_0, "", {"mixed=boolean"}, {kComplexType10}},
    {"complexType",
     only_1_1,
     "",
     {"mixed=boolean defaultAttributesApply=boolean"},
     {kComplexType11}},
    {"simpleContent", both, "", {}, {"annotation? (restriction.simple | extension.simple)"}},
    {"restriction.simple",
     only_1_0,
     "base=QName",
     {},
     {"annotation? simpleType?", kFacets10, kAttributes}},
    {"restriction.simple",
     only_1_1,
     "base=QName",
     {},
     {"annotation? simpleType?", kFacets11, kAttributes, "assert*"}},
    {"extension.simple", only_1_0, "base=QName", {}, {kAnnotation, kAttributes}},
    {"extension.simple", only_1_1, "base=QName", {}, {kAnnotation, kAttributes, "assert*"}},
    {"complexContent",
     both,
     "",
     {"mixed=boolean"},
     {"annotation? (restriction.complex | extension.complex)"}},
    {"restriction.complex", only_1_0, "base=QName", {}, {kAnnotation, kParticle, kAttributes}},
    {"restriction.complex",
     only_1_1,
     "base=QName",
     {},
     {kAnnotation, "openContent?", kParticle, kAttributes, "assert*"}},
    {"extension.complex", only_1_0, "base=QName", {}, {kAnnotation, kParticle, kAttributes}},
    {"extension.complex",
     only_1_1,
     "base=QName",
     {},
     {kAnnotation, "openContent?", kParticle, kAttributes, "assert*"}},
    {"openContent", only_1_1, "", {"mode=none|interleave|suffix"}, {"annotation? any.open?"}},
    {"defaultOpenContent",
     only_1_1,
     "",
     {"mode=interleave|suffix appliesToEmpty=boolean"},
     {"annotation? any.open"}},
    {"assert", only_1_1, "", {"test=string", kXPathDefault}, {kAnnotation}},

    // Particles
    {"group.top",
     both,
     "name=NCName",
     {},
     {"annotation? (all.named | choice.named | sequence.named)"}},
    {"group", both, "ref=QName", {kOccurs}, {kAnnotation}},
    {"group.all", only_1_1, "ref=QName", {"minOccurs=1 maxOccurs=1"}, {kAnnotation}},
    {"all", only_1_0, "", {"minOccurs=0|1 maxOccurs=1"}, {"annotation? element.all*"}},
    {"all",
     only_1_1,
     "",
     {"minOccurs=0|1 maxOccurs=0|1"},
     {"annotation? (element.all | any | group.all)*"}},
    {"all.named", only_1_0, "", {}, {"annotation? element.all*"}},
    {"all.named", only_1_1, "", {}, {"annotation? (element.all | any | group.all)*"}},
    {"choice", both, "", {kOccurs}, {kNested}},
    {"choice.named", both, "", {}, {kNested}},
    {"sequence", both, "", {kOccurs}, {kNested}},
    {"sequence.named", both, "", {}, {kNested}},
    {"any", only_1_0, "", {kWildcard, kOccurs}, {kAnnotation}},
    {"any",
     only_1_1,
     "",
     {kWildcard, kOccurs, "notNamespace=namespaces notQName=string"},
     {kAnnotation}},
    {"any.open",
     only_1_1,
     "",
     {kWildcard, "notNamespace=namespaces notQName=string"},
     {kAnnotation}},

    // Simple types and facets
    {"simpleType.top", only_1_0, "name=NCName", {"final=#restriction|list|union"}, {kVariety}},
    {"simpleType.top",
     only_1_1,
     "name=NCName",
     {"final=#restriction|list|union|extension"},
     {kVariety}},
    {"simpleType", both, "", {}, {kVariety}},
    {"restriction", only_1_0, "", {"base=QName"}, {"annotation? simpleType?", kFacets10}},
    {"restriction", only_1_1, "", {"base=QName"}, {"annotation? simpleType?", kFacets11}},
    {"list", both, "", {"itemType=QName"}, {"annotation? simpleType?"}},
    {"union", both, "", {"memberTypes=QNames"}, {"annotation? simpleType*"}},
    {"minExclusive", both, "value=string", {"fixed=boolean"}, {kAnnotation}},
    {"minInclusive", both, "value=string", {"fixed=boolean"}, {kAnnotation}},
    {"maxExclusive", both, "value=string", {"fixed=boolean"}, {kAnnotation}},
    {"maxInclusive", both, "value=string", {"fixed=boolean"}, {kAnnotation}},
    {"totalDigits", both, "value=positiveInteger", {"fixed=boolean"}, {kAnnotation}},
    {"fractionDigits", both, "value=nonNegativeInteger", {"fixed=boolean"}, {kAnnotation}},
    {"length", both, "value=nonNegativeInteger", {"fixed=boolean"}, {kAnnotation}},
    {"minLength", both, "value=nonNegativeInteger", {"fixed=boolean"}, {kAnnotation}},
    {"maxLength", both, "value=nonNegativeInteger", {"fixed=boolean"}, {kAnnotation}},
    {"whiteSpace", both, "value=preserve|replace|collapse", {"fixed=boolean"}, {kAnnotation}},
    {"explicitTimezone",
     only_1_1,
     "value=optional|required|prohibited",
     {"fixed=boolean"},
     {kAnnotation}},
    {"enumeration", both, "value=string", {}, {kAnnotation}},
    {"pattern", both, "value=string", {}, {kAnnotation}},
    {"assertion", only_1_1, "", {"test=string", kXPathDefault}, {kAnnotation}},
});
static_assert(kRows.size() <= kMostVocabularyRows);

}  // namespace
}  // namespace vocabulary

std::span<const VocabularyRow> vocabulary_rows() {
  return vocabulary::kRows;
}

}  // namespace xfac::internal
