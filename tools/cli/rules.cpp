#include <fmt/core.h>

#include <algorithm>
#include <iostream>

#include "commands.hpp"
#include "options.hpp"

namespace xfac::cli {
namespace {

struct RulesArguments {
  std::string rule;  // Empty to list them all.
};

std::string_view level_of(const Rule& rule) {
  return rule.severity == Severity::error     ? "error"
         : rule.severity == Severity::warning ? "warning"
                                              : "pedantic";
}

std::string wrapped(std::string_view text) {
  constexpr std::size_t kWidth = 80;
  std::string lines;
  while (!text.empty()) {
    std::size_t end = std::min(text.find('\n'), text.size());
    end = end > kWidth ? std::min(text.rfind(' ', kWidth), end) : end;
    lines += fmt::format("{}\n", text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return lines;
}

int run_rules(const std::string& rule) {
  const auto all = rules();
  if (rule.empty()) {
    for (const Rule& known : all) {
      std::cout << fmt::format("{:<21} {:<9} {}\n", known.name, level_of(known), known.summary);
    }
    std::cout
        << "\nOther errors carry the name that the XSD specification gives their constraint.\n"
           "`xfac rules RULE` explains a rule.\n";
    return 0;
  }
  const auto known = std::ranges::find(all, rule, &Rule::name);
  if (known == all.end()) {
    std::cerr << fmt::format(
        "xfac: '{}' is not among the rules that `xfac rules` lists. A name such as cvc-elt.1 is a "
        "constraint of the XSD specification, with its clause.\n",
        printable(rule));
    return kCouldNotRun;
  }
  std::cout << fmt::format("{} ({}): {}\n\n{}", known->name, level_of(*known), known->summary,
                           wrapped(with_flags(known->explanation)));
  return 0;
}

}  // namespace

Action define_rules(CLI::App& command) {
  const auto arguments = std::make_shared<RulesArguments>();
  command.add_option("rule", arguments->rule, "The rule to explain")->type_name("");
  return [arguments] { return run_rules(arguments->rule); };
}

}  // namespace xfac::cli
