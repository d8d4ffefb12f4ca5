// XSD Part 1, sections 3.2, 3.5 and 3.6.
#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"
#include "datatype/built_in.hpp"
#include "schema/build/builder.hpp"
#include "schema/component/derivation.hpp"

namespace xfac::internal {

const AttributeDeclaration& Builder::global_attribute(const Definition& definition) {
  const AttributeDeclaration*& known = attributes_[&definition];
  if (known == nullptr) {
    AttributeDeclaration& declaration = attribute_declaration(definition.site, definition.name);
    declaration.value = value_constraint(definition.site, "src-attribute.1");
    known = &declaration;
  }
  return *known;
}

AttributeDeclaration& Builder::attribute_declaration(SchemaElement site, Name name) {
  if (name.local == "xmlns") {
    error(site, "no-xmlns", "no attribute can be called 'xmlns'");
  }
  if (name.uri == kXsiNamespace && site->document->name() != kBuiltInFile) {
    error(site, "no-xsi", "no attribute can be declared in the xsi namespace");
  }
  const SimpleType* type = simple_type_in(site, "type", "src-attribute.4");
  return components_.attributes.emplace_back(
      AttributeDeclaration{.name = name,
                           .type = type != nullptr ? type : &built_in("anySimpleType"),
                           .origin = site.element,
                           .inheritable = flag(*site.element, "inheritable")});
}

// Null after an error.
const AttributeDeclaration* Builder::attribute_named(SchemaElement site, std::string_view qname) {
  if (const UnreadDocument* document = unread_for(site, SymbolSpace::attribute, qname)) {
    return &components_.attributes.emplace_back(AttributeDeclaration{
        .name = name_in(site, qname), .type = &unread_type(*document), .origin = site.element});
  }
  const Definition* definition = look_up(site, SymbolSpace::attribute, qname);
  return definition != nullptr ? &global_attribute(*definition) : nullptr;
}

void Builder::add_attribute(OwnAttributes& own, SchemaElement site) {
  AttributeUse use;
  use.origin = site.element;
  use.own_value = value_constraint(site, "src-attribute.1");
  const std::string_view usage = site->get("use").value_or("optional");
  use.required = usage == "required";
  if (usage != "optional" && site->has("default")) {
    tolerate(site, "src-attribute.2",
             fmt::format("an attribute with a default must be optional, not {}", usage));
  } else if (usage == "prohibited" && site->has("fixed") && options_.version == XsdVersion::v1_1) {
    error(site, "src-attribute.5", "a prohibited attribute cannot have a fixed value");
  }
  if (const auto reference = site->get("ref")) {
    exclusive(site, "src-attribute.3", "ref",
              {"name", "type", "form", "targetNamespace", "simpleType"});
    use.declaration = attribute_named(site, *reference);
  } else if (site->has("name")) {
    use.declaration =
        &attribute_declaration(site, local_name(site, "attributeFormDefault", "src-attribute.6"));
  } else {
    error(site, "src-attribute.3.1", fmt::format("{} needs a 'name' or a 'ref'", site->tag()));
  }
  if (use.declaration != nullptr && usage == "prohibited") {
    own.prohibited.push_back(use.declaration->name);
  } else if (use.declaration != nullptr) {
    use.inheritable = flag(*site.element, "inheritable", use.declaration->inheritable);
    own.set.uses.push_back(&components_.attribute_uses.emplace_back(std::move(use)));
  }
}

void Builder::add_attribute_group(OwnAttributes& own, SchemaElement site, std::string_view qname) {
  if (const UnreadDocument* document = unread_for(site, SymbolSpace::attribute_group, qname)) {
    own.set.unread = document;
    return;
  }
  const Definition* definition = look_up(site, SymbolSpace::attribute_group, qname);
  const AttributeSet* group = definition != nullptr ? attribute_group(*definition, site) : nullptr;
  if (group == nullptr) {
    return;
  }
  own.set.unread = own.set.unread != nullptr ? own.set.unread : group->unread;
  own.set.uses.insert(own.set.uses.end(), group->uses.begin(), group->uses.end());
  enforce(options_.limits, &Limits::particles, own.set.uses.size());
  if (group->wildcard != nullptr) {
    const Wildcard* so_far = own.set.wildcard;
    own.set.wildcard = so_far == nullptr
                           ? group->wildcard
                           : computed(intersect(*so_far, *group->wildcard), site, "src-ct.4");
  }
}

Builder::OwnAttributes Builder::own_attributes(SchemaElement site) {
  OwnAttributes own;
  if (const xml::Element* any = site->child("anyAttribute")) {
    own.set.wildcard = &wildcard(site.at(*any));
  }
  for (const xml::Element* child : site->children) {
    if (child->is("attribute")) {
      add_attribute(own, site.at(*child));
    } else if (child->is("attributeGroup")) {
      add_attribute_group(own, site.at(*child), child->get("ref").value_or(""));
    }
  }
  return own;
}

// Null for a group that is being built.
const AttributeSet* Builder::attribute_group(const Definition& definition,
                                             SchemaElement reference) {
  const auto [known, added] = attribute_groups_.try_emplace(&definition);
  const AttributeSet*& group = known->second;
  if (!added) {
    if (group == nullptr && options_.version == XsdVersion::v1_0) {
      error(reference, "src-attribute_group.3",
            fmt::format("the attribute group {} contains itself", quote(definition.name.local)));
    } else if (group == nullptr) {
      open_cycles_.insert(&definition);
    }
    return group;
  }
  const NestingGuard guard(depth_, options_.limits);
  AttributeSet& set =
      components_.attribute_groups.emplace_back(own_attributes(definition.site).set);
  settle_duplicates(set, definition.site);
  enforce(options_.limits, &Limits::particles,
          open_cycles_.empty() ? 0 : components_.attribute_groups.size());
  group = &set;
  // XSD 1.1 allows cycles. Within one, a group is whole only if the walk started from it.
  open_cycles_.erase(&definition);
  if (!open_cycles_.empty()) {
    attribute_groups_.erase(&definition);
  } else if (definition.original != nullptr && !refers_to_original(definition)) {
    components_.restricted_attribute_groups.push_back(
        {definition.site.element, &set, attribute_group(*definition.original, reference)});
  }
  return &set;
}

void Builder::fill_attributes(ComplexType& type, SchemaElement body) {
  OwnAttributes own = own_attributes(body);
  const xml::Element& root = body.document->root();
  if (const auto qname = root.get("defaultAttributes");
      qname && flag(*type.origin, "defaultAttributesApply", true)) {
    add_attribute_group(own, {body.document, &root, nullptr}, *qname);
  }
  AttributeSet& set = type.attributes = std::move(own.set);
  const ComplexType* base = as_complex(type.base);
  if (base != nullptr && !base->attributes.uses.empty()) {
    NameMap<const AttributeUse*> replaced =
        type.method == kRestriction ? set.by_name() : NameMap<const AttributeUse*>();
    for (const Name name : type.method == kRestriction ? own.prohibited : std::vector<Name>()) {
      replaced.emplace(name, nullptr);
    }
    std::ranges::copy_if(
        base->attributes.uses, std::inserter(set.uses, set.uses.begin()),
        [&](const AttributeUse* use) { return !replaced.contains(use->declaration->name); });
  }
  if (base != nullptr && type.method == kExtension && base->attributes.wildcard != nullptr) {
    const Wildcard* inherited = base->attributes.wildcard;
    set.wildcard = set.wildcard == nullptr
                       ? inherited
                       : computed(unite(*set.wildcard, *inherited), body, "src-ct.5");
  }
  settle_duplicates(set, body);
}

// One attribute that arrives by two ways is kept once. Two with one name are an error.
void Builder::settle_duplicates(AttributeSet& set, SchemaElement site) {
  const bool in_group = site->is("attributeGroup");
  NameMap<const AttributeUse*> seen;
  std::erase_if(set.uses, [&](const AttributeUse* use) {
    const auto [first, added] = seen.emplace(use->declaration->name, use);
    if (!added && first->second->origin != use->origin) {
      Diagnostic problem = error_at(
          *use->origin, in_group ? RuleId("ag-props-correct.2") : RuleId("ct-props-correct.4"),
          fmt::format("the attribute {} is declared twice for one element",
                      quote(first->first.local)));
      relate(problem, first->second->origin, "the first declaration");
      add(result_, std::move(problem));
    }
    return !added;
  });
  const auto has_id = [](const AttributeUse* use) { return is_id(use->declaration->type); };
  if (options_.version == XsdVersion::v1_0 && std::ranges::count_if(set.uses, has_id) > 1) {
    error(site, in_group ? RuleId("ag-props-correct.3") : RuleId("ct-props-correct.5"),
          "an element can have only one attribute of type xs:ID",
          "XSD 1.1 allows several: use `SchemaOptions::version = 1.1`");
  }
}

const Wildcard* Builder::computed(Wildcard wildcard, SchemaElement site, RuleId rule) {
  if (options_.version == XsdVersion::v1_0 && !expressible_in_1_0(wildcard)) {
    error(site, rule,
          "the attribute wildcards that meet here combine to one that XSD 1.0 cannot express",
          "XSD 1.1 can: use `SchemaOptions::version = 1.1`");
  }
  return &components_.wildcards.emplace_back(std::move(wildcard));
}

}  // namespace xfac::internal
