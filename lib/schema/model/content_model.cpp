#include "schema/model/content_model.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"
#include "expression/notation.hpp"

namespace xfac::internal {
namespace {

constexpr std::uint8_t kWildcardRank = 1;
constexpr std::uint8_t kOpenContentRank = 2;

TermKind kind_of(const ModelGroup& group) {
  if (group.compositor != Compositor::all) {
    return group.compositor == Compositor::sequence ? TermKind::sequence : TermKind::choice;
  }
  // Members that occur at most once need only a bit each, and can't be told from interleaved ones.
  const bool repeats = std::ranges::any_of(
      group.particles, [](const Particle& member) { return member.bounds.repeats(); });
  return repeats ? TermKind::interleave : TermKind::unordered;
}

std::string spell_particle(const Particle& particle, bool with_bounds) {
  constexpr std::size_t kEnough = 100;
  std::string text = particle.element != nullptr ? std::string(particle.element->name.local) : ".";
  if (particle.group != nullptr) {
    const Compositor compositor = particle.group->compositor;
    text.clear();
    for (const Particle& child : particle.group->particles) {
      text += text.empty()                         ? ""
              : compositor == Compositor::sequence ? " "
              : compositor == Compositor::choice   ? " | "
                                                   : ", ";
      if (text.size() > kEnough) {
        text += "...";
        break;
      }
      text += spell_particle(child, true);
    }
    text = fmt::format("{}({})", compositor == Compositor::all ? "&" : "", text);
  }
  return with_bounds ? text + to_notation(particle.bounds) : text;
}

}  // namespace

std::string ContentModel::describe(std::uint32_t source_id) const {
  const Occurrence& occurrence = occurrences[source_id];
  if (occurrence.wildcard != nullptr) {
    return internal::describe(*occurrence.wildcard, "element");
  }
  const std::string text = spell_particle(*occurrence.particle, false);
  return occurrence.element() != nullptr ? "<" + text + ">" : text;
}

std::string ContentModel::spell(const Term& term) const {
  return to_notation(term, [this](const Term& leaf) {
    const ElementDeclaration* element = occurrences[leaf.source_id].element();
    return element != nullptr ? std::string(element->name.local) : ".";
  });
}

ContentModel ModelExpander::expand(const Particle& particle, OpenContent open) {
  ContentModel model;
  model.occurrences.reserve(particle.group->size + 1);
  Term& term = model.language.term = term_for(particle, kNoSource, model);
  for_each_term(term, [&](Term& part) {
    if (part.rank == kWildcardRank) {
      part.symbols = symbols_for(*model.occurrences[part.source_id].wildcard, particle);
    }
  });
  if (open.wildcard == nullptr) {
    return model;
  }
  Term extra = Term::leaf(symbols_for(*open.wildcard, particle), Bounds::star());
  extra.rank = kOpenContentRank;
  extra.source_id = static_cast<std::uint32_t>(model.occurrences.size());
  model.occurrences.push_back({nullptr, open.wildcard, kNoSource});
  if (open.interleaved) {
    model.language.open_content = std::move(extra);
  } else {
    term = Term::around(TermKind::sequence, std::move(term));
    term.children.push_back(std::move(extra));
  }
  return model;
}

Term ModelExpander::term_for(const Particle& particle, std::uint32_t parent, ContentModel& model) {
  Term term;
  term.kind = particle.group != nullptr ? kind_of(*particle.group) : TermKind::symbols;
  term.bounds = particle.bounds;
  term.source_id = static_cast<std::uint32_t>(model.occurrences.size());
  model.occurrences.push_back({&particle, particle.wildcard, parent});
  if (particle.element != nullptr) {
    term.symbols = symbols_for(*particle.element);
  } else if (particle.wildcard != nullptr) {
    term.rank = kWildcardRank;
  } else {
    term.children.reserve(particle.group->particles.size());
    for (const Particle& child : particle.group->particles) {
      term.children.push_back(term_for(child, term.source_id, model));
    }
  }
  return term;
}

// Abstract substitutes count for UPA in 1.1, but not in 1.0.
const SymbolSet& ModelExpander::symbols_for(const ElementDeclaration& element) {
  SymbolSet& known = element_symbols_[&element];
  if (known.empty()) {
    std::vector<SymbolRange> ranges{
        {alphabet_.symbol(element.name), alphabet_.symbol(element.name)}};
    for (const ElementDeclaration* substitute : element.substitutes) {
      if (!substitute->abstract || components_.version == XsdVersion::v1_1) {
        ranges.push_back({alphabet_.symbol(substitute->name), alphabet_.symbol(substitute->name)});
      }
    }
    known = SymbolSet(std::move(ranges));
  }
  return known;
}

SymbolSet ModelExpander::symbols_for(const Wildcard& wildcard, const Particle& whole) {
  std::vector<SymbolRange> excluded;
  if (wildcard.excludes_defined) {
    for (const auto& entry : components_.global_elements) {
      excluded.push_back({alphabet_.symbol(entry.first), alphabet_.symbol(entry.first)});
    }
  }
  if (wildcard.excludes_siblings) {
    for_each_leaf(whole, [&](const Particle& sibling) {
      if (sibling.element != nullptr) {
        std::ranges::copy(symbols_for(*sibling.element).ranges(), std::back_inserter(excluded));
      }
    });
  }
  return alphabet_.symbols(wildcard) - SymbolSet(std::move(excluded));
}

const ElementDeclaration* ModelExpander::declaration_for(const Occurrence& occurrence,
                                                         Symbol symbol) const {
  const Name name = alphabet_.name(symbol);
  if (occurrence.element() != nullptr && occurrence.element()->name == name) {
    return occurrence.element();
  }
  const bool skipped =
      occurrence.wildcard != nullptr && occurrence.wildcard->processing == Processing::skip;
  return skipped ? nullptr : components_.find_element(name);
}

}  // namespace xfac::internal
