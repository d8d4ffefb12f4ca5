"""lxml's `XMLSchema`, with xfac's validator. Import it from here in place of `lxml.etree`.

The exceptions are lxml's own classes, so existing `except` clauses keep working.
"""
import os
import threading
from typing import Any, Unpack

import lxml.etree
from lxml.etree import DocumentInvalid, XMLSchemaError, XMLSchemaParseError, XMLSchemaValidateError

from ._compiled import Reading
from ._error_log import ErrorLog, LogEntry
from ._errors import Error
from ._options import AllOptions, ResolveRequest
from ._paths import local_path, resolved
from ._schema import Schema
from ._trees import is_lxml

__all__ = ["DocumentInvalid", "ErrorLog", "LogEntry", "XMLSchema", "XMLSchemaError", "XMLSchemaParseError",
           "XMLSchemaValidateError"]


class XMLSchema:
    """A schema that validates lxml's elements and trees. Threads may share it: each has its own `error_log`."""

    def __init__(self, etree: Any = None, *, file: Any = None, attribute_defaults: bool = False,
                 **options: Unpack[AllOptions]) -> None:
        """Reads the schema in the tree `etree`, or in `file`. Raises `XMLSchemaParseError`.

        With `attribute_defaults`, validation writes the attributes that the schema supplies into the tree. The other
        options are those of `xfac.Schema`.
        """
        if etree is not None:
            source = _checked_tree(etree)
            options.setdefault("resolver", _ParsersResolvers(etree))
        elif file is not None:
            source = local_path(os.fsdecode(file)) if isinstance(file, (str, bytes)) else file
        else:
            raise XMLSchemaParseError("No tree or file given")
        options.setdefault("allow_unread", False)
        try:
            self._compiled = Schema(source, **options)._compiled
        except Error as error:
            log = ErrorLog.of(error.diagnostics, "SCHEMASP")
            raise XMLSchemaParseError(_first_error(log), log) from error
        self._attribute_defaults = bool(attribute_defaults)
        self._last = threading.local()

    @property
    def error_log(self) -> ErrorLog:
        """The errors of the last document that this thread has validated."""
        return ErrorLog.of(getattr(self._last, "errors", []), "SCHEMASV")

    def __call__(self, etree: Any) -> bool:
        """Whether the element or tree is valid. Raises `XMLSchemaValidateError` if there is no verdict."""
        self._last.errors = []
        reading = Reading(self._compiled, _checked_tree(etree), self._compiled.completed({}, max_errors=0),
                          lists_defaults=self._attribute_defaults)
        defaults = reading.read_all()
        try:
            is_valid, found = reading.finish()
        except Error as error:
            self._last.errors = error.diagnostics
            raise XMLSchemaValidateError(_first_error(self.error_log), self.error_log) from error
        self._last.errors = [error for error in found if error.severity == "error"]
        if defaults and reading.document.tree is not None:
            elements = list(reading.document.tree.elements())
            for index, name, value in defaults:
                elements[index].set(name, value)
        return is_valid

    def validate(self, etree: Any) -> bool:
        """The same as calling the schema."""
        return self(etree)

    def assertValid(self, etree: Any) -> None:
        """Raises `DocumentInvalid` unless the element or tree is valid."""
        if not self(etree):
            raise DocumentInvalid(_first_error(self.error_log), self.error_log)

    def assert_(self, etree: Any) -> None:
        """Raises `AssertionError` unless the element or tree is valid."""
        if not self(etree):
            raise AssertionError(_first_error(self.error_log))


class _ParsersResolvers:
    """Asks the resolvers of the parser that has read a schema for its includes and imports, as lxml does."""

    def __init__(self, etree: Any) -> None:
        self._parser = (etree.getroottree() if hasattr(etree, "tag") else etree).parser

    def __call__(self, request: ResolveRequest) -> Any:
        url = resolved(request.location, request.base)
        # Only lxml can read a resolver's answer, so it is asked again through the parser.
        if not request.location or self._parser.resolvers.resolve(url, None, None) is None:
            return None
        return lxml.etree.parse(url, self._parser)


def _checked_tree(etree: Any) -> Any:
    if not is_lxml(etree):
        raise TypeError(f"Invalid input object: {type(etree).__name__}")
    return etree


def _first_error(log: ErrorLog) -> str:
    first = (log.filter_from_errors() or log)[0]
    return f"{first.message}, line {first.line}" if first.line else first.message
