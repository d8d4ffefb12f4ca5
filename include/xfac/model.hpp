// Content models on their own: expressions over element names. docs/expressions.md has the
// notation.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "xfac/schema.hpp"

namespace xfac {

namespace internal {
struct ModelData;
}  // namespace internal

/// How deterministic a model is, from best to worst.
enum class Determinism {
  strong,                ///< Strongly 1-unambiguous.
  repetition_ambiguous,  ///< Two `*` or `+` loops compete.
  counter_ambiguous,     ///< The particle is certain, but a child can be counted in two ways.
  ambiguous,             ///< Two particles can take one child, which XSD forbids.
};

/// The formats of `Model::explain`.
enum class ExplainFormat { text, json, dot };

/// An element that `Model::search` has found.
struct ElementMatch {
  Location location;  ///< Its start tag.
  std::string path;   ///< As in `/table/row[7]`.
};

/// What `Model::search` looks for.
struct SearchOptions {
  std::string element;  ///< The local name of the elements to test; empty for all.
  bool invert = false;  ///< Whether to find those whose children don't match.
};

/// A compiled model. It is immutable: copies are cheap, and any number of threads may use it.
/// Children are named by their local names; for a schema's model, also as `{uri}local`, which a
/// wildcard or a namesake may need. Every function throws `Error` at a limit.
class XFAC_API Model {
 public:
  /// Compiles an expression such as `(a{2} | b c){3,5}`. Throws `Error`.
  explicit Model(std::string_view expression, const Limits& limits = {});

  /// The model of a type, named as in `Diagnostic::component`, or as `{uri}local`. Throws `Error`.
  static Model of_type(const Schema& schema, std::string_view name);
  /// The model of an element's type. A global element wins over local ones. Throws `Error`.
  static Model of_element(const Schema& schema, std::string_view name);

  /// Whether `children` is one of its words.
  bool matches(std::span<const std::string> children) const;
  /// Its class. Throws `Error` if it uses an operator that counter automata don't cover.
  Determinism determinism() const;
  /// Its engine, class, counters and transitions; and with `trace`, the run over those children.
  std::string explain(ExplainFormat format = ExplainFormat::text,
                      const std::optional<std::vector<std::string>>& trace = std::nullopt) const;

  /// Calls `found`, until it returns false, for each element of the XML file `path` whose children
  /// match. An element is found at its end tag. Throws `Error` if the file can't be parsed.
  void search(const std::string& path, const SearchOptions& options,
              const std::function<bool(const ElementMatch&)>& found) const;
  /// The same for the elements whose children match any of `models`. The limits of the first one
  /// hold for the file.
  static void search_any(std::span<const Model> models, const std::string& path,
                         const SearchOptions& options,
                         const std::function<bool(const ElementMatch&)>& found);

 private:
  friend class ModelRun;

  explicit Model(std::shared_ptr<const internal::ModelData> data) : data_(std::move(data)) {}

  std::shared_ptr<const internal::ModelData> data_;
};

/// One pass of a model's counter automaton, a child at a time.
class XFAC_API ModelRun {
 public:
  /// Throws `Error` if `model` uses an operator that counter automata don't cover.
  explicit ModelRun(const Model& model);
  ~ModelRun();
  /// Takes over `other`, which may then only be assigned to or destroyed.
  ModelRun(ModelRun&& other) noexcept;
  /// Takes over `other`, as the move constructor does.
  ModelRun& operator=(ModelRun&& other) noexcept;

  /// Takes `child` if it may come next, and otherwise stays as it is.
  bool step(std::string_view child);
  /// Whether the children so far are a word of the model.
  bool accepts() const;
  /// The names that may come next; "." for a wildcard.
  std::vector<std::string> expected() const;

 private:
  struct Impl;

  std::unique_ptr<Impl> impl_;
};

}  // namespace xfac
