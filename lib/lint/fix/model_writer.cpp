// A term that has a source id is written with that particle's tags, and if it is still in the same
// group, after the same white space and comments. So what a fix doesn't touch comes out as it was.
// A particle that is gone leaves its comments to the next one, and its annotation to the particle
// that takes its place, or else to the group around it.
#include "lint/fix/model_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "base/text.hpp"
#include "lint/fix/written_xml.hpp"

namespace xfac::internal {
namespace {

using Snippets = std::vector<std::string_view>;

void add_nodes_of(std::string_view text, Snippets& nodes) {
  while (!text.empty()) {
    if (const std::string_view node = take_written_node(text); !is_blank(node)) {
      nodes.push_back(node);
    }
  }
}

bool has_same_particles(const Term& one, const Term& other) {
  return one.kind == other.kind &&
         std::ranges::equal(one.children, other.children, [](const Term& a, const Term& b) {
           return a.source_id == b.source_id && a.bounds == b.bounds && has_same_particles(a, b);
         });
}

std::string with_bounds(std::string element, const Bounds& old, const Bounds& bounds) {
  if (bounds.max != old.max) {
    const std::string most = bounds.max ? bounds.max->to_string() : "unbounded";
    element = with_attribute(element, "maxOccurs", most == "1" ? "" : most);
  }
  if (bounds.min != old.min) {
    const std::string least = bounds.min == 1 ? "" : bounds.min.to_string();
    element = with_attribute(element, "minOccurs", least, "maxOccurs");
  }
  return element;
}

// Two anonymous types are different types, and the name of a key must be unique.
bool can_be_copied(const ParticleText& particle) {
  return std::ranges::all_of(particle.element->children,
                             [](const xml::Element* child) { return child->is("annotation"); });
}

bool has_foreign_attributes(const xml::Element& element) {
  return std::ranges::any_of(element.attributes,
                             [](const xml::Attribute& one) { return !one.name.uri.empty(); });
}

class ModelWriter {
 public:
  explicit ModelWriter(const ModelText& text) : text_(text) {}

  std::optional<std::string> write(Term changed) {
    const ParticleText& root = text_.root();
    // Only a group can be a type's whole content, and that of a named group has no bounds.
    if (changed.is_leaf() || (root.is_own_group() && is_whole(changed)) ||
        (root.element->parent->is("group") && !changed.bounds.once())) {
      changed = Term::around(root.term->kind, std::move(changed));
    }
    if (!is_whole(changed)) {
      changed.source_id = root.term->source_id;
    }
    if (!count_uses(changed) || !settle_losses()) {
      return std::nullopt;
    }
    const bool has_lines = root.inner_indent || root.is_reference;
    const Block block = render(changed, has_lines);
    return reindented(block.text, block.indent, root.indent);
  }

 private:
  struct Block {
    std::string text;
    std::string_view indent = {};            // What its later lines expect before its first.
    const ParticleText* original = nullptr;  // Null for a new group, and for a copy.
  };

  // Whether `term` is a leaf or a reference, whose text can be used as it is.
  bool is_whole(const Term& term) const {
    const ParticleText* particle = text_.find(term.source_id);
    return particle != nullptr && (term.is_leaf() || (particle->is_reference &&
                                                      has_same_particles(term, *particle->term)));
  }

  bool count_uses(const Term& term) {
    const ParticleText* particle = text_.find(term.source_id);
    if (is_whole(term)) {
      const bool is_copy = ++uses_[term.source_id] > 1 || particle->is_borrowed;
      return !is_copy || can_be_copied(*particle);
    }
    if (particle != nullptr && particle->is_own_group()) {
      ++uses_[term.source_id];
      if (has_same_particles(term, *particle->term)) {
        intact_.insert(term.source_id);
      }
    }
    return !term.is_leaf() && std::ranges::all_of(term.children, [this](const Term& child) {
      return count_uses(child);
    });
  }

  // Whether all that is written on or in a group, but is not in the term, is still in force.
  bool is_safe(const ParticleText& group, std::size_t uses) const {
    const bool stays_as_it_is = uses == 1 && intact_.contains(group.term->source_id);
    const bool stays_outermost = &group == &text_.root() && uses > 0;
    return stays_as_it_is || (!group.has_hidden_content &&
                              (stays_outermost || (group.element->declarations.empty() &&
                                                   !has_foreign_attributes(*group.element))));
  }

  bool settle_losses() {
    Snippets comments;
    for (const auto& [id, particle] : text_.particles) {
      const auto used = uses_.find(id);
      const std::size_t uses = used == uses_.end() ? 0 : used->second;
      if (particle.is_borrowed) {
        continue;
      }
      if (!particle.term->is_leaf() && (particle.is_own_group() || uses == 0) &&
          !is_safe(particle, uses)) {
        return false;
      }
      if (uses > 0) {
        comments_before_[id] = std::exchange(comments, {});
        continue;
      }
      add_comments_of(particle, comments);
      if (!particle.annotation.empty()) {
        annotations_[heir_of(particle)].push_back(&particle);
      }
    }
    last_comments_ = std::move(comments);
    return true;
  }

  static void add_comments_of(const ParticleText& particle, Snippets& comments) {
    add_nodes_of(particle.lead, comments);
    Snippets inside;
    add_nodes_of(particle.is_own_group() ? particle.opening : WrittenElement(particle.text).content,
                 inside);
    std::erase_if(inside, is_written_element);
    comments.insert(comments.end(), inside.begin(), inside.end());
    add_nodes_of(particle.closing, comments);
    add_nodes_of(particle.trail, comments);
  }

  std::uint32_t heir_of(const ParticleText& lost) const {
    for (const auto& [id, uses] : uses_) {
      const ParticleText& other = text_.particles.at(id);
      if (!lost.is_own_group() && same_body(*other.term, *lost.term)) {
        return id;
      }
    }
    const auto is_used = [this](const Term& term) { return uses_.contains(term.source_id); };
    if (lost.is_own_group() && std::ranges::count_if(lost.term->children, is_used) == 1) {
      return std::ranges::find_if(lost.term->children, is_used)->source_id;
    }
    std::uint32_t id = lost.parent;
    while (id != kNoSource && !uses_.contains(id)) {
      id = text_.particles.at(id).parent;
    }
    return id == kNoSource ? text_.root().term->source_id : id;
  }

  Block render(const Term& term, bool has_lines) {
    const ParticleText* particle = text_.find(term.source_id);
    const bool is_first = particle != nullptr && rendered_.insert(term.source_id).second;
    Block block;
    if (is_whole(term)) {
      block = {with_bounds(std::string(particle->text), particle->term->bounds, term.bounds),
               particle->indent};
      if (is_first && !particle->is_borrowed) {
        block.original = particle;
      } else {
        block.text = with_attribute(block.text, "id", "");
      }
    } else if (is_first && particle->is_own_group()) {
      block = {old_group(term, *particle, has_lines), particle->indent, particle};
    } else {
      block = {new_group(term, has_lines, is_first && particle == &text_.root())};
    }
    for (const ParticleText* lost : std::exchange(annotations_[term.source_id], {})) {
      block.text = with_annotation_of(*lost, block, has_lines);
    }
    return block;
  }

  std::string group_name(const Term& term, const xml::Element& model) const {
    return fmt::format("{}{}{}", model.prefix, model.prefix.empty() ? "" : ":",
                       term.kind == TermKind::sequence ? "sequence" : "choice");
  }

  std::string line_at(std::string_view indent, bool has_lines) const {
    return has_lines ? std::string(text_.line_end).append(indent) : "";
  }

  std::string old_group(const Term& term, const ParticleText& group, bool has_lines) {
    const WrittenElement tags(group.text);
    if (tags.end_tag.empty()) {
      return term.children.empty()
                 ? with_bounds(std::string(group.text), group.term->bounds, term.bounds)
                 : new_group(term, has_lines, false);
    }
    const std::string name = group_name(term, *group.element);
    const std::string content = render_children(term, &group, group.inner_indent.value_or(""),
                                                group.inner_indent.has_value());
    const std::string last =
        &group == &text_.root()
            ? lines_of(last_comments_, group.inner_indent.value_or(""), has_lines)
            : "";
    return with_bounds(
        fmt::format("<{0}{1}{2}{3}{4}{5}</{0}{6}", name,
                    tags.start_tag.substr(tags.name().size() + 1), group.opening, content, last,
                    group.closing, tags.end_tag.substr(tags.name().size() + 2)),
        group.term->bounds, term.bounds);
  }

  std::string new_group(const Term& term, bool has_lines, bool is_root) {
    const std::string content = render_children(term, nullptr, text_.indent_step, has_lines);
    const std::string last = is_root ? lines_of(last_comments_, text_.indent_step, has_lines) : "";
    return with_bounds(fmt::format("<{0}>{1}{2}{3}</{0}>", group_name(term, *text_.root().element),
                                   content, last, line_at("", has_lines)),
                       {}, term.bounds);
  }

  std::string lines_of(const Snippets& nodes, std::string_view indent, bool has_lines) const {
    std::string text;
    for (const std::string_view node : nodes) {
      text += line_at(indent, has_lines).append(node);
    }
    return text;
  }

  std::string render_children(const Term& term, const ParticleText* group, std::string_view indent,
                              bool has_lines) {
    std::string text;
    for (const Term& child : term.children) {
      const Block block = render(child, has_lines);
      const ParticleText* original = block.original;
      Snippets comments = original != nullptr ? comments_before_[child.source_id] : Snippets();
      if (original != nullptr && group != nullptr && original->parent == term.source_id) {
        text += lines_of(comments, indent, has_lines).append(original->lead) + block.text;
      } else {
        add_nodes_of(original != nullptr ? original->lead : "", comments);
        text += lines_of(comments, indent, has_lines) + line_at(indent, has_lines);
        text += has_lines ? reindented(block.text, block.indent, indent) : block.text;
      }
      text += original != nullptr ? original->trail : "";
    }
    return text;
  }

  // An element has one annotation at most, so a second one gives its children to the first.
  std::string with_annotation_of(const ParticleText& lost, const Block& heir,
                                 bool has_lines) const {
    const WrittenElement tags(heir.text);
    const std::string inner = std::string(heir.indent).append(text_.indent_step);
    Snippets children;
    add_nodes_of(tags.content, children);
    const auto first = std::ranges::find_if(children, is_written_element);
    const std::string annotation = reindented(lost.annotation, lost.indent, heir.indent);
    if (first == children.end() || !WrittenElement(*first).name().ends_with("annotation")) {
      return with_child(heir.text, line_at(inner, has_lines) + annotation, true,
                        line_at(heir.indent, has_lines));
    }
    Snippets more;
    add_nodes_of(WrittenElement(annotation).content, more);
    std::erase_if(more, [&](std::string_view node) {
      return collapsed(*first).find(collapsed(node)) != std::string::npos;
    });
    const bool is_tall = has_lines && first->find_first_of("\r\n") != std::string_view::npos;
    const std::string merged = with_child(
        *first, lines_of(more, std::string(inner).append(text_.indent_step), is_tall), false, "");
    return std::string(heir.text).replace(
        static_cast<std::size_t>(first->data() - heir.text.data()), first->size(), merged);
  }

  // `closing` goes before the end tag, if `element` has to get one.
  static std::string with_child(std::string_view element, std::string_view child, bool as_first,
                                std::string_view closing) {
    const WrittenElement tags(element);
    if (tags.end_tag.empty()) {
      return fmt::format("{}>{}{}</{}>", trim(element.substr(0, element.size() - 2)), child,
                         closing, tags.name());
    }
    const std::size_t at = as_first ? 0 : tags.content.find_last_not_of(" \t\r\n") + 1;
    return std::string(element).insert(tags.start_tag.size() + at, child);
  }

  const ModelText& text_;
  // These are by source id.
  std::map<std::uint32_t, std::size_t> uses_;
  std::set<std::uint32_t> intact_;
  std::set<std::uint32_t> rendered_;
  std::map<std::uint32_t, Snippets> comments_before_;
  std::map<std::uint32_t, std::vector<const ParticleText*>> annotations_;  // Whose it takes over.
  Snippets last_comments_;
};

}  // namespace

std::optional<std::string> write_model(const ModelText& text, Term changed) {
  return ModelWriter(text).write(std::move(changed));
}

}  // namespace xfac::internal
