#include "schema/document/grammar.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "automaton/run.hpp"
#include "base/text.hpp"
#include "base/wording.hpp"
#include "datatype/built_in.hpp"
#include "datatype/fault_wording.hpp"
#include "schema/document/grammar_help.hpp"
#include "schema/document/vocabulary.hpp"

namespace xfac::internal {
namespace {

constexpr std::string_view kTryVersion11 = "this is XSD 1.1: use `SchemaOptions::version = 1.1`";

std::vector<std::string> alternatives_in(std::string_view values) {
  std::string spaced(values.substr(values.starts_with('#') ? 1 : 0));
  std::ranges::replace(spaced, '|', ' ');
  const auto words = split_words(spaced);
  return {words.begin(), words.end()};
}

bool is_among(std::string_view word, std::string_view values) {
  consume(values, "#");
  for (std::size_t bar = values.find('|'); bar != std::string_view::npos; bar = values.find('|')) {
    if (values.substr(0, bar) == word) {
      return true;
    }
    values.remove_prefix(bar + 1);
  }
  return values == word;
}

// A short cut for nearly all attributes of real schemas. False means that a closer look is needed.
bool is_evidently_one_of(std::string_view values, std::string_view value,
                         const xml::Element& element) {
  if (values == "NCName") {
    return is_ncname(value);
  }
  if (values == "QName") {
    return is_qname(value) && element.resolve_prefix(split_prefix(value).prefix);
  }
  if (values == "nonNegativeInteger" || values == "allNNI") {
    return !value.empty() && std::ranges::all_of(value, is_digit);
  }
  return values == "string";
}

// Such an attribute has been reported, with the name that was meant.
bool has_misspelling_of(std::string_view name, const xml::Element& element,
                        const ElementForm& form) {
  const std::vector<std::string> meant{std::string(name)};
  return std::ranges::any_of(element.attributes, [&](const xml::Attribute& attribute) {
    return attribute.name.uri.empty() && form.attribute(attribute.name.local) == nullptr &&
           closest(attribute.name.local, meant);
  });
}

class GrammarChecker {
 public:
  GrammarChecker(const SchemaOptions& options, Result& result)
      : options_(options), result_(result), checker_(options.version, options.limits) {}

  void check(const xml::Element& element, const ElementForm& form) {
    check_attributes(element, form, form.name());
    if (element.has_text) {
      report_text(element);
    }
    check_order(element, form, form.name());
    for (const xml::Element* child : element.children) {
      if (const ElementForm* child_form =
              child->name.uri == kXsdNamespace ? form.child(child->name.local) : nullptr) {
        check(*child, *child_form);
      }
    }
  }

 private:
  const ElementForm* newer(std::string_view form_name) const {
    return options_.version == XsdVersion::v1_0 ? ElementForm::find(form_name, XsdVersion::v1_1)
                                                : nullptr;
  }

  void report_text(const xml::Element& element) {
    Diagnostic error = error_at(
        element, "s4s-elt-character",
        fmt::format("{} may hold no text; that belongs in xs:documentation", element.tag()));
    error.related.push_back({"the text", element.text_location()});
    const std::string_view text = std::string_view(error.related.back().location.excerpt)
                                      .substr(error.related.back().location.caret);
    if (text.starts_with("\u00A0") || text.starts_with("\u200B") || text.starts_with("\uFEFF")) {
      error.help = "it begins with an invisible character that XML does not count as white space";
    }
    add(result_, std::move(error));
  }

  void check_attributes(const xml::Element& element, const ElementForm& form,
                        std::string_view form_name) {
    for (const xml::Attribute& attribute : element.attributes) {
      const AttributeForm* known =
          attribute.name.uri.empty() ? form.attribute(attribute.name.local) : nullptr;
      if (known != nullptr) {
        check_value(element, *known, trim(attribute.value), form_name);
      } else if (attribute.name.uri.empty() || attribute.name.uri == kXsdNamespace) {
        report_unknown(element, attribute.name.local, form, form_name);
      } else if (attribute.name == Name{kXmlNamespace, "lang"} && !attribute.value.empty()) {
        check_value(element, {"xml:lang", "language", false}, attribute.value, form_name);
      }
    }
    for (const AttributeForm& wanted : form.attributes()) {
      if (wanted.required && !element.has(wanted.name) &&
          !has_misspelling_of(wanted.name, element, form)) {
        const AttributeForm* later =
            newer(form_name) ? newer(form_name)->attribute(wanted.name) : nullptr;
        report(element, "s4s-att-must-appear",
               fmt::format("{} needs the attribute '{}' here", element.tag(), wanted.name),
               later != nullptr && !later->required && element.has("ref") ? kTryVersion11 : "");
      }
    }
  }

  void report_unknown(const xml::Element& element, std::string_view name, const ElementForm& form,
                      std::string_view form_name) {
    const bool is_newer =
        newer(form_name) != nullptr && newer(form_name)->attribute(name) != nullptr;
    report(element, "s4s-att-not-allowed",
           fmt::format("{} cannot have the attribute {} here", element.tag(), quote(name)),
           is_newer ? std::string(kTryVersion11) : help_for_attribute(element, form, name));
  }

  void check_value(const xml::Element& element, const AttributeForm& form, std::string_view value,
                   std::string_view form_name) {
    if (is_evidently_one_of(form.values, value, element)) {
      return;
    }
    const std::string problem = problem_with(element, form.values, value);
    if (problem.empty() || repeats_undeclared_prefix(element, form, value)) {
      return;
    }
    const AttributeForm* later =
        newer(form_name) ? newer(form_name)->attribute(form.name) : nullptr;
    const bool is_newer = later != nullptr && later->values != form.values &&
                          problem_with(element, later->values, value).empty();
    const bool limits_all =
        form_name.find("all") != std::string_view::npos && form.name.ends_with("Occurs");
    report(element, limits_all ? RuleId("cos-all-limited") : RuleId("s4s-att-invalid-value"),
           fmt::format("the attribute '{}' of {}{}: {}", form.name, element.tag(),
                       form_name.ends_with(".all") ? " in xs:all" : "", problem),
           is_newer ? kTryVersion11 : "");
  }

  // One forgotten xmlns would otherwise be reported at each of its uses.
  bool repeats_undeclared_prefix(const xml::Element& element, const AttributeForm& form,
                                 std::string_view value) {
    if (!form.values.starts_with("QName")) {
      return false;
    }
    for (const std::string_view qname : split_words(value)) {
      const std::string_view prefix = split_prefix(qname).prefix;
      if (is_qname(qname) && !element.resolve_prefix(prefix)) {
        return !undeclared_prefixes_.insert(prefix).second;
      }
    }
    return false;
  }

  // Empty if `value` is one of `values`.
  std::string problem_with(const xml::Element& element, std::string_view values,
                           std::string_view value) {
    if (values == "string" || (values == "allNNI" && value == "unbounded")) {
      return "";
    }
    if (values == "QNames" || values == "namespaces") {
      return problem_with_list(element, values, value);
    }
    if (values.find('|') != std::string_view::npos || is_digit(values.front())) {
      return problem_with_words(values, value);
    }
    if (!checker_.check(built_in(values == "allNNI" ? "nonNegativeInteger" : values), value,
                        xml::ElementScope(element))) {
      return values == "allNNI" ? quote(value) + " is neither a count nor 'unbounded'"
                                : word_fault(checker_.fault()).message;
    }
    return values == "ID" && !ids_.insert(value).second
               ? quote(value) + " is the id of another element too"
               : "";
  }

  std::string problem_with_list(const xml::Element& element, std::string_view values,
                                std::string_view value) {
    if (values == "namespaces" && (value == "##any" || value == "##other")) {
      return "";
    }
    for (const std::string_view word : split_words(value)) {
      const bool keyword =
          values == "namespaces" && (word == "##local" || word == "##targetNamespace");
      std::string problem =
          keyword ? "" : problem_with(element, values == "QNames" ? "QName" : "anyURI", word);
      if (values == "namespaces" && !keyword && word.starts_with("##")) {
        problem = quote(word) +
                  " cannot stand in a list of namespaces; ##local and ##targetNamespace can";
      }
      if (!problem.empty()) {
        return problem;
      }
    }
    return "";
  }

  static std::string problem_with_words(std::string_view values, std::string_view value) {
    const auto number = parse_integer(value);
    const auto allowed = [values](std::string_view word) { return is_among(word, values); };
    const bool good = values.starts_with('#')
                          ? value == "#all" || std::ranges::all_of(split_words(value), allowed)
                          : allowed(number ? number->to_string() : value);
    return good ? ""
                : fmt::format("{} is not {}{}", quote(value),
                              values.starts_with('#') ? "#all, or a list of " : "",
                              listed(alternatives_in(values)));
  }

  void check_order(const xml::Element& element, const ElementForm& form,
                   std::string_view form_name) {
    run_.start(form.content(), options_.limits);
    bool clean = true;
    for (const xml::Element* child : element.children) {
      const bool ours = child->name.uri == kXsdNamespace;
      if (ours && run_.step(form.symbol(child->name.local))) {
        continue;
      }
      const bool misplaced = ours && !form.child_form(child->name.local).empty();
      const bool is_newer = ours && !misplaced && newer(form_name) != nullptr &&
                            !newer(form_name)->child_form(child->name.local).empty();
      const bool needs_group = child->is("element") && !form.child_form("sequence").empty();
      if (clean || !(misplaced || needs_group)) {
        report(
            *child, "s4s-elt-invalid-content",
            fmt::format("{} cannot stand {} {}{}", child->tag(),
                        misplaced ? "at this place in" : "in", element.tag(),
                        ours ? expectation(form) : ": it is not in XML Schema's namespace"),
            is_newer ? std::string(kTryVersion11) : help_for_child(*child, form, options_.limits));
      }
      clean = false;
    }
    if (clean && !run_.accepts()) {
      report(element, "s4s-elt-must-match",
             fmt::format("{} is incomplete{}", element.tag(), expectation(form)));
    }
  }

  std::string expectation(const ElementForm& form) const {
    std::vector<std::string> names;
    for (const State leaf : run_.expected()) {
      const std::string name(form.child_name(form.content().tree()[leaf].symbols.front()));
      if (name != "annotation") {
        names.push_back(name);
      }
    }
    return names.empty() ? "" : "; expected " + listed(names);
  }

  void report(const xml::Element& element, RuleId rule, std::string message,
              std::string_view help = "") {
    Diagnostic error = error_at(element, rule, std::move(message));
    error.help = help;
    add(result_, std::move(error));
  }

  const SchemaOptions& options_;
  Result& result_;
  ValueChecker checker_;
  Run run_;
  std::unordered_set<std::string_view> ids_;
  std::unordered_set<std::string_view> undeclared_prefixes_;
};

}  // namespace

void check_grammar(const xml::Element& schema, const SchemaOptions& options, Result& result) {
  GrammarChecker(options, result).check(schema, *ElementForm::find("schema", options.version));
}

}  // namespace xfac::internal
