"""What xfac has to say about a schema or a document, as data."""
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, Literal

Fields = dict[str, Any]
"""A diagnostic or a related place as the native module gives it, with the keys of the JSON report."""

Relocate = Callable[[Fields], Any]
"""Corrects a place in a serialized tree to the place of its element, which it returns; else returns None."""


@dataclass(frozen=True)
class Related:
    """A second place that explains a diagnostic, such as the schema line of the broken rule."""

    message: str
    file: str | None = None
    line: int | None = None
    column: int | None = None


@dataclass(frozen=True)
class Edit:
    """A part of a fix: `text` replaces what lies from `line` and `column` up to `end_line` and `end_column`."""

    file: str
    line: int
    column: int
    end_line: int
    end_column: int
    text: str


@dataclass(frozen=True)
class Diagnostic:
    """One finding, with the fields of the command line's JSON report. Those that don't apply are None or empty.

    Attributes:
        severity: Only errors decide a verdict.
        rule: The specification's name for the constraint, or one that `xfac rules` lists.
        message: One sentence that names the cause.
        file, line, column: The place. Lines and columns count from 1.
        path: The element at fault, as in `/order/line[51]`.
        component: The type at fault.
        expected: The children that could have stood here.
        witness: Children that prove the finding, as in `id line{50} line`.
        subject: Of a change between schemas: the attribute, values or key that it is about.
        related: Other places that explain it.
        help: How to fix it.
        edits: From `lint`, its fix.
        element: The element at fault, if the document was a tree. Copies and pickles lack it.
    """

    severity: Literal["error", "warning", "note"]
    rule: str
    message: str
    file: str | None = None
    line: int | None = None
    column: int | None = None
    path: str | None = None
    component: str | None = None
    expected: list[str] = field(default_factory=list, hash=False)
    witness: str | None = None
    subject: str | None = None
    related: list[Related] = field(default_factory=list, hash=False)
    help: str | None = None
    edits: list[Edit] = field(default_factory=list, hash=False)
    element: Any = field(default=None, compare=False, repr=False)

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line, self.column) if part) if self.line else None
        return ": ".join(filter(None, [place or self.path or self.file, self.severity,
                                       f"{self.message} [{self.rule}]"]))

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "element": None}


# Help names an option as a user of C++ sets it: `ValidatorOptions::select = line`.
_OPTION = re.compile(r"`(Limits|Source|xfac|\w+Options)::(\w+)(?: = ([^`]*))?`")
_KEYWORDS = {"version": "xsd_version", "search_schemas": "schema_search", "namespaces": "map_namespaces"}
_SWITCHES = {"allow_ambiguous", "lenient", "load_dtd", "pedantic", "together", "use_hints", "xinclude"}


def _as_keyword(option: re.Match[str]) -> str:
    owner, name, value = option.groups()
    if owner == "Source":
        return f"`Schema({value!r})`" if value else "`Schema(...)`"
    if owner == "xfac":
        return "`xfac lint --fix`" if name == "fix" else f"`xfac {name}`"
    keyword = f"max_{name}" if owner == "Limits" else _KEYWORDS.get(name, name)
    if value is None:
        return f"`{keyword}=True`" if name in _SWITCHES else f"`{keyword}`"
    if name == "namespaces":
        old, _, new = value.partition("=")
        return f"`{keyword}={ {old: new}!r}`"
    return f"`{keyword}={ {'false': False, '0': 0}.get(value, value)!r}`"


def _to_diagnostic(fields: Fields, trees: Iterable[Relocate]) -> Diagnostic:
    for relocate in trees:
        for place in fields["related"]:
            relocate(place)
        if (element := relocate(fields)) is not None:
            fields["element"] = element
    if "help" in fields:
        fields["help"] = _OPTION.sub(_as_keyword, fields["help"])
    fields["related"] = [Related(**place) for place in fields["related"]]
    fields["edits"] = [Edit(**edit) for edit in fields["edits"]]
    return Diagnostic(**fields)


def to_diagnostics(found: list[Fields], trees: list[Relocate]) -> list[Diagnostic]:
    return [_to_diagnostic(fields, trees) for fields in found]
