// xfac parses the file itself.
#include <iostream>
#include <xfac/xfac.hpp>

xfac::Status validate(const char* schema_path, const char* path) {
  const xfac::Schema schema = xfac::Schema::from_file(schema_path);
  xfac::Validator validator(schema);
  const xfac::Result result = validator.validate_file(path);
  for (const xfac::Diagnostic& diagnostic : result.diagnostics) {
    std::cout << xfac::to_text(diagnostic);
  }
  return result.status;
}

int main(int count, char** words) {
  try {
    return static_cast<int>(count == 3 ? validate(words[1], words[2]) : xfac::Status::failed);
  } catch (const xfac::Error& error) {
    std::cerr << error.what() << '\n';
    return static_cast<int>(error.result().status);
  }
}
