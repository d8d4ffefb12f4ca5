// Schema documents are checked by the same automata as any other document. The table below is the
// whole difference between the syntax of XSD 1.0 and 1.1.
#include "schema/document/vocabulary.hpp"

#include <algorithm>
#include <array>

#include "base/lazy.hpp"
#include "base/text.hpp"

namespace xfac::internal {
namespace {

// A form is named by its element, then perhaps a dot and its place. Every form also has `id`,
// but for those without content of XSD's own.
// `!` marks a required attribute. What is in [brackets] is only in 1.1, and in <these> only in 1.0.
// `$x` stands for the text of the abbreviation `x`.
struct Row {
  std::string_view form;
  std::string_view attributes;
  std::string_view content;
};

constexpr auto kAbbreviations = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"$occurs", "minOccurs=nonNegativeInteger maxOccurs=allNNI"},
    {"$value", "default=string fixed=string"},
    {"$form", "qualified|unqualified"},
    {"$wildcard", "namespace=namespaces processContents=skip|lax|strict [notNamespace=namespaces]"},
    {"$local",
     "name=NCName ref=QName type=QName form=qualified|unqualified [targetNamespace=anyURI]"},
    {"$element", "nillable=boolean block=#extension|restriction|substitution"},
    {"$declared",
     "annotation? (simpleType | complexType)? [alternative*] (unique | key | keyref)*"},
    {"$attributes", "(attribute | attributeGroup)* anyAttribute?"},
    {"$particle", "[openContent?] (group | all | choice | sequence)?"},
    {"$nested", "annotation? (element | group | choice | sequence | any)*"},
    {"$all", "annotation? (element.all [| any | group.all])*"},
    {"$facets",
     "(minExclusive | minInclusive | maxExclusive | maxInclusive | totalDigits | fractionDigits | "
     "length | minLength | maxLength | enumeration | whiteSpace | pattern [| assertion | "
     "explicitTimezone])*"},
    {"$redefinable", "simpleType.top | complexType.top | group.top | attributeGroup.top"},
    {"$xpath", "[xpathDefaultNamespace=string]"},
    {"$identity", "<name=NCName!> [name=NCName ref=QName]"},
    {"$fields", "annotation? (selector field+)[?]"},
});

constexpr std::string_view kComplexBody =
    "annotation? (simpleContent | complexContent | $particle $attributes [assert*])";

constexpr auto kRows = std::to_array<Row>({
    {"schema",
     "targetNamespace=anyURI version=token attributeFormDefault=$form elementFormDefault=$form "
     "finalDefault=#extension|restriction|list|union "
     "blockDefault=#extension|restriction|substitution [defaultAttributes=QName] $xpath",
     "(include | import | redefine | [override |] annotation)* [(defaultOpenContent annotation*)?] "
     "(($redefinable | element.top | attribute.top | notation) annotation*)*"},
    {"annotation", "", "(appinfo | documentation)*"},
    {"appinfo", "source=anyURI", ""},
    {"documentation", "source=anyURI", ""},
    {"include", "schemaLocation=string!", "annotation?"},
    {"import", "namespace=anyURI schemaLocation=string", "annotation?"},
    {"redefine", "schemaLocation=string!", "(annotation | $redefinable)*"},
    {"override", "schemaLocation=string!",
     "(annotation | $redefinable | element.top | attribute.top | notation)*"},
    {"notation", "name=NCName! public=token system=anyURI", "annotation?"},

    {"element.top",
     "name=NCName! type=QName $value $element abstract=boolean final=#extension|restriction "
     "substitutionGroup=QName[s]",
     "$declared"},
    {"element", "$local $occurs $value $element", "$declared"},
    {"element.all", "$local <minOccurs=0|1 maxOccurs=0|1> [$occurs] $value $element", "$declared"},
    {"alternative", "test=string type=QName $xpath", "annotation? (simpleType | complexType)?"},
    {"unique", "$identity", "$fields"},
    {"key", "$identity", "$fields"},
    {"keyref", "$identity refer=QName<!>", "$fields"},
    {"selector", "xpath=string! $xpath", "annotation?"},
    {"field", "xpath=string! $xpath", "annotation?"},

    {"attribute.top", "name=NCName! type=QName $value [inheritable=boolean]",
     "annotation? simpleType?"},
    {"attribute", "$local $value use=optional|required|prohibited [inheritable=boolean]",
     "annotation? simpleType?"},
    {"attributeGroup.top", "name=NCName!", "annotation? $attributes"},
    {"attributeGroup", "ref=QName!", "annotation?"},
    {"anyAttribute", "$wildcard [notQName=string]", "annotation?"},

    {"complexType.top",
     "name=NCName! mixed=boolean abstract=boolean final=#extension|restriction "
     "block=#extension|restriction [defaultAttributesApply=boolean]",
     kComplexBody},
    {"complexType", "mixed=boolean [defaultAttributesApply=boolean]", kComplexBody},
    {"simpleContent", "", "annotation? (restriction.simple | extension.simple)"},
    {"restriction.simple", "base=QName!", "annotation? simpleType? $facets $attributes [assert*]"},
    {"extension.simple", "base=QName!", "annotation? $attributes [assert*]"},
    {"complexContent", "mixed=boolean", "annotation? (restriction.complex | extension.complex)"},
    {"restriction.complex", "base=QName!", "annotation? $particle $attributes [assert*]"},
    {"extension.complex", "base=QName!", "annotation? $particle $attributes [assert*]"},
    {"openContent", "mode=none|interleave|suffix", "annotation? any.open?"},
    {"defaultOpenContent", "mode=interleave|suffix appliesToEmpty=boolean", "annotation? any.open"},
    {"assert", "test=string $xpath", "annotation?"},

    {"group.top", "name=NCName!", "annotation? (all.named | choice.named | sequence.named)"},
    {"group", "ref=QName! $occurs", "annotation?"},
    {"group.all", "ref=QName! minOccurs=1 maxOccurs=1", "annotation?"},
    {"all", "minOccurs=0|1 maxOccurs=[0|]1", "$all"},
    {"all.named", "", "$all"},
    {"choice", "$occurs", "$nested"},
    {"choice.named", "", "$nested"},
    {"sequence", "$occurs", "$nested"},
    {"sequence.named", "", "$nested"},
    {"any", "$wildcard $occurs [notQName=string]", "annotation?"},
    {"any.open", "$wildcard notQName=string", "annotation?"},

    {"simpleType.top", "name=NCName! final=#restriction|list|union[|extension]",
     "annotation? (restriction | list | union)"},
    {"simpleType", "", "annotation? (restriction | list | union)"},
    {"restriction", "base=QName", "annotation? simpleType? $facets"},
    {"list", "itemType=QName", "annotation? simpleType?"},
    {"union", "memberTypes=QNames", "annotation? simpleType*"},
    {"minExclusive", "value=string! fixed=boolean", "annotation?"},
    {"minInclusive", "value=string! fixed=boolean", "annotation?"},
    {"maxExclusive", "value=string! fixed=boolean", "annotation?"},
    {"maxInclusive", "value=string! fixed=boolean", "annotation?"},
    {"totalDigits", "value=positiveInteger! fixed=boolean", "annotation?"},
    {"fractionDigits", "value=nonNegativeInteger! fixed=boolean", "annotation?"},
    {"length", "value=nonNegativeInteger! fixed=boolean", "annotation?"},
    {"minLength", "value=nonNegativeInteger! fixed=boolean", "annotation?"},
    {"maxLength", "value=nonNegativeInteger! fixed=boolean", "annotation?"},
    {"whiteSpace", "value=preserve|replace|collapse! fixed=boolean", "annotation?"},
    {"explicitTimezone", "value=optional|required|prohibited! fixed=boolean", "annotation?"},
    {"enumeration", "value=string!", "annotation?"},
    {"pattern", "value=string!", "annotation?"},
    {"assertion", "test=string $xpath", "annotation?"},
});

std::string spelled_out(std::string_view row, XsdVersion version) {
  std::string text(row);
  for (const auto& [name, meaning] : kAbbreviations) {
    for (std::size_t at = text.find(name); at != std::string::npos; at = text.find(name)) {
      text.replace(at, name.size(), meaning);
    }
  }
  const std::string_view other = version == XsdVersion::v1_0 ? "[]" : "<>";
  for (std::size_t at = text.find(other[0]); at != std::string::npos; at = text.find(other[0])) {
    text.erase(at, text.find(other[1], at) - at);
  }
  std::erase_if(text, [](char c) { return c == '[' || c == ']' || c == '<' || c == '>'; });
  return text;
}

std::string_view element_of(std::string_view form) {
  return form.substr(0, form.find('.'));
}

}  // namespace

const ElementForm* ElementForm::find(std::string_view name, XsdVersion version) {
  static const std::array<std::array<Lazy<ElementForm>, kRows.size()>, 2> kForms;
  const auto* const row = std::ranges::find(kRows, name, &Row::form);
  if (row == kRows.end()) {
    return nullptr;
  }
  const auto& form =
      kForms[static_cast<std::size_t>(version)][static_cast<std::size_t>(row - kRows.begin())];
  return &form.get(
      [&] { return std::make_unique<ElementForm>(row->attributes, row->content, version); });
}

ElementForm::ElementForm(std::string_view attributes, std::string_view content, XsdVersion version)
    : attribute_text_(spelled_out(attributes, version) + (content.empty() ? "" : " id=ID")),
      content_(read_content(spelled_out(content, version))) {
  for (std::string_view word : split_words(attribute_text_)) {
    const bool required = word.ends_with('!');
    word.remove_suffix(required ? 1 : 0);
    attributes_.push_back(
        {word.substr(0, word.find('=')), word.substr(word.find('=') + 1), required});
  }
}

Term ElementForm::read_content(std::string_view content) {
  NameAtoms names;
  Term term = parse_notation(content, names);
  for (Symbol symbol = 0; symbol < names.size(); ++symbol) {
    child_forms_.push_back(names.spell(SymbolSet(symbol)));
  }
  return term;
}

const AttributeForm* ElementForm::attribute(std::string_view name) const {
  const auto found = std::ranges::find(attributes_, name, &AttributeForm::name);
  return found == attributes_.end() ? nullptr : &*found;
}

Symbol ElementForm::symbol(std::string_view name) const {
  const auto names_it = [name](std::string_view form) {
    return form.starts_with(name) && (form.size() == name.size() || form[name.size()] == '.');
  };
  return static_cast<Symbol>(std::ranges::find_if(child_forms_, names_it) - child_forms_.begin());
}

std::string_view ElementForm::child_form(std::string_view name) const {
  const Symbol index = symbol(name);
  return index < child_forms_.size() ? std::string_view(child_forms_[index]) : "";
}

std::string_view ElementForm::child_name(Symbol symbol) const {
  return element_of(child_forms_[symbol]);
}

}  // namespace xfac::internal
