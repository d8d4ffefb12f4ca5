/* The C API without files: a resolver, chunks, diagnostics as they are found, and typed values. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <xfac/xfac.h>

#define SCHEMA(body) "<schema xmlns='http://www.w3.org/2001/XMLSchema'>" body "</schema>"

static const char* const main_text = SCHEMA("<include schemaLocation='seat.xsd'/>");
static const char* const seat_text = SCHEMA("<element name='seat' type='positiveInteger'/>");

static void resolve(void* data, const xfac_request* request, xfac_reply* reply) {
  (void)data;
  if (strcmp(request->location, "seat.xsd") == 0) {
    const xfac_source source = {"seat.xsd", seat_text, strlen(seat_text)};
    xfac_reply_with(reply, &source);
  }
}

static int print_finding(void* out, const xfac_diagnostic* diagnostic) {
  fprintf(out, "%s: %s\n", diagnostic->file, diagnostic->rule);
  return 1;
}

static int add_seat(void* sum, const xfac_element* element, const xfac_value* value) {
  if (element->is_valid && value->item_count == 1) {
    *(int64_t*)sum += value->items[0].integer;
  }
  return 1;
}

int main(void) {
  int64_t sum = 0;
  xfac_options* options = xfac_options_new();
  const xfac_handler handler = {.end_element = add_seat};
  xfac_options_set_handler(options, &handler, &sum);
  xfac_options_set_resolver(options, resolve, NULL);
  xfac_options_set_on_diagnostic(options, print_finding, stdout);
  xfac_options_set(options, "--select", "seat");

  const xfac_source source = {"main.xsd", main_text, strlen(main_text)};
  xfac_schema* schema = xfac_schema_from_sources(&source, 1, options, NULL);
  xfac_validator* validator = xfac_validator_new(schema, options);
  const char* const document = "<row><seat>3</seat><seat>0</seat><seat>4</seat></row>";
  xfac_start_document(validator, "row.xml");
  xfac_feed(validator, document, strlen(document));
  xfac_result* result = xfac_finish(validator);
  printf("status %d, sum %" PRId64 "\n", (int)xfac_result_status(result), sum);

  xfac_result_free(result);
  xfac_validator_free(validator);
  xfac_schema_free(schema);
  xfac_options_free(options);
  return 0;
}
