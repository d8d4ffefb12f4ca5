// `xs:key`, `xs:unique` and `xs:keyref`, checked while streaming (XSD Part 1, section 3.11.4).
#pragma once

#include <algorithm>
#include <map>
#include <memory>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "base/key_table.hpp"
#include "base/text_buffer.hpp"
#include "validation/identity_paths.hpp"
#include "validation/key_prefetcher.hpp"
#include "validation/node_table.hpp"
#include "validation/position_list.hpp"
#include "validation/reference_list.hpp"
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
      : schema_(schema), stack_(stack), reporter_(reporter), paths_(schema) {}

  /// Forgets the last document.
  void reset();
  /// Whether any open element has constraints. If not, only one that has some need be shown.
  bool active() const { return path_ != nullptr; }

  /// Looks at the innermost element, which has just started and has its declaration and type. Its
  /// parent has been shown too, if the tracker is active.
  void start_element() {
    if (is_on_fast_path_) [[unlikely]] {
      leave_fast_path();  // An xsi:type has given the parent children.
    }
    path_ = &paths_.step(path_, stack_.top());
    depth_ = stack_.depth();
    if (path_->has_fast_path) {
      is_on_fast_path_ = true;
      entered_ = 0;
      faults_before_ = reporter_.faults();
    } else if (!path_->is_idle) {
      open();
    }
  }
  /// Whether a field may be one of that element's attributes.
  bool wants_attributes() const { return active() && !path_->attribute_fields.empty(); }
  /// Whether its attribute `name` is a field.
  bool wants_attribute(const KnownName& name) const {
    const auto is_it = [&](const FieldMatch& match) { return match.is_attribute(name); };
    return active() && std::ranges::any_of(path_->attribute_fields, is_it);
  }
  /// Takes one of its attributes, if it wants some.
  void take_attribute(const KnownName& name, const FieldValue& value) {
    if (!is_on_fast_path_ || !enter_attribute(name, value)) {
      fill_attribute(name, value);
    }
  }
  /// The same for one that has its default value.
  void take_default_attribute(Name name, const FieldValue& value);
  /// Whether the innermost element is a field.
  bool wants_value() const { return capture_depth_ == stack_.depth(); }
  /// Takes its value.
  void take_value(const FieldValue& value);
  /// Checks all that ends with the innermost element, if that has been shown.
  void end_element() {
    if (depth_ != stack_.depth()) [[unlikely]] {
      return;
    }
    if (is_on_fast_path_ && (path_->keys & ~entered_) != 0) [[unlikely]] {
      leave_fast_path();
    }
    if (!std::exchange(is_on_fast_path_, false) && (!path_->is_idle || !inherited_.empty())) {
      close();
    }
    path_ = path_->parent;
    --depth_;
  }

 private:
  static constexpr std::size_t kNoDepth = SIZE_MAX;

  // Of one constraint in one scope.
  struct Table {
    KeyTable keys;
    PositionList positions;                // Of the keys.
    ReferenceList references;              // Of a keyref.
    std::vector<const SimpleType*> types;  // Of the fields of the first key or reference kept.
    KeyPrefetcher prefetcher;
  };

  // The tables of a scope, by the number of their constraint. They are made when they are needed.
  using Scope = std::vector<std::unique_ptr<Table>>;

  // What the scopes inside the open element at `depth` have passed up to it.
  struct Inherited {
    std::size_t depth = 0;
    std::map<const IdentityConstraint*, NodeTable> tables = {};
  };

  struct Field {
    std::size_t matches = 0;
    const SimpleType* type = nullptr;  // Null until it has a value.
    TextBuffer key;                    // Unless it is the only field.
    TextBuffer text;
  };

  // An element that a selector has picked, whose fields are being collected.
  struct Selection {
    const IdentityConstraint* constraint = nullptr;
    Table* table = nullptr;
    const Table* key_table = nullptr;  // The same; for a keyref, that of the key.
    std::size_t first_field = 0;
    std::size_t field_count = 0;
    std::size_t values = 0;         // How many the fields have been given.
    bool is_settled = false;        // Whether it has been entered already, or refused.
    std::size_t faults_before = 0;  // The reporter's count when it started.
    TextBuffer tuple;               // The keys of the fields, once there are as many.
    std::uint64_t hash = 0;         // Of `tuple`.
  };

  // identity.cpp
  void open();
  void open_scope();
  Table& table_of(std::size_t scope, std::size_t number) {
    const Scope& tables = scopes_[scope];
    return number < tables.size() && tables[number] ? *tables[number] : add_table(scope, number);
  }
  Table& add_table(std::size_t scope, std::size_t number);
  void select(const SelectorMatch& match, Selection& selection);
  void capture(const FieldMatch& match);
  void fill_attribute(const KnownName& name, const FieldValue& value);
  template <typename Test>
  void fill_attribute_fields(const FieldValue& value, const Test& is_field);
  void fill(const FieldMatch& match, const FieldValue& value);
  void join_fields(Selection& selection);
  std::span<Field> fields_of(const Selection& selection) {
    return std::span(fields_).subspan(selection.first_field, selection.field_count);
  }
  void close();
  bool is_complete(const Selection& selection);
  void report_field(const Selection& selection, std::size_t index, bool lacking);
  void report(Diagnostic error, const IdentityConstraint& constraint,
              DtdMayCure curable = DtdMayCure::no);

  // identity_fast_path.cpp
  bool enter_attribute(const KnownName& name, const FieldValue& value);
  bool enter_at_once(const SelectorMatch& selection, const FieldValue& value);
  void leave_fast_path();

  // identity_tables.cpp
  void enter(const Selection& selection);
  void note_types(const Selection& selection);
  std::string_view texts_of(const Selection& selection);
  void report_duplicate(const Selection& selection, std::size_t first_use);
  void close_tables();
  void close_scope(Inherited& inherited);
  void check_references(const IdentityConstraint& keyref, Table& table, const Inherited& inherited);
  void pass_outwards(Inherited& inherited);

  const CompiledSchema& schema_;
  const Stack& stack_;
  Reporter& reporter_;
  PathMatcher paths_;
  const PathMatches* path_ = nullptr;  // Of the innermost open element that has been shown,
  std::size_t depth_ = 0;              // and its depth.
  // Whether that element's selections have not been opened. If so: a bit for each that has been
  // entered, and the reporter's count when it started.
  bool is_on_fast_path_ = false;
  std::uint64_t entered_ = 0;
  std::size_t faults_before_ = 0;
  // These three are reused. `path_` knows how many of each are open.
  std::vector<Scope> scopes_;
  std::vector<Selection> selections_;
  std::vector<Field> fields_;
  std::vector<const FieldMatch*> captures_;  // The fields that wait for an element's value,
  std::size_t capture_depth_ = kNoDepth;     // and its depth. It can have no children.
  std::vector<Inherited> inherited_;         // Innermost last.
  std::unordered_map<const IdentityConstraint*, std::size_t> referrers_;  // Open scopes, by key.
  TextBuffer texts_;
};

}  // namespace xfac::internal
