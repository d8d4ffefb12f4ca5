#include <iostream>
#include <stdexcept>

#include "commands.hpp"
#include "files.hpp"
#include "options.hpp"

namespace xfac::cli {
namespace {

struct ExplainArguments {
  CommonArguments common;
  std::string schema;                          // The file, unless there is an expression.
  std::optional<std::string> type;             // `--type`
  std::optional<std::string> element;          // `--element`
  std::optional<std::string> expression;       // `-e`
  std::optional<std::string> trace;            // `--trace`
  ExplainFormat format = ExplainFormat::text;  // `--format`
};

using Children = std::vector<std::string>;

// Repeats the children from `first` on, so that they are there `count` times.
void repeat_from(Children& children, std::size_t first, const std::string& count) {
  constexpr std::size_t kMostChildren = 100'000;
  constexpr std::size_t kMostDigits = 6;
  const Children round(children.begin() + static_cast<std::ptrdiff_t>(first), children.end());
  if (count.size() > kMostDigits || first + std::stoul(count) * round.size() > kMostChildren) {
    throw std::invalid_argument("--trace takes at most " + std::to_string(kMostChildren) +
                                " children");
  }
  children.resize(first);
  for (std::size_t left = std::stoul(count); left > 0; --left) {
    children.insert(children.end(), round.begin(), round.end());
  }
}

// Takes a count such as `{3}` from `text`, if one comes next, and gives its digits.
std::optional<std::string> take_count(std::string_view& text) {
  const std::size_t end = text.find_first_not_of("0123456789", 1);
  if (!text.starts_with('{') || end == std::string_view::npos || end == 1 || text[end] != '}') {
    return std::nullopt;
  }
  std::string digits(text.substr(1, end - 1));
  text.remove_prefix(end + 1);
  return digits;
}

// The children in `text`, which is spelled as a witness is: `a (b c){3}`.
Children children_in(std::string_view text) {
  Children children;
  std::vector<std::size_t> groups;
  std::size_t last = 0;  // Where the last name or group starts.
  while (!text.empty()) {
    std::size_t size = 1;
    if (const auto count = take_count(text)) {
      repeat_from(children, last, *count);
      continue;
    }
    if (text.front() == '(') {
      groups.push_back(children.size());
    } else if (text.front() == ')' && !groups.empty()) {
      last = groups.back();
      groups.pop_back();
    } else if (std::isspace(static_cast<unsigned char>(text.front())) == 0) {
      size = std::min(text.find_first_of(" \t\r\n(){", 1), text.size());
      last = children.size();
      children.emplace_back(text.substr(0, size));
    }
    text.remove_prefix(size);
  }
  return children;
}

Model model_for(const ExplainArguments& arguments, SchemaOptions options) {
  if (arguments.expression) {
    return Model(*arguments.expression, options.limits);
  }
  options.allow_ambiguous = true;  // Those are the models that most need explaining.
  const Schema schema = Schema::from_file(arguments.schema, options);
  return arguments.type ? Model::of_type(schema, *arguments.type)
                        : Model::of_element(schema, arguments.element.value_or(""));
}

int run_explain(const ExplainArguments& arguments) {
  const CommonArguments& common = arguments.common;
  try {
    const auto trace =
        arguments.trace ? std::optional(children_in(*arguments.trace)) : std::nullopt;
    std::cout << model_for(arguments, common.schema).explain(arguments.format, trace);
    return 0;
  } catch (const Error& error) {
    print_errors(error.result());
    return static_cast<int>(error.result().status);
  }
}

}  // namespace

Action define_explain(CLI::App& command) {
  const auto arguments = std::make_shared<ExplainArguments>();
  auto* schema =
      command.add_option("schema", arguments->schema, "A schema document")->type_name("");
  auto* type =
      command.add_option("--type", arguments->type, "A type of the schema, as diagnostics name it")
          ->type_name("NAME")
          ->needs(schema);
  auto* element = command.add_option("--element", arguments->element, "An element of the schema")
                      ->type_name("NAME")
                      ->needs(schema)
                      ->excludes(type);
  command
      .add_option("-e,--expression", arguments->expression, "A model such as '(a{2} | b c){3,5}'")
      ->type_name("MODEL")
      ->excludes(schema, type, element);
  command
      .add_option_function<std::string>(
          "--trace", [arguments](const std::string& children) { arguments->trace = children; },
          "Children to step through, such as 'a a b'")
      ->type_name("NAMES");
  add_choice(
      command, "--format", arguments->format,
      {{"text", ExplainFormat::text}, {"json", ExplainFormat::json}, {"dot", ExplainFormat::dot}},
      "The format (default text)");
  add_schema_options(command, arguments->common.schema);
  return [arguments] {
    if (!arguments->type && !arguments->element && !arguments->expression) {
      throw CLI::RequiredError("-e MODEL, or a schema with --type or --element,");
    }
    return run_explain(*arguments);
  };
}

}  // namespace xfac::cli
