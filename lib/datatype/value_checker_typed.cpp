// The part of the checker that XPath needs: typed values, and the assertion facet. Which member of
// a union gives a text its value depends on the facets, assertions among them, so the values are
// collected in the same pass that checks the text.
#include <deque>
#include <utility>

#include "base/failure.hpp"
#include "datatype/assertion.hpp"
#include "datatype/value_checker.hpp"
#include "xpath/streaming/explanation.hpp"

namespace xfac::internal {

struct ValueChecker::Typed {
  explicit Typed(const Limits& limits) : evaluator(limits) {}

  std::vector<Atomic> values;  // One for each item that has been found valid.
  xpath::Evaluator evaluator;
  std::deque<xpath::Cache> caches;
  std::string why;
};

namespace {

// Sets a flag for as long as it lives.
class Raised {
 public:
  explicit Raised(bool& flag) : flag_(flag), before_(std::exchange(flag, true)) {}
  ~Raised() { flag_ = before_; }
  Raised(const Raised&) = delete;
  Raised& operator=(const Raised&) = delete;

 private:
  bool& flag_;
  bool before_;
};

}  // namespace

void ValueChecker::TypedDeleter::operator()(Typed* typed) const {
  std::default_delete<Typed>()(typed);
}

ValueChecker::Typed& ValueChecker::typed() {
  if (!typed_) {
    typed_.reset(std::make_unique<Typed>(limits_).release());
  }
  return *typed_;
}

void ValueChecker::begin_document() {
  if (typed_) {
    typed_->evaluator.begin_document({});
  }
}

const std::vector<Atomic>& ValueChecker::typed_value(const SimpleType& type, std::string_view text,
                                                     const PrefixResolver& prefixes) {
  typed().values.clear();
  if (type.variety == Variety::atomic) {
    prefixes_ = &prefixes;
    add_value(type, normalize(type, text));
  } else {
    const Raised collecting(collects_);
    check_fully(type, text, prefixes, Keyed::no);
  }
  return typed_->values;
}

void ValueChecker::add_value(const SimpleType& type, std::string_view text) {
  const bool is_primitive_or_below =
      type.built_in != BuiltIn::any_simple && type.built_in != BuiltIn::any_atomic;
  std::optional<Atomic> value = Atomic::read(
      text, is_primitive_or_below ? type.built_in : BuiltIn::untyped_atomic, *prefixes_);
  if (value) {
    typed_->values.push_back(std::move(*value));
    enforce(limits_, &Limits::xpath_bytes, typed_->values.size() * sizeof(Atomic));
  } else if (type.primitive == Primitive::duration && parse_duration(text)) {
    throw unsupported("a test on a duration of more than 2^63 months");
  }
}

bool ValueChecker::check_typed(const SimpleType& type, std::string_view text, bool keyed) {
  std::vector<Atomic>& values = typed().values;
  if (!collects_) {
    values.clear();
  }
  const Raised collecting(collects_);
  const std::size_t start = values.size();
  bool valid = check_variety(type, text, keyed);
  if (valid && type.variety == Variety::atomic) {
    add_value(type, normalized_);
  }
  const xpath::Input input{.value = std::span(values).subspan(start), .caches = &typed_->caches};
  for (auto next = type.assertions.begin(); valid && next != type.assertions.end(); ++next) {
    const Assertion& assertion = **next;
    typed_->caches.clear();
    if (!typed_->evaluator.passes(assertion.hoisted, input)) {
      valid = fail(type, nullptr, normalized_);
      typed_->why = xpath::explain_outcome(assertion.hoisted, assertion.test.text, {}, input,
                                           typed_->evaluator);
      fault_.assertion = &assertion;
      fault_.why = typed_->why;
    }
  }
  values.resize(valid ? values.size() : start);
  return valid;
}

}  // namespace xfac::internal
