#include "advice/xsd_writer.hpp"

#include <fmt/core.h>

#include <set>

#include "base/wording.hpp"

namespace xfac::internal {
namespace {

std::string occurs(const Bounds& bounds) {
  std::string text =
      bounds.min == 1 ? "" : fmt::format(" minOccurs=\"{}\"", bounds.min.to_string());
  return bounds.max == 1 ? text
                         : fmt::format("{} maxOccurs=\"{}\"", text,
                                       bounds.max ? bounds.max->to_string() : "unbounded");
}

class XsdWriter {
 public:
  XsdWriter(const ContentModel& model, const xml::Element& place)
      : model_(model),
        around_(*place.parent),
        prefix_(place.prefix.empty() ? "" : fmt::format("{}:", place.prefix)) {}

  std::vector<std::string> lines;

  void write(const Term& term, const std::string& indent) {
    if (term.is_leaf()) {
      write_leaf(term, indent);
      return;
    }
    const char* name = term.kind == TermKind::sequence ? "sequence"
                       : term.kind == TermKind::choice ? "choice"
                                                       : "all";
    lines.push_back(fmt::format("{}<{}{}{}>", indent, prefix_, name, occurs(term.bounds)));
    for (const Term& child : term.children) {
      write(child, indent + "  ");
    }
    lines.push_back(fmt::format("{}</{}{}>", indent, prefix_, name));
  }

 private:
  // The declarations in force at `source` that are not so at the new place.
  std::string declarations_for(const xml::Element& source) const {
    std::string text;
    std::set<std::string_view> seen;
    for (const xml::Element* scope = &source; scope != nullptr; scope = scope->parent) {
      for (const auto& [name, uri] : scope->declarations) {
        if (seen.insert(name.local).second && around_.resolve_prefix(name.local) != uri) {
          text += fmt::format(" xmlns{}{}=\"{}\"", name.local.empty() ? "" : ":", name.local,
                              escape_xml(uri));
        }
      }
    }
    return text;
  }

  void write_leaf(const Term& leaf, const std::string& indent) {
    const xml::Element* source = model_.occurrences[leaf.source_id].origin();
    if (source == nullptr) {
      lines.push_back(fmt::format("{}<{}any processContents=\"lax\"{}/>", indent, prefix_,
                                  occurs(leaf.bounds)));
      return;
    }
    std::string line = fmt::format("{}<{}{}", indent, prefix_, source->name.local);
    for (const xml::Attribute& attribute : source->attributes) {
      if (attribute.name.uri.empty() && !attribute.name.local.ends_with("Occurs") &&
          attribute.name.local != "id") {
        line += fmt::format(" {}=\"{}\"", attribute.name.local, escape_xml(attribute.value));
      }
    }
    line += occurs(leaf.bounds) + declarations_for(*source);
    const bool has_body =
        source->children.size() > (source->child("annotation") != nullptr ? 1 : 0);
    lines.push_back(has_body ? fmt::format("{}><!-- as at line {} --></{}{}>", line,
                                           source->location().line, prefix_, source->name.local)
                             : line + "/>");
  }

  const ContentModel& model_;
  const xml::Element& around_;
  std::string prefix_;
};

}  // namespace

bool can_be_written_at(const Term& term, const ContentModel& model, const xml::Element& place) {
  bool at_home = true;
  for_each_term(term, [&](const Term& part) {
    const xml::Element* source =
        part.is_leaf() ? model.occurrences[part.source_id].origin() : nullptr;
    at_home = at_home && (source == nullptr || source->document == place.document);
  });
  return at_home;
}

std::string write_particles(const Term& term, const ContentModel& model,
                            const xml::Element& place) {
  XsdWriter writer(model, place);
  // Only a group can be a type's whole content, and that of a named group has no bounds.
  const bool in_group = place.parent->is("sequence") || place.parent->is("choice");
  const bool needs_wrapper =
      (term.is_leaf() && !in_group) || (place.parent->is("group") && !term.bounds.once());
  writer.write(needs_wrapper ? Term::around(TermKind::sequence, term) : term, "");
  return joined(writer.lines, "\n");
}

}  // namespace xfac::internal
