"""Validates XML against XML Schema 1.0 and 1.1, and decodes it as typed data.

    schema = xfac.Schema("order.xsd")
    for error in schema.iter_errors("order.xml"):
        print(error.line, error.message)
    total = schema.decode("order.xml")["total"]

`lint` and `diff` check schemas, and `xfac.lxml.XMLSchema` stands in for lxml's class of that name.
"""
import importlib
from typing import TYPE_CHECKING

from . import _native
from ._checks import diff, lint
from ._diagnostics import Diagnostic, Edit, Related
from ._errors import Error, MissingFileError, NoVerdictError, ReadError, SchemaError, ValidationError
from ._options import DocumentOptions, ResolveRequest, SchemaOptions
from ._schema import Schema
from ._values import Duration, ZonedDate

__all__ = ["Diagnostic", "DocumentOptions", "Duration", "Edit", "Error", "MissingFileError", "NoVerdictError",
           "ReadError", "Related", "ResolveRequest", "Schema", "SchemaError", "SchemaOptions", "ValidationError",
           "ZonedDate", "diff", "lint"]
__version__: str = _native.version()

if TYPE_CHECKING:
    from . import lxml as lxml  # noqa: F401
else:
    def __getattr__(name: str) -> object:
        if name == "lxml":  # Only those who use it need lxml.
            return importlib.import_module("xfac.lxml")
        raise AttributeError(f"module 'xfac' has no attribute {name!r}")
