// What the examples have in common: their command line, and how they print a result.
#pragma once

#include <iostream>
#include <xfac/xfac.hpp>

/// Calls `validate(schema_path, document_path)`, prints what it finds, and gives the exit status.
template <typename Validate>
int run_example(int count, char** words, const Validate& validate) {
  if (count != 3) {
    std::cerr << "usage: " << words[0] << " SCHEMA DOCUMENT\n";
    return 2;
  }
  try {
    const xfac::Result result = validate(words[1], words[2]);
    for (const xfac::Diagnostic& diagnostic : result.diagnostics) {
      std::cout << xfac::to_text(diagnostic);
    }
    return static_cast<int>(result.status);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
