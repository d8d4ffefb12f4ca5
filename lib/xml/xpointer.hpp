// The pointers that XInclude requires: a shorthand (XPointer Framework, section 3.2) and the
// element() scheme. Both select one element, and can be decided at its start tag.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "xml/filter.hpp"

namespace xfac::internal::xml {

/// One way to select an element: `element(intro/2/1)` is the first child of the second child of the
/// element with the ID "intro".
struct ElementPointer {
  std::string id;                    ///< Empty to start at the document.
  std::vector<std::uint64_t> steps;  ///< Positions among child elements, from 1.
};

/// The value of an `xpointer` attribute.
struct XPointer {
  std::vector<ElementPointer> parts;  ///< To be tried in order.
  std::string other_scheme;           ///< That of the part after these, if there is one.
};

/// Nothing if `text` is malformed.
std::optional<XPointer> parse_xpointer(std::string_view text);

/// Passes on only the element that a pointer selects, with its content.
class PointerFilter final : public Filter {
 public:
  /// Says whether the DTD makes the second name, an attribute of the first, an ID.
  using IsId = std::function<bool(const InternedName&, const InternedName&)>;

  /// `pointer` and `next` must outlive this.
  PointerFilter(const ElementPointer& pointer, IsId is_id, Handler& next);

  /// Whether an element was selected.
  bool has_selected() const { return has_selected_; }
  /// Whether the pointer's ID was not found, but some attribute has that value. A schema or an
  /// unread DTD could make that one an ID.
  bool may_have_missed_id() const { return saw_value_ && !saw_id_; }

  void start_element(const StartTag& tag) override;
  void end_element() override;

 private:
  static constexpr std::size_t kOffPath = static_cast<std::size_t>(-1);

  struct Level {
    std::size_t steps_taken = kOffPath;  // To get here from where the pointer starts.
    std::uint64_t children = 0;
  };

  std::size_t steps_to(const StartTag& tag);
  bool has_id(const StartTag& tag);

  const ElementPointer& pointer_;
  IsId is_id_;
  std::vector<Level> levels_;  // The document, and the open elements.
  bool has_selected_ = false;
  bool saw_id_ = false;
  bool saw_value_ = false;
};

}  // namespace xfac::internal::xml
