#include <iostream>

#include "commands.hpp"
#include "files.hpp"
#include "options.hpp"

namespace xfac::cli {
namespace {

struct SampleArguments {
  std::string schema;
  SchemaOptions options;
  SampleOptions sample;
};

int run_sample(const SampleArguments& arguments) {
  try {
    std::cout << sample(Schema::from_file(arguments.schema, arguments.options), arguments.sample);
    return 0;
  } catch (const Error& error) {
    print_errors(error.result());
    return static_cast<int>(error.result().status);
  }
}

}  // namespace

Action define_sample(CLI::App& command) {
  const auto arguments = std::make_shared<SampleArguments>();
  command.add_option("schema", arguments->schema, "The schema")->required()->type_name("");
  command
      .add_option("--element", arguments->sample.element,
                  "The root: a local name, or {uri}local (default: one that nothing refers to)")
      ->type_name("NAME");
  add_choice(command, "--size", arguments->sample.size,
             {{"minimal", SampleSize::minimal},
              {"random", SampleSize::random},
              {"full", SampleSize::full}},
             "How much of what is optional it has (default minimal; with --seed, random)");
  add_number(command, "--seed", arguments->sample.seed, "The same seed gives the same document");
  command.add_flag("--allow-ambiguous", arguments->options.allow_ambiguous,
                   "Make a violation of Unique Particle Attribution a warning");
  add_schema_options(command, arguments->options);
  return [arguments, &command] {
    if (command.count("--seed") > 0 && command.count("--size") == 0) {
      arguments->sample.size = SampleSize::random;
    }
    return run_sample(*arguments);
  };
}

}  // namespace xfac::cli
