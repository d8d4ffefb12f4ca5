// xfac parses the file itself.
#include <xfac/xfac.hpp>

#include "example.hpp"

xfac::Result validate(const char* schema_path, const char* path) {
  const xfac::Schema schema = xfac::Schema::from_file(schema_path);
  xfac::Validator validator(schema);
  return validator.validate_file(path);
}

int main(int count, char** words) {
  return run_example(count, words, validate);
}
