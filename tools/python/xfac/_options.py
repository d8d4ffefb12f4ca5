"""The keyword options: their types, their defaults, and the checks that the native module relies on."""
import os
import sys
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, TypedDict

from . import _native
from ._paths import Path, local_path, resolved
from ._sources import Source, read_schema


@dataclass(frozen=True)
class ResolveRequest:
    """An include, an import or a hint that needs a schema document.

    Attributes:
        namespace: That of an import or a hint; otherwise empty.
        location: The `schemaLocation` as written, which may be empty.
        base: The name of the document that asks.
    """

    namespace: str
    location: str
    base: str


class SchemaOptions(TypedDict, total=False):
    """The keywords for reading a schema. The defaults are those of the command line.

    Attributes:
        xsd_version: "1.0", "1.1", or by default "auto".
        catalogs: OASIS XML catalogs. Those in XML_CATALOG_FILES come last.
        schema_paths: Folders in which to look for unresolved imports, by namespace.
        schema_search: False looks for no such schema beside the importing file.
        resolver: Is asked first for each include and import. It returns the document, or None to decline.
        read_files: False lets no `schemaLocation` open a file.
        lenient: Makes warnings of the schema's faults that leave its meaning clear.
        allow_ambiguous: Makes a warning only of a violation of Unique Particle Attribution.
        allow_unread: False makes it an error to refer to what an unread import would define.
        max_depth, ...: The limits, named as the command line's flags.
    """

    xsd_version: Literal["auto", "1.0", "1.1"]
    catalogs: Path | Iterable[Path]
    schema_paths: Path | Iterable[Path]
    schema_search: bool
    resolver: Callable[[ResolveRequest], Source | None] | None
    read_files: bool
    lenient: bool
    allow_ambiguous: bool
    allow_unread: bool
    max_depth: int
    max_attributes: int
    max_names: int
    max_selections: int
    max_entity_bytes: int
    max_value_bytes: int
    max_decompressed_bytes: int
    max_schema_bytes: int
    max_schema_nesting: int
    max_particles: int
    max_pattern_size: int
    max_counter_vectors: int
    max_search_steps: int
    max_xpath_steps: int
    max_xpath_bytes: int


class DocumentOptions(TypedDict, total=False):
    """The keywords for reading a document. Given to `Schema`, they hold for all its calls. A name is local, or
    `{uri}local`.

    Attributes:
        root: The root must be this element.
        type: Judges the root, whatever its name, by this type.
        select: Judges each outermost element of this name as a root, and nothing around it.
        use_hints: A document adds the local schemas that it names, for itself.
        load_dtd: Reads external DTDs and entities from local files and catalogs.
        xinclude: Replaces `xi:include` elements by the local files that they name.
        max_errors: Stops after this many errors; 0 for never. By default 100, and 0 in `iter_errors`.
        parser: "auto", or "libxml2" to read every document with that.
        namespaces: The URI for each prefix in the values of an `xml.etree` tree, which doesn't keep them.
    """

    root: str | None
    type: str | None
    select: str | None
    use_hints: bool
    load_dtd: bool
    xinclude: bool
    max_errors: int
    parser: Literal["auto", "libxml2"]
    namespaces: Mapping[str, str] | None


class AllOptions(SchemaOptions, DocumentOptions):
    """The keywords of `Schema`."""


_SCHEMA_DEFAULTS: dict[str, Any] = {
    "xsd_version": "auto", "catalogs": [], "schema_paths": [], "schema_search": True, "resolver": None,
    "read_files": True, "lenient": False, "allow_ambiguous": False, "allow_unread": True}
DOCUMENT_DEFAULTS = {"root": "", "type": "", "select": "", "use_hints": False, "load_dtd": False, "xinclude": False,
                     "max_errors": 100, "parser": "auto", "namespaces": None}


def checked_choice(name: str, value: object, choices: list[str]) -> Any:
    if value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")
    return value


def checked_switch(name: str, value: object) -> bool:
    if not isinstance(value, int):
        raise TypeError(f"{name} must be True or False, not {type(value).__name__}")
    return bool(value)


def checked_text(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a str, not {type(value).__name__}")
    value.encode()  # Raises for a lone surrogate.
    return value


def checked_mapping(name: str, value: object) -> dict[str, str]:
    if not isinstance(value, Mapping):
        raise TypeError(f"{name} must be a mapping, not {type(value).__name__}")
    return {checked_text(f"a key of {name}", key or ""): checked_text(f"a value of {name}", uri)
            for key, uri in value.items()}


def _checked_count(name: str, value: object) -> int:
    if not isinstance(value, int) or isinstance(value, bool):
        raise TypeError(f"{name} must be an int, not {type(value).__name__}")
    if value < 0:
        raise ValueError(f"{name} must not be negative")
    return min(value, sys.maxsize)


def _checked_paths(name: str, value: Any) -> list[bytes]:
    paths = list(value) if isinstance(value, Iterable) and not isinstance(value, (str, bytes)) else [value]
    if not all(isinstance(path, (str, os.PathLike)) for path in paths):
        raise TypeError(f"{name} must be a path or a list of paths")
    return [os.fsencode(path) for path in paths]


def _checked(name: str, value: Any) -> Any:
    match name:
        case "xsd_version":
            return checked_choice(name, value, ["auto", "1.0", "1.1"])
        case "parser":
            return checked_choice(name, value, ["auto", "libxml2"])
        case "catalogs" | "schema_paths":
            return _checked_paths(name, value)
        case "root" | "type" | "select":
            return "" if value is None else checked_text(name, value)
        case "namespaces":
            return None if value is None else checked_mapping(name, value)
        case "resolver":
            if value is not None and not callable(value):
                raise TypeError(f"resolver must be callable, not {type(value).__name__}")
            return value
    return _checked_count(name, value) if name.startswith("max_") else checked_switch(name, value)


def _all_checked(options: Mapping[str, Any], known: list[str]) -> dict[str, Any]:
    for name in options:
        if name not in known:
            raise TypeError(f"unexpected keyword argument {name!r}; the options here are {', '.join(known)}")
    return {name: _checked(name, value) for name, value in options.items()}


def document_options(options: Mapping[str, Any]) -> dict[str, Any]:
    """`options`, checked, without the defaults."""
    return _all_checked(options, list(DOCUMENT_DEFAULTS))


def schema_options(options: Mapping[str, Any]) -> dict[str, Any]:
    """`options`, checked, with the defaults."""
    checked = _SCHEMA_DEFAULTS | _all_checked(options, [*_SCHEMA_DEFAULTS, *_native.limit_keywords()])
    from_environment = map(local_path, os.environ.get("XML_CATALOG_FILES", "").split())
    checked["catalogs"] = [*checked["catalogs"], *map(os.fsencode, filter(os.path.exists, from_environment))]
    if checked["resolver"] is not None:
        checked["resolver"] = _NativeResolver(checked["resolver"])
    return checked


@dataclass(frozen=True)
class _NativeResolver:
    """A user's resolver, as the native module calls it."""

    resolver: Callable[[ResolveRequest], Source | None]

    def __call__(self, namespace: str, location: str, base: str) -> tuple[bytes, bytes | None] | None:
        answer = self.resolver(ResolveRequest(namespace, location, base))
        if answer is None:
            return None
        document = read_schema(answer, resolved(location, base) if location else f"<{namespace}>")
        return document.name, document.content
