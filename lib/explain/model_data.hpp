// What a public `Model` is a handle for.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "analysis/determinism.hpp"
#include "explain/diagram.hpp"
#include "pattern/matcher.hpp"
#include "schema/compile/compiled_schema.hpp"

namespace xfac::internal {

/// A model from an expression or from a schema.
struct ModelData {
  /// Parses `expression`. Throws `Failure`.
  ModelData(std::string_view expression, const Limits& given_limits);
  /// The model of `type` in `owner`.
  ModelData(std::shared_ptr<const CompiledSchema> owner, const ComplexType& type);

  /// The symbol of a child. Without a namespace, it is one of the model's own names if it can be.
  Symbol symbol(std::string_view local, std::optional<std::string_view> uri = std::nullopt) const;
  /// The name in a leaf of the term, or in a word; "." for a wildcard.
  std::string spell(std::uint32_t source_id, const SymbolSet& symbols) const;
  /// A part of the term, or a word, in the notation.
  std::string spell(const Term& part) const;
  /// The automaton. Throws `Failure` if the model has none.
  const Automaton& counter_automaton() const;
  /// The class of the model. Throws `Failure` if it has no automaton, or at a limit.
  Classification classification() const;
  /// Lets `run` take `child`, as an element of the model or of open content.
  bool step(Run& run, Symbol child) const {
    return run.step(child) || model.language.open_content.symbols.contains(child);
  }

  Limits limits;                                 ///< For every run.
  std::string source;                            ///< The expression, if it is one.
  NameAtoms names;                               ///< The names in that expression.
  std::shared_ptr<const CompiledSchema> schema;  ///< The schema, if it is from one.
  Assertions assertions;                         ///< Those of its type there.
  NameMap<Symbol> local_names;                   ///< Its elements, by local name alone.
  ContentModel model;                            ///< The term, and for a schema its particles.
  std::optional<Automaton> automaton;            ///< If counter automata cover the term.
};

/// Tests sequences of children against a model, in one thread.
class ChildMatcher {
 public:
  /// `data` must outlive this. Throws `Failure` if no engine covers the model.
  explicit ChildMatcher(const ModelData& data);

  /// Whether `children` is a word. Throws `Failure` at a limit.
  bool matches(Subject children);

 private:
  const ModelData& data_;
  std::optional<Matcher> matcher_;  // A schema's model runs as the validator runs it.
  Run run_;
};

/// Spells out `data`, and its run over `trace`. Throws `Failure` at a limit.
Diagram diagram_of(const ModelData& data, const std::optional<std::vector<std::string>>& trace);

}  // namespace xfac::internal
