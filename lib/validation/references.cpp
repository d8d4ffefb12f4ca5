#include "validation/references.hpp"

#include <fmt/core.h>

#include "base/failure.hpp"
#include "base/wording.hpp"

namespace xfac::internal {

void References::reset() {
  forget_ids();
  entities_ = {};
}

void References::forget_ids() {
  ids_.clear();
  positions_.clear();
  owners_.clear();
  idrefs_.clear();
}

void References::take(std::span<const Token> tokens, std::uint64_t owner) {
  for (const Token& token : tokens) {
    if (token.role == Role::notation) {
      take_notation({token.uri, token.text}, token.is_enumerated);
    } else {
      take(token.role, token.text, owner);
    }
  }
}

void References::take(Role role, std::string_view name, std::uint64_t owner) {
  if (role == Role::id) {
    take_id(name, owner);
  } else if (role == Role::idref) {
    next_idrefs_.note(name, Primitive::string, KeyPrefetcher::Values::references, ids_, reporter_);
    idrefs_.add(HashedText::of(name), {}, ids_, reporter_);
  } else {
    take_entity(name);
  }
}

void References::take_id(std::string_view id, std::uint64_t owner) {
  if (owner == 0) {
    reporter_.report(reporter_.error(
        "cvc-id.1", fmt::format("the ID {} would identify the parent of the root", quote(id))));
    return;
  }
  const bool may_repeat_on_owner = components_.version == XsdVersion::v1_1;
  next_ids_.note(id, Primitive::string, KeyPrefetcher::Values::keys, ids_, reporter_);
  const auto [number, added] = ids_.insert(id);
  if (added) {
    positions_.push_back(reporter_.position());
    if (may_repeat_on_owner) {
      owners_.push_back(owner);
    }
  } else if (!may_repeat_on_owner || owners_[number] != owner) {
    Diagnostic error =
        reporter_.error("cvc-id.2", fmt::format("the ID {} is used twice", quote(id)));
    error.related.push_back({"its first use", reporter_.location_of(positions_[number])});
    reporter_.report(std::move(error));
  }
}

void References::take_entity(std::string_view name) {
  if (entities_.contains(name)) {
    return;
  }
  if (reporter_.has_unread_dtd()) {
    throw Failure(Status::undecided, "external-entity",
                  fmt::format("no verdict: only the external DTD, which was not read, could "
                              "declare the entity {}",
                              quote(name)),
                  reporter_.help_for_unread_dtd());
  }
  reporter_.report(reporter_.error(
      "cvc-simple-type.3", fmt::format("the DTD declares no unparsed entity {}", quote(name))));
}

void References::take_notation(Name name, bool is_enumerated) {
  // XSD 1.1 lets a schema have the bare type, but not a document use it (Part 2, section 3.3.19).
  if (!is_enumerated && components_.version == XsdVersion::v1_1) {
    reporter_.report(reporter_.error(
        "enumeration-required-notation",
        fmt::format("{} cannot be valid, since its type is xs:NOTATION without an enumeration",
                    quote(name.local))));
  } else if (components_.composition.find(SymbolSpace::notation, name) == nullptr) {
    reporter_.report(
        reporter_.error("cvc-datatype-valid.1.2.1",
                        fmt::format("the schema declares no notation {}", quote(name.local))));
  }
}

void References::finish() {
  idrefs_.for_each_unresolved(ids_, [this](const ReferenceList::Unresolved& idref) {
    if (!reporter_.unchecked().may_hold(idref.key)) {
      reporter_.report(
          reporter_.error_at(idrefs_.bookmark(idref), "cvc-id.1",
                             fmt::format("no element has the ID {}", quote(idref.key))));
    }
    return true;
  });
  forget_ids();
}

}  // namespace xfac::internal
