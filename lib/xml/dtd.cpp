// libxml2 reads an external entity even with XML_PARSE_NONET, and drops an undeclared one without a
// word. Its guard against expansion stops small honest documents and misses large attacks. So every
// declaration and every reference passes through here, and libxml2 only ever gets entities that
// have their text already: it has no reason to open anything.
#include "xml/dtd.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <new>
#include <vector>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "xml/libxml2_versions.hpp"
#include "xml/markup.hpp"
#include "xml/unread_dtd.hpp"

namespace xfac::internal::xml {
namespace {

// Setting up the expansion of even an empty entity takes about as long as parsing this much.
constexpr std::uint64_t kCostOfReference = 16;
// How many simple steps, such as comparing two names, take as long as parsing a byte.
constexpr std::uint64_t kStepsInByte = 16;

constexpr const char* kExternalInAttribute =
    "an attribute's value can't refer to an external entity";

// libxml2 compares each attribute of a tag, and each choice of a declaration, with all the others.
std::uint64_t cost_of_comparing(std::uint64_t count) {
  return count * count / kStepsInByte;
}

std::string key_of(EntityKind kind, std::string_view name) {
  return static_cast<char>(kind) + std::string(name);
}

// The part of the innermost input that the parser has read and still holds.
std::string_view text_before(const xmlParserCtxt& context) {
  return {reinterpret_cast<const char*>(context.input->base),
          static_cast<std::size_t>(context.input->cur - context.input->base)};
}

// Whether the next thing that the parser will come to is the end of a conditional section.
bool is_before_section_end(const xmlParserCtxt& context) {
  constexpr std::size_t kLookAhead = 256;
  for (int i = context.inputNr; i-- > 0;) {
    const xmlParserInput& input = *context.inputTab[i];
    const std::string_view rest(reinterpret_cast<const char*>(input.cur),
                                static_cast<std::size_t>(input.end - input.cur));
    if (const std::string_view next = trim(rest.substr(0, kLookAhead)); !next.empty()) {
      return next.starts_with("]]>");
    }
  }
  return false;
}

bool is_being_read(const xmlParserCtxt& context, const xmlEntity& entity) {
  return std::any_of(
      context.inputTab, context.inputTab + context.inputNr,
      [&](const xmlParserInput* input) { return input->end == entity.content + entity.length; });
}

}  // namespace

Failure entity_loop(std::string_view name) {
  return {Status::findings, "not-well-formed",
          fmt::format("the entity {} refers to itself, directly or through others", quote(name))};
}

void Dtd::declare_subset(xmlParserCtxt& context, std::string_view public_id,
                         std::string_view system_id) {
  std::string_view name = kSubsetReference;
  name = name.substr(1, name.size() - 2);
  declare_external(context, EntityKind::parameter, name, public_id, system_id);
  has_read_subset_ = read(context, EntityKind::parameter, std::string(name),
                          entities_.at(key_of(EntityKind::parameter, name)));
  unread_subset_ = !has_read_subset_ && context.standalone != 1;
}

// Null if the name is taken: the first declaration holds.
Dtd::Entity* Dtd::add(xmlParserCtxt& context, EntityKind kind, std::string_view name) {
  if (kind == EntityKind::general &&
      xmlGetPredefinedEntity(as_xml_chars(std::string(name).c_str())) != nullptr) {
    return nullptr;
  }
  const auto [known, added] = entities_.try_emplace(key_of(kind, name));
  if (!added) {
    return nullptr;
  }
  known->second.may_be_overridden = unread_parameter_;  // XML 1.0, section 5.1.
  known->second.is_declared_outside = place_of(context).has_value();
  return &known->second;
}

xmlEntity* Dtd::give_to_parser(xmlParserCtxt& context, const std::string& name, xmlEntityType type,
                               const std::string& content) const {
  if (has_tag_with_more_attributes(content, limits_.attributes)) {
    throw_exceeded(limits_, &Limits::attributes);
  }
  xmlEntity* const entity = xmlAddDocEntity(context.myDoc, as_xml_chars(name.c_str()), type,
                                            nullptr, nullptr, as_xml_chars(content.c_str()));
  if (entity == nullptr) {
    throw std::bad_alloc();
  }
  return entity;
}

void Dtd::declare_internal(xmlParserCtxt& context, EntityKind kind, std::string_view name,
                           std::string_view content) {
  just_declared_ = key_of(kind, name);
  Entity* const entity = add(context, kind, name);
  if (entity == nullptr) {
    return;
  }
  const xmlEntityType type =
      kind == EntityKind::general ? XML_INTERNAL_GENERAL_ENTITY : XML_INTERNAL_PARAMETER_ENTITY;
  entity->replacement = give_to_parser(context, std::string(name), type, std::string(content));
  // A carriage return here comes from `&#13;` and must stay one, but libxml2 sees a line end.
  if (kind == EntityKind::general && content.find('\r') != std::string_view::npos) {
    entity->in_content =
        give_to_parser(context, std::string(name) + ' ', type, with_escaped_returns(content));
  }
}

void Dtd::declare_external(xmlParserCtxt& context, EntityKind kind, std::string_view name,
                           std::string_view public_id, std::string_view system_id) {
  if (Entity* const entity = add(context, kind, name)) {
    const auto place = place_of(context);
    entity->id = {std::string(public_id), std::string(system_id),
                  place ? place->text->window.file() : name_};
  }
}

// Gives an external entity its text. False if that is not allowed or not possible.
bool Dtd::read(xmlParserCtxt& context, EntityKind kind, const std::string& name, Entity& entity) {
  if (!loads_files() || !entity.id) {
    return false;
  }
  const std::string location = files_->locate(*entity.id);
  if (!is_local_file(location)) {
    warning_ = unread_file_warning(location);
    return false;
  }
  entity.text = &files_->read_entity(location);
  const std::string_view content = entity.text->content();
  if (counted_as_input_.insert(entity.text).second) {
    budget_.note_input(content.size());
  }
  if (kind == EntityKind::general) {
    entity.replacement = give_to_parser(context, name, XML_INTERNAL_GENERAL_ENTITY,
                                        fmt::format("{0}{1}{0}", kEntityBoundary, content));
    return true;
  }
  // Only in an entity of this type, and with a URI, does libxml2 allow conditional sections.
  entity.replacement =
      give_to_parser(context, name, XML_EXTERNAL_PARAMETER_ENTITY, std::string(content));
  entity.replacement->URI = xmlStrdup(as_xml_chars(name.c_str()));
  parameter_files_[entity.replacement->content + entity.replacement->length] = entity.text;
  return true;
}

xmlEntity* Dtd::look_up(xmlParserCtxt& context, EntityKind kind, std::string_view name) {
  const std::string key = key_of(kind, name);
  const auto found = entities_.find(key);
  Entity* const entity = found == entities_.end() ? nullptr : &found->second;
  if (key == just_declared_) {  // libxml2 looks an internal entity up at once, to annotate it.
    just_declared_.clear();
    return entity != nullptr ? entity->replacement : nullptr;
  }
  if (entity != nullptr) {
    entity->is_used = true;
  }
  xmlEntity* const replacement = kind == EntityKind::general
                                     ? general(context, std::string(name), entity)
                                     : parameter(context, std::string(name), entity);
  if (replacement != nullptr) {
    budget_.charge(kCostOfReference + static_cast<std::uint64_t>(replacement->length));
  }
  return replacement;
}

xmlEntity* Dtd::general(xmlParserCtxt& context, const std::string& name, Entity* entity) {
  if (entity == nullptr ? has_unread_declarations() : entity->may_be_overridden) {
    throw entity_in_unread_dtd(name, files_);
  }
  if (entity == nullptr) {
    return xmlGetPredefinedEntity(as_xml_chars(name.c_str()));
  }
  if (entity->is_declared_outside && context.standalone == 1 && context.inSubset == 0) {
    throw Failure(Status::findings, "not-well-formed",
                  fmt::format("the document says standalone=\"yes\", but the entity {} is declared "
                              "outside it",
                              quote(name)));
  }
  if (entity->id && (context.inSubset != 0 || is_in_attribute_value(context))) {
    throw Failure(Status::findings, "not-well-formed", kExternalInAttribute);
  }
  if (entity->replacement == nullptr && !read(context, EntityKind::general, name, *entity)) {
    Failure failure =
        needs_unread_dtd("the text of " + quote(name) + " is in", kDeclareTheEntity, files_);
    if (const auto warning = take_warning()) {
      failure.diagnostic.message = fmt::format(
          "no verdict: the external entity {} is needed, and {}", quote(name), warning->message);
      failure.diagnostic.help = warning->help;
    }
    throw Failure(failure);
  }
  entered_ = entity->text;
  return spelling_for(context, *entity);
}

xmlEntity* Dtd::spelling_for(const xmlParserCtxt& context, const Entity& entity) {
  if (entity.in_content == nullptr || context.inSubset != 0) {
    return entity.replacement;
  }
  const std::string_view before = text_before(context);
  budget_.charge((before.size() - (before.rfind('<') + 1)) / kStepsInByte);
  return ends_in_attribute_value(before) ? entity.replacement : entity.in_content;
}

xmlEntity* Dtd::parameter(xmlParserCtxt& context, const std::string& name, Entity* entity) {
  if (entity == nullptr && has_unread_declarations()) {
    entity = add(context, EntityKind::parameter, name);
    entity->may_be_overridden = true;
  }
  if (entity == nullptr) {
    return nullptr;
  }
  if (entity->replacement == nullptr && !read(context, EntityKind::parameter, name, *entity)) {
    entity->replacement = give_to_parser(context, name, XML_INTERNAL_PARAMETER_ENTITY, "");
    unread_parameter_ = true;
  }
  if (entity->replacement->length > 0 && is_being_read(context, *entity->replacement)) {
    throw entity_loop(name);
  }
  // libxml2 2.15 refuses a blank entity at the end of a conditional section, but not a comment.
  if (is_blank(view_of(entity->replacement->content)) && is_before_section_end(context)) {
    if (comment_ == nullptr) {
      comment_ = give_to_parser(context, " ", XML_INTERNAL_PARAMETER_ENTITY, "<!---->");
    }
    return comment_;
  }
  return entity->replacement;
}

std::optional<Dtd::Place> Dtd::place_of(const xmlParserCtxt& context) const {
  for (int i = parameter_files_.empty() ? 0 : context.inputNr; i-- > 0;) {
    const xmlParserInput& input = *context.inputTab[i];
    if (const auto file = parameter_files_.find(input.end); file != parameter_files_.end()) {
      const ExternalText* const text = file->second;
      return Place{text, text->window.end() - static_cast<Offset>(input.end - input.cur)};
    }
  }
  return std::nullopt;
}

void Dtd::declare_attribute(bool has_default, std::uint64_t choices) {
  default_may_be_overridden_ = default_may_be_overridden_ || (has_default && unread_parameter_);
  enforce(limits_, &Limits::attributes, ++attribute_count_);
  budget_.charge(cost_of_comparing(choices));
}

void Dtd::declare_id(std::string_view element, std::string_view attribute) {
  ids_.emplace(element, attribute);
}

bool Dtd::is_id(const InternedName& element, const InternedName& attribute) const {
  return ids_.contains({as_written(element), as_written(attribute)});
}

void Dtd::use_defaults(const StartTag& tag, std::size_t defaulted) {
  if (default_may_be_overridden_) {
    throw needs_unread_dtd("this element may get other default attributes from",
                           "write the attributes out, or declare them before the entity is used",
                           files_);
  }
  budget_.charge(cost_of_comparing(tag.attributes.size()));
  for (std::size_t i = tag.attributes.size() - defaulted; i < tag.attributes.size(); ++i) {
    budget_.charge(1 + tag.attributes[i].value.size());
  }
}

void Dtd::handle(xmlParserCtxt& context, const xmlError& error) {
  if (error.code == XML_ERR_INVALID_URI) {
    declare_dropped_entity(context, view(error.str1));
  } else if (error.code == XML_NS_ERR_UNDEFINED_NAMESPACE && has_unread_declarations()) {
    throw prefix_in_unread_dtd(view(error.str1), files_);
  } else if (error.code == XML_ERR_LT_IN_ATTRIBUTE && entered_ != nullptr) {
    throw Failure(Status::findings, "not-well-formed", kExternalInAttribute);
  } else if (error.code == XML_ERR_ENTITY_LOOP) {  // libxml2 says so of a long chain too.
    const auto looping = find_loop();
    throw looping ? entity_loop(*looping) : unsupported("entities that are nested this deeply");
  }
}

// libxml2 2.9 drops a parameter entity whose system identifier is not strictly a URI, as with a
// space in it. The parser stands behind that identifier.
void Dtd::declare_dropped_entity(xmlParserCtxt& context, std::string_view system_id) {
  std::string_view declaration = text_before(context);
  declaration.remove_prefix(std::min(declaration.rfind("<!ENTITY"), declaration.size()));
  if (take_word(declaration).empty()) {
    unread_subset_ = true;
  } else if (take_word(declaration) == "%") {
    declare_external(context, EntityKind::parameter, take_word(declaration), "", system_id);
  }
}

// An entity that was used, and that references lead back to. The search is depth first.
std::optional<std::string_view> Dtd::find_loop() const {
  struct Step {
    const std::string* key;
    bool leaves;
  };
  std::vector<Step> pending;
  for (const auto& [key, entity] : entities_) {
    pending.push_back({&key, false});
  }
  std::unordered_map<const std::string*, bool> is_on_path;
  while (!pending.empty()) {
    const auto [key, leaves] = pending.back();
    pending.pop_back();
    const Entity& entity = entities_.at(*key);
    const auto [visit, is_new] = is_on_path.try_emplace(key, true);
    if (leaves) {
      visit->second = false;
    } else if (!is_new && visit->second) {
      return std::string_view(*key).substr(1);
    } else if (is_new) {
      pending.push_back({key, true});
      const bool is_expanded = entity.is_used && entity.replacement != nullptr;
      const std::string_view text = is_expanded ? view_of(entity.replacement->content) : "";
      for (const std::string_view name : referenced_entities(text, key->front())) {
        if (const auto next = entities_.find(key->front() + std::string(name));
            next != entities_.end()) {
          pending.push_back({&next->first, false});
        }
      }
    }
  }
  return std::nullopt;
}

}  // namespace xfac::internal::xml
