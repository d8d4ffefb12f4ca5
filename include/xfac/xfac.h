/* xfac's C API. No exception crosses it. Strings are UTF-8 and end in NUL, unless a size is given.
 * A null handle is never dereferenced: the call fails. */
#ifndef XFAC_XFAC_H
#define XFAC_XFAC_H

/* NOLINTBEGIN(modernize-*, readability-identifier-naming): this is C. */
#include <stddef.h>
#include <stdint.h>

#include "xfac/export.h"

#ifdef __cplusplus
extern "C" {
#endif

/** How schemas are compiled and documents validated. */
typedef struct xfac_options xfac_options;
/** A compiled schema. Any number of threads may use it. */
typedef struct xfac_schema xfac_schema;
/** The state for validating one document after another, in one thread at a time. */
typedef struct xfac_validator xfac_validator;
/** A status with its diagnostics. */
typedef struct xfac_result xfac_result;

/** How a job ended. The values are the command line's exit codes. */
typedef enum xfac_status {
  XFAC_OK = 0,       /**< Valid, or clean. */
  XFAC_FINDINGS = 1, /**< Invalid or ill-formed. */
  XFAC_FAILED = 2,   /**< Couldn't run: an unreadable file, an unusable schema, or misuse. */
  XFAC_UNDECIDED = 3 /**< A limit was reached, or a feature is lacking. */
} xfac_status;

/** How much a diagnostic matters. */
typedef enum xfac_severity { XFAC_ERROR = 0, XFAC_WARNING = 1, XFAC_NOTE = 2 } xfac_severity;

/** One finding. Absent strings are empty, never null. Later versions may add fields at the end. */
typedef struct xfac_diagnostic {
  xfac_severity severity; /**< How much it matters. */
  const char* rule;       /**< The name of the constraint. */
  const char* message;    /**< One sentence that names the cause. */
  const char* file;       /**< Spelled as it was given. */
  uint64_t line;          /**< From 1; 0 if unknown. */
  uint64_t column;        /**< From 1; 0 if unknown. */
  const char* path;       /**< The element at fault. */
  const char* component;  /**< The type at fault. */
  const char* witness;    /**< Children that prove it. */
  const char* help;       /**< How to fix it; see `xfac_options_set`. */
  const char* text;       /**< All of it, as the command line prints it. */
} xfac_diagnostic;

/** The library's version, such as "0.1.0". */
XFAC_API const char* xfac_version(void);

/** The default options; null if memory has run out. Wherever options are taken, null means these.
 */
XFAC_API xfac_options* xfac_options_new(void);
/** Sets an option by its flag, which is also how a diagnostic's help names it. Gives `XFAC_FAILED`
 * for an unknown flag or a bad value. `value` is null for a flag that takes none.
 *
 * For schemas: "--xsd-version" ("1.0", the default, "1.1" or "auto"), "--catalog" and
 * "--schema-path", which add to a list, "--lenient", "--allow-ambiguous", and the limits such as
 * "--max-depth", which hold for their documents too. After "--no-read-files", no `schemaLocation`
 * opens a file. Three more turn on what the command line does unasked: "--schema-search" looks for
 * a missing import beside the importing file, "--use-vendored" uses the copies of `xfac vendor`,
 * and
 * "--allow-unread" goes on without what is still missing.
 *
 * For validators: "--max-errors", "--root", "--type", "--select", "--use-hints", "--load-dtd",
 * "--xinclude" and "--parser" ("auto" or "libxml2"). For lint: "--pedantic", and "--disable" with
 * the name of a rule. */
XFAC_API xfac_status xfac_options_set(xfac_options* options, const char* flag, const char* value);
/** Frees options. What was made with them doesn't need them. */
XFAC_API void xfac_options_free(xfac_options* options);

/** Compiles `count` files into one schema; null if that fails. If `result` is not null, it gets the
 * errors and warnings, to be freed by the caller. */
XFAC_API xfac_schema* xfac_schema_from_files(const char* const* paths, size_t count,
                                             const xfac_options* options, xfac_result** result);
/** The same for one document in memory. Relative locations in it start from `name`, which may be
 * null. */
XFAC_API xfac_schema* xfac_schema_from_memory(const char* bytes, size_t size, const char* name,
                                              const xfac_options* options, xfac_result** result);
/** Frees a schema. Its validators stay usable. */
XFAC_API void xfac_schema_free(xfac_schema* schema);
/** Checks the schema in the file `path`. */
XFAC_API xfac_result* xfac_lint_file(const char* path, const xfac_options* options);

/** A validator for `schema`; null if that is null or memory has run out. */
XFAC_API xfac_validator* xfac_validator_new(const xfac_schema* schema, const xfac_options* options);
/** Frees a validator. */
XFAC_API void xfac_validator_free(xfac_validator* validator);
/** Validates the file `path`. */
XFAC_API xfac_result* xfac_validate_file(xfac_validator* validator, const char* path);
/** Validates a document in memory. `name`, which may be null, goes into the diagnostics. */
XFAC_API xfac_result* xfac_validate_memory(xfac_validator* validator, const char* bytes,
                                           size_t size, const char* name);

/* A document can also come in chunks, or as events. These four return 0 once validation has stopped
 * or they were misused; `xfac_finish` then says why. */

/** Takes the next bytes of a document. */
XFAC_API int xfac_feed(xfac_validator* validator, const char* bytes, size_t size);
/** An element starts. Names are as written, and `attributes`, which may be null, alternates names
 * and values up to a null pointer, `xmlns` among them. The position may be 0. */
XFAC_API int xfac_start_tag(xfac_validator* validator, const char* name,
                            const char* const* attributes, uint64_t line, uint64_t column);
/** Character data. */
XFAC_API int xfac_text(xfac_validator* validator, const char* text, size_t size);
/** The innermost open element ends. */
XFAC_API int xfac_end_tag(xfac_validator* validator);
/** The parser can't give the whole document. Validation stops, and the result gets `message` and,
 * unless it is worse already, `status`, which is not `XFAC_OK`. */
XFAC_API void xfac_abandon(xfac_validator* validator, xfac_status status, const char* message);
/** Ends the document, gives its result, and makes the validator ready for the next. */
XFAC_API xfac_result* xfac_finish(xfac_validator* validator);

/** The status. A result is null only if memory has run out, and that counts as `XFAC_FAILED`. */
XFAC_API xfac_status xfac_result_status(const xfac_result* result);
/** How many diagnostics there are. */
XFAC_API size_t xfac_result_count(const xfac_result* result);
/** One of them, which lives as long as the result; null past the last. */
XFAC_API const xfac_diagnostic* xfac_result_diagnostic(const xfac_result* result, size_t index);
/** Frees a result. */
XFAC_API void xfac_result_free(xfac_result* result);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*, readability-identifier-naming) */

#endif
