// XSD Part 1, sections 3.7 to 3.10.
#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "schema/build/builder.hpp"

namespace xfac::internal {
namespace {

BigInt count_in(std::string_view text) {
  if (text.size() == 1) {
    return text.front() - '0';
  }
  return BigInt::parse(parse_integer(text).value().whole);
}

// The references to groups of the definition's own kind, but for those in nested declarations.
void collect_references(const xml::Element& element, std::string_view kind,
                        std::vector<const xml::Element*>& found) {
  for (const xml::Element* child : element.children) {
    if (child->is(kind)) {
      found.push_back(child);
    } else if (!child->is("element")) {
      collect_references(*child, kind, found);
    }
  }
}

}  // namespace

// Nothing for a particle that may not occur.
std::optional<Particle> Builder::particle(SchemaElement site) {
  Particle particle{.bounds = bounds_of(site), .origin = site.element};
  if (site->is("element")) {
    particle.element = &element_in_particle(site);
  } else if (site->is("any")) {
    particle.wildcard = &wildcard(site);
  } else if (!site->is("group")) {
    particle.group = &model_group(site);
  } else {
    particle.group = &group_named(site);
    particle.form = ParticleForm::group_reference;
    if (particle.group->compositor == Compositor::all && particle.bounds.repeats()) {
      error(site, "cos-all-limited.1.2", "a group that is an xs:all may occur at most once");
    }
  }
  return particle.bounds.max == 0 ? std::nullopt : std::optional(particle);
}

const ModelGroup& Builder::group_named(SchemaElement site) {
  const std::string_view qname = site->get("ref").value_or("");
  if (const UnreadDocument* document = unread_for(site, SymbolSpace::group, qname)) {
    ModelGroup& stand_in = components_.groups.emplace_back();
    stand_in.unread = document;
    return stand_in;
  }
  const Definition* definition = look_up(site, SymbolSpace::group, qname);
  return definition != nullptr ? named_group(*definition, site) : group_of(Compositor::choice, {});
}

Bounds Builder::bounds_of(SchemaElement site) {
  const std::string_view max = site->get("maxOccurs").value_or("1");
  Bounds bounds{count_in(site->get("minOccurs").value_or("1")), std::nullopt};
  if (max != "unbounded") {
    bounds.max = count_in(max);
  }
  if (!bounds.reaches(bounds.min)) {
    error(site, "p-props-correct.2.1",
          fmt::format("minOccurs {} is above maxOccurs {}", bounds.min.to_string(), max),
          site->has("maxOccurs") ? site->has("minOccurs") ? "" : "minOccurs is 1 unless given"
                                 : "maxOccurs is 1 unless given");
    bounds.max = bounds.min;
  }
  return bounds;
}

const ModelGroup& Builder::model_group(SchemaElement site) {
  const NestingGuard guard(depth_, options_.limits);
  const Compositor compositor = site->is("sequence") ? Compositor::sequence
                                : site->is("choice") ? Compositor::choice
                                                     : Compositor::all;
  std::vector<Particle> particles;
  particles.reserve(site->children.size());
  for (const xml::Element* child : site->children) {
    auto own = child->is("annotation") ? std::nullopt : particle(site.at(*child));
    if (!own || !check_all_is_alone({*own}, compositor, site.at(*child))) {
      continue;
    }
    if (compositor == Compositor::all && own->group != nullptr && own->group->unread == nullptr) {
      particles.insert(particles.end(), own->group->particles.begin(), own->group->particles.end());
      enforce(options_.limits, &Limits::particles, particles.size());
    } else {
      particles.push_back(std::move(*own));
    }
  }
  return group_of(compositor, std::move(particles), site.element);
}

// Whether `parts` may stand in a group of the kind `parent`: `xs:all` mixes with no other kind.
bool Builder::check_all_is_alone(std::initializer_list<Particle> parts, Compositor parent,
                                 SchemaElement site) {
  const auto mixes = [parent](const Particle& part) {
    return part.group != nullptr && part.group->unread == nullptr &&
           (part.group->compositor == Compositor::all) != (parent == Compositor::all);
  };
  if (std::ranges::none_of(parts, mixes)) {
    return true;
  }
  const bool both_all = parts.size() > 1 && std::ranges::all_of(parts, mixes);
  error(
      site, "cos-all-limited.1",
      site->is("extension")
          ? "an xs:all must be a type's whole content, so it cannot be joined with the base type's"
          : "an xs:all cannot be nested with xs:sequence or xs:choice",
      both_all ? "XSD 1.1 lets one xs:all extend another: use `SchemaOptions::version = 1.1`" : "");
  return false;
}

const ModelGroup& Builder::group_of(Compositor compositor, std::vector<Particle> particles,
                                    const xml::Element* origin) {
  ModelGroup& group = components_.groups.emplace_back();
  group.origin = origin;
  group.compositor = compositor;
  group.particles = std::move(particles);
  for (const Particle& part : group.particles) {
    group.size += part.group != nullptr ? part.group->size : 1;
    group.depth = std::max(group.depth, part.group != nullptr ? part.group->depth + 1 : 1);
    if (group.unread == nullptr && part.group != nullptr) {
      group.unread = part.group->unread;
    }
  }
  enforce(options_.limits, &Limits::particles, group.size);
  enforce_nesting(options_.limits, group.depth);
  return group;
}

const ModelGroup& Builder::named_group(const Definition& definition, SchemaElement reference) {
  const auto [known, added] = groups_.try_emplace(&definition);
  const ModelGroup*& group = known->second;
  if (added) {
    group = &model_group(definition.site.at(*definition.site->children.back()));
    if (definition.original != nullptr && !refers_to_original(definition)) {
      components_.restricted_groups.push_back(
          {definition.site.element, group, &named_group(*definition.original, reference)});
    }
  }
  if (group == nullptr) {
    error(reference, "mg-props-correct.2",
          fmt::format("the group {} contains itself", quote(definition.name.local)));
    return group_of(Compositor::choice, {});
  }
  return *group;
}

// Whether a redefined group extends its original, which it may name only once.
bool Builder::refers_to_original(const Definition& definition) {
  std::vector<const xml::Element*> references;
  collect_references(*definition.site.element, definition.site->name.local, references);
  std::erase_if(references, [&](const xml::Element* reference) {
    return name_in(definition.site.at(*reference), reference->get("ref").value_or("")) !=
           definition.name;
  });
  if (references.size() > 1 ||
      (references.size() == 1 && !bounds_of(definition.site.at(*references[0])).once())) {
    error(definition.site.at(*references.back()),
          definition.space == SymbolSpace::group ? RuleId("src-redefine.6.1")
                                                 : RuleId("src-redefine.7.1"),
          fmt::format("a redefinition of {} may refer to the original only once, and without "
                      "minOccurs or maxOccurs",
                      quote(definition.name.local)));
  }
  return !references.empty();
}

const Wildcard& Builder::wildcard(SchemaElement site) {
  Wildcard& wildcard = components_.wildcards.emplace_back();
  wildcard.origin = site.element;
  wildcard.target_namespace = site.document->target_namespace;
  const auto processing = site->get("processContents");
  wildcard.processing = processing == "skip"  ? Processing::skip
                        : processing == "lax" ? Processing::lax
                                              : Processing::strict;
  exclusive(site, "src-wildcard", "namespace", {"notNamespace"});
  const auto excluded = site->get("notNamespace");
  const std::string_view list = excluded.value_or(site->get("namespace").value_or("##any"));
  if (excluded && (list.empty() || list == "##any" || list == "##other")) {
    error(site, "src-wildcard",
          "notNamespace lists namespaces, ##local and ##targetNamespace, and at least one");
  }
  wildcard.negated = excluded || list == "##any" || list == "##other";
  for (const std::string_view word : split_words(list)) {
    if (word == "##other" || word == "##local") {
      wildcard.namespaces.insert("");
    }
    if (word == "##other" || word == "##targetNamespace") {
      wildcard.namespaces.insert(site.document->target_namespace);
    }
    if (!word.starts_with("##")) {
      wildcard.namespaces.insert(word);
    }
  }
  read_excluded_names(wildcard, site);
  return wildcard;
}

void Builder::read_excluded_names(Wildcard& wildcard, SchemaElement site) {
  for (const std::string_view word : split_words(site->get("notQName").value_or(""))) {
    if (word == "##defined") {
      wildcard.excludes_defined = true;
    } else if (word == "##definedSibling" && site->is("any")) {
      wildcard.excludes_siblings = true;
    } else if (!is_qname(word) || !site->resolve_prefix(split_prefix(word).prefix)) {
      error(site, "s4s-att-invalid-value",
            fmt::format("{} in notQName is not a name with a declared prefix", quote(word)));
    } else if (!wildcard.allows_namespace(name_in(site, word).uri)) {
      error(site, "w-props-correct.4",
            fmt::format("{} in notQName is in a namespace that the wildcard excludes anyway",
                        quote(word)));
    } else {
      wildcard.excluded.insert(name_in(site, word));
    }
  }
}

}  // namespace xfac::internal
