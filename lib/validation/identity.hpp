// `xs:key`, `xs:unique` and `xs:keyref`, checked while streaming (XSD Part 1, section 3.11.4).
#pragma once

#include <deque>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/key_table.hpp"
#include "base/text_buffer.hpp"
#include "validation/node_table.hpp"
#include "validation/reporter.hpp"

namespace xfac::internal {

/// A value as identity constraints see it.
struct FieldValue {
  std::string_view key;    ///< What is compared. See `append_key`.
  std::string_view text;   ///< What is shown.
  const SimpleType* type;  ///< What it was checked against.
};

/// Follows the identity constraints of the open elements.
class IdentityTracker {
 public:
  /// All must outlive the tracker.
  IdentityTracker(const CompiledSchema& schema, const Stack& stack, Reporter& reporter)
      : schema_(schema), stack_(stack), reporter_(reporter) {}

  /// Forgets the last document.
  void reset();
  /// Whether any open element has constraints. If not, only one that has some need be shown.
  bool active() const { return active_; }

  /// Looks at the innermost element, which has just started and has its type.
  void start_element();
  /// Whether a field may be one of that element's attributes.
  bool wants_attributes() const { return !watches_.empty(); }
  /// Takes one of its attributes.
  void take_attribute(Name name, FieldValue value);
  /// Whether the innermost element is a field.
  bool wants_value() const {
    return !captures_.empty() && captures_.back().depth == stack_.depth();
  }
  /// Takes its value.
  void take_value(FieldValue value);
  /// Checks all that ends with the innermost element.
  void end_element();

 private:
  // A keyref's value that the key did not have when it came.
  struct PendingReference {
    std::string key;
    std::string texts;  // Of the fields, each ending in a zero byte.
    Bookmark bookmark;
  };

  struct Table {
    KeyTable own;
    std::deque<Position> positions;         // Of the own entries.
    std::vector<PendingReference> pending;  // Of a keyref.
    std::vector<const SimpleType*> types;   // Of the fields of the first entry or reference.
  };

  // What the scopes inside the open element at `depth` have passed up to it.
  struct Inherited {
    std::size_t depth = 0;
    std::map<const IdentityConstraint*, NodeTable> tables = {};
  };

  struct Scope {
    const ElementDeclaration* element;
    const SelectorIndex* index;
    std::size_t depth;
    std::unordered_map<const IdentityConstraint*, Table> tables;
  };

  struct Field {
    std::size_t matches = 0;
    bool has_value = false;
    TextBuffer key;
    TextBuffer text;
    const SimpleType* type = nullptr;
  };

  // An element that a selector has picked, whose fields are being collected.
  struct Selection {
    const IdentityConstraint* constraint = nullptr;
    Scope* scope = nullptr;
    Table* keys = nullptr;  // Its own table; for a keyref, that of the key.
    std::size_t depth = 0;
    bool spoiled = false;
    std::size_t faults_before = 0;  // The reporter's count when it started.
    std::vector<Field> fields;
  };

  // A field that is an open element, or may be an attribute of the innermost one.
  struct Watch {
    std::size_t selection;
    std::size_t field;
    std::size_t depth;
    const NameTest* attribute;
  };

  bool leads_here(const Path& path, std::size_t from, std::size_t known_steps = 0) const;
  void open_scope(const ElementDeclaration& element);
  void select_in(Scope& scope);
  void select(Scope& scope, std::span<const Selector> selectors, std::size_t known_steps);
  void watch_fields(std::size_t index);
  void capture(std::size_t index, std::size_t field);
  void fill(const Watch& watch, FieldValue value);
  bool is_complete(const Selection& selection);
  std::string_view tuple_of(const Selection& selection);
  void enter(const Selection& selection);
  void close_scope(Inherited& inherited);
  void check_references(const IdentityConstraint& keyref, Scope& scope, const NodeTable& keys);
  void pass_outwards(Inherited& inherited);
  void report(Diagnostic error, const IdentityConstraint& constraint,
              DtdMayCure curable = DtdMayCure::no);

  const CompiledSchema& schema_;
  const Stack& stack_;
  Reporter& reporter_;
  bool active_ = false;
  std::deque<Scope> scopes_;
  std::size_t longest_path_ = 0;              // Of all scopes so far.
  std::vector<Scope*> deep_scopes_;           // Those with a selector that starts with `.//`.
  std::vector<std::size_t> deep_selections_;  // Those with such a field.
  std::vector<Inherited> inherited_;          // Innermost last.
  std::unordered_map<const IdentityConstraint*, std::size_t> referrers_;  // Open scopes, by key.
  std::vector<Selection> selections_;  // Reused; only the first `selected_` are open.
  std::size_t selected_ = 0;
  std::vector<Watch> watches_;
  std::vector<Watch> captures_;
  TextBuffer tuple_;
};

}  // namespace xfac::internal
