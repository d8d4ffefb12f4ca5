// Compares the texts that two declarations allow.
#pragma once

#include <map>
#include <set>
#include <tuple>

#include "diff/change.hpp"

namespace xfac::internal {

/// How the texts of two declarations differ.
struct TextChange {
  std::optional<std::string> witness;  ///< A text that only the narrow one allows.
  std::string reason;                  ///< Why the wide one refuses it, or what is in doubt.
  const xml::Element* wide_place;      ///< The facet or declaration at issue; may be null.
  const xml::Element* narrow_place;    ///< Its counterpart; may be null.
};

/// Proves inclusion, or finds a witness, or says that it did neither.
class TextComparer {
 public:
  /// Both must outlive this.
  TextComparer(SchemaView& narrow, SchemaView& wide) : narrow_(narrow), wide_(wide) {}

  /// Nothing if every text in `narrow` is in `wide`.
  std::optional<TextChange> compare(const AllowedText& narrow, const AllowedText& wide);

 private:
  bool proves(const AllowedText& narrow, const AllowedText& wide);
  TextChange find_witness(const AllowedText& narrow, const AllowedText& wide);
  bool takes_each_value(const AllowedText& narrow, const AllowedText& wide);
  std::string also_refused(const AllowedText& narrow, const AllowedText& wide,
                           std::string_view witness);

  SchemaView& narrow_;
  SchemaView& wide_;
  std::map<std::pair<const SimpleType*, const SimpleType*>, bool> included_;
  std::map<std::pair<const SimpleType*, const SimpleType*>, std::vector<std::string>> candidates_;
};

}  // namespace xfac::internal
