// A schema without root elements is a library: other schemas use its definitions by their names.
// Each definition is compared as the one element that such a user would make of it.
#pragma once

#include <deque>
#include <vector>

#include "diff/change_log.hpp"

namespace xfac::internal {

/// Owns the made-up elements and types for one comparison.
class LibraryUsers {
 public:
  /// All must outlive this.
  LibraryUsers(const ComparedSchema& narrow, const ComparedSchema& wide, ChangeLog& log)
      : narrow_(narrow), wide_(wide), log_(log) {}

  /// A root for each type, group, attribute group and attribute that both schemas define. Records
  /// those that only the narrow one does, and the types that have become final.
  std::vector<ElementPair> roots();

 private:
  const ElementDeclaration* user_of(const Definition& definition, const Components& components);
  const Type& type_around(const Definition& definition, const Components& components);
  void compare_derivability(const ElementPair& root);

  const ComparedSchema& narrow_;
  const ComparedSchema& wide_;
  ChangeLog& log_;
  std::deque<ElementPair> pairs_;
  std::deque<ElementDeclaration> elements_;
  std::deque<ComplexType> types_;
  std::deque<AttributeUse> uses_;
  std::map<const Components*, NameMap<const ModelGroup*>> groups_;
};

}  // namespace xfac::internal
