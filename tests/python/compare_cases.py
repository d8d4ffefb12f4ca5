"""usage: compare_cases.py CASES.jsonl

Holds the package to the command line's verdict on each document of a list of cases: by path, as bytes and as an lxml
tree. The typed values of the valid ones are held to those of xmlschema, where that can read the schema and agrees.
"""
import datetime
import functools
import json
import math
import os
import subprocess
import sys
import warnings
from collections import Counter
from decimal import Decimal
from pathlib import Path

import lxml.etree
import xfac
import xmlschema
from elementpath import datatypes
from support import COMMAND

MOST_BYTES_FOR_XMLSCHEMA = 300_000  # It is slow.


def status_of(schema, read):
    try:
        return 0 if schema.is_valid(read()) else 1
    except lxml.etree.XMLSyntaxError:
        return 1
    except xfac.NoVerdictError:
        return 3


def verdict_faults(schema, options, documents):
    run = subprocess.run([COMMAND, "validate", "--format", "json", *options, *documents], capture_output=True)
    statuses = {file["file"]: {"valid": 0, "invalid": 1}.get(file["verdict"], 3)
                for file in json.loads(run.stdout)["files"]}
    parser = lxml.etree.XMLParser(huge_tree=True, no_network=True)
    for path in map(Path, documents):
        routes = {"path": lambda: path, "bytes": path.read_bytes, "lxml": lambda: lxml.etree.parse(path, parser)}
        yield from (f"{path}: another verdict by {route}" for route, read in routes.items()
                    if status_of(schema, read) != statuses[str(path)])


def comparable(value):
    """A value of either library, in a form that both can have. None for text, where they may differ in white space."""
    match value:
        case bool() | bytes():
            return value
        case float() if math.isnan(value):
            return "NaN"
        case int() | float() | Decimal():
            return value
        case datetime.datetime() | datetime.time():
            return value.isoformat()
        case datetime.date():
            return value.year, value.month, value.day
        case datetime.timedelta():
            return 0, value / datetime.timedelta(seconds=1)
        case xfac.Duration() | datatypes.Duration():
            return value.months, float(value.seconds)
        case datatypes.AbstractBinary():
            return value.decode()
        case datatypes.AbstractDateTime() if value.name in ("date", "dateTime", "dateTimeStamp", "time"):
            day = datetime.date(value.year, value.month, value.day)
            clock = datetime.time(value.hour, value.minute, value.second, value.microsecond, value.tzinfo)
            return comparable({"date": day, "time": clock}.get(value.name, datetime.datetime.combine(day, clock)))
    return None


def typed_values(data, path=()):
    """Each value that is not text, with the local names that lead to it."""
    if isinstance(data, dict):
        for key, member in data.items():
            local = key.lstrip("@").rpartition("}")[2].rpartition(":")[2]
            if local != "nil":
                yield from typed_values(member, path if key == "$" else (*path, local))
    elif isinstance(data, list):
        for item in data:
            yield from typed_values(item, path)
    elif comparable(data) is not None:
        yield path, comparable(data)


@functools.cache
def peer_for(schemas):
    try:
        return xmlschema.XMLSchema(list(schemas), allow="local")
    except (xmlschema.XMLSchemaException, OSError):
        return None


def value_faults(schema, case, counts):
    document = case["document"]
    peer = peer_for(tuple(case["schemas"]))
    if peer is None or os.path.getsize(document) > MOST_BYTES_FOR_XMLSCHEMA:
        return
    try:
        theirs = Counter(typed_values(peer.to_dict(document, datetime_types=True, binary_types=True)))
    except xmlschema.XMLSchemaException:
        return
    ours = Counter(typed_values(schema.decode(document)))
    counts.update(decoded=1, values=theirs.total())
    # In an undeclared element, xmlschema doesn't decode by xsi:type.
    if theirs - ours or (ours - theirs and b"xsi:type" not in Path(document).read_bytes()):
        yield f"{document}: only xfac has {list(ours - theirs)[:3]}, and only xmlschema {list(theirs - ours)[:3]}"


def main():
    manifest = Path(sys.argv[1])
    os.chdir(manifest.parent)
    warnings.simplefilter("ignore")
    groups = {}
    for case in map(json.loads, manifest.read_text().splitlines()):
        if case["document"]:
            groups.setdefault((tuple(case["schemas"]), case.get("catalog")), []).append(case)
    counts, faults = Counter(), []
    for (schemas, catalog), cases in groups.items():
        catalogs = [catalog] if catalog else []
        schema = xfac.Schema(list(schemas), catalogs=catalogs)
        options = [*(f"--schema={name}" for name in schemas), *(f"--catalog={name}" for name in catalogs)]
        faults += verdict_faults(schema, options, [case["document"] for case in cases])
        counts.update(documents=len(cases))
        for case in cases:
            if case["expected"] == "valid":
                faults += value_faults(schema, case, counts)
    print(*faults, sep="\n")
    print(f"{len(faults)} differences in the verdicts on {counts['documents']} documents, and in {counts['values']} "
          f"typed values of {counts['decoded']}")
    sys.exit(bool(faults) or not counts["values"])


main()
