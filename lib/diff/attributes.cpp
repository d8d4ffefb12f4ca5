#include "diff/attributes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"

namespace xfac::internal {
namespace {

const AttributeSet& attributes_of(const Type& type) {
  static const AttributeSet kNone;
  return type.is_simple ? kNone : as_complex(&type)->attributes;
}

bool has_namesake(const Type& type, Name name) {
  return std::ranges::any_of(attributes_of(type).uses, [&](const AttributeUse* use) {
    return use->declaration->name.local == name.local;
  });
}

const AttributeUse* use_in(const NameMap<const AttributeUse*>& uses, Name name) {
  const auto found = uses.find(name);
  return found == uses.end() ? nullptr : found->second;
}

}  // namespace

// A name of each kind that the two wildcards or the two schemas can tell apart.
std::vector<Name> AttributeComparer::wildcard_attribute_names(const Wildcard& wildcard,
                                                              const Type& other) const {
  const Alphabet& alphabet = narrow_.alphabet();
  std::vector<Name> names;
  for (auto symbol = static_cast<Symbol>(alphabet.size()); symbol-- > 0;) {
    if (alphabet.name(symbol).local.empty() && wildcard.allows(alphabet.example(symbol))) {
      names.push_back(alphabet.example(symbol));
    }
  }
  if (const Wildcard* theirs = attributes_of(other).wildcard) {
    names.insert(names.end(), theirs->excluded.begin(), theirs->excluded.end());
  }
  for (const SchemaView* side : {&narrow_, &wide_}) {
    for (const Definition& definition : side->components().composition.definitions) {
      if (definition.space == SymbolSpace::attribute && definition.name.uri != kXsiNamespace) {
        names.push_back(definition.name);
      }
    }
  }
  return names;
}

void AttributeComparer::compare(const ElementPair& pair) {
  const AttributeSet& ours = attributes_of(*pair.narrow_type);
  const AttributeSet& theirs = attributes_of(*pair.wide_type);
  const auto our_uses = ours.by_name();
  const auto their_uses = theirs.by_name();
  std::vector<Name> names;
  for (const AttributeSet* set : {&ours, &theirs}) {
    std::ranges::transform(set->uses, std::back_inserter(names),
                           [](const AttributeUse* use) { return use->declaration->name; });
  }
  if (ours.wildcard != nullptr) {
    std::ranges::copy(wildcard_attribute_names(*ours.wildcard, *pair.wide_type),
                      std::back_inserter(names));
  }
  std::set<Name> done;
  for (const Name name : names) {
    if (done.insert(name).second) {
      compare_attribute(pair, name, use_in(our_uses, name), use_in(their_uses, name));
    }
  }
}

std::string AttributeComparer::subject_for(const ElementPair& pair, Name name) const {
  const std::string written =
      fmt::format("{}{}", name.uri == kXmlNamespace ? "xml:" : "", name.local);
  return fmt::format("the attribute {} of {}", quote(written), log_.tag_of(pair));
}

void AttributeComparer::compare_attribute(const ElementPair& pair, Name name,
                                          const AttributeUse* ours, const AttributeUse* theirs) {
  const AllowedText narrow = narrow_.allowed_value(*pair.narrow_type, name, ours);
  const AllowedText wide = wide_.allowed_value(*pair.wide_type, name, theirs);
  const std::string subject = subject_for(pair, name);
  const bool may_be_absent = ours == nullptr || !ours->required;
  if (theirs != nullptr && theirs->required && may_be_absent) {
    record_required(pair, ours, *theirs);
  }
  if (narrow.type == nullptr) {
    if (theirs != nullptr && !theirs->required) {
      log_.record_doubt(pair, subject, effects_.doubt_about_new_attribute(wide, name),
                        {nullptr, wide.origin}, {.alike = {name.local}});
    }
  } else if (wide.type == nullptr) {
    record_refused(pair, name, ours, wide.origin);
  } else if (const auto change = texts_.compare(narrow, wide)) {
    log_.record_text(pair, *change, subject, {.attribute = {{name, change->witness}}});
  } else {
    Features features{.alike = {name.local}};
    if (may_be_absent && differ_in_default(narrow, wide)) {
      features.absent_attribute = name;
    } else {
      features.attribute = {name, std::nullopt};
    }
    log_.record_doubt(pair, subject, effects_.doubt_about_text(narrow, wide, name),
                      {narrow.origin, wide.origin}, std::move(features));
  }
}

void AttributeComparer::record_required(const ElementPair& pair, const AttributeUse* ours,
                                        const AttributeUse& theirs) {
  const Name name = theirs.declaration->name;
  log_.record({&pair,
               true,
               fmt::format("{} requires {}; {} does not", wide_.title(), subject_for(pair, name),
                           narrow_.title()),
               ours != nullptr ? ours->origin : nullptr,
               theirs.origin,
               {theirs.origin, "required"},
               "",
               Features{.absent_attribute = name}});
}

void AttributeComparer::record_refused(const ElementPair& pair, Name name, const AttributeUse* ours,
                                       const xml::Element* wide_place) {
  const xml::Element* cause =
      ours != nullptr ? ours->origin : attributes_of(*pair.narrow_type).wildcard->origin;
  std::string subject = subject_for(pair, name);
  if (ours == nullptr || has_namesake(*pair.wide_type, name)) {
    subject += " in " + describe_namespace(name.uri) + (ours == nullptr ? ", by a wildcard" : "");
  }
  log_.record({&pair,
               true,
               fmt::format("{} allows {}; {} does not", narrow_.title(), subject, wide_.title()),
               cause,
               wide_place,
               {cause, "attribute"},
               "",
               Features{.attribute = {{name, std::nullopt}}}});
}

}  // namespace xfac::internal
