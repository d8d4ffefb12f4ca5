"""The class `Schema`."""
import re
from collections.abc import Iterator
from typing import Any, Unpack

from ._compiled import Compiled, Reading
from ._diagnostics import Diagnostic, to_diagnostics
from ._errors import ValidationError
from ._options import DOCUMENT_DEFAULTS, AllOptions, DocumentOptions, checked_text, document_options, schema_options
from ._sources import SchemaSource, Source, read_schemas

# Up to this many errors are held back, since they are dropped if the document proves not to be XML.
_ERRORS_HELD = 1000
_NAME = re.compile(r"(\{[^}]*})?[^\s{}:/*@]+")


class Schema:
    """A compiled schema. It never changes, and any number of threads may use it at once.

    Each method takes a document as a path, as XML in a `str` or `bytes`, as an open file, or as an element or a tree
    of `xml.etree` or lxml; and the keywords of `DocumentOptions`. A `str` is XML if it starts with `<`.

    Each raises `NoVerdictError` where xfac can't tell whether the document is valid, and `ReadError` where it can't
    read the file.
    """

    def __init__(self, source: SchemaSource, **options: Unpack[AllOptions]) -> None:
        """Reads `source`, and all that it includes and imports. Raises `SchemaError` or `ReadError`.

        `source` is given as a document is, or is a folder of `.xsd` files. Several in a list make one schema. So does
        a dict from names to documents, which can include each other by those names. The options are those of
        `SchemaOptions` and `DocumentOptions`.
        """
        for_schema = schema_options({name: value for name, value in options.items() if name not in DOCUMENT_DEFAULTS})
        defaults = document_options({name: value for name, value in options.items() if name in DOCUMENT_DEFAULTS})
        documents = read_schemas(source)
        if not documents and not defaults.get("use_hints"):
            raise ValueError("no schema is given; with use_hints=True, each document may name its own")
        self._compiled = Compiled(documents, for_schema, defaults)

    @property
    def xsd_version(self) -> str:
        """The version of XML Schema that it was read as: "1.0" or "1.1"."""
        return self._compiled.native.xsd_version()

    @property
    def warnings(self) -> list[Diagnostic]:
        """What was worth saying about the schema, such as an import that was not found."""
        return to_diagnostics(self._compiled.native.warnings(), self._compiled.trees)

    def is_valid(self, source: Source, **options: Unpack[DocumentOptions]) -> bool:
        """Whether the document is well-formed and valid. It is read up to its first error."""
        reading = Reading(self._compiled, source, self._compiled.completed(options) | {"max_errors": 1})
        reading.read_all()
        return reading.finish()[0]

    def validate(self, source: Source, **options: Unpack[DocumentOptions]) -> None:
        """Raises `ValidationError` unless the document is well-formed and valid."""
        reading = Reading(self._compiled, source, self._compiled.completed(options))
        reading.read_all()
        _require_valid(reading)

    def iter_errors(self, source: Source, **options: Unpack[DocumentOptions]) -> Iterator[Diagnostic]:
        """All the errors of the document, in the order found. There are none if it is valid."""
        return _errors_of(Reading(self._compiled, source, self._compiled.completed(options, max_errors=0)))

    def decode(self, source: Source, **options: Unpack[DocumentOptions]) -> Any:
        """The content of the document's root, as typed data. Raises `ValidationError` unless the document is valid.

        An element with children or attributes is a dict. Its keys are local names, or `{uri}local` where two collide,
        with `@` before those of attributes, and `$` for the text beside them. A child that may repeat is always a
        list. Values are `int`, `Decimal`, `date` and so on, with the schema's defaults filled in. With `select`, the
        result is a list of the selected elements' data.
        """
        completed = self._compiled.completed(options)
        reading = Reading(self._compiled, source, completed, decoded="")
        roots = reading.read_all()
        _require_valid(reading)
        return roots if completed["select"] else roots[0]

    def iter_decode(self, source: Source, name: str, **options: Unpack[DocumentOptions]) -> Iterator[Any]:
        """The data of each element called `name`, as `decode` gives it, while the document is read in flat memory.

        `name` is local, or `{uri}local`. The whole document is validated. If it is invalid, the elements that end
        before its first error are given, and then `ValidationError` is raised.
        """
        if not _NAME.fullmatch(checked_text("name", name)):
            raise ValueError(f"name must be a local name or {{uri}}local, not {name!r}")
        return _items_of(Reading(self._compiled, source, self._compiled.completed(options), decoded=name))


def _require_valid(reading: Reading) -> None:
    is_valid, diagnostics = reading.finish()
    if not is_valid:
        raise ValidationError(diagnostics)


def _errors_of(reading: Reading) -> Iterator[Diagnostic]:
    for _ in reading.steps():
        if reading.reader.diagnostic_count() > _ERRORS_HELD:
            yield from (found for found in reading.take_diagnostics() if found.severity == "error")
    yield from (found for found in reading.finish()[1] if found.severity == "error")


def _items_of(reading: Reading) -> Iterator[Any]:
    for items in reading.steps():
        yield from items
    _require_valid(reading)
