"""A compiled schema with its readers, and one document's way through a reader."""
import dataclasses
from collections.abc import Iterator, Mapping
from typing import Any

from . import _native, _trees
from ._diagnostics import Diagnostic, Relocate, to_diagnostics
from ._errors import NoVerdictError, SchemaError, Status, error_for
from ._options import DOCUMENT_DEFAULTS, document_options
from ._sources import Document, open_document

_MOST_KINDS_OF_READER = 32
_HELP_FOR_PREFIXES = ("an xml.etree tree has no namespace declarations, so there is no verdict: give them as "
                      "`namespaces={prefix: uri}`, or pass the file or an lxml tree")

NativeSources = list[tuple[bytes, bytes | None]]


def native_sources(documents: list[Document]) -> NativeSources:
    return [(document.name, document.content) for document in documents]


def relocators(documents: list[Document]) -> list[Relocate]:
    return [document.tree.relocate for document in documents if document.tree is not None]


class Compiled:
    """It must outlive all use of `native`, which doesn't own the resolver in `options`."""

    def __init__(self, documents: list[Document], options: dict[str, Any], defaults: dict[str, Any]) -> None:
        self.sources = native_sources(documents)
        self.options = options
        self.defaults = defaults
        self.trees = relocators(documents)
        # A reader learns the patterns that it meets, so it is kept. Popping and appending need no lock.
        self._idle: dict[tuple[object, ...], list[_native.DocumentReader]] = {}
        try:
            self.native = _native.compile(self.sources, options)
        except _native.Failure as failure:
            raise SchemaError(to_diagnostics(failure.args[1], self.trees)) from None

    def __reduce__(self) -> tuple[Any, ...]:
        return Compiled, ([Document(*source) for source in self.sources], self.options, self.defaults)

    def completed(self, options: Mapping[str, Any], **usual: Any) -> dict[str, Any]:
        """All the options for one call. `usual` are that call's own defaults."""
        return {**DOCUMENT_DEFAULTS, **usual, **self.defaults, **(document_options(options) if options else {})}

    def idle_readers(self, kind: tuple[object, ...]) -> list[_native.DocumentReader]:
        if len(self._idle) > _MOST_KINDS_OF_READER:
            self._idle = {}
        return self._idle.setdefault(kind, [])


class Reading:
    """One document. Its items are the data of the elements called `decoded`, where empty stands for the root; or with
    `lists_defaults`, the attributes that the schema supplies. It ends with `finish`, or is just dropped."""

    def __init__(self, schema: Compiled, source: object, options: dict[str, Any], decoded: str | None = None,
                 lists_defaults: bool = False) -> None:
        namespaces = options.pop("namespaces")
        self._schema = schema
        self.document = open_document(source, namespaces)
        self._lacks_prefixes = namespaces is None and _trees.is_standard_tree(source)
        self._has_errors = False
        self._status = 0
        self._idle = schema.idle_readers((*options.values(), decoded, lists_defaults))
        try:
            self.reader = self._idle.pop()
        except IndexError:
            self.reader = self._new_reader(options, decoded, lists_defaults)

    def _new_reader(self, options: dict[str, Any], decoded: str | None, lists_defaults: bool) -> _native.DocumentReader:
        try:
            return _native.make_reader(self._schema.native, options, decoded, lists_defaults)
        except _native.Failure as failure:
            raise SchemaError(to_diagnostics(failure.args[1], self._schema.trees)) from None

    def read_all(self) -> list[Any]:
        """Reads the whole document, and gives its items."""
        document = self.document
        if document.content is not None:
            self._status = self.reader.read_bytes(document.content, document.name)
        elif document.stream is None:
            self._status = self.reader.read_file(document.name)
        else:
            return [item for items in self.steps() for item in items]
        return self.reader.take_items()

    def steps(self) -> Iterator[list[Any]]:
        """Reads the document a chunk at a time, and gives the items of each."""
        self.reader.start(self.document.name)
        for chunk in self.document.chunks():
            if not self.reader.feed(chunk):
                break
            yield self.reader.take_items()
        self._status = self.reader.finish()
        yield self.reader.take_items()

    def take_diagnostics(self) -> list[Diagnostic]:
        """Those since the last call."""
        found = to_diagnostics(self.reader.take_diagnostics(), self._schema.trees + relocators([self.document]))
        if not self._lacks_prefixes:
            return found
        first = next((error for error in found if error.severity == "error"), None)
        if first is not None and not self._has_errors and _trees.may_need_prefix(first):
            raise NoVerdictError([dataclasses.replace(first, help=_HELP_FOR_PREFIXES)])
        self._has_errors = self._has_errors or first is not None
        return [error for error in found if not _trees.may_need_prefix(error)]

    def finish(self) -> tuple[bool, list[Diagnostic]]:
        """Whether the document is valid, and the last diagnostics. Raises if there is no verdict."""
        found = self.take_diagnostics() if self.reader.diagnostic_count() else []
        self._idle.append(self.reader)
        if self._status > Status.FINDINGS:
            raise error_for(self._status, found)
        return self._status == Status.OK, found
