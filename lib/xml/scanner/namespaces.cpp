#include "xml/scanner/namespaces.hpp"

#include <map>

#include "base/name.hpp"
#include "base/text.hpp"
#include "xml/unread_dtd.hpp"

namespace xfac::internal::xml {

Namespaces::Namespaces(const SyntaxContext& context)
    : context_(context), dictionary_(context.limits), prefixes_(&memory_), last_tags_(&memory_) {}

std::pair<const QualifiedName&, StartTag> Namespaces::enter(const WrittenTag& tag,
                                                            std::size_t depth) {
  offset_ = tag.offset;
  tag_declarations_.clear();
  for (const WrittenAttribute& declaration : tag.declarations) {
    declare(declaration, depth);
  }

  tag_attributes_.clear();
  const std::uint64_t number = number_tag();
  bool repeats_local_name = false;
  for (const auto& [written, value] : tag.attributes) {
    const QualifiedName& name = resolve(written, attributes_);
    repeats_local_name |= std::exchange(*name.last_tag, number) == number;
    tag_attributes_.push_back({name.resolved(), value});
  }
  if (repeats_local_name) {
    refuse_repeated_attributes();
  }
  const QualifiedName& name = resolve(tag.name, elements_);
  return {name, {name.resolved(), tag_declarations_, tag_attributes_}};
}

void Namespaces::leave(std::size_t depth) {
  while (innermost_scope() == depth) {
    *hidden_.back().first = hidden_.back().second;
    hidden_.pop_back();
  }
}

void Namespaces::declare(const WrittenAttribute& declaration, std::size_t depth) {
  const auto [xmlns, after_colon] = split_prefix(declaration.name);
  if (!xmlns.empty() && !is_ncname(after_colon)) {
    fail(Syntax::colons_in_name);
  }
  const std::string_view prefix = xmlns.empty() ? std::string_view() : after_colon;
  const std::string_view uri = declaration.value;
  check_declaration(prefix, uri);

  PrefixBinding& binding = prefix.empty() ? default_namespace_ : binding_of(prefix);
  if (binding.depth == depth) {
    throw repeated_attribute(context_.text.window(), offset_, declaration.name);
  }
  hidden_.emplace_back(&binding, binding);
  enforce(context_.limits, &Limits::attributes, hidden_.size());
  binding.uri = uri.empty() ? nullptr : dictionary_.intern(uri);
  binding.depth = depth;
  if (prefix != "xml") {
    tag_declarations_.push_back({binding.prefix, binding.uri});
  }
}

void Namespaces::check_declaration(std::string_view prefix, std::string_view uri) const {
  if (prefix != "xmlns" && (prefix == "xml") != (uri == kXmlNamespace)) {
    fail(Syntax::xml_rebound);
  }
  if (prefix == "xmlns" || uri == "http://www.w3.org/2000/xmlns/") {
    fail(Syntax::xmlns_declared);
  }
  if (!prefix.empty() && uri.empty() && !context_.text.decoder().is_xml_1_1()) {
    fail(Syntax::empty_namespace);
  }
}

PrefixBinding& Namespaces::binding_of(std::string_view prefix) {
  const char* const interned = dictionary_.intern(prefix);
  const auto [entry, is_new] = prefixes_.try_emplace(interned, PrefixBinding{interned});
  if (is_new && prefix == "xml") {
    entry->second.uri = dictionary_.intern(kXmlNamespace);
  }
  return entry->second;
}

const QualifiedName& Namespaces::resolve(std::string_view written, QualifiedNames& names) {
  const Spelling spelling(written);
  const QualifiedName* const known = names.find(spelling);
  const QualifiedName& name = known != nullptr ? *known : add(spelling, names);
  if (!name.is_unbound()) {
    return name;
  }
  const std::string_view prefix = name.binding->prefix;
  if (!context_.has_unread_dtd || prefix == "xmlns") {
    throw undeclared_prefix(context_.text.window(), offset_, prefix);
  }
  Failure failure = prefix_in_unread_dtd(prefix, context_.files);
  failure.locate(context_.text.window().locate(offset_));
  throw Failure(failure);
}

const QualifiedName& Namespaces::add(const Spelling& spelling, QualifiedNames& names) {
  const std::string_view written = spelling.text();
  if (written.find(':') != std::string_view::npos && !is_qname(written)) {
    fail(Syntax::colons_in_name);
  }
  // Few prefixes and few local names can still make many pairs.
  enforce(context_.limits, &Limits::names, names.size() + 1);
  const auto [prefix, local] = split_prefix(written);
  const bool is_attribute = &names == &attributes_;
  const PrefixBinding& unprefixed = is_attribute ? no_namespace_ : default_namespace_;
  QualifiedName name{.spelling = spelling,
                     .local = dictionary_.intern(local),
                     .binding = prefix.empty() ? &unprefixed : &binding_of(prefix)};
  name.last_tag = is_attribute ? &last_tags_[name.local] : nullptr;
  return names.add(name);
}

void Namespaces::refuse_repeated_attributes() const {
  std::map<std::pair<const char*, const char*>, const char*> prefixes;
  for (const auto& [name, value] : tag_attributes_) {
    const auto [earlier, is_new] = prefixes.try_emplace({name.uri, name.local}, name.prefix);
    if (!is_new && earlier->second == name.prefix) {
      throw repeated_attribute(context_.text.window(), offset_, as_written(name));
    }
    if (!is_new) {
      throw repeated_attribute(context_.text.window(), offset_, name.local, name.uri);
    }
  }
}

void Namespaces::fail(Syntax fault) const {
  throw ill_formed(context_.text.window(), offset_, fault);
}

}  // namespace xfac::internal::xml
