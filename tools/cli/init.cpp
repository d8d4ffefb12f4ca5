#include <fmt/core.h>

#include <filesystem>
#include <iostream>

#include "check/config.hpp"
#include "check/first_config.hpp"
#include "check/stored_file.hpp"
#include "check/survey.hpp"
#include "commands.hpp"
#include "files.hpp"
#include "options.hpp"

namespace xfac::cli {
namespace {

void print_survey(const check::Survey& survey) {
  const auto counted = [](std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
  };
  std::size_t documents = 0;
  for (const auto& [schema, set] : survey.documents) {
    documents += set.files.size();
  }
  std::cout << fmt::format("Wrote xfac.toml, for {} and {}.\n",
                           counted(survey.schemas.size(), "schema file"),
                           counted(documents, "document"));
  if (!survey.left_out.empty()) {
    std::cout << fmt::format("Its last lines say why it leaves out {}.\n",
                             counted(survey.left_out.size(), "file"));
  }
  std::cout << "Run `xfac check`. To accept today's findings, run `xfac check --write-baseline`.\n";
}

int run_init() {
  try {
    std::error_code ignored;
    if (std::filesystem::exists(std::filesystem::symlink_status(check::kConfigFile, ignored))) {
      check::fail("config", check::kConfigFile, "this file exists already, and is left as it is",
                  "edit it; or delete it to start again");
    }
    const check::Survey survey = check::survey_repository(default_schema_options());
    if (survey.schemas.empty()) {
      check::fail("config", "", "there is no .xsd or .wsdl file below this folder",
                  "run `xfac init` in the top folder of a repository that has schemas");
    }
    check::create_stored_file(check::kConfigFile, check::first_config(survey));
    print_survey(survey);
    return 0;
  } catch (const Error& error) {
    print_errors(error.result());
    return kCouldNotRun;
  }
}

}  // namespace

Action define_init(CLI::App& /*command*/) {
  return run_init;
}

}  // namespace xfac::cli
