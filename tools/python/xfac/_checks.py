"""`lint` and `diff`, which judge schemas instead of documents."""
import threading
from collections.abc import Callable, Iterable, Mapping
from typing import Literal, Unpack

from . import _native
from ._compiled import native_sources, relocators
from ._diagnostics import Diagnostic, Fields, Relocate, to_diagnostics
from ._errors import Status, error_for
from ._options import SchemaOptions, checked_choice, checked_mapping, checked_switch, schema_options
from ._schema import Schema
from ._sources import SchemaSource, read_schemas

_Outcome = tuple[int, list[Fields]]


def lint(paths: SchemaSource, *, together: bool = False, pedantic: bool = False, disable: Iterable[str] = (),
         deny: Iterable[str] = (), **options: Unpack[SchemaOptions]) -> list[Diagnostic]:
    """The errors, warnings and notes that `xfac lint` has for these schemas.

    `paths` is given as for `Schema`, but each document is a schema of its own unless they are taken `together`.
    `pedantic` adds the rules that are off by default, `disable` leaves rules out, and `deny` makes their findings
    errors. Raises `ReadError` or `NoVerdictError` if a schema could not be checked.
    """
    checked = schema_options(options)
    arguments = (checked_switch("together", together), checked_switch("pedantic", pedantic),
                 _checked_rules("disable", disable), _checked_rules("deny", deny))
    documents = read_schemas(paths)
    return _findings(lambda: _native.lint(native_sources(documents), checked, *arguments), relocators(documents))


def diff(old: Schema | SchemaSource, new: Schema | SchemaSource, *,
         direction: Literal["backward", "forward", "both"] = "backward",
         map_namespaces: Mapping[str, str] | None = None, changes: bool = False,
         **options: Unpack[SchemaOptions]) -> list[Diagnostic]:
    """How the change from `old` to `new` breaks documents. The list is empty if the schemas are compatible.

    A proved break is a `breaking-change` error, and any other a `possibly-breaking` warning. "backward" asks whether
    old documents stay valid, and "forward" whether new ones are valid under the old schema. `map_namespaces` compares
    as if the old schema had each value in place of its key. `changes` adds notes on the harmless changes. The other
    options are for reading `old` and `new`, which raises as `Schema` does.
    """
    checked_choice("direction", direction, ["backward", "forward", "both"])
    arguments = (direction != "forward", direction != "backward",
                 checked_mapping("map_namespaces", map_namespaces or {}), checked_switch("changes", changes))
    schema_options(options)
    before, after = ((side if isinstance(side, Schema) else Schema(side, **options))._compiled for side in (old, new))
    return _findings(lambda: _native.diff(before.native, after.native, *arguments), before.trees + after.trees)


def _checked_rules(name: str, rules: Iterable[str]) -> list[str]:
    listed = [rules] if isinstance(rules, str) else rules
    return [checked_choice(f"a rule in {name}", rule, _native.optional_rules()) for rule in listed]


def _findings(job: Callable[[], _Outcome], trees: list[Relocate]) -> list[Diagnostic]:
    try:
        status, found = _interruptibly(job)
    except _native.Failure as failure:
        status, found = failure.args
    diagnostics = to_diagnostics(found, trees)
    if status > Status.FINDINGS:
        raise error_for(status, diagnostics)
    return diagnostics


def _interruptibly(job: Callable[[], _Outcome]) -> _Outcome:
    """The library can't stop these jobs. So they get a thread, which Ctrl-C leaves to end by itself."""
    outcomes: list[_Outcome | BaseException] = []

    def work() -> None:
        try:
            outcomes.append(job())
        except BaseException as error:
            outcomes.append(error)

    thread = threading.Thread(target=work, name="xfac", daemon=True)
    thread.start()
    thread.join()
    if isinstance(outcomes[0], BaseException):
        raise outcomes[0]
    return outcomes[0]
