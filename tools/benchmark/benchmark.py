"""Measures xfac beside its peers, and prints Markdown tables. docs/performance.md explains them."""
import argparse
import json
import math
import os
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import nullcontext
from dataclasses import dataclass
from pathlib import Path

import workloads
from chart import chart
from invoices import Invoices
from measure import Command, Cost, Stopwatch, median_seconds, one_core

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
CURRENT_XMLLINT = ROOT / "build/conda-libxml2/bin/xmllint"  # See tools/install-current-libxml2.
PYTHON = ROOT / "build/python/installed/bin/python"  # See tools/install-python-package.
Rows = Iterator[Iterable[object]]


def find_xmllints() -> dict[str, str | Path]:
    """The system's xmllint and conda-forge's, by their names with versions."""
    programs: list[str | Path] = ["xmllint"]
    if CURRENT_XMLLINT.exists():
        programs.append(CURRENT_XMLLINT)
    else:
        print("SKIPPED: the current libxml2 is not among the peers, since that needs micromamba")
    found = {}
    for program in programs:
        banner = subprocess.run([program, "--version"], capture_output=True, text=True).stderr
        major, minor, patch = re.findall(r"version (\d)(\d\d)(\d\d)", banner)[0]
        found[f"xmllint {major}.{int(minor)}.{int(patch)}"] = program
    return found


@dataclass(frozen=True)
class Bench:
    """The programs, a scratch folder, and the options of this run."""
    build: Path
    folder: Path
    watch: Stopwatch
    options: argparse.Namespace
    xmllints: Mapping[str, str | Path]

    def parsers(self, document: Path) -> dict[str, Command]:
        programs = {"libxml2 parse": "bare_parse", "expat parse": "expat_parse", "pugixml parse": "pugixml_parse"}
        return {name: [self.build / "tools/benchmark" / program, document] for name, program in programs.items()}

    def commands(self, schema: Path, document: Path) -> dict[str, Command]:
        """The validators."""
        xfac: Command = [self.build / "xfac", "validate", "-j1", "-s", schema, document]
        return {"xfac": xfac,
                "xfac --parser libxml2": [*xfac, "--parser", "libxml2"],
                **{name: [program, "--noout", "--nonet", "--sax", "--schema", schema, document]
                   for name, program in self.xmllints.items()},
                "Xerces-C": [self.build / "tools/benchmark/xerces_validate", schema, document]}

    def race(self, commands: Mapping[str, Command], names: Iterable[str] = ()) -> dict[str, Cost]:
        """Peers may fail, and the table says so. If xfac does, no figure is worth printing."""
        costs = self.watch.race({name: commands[name] for name in names or commands})
        for name, cost in costs.items():
            if name.startswith("xfac") and cost.fault:
                sys.exit(f"{cost.fault}: {' '.join(map(str, commands[name]))}")
        return costs

    def validating(self, workload: workloads.Workload | Invoices, megabytes: float,
                   names: Iterable[str] = ()) -> dict[str, Cost]:
        return self.race(self.commands(*workload.write(self.folder, megabytes)), names)


def ratio(cost: Cost, other: Cost) -> str:
    return f"{'over ' if cost.fault else ''}{cost.seconds / other.seconds:.2f}"


def multiple(cost: Cost, floor: Cost) -> str:
    if cost.fault == "fails":
        return cost.fault
    return ratio(cost, floor) if cost.fault else f"{ratio(cost, floor)}, {cost.megabytes:.0f} MB"


def check_refusals(bench: Bench, workload: workloads.Workload | Invoices) -> None:
    """A validator that accepts anything would look fast."""
    commands = bench.commands(*workload.write(bench.folder, 0.01, "<row><stray/></row>"))
    for name, command in commands.items():
        if bench.watch.once(command, 3 if name in bench.xmllints else 1).fault == "fails":
            print(f"warning: {name} did not find a document invalid", file=sys.stderr)


def throughput(bench: Bench) -> Rows:
    """A row for each program. Its time is a multiple of that of libxml2's bare parse of the same file."""
    yield "Program", *workloads.STANDARD
    races = []
    for workload in workloads.STANDARD.values():
        check_refusals(bench, workload)
        schema, document = workload.write(bench.folder, bench.options.megabytes)
        races.append(bench.race(bench.parsers(document) | bench.commands(schema, document)))
    floor, *others = races[0]
    yield floor, *(costs[floor] for costs in races)
    for name in others:
        yield name, *(multiple(costs[name], costs[floor]) for costs in races)


def bounds(bench: Bench) -> Rows:
    names = ("xfac", list(bench.xmllints)[-1], "Xerces-C")
    yield "Bound", *names
    series: dict[str, dict[int, Cost]] = {name: {} for name in names}
    for bound in (10, 100, 10**3, 10**4, 10**6, 10**9):
        costs = bench.validating(workloads.bounded(bound), bench.options.megabytes / 10, names)
        for name, cost in costs.items():
            series[name][bound] = cost
        yield f"{bound:,}", *costs.values()
    if bench.options.chart:
        bench.options.chart.write_text(chart(series))


def growth(bench: Bench) -> Rows:
    yield "What grows tenfold", "From", "To", "And to"
    size = bench.options.megabytes
    for name, make in (("xs:all", workloads.settings), ("a choice", workloads.prose)):
        costs = [bench.validating(make(width), size / 5, ["xfac"])["xfac"] for width in (100, 1000, 10000)]
        yield f"the width of {name}, from 100", *costs
    costs = [bench.validating(workloads.events(), size * scale, ["xfac"])["xfac"] for scale in (0.1, 1, 10)]
    yield f"the document, from {size / 10:g} MB", *costs


def asserts(bench: Bench) -> Rows:
    """Python's xmlschema builds a tree, so it gets only the smallest document."""
    yield "Document", "Plain payments", "With assertions", "Ratio", "xmlschema"
    script = "import sys, xmlschema; xmlschema.XMLSchema11(sys.argv[1]).validate(sys.argv[2])"
    for scale in (0.1, 1, 10):
        size = bench.options.megabytes * scale
        plain, _ = workloads.payments().write(bench.folder, 0)
        plain = plain.rename(plain.with_name("plain.xsd"))
        schema, document = workloads.asserts().write(bench.folder, size)
        commands = {"xfac plain": bench.commands(plain, document)["xfac"],
                    "xfac": bench.commands(schema, document)["xfac"]}
        if PYTHON.exists() and scale < 1:
            commands["xmlschema"] = [PYTHON, "-c", script, schema, document]
        costs = bench.race(commands)
        yield (f"{size:g} MB", costs["xfac plain"], costs["xfac"], ratio(costs["xfac"], costs["xfac plain"]),
               costs.get("xmlschema", ""))


def python(bench: Bench) -> Rows:
    """xmlschema gets a smaller document, since it is so much slower."""
    yield "Workload", "validate", "lxml", "lxml / xfac", "decode", "xmlschema", "xmlschema / xfac"
    if not PYTHON.exists():
        print("SKIPPED: the Python package and its peers need micromamba")
        return
    for name, workload in workloads.STANDARD.items():
        cells = []
        for task, scale in (("validate", 0.2), ("decode", 0.02)):
            files = workload.write(bench.folder, bench.options.megabytes * scale)
            command: Command = [PYTHON, HERE / "python_peers.py", task, *files, str(bench.options.rounds)]
            ours, theirs = map(float, subprocess.check_output(command).split())
            cells += [f"{ours:.3f} s", f"{theirs:.3f} s", f"{theirs / ours:.1f}"]
        yield name, *cells


def threads(bench: Bench) -> Rows:
    yield "Files", "One thread", f"{os.cpu_count()} threads", "Ratio"
    schema, document = workloads.payments().write(bench.folder, bench.options.megabytes / 50)
    command: Command = [bench.build / "xfac", "validate", "-s", schema, *[document] * 100]
    one, many = bench.race({"xfac -j1": [*command, "-j1"], "xfac": command}).values()
    yield f"100 of {bench.options.megabytes / 50:g} MB", one, many, ratio(one, many)


def per_event(bench: Bench) -> Rows:
    yield "Workload", "Push API", "pugixml route"
    for name, workload in workloads.STANDARD.items():
        if isinstance(workload, Invoices):  # The program knows no prefixes.
            continue
        files = workload.write(bench.folder, bench.options.megabytes / 10)
        printed = subprocess.check_output([bench.build / "tools/benchmark/event_cost", *files])
        yield name, *(f"{float(figure):.0f} ns" for figure in printed.split())


def patterns(bench: Bench) -> Rows:
    yield "Pattern", "Text", "xfac grep -cx", "GNU grep -cxE"
    timing = "([0-9]{1,2}h([1-5]?[0-9]m([1-5]?[0-9]s){1,60}){1,60}){0,100}"
    text = bench.folder / "lines.txt"
    for pattern, line, count in ((timing, "3h12m22s43s20m30s1h5m6s", 200_000),
                                 ("(a{1,100}b){1,100}", "a" * 50 + "b", 100_000),
                                 ("[a-z]{1,30000}", "abc" * 100, 20_000),
                                 ("[A-Z]{2}[0-9]{2}[A-Z0-9]{1,30}", "DE89370400440532013000", 200_000)):
        text.write_text((line + "\n") * count)
        costs = bench.race({"xfac": [bench.build / "xfac", "grep", "-cx", pattern, text],
                            "grep": ["grep", "-cxE", pattern, text]})
        yield f"`{pattern}`", f"{text.stat().st_size / 1e6:.0f} MB", *costs.values()


def coin_flips(length: int) -> str:
    return "".join(random.Random(1).choices("ab", k=length))


def counts(bench: Bench) -> Rows:
    sizes = (300, 3000, 30_000, 300_000)
    yield "Pattern", *(f"N = {bound:,}" for bound in sizes)
    text = bench.folder / "line.txt"
    for pattern, per_round in (("[ab]*a[ab]{N}", 1), ("[ab]*a(a|[ab]){N}", 1), ("[ab]*a([ab]{3}c?){N}", 3)):
        costs = []
        for bound in sizes:
            line = coin_flips(1_000_000)
            text.write_text(line[:-bound * per_round - 1] + "a" + line[-bound * per_round:] + "\n")
            command: Command = [bench.build / "xfac", "grep", "-cx", pattern.replace("N", str(bound)), text]
            costs.append(bench.race({"xfac": command})["xfac"])
        yield f"`{pattern}`".replace("|", "\\|"), *costs


def operators(bench: Bench) -> Rows:
    """The exponent is that of the last doubling of the line."""
    yield "Pattern", "Bound", "n", "At n", "At 2 n", "At 4 n", "Exponent"
    text = bench.folder / "line.txt"
    for pattern, bound, length in (("[ab]+&&!(.*cc.*)", "n", 2_000_000), (".*(.*a&&!(.*c))*", "n²", 4000),
                                   (".*(!(c)!(c)&&.*)", "n³ / 64", 1500), (".*(.+&&!(c)){100}", "n³ / 64", 500)):
        costs = []
        for scale in (1, 2, 4):
            text.write_text(coin_flips(length * scale) + "\n")
            costs.append(bench.race({"xfac": [bench.build / "xfac", "grep", "-cx", pattern, text]})["xfac"])
        yield f"`{pattern}`", bound, f"{length:,}", *costs, f"{math.log2(costs[2].seconds / costs[1].seconds):.1f}"


def published(bench: Bench) -> Rows:
    yield "Job", "xfac", "Peer", "Peer's cost", "Peer / xfac"
    if schema := bench.options.compile:
        classes = f"/usr/share/java/xercesImpl.jar:{bench.folder}"
        subprocess.run(["javac", "-cp", classes, "-d", bench.folder, HERE / "XercesCompile.java"], check=True)
        ours, theirs = bench.race({"xfac": [bench.build / "xfac", "lint", schema],
                                   "java": ["java", "-cp", classes, "XercesCompile", schema]}).values()
        yield f"compile {schema.name}", ours, "Xerces-J", theirs, ratio(theirs, ours)


def first_valid_cases(cases: Path) -> Iterator[tuple[str, Path, Path]]:
    """For each folder of a suite, the first document that has one schema and that libxml2 too finds valid."""
    seen = set()
    for case in map(json.loads, cases.read_text().splitlines()):
        folder = case["id"].split("/")[0]
        is_valid = case["expected"] == case.get("peers", {}).get("libxml2", "valid") == "valid"
        if is_valid and case["document"] and len(case["schemas"]) == 1 and folder not in seen:
            seen.add(folder)
            yield folder, cases.parent / case["schemas"][0], cases.parent / case["document"]


def small_jobs(bench: Bench) -> Rows:
    """One document from a cold start, with each program run as people type it."""
    yield "Schema", "xfac", *bench.xmllints, "xfac / the quickest"
    jobs = [("order.xsd", ROOT / "schemas/order.xsd", ROOT / "schemas/order.xml"),
            ("invoices", *Invoices().write(bench.folder, 0.01)),
            *((schema.name, schema, document) for schema, document in bench.options.cold_start),
            *(first_valid_cases(bench.options.cases) if bench.options.cases else ())]
    for job, schema, document in jobs:
        commands: dict[str, Command] = {"xfac": [bench.build / "xfac", "validate", "-s", schema, document]}
        for name, program in bench.xmllints.items():
            commands[name] = [program, "--noout", "--nonet", "--schema", schema, document]
        faults = {name: bench.watch.once(command).fault for name, command in commands.items()}
        seconds = median_seconds({name: command for name, command in commands.items() if not faults[name]})
        cells = [faults[name] or f"{seconds[name] * 1000:.1f} ms" for name in commands]
        ours = seconds.pop("xfac", None)
        yield job, *cells, f"{ours / min(seconds.values()):.2f}" if ours and seconds else ""


TABLES = {table.__name__: table for table in (throughput, small_jobs, bounds, growth, asserts, python, threads,
                                              per_event, patterns, counts, operators, published)}


def print_table(name: str, rows: Rows) -> None:
    head = list(next(rows))
    print(f"\n## {name}\n\n| {' | '.join(map(str, head))} |\n{'|---' * len(head)}|")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/benchmark/run", description=__doc__)
    parser.add_argument("build", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--only", action="append", choices=TABLES, help="print this table; may be repeated")
    parser.add_argument("--megabytes", type=float, default=50, help="the size of a workload (default 50)")
    parser.add_argument("--rounds", type=int, default=5, help="runs of each command; the best counts (default 5)")
    parser.add_argument("--limit", type=float, default=12, help="seconds that one run may take (default 12)")
    parser.add_argument("--chart", type=Path, metavar="SVG", help="draw the table of bounds here")
    parser.add_argument("--compile", type=Path, metavar="XSD", help="a large schema, to lint beside Xerces-J")
    parser.add_argument("--cold-start", type=Path, nargs=2, action="append", default=[], metavar=("XSD", "XML"),
                        help="one more small job; may be repeated")
    parser.add_argument("--cases", type=Path, metavar="JSONL",
                        help="more small jobs: each line has id (FOLDER/NAME), schemas, document and expected")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(options.build, Path(folder), Stopwatch(options.rounds, options.limit), options, find_xmllints())
        for name in options.only or TABLES:
            if name != "published" or options.compile:
                with nullcontext() if name == "threads" else one_core():
                    print_table(name, TABLES[name](bench))


if __name__ == "__main__":
    main()
