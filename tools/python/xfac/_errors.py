"""The exceptions, and which of them each outcome of the library is."""
import os
from collections.abc import Iterable
from enum import IntEnum
from errno import EIO
from typing import Any

from ._diagnostics import Diagnostic


class Status(IntEnum):
    OK = 0
    FINDINGS = 1
    FAILED = 2
    UNDECIDED = 3


class Error(Exception):
    """The base of xfac's exceptions. `diagnostics` has all that was found, and `str` gives the first error."""

    __module__ = "xfac"

    def __init__(self, diagnostics: Iterable[Diagnostic]) -> None:
        self.diagnostics = list(diagnostics)
        super().__init__(self.diagnostics)

    def __str__(self) -> str:
        errors = [found for found in self.diagnostics if found.severity == "error"] or self.diagnostics
        if not errors:
            return ""
        more = f" (and {len(errors) - 1} more)" if len(errors) > 1 else ""
        return f"{errors[0]}{more}" + (f"\n  help: {errors[0].help}" if errors[0].help else "")

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.diagnostics,), vars(self)


class ValidationError(Error, ValueError):
    """The document is invalid, or is not XML."""

    __module__ = "xfac"


class SchemaError(Error):
    """The schema can't be used: it is illegal or incomplete, or goes past a limit."""

    __module__ = "xfac"


class NoVerdictError(Error):
    """xfac can't tell: the input needs a schema or a DTD that was not read, or goes past a limit."""

    __module__ = "xfac"


class ReadError(Error, OSError):
    """A file can't be read."""

    __module__ = "xfac"

    def __init__(self, diagnostics: Iterable[Diagnostic], errno: int = EIO, strerror: str = os.strerror(EIO),
                 filename: str | None = None) -> None:
        super().__init__(diagnostics)
        self.errno, self.strerror, self.filename = errno, strerror, filename

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.diagnostics, self.errno, self.strerror, self.filename), vars(self)


class MissingFileError(ReadError, FileNotFoundError):
    """There is no file of that name."""

    __module__ = "xfac"


def read_error(path: str, cause: OSError) -> ReadError:
    kind = MissingFileError if isinstance(cause, FileNotFoundError) else ReadError
    shown = path if len(path) <= 300 else f"{path[:300]}..."  # It may be text that was meant as XML.
    diagnostic = Diagnostic("error", "unreadable", f"cannot read {shown!r}: {cause.strerror}", file=shown)
    return kind([diagnostic], cause.errno or EIO, cause.strerror or "", path)


def error_for(status: int, diagnostics: list[Diagnostic]) -> Error:
    """The exception for a job that has not ended with `Status.OK`."""
    if status == Status.FINDINGS:
        return ValidationError(diagnostics)
    is_unreadable = status == Status.FAILED and any(found.rule == "unreadable" for found in diagnostics)
    return ReadError(diagnostics) if is_unreadable else NoVerdictError(diagnostics)
