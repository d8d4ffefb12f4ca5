// Namespaces in XML 1.0 and 1.1: from a tag as it is written to the names that it means.
#pragma once

#include <cstdint>
#include <memory_resource>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "xml/name_dictionary.hpp"
#include "xml/scanner/lexer.hpp"
#include "xml/scanner/qualified_names.hpp"

namespace xfac::internal::xml {

/// The names and the namespace declarations of one document.
class Namespaces {
 public:
  /// `context` must outlive this.
  explicit Namespaces(const SyntaxContext& context);

  /// The names of elements so far.
  const QualifiedNames& elements() const { return elements_; }
  /// The names of attributes so far, but for declarations.
  const QualifiedNames& attributes() const { return attributes_; }
  /// A new number for `QualifiedName::last_tag`.
  std::uint64_t number_tag() { return ++tags_; }
  /// The depth of the innermost element that declares a namespace, or 0. The root has 1.
  std::size_t innermost_scope() const { return hidden_.empty() ? 0 : hidden_.back().first->depth; }

  /// Puts the declarations of `tag` in force for the element at `depth`. Gives the element's name
  /// and its event, which is valid until the next call. Throws `Failure`.
  std::pair<const QualifiedName&, StartTag> enter(const WrittenTag& tag, std::size_t depth);
  /// Ends the declarations of the element at `depth`.
  void leave(std::size_t depth);

 private:
  void declare(const WrittenAttribute& declaration, std::size_t depth);
  void check_declaration(std::string_view prefix, std::string_view uri) const;
  PrefixBinding& binding_of(std::string_view prefix);
  const QualifiedName& resolve(std::string_view written, QualifiedNames& names);
  const QualifiedName& add(const Spelling& spelling, QualifiedNames& names);
  void refuse_repeated_attributes() const;
  [[noreturn]] void fail(Syntax fault) const;

  const SyntaxContext& context_;
  NameDictionary dictionary_;
  QualifiedNames elements_;
  QualifiedNames attributes_;
  PrefixBinding default_namespace_;
  PrefixBinding no_namespace_;
  std::pmr::monotonic_buffer_resource memory_;
  std::pmr::unordered_map<const char*, PrefixBinding> prefixes_;
  std::pmr::unordered_map<const char*, std::uint64_t> last_tags_;  // By local name.
  std::vector<std::pair<PrefixBinding*, PrefixBinding>> hidden_;   // Each with its outer meaning.
  std::uint64_t tags_ = 0;

  // Of the tag that is being entered.
  Offset offset_ = 0;
  std::vector<NamespaceDeclaration> tag_declarations_;
  std::vector<TagAttribute> tag_attributes_;
};

}  // namespace xfac::internal::xml
