#include <fmt/core.h>

#include <algorithm>
#include <iostream>
#include <vector>

#include "commands.hpp"
#include "options.hpp"

namespace xfac::cli {
namespace {

struct RulesArguments {
  std::string rule;  // Empty to list them all.
};

std::string_view level_of(const Rule& rule) {
  if (rule.pedantic) {
    return "pedantic";
  }
  return rule.severity == Severity::error     ? "error"
         : rule.severity == Severity::warning ? "warning"
                                              : "note";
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

void list_rules() {
  std::string_view topic;
  for (const Rule& rule : rules()) {
    if (rule.topic != topic) {
      std::cout << fmt::format("{}{}\n", topic.empty() ? "" : "\n", rule.topic);
      topic = rule.topic;
    }
    std::cout << fmt::format("{:<34} {:<9} {}\n", rule.name, level_of(rule), rule.summary);
  }
  std::cout << "\n`xfac rules RULE` explains a rule.\n";
}

// The rule called `name`, or else its clauses. Other validators number more finely, so without
// either, `name` loses its last clause.
std::vector<Rule> rules_meant_by(std::string name) {
  std::vector<Rule> meant;
  while (true) {
    for (const Rule& rule : rules()) {
      if (rule.name == name) {
        return {rule};
      }
      if (rule.name.starts_with(name + ".")) {
        meant.push_back(rule);
      }
    }
    if (!meant.empty() || name.find('.') == std::string::npos) {
      return meant;
    }
    name.erase(name.rfind('.'));
  }
}

int explain_rule(const std::string& name) {
  const std::vector<Rule> meant = rules_meant_by(name);
  if (meant.empty()) {
    std::cerr << fmt::format("xfac: '{}' is not among the rules that `xfac rules` lists\n",
                             printable(name));
    return kCouldNotRun;
  }
  for (const Rule& rule : meant) {
    std::cout << fmt::format("{}{} ({}): {}\n\n{}", &rule == &meant.front() ? "" : "\n", rule.name,
                             level_of(rule), rule.summary, wrapped(with_flags(rule.explanation)));
  }
  return 0;
}

int run_rules(const std::string& name) {
  if (!name.empty()) {
    return explain_rule(name);
  }
  list_rules();
  return 0;
}

}  // namespace

Action define_rules(CLI::App& command) {
  const auto arguments = std::make_shared<RulesArguments>();
  command.add_option("rule", arguments->rule, "The rule to explain")->type_name("");
  return [arguments] { return run_rules(arguments->rule); };
}

}  // namespace xfac::cli
