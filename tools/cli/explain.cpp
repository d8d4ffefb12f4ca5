#include <iostream>
#include <sstream>

#include "commands.hpp"
#include "files.hpp"

namespace xfac::cli {
namespace {

Model model_for(const ExplainArguments& arguments, SchemaOptions options) {
  if (arguments.expression) {
    return Model(*arguments.expression, options.limits);
  }
  options.allow_ambiguous = true;  // Those are the models that most need explaining.
  const Schema schema = Schema::from_file(arguments.schema, options);
  return arguments.type ? Model::of_type(schema, *arguments.type)
                        : Model::of_element(schema, arguments.element.value_or(""));
}

}  // namespace

int run_explain(const ExplainArguments& arguments, const CommonArguments& common) {
  try {
    std::optional<std::vector<std::string>> trace;
    if (arguments.trace) {
      std::istringstream words(*arguments.trace);
      trace.emplace(std::istream_iterator<std::string>(words),
                    std::istream_iterator<std::string>());
    }
    std::cout << model_for(arguments, common.schema).explain(arguments.format, trace);
    return 0;
  } catch (const Error& error) {
    print_errors(error.result());
    return static_cast<int>(error.result().status);
  }
}

}  // namespace xfac::cli
