// The rules that are found while a schema is compiled or compared, and the list of all.
#include <array>
#include <vector>

#include "lint/linter.hpp"

namespace xfac {
namespace {

constexpr Rule kUniqueParticleAttribution{
    "cos-nonambig", Severity::error,
    "two particles can take one child (Unique Particle Attribution)",
    "XSD demands that each child can be assigned to one particle without looking ahead. In (a? a), "
    "a first <a> could be either. Counts matter: (a{2} a) is legal and (a{1,2} a) is not. The "
    "finding shows both particles, how they came together, and the children that lead "
    "there.\n\nMerge adjacent repeats, factor out a common prefix, narrow a wildcard, or put a "
    "required element between the two. For someone else's schema, `xfac validate "
    "--allow-ambiguous` makes this a warning."};

constexpr auto kOtherRules = std::to_array<Rule>({
    {"unresolved-location", Severity::warning, "an included or imported document was not found",
     "The schemaLocation names no local file, and no catalog maps it to one. xfac never uses the "
     "network. That is no error by itself, but any reference to what the document would have "
     "defined is. Supply a copy with `SchemaOptions::catalogs`."},
    {"conflicting-import", Severity::warning, "two imported documents define the same name",
     "A namespace is imported from two different files that both define some name. The first "
     "definition is used, as XSD allows. Which one is first differs between validators, so import "
     "one file everywhere."},
    {"excluded-document", Severity::warning, "vc: attributes exclude a whole schema document",
     "The xs:schema element has vc:minVersion or a like attribute that rules out the version in "
     "use, so the document defines nothing. Usually it wants `SchemaOptions::version = 1.1`."},
    {"undeclared-root", Severity::warning, "the root has an xsi:type, but no declaration",
     "XSD lets a document name the type of its root, and then it is valid if it fits that type, "
     "even xs:anyType. Where documents must begin with a declared element, use --strict."},
    {"breaking-change", Severity::error, "a document that was valid is invalid now",
     "`xfac diff` found something that the old schema allows and the new one refuses. The finding "
     "shows the place in both, and a witness; --examples writes a whole document."},
    {"possibly-breaking", Severity::warning, "a change was proved neither safe nor breaking",
     "`xfac diff` found a difference that it could not decide, and says why. Look at it yourself; "
     "--strict makes it fail the run."},
    {"limit", Severity::error, "no verdict: the input is past a limit",
     "The input needs more of something than xfac allows by default, so it gives no verdict and "
     "exits with 3. The message names the flag that raises the limit."},
    {"unsupported", Severity::error, "no verdict: the input needs a feature that xfac lacks",
     "Chiefly xs:assert, xs:assertion and xs:alternative, which need XPath 2.0. xfac exits with 3 "
     "rather than ignore them."},
    {"external-entity", Severity::error,
     "no verdict: the document depends on an external entity or DTD",
     "xfac reads nothing but the files that it is given and their schemas. Content that comes from "
     "elsewhere is unknown, so it exits with 3."},
});

}  // namespace

std::span<const Rule> rules() {
  static const std::vector<Rule> kAll = [] {
    std::vector<Rule> all{kUniqueParticleAttribution};
    for (const internal::LintRule* rule : internal::lint_rules()) {
      all.push_back(rule->rule);
    }
    all.insert(all.end(), kOtherRules.begin(), kOtherRules.end());
    return all;
  }();
  return kAll;
}

}  // namespace xfac
