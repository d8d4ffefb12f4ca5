#include "diff/comparison.hpp"

#include <fmt/core.h>

#include "base/wording.hpp"
#include "diff/document_builder.hpp"
#include "diff/schema_walker.hpp"
#include "validation/reader_feed.hpp"

namespace xfac::internal {
namespace {

// The first error that a schema finds in a document.
class Judge {
 public:
  explicit Judge(const CompiledSchema& schema) : engine_(schema, options_) {}

  Result judge(const std::string& document) {
    ReaderFeed feed(engine_, "example");
    Result& result = engine_.context().reporter.result();
    try {
      feed.reader().parse(xml::Input::of(document));
    } catch (const Failure& failure) {
      failure.add_to(result);
    }
    return result;
  }

 private:
  ValidatorOptions options_{0, false, {}, {}};
  Engine engine_;
};

// What became of the attempt to show a change.
struct Trial {
  std::string document;  // Valid for the narrow schema and not for the wide one; else empty.
  std::string trouble;   // Why there is none.
  bool refuted = false;  // Whether it passed both schemas, or the narrow one's keys forbid it.
};

std::vector<Recipe> recipes_for(const Features& features) {
  std::vector<Recipe> recipes;
  for (const Detail detail : {Detail::plain, Detail::distinct, Detail::full, Detail::linked}) {
    recipes.push_back({detail, false});
    if (!features.alike.empty()) {
      recipes.push_back({detail, true});
    }
  }
  return recipes;
}

// Whether no other values could make the document valid: a key or a fixed value refuses the very
// attributes or children that an element has, or it needs an ID in a schema that has none.
bool forbids_shape(const Result& verdict, const Components& components) {
  return std::ranges::any_of(verdict.diagnostics, [&](const Diagnostic& error) {
    return error.rule == "cvc-identity-constraint.4.2.1" ||
           error.rule == "cvc-identity-constraint.3" || error.rule == "cvc-elt.5.2.2.1" ||
           (error.rule == "cvc-id.1" && !uses_role(components, Role::id));
  });
}

class DirectedComparison {
 public:
  DirectedComparison(SchemaView& narrow, SchemaView& wide, bool forward)
      : narrow_(narrow),
        wide_(wide),
        forward_(forward),
        builder_(narrow),
        narrow_judge_(narrow.schema()),
        wide_judge_(wide.schema()) {}

  void add_to(Difference& difference, bool with_examples) {
    SchemaWalker walker(narrow_, wide_);
    for (const Change& change : walker.run()) {
      Trial trial = change.features ? try_out(change, *change.features) : Trial();
      const bool breaks =
          !trial.document.empty() || (change.proved && change.pair->certain && !trial.refuted);
      Diagnostic finding = worded(change, breaks);
      if (breaks && with_examples && trial.document.empty()) {
        finding.help = "no example document could be built: " + trial.trouble;
      } else if (breaks && with_examples) {
        difference.examples.push_back(
            {difference.result.diagnostics.size(), std::move(trial.document)});
      }
      add(difference.result, std::move(finding));
    }
  }

 private:
  Trial try_out(const Change& change, const Features& features) {
    Trial trial;
    for (const Recipe recipe : recipes_for(features)) {
      try {
        std::string document = builder_.build(*change.pair, features, recipe);
        const Result own = narrow_judge_.judge(document);
        if (own.ok() && shows(change, features, wide_judge_.judge(document))) {
          return {std::move(document), "", false};
        }
        trial.refuted = trial.refuted || own.ok() ||
                        (recipe.detail == Detail::full && forbids_shape(own, narrow_.components()));
        trial.trouble = own.ok() || !trial.trouble.empty()
                            ? trial.trouble
                            : fmt::format("in the one tried, {}", own.diagnostics.front().message);
      } catch (const Failure& failure) {
        trial.trouble = trial.trouble.empty() ? failure.what() : trial.trouble;
        break;
      }
    }
    return trial;
  }

  // A document that fails for some other change proves nothing about one that is in doubt.
  static bool shows(const Change& change, const Features& features, const Result& verdict) {
    const auto is_the_doubt = [&](const Diagnostic& error) {
      if (features.violated == nullptr) {
        return error.rule.starts_with("cvc-id") || error.rule == "cvc-complex-type.5";
      }
      const Location rule = features.violated->origin->location();
      return !error.related.empty() && error.related.back().location.line == rule.line &&
             error.related.back().location.column == rule.column;
    };
    return verdict.status == Status::findings &&
           (change.proved || std::ranges::any_of(verdict.diagnostics, is_the_doubt));
  }

  static const xml::Element* nearest_place(const SchemaView& side, const xml::Element* own,
                                           const ElementPair& pair, bool narrow) {
    own = own != nullptr && own->document->name() == kBuiltInFile ? nullptr : own;
    for (const ElementPair* step = &pair; own == nullptr && step != nullptr; step = step->parent) {
      const Type* type = narrow ? step->narrow_type : step->wide_type;
      const ElementDeclaration* element = narrow ? step->narrow : step->wide;
      own = type != nullptr && type->origin != nullptr ? type->origin
            : element != nullptr                       ? element->origin
                                                       : nullptr;
    }
    const auto& documents = side.components().composition.documents;
    return own != nullptr || documents.empty() ? own : &documents.front().root();
  }

  Diagnostic worded(const Change& change, bool breaks) const {
    const ElementPair& pair = *change.pair;
    const xml::Element* narrow_place = nearest_place(narrow_, change.narrow_place, pair, true);
    const xml::Element* wide_place = nearest_place(wide_, change.wide_place, pair, false);
    const xml::Element* in_new = forward_ ? narrow_place : wide_place;
    const Type* old_type =
        forward_ && pair.wide_type != nullptr ? pair.wide_type : pair.narrow_type;
    Diagnostic finding;
    finding.severity = breaks ? Severity::error : Severity::warning;
    finding.rule = breaks ? "breaking-change" : "possibly-breaking";
    finding.message =
        change.message +
        (breaks || !change.proved ? "" : ", but no whole document was found in which that shows");
    finding.location = in_new != nullptr ? in_new->location() : Location();
    finding.component = component_name(*old_type);
    finding.witness = change.witness;
    for (const ElementPair* step = &pair; step != nullptr; step = step->parent) {
      finding.path.insert(0, path_step(narrow_.alphabet().example(step->symbol).local, 1));
    }
    relate(finding, forward_ ? wide_place : narrow_place, "in the old schema");
    return finding;
  }

  SchemaView& narrow_;
  SchemaView& wide_;
  bool forward_;
  DocumentBuilder builder_;
  Judge narrow_judge_;
  Judge wide_judge_;
};

}  // namespace

Difference compare_schemas(const CompiledSchema& old_schema, const CompiledSchema& new_schema,
                           const DiffOptions& options) {
  Difference difference;
  try {
    const Alphabet alphabet{&old_schema.components(), &new_schema.components()};
    SchemaView old_side(old_schema, alphabet, "the old schema");
    SchemaView new_side(new_schema, alphabet, "the new schema");
    if (options.direction != Direction::forward) {
      DirectedComparison(old_side, new_side, false).add_to(difference, options.examples);
    }
    if (options.direction != Direction::backward) {
      DirectedComparison(new_side, old_side, true).add_to(difference, options.examples);
    }
  } catch (const Failure& failure) {
    failure.add_to(difference.result);
  }
  return difference;
}

}  // namespace xfac::internal
