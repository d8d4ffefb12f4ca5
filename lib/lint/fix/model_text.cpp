#include "lint/fix/model_text.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "lint/fix/written_xml.hpp"

namespace xfac::internal {
namespace {

std::string_view text_before(const ParticleText& particle) {
  const std::string_view all = particle.element->document->text().from(0);
  return all.substr(0, static_cast<std::size_t>(particle.text.data() - all.data()));
}

// Nothing unless only blanks follow the last line end of `before`.
std::optional<std::string_view> indent_after(std::string_view before) {
  const std::size_t last = before.find_last_not_of(" \t");
  const bool begins_line =
      last != std::string_view::npos && (before[last] == '\n' || before[last] == '\r');
  return begins_line ? std::optional(before.substr(last + 1)) : std::nullopt;
}

std::string_view indent_of_last_line(std::string_view before) {
  before.remove_prefix(before.find_last_of("\r\n") + 1);
  return before.substr(0, before.find_first_not_of(" \t"));
}

std::string_view last_line_end(std::string_view before) {
  before = before.substr(0, before.find_last_of("\r\n") + 1);
  return before.ends_with("\r\n") ? "\r\n" : before.ends_with('\r') ? "\r" : "\n";
}

// The comments that end the line on which `rest` begins.
std::string_view take_trail(std::string_view& rest) {
  std::string_view ahead = rest;
  std::size_t size = 0;
  while (!ahead.empty()) {
    const std::string_view node = take_written_node(ahead);
    if (node.starts_with("<!--")) {
      size = rest.size() - ahead.size();
    } else if (!is_blank(node)) {
      return {};
    } else if (node.find_first_of("\r\n") != std::string_view::npos) {
      break;
    }
  }
  const std::string_view trail = rest.substr(0, size);
  rest.remove_prefix(size);
  return trail;
}

// A particle with maxOccurs="0" is as harmless as a comment.
bool is_inert(std::string_view node) {
  return is_written_element(node)
             ? WrittenElement(node).value("maxOccurs") == "0"
             : is_blank(node) || node.starts_with("<!--") || node.starts_with("<?");
}

const xml::Element* schema_around(const xml::Element* element) {
  while (!element->is("schema")) {
    element = element->parent;
  }
  return element;
}

bool means_the_same_at(const xml::Element& particle, const xml::Element& place) {
  for (const xml::Element* scope = particle.parent; scope != nullptr; scope = scope->parent) {
    for (const xml::Attribute& declaration : scope->declarations) {
      const std::string_view prefix = declaration.name.local;
      if (particle.parent->resolve_prefix(prefix) != place.resolve_prefix(prefix)) {
        return false;
      }
    }
  }
  return schema_around(&particle) == schema_around(&place) &&
         particle.parent->resolve_prefix("") == place.resolve_prefix("");
}

class ModelTextReader {
 public:
  ModelTextReader(const ContentModel& model, ModelText& text) : model_(model), text_(text) {}

  bool add(const Term& term, const ParticleText* parent, bool is_borrowed) {
    const Occurrence& occurrence = model_.occurrences[term.source_id];
    const xml::Element* element = occurrence.origin();
    const bool is_reference = occurrence.particle->form == ParticleForm::group_reference;
    const bool is_usable = element != nullptr &&
                           (!is_borrowed || ((term.is_leaf() || is_reference) &&
                                             means_the_same_at(*element, *text_.root().element)));
    const auto written = is_usable ? written_text(*element) : std::nullopt;
    if (!written) {
      return is_borrowed && add_children(term, parent, true);
    }
    ParticleText& particle = text_.particles[term.source_id];
    particle = {.term = &term,
                .element = element,
                .parent = parent != nullptr ? parent->term->source_id : kNoSource,
                .is_reference = is_reference,
                .is_borrowed = is_borrowed,
                .text = *written};
    const auto indent = indent_after(text_before(particle));
    particle.indent = indent              ? *indent
                      : parent != nullptr ? parent->indent
                                          : indent_of_last_line(text_before(particle));
    if (const xml::Element* annotation = element->child("annotation")) {
      particle.annotation = written_text(*annotation).value_or("");
    }
    if (!add_children(term, &particle, is_borrowed || is_reference)) {
      return false;
    }
    if (particle.is_own_group()) {
      lay_out(particle);
    }
    return true;
  }

 private:
  bool add_children(const Term& term, const ParticleText* parent, bool are_borrowed) {
    return std::ranges::all_of(term.children,
                               [&](const Term& child) { return add(child, parent, are_borrowed); });
  }

  void lay_out(ParticleText& group) {
    std::string_view rest = WrittenElement(group.text).content;
    const auto take_before = [&rest](const char* end) {
      const std::string_view taken(rest.data(), static_cast<std::size_t>(end - rest.data()));
      rest.remove_prefix(taken.size());
      return taken;
    };
    const auto note_hidden = [&group](std::string_view gap) {
      while (!gap.empty()) {
        group.has_hidden_content = !is_inert(take_written_node(gap)) || group.has_hidden_content;
      }
    };
    const std::string_view annotation = group.annotation;
    group.opening = take_before(annotation.empty() ? rest.data() : &annotation.back() + 1);
    for (const Term& child : group.term->children) {
      ParticleText& particle = text_.particles.at(child.source_id);
      particle.lead = take_before(particle.text.data());
      rest.remove_prefix(particle.text.size());
      particle.trail = take_trail(rest);
      note_hidden(particle.lead);
      group.inner_indent = group.inner_indent ? group.inner_indent : indent_after(particle.lead);
    }
    group.closing = rest;
    note_hidden(rest);
  }

  const ContentModel& model_;
  ModelText& text_;
};

}  // namespace

std::optional<ModelText> ModelText::read(const ContentModel& model, const Term& own) {
  ModelText text;
  const bool has_all_group = uses(own, TermKind::unordered) || uses(own, TermKind::interleave);
  if (has_all_group || !ModelTextReader(model, text).add(own, nullptr, false)) {
    return std::nullopt;
  }
  const ParticleText& root = text.root();
  // A DTD could give bounds to the particles that state none.
  const std::string_view prolog =
      text_before(root).substr(0, root.element->document->root().offset);
  if (prolog.find("<!ATTLIST") != std::string_view::npos &&
      prolog.find("Occurs") != std::string_view::npos) {
    return std::nullopt;
  }
  text.line_end = last_line_end(root.inner_indent ? root.text : text_before(root));
  text.indent_step = root.inner_indent.value_or("");
  if (!root.inner_indent || !consume(text.indent_step, root.indent)) {
    text.indent_step = root.indent.ends_with('\t') ? "\t" : "  ";
  }
  return text;
}

const ParticleText* ModelText::find(std::uint32_t source_id) const {
  const auto found = particles.find(source_id);
  return found == particles.end() ? nullptr : &found->second;
}

}  // namespace xfac::internal
