// What a document's DTD does to its content: entities, and the defaults and types of attributes.
#pragma once

#include <libxml/entities.h>
#include <libxml/parser.h>

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "base/failure.hpp"
#include "xml/events.hpp"
#include "xml/expansion_budget.hpp"
#include "xml/external_files.hpp"

namespace xfac::internal::xml {

/// A general entity is referred to as `&name;`, and a parameter entity as `%name;`.
enum class EntityKind : char { general = '&', parameter = '%' };

/// The declarations of one document. Its functions stand behind the SAX callbacks of the same
/// purpose, and throw `Failure`.
class Dtd {
 public:
  /// The comment that stands at both ends of an external general entity's text, so that the parser
  /// tells when it enters and leaves that.
  static constexpr std::string_view kEntityBoundary = "<!---->";
  /// What libxml2 gets as the external subset: a reference to an entity that holds the real one.
  static constexpr const char* kSubsetReference = "%xfac.external-subset;";

  /// A place in an external text.
  struct Place {
    const ExternalText* text;  ///< The file.
    Offset offset;             ///< Into its window.
  };

  /// `name` is the document's. Without `files` nothing is opened, and no help says how to. All but
  /// the name must outlive this.
  Dtd(std::string name, const Limits& limits, ExternalFiles* files, ExpansionBudget& budget)
      : name_(std::move(name)), limits_(limits), files_(files), budget_(budget) {}

  /// Whether external subsets and entities are read, if they can be found.
  bool loads_files() const { return files_ != nullptr && files_->access().load_dtd; }
  /// Whether declarations exist which were not read.
  bool has_unread_declarations() const { return unread_subset_ || unread_parameter_; }
  /// The warning about a file that was wanted and not found, if there is a new one.
  std::optional<Diagnostic> take_warning() { return std::exchange(warning_, std::nullopt); }

  /// Takes note of the external subset that the DOCTYPE names, and reads it if it may and can.
  void declare_subset(xmlParserCtxt& context, std::string_view public_id,
                      std::string_view system_id);
  /// Whether `kSubsetReference` leads to a subset that was read.
  bool has_read_subset() const { return has_read_subset_; }

  /// Declares an entity with its `content`.
  void declare_internal(xmlParserCtxt& context, EntityKind kind, std::string_view name,
                        std::string_view content);
  /// Declares an entity that is in a file, which is not read until there is a reference to it.
  void declare_external(xmlParserCtxt& context, EntityKind kind, std::string_view name,
                        std::string_view public_id, std::string_view system_id);
  /// What libxml2 is to expand for a reference; null if the entity is not declared.
  xmlEntity* look_up(xmlParserCtxt& context, EntityKind kind, std::string_view name);
  /// The external general entity that was just looked up, and whose boundary comes next; or null.
  const ExternalText* entered() const { return entered_; }
  /// The same, which is then forgotten.
  ExternalText* take_entered() { return std::exchange(entered_, nullptr); }
  /// Where in the external parameter entities the parser is, if it is in one.
  std::optional<Place> place_of(const xmlParserCtxt& context) const;

  /// Notes the declaration of an attribute, with so many `choices` of value.
  void declare_attribute(bool has_default, std::uint64_t choices);
  /// Notes that an attribute is of type ID. The names are as written.
  void declare_id(std::string_view element, std::string_view attribute);
  /// Whether `declare_id` was called for these names.
  bool is_id(const InternedName& element, const InternedName& attribute) const;
  /// Accounts for the last so many attributes of `tag`, which are defaults.
  void use_defaults(const StartTag& tag, std::size_t defaulted);

  /// Deals with an `error` that the DTD bears on: throws a better `Failure`, or recovers from it.
  void handle(xmlParserCtxt& context, const xmlError& error);

 private:
  struct Entity {
    xmlEntity* replacement = nullptr;  // Null for an external one until it is needed.
    xmlEntity* in_content = nullptr;   // Set if content needs another spelling than attributes do.
    std::optional<ExternalId> id = std::nullopt;
    ExternalText* text = nullptr;
    bool may_be_overridden = false;  // By a declaration in an unread entity before it.
    bool is_declared_outside = false;
    bool is_used = false;
  };

  Entity* add(xmlParserCtxt& context, EntityKind kind, std::string_view name);
  xmlEntity* give_to_parser(xmlParserCtxt& context, const std::string& name, xmlEntityType type,
                            const std::string& content) const;
  bool read(xmlParserCtxt& context, EntityKind kind, const std::string& name, Entity& entity);
  xmlEntity* general(xmlParserCtxt& context, const std::string& name, Entity* entity);
  xmlEntity* parameter(xmlParserCtxt& context, const std::string& name, Entity* entity);
  xmlEntity* spelling_for(const xmlParserCtxt& context, const Entity& entity);
  void declare_dropped_entity(xmlParserCtxt& context, std::string_view system_id);
  std::optional<std::string_view> find_loop() const;

  std::string name_;
  const Limits& limits_;
  ExternalFiles* files_;
  ExpansionBudget& budget_;
  std::unordered_map<std::string, Entity> entities_;  // By their kind's sign and their name.
  std::string just_declared_;
  std::unordered_map<const xmlChar*, const ExternalText*> parameter_files_;  // By where they end.
  std::set<const ExternalText*> counted_as_input_;
  ExternalText* entered_ = nullptr;
  xmlEntity* comment_ = nullptr;  // A parameter entity that stands in for some blank ones.
  std::optional<Diagnostic> warning_;
  bool has_read_subset_ = false;
  bool unread_subset_ = false;
  bool unread_parameter_ = false;
  bool default_may_be_overridden_ = false;
  std::uint64_t attribute_count_ = 0;
  std::set<std::pair<std::string, std::string>> ids_;
};

/// The failure for the entity `name`, whose expansion would never end.
Failure entity_loop(std::string_view name);

}  // namespace xfac::internal::xml
