// Entities under libxml2: internal ones are expanded within a budget, and external ones never read.
#pragma once

#include <libxml/parser.h>

#include <cstdint>
#include <unordered_set>

#include "xfac/options.hpp"

namespace xfac::internal::xml {

/// The entities of one document. Its functions stand behind the SAX callbacks of the same purpose,
/// and throw `Failure`.
class Entities {
 public:
  /// `limits` must outlive this.
  explicit Entities(const Limits& limits) : limits_(limits) {}

  /// Notes that declarations exist which were not read.
  void note_unread_dtd() { unread_dtd_ = true; }
  /// Whether declarations exist which were not read.
  bool has_unread_declarations() const { return unread_dtd_ || unread_parameter_; }
  /// Raises the budget in proportion to `bytes` of input.
  void note_input(std::uint64_t bytes);
  /// Counts text that the input didn't spell out.
  void charge(std::uint64_t bytes);

  /// Declares an entity; an external one as empty, so that libxml2 has nothing to fetch.
  void declare(xmlParserCtxt* context, const xmlChar* name, int type, xmlChar* content);
  /// Notes that the DTD declares an attribute, with a default or not, and with so many `choices`.
  void declare_attribute(bool has_default, std::uint64_t choices);
  /// Accounts for a tag of so many `attributes`, some of which are the DTD's defaults.
  void use_defaults(std::uint64_t attributes);
  /// Looks up a general entity that is about to be expanded.
  xmlEntity* general(xmlParserCtxt* context, const xmlChar* name);
  /// Looks up a parameter entity that is about to be expanded.
  xmlEntity* parameter(xmlParserCtxt* context, const xmlChar* name);

 private:
  bool is_echo_of_declaration(const xmlEntity* entity);

  const Limits& limits_;
  std::uint64_t allowance_ = 0;
  std::uint64_t expanded_ = 0;
  bool unread_dtd_ = false;
  bool unread_parameter_ = false;
  bool doubtful_default_ = false;  // Whether an unread declaration may have come before one.
  std::uint64_t attributes_ = 0;
  std::unordered_set<const xmlEntity*> unknown_;  // Those whose real content was not read.
  const xmlEntity* just_declared_ = nullptr;
};

}  // namespace xfac::internal::xml
