/* The C API. */
#include <stdio.h>
#include <xfac/xfac.h>

int main(int count, char** words) {
  if (count != 3) {
    return XFAC_FAILED;
  }
  const char* paths[] = {words[1]};
  xfac_result* result = NULL;
  xfac_schema* schema = xfac_schema_from_files(paths, 1, NULL, &result);
  if (schema != NULL) {
    xfac_validator* validator = xfac_validator_new(schema, NULL);
    xfac_result_free(result);
    result = xfac_validate_file(validator, words[2]);
    xfac_validator_free(validator);
    xfac_schema_free(schema);
  }
  for (size_t i = 0; i < xfac_result_count(result); ++i) {
    printf("%s", xfac_result_diagnostic(result, i)->text);
  }
  const xfac_status status = xfac_result_status(result);
  xfac_result_free(result);
  return (int)status;
}
