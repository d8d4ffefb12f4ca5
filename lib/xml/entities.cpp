// libxml2 reads an external entity even with XML_PARSE_NONET, and drops an undeclared one without a
// word. Its guard against expansion stops small honest documents and misses large attacks. So every
// declaration and every lookup passes through here.
#include "xml/entities.hpp"

#include <fmt/core.h>
#include <libxml/SAX2.h>
#include <libxml/entities.h>

#include <array>
#include <utility>

#include "base/failure.hpp"
#include "base/wording.hpp"

namespace xfac::internal::xml {
namespace {

// Setting up the expansion of even an empty entity takes about as long as parsing this much.
constexpr std::uint64_t kCostOfReference = 16;

// libxml2 compares each attribute of a tag, and each choice of a declaration, with all the others.
std::uint64_t cost_of_comparing(std::uint64_t count) {
  constexpr std::uint64_t kPairsInByte = 16;
  return count * count / kPairsInByte;
}

Failure depends_on_unread(const xmlChar* name) {
  return {
      Status::undecided, "external-entity",
      fmt::format("no verdict: the entity {} comes from outside the document, and xfac reads no "
                  "external entity or DTD",
                  quote(reinterpret_cast<const char*>(name))),
      "declare it with its text in the DOCTYPE, or expand it first, as `xmllint --noent` does"};
}

}  // namespace

void Entities::note_input(std::uint64_t bytes) {
  constexpr std::uint64_t kFreeGrowth = 5;
  allowance_ += kFreeGrowth * bytes;
}

void Entities::charge(std::uint64_t bytes) {
  expanded_ += bytes;
  enforce(limits_, &Limits::entity_bytes, expanded_ - std::min(expanded_, allowance_));
}

void Entities::declare(xmlParserCtxt* context, const xmlChar* name, int type, xmlChar* content) {
  const bool is_parameter =
      type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_EXTERNAL_PARAMETER_ENTITY;
  const bool internal =
      type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_INTERNAL_GENERAL_ENTITY;
  const auto find = [&] {
    return is_parameter ? xmlGetParameterEntity(context->myDoc, name)
                        : xmlGetDocEntity(context->myDoc, name);
  };
  if (find() == nullptr) {  // The first declaration holds.
    std::array<xmlChar, 1> nothing{};
    xmlSAX2EntityDecl(context, name,
                      is_parameter ? XML_INTERNAL_PARAMETER_ENTITY : XML_INTERNAL_GENERAL_ENTITY,
                      nullptr, nullptr, internal ? content : nothing.data());
    // An unread parameter entity may have declared the same name before (XML 1.0, section 5.1).
    if (!internal || unread_parameter_) {
      unknown_.insert(find());
    }
  }
  just_declared_ = internal ? find() : nullptr;
}

void Entities::declare_attribute(bool has_default, std::uint64_t choices) {
  doubtful_default_ = doubtful_default_ || (has_default && unread_parameter_);
  enforce(limits_, &Limits::attributes, ++attributes_);
  charge(cost_of_comparing(choices));
}

void Entities::use_defaults(std::uint64_t attributes) {
  if (doubtful_default_) {
    throw Failure(Status::undecided, "external-entity",
                  "no verdict: an external entity, which xfac does not read, may give this element "
                  "other default attributes",
                  "write the attributes out, or declare them before the entity is used");
  }
  charge(cost_of_comparing(attributes));
}

// libxml2 looks each internal entity up once right after its declaration, to annotate it.
bool Entities::is_echo_of_declaration(const xmlEntity* entity) {
  return entity != nullptr && entity == std::exchange(just_declared_, nullptr);
}

xmlEntity* Entities::general(xmlParserCtxt* context, const xmlChar* name) {
  xmlEntity* entity = xmlGetDocEntity(context->myDoc, name);
  if (is_echo_of_declaration(entity)) {
    return entity;
  }
  if (entity == nullptr ? has_unread_declarations() : unknown_.contains(entity)) {
    throw depends_on_unread(name);
  }
  if (entity != nullptr) {
    charge(kCostOfReference + static_cast<std::uint64_t>(entity->length));
  }
  return entity;
}

xmlEntity* Entities::parameter(xmlParserCtxt* context, const xmlChar* name) {
  xmlEntity* entity = xmlGetParameterEntity(context->myDoc, name);
  if (is_echo_of_declaration(entity)) {
    return entity;
  }
  if (entity == nullptr && unread_dtd_) {
    declare(context, name, XML_EXTERNAL_PARAMETER_ENTITY, nullptr);
    entity = xmlGetParameterEntity(context->myDoc, name);
  }
  unread_parameter_ = unread_parameter_ || unknown_.contains(entity);
  if (entity != nullptr) {
    charge(kCostOfReference + static_cast<std::uint64_t>(entity->length));
  }
  return entity;
}

}  // namespace xfac::internal::xml
