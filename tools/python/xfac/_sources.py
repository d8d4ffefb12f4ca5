"""Tells the kinds of source apart, and brings each into a form that the native module reads."""
import errno
import os
import re
import stat
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Protocol, TypeAlias

from . import _trees
from ._errors import read_error
from ._paths import Path, schemas_below

_CHUNK = 1 << 17
_XML_START = re.compile(r"\ufeff?\s*<")


class Readable(Protocol):
    """A file in binary or text mode, or anything that reads like one."""

    def read(self, size: int, /) -> bytes | str: ...


class TreeLike(Protocol):
    """An element or a tree, of `xml.etree` or of lxml."""

    def iterfind(self, path: str, /) -> Any: ...


Source: TypeAlias = Path | bytes | bytearray | memoryview | Readable | TreeLike
SchemaSource: TypeAlias = Source | Iterable[Source] | Mapping[str, Source]


@dataclass(slots=True)
class Document:
    """One source. It is `content` if that is set, else what `stream` gives, else the regular file `name`."""

    name: bytes
    content: bytes | None = None
    stream: Iterator[bytes] | None = None
    tree: _trees.Tree | None = None

    def chunks(self) -> Iterator[bytes]:
        if self.content is not None:
            return _slices(memoryview(self.content))
        return self.stream or _file_chunks(os.fsdecode(self.name))


def _encoded(text: str) -> bytes:
    # The byte-order mark outranks the declared encoding, which a str no longer has.
    return ("\ufeff" + text.removeprefix("\ufeff")).encode(errors="surrogatepass")


def _slices(view: memoryview) -> Iterator[bytes]:
    view = view.cast("B") if view.c_contiguous else memoryview(view.tobytes())
    for start in range(0, len(view), _CHUNK):
        yield bytes(view[start:start + _CHUNK])


def _stream_chunks(file: Readable) -> Iterator[bytes]:
    is_first = True
    while True:
        chunk = file.read(_CHUNK)
        if not isinstance(chunk, (str, bytes, bytearray, memoryview)):
            raise TypeError(f"read() must return bytes or a str, not {type(chunk).__name__}")
        if not chunk:
            return
        if isinstance(chunk, str):
            chunk = _encoded(chunk) if is_first else chunk.encode(errors="surrogatepass")
        is_first = False
        yield bytes(chunk)


def _file_chunks(path: str) -> Iterator[bytes]:
    try:
        with open(path, "rb", buffering=0) as file:
            yield from _stream_chunks(file)
    except OSError as error:
        if error.errno is None:  # A signal handler's own, such as a TimeoutError.
            raise
        raise read_error(path, error) from None


def _from_path(path: str) -> Document:
    try:
        is_regular = stat.S_ISREG(os.stat(path).st_mode)
    except OSError as error:
        raise read_error(path, error) from None
    # Python reads a pipe, since it knows what to do about a signal. To the library, "-" is standard input.
    return Document(os.fsencode(path), stream=None if is_regular and path != "-" else _file_chunks(path))


def _is_path(source: object) -> bool:
    return isinstance(source, os.PathLike) or (isinstance(source, str) and not _XML_START.match(source))


def open_document(source: Any, namespaces: Mapping[str, str] | None = None) -> Document:
    if isinstance(source, bytes):
        return Document(b"", source)
    if _is_path(source):
        return _from_path(os.fsdecode(source))
    if isinstance(source, str):
        return Document(b"", _encoded(source))
    if isinstance(source, (bytearray, memoryview)):  # Another thread could change these while xfac reads them.
        return Document(b"", stream=_slices(memoryview(source)))
    if _trees.is_lxml(source) or _trees.is_standard_tree(source):
        is_lxml = _trees.is_lxml(source)
        tree = _trees.from_lxml(source) if is_lxml else _trees.from_standard_tree(source, namespaces or {})
        return Document(os.fsencode(tree.name), tree.content, tree=tree)
    if callable(getattr(source, "read", None)):
        name = getattr(source, "name", None)
        return Document(os.fsencode(name if isinstance(name, (str, bytes, os.PathLike)) else ""),
                        stream=_stream_chunks(source))
    raise TypeError(f"expected a path, XML as str or bytes, a file or a tree, not {type(source).__name__}")


def read_schema(source: Any, name: str, *, renames: bool = False) -> Document:
    """A schema document without a `stream`. It is called `name` if it has no name of its own, or if it `renames`."""
    if _trees.is_standard_tree(source):
        raise TypeError("an xml.etree tree has lost the prefixes that a schema needs: pass the file or its text")
    document = open_document(source)
    if document.stream is not None or renames:
        document.content, document.stream = b"".join(document.chunks()), None
    if renames or not document.name:
        document.name = os.fsencode(name)
    if document.tree is not None:
        document.tree.name = os.fsdecode(document.name)
    return document


def _folder_expanded(source: Any) -> list[Any]:
    if not (_is_path(source) and os.path.isdir(source)):
        return [source]
    folder = os.fsdecode(source)
    try:
        files = schemas_below(folder)
    except OSError as error:
        raise read_error(error.filename, error) from None
    if not files:
        raise read_error(folder, FileNotFoundError(errno.ENOENT, "the folder has no .xsd file"))
    return files


def read_schemas(sources: Any) -> list[Document]:
    """The documents of a `SchemaSource`."""
    if isinstance(sources, Mapping):
        return [read_schema(source, name, renames=True) for name, source in sources.items()]
    is_one = (isinstance(sources, (str, bytes, bytearray, memoryview)) or not isinstance(sources, Iterable)
              or hasattr(sources, "read") or hasattr(sources, "tag"))
    listed = [file for source in ([sources] if is_one else sources) for file in _folder_expanded(source)]
    return [read_schema(source, f"<schema {number}>" if number > 1 else "<schema>")
            for number, source in enumerate(listed, 1)]
