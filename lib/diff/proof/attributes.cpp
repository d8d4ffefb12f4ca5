#include "diff/proof/attributes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"
#include "schema/component/derivation.hpp"

namespace xfac::internal {
namespace {

bool has_namesake(const Type& type, Name name) {
  return std::ranges::any_of(attributes_of(type).uses, [&](const AttributeUse* use) {
    return use->declaration->name.local == name.local;
  });
}

bool has_id_attribute(const Type& type) {
  return std::ranges::any_of(attributes_of(type).uses,
                             [](const AttributeUse* use) { return is_id(use->declaration->type); });
}

const AttributeUse* use_in(const NameMap<const AttributeUse*>& uses, Name name) {
  const auto found = uses.find(name);
  return found == uses.end() ? nullptr : found->second;
}

}  // namespace

AttributeComparer::AttributeComparer(const ComparedSchema& narrow, const ComparedSchema& wide,
                                     TextComparer& texts, const IdentityEffects& effects,
                                     ChangeLog& log)
    : narrow_(narrow), wide_(wide), texts_(texts), effects_(effects), log_(log) {
  const Alphabet& alphabet = narrow.alphabet();
  std::set<std::string_view> taken;
  for (Symbol symbol = 0; symbol < alphabet.size(); ++symbol) {
    taken.insert(alphabet.name(symbol).local);  // The names that wildcards exclude are among these.
  }
  for (const ComparedSchema* side : {&narrow, &wide}) {
    for (const AttributeDeclaration& attribute : side->components().attributes) {
      taken.insert(attribute.name.local);
    }
  }
  for (undeclared_name_ = "other"; taken.contains(undeclared_name_);) {
    undeclared_name_ += '_';
  }
  for (auto symbol = static_cast<Symbol>(alphabet.size()); symbol-- > 0;) {
    if (alphabet.name(symbol).local.empty()) {
      wildcard_names_.push_back({alphabet.example(symbol).uri, undeclared_name_});
    }
  }
  for (const ComparedSchema* side : {&narrow, &wide}) {
    for (const Definition& definition : side->components().composition.definitions) {
      if (definition.space == SymbolSpace::attribute && definition.name.uri != kXsiNamespace) {
        wildcard_names_.push_back(definition.name);
      }
    }
  }
}

std::vector<Name> AttributeComparer::names_to_compare(const AttributeSet& ours,
                                                      const AttributeSet& theirs) const {
  std::vector<Name> names;
  for (const AttributeSet* set : {&ours, &theirs}) {
    std::ranges::transform(set->uses, std::back_inserter(names),
                           [](const AttributeUse* use) { return use->declaration->name; });
  }
  if (ours.wildcard != nullptr) {
    std::ranges::copy(wildcard_names_, std::back_inserter(names));
  }
  if (ours.wildcard != nullptr && theirs.wildcard != nullptr) {
    std::ranges::copy(theirs.wildcard->excluded, std::back_inserter(names));
  }
  return names;
}

void AttributeComparer::compare(const ElementPair& pair) {
  const AttributeSet& ours = attributes_of(*pair.narrow_type);
  const AttributeSet& theirs = attributes_of(*pair.wide_type);
  if (log_.record_unread(ours.unread) || log_.record_unread(theirs.unread)) {
    return;
  }
  // A strict wildcard takes what unread documents declare, which no name below stands for.
  if (ours.wildcard != nullptr && ours.wildcard->processing == Processing::strict &&
      (theirs.wildcard == nullptr || !theirs.wildcard->includes(*ours.wildcard))) {
    log_.record_all_unread();
  }
  const auto our_uses = ours.by_name();
  const auto their_uses = theirs.by_name();
  std::set<Name> done;
  for (const Name name : names_to_compare(ours, theirs)) {
    if (done.insert(name).second) {
      compare_attribute(pair, name, use_in(our_uses, name), use_in(their_uses, name));
    }
  }
}

std::string AttributeComparer::subject_for(const ElementPair& pair, Name name) const {
  if (pair.definition != nullptr && pair.definition->space == SymbolSpace::attribute) {
    return log_.title_of(pair);
  }
  const std::string written =
      fmt::format("{}{}", name.uri == kXmlNamespace ? "xml:" : "", name.local);
  return fmt::format("the attribute {} of {}", quote(written), log_.title_of(pair));
}

void AttributeComparer::compare_attribute(const ElementPair& pair, Name name,
                                          const AttributeUse* ours, const AttributeUse* theirs) {
  const TextPair texts{.subject = subject_for(pair, name),
                       .narrow = narrow_.allowed_value(*pair.narrow_type, name, ours),
                       .wide = wide_.allowed_value(*pair.wide_type, name, theirs)};
  const bool is_optional = ours == nullptr || !ours->required;
  if (theirs != nullptr && theirs->required && is_optional) {
    record_required(pair, ours, *theirs);
  }
  if (texts.wide.type != nullptr && log_.record_unread(texts.wide.type->unread)) {
    return;
  }
  if (texts.narrow.type == nullptr) {
    if (theirs != nullptr && !theirs->required) {
      log_.record_doubt(pair, texts, effects_.doubt_about_new_attribute(texts.wide, name));
    }
  } else if (texts.wide.type == nullptr) {
    record_refused(pair, name, ours, texts.wide.origin);
  } else if (!log_.record_unread(texts.narrow.type->unread)) {
    compare_values(pair, name, texts, is_optional);
  }
}

void AttributeComparer::compare_values(const ElementPair& pair, Name name, const TextPair& texts,
                                       bool is_optional) {
  const std::vector<TextChange> changes = texts_.compare(texts.narrow, texts.wide);
  for (const TextChange& change : changes) {
    log_.record_text(pair, texts.subject, change,
                     {.attribute = name, .attribute_value = change.witness});
  }
  if (!changes.empty()) {
    return;
  }
  if (becomes_second_id(pair, texts)) {
    log_.record_doubt(pair, texts, "it comes by a wildcard to a type that has an xs:ID of its own",
                      {.attribute = name});
  }
  const bool shows_if_absent = is_optional && differ_in_default(texts.narrow, texts.wide);
  const std::string doubt = effects_.doubt_about_text(texts.narrow, texts.wide, name);
  log_.record_doubt(pair, texts, doubt,
                    shows_if_absent ? Traits{.absent_attribute = name} : Traits{.attribute = name});
  if (doubt.empty() && is_optional) {
    log_.record_default(pair, texts);
  }
}

// XSD 1.0 refuses an ID that a wildcard takes, if the type declares one (cvc-complex-type.5).
bool AttributeComparer::becomes_second_id(const ElementPair& pair, const TextPair& texts) const {
  const auto is_refused = [](const AllowedText& allowed, const Type& type) {
    return allowed.kind == AllowedText::Kind::wildcard && is_id(allowed.type) &&
           has_id_attribute(type);
  };
  return wide_.components().version == XsdVersion::v1_0 &&
         is_refused(texts.wide, *pair.wide_type) && !is_refused(texts.narrow, *pair.narrow_type);
}

void AttributeComparer::record_required(const ElementPair& pair, const AttributeUse* ours,
                                        const AttributeUse& theirs) {
  const Name name = theirs.declaration->name;
  log_.record({.pair = &pair,
               .message = fmt::format("{} requires {}; {} does not", wide_.title(),
                                      subject_for(pair, name), narrow_.title()),
               .narrow_place = ours != nullptr ? ours->origin : nullptr,
               .wide_place = theirs.origin,
               .cause = {theirs.origin, "required"},
               .demonstration = Demonstration{.traits = {.absent_attribute = name}}});
}

void AttributeComparer::record_refused(const ElementPair& pair, Name name, const AttributeUse* ours,
                                       const xml::Element* wide_place) {
  const xml::Element* place =
      ours != nullptr ? ours->origin : attributes_of(*pair.narrow_type).wildcard->origin;
  std::string subject = subject_for(pair, name);
  if (ours == nullptr || has_namesake(*pair.wide_type, name)) {
    subject += " in " + describe_namespace(name.uri) + (ours == nullptr ? ", by a wildcard" : "");
  }
  log_.record(
      {.pair = &pair,
       .message = fmt::format("{} allows {}; {} does not", narrow_.title(), subject, wide_.title()),
       .narrow_place = place,
       .wide_place = wide_place,
       .cause = {place, "attribute"},
       .demonstration = Demonstration{.traits = {.attribute = name}}});
}

}  // namespace xfac::internal
