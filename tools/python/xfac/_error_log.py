"""Diagnostics in the shape of lxml's `error_log`, whose own entries only libxml2 can fill."""
from collections.abc import Iterable
from dataclasses import dataclass

from lxml.etree import ErrorDomains, ErrorLevels, ErrorTypes

from ._diagnostics import Diagnostic

# Where libxml2 doesn't name an error after the specification's rule.
_TYPE_NAMES = {"cvc-complex-type.2.4": "SCHEMAV_ELEMENT_CONTENT", "cvc-identity-constraint": "SCHEMAV_CVC_IDC",
               "cvc-elt.5.2.2": "SCHEMAV_CVC_ELT_5_2_2_2_2", "cvc-id": "SCHEMAV_CVC_DATATYPE_VALID_1_2_1"}


def _type_name(rule: str, domain_name: str) -> str:
    """libxml2's name for `rule`, or else for the clause that it is a part of."""
    prefix = domain_name.replace("SCHEMAS", "SCHEMA")
    while rule:
        name = _TYPE_NAMES.get(rule) or f"{prefix}_{rule}".upper().replace("-", "_").replace(".", "_")
        if hasattr(ErrorTypes, name):
            return name
        rule = rule.rpartition(".")[0]
    return "SCHEMAV_MISC" if prefix == "SCHEMAV" else "SCHEMAP_FAILED_PARSE"


@dataclass(frozen=True, repr=False)
class LogEntry:
    """One error or warning, with the attributes of lxml's entries, and xfac's own `diagnostic`."""

    diagnostic: Diagnostic
    message: str
    filename: str
    line: int
    column: int
    path: str | None
    domain: int
    domain_name: str
    level: int
    level_name: str
    type: int
    type_name: str

    def __repr__(self) -> str:
        return (f"{self.filename}:{self.line}:{self.column}:{self.level_name}:{self.domain_name}:{self.type_name}: "
                f"{self.message}")


def _to_entry(found: Diagnostic, domain_name: str) -> LogEntry:
    level_name = "ERROR" if found.severity == "error" else "WARNING"
    type_name = _type_name(found.rule, domain_name)
    element = found.element
    return LogEntry(found, found.message, found.file or "<string>", found.line or 0, found.column or 0,
                    found.path if element is None else element.getroottree().getpath(element),
                    getattr(ErrorDomains, domain_name), domain_name, getattr(ErrorLevels, level_name), level_name,
                    getattr(ErrorTypes, type_name), type_name)


def _listed(values: int | Iterable[int]) -> list[int]:
    return [values] if isinstance(values, int) else list(values)


class ErrorLog(list[LogEntry]):
    """A list of entries, with the methods of lxml's logs."""

    @classmethod
    def of(cls, diagnostics: Iterable[Diagnostic], domain_name: str) -> "ErrorLog":
        """The entries for `diagnostics`, in the domain "SCHEMASV" for a document, or "SCHEMASP" for a schema."""
        return cls(_to_entry(found, domain_name) for found in diagnostics)

    @property
    def last_error(self) -> LogEntry | None:
        """The last entry that is not a warning."""
        errors = self.filter_from_errors()
        return errors[-1] if errors else None

    def __repr__(self) -> str:
        return "\n".join(map(repr, self))

    def copy(self) -> "ErrorLog":
        """A log with the same entries."""
        return ErrorLog(self)

    def filter_domains(self, domains: int | Iterable[int]) -> "ErrorLog":
        """The entries with one of these `ErrorDomains`."""
        wanted = _listed(domains)
        return ErrorLog(entry for entry in self if entry.domain in wanted)

    def filter_types(self, types: int | Iterable[int]) -> "ErrorLog":
        """The entries with one of these `ErrorTypes`."""
        wanted = _listed(types)
        return ErrorLog(entry for entry in self if entry.type in wanted)

    def filter_levels(self, levels: int | Iterable[int]) -> "ErrorLog":
        """The entries with one of these `ErrorLevels`."""
        wanted = _listed(levels)
        return ErrorLog(entry for entry in self if entry.level in wanted)

    def filter_from_level(self, level: int) -> "ErrorLog":
        """The entries with at least this level."""
        return ErrorLog(entry for entry in self if entry.level >= level)

    def filter_from_warnings(self) -> "ErrorLog":
        """The warnings and the errors."""
        return self.filter_from_level(ErrorLevels.WARNING)

    def filter_from_errors(self) -> "ErrorLog":
        """The errors."""
        return self.filter_from_level(ErrorLevels.ERROR)

    def filter_from_fatals(self) -> "ErrorLog":
        """The fatal errors, of which validation has none."""
        return self.filter_from_level(ErrorLevels.FATAL)
