// A fix turns a constraint on. So it is only offered if it leaves no field dead, and for a keyref,
// if its key then works too: half a fix would make every document invalid.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/wording.hpp"
#include "lint/fix/path_edit.hpp"
#include "lint/path_reach.hpp"
#include "lint/rule.hpp"

namespace xfac::internal {
namespace {

class ConstraintInspector {
 public:
  ConstraintInspector(PathFollower& follower, const ElementDeclaration& scope,
                      const IdentityConstraint& constraint)
      : follower_(follower), constraint_(constraint) {
    PathEnds selected;
    selected.add(scope);
    std::size_t field = 0;
    for (const xml::Element* child : constraint.origin->children) {
      if (child->is("selector")) {
        selected = inspect(*child, constraint.selector, selected);
      } else if (child->is("field") && !selected.is_empty()) {
        inspect(*child, constraint.fields[field++], selected);
      }
    }
  }

  std::optional<Diagnostic> finding;  // At the first dead path, with the edits for all.
  bool can_work = true;               // Once those are applied.

 private:
  PathEnds follow(const PathEnds& start, const XPath& xpath) {
    PathEnds reach;
    for (const Path& path : xpath) {
      reach.add(follower_.follow(start, path));
    }
    return reach;
  }

  // Where `xpath` leads; if nowhere, where it would once corrected.
  PathEnds inspect(const xml::Element& element, const XPath& xpath, const PathEnds& start) {
    if (PathEnds reach = follow(start, xpath); !reach.is_empty()) {
      return reach;
    }
    XPath corrected;
    for (const Path& path : xpath) {
      corrected.push_back(follower_.with_namespaces_corrected(start, path).value_or(path));
    }
    if (!finding) {
      finding = finding_of("dead-selector", element, message_for(element));
      finding->component = constraint_.name.local;
      finding->help = help_for(xpath, corrected);
    }
    const auto edit = corrected == xpath ? std::nullopt : path_edit(element, xpath, corrected);
    can_work = can_work && edit;
    if (edit) {
      finding->edits.push_back(*edit);
    }
    return follow(start, corrected);
  }

  std::string message_for(const xml::Element& element) const {
    const bool is_required =
        element.is("field") && constraint_.category == IdentityConstraint::Category::key;
    return fmt::format("the {} {} can select nothing, so the {} {} {}", element.name.local,
                       quote(element.get("xpath").value_or("")), name_of(constraint_.category),
                       quote(constraint_.name.local),
                       is_required ? "refuses every element that it selects" : "checks nothing");
  }

  static std::string help_for(const XPath& xpath, const XPath& corrected) {
    const std::vector<NameTest> written = name_tests_of(xpath);
    const std::vector<NameTest> meant = name_tests_of(corrected);
    const auto [wrong, right] = std::ranges::mismatch(written, meant);
    if (wrong == written.end()) {
      return "check its names against the declarations; a selector starts at the element that has "
             "the constraint, and a field at what the selector finds";
    }
    return fmt::format(
        "{} is in {}, but the path looks for it in {}: {}", quote(*right->local),
        describe_namespace(*right->uri), describe_namespace(*wrong->uri),
        right->uri->empty() ? "write it without a prefix"
        : wrong->uri->empty()
            ? "give it a prefix, since the default namespace does not apply in a path"
            : "change its prefix");
  }

  PathFollower& follower_;
  const IdentityConstraint& constraint_;
};

}  // namespace

void check_dead_selectors(const CompiledSchema& schema, Result& result) {
  if (!schema.has_all_components()) {
    return;
  }
  std::set<const xml::Document*> users;
  for (const SchemaDocument& document : schema.components().composition.documents) {
    users.insert(document.is_users ? document.root().document : nullptr);
  }
  PathFollower follower(schema);
  std::set<const IdentityConstraint*> broken;
  std::vector<std::pair<const IdentityConstraint*, Diagnostic>> findings;
  for (const ElementDeclaration& element : schema.components().elements) {
    for (const IdentityConstraint* constraint : element.constraints) {
      if (constraint->origin->parent != element.origin) {
        continue;  // It is another element's, named by `ref`.
      }
      ConstraintInspector inspector(follower, element, *constraint);
      const bool is_ours = users.contains(constraint->origin->document);
      if (inspector.finding && !(inspector.can_work && is_ours)) {
        broken.insert(constraint);
      }
      if (inspector.finding && is_ours) {
        findings.emplace_back(constraint, std::move(*inspector.finding));
      }
    }
  }
  for (auto& [constraint, finding] : findings) {
    if (broken.contains(constraint) || broken.contains(constraint->referenced)) {
      finding.edits.clear();
    }
    add(result, std::move(finding));
  }
}

}  // namespace xfac::internal
