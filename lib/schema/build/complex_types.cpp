// XSD Part 1, section 3.4.2.
#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"
#include "datatype/built_in.hpp"
#include "schema/build/builder.hpp"
#include "schema/component/derivation.hpp"

namespace xfac::internal {
namespace {

const xml::Element* particle_child(const xml::Element& body) {
  const auto found = std::ranges::find_if(body.children, [](const xml::Element* child) {
    return child->is("sequence") || child->is("choice") || child->is("all") || child->is("group");
  });
  return found == body.children.end() ? nullptr : *found;
}

// Whether the particle written as `element` counts as none at all.
bool is_void(const Particle& particle, const xml::Element& element) {
  const bool childless =
      element.children.size() == (element.child("annotation") != nullptr ? 1 : 0);
  return childless && !element.is("group") && (!element.is("choice") || particle.bounds.min == 0);
}

}  // namespace

ComplexType& Builder::complex_shell(SchemaElement site, Name name) {
  ComplexType& type = components_.complex_types.emplace_back();
  type.is_simple = false;
  type.name = name;
  type.origin = site.element;
  type.number = complex_shells_.size();
  type.base = &components_.any_type();
  type.abstract = flag(*site.element, "abstract");
  type.final = methods(site, "final", kExtension | kRestriction);
  type.block = methods(site, "block", kExtension | kRestriction);
  complex_shells_.push_back({&type, site});
  return type;
}

// False if the type is being filled already, and so is its own ancestor.
bool Builder::fill(Shell<ComplexType>& shell) {
  constexpr std::uint64_t kLargestModelsInSchema = 50;
  if (shell.progress != Progress::shell) {
    return shell.progress == Progress::done;
  }
  const NestingGuard guard(depth_, options_.limits);
  shell.progress = Progress::filling;
  ComplexType& type = *shell.component;
  const xml::Element* simple = shell.site->child("simpleContent");
  const xml::Element* content = simple != nullptr ? simple : shell.site->child("complexContent");
  const SchemaElement body =
      content != nullptr ? shell.site.at(*content->children.back()) : shell.site;
  if (content != nullptr) {
    type.method = body->is("extension") ? kExtension : kRestriction;
    type.base = &filled_base(body);
    type.unread = type.base->unread;
    type.depth = type.base->depth + 1;
    enforce_nesting(options_.limits, type.depth);
    check_final(body, *type.base, type.method);
  }
  type.particle = {.group = &group_of(Compositor::sequence, {}),
                   .origin = type.origin,
                   .form = ParticleForm::implicit};
  const bool mixed = is_mixed(shell.site, content);
  if (simple != nullptr) {
    fill_simple_content(type, body);
  } else {
    fill_complex_content(type, body, mixed);
  }
  fill_attributes(type, body);
  for (const UnreadDocument* document : {type.particle.group->unread, type.attributes.unread}) {
    type.unread = type.unread != nullptr ? type.unread : document;
  }
  type.assertions = type.base->is_simple ? Assertions() : as_complex(type.base)->assertions;
  add_assertions(type.assertions, body, "assert");
  components_.has_assertions = components_.has_assertions || !type.assertions.empty();
  check_redefines_itself(type, shell.site);
  expanded_ += type.particle.group->size + type.attributes.uses.size() + type.assertions.size();
  enforce(options_.limits, &Limits::particles, expanded_ / kLargestModelsInSchema);
  shell.progress = Progress::done;
  return true;
}

bool Builder::is_mixed(SchemaElement site, const xml::Element* content) {
  const bool outer = flag(*site.element, "mixed");
  if (content == nullptr) {
    return outer;
  }
  const bool inner = content->is("complexContent") && flag(*content, "mixed", outer);
  if (options_.version == XsdVersion::v1_1 && site->has("mixed") && inner != outer) {
    error(site, "src-ct.1", fmt::format("'mixed' here contradicts the {}", content->tag()));
  }
  return inner;
}

const Type& Builder::filled_base(SchemaElement derivation) {
  const std::string_view qname = derivation->get("base").value_or("");
  const Type* base = type_named(derivation, qname);
  if (as_complex(base) != nullptr && !fill(complex_shells_[as_complex(base)->number])) {
    error(derivation, "ct-props-correct.3",
          fmt::format("the type {} is derived from itself", quote(qname)));
    base = nullptr;
  }
  if (base == nullptr || base->unread != nullptr) {
    lost_base_.insert(derivation.element);
  }
  return base != nullptr ? *base : components_.any_type();
}

void Builder::fill_simple_content(ComplexType& type, SchemaElement derivation) {
  const ComplexType* complex = as_complex(type.base);
  const xml::Element* inner = derivation->child("simpleType");
  const SimpleType* inherited = value_type_of(*type.base);
  const bool restricts_mixed = inner != nullptr && complex != nullptr &&
                               complex->content == Content::mixed && emptiable(complex->particle);
  type.content = Content::simple;
  type.value_type = inherited != nullptr ? inherited : &built_in("anySimpleType");
  if (lost_base_.contains(derivation.element)) {
    return;
  }
  if (inherited == nullptr && !restricts_mixed) {
    error(derivation, "src-ct.2",
          fmt::format("simple content cannot be derived from {}, which has none",
                      describe(*type.base)),
          "use xs:complexContent");
  } else if (type.method == kRestriction && complex == nullptr) {
    error(derivation, "src-ct.2",
          fmt::format("a complex type cannot restrict the simple type {}", describe(*type.base)),
          "restrict it in an xs:simpleType, and extend that to add attributes");
  } else if (type.method == kRestriction) {
    SimpleType& own = components_.simple_types.emplace_back();
    own.origin = derivation.element;
    const SimpleType& base = inner != nullptr ? simple_type(derivation.at(*inner)) : *inherited;
    if (options_.version == XsdVersion::v1_1) {
      check_ordinary(derivation, base);
    }
    restrict_simple(own, base, derivation);
    type.unread = own.unread;
    type.value_type = &own;
  }
}

void Builder::fill_complex_content(ComplexType& type, SchemaElement body, bool mixed) {
  const xml::Element* written = particle_child(*body.element);
  const auto own = written != nullptr ? particle(body.at(*written)) : std::nullopt;
  const bool has_particle = own && !is_void(*own, *written);
  type.content = mixed ? Content::mixed : has_particle ? Content::elements : Content::empty;
  if (has_particle) {
    type.particle = *own;
  }
  if (type.base->is_simple && type.base->unread == nullptr) {
    error(body, "src-ct.1",
          fmt::format("complex content cannot be derived from the simple type {}",
                      describe(*type.base)),
          "use xs:simpleContent");
  } else if (type.method == kExtension && !lost_base_.contains(body.element)) {
    extend_content(type, *as_complex(type.base), body);
  }
  if (type.content != Content::simple) {
    fill_open_content(type, body);
  }
}

void Builder::extend_content(ComplexType& type, const ComplexType& base, SchemaElement extension) {
  const Particle own = type.particle;
  if (type.content == Content::empty &&
      (base.content != Content::simple || options_.version == XsdVersion::v1_0)) {
    type.content = base.content;
    type.value_type = base.value_type;
    type.particle = base.particle;
    return;
  }
  if (base.content == Content::empty) {
    return;
  }
  if (base.content == Content::simple) {
    error(extension, "cos-ct-extends.1.4",
          describe(base) + " has simple content, which only xs:simpleContent can extend");
    return;
  }
  if (base.content != type.content) {
    tolerate(extension, "cos-ct-extends.1.4",
             describe(base) + (base.content == Content::mixed
                                   ? " is mixed, so its extension must be too"
                                   : " is not mixed, so its extension cannot be"));
    type.content = Content::mixed;
  }
  const auto is_all = [](const Particle& particle) {
    return particle.group->compositor == Compositor::all;
  };
  if (own.form == ParticleForm::implicit) {  // Mixed, and no particle of its own.
    type.particle = base.particle;
  } else if (options_.version == XsdVersion::v1_1 && is_all(base.particle) && is_all(own)) {
    if (own.bounds.min != base.particle.bounds.min) {
      error(extension, "cos-particle-extend.3.1",
            "an xs:all must have the same minOccurs as the one that it extends");
    }
    std::vector<Particle> members = base.particle.group->particles;
    members.insert(members.end(), own.group->particles.begin(), own.group->particles.end());
    type.particle = {.bounds = own.bounds,
                     .group = &group_of(Compositor::all, std::move(members)),
                     .origin = extension.element,
                     .form = ParticleForm::extension};
  } else if (is_all(own) || base.particle.form != ParticleForm::implicit) {
    check_all_is_alone({base.particle, own}, Compositor::sequence, extension);
    type.particle = {.group = &group_of(Compositor::sequence, {base.particle, own}),
                     .origin = extension.element,
                     .form = ParticleForm::extension};
  }
}

void Builder::fill_open_content(ComplexType& type, SchemaElement body) {
  const ComplexType* extended = type.method == kExtension ? as_complex(type.base) : nullptr;
  const OpenContent inherited = extended != nullptr ? extended->open : OpenContent();
  const xml::Element* written = body->child("openContent");
  const xml::Element* fallback = body.document->default_open_content;
  if (written == nullptr && fallback != nullptr &&
      (type.content != Content::empty || flag(*fallback, "appliesToEmpty"))) {
    written = fallback;
  }
  type.open = inherited;
  if (written == nullptr) {
    return;
  }
  const xml::Element* any = written->child("any");
  if ((written->get("mode") == "none") != (any == nullptr)) {
    error(body.at(*written), "src-ct.3",
          any == nullptr ? "open content needs an xs:any, unless its mode is 'none'"
                         : "open content whose mode is 'none' cannot have an xs:any");
  } else if (any != nullptr) {
    const Wildcard& own = wildcard(body.at(*any));
    type.open.interleaved = written->get("mode") != "suffix";
    type.open.wildcard = inherited.wildcard != nullptr
                             ? &components_.wildcards.emplace_back(unite(own, *inherited.wildcard))
                             : &own;
    type.content = type.content == Content::empty ? Content::elements : type.content;
  }
  if (inherited.interleaved && !type.open.interleaved) {
    error(body, "cos-ct-extends.1.4",
          "an extension cannot turn interleaved open content into a suffix");
  }
}

}  // namespace xfac::internal
