// Strings and diagnostics, between C++ and Python.
#pragma once

#include <nanobind/nanobind.h>

#include <string>
#include <string_view>
#include <vector>

#include "xfac/diagnostic.hpp"
#include "xfac/name.hpp"

namespace xfac::python {

namespace nb = nanobind;

/// Takes over what a function of Python's C API has returned, and throws its error if that is null.
nb::object owned(PyObject* result);

/// `text` as a `str`. Bytes that are not UTF-8 become U+FFFD.
nb::object to_str(std::string_view text);

/// A file's name as a `str`, as `os.fsdecode` gives it.
nb::object to_path(std::string_view name);

/// `{uri}local`, or only the local name if there is no namespace.
std::string clark_name(ExpandedName name);

/// The content of `bytes`, for as long as that lives.
std::string_view view_of(const nb::bytes& bytes);

/// A `dict` for each diagnostic, with the keys of the JSON report. What doesn't apply is left out.
nb::list to_dicts(const std::vector<Diagnostic>& diagnostics);

/// The status as the command line's exit code, and the diagnostics.
nb::tuple to_tuple(const Result& result);

}  // namespace xfac::python
