// What the tests of reading share: a small schema, and a way to read a document by both routes.
#pragma once

#include <string>
#include <string_view>

#include "support/files.hpp"

namespace xfac::testing::numbers {

/// <r> holds any number of <n>, which are numbers, <w>, which is "größe", <cr>, which is "a&#13;b",
/// <q>, which are QNames, <k>, which are IDs, <s>, which are strings, and further <r>. It may have
/// the attribute `count`, a number, `spaced`, which is "a b", and any other.
std::string schema();

/// How a document is read.
struct Reading {
  SchemaOptions schema = {};        ///< For the limits and catalogs.
  ValidatorOptions validator = {};  ///< For DTDs and XInclude.
  std::string name = {};            ///< The document's.
};

/// The result for a whole document. It checks that chunks, and libxml2, give the same.
Result read(std::string_view document, const Reading& how = {});
/// The same under `limits`.
Result read(std::string_view document, const Limits& limits);

/// "line:column" of the only diagnostic, after the last part of its file's name if it has one.
std::string place(const Result& result);
/// Whether `result` has `status`, and its text has `cause`.
bool says(const Result& result, Status status, std::string_view cause);
/// Whether `result` is undecided, and its text has `cause`.
bool gets_no_verdict(const Result& result, std::string_view cause);

/// `text` in `encoding`.
std::string encoded(std::string_view text, const char* encoding);

}  // namespace xfac::testing::numbers
