#include <libxml/entities.h>

#include <algorithm>
#include <deque>
#include <limits>
#include <new>
#include <string>
#include <vector>

#include "adapter/libxml2_entities.hpp"
#include "adapter/tree_defaults.hpp"
#include "base/text.hpp"
#include "xfac/libxml2.hpp"
#include "xml/libxml2_versions.hpp"

namespace xfac::libxml2 {
namespace {

using internal::xml::view_of;

bool has_elements(const xmlEntity& entity) {
  return view_of(entity.content).find('<') != std::string_view::npos;
}

// An element's line has 16 bits. Past those, libxml2 would borrow the line of some text nearby.
std::uint64_t line_of(const xmlNode& element) {
  return element.line < std::numeric_limits<unsigned short>::max() ? element.line : 0;
}

// Whether `element` has no namespace, though a prefix or the default gives it one.
bool has_lost_namespace(const xmlNode& element) {
  if (element.ns != nullptr) {
    return false;
  }
  const xmlNs* const around = xmlSearchNs(element.doc, const_cast<xmlNode*>(&element), nullptr);
  return view_of(element.name).find(':') != std::string_view::npos ||
         (around != nullptr && !view_of(around->href).empty());
}

bool has_no_content(const xmlNode& element) {
  for (const xmlNode* child = element.children; child != nullptr; child = child->next) {
    const bool is_text = child->type == XML_TEXT_NODE || child->type == XML_CDATA_SECTION_NODE;
    if (child->type == XML_ELEMENT_NODE || child->type == XML_ENTITY_REF_NODE ||
        (is_text && !view_of(child->content).empty())) {
      return false;
    }
  }
  return true;
}

const xmlChar* chars_of(const std::string& text) {
  return reinterpret_cast<const xmlChar*>(text.c_str());
}

template <typename Node>
Node* allocated(Node* node) {
  return node != nullptr ? node : throw std::bad_alloc();
}

void write_into_element(const internal::ElementDefaults& defaults) {
  auto* const element = static_cast<xmlNode*>(const_cast<void*>(defaults.node));
  for (const auto& [prefix, uri] : defaults.declarations) {
    allocated(xmlNewNs(element, chars_of(uri), chars_of(prefix)));
  }
  for (const auto& [prefix, local, value] : defaults.attributes) {
    xmlNs* const ns =
        prefix.empty() ? nullptr : allocated(xmlSearchNs(element->doc, element, chars_of(prefix)));
    allocated(xmlNewNsProp(element, ns, chars_of(local), chars_of(value)));
  }
  if (!defaults.text.empty()) {
    xmlAddChild(element, allocated(xmlNewDocText(element->doc, chars_of(defaults.text))));
  }
}

// Walks a tree, and the content of the entities in it, without recursion.
class NodeSender {
 public:
  // `defaults`, unless it is null, gets those that the tree lacks.
  NodeSender(Validator& validator, std::vector<internal::ElementDefaults>* defaults)
      : validator_(validator), defaults_(defaults) {}

  void send(const xmlNode& root) {
    declare_entities(root.doc);
    std::vector<const xmlNode*> ancestors;
    for (const xmlNode* above = root.parent; above != nullptr && above->type == XML_ELEMENT_NODE;
         above = above->parent) {
      ancestors.push_back(above);
    }
    std::for_each(ancestors.rbegin(), ancestors.rend(),
                  [this](const xmlNode* above) { declare_prefixes(*above); });
    const auto leave = [this](const xmlNode& node) {
      open_entities_ -= node.type == XML_ENTITY_REF_NODE ? 1 : 0;
      going_ = going_ && (node.type != XML_ELEMENT_NODE || validator_.end_element());
    };
    going_ = start(root);
    walk(
        root.children, [this](const xmlNode& node) { going_ = enter(node); }, leave);
    leave(root);
  }

 private:
  template <typename Enter, typename Leave>
  void walk(const xmlNode* node, const Enter& enter, const Leave& leave) {
    std::vector<const xmlNode*> open;
    while (going_ && (node != nullptr || !open.empty())) {
      if (node == nullptr) {
        leave(*open.back());
        node = open.back()->next;
        open.pop_back();
        continue;
      }
      enter(*node);
      open.push_back(node);
      node = node->type == XML_ENTITY_REF_NODE ? content_of(*node)
             : node->type == XML_ELEMENT_NODE  ? node->children
                                               : nullptr;
    }
  }

  const xmlNode* content_of(const xmlNode& reference) {
    const xmlEntity* entity = xmlGetDocEntity(reference.doc, reference.name);
    if (entity == nullptr ||
        (entity->children == nullptr &&
         (entity->etype != XML_INTERNAL_GENERAL_ENTITY || entity->length > 0))) {
      throw internal::unexpanded_entity(view_of(reference.name));
    }
    if (has_namespaces_ && has_elements(*entity)) {  // They were parsed without those.
      throw internal::unexpanded_entity(view_of(reference.name));
    }
    expanded_ += 1 + static_cast<std::uint64_t>(entity->length);
    internal::enforce(validator_.limits(), &Limits::entity_bytes, expanded_);
    return entity->children;
  }

  bool enter(const xmlNode& node) {
    if (node.type == XML_ELEMENT_NODE) {
      return start(node);
    }
    open_entities_ += node.type == XML_ENTITY_REF_NODE ? 1 : 0;
    return (node.type != XML_TEXT_NODE && node.type != XML_CDATA_SECTION_NODE) ||
           validator_.text(view_of(node.content));
  }

  // libxml2 2.9 keeps `&#38;` in a namespace unless it expands entities.
  std::string_view uri_of(const xmlNs* ns) {
    const std::string_view uri = ns != nullptr ? view_of(ns->href) : "";
    return uri.find("&#38;") == std::string_view::npos
               ? uri
               : copies_.emplace_back(internal::with_ampersands(uri));
  }

  void declare_prefixes(const xmlNode& element) {
    for (const xmlNs* ns = element.nsDef; ns != nullptr; ns = ns->next) {
      validator_.declare_prefix(view_of(ns->prefix), uri_of(ns));
      has_namespaces_ = true;
    }
  }

  void declare_entities(const xmlDoc* document) {
    if (document == nullptr) {
      return;
    }
    if (document->intSubset != nullptr && document->intSubset->SystemID != nullptr &&
        document->extSubset == nullptr) {
      validator_.declare_unread_dtd();
    }
    for (const xmlDtd* dtd : {document->intSubset, document->extSubset}) {
      for (const xmlNode* node = dtd != nullptr ? dtd->children : nullptr; node != nullptr;
           node = node->next) {
        if (node->type == XML_ENTITY_DECL) {
          declare_entity(*reinterpret_cast<const xmlEntity*>(node),
                         (document->parseFlags & XML_PARSE_NOENT) != 0);
        }
      }
    }
  }

  // Where entities were `replaced`, one that could not be read has left no trace.
  void declare_entity(const xmlEntity& entity, bool replaced) {
    if (entity.etype == XML_EXTERNAL_GENERAL_UNPARSED_ENTITY) {
      validator_.declare_unparsed_entity(view_of(entity.name));
    } else if (replaced && entity.etype == XML_EXTERNAL_GENERAL_PARSED_ENTITY &&
               entity.children == nullptr) {
      throw internal::unexpanded_entity(view_of(entity.name));
    } else if (replaced && entity.children != nullptr &&
               (entity.etype != XML_INTERNAL_GENERAL_ENTITY || has_elements(entity))) {
      replaced_entity_ = &entity;
    }
  }

  std::string_view value_of(const xmlAttr& attribute) {
    const xmlNode* first = attribute.children;
    if (first == nullptr || (first->type == XML_TEXT_NODE && first->next == nullptr)) {
      return first == nullptr ? "" : view_of(first->content);
    }
    std::string& value = copies_.emplace_back();
    const auto add = [&](const xmlNode& part) {
      const bool from_entity = part.parent != first->parent;
      for (const char c : part.type == XML_TEXT_NODE ? view_of(part.content) : "") {
        value += from_entity && internal::is_space(c) ? ' ' : c;
      }
    };
    walk(first, add, [](const xmlNode&) {});
    return value;
  }

  bool start(const xmlNode& element) {
    copies_.clear();
    attributes_.clear();
    declare_prefixes(element);
    for (const xmlAttr* attribute = element.properties; attribute != nullptr;
         attribute = attribute->next) {
      attributes_.push_back(
          {{uri_of(attribute->ns), view_of(attribute->name)}, value_of(*attribute)});
    }
    if (replaced_entity_ != nullptr && has_lost_namespace(element)) {
      throw internal::unexpanded_entity(view_of(replaced_entity_->name));
    }
    const bool going = validator_.start_element({uri_of(element.ns), view_of(element.name)},
                                                attributes_, {line_of(element), 0, &element});
    // All references to an entity share its elements, whose types may differ from one to the next.
    if (going && defaults_ != nullptr && open_entities_ == 0) {
      internal::note_defaults(validator_, &element, has_no_content(element), *defaults_);
    }
    return going;
  }

  Validator& validator_;
  std::vector<internal::ElementDefaults>* defaults_;
  std::size_t open_entities_ = 0;
  bool going_ = true;
  bool has_namespaces_ = false;
  const xmlEntity* replaced_entity_ = nullptr;  // One whose elements were copied into the tree.
  std::uint64_t expanded_ = 0;
  std::vector<Attribute> attributes_;
  std::deque<std::string> copies_;
};

Result validate_element(Validator& validator, const xmlNode& element,
                        std::vector<internal::ElementDefaults>* defaults) {
  if (element.type != XML_ELEMENT_NODE) {
    throw UsageError("only an element or a document can be validated");
  }
  validator.start_document(std::string(element.doc != nullptr ? view_of(element.doc->URL) : ""));
  try {
    NodeSender(validator, defaults).send(element);
  } catch (const internal::Failure& failure) {
    validator.abandon(failure.status, failure.diagnostic);
  }
  return validator.finish();
}

xmlNode& root_element(const xmlDoc& document) {
  xmlNode* root = xmlDocGetRootElement(&document);
  if (root == nullptr) {
    throw UsageError("the document has no root element");
  }
  return *root;
}

}  // namespace

Result validate(Validator& validator, const xmlNode& element) {
  return validate_element(validator, element, nullptr);
}

Result validate(Validator& validator, const xmlDoc& document) {
  return validate(validator, root_element(document));
}

Result validate_and_fill(Validator& validator, xmlNode& element) {
  std::vector<internal::ElementDefaults> defaults;
  Result result = validate_element(validator, element, &defaults);
  if (result.ok()) {
    std::ranges::for_each(defaults, write_into_element);
  }
  return result;
}

Result validate_and_fill(Validator& validator, xmlDoc& document) {
  return validate_and_fill(validator, root_element(document));
}

}  // namespace xfac::libxml2
