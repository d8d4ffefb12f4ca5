/* xfac's C API. No exception crosses it. Strings are UTF-8 and end in NUL, unless a size is given.
 * A null handle is never dereferenced: the call fails.
 *
 * A callback gets the `data` that it was set with, which must outlive all that is made with those
 * options. Its other arguments last only for the call. It may not use or free the validator that
 * calls it. */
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

/** A name with its namespace resolved. */
typedef struct xfac_name {
  const char* uri;   /**< Empty for no namespace. */
  const char* local; /**< Empty for an anonymous type, or for none. */
} xfac_name;

/** A second place that explains a diagnostic, such as the schema line of the broken rule. */
typedef struct xfac_related {
  const char* message; /**< What stands there. */
  const char* file;    /**< Spelled as it was given. */
  uint64_t line;       /**< From 1; 0 if unknown. */
  uint64_t column;     /**< From 1; 0 if unknown. */
} xfac_related;

/** One finding. Absent strings are empty, never null. Later versions may add fields at the end. */
typedef struct xfac_diagnostic {
  xfac_severity severity;      /**< How much it matters. */
  const char* rule;            /**< The name of the constraint. */
  const char* message;         /**< One sentence that names the cause. */
  const char* file;            /**< Spelled as it was given. */
  uint64_t line;               /**< From 1; 0 if unknown. */
  uint64_t column;             /**< From 1; 0 if unknown. */
  const char* path;            /**< The element at fault. */
  const char* component;       /**< The type at fault. */
  const char* witness;         /**< Children that prove it. */
  const char* help;            /**< How to fix it; see `xfac_options_set`. */
  const char* text;            /**< All of it, as the command line prints it. */
  const char* const* expected; /**< The children that could have stood here. */
  size_t expected_count;       /**< How many there are. */
  const xfac_related* related; /**< Other places that explain it. */
  size_t related_count;        /**< How many there are. */
  const char* subject;         /**< The attribute, value or key that a change is about. */
  const char* example;         /**< A document that a change breaks, after "--examples". */
} xfac_diagnostic;

/** A schema document: a file, or text in memory. */
typedef struct xfac_source {
  const char* name;  /**< A path, and the base of relative locations in it. */
  const char* bytes; /**< Null to read the file `name`. */
  size_t size;       /**< Of `bytes`. */
} xfac_source;

/** An `xs:include`, `xs:import`, `xs:redefine`, `xs:override` or hint that needs a document. */
typedef struct xfac_request {
  const char* target_namespace; /**< Of an import or a hint; otherwise empty. */
  const char* location;         /**< The `schemaLocation` as written; may be empty. */
  const char* base;             /**< The name of the document that asks. */
} xfac_request;

/** Takes a resolver's answer. See `xfac_reply_with`. */
typedef struct xfac_reply xfac_reply;
/** Supplies schema documents. Without a reply, the request is left to the sources in memory, the
 * catalogs and local files. A validator that follows hints calls it too, from its own thread. */
typedef void (*xfac_resolver)(void* data, const xfac_request* request, xfac_reply* reply);
/** Sees a diagnostic of a document as it is found. Returning 0 stops validation. */
typedef int (*xfac_diagnostic_callback)(void* data, const xfac_diagnostic* diagnostic);
/** Asked for each block of bytes, and for every few thousand events. Returning other than 0 stops
 * the document, which is then `XFAC_UNDECIDED` unless it is worse already. */
typedef int (*xfac_stop_callback)(void* data);

/** One valid value of an atomic type. */
typedef struct xfac_item {
  const char* built_in; /**< The nearest built-in type of the type that took it, such as "int". */
  const char* text;     /**< Normalized. */
  const char* uri;      /**< The namespace of a QName or a notation. */
  int is_integer;       /**< Whether it is a whole decimal that fits `integer`, or a boolean. */
  int64_t integer;      /**< That value, or 0. */
  double number;        /**< The nearest to any number; otherwise NaN. */
} xfac_item;

/** The text of an element or an attribute, and what it means. */
typedef struct xfac_value {
  xfac_name type;         /**< The simple type that took the text; of a union, the member. */
  const char* text;       /**< Normalized; as written if it is wrong or was not checked. */
  const xfac_item* items; /**< The one value, or those of a list. Only valid text has any. */
  size_t item_count;      /**< How many there are. */
  int is_list;            /**< Whether its type is a list, which may have one item too. */
  int is_default;         /**< Whether the schema supplied it, as default or fixed. */
} xfac_value;

/** An attribute that is written, or that the schema supplies. Namespace declarations are none. */
typedef struct xfac_attribute {
  xfac_name name;   /**< With its prefix resolved. */
  xfac_value value; /**< Without a type, it still has its text. */
  int is_valid;     /**< 0 if it is not allowed, has a wrong value, or could not be checked. */
} xfac_attribute;

/** An open element. Later versions may add fields at the end. */
typedef struct xfac_element {
  xfac_name name;  /**< With its prefix resolved. */
  xfac_name type;  /**< After `xsi:type` and type alternatives. */
  size_t depth;    /**< 1 for the root, or for a selected element. */
  uint64_t line;   /**< Of its start tag, from 1; 0 if unknown. */
  uint64_t column; /**< Likewise. */
  int is_nil;      /**< Whether `xsi:nil` is true. */
  int is_valid;    /**< 0 if it could not be checked, or an error has been found since it began. */
} xfac_element;

/** Receives a document while it is validated, as `xfac::TypedHandler` does. Any of the functions
 * may be null. Returning 0 stops the document, as an `xfac_stop_callback` does. */
typedef struct xfac_handler {
  /** An element starts. The attributes that the schema supplies come after the written ones. */
  int (*start_element)(void* data, const xfac_element* element, const xfac_attribute* attributes,
                       size_t count);
  /** A piece of mixed content, or of an element that is not validated. It doesn't end in NUL. */
  int (*text)(void* data, const char* piece, size_t size);
  /** An element ends. `value`, which is never null, is its simple content. */
  int (*end_element)(void* data, const xfac_element* element, const xfac_value* value);
} xfac_handler;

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
 * and "--allow-unread" goes on without what is still missing.
 *
 * For validators: "--max-errors", "--root", "--type", "--select", "--use-hints", "--load-dtd",
 * "--xinclude" and "--parser" ("auto" or "libxml2"). After "--no-keep-diagnostics", only the
 * callback sees them, and memory doesn't grow with the errors.
 *
 * For lint: "--pedantic", and "--disable" with the name of a rule. For diff: "--direction"
 * ("backward", the default, "forward" or "both"), "--map-namespace" with "OLD=NEW", "--changes"
 * and "--examples". */
XFAC_API xfac_status xfac_options_set(xfac_options* options, const char* flag, const char* value);
/** Sets what is asked for each schema document before the catalogs are; null for nothing. Like the
 * three below, it fails only for null options or for want of memory. */
XFAC_API xfac_status xfac_options_set_resolver(xfac_options* options, xfac_resolver resolver,
                                               void* data);
/** Sets what sees a validator's diagnostics. If a document proves ill-formed, its result drops the
 * errors of validity that were seen before. */
XFAC_API xfac_status xfac_options_set_on_diagnostic(xfac_options* options,
                                                    xfac_diagnostic_callback callback, void* data);
/** Sets what can stop a validator's long run. */
XFAC_API xfac_status xfac_options_set_should_stop(xfac_options* options,
                                                  xfac_stop_callback callback, void* data);
/** Sets what sees a validator's elements with their types and values. `handler` is copied. */
XFAC_API xfac_status xfac_options_set_handler(xfac_options* options, const xfac_handler* handler,
                                              void* data);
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
/** The same for `count` documents, in files or in memory. They find each other by their names, so
 * with "--no-read-files" no file is needed. */
XFAC_API xfac_schema* xfac_schema_from_sources(const xfac_source* sources, size_t count,
                                               const xfac_options* options, xfac_result** result);
/** Answers a request, from inside the resolver. `source` is copied at once, with its bytes. If
 * that fails, so does the job that made the request. */
XFAC_API xfac_status xfac_reply_with(xfac_reply* reply, const xfac_source* source);
/** Frees a schema. Its validators stay usable. */
XFAC_API void xfac_schema_free(xfac_schema* schema);
/** Checks the schema in the file `path`. */
XFAC_API xfac_result* xfac_lint_file(const char* path, const xfac_options* options);
/** Checks `count` documents as one schema. */
XFAC_API xfac_result* xfac_lint_sources(const xfac_source* sources, size_t count,
                                        const xfac_options* options);
/** Tells whether a change to a schema breaks documents. The result has a `breaking-change` error
 * for each cause that is proved, and a `possibly-breaking` warning for each that is not. */
XFAC_API xfac_result* xfac_diff(const xfac_schema* old_schema, const xfac_schema* new_schema,
                                const xfac_options* options);

/** A validator for `schema`; null if that is null or memory has run out. */
XFAC_API xfac_validator* xfac_validator_new(const xfac_schema* schema, const xfac_options* options);
/** Frees a validator. */
XFAC_API void xfac_validator_free(xfac_validator* validator);
/** Validates the file `path`. */
XFAC_API xfac_result* xfac_validate_file(xfac_validator* validator, const char* path);
/** Validates a document in memory. `name`, which may be null, goes into the diagnostics. */
XFAC_API xfac_result* xfac_validate_memory(xfac_validator* validator, const char* bytes,
                                           size_t size, const char* name);

/* A document can also come in chunks, or as events. These five return 0 once validation has stopped
 * or they were misused; `xfac_finish` then says why. */

/** Begins a document, and drops any unfinished one. It is only needed for that, or to give a `name`
 * for the diagnostics, from which relative locations start too. That may be null. */
XFAC_API int xfac_start_document(xfac_validator* validator, const char* name);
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

/** Among events: points `names` at the children that may come next, or at the possible roots, and
 * gives their number. A wildcard has the local name "*". They last until the validator's next use.
 * There are none once validation has stopped. */
XFAC_API size_t xfac_expected_children(xfac_validator* validator, const xfac_name** names);
/** Among events: whether the innermost open element has all the children that it needs. */
XFAC_API int xfac_may_end(xfac_validator* validator);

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
