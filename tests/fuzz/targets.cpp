#include "fuzz/targets.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "analysis/determinism.hpp"
#include "analysis/inclusion.hpp"
#include "automaton/run.hpp"
#include "base/text.hpp"
#include "datatype/built_in.hpp"
#include "datatype/fault_wording.hpp"
#include "pattern/relation_engine.hpp"
#include "pattern/xsd_syntax.hpp"
#include "support/parsers.hpp"
#include "support/reference.hpp"
#include "support/xpath_reference.hpp"
#include "validation/names.hpp"
#include "xfac/xfac.hpp"
#include "xpath/parser.hpp"

namespace xfac::testing {
namespace {

using namespace internal;  // NOLINT(google-build-using-namespace)

void require(bool holds, const char* claim) {
  if (!holds) {
    throw std::logic_error(claim);
  }
}

// Small enough that reaching one takes no time.
Limits tight_limits() {
  Limits limits;
  limits.entity_bytes = 10'000;
  limits.schema_nesting = 50;
  limits.particles = 1'000;
  limits.counter_vectors = 100;
  limits.search_steps = 5'000;
  limits.xpath_steps = 20'000;
  limits.xpath_bytes = 1'000'000;
  return limits;
}

// Removes and returns what comes before the next `separator`.
std::string_view take_part(std::string_view& bytes, std::string_view separator) {
  const std::string_view part = bytes.substr(0, bytes.find(separator));
  bytes.remove_prefix(std::min(bytes.size(), part.size() + separator.size()));
  return part;
}

// A schema, a document and a second schema, with "\n---\n" between them.
void schema_target(std::string_view bytes) {
  const std::string text(take_part(bytes, "\n---\n"));
  const std::string_view document = take_part(bytes, "\n---\n");
  for (const XsdVersion version : {XsdVersion::v1_0, XsdVersion::v1_1}) {
    const SchemaOptions options{version, {}, {}, false, true, tight_limits()};
    const Result linted = lint({{"schema.xsd", text}}, options, {false, true, {}}).front();
    try {
      const Schema schema = Schema::from_text(text, options);
      require(linted.status != Status::findings, "lint accepts what compiles");
      Validator validator(schema);
      const Result whole = validator.validate(document);
      validator.feed(document);
      require(validator.finish().ok() == whole.ok(), "chunks give the verdict that a buffer gives");
      require(diff(schema, schema).result.status != Status::findings,
              "a schema is compatible with itself");
      diff(schema, Schema::from_text(std::string(bytes), options), {Direction::both, true});
    } catch (const Error& error) {
      require(!error.result().diagnostics.empty(), "an error says why");
    }
  }
}

// An `xs:pattern`, a line feed, and a value.
void pattern_target(std::string_view bytes) {
  const Limits limits = tight_limits();
  try {
    const Term term = parse_xsd_pattern(take_part(bytes, "\n"), XsdVersion::v1_1, limits);
    std::vector<Symbol> symbols;
    for (std::size_t at = 0; at < bytes.size();) {
      symbols.push_back(next_code_point(bytes, at));
    }
    const Automaton automaton(term);
    const auto reference = relation_engine(term, limits);
    reference->load(symbols);
    require(LazyDfa(automaton, limits).matches(bytes) == (reference->longest(0) == symbols.size()),
            "the engines agree");
  } catch (const Failure& failure) {
    require(!failure.diagnostic.message.empty(), "a failure says why");
  }
}

// An expression, a line feed, and a line.
void notation_target(std::string_view bytes) {
  const std::string_view expression = take_part(bytes, "\n");
  try {
    Pattern pattern(expression, {false, tight_limits()});
    require(pattern.matches(bytes) == (pattern.match_prefix(bytes) == bytes.size()),
            "a match is its own longest prefix");
    pattern.find_all(bytes);
    const auto words = split_words(bytes);
    Model(expression, tight_limits())
        .explain(ExplainFormat::json, std::vector<std::string>(words.begin(), words.end()));
  } catch (const Error& error) {
    require(!to_text(error.result().diagnostics.at(0)).empty(), "an error can be printed");
  }
}

// A built-in type and two values, a line each.
void datatype_target(std::string_view bytes) {
  const SimpleType* type = find_built_in(take_part(bytes, "\n"), XsdVersion::v1_1);
  const std::string_view first = trim(take_part(bytes, "\n"));
  const Limits limits;
  const NamespaceScope prefixes;
  ValueChecker checker(XsdVersion::v1_1, limits);
  if (type == nullptr) {
    return;
  }
  if (!checker.check(*type, first, prefixes, Keyed::yes)) {
    require(!word_fault(checker.fault()).message.empty(), "a fault has words");
    return;
  }
  const std::string key(checker.key());
  Value left{type->primitive, first, {}};
  Value right{type->primitive, trim(bytes), {}};
  if (checker.check(*type, right.text, prefixes, Keyed::yes) &&
      parse_value(left, XsdVersion::v1_1, prefixes) &&
      parse_value(right, XsdVersion::v1_1, prefixes)) {
    const auto order = compare(left, right);
    require(order == 0 <=> compare(right, left), "the order is antisymmetric");
    // NaN, and the values of a type without an order, don't even compare equal to themselves.
    const bool is_ordered = std::is_eq(compare(left, left)) || std::is_eq(compare(right, right));
    require(!is_ordered || (key == checker.key()) == std::is_eq(order),
            "two values have one key exactly if they are equal");
  }
}

// Each byte is one choice in making two terms.
void automaton_target(std::string_view bytes) {
  const Dice dice = [&](int sides) {
    const int byte = bytes.empty() ? 0 : static_cast<unsigned char>(bytes.front());
    bytes.remove_prefix(bytes.empty() ? 0 : 1);
    return byte % sides;
  };
  const Limits limits;
  const Term term = random_term(dice, {.unordered = true, .wildcards = true});
  const Term other = mutated(term, dice);
  const Automaton automaton(term);
  const Inclusion inclusion = check_inclusion({term}, {other}, {Ranks::ignored, tight_limits()});
  Run run;
  for (const Letters& word : all_words(3, 3)) {
    run.start(automaton, limits);
    const bool accepted =
        std::ranges::all_of(word, [&](Symbol symbol) { return run.step(symbol); }) && run.accepts();
    require(accepted == naive_match(term, word), "the automaton agrees with the reference");
    require(!accepted || inclusion.answer != Inclusion::Answer::yes || naive_match(other, word),
            "an inclusion holds");
  }
  for (const Clash& clash : find_clashes(automaton.tree(), Ranks::ignored)) {
    require(length_of(clash.prefix) > 200 ||
                Explorer(term).competes(letters_of(clash.prefix), clash.symbol),
            "a witness shows its clash");
  }
}

class OnlyXs final : public PrefixResolver {
 public:
  std::optional<std::string_view> resolve(std::string_view prefix) const override {
    return prefix == "xs" ? kXsdNamespace : implicit_binding(prefix);
  }
};

// A test. Where it has an error, the order of evaluation may decide whether that shows.
void xpath_target(std::string_view bytes) {
  static const SampleNode kRoot = random_sample(seeded(1));
  for (std::size_t at = 0; at < bytes.size();) {
    if (next_code_point(bytes, at) == kBadByte) {
      return;  // No schema has such text.
    }
  }
  const Limits limits = tight_limits();
  try {
    const xpath::Expression test = xpath::parse(bytes, {OnlyXs()}, limits);
    const Outcome plain = judge_plainly(test, kRoot, limits);
    const Outcome streamed = judge_streaming({test}, kRoot, limits).front();
    require(plain == streamed || plain == Outcome::raises || streamed == Outcome::raises ||
                bytes.find("current-") != std::string_view::npos,
            "a stream judges as the whole tree does");
  } catch (const xpath::StaticError& error) {
    require(error.offset <= bytes.size(), "an error lies in its expression");
  } catch (const Failure& failure) {
    require(failure.status == Status::undecided, "only a limit stops a test");
  }
}

// A document, which every parser must read alike.
void scanner_target(std::string_view bytes) {
  const std::array cuts{bytes.size() / 2};
  const Comparison comparison = compare_parsers(bytes, cuts);
  require(comparison.fault.empty(), comparison.fault.c_str());
}

}  // namespace

const std::map<std::string_view, FuzzTarget>& fuzz_targets() {
  static const std::map<std::string_view, FuzzTarget> kTargets{
      {"schema", schema_target},     {"pattern", pattern_target},     {"notation", notation_target},
      {"datatype", datatype_target}, {"automaton", automaton_target}, {"xpath", xpath_target},
      {"scanner", scanner_target}};
  return kTargets;
}

}  // namespace xfac::testing
