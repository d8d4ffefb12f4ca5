#include "schema/build/values.hpp"

#include <fmt/core.h>

#include "base/failure.hpp"
#include "base/wording.hpp"
#include "datatype/built_in.hpp"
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

class ValueEvaluator {
 public:
  ValueEvaluator(const SchemaOptions& options, Result& result)
      : version_(options.version), result_(result), checker_(options.version, options.limits) {}

  void evaluate(ValueConstraint& value, const SimpleType& type, const ValueRules& clauses) {
    const char* kind = value.fixed ? "fixed" : "default";
    if (version_ == XsdVersion::v1_0 && is_id(&type)) {
      Diagnostic error = error_at(*value.origin, clauses.not_an_id,
                                  fmt::format("an xs:ID cannot have a {} value", kind));
      error.help = "XSD 1.1 allows that: use `SchemaOptions::version = 1.1`";
      add(result_, std::move(error));
    } else if (checker_.check(type, value.text, xml::ElementScope(*value.origin), Keyed::yes)) {
      value.key = checker_.key();
    } else {
      add(result_,
          error_at(*value.origin, clauses.valid,
                   fmt::format("the {} value {}", kind, word_fault(checker_.fault()).message)));
    }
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
    evaluate(own, *declaration.type, kAttributeValue);
    const auto& declared = declaration.value;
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
  XsdVersion version_;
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
