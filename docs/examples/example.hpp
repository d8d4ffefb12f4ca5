// What the examples with a parser have in common: their command line, and how they print a result.
#pragma once

#include <iostream>
#include <xfac/xfac.hpp>

/// Calls `validate(schema, document_path)`, prints what it finds, and gives the exit status.
template <typename Validate>
int run_example(int count, char** words, const Validate& validate) {
  if (count < 3) {
    std::cerr << "usage: " << words[0] << " SCHEMA DOCUMENT [CATALOG]...\n";
    return 2;
  }
  try {
    xfac::SchemaOptions options;
    options.catalogs.assign(words + 3, words + count);
    const xfac::Result result = validate(xfac::Schema::from_file(words[1], options), words[2]);
    for (const xfac::Diagnostic& diagnostic : result.diagnostics) {
      std::cout << xfac::to_text(diagnostic);
    }
    return static_cast<int>(result.status);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
