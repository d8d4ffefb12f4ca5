// Sections 2, 11, 14 and 15.5.2.
#include <algorithm>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "value/dynamic_error.hpp"
#include "xpath/axis.hpp"
#include "xpath/functions/library.hpp"

namespace xfac::internal::xpath {
namespace {

std::vector<NodeRef> bindings_at(NodeRef element) {
  constexpr Axis kAxis = Axis::namespace_bindings;
  std::vector<NodeRef> bindings;
  for (NodeIndex i = first_on(kAxis, element); i != kNoNode; i = next_on(kAxis, element, i)) {
    bindings.push_back({element.tree, i});
  }
  return bindings;
}

std::optional<std::string_view> uri_for(std::string_view prefix, NodeRef element) {
  for (const NodeRef binding : bindings_at(element)) {
    if (binding->name->local == prefix) {
      return binding.text();
    }
  }
  return std::nullopt;
}

// The validator is not told how a name was written, but mostly only one prefix can have been.
QualifiedName name_of_node(NodeRef node) {
  QualifiedName name{std::string(node->name->uri), "", std::string(node->name->local)};
  if (name.uri.empty()) {
    return name;
  }
  const bool is_element = node->kind == NodeKind::element;
  std::size_t candidates = 0;
  for (const NodeRef binding : bindings_at({node.tree, is_element ? node.index : node->parent})) {
    if (binding.text() == name.uri && (is_element || !binding->name->local.empty())) {
      name.prefix = binding->name->local;
      ++candidates;
    }
  }
  name.prefix = candidates == 1 ? name.prefix : std::nullopt;
  return name;
}

bool has_named_node(const Call& call) {
  return call.has(0) && call.node(0)->name != nullptr && !call.node(0)->name->local.empty();
}

void fn_node_name(Call& call) {
  if (has_named_node(call)) {
    call.give(Atomic::of_name(name_of_node(call.node(0))));
  }
}

void fn_name(Call& call) {
  call.give_text(has_named_node(call) ? Atomic::of_name(name_of_node(call.node(0))).to_string()
                                      : "");
}

void fn_local_name(Call& call) {
  call.give_text(has_named_node(call) ? call.node(0)->name->local : "");
}

void fn_namespace_uri(Call& call) {
  call.give_text(has_named_node(call) ? call.node(0)->name->uri : "", BuiltIn::uri);
}

void fn_nilled(Call& call) {
  if (call.node(0)->kind == NodeKind::element) {
    call.give_boolean(call.node(0)->annotation.nilled);
  }
}

void fn_root(Call& call) {
  call.give(NodeRef{call.node(0).tree, 0});
}

// The values of the attribute `xml:local` on `node` and its ancestors, the innermost first.
std::vector<std::string_view> xml_attributes(const Call& call, NodeRef node,
                                             std::string_view local) {
  constexpr Axis kAxis = Axis::attribute;
  std::vector<std::string_view> values;
  for (; node.index != kNoNode; node.index = node->parent) {
    call.budget().spend();
    for (NodeRef at{node.tree, first_on(kAxis, node)}; at.index != kNoNode;
         at.index = next_on(kAxis, node, at.index)) {
      if (*at->name == Name{kXmlNamespace, local}) {
        values.push_back(at.text());
      }
    }
  }
  return values;
}

void fn_lang(Call& call) {
  const auto languages = xml_attributes(call, call.node(1), "lang");
  call.give_boolean(
      !languages.empty() &&
      (lowercase(languages.front()) + "-").starts_with(lowercase(call.text(0)) + "-"));
}

void fn_base_uri(Call& call) {
  const auto bases = xml_attributes(call, call.node(0), "base");
  std::string uri = call.runtime().document_uri;
  std::for_each(bases.rbegin(), bases.rend(),
                [&](std::string_view base) { uri = resolve_uri(base, uri); });
  if (!uri.empty() && call.node(0)->kind != NodeKind::namespace_binding) {
    call.give_text(uri, BuiltIn::uri);
  }
}

void fn_document_uri(Call& /*call*/) {}

void fn_id(Call& /*call*/) {
  throw DynamicError("FODC0001",
                     "IDs are looked up in a document, and a test sees only its element");
}

PrefixedName checked_qname(std::string_view text) {
  if (!is_qname(text)) {
    throw DynamicError("FOCA0002", quote(text) + " is not a qualified name");
  }
  return split_prefix(text);
}

void give_name(Call& call, std::string_view uri, PrefixedName name) {
  if (uri.empty() && !name.prefix.empty()) {
    throw DynamicError("FONS0004", "the prefix " + quote(name.prefix) + " has no namespace");
  }
  call.give(Atomic::of_name({std::string(uri), std::string(name.prefix), std::string(name.local)}));
}

void fn_resolve_qname(Call& call) {
  const PrefixedName name = checked_qname(trim(call.text(0)));
  give_name(call, uri_for(name.prefix, call.node(1)).value_or(""), name);
}

void fn_qname(Call& call) {
  give_name(call, call.text(0), checked_qname(call.text(1)));
}

void fn_prefix_from_qname(Call& call) {
  const std::string spelling = call.atom(0).to_string();
  if (const std::string_view prefix = split_prefix(spelling).prefix; !prefix.empty()) {
    call.give_text(prefix, BuiltIn::ncname);
  }
}

void fn_local_name_from_qname(Call& call) {
  call.give_text(call.atom(0).name().local, BuiltIn::ncname);
}

void fn_namespace_uri_from_qname(Call& call) {
  call.give_text(call.atom(0).name().uri, BuiltIn::uri);
}

void fn_namespace_uri_for_prefix(Call& call) {
  if (const auto uri = uri_for(call.text(0), call.node(1))) {
    call.give_text(*uri, BuiltIn::uri);
  }
}

void fn_in_scope_prefixes(Call& call) {
  for (const NodeRef binding : bindings_at(call.node(0))) {
    call.give_text(binding->name->local);
  }
}

constexpr Parameter kNode{Parameter::Kind::node, Occurrence::one};
constexpr Parameter kOptionalNode{Parameter::Kind::node, Occurrence::optional};
constexpr Parameter kSubjectNode{Parameter::Kind::node, Occurrence::optional, {}, true};
constexpr Parameter kElement{Parameter::Kind::element, Occurrence::one};
constexpr Parameter kQName = subject(BuiltIn::qname);
constexpr Parameter kStrings = many(BuiltIn::string);
constexpr Yields kPlain = Yields::non_numeric;
constexpr Implicit kFocus = Implicit::context_item;

constexpr auto kNodeFunctions = std::to_array<Function>({
    {"node-name", fn_node_name, 1, {kSubjectNode}, kPlain, Reads::namespaces},
    {"name", fn_name, 0, {kOptionalNode}, kPlain, Reads::namespaces, kFocus},
    {"local-name", fn_local_name, 0, {kOptionalNode}, kPlain, Reads::nothing, kFocus},
    {"namespace-uri", fn_namespace_uri, 0, {kOptionalNode}, kPlain, Reads::nothing, kFocus},
    {"nilled", fn_nilled, 1, {kSubjectNode}},
    {"root", fn_root, 0, {kSubjectNode}, Yields::root, Reads::nothing, kFocus},
    {"lang", fn_lang, 1, {kText, kNode}, kPlain, Reads::xml_attributes, kFocus},
    {"base-uri", fn_base_uri, 0, {kSubjectNode}, kPlain, Reads::xml_attributes, kFocus},
    {"document-uri", fn_document_uri, 1, {kSubjectNode}},
    {"id", fn_id, 1, {kStrings, kNode}, kPlain, Reads::nothing, kFocus},
    {"element-with-id", fn_id, 1, {kStrings, kNode}, kPlain, Reads::nothing, kFocus},
    {"idref", fn_id, 1, {kStrings, kNode}, kPlain, Reads::nothing, kFocus},
    {"resolve-QName",
     fn_resolve_qname,
     2,
     {subject(BuiltIn::string), kElement},
     kPlain,
     Reads::namespaces},
    {"QName", fn_qname, 2, {kText, kString}},
    {"prefix-from-QName", fn_prefix_from_qname, 1, {kQName}},
    {"local-name-from-QName", fn_local_name_from_qname, 1, {kQName}},
    {"namespace-uri-from-QName", fn_namespace_uri_from_qname, 1, {kQName}},
    {"namespace-uri-for-prefix",
     fn_namespace_uri_for_prefix,
     2,
     {kText, kElement},
     kPlain,
     Reads::namespaces},
    {"in-scope-prefixes", fn_in_scope_prefixes, 1, {kElement}, kPlain, Reads::namespaces},
});

}  // namespace

std::span<const Function> node_functions() {
  return kNodeFunctions;
}

}  // namespace xfac::internal::xpath
