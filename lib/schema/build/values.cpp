#include "schema/build/values.hpp"

#include <fmt/core.h>

#include "base/failure.hpp"
#include "base/wording.hpp"
#include "datatype/built_in.hpp"
#include "datatype/canonical_form.hpp"
#include "datatype/fault_wording.hpp"
#include "schema/component/derivation.hpp"

namespace xfac::internal {
namespace {

// The clauses on default and fixed values, which elements and attributes each have.
struct ValueRules {
  RuleId not_an_id;
  RuleId valid;
};

constexpr ValueRules kElementValue{.not_an_id = "e-props-correct.5", .valid = "e-props-correct.2"};
constexpr ValueRules kAttributeValue{.not_an_id = "a-props-correct.3",
                                     .valid = "a-props-correct.2"};

std::string_view kind_of(const ValueConstraint& value) {
  return value.fixed ? "fixed" : "default";
}

class ValueEvaluator {
 public:
  ValueEvaluator(const SchemaOptions& options, Result& result)
      : options_(options), result_(result), checker_(options.version, options.limits) {}

  // Whether the value is valid.
  bool evaluate(ValueConstraint& value, const SimpleType& type, const ValueRules& clauses) {
    if (options_.version == XsdVersion::v1_0 && is_id(&type)) {
      Diagnostic error = error_at(*value.origin, clauses.not_an_id,
                                  fmt::format("an xs:ID cannot have a {} value", kind_of(value)));
      error.help = "XSD 1.1 allows that: use `SchemaOptions::version = 1.1`";
      add(result_, std::move(error));
    } else if (!checker_.check(type, value.text, xml::ElementScope(*value.origin), Keyed::yes)) {
      add(result_, refused(value, clauses, fmt::format("the {} value", kind_of(value))));
    } else {
      value.key = checker_.key();
      if (options_.version == XsdVersion::v1_0) {
        set_canonical_form(value, type, clauses);
      }
      return true;
    }
    return false;
  }

  void evaluate(ValueConstraint& value, const Type& element_type) {
    const ComplexType* complex = as_complex(&element_type);
    if (const SimpleType* simple = value_type_of(element_type)) {
      evaluate(value, *simple, kElementValue);
    } else if (complex->content == Content::mixed && emptiable(complex->particle)) {
      evaluate(value, built_in("string"), kElementValue);
    } else {
      add(result_,
          error_at(*value.origin, "cos-valid-default.2",
                   "only an element that can hold text alone can have a default or fixed value"));
    }
  }

  void evaluate(ValueConstraint& own, const AttributeDeclaration& declaration) {
    const auto& declared = declaration.value;
    if (!evaluate(own, *declaration.type, kAttributeValue)) {
      return;
    }
    if (declared && declared->fixed && (!own.fixed || own.key != declared->key)) {
      Diagnostic error =
          error_at(*own.origin, "au-props-correct.2",
                   fmt::format("the attribute {} is fixed to {}", quote(declaration.name.local),
                               quote(declared->text)));
      relate(error, declaration.origin, "its declaration");
      add(result_, std::move(error));
    }
  }

 private:
  // XSD 1.0 keeps only the value of a default, and supplies its canonical spelling, which a pattern
  // may refuse (Part 1, sections 3.2.6 and 3.3.6). XSD 1.1 supplies the text as it is written.
  void set_canonical_form(ValueConstraint& value, const SimpleType& type,
                          const ValueRules& clauses) {
    const xml::ElementScope scope(*value.origin);
    const std::string canonical = canonical_form(type, value.text, scope, checker_);
    if (canonical == value.text) {
      return;
    }
    if (!checker_.check(type, canonical, scope, Keyed::yes)) {
      Diagnostic error =
          refused(value, clauses,
                  fmt::format("XSD 1.0 supplies the {} value {} in its canonical form, and",
                              kind_of(value), quote(value.text)));
      error.help = "XSD 1.1 supplies it as it is written: use `SchemaOptions::version = 1.1`";
      add_tolerable(result_, std::move(error), options_);
    } else if (checker_.key() == value.key) {  // Another member of a union may have taken it.
      value.canonical = canonical;
    }
  }

  // The error for a text that the checker has just refused. `opening` precedes that text.
  Diagnostic refused(const ValueConstraint& value, const ValueRules& clauses,
                     std::string_view opening) const {
    FaultWording wording = word_fault(checker_.fault());
    Diagnostic error =
        error_at(*value.origin, clauses.valid, fmt::format("{} {}", opening, wording.message));
    error.help = std::move(wording.help);
    if (value.text.empty() && !value.fixed) {
      error.help = "for no default, leave the attribute out";
    }
    relate(error, wording.origin, "the rule");
    return error;
  }

  const SchemaOptions& options_;
  Result& result_;
  ValueChecker checker_;
};

}  // namespace

void evaluate_values(Components& components, const SchemaOptions& options, Result& result) {
  ValueEvaluator evaluator(options, result);
  for (AttributeDeclaration& attribute : components.attributes) {
    if (attribute.value) {
      evaluator.evaluate(*attribute.value, *attribute.type, kAttributeValue);
    }
  }
  for (AttributeUse& use : components.attribute_uses) {
    if (use.own_value) {
      evaluator.evaluate(*use.own_value, *use.declaration);
    }
  }
  for (ElementDeclaration& element : components.elements) {
    if (element.value) {
      evaluator.evaluate(*element.value, *element.type);
    }
  }
}

}  // namespace xfac::internal
