#include "validation/references.hpp"

#include <fmt/core.h>

#include "base/failure.hpp"
#include "base/wording.hpp"

namespace xfac::internal {

void References::reset() {
  ids_ = {};
  owners_.clear();
  forward_.clear();
  entities_ = {};
}

void References::take(std::span<const Token> tokens, std::uint64_t owner) {
  for (const Token& token : tokens) {
    if (token.role == Role::id) {
      take_id(token.text, owner);
    } else if (token.role == Role::entity) {
      take_entity(token.text);
    } else if (token.role == Role::notation) {
      take_notation({token.uri, token.text}, token.is_enumerated);
    } else if (!ids_.contains(token.text)) {
      forward_.emplace_back(token.text, reporter_.bookmark());
    }
  }
}

void References::take_id(const std::string& id, std::uint64_t owner) {
  if (owner == 0) {
    reporter_.report(reporter_.error(
        "cvc-id.1", fmt::format("the ID {} would identify the parent of the root", quote(id))));
    return;
  }
  const auto [number, added] = ids_.insert(id);
  if (added) {
    owners_.push_back({owner, reporter_.position()});
  } else if (components_.version == XsdVersion::v1_0 || owners_[number].serial != owner) {
    Diagnostic error =
        reporter_.error("cvc-id.2", fmt::format("the ID {} is used twice", quote(id)));
    error.related.push_back({"its first use", reporter_.location_of(owners_[number].position)});
    reporter_.report(std::move(error));
  }
}

void References::take_entity(const std::string& name) {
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
  for (const auto& [id, bookmark] : forward_) {
    if (!ids_.contains(id) && !reporter_.unchecked().may_hold(id)) {
      reporter_.report(reporter_.error_at(bookmark, "cvc-id.1",
                                          fmt::format("no element has the ID {}", quote(id))));
    }
  }
  ids_ = {};
  owners_.clear();
  forward_.clear();
}

}  // namespace xfac::internal
