// Compares the texts that two declarations allow.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "diff/change.hpp"

namespace xfac::internal {

/// Whether the two supply different values for one that is left out.
bool differ_in_default(const AllowedText& narrow, const AllowedText& wide);

/// One way in which the texts of two declarations differ.
struct TextChange {
  std::optional<std::string> witness = {};  ///< A text that only the narrow one allows.
  std::string reason = {};                  ///< Why the wide one refuses it, or what is in doubt.
  const xml::Element* narrow_place = nullptr;  ///< The facet or declaration at issue; may be null.
  const xml::Element* wide_place = nullptr;    ///< Its counterpart; may be null.
  std::vector<std::string> also_refused = {};  ///< Other enumerated values, in quotes.
};

/// Proves inclusion, or finds witnesses, or says that it did neither.
class TextComparer {
 public:
  /// Both must outlive this.
  TextComparer(ComparedSchema& narrow, ComparedSchema& wide) : narrow_(narrow), wide_(wide) {}

  /// None only if every text in `narrow` is proved to be in `wide`.
  std::vector<TextChange> compare(const AllowedText& narrow, const AllowedText& wide);

 private:
  bool proves(const AllowedText& narrow, const AllowedText& wide);
  bool takes_each_value(const AllowedText& narrow, const AllowedText& wide);
  bool is_witness(const AllowedText& narrow, const AllowedText& wide, std::string_view text);
  const PrefixResolver& prefixes_in_force(const AllowedText& narrow);
  std::vector<TextChange> find_witnesses(const AllowedText& narrow, const AllowedText& wide);
  TextChange explain(const AllowedText& narrow, const AllowedText& wide, const std::string& text);
  std::vector<std::string> also_refused(const AllowedText& narrow, const AllowedText& wide,
                                        std::string_view witness);

  ComparedSchema& narrow_;
  ComparedSchema& wide_;
  NoPrefixes no_prefixes_;
  std::map<std::pair<const SimpleType*, const SimpleType*>, bool> included_;
  std::map<std::pair<const SimpleType*, const SimpleType*>, std::vector<std::string>> candidates_;
};

}  // namespace xfac::internal
