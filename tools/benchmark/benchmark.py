"""Measures xfac beside its peers, and prints Markdown tables. docs/performance.md explains them."""
import argparse
import math
import os
import random
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

import workloads
from chart import chart
from invoices import Invoices
from measure import Command, Cost, Stopwatch

HERE = Path(__file__).resolve().parent
VALIDATORS = ("xfac", "xmllint", "Xerces-C")
INVALID = {"xfac": 1, "xmllint": 3, "Xerces-C": 1}  # Their exit statuses for an invalid document.
Rows = Iterator[Iterable[object]]


@dataclass(frozen=True)
class Bench:
    """The programs, a scratch folder, and the options of this run."""
    build: Path
    folder: Path
    watch: Stopwatch
    options: argparse.Namespace

    def commands(self, schema: Path, document: Path) -> dict[str, Command]:
        return {"bare parse": [self.build / "tools/benchmark/bare_parse", document],
                "xfac": [self.build / "xfac", "validate", "-j1", "-s", schema, document],
                "xmllint": ["xmllint", "--noout", "--nonet", "--sax", "--schema", schema, document],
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


def check_refusals(bench: Bench, workload: workloads.Workload | Invoices) -> None:
    """A validator that accepts anything would look fast."""
    commands = bench.commands(*workload.write(bench.folder, 0.01, "<row><stray/></row>"))
    for name in VALIDATORS:
        if bench.watch.once(commands[name], INVALID[name]).fault == "fails":
            print(f"warning: {name} did not find a document invalid", file=sys.stderr)


def throughput(bench: Bench) -> Rows:
    yield "Workload", "Bare parse", *VALIDATORS, "Best peer / xfac", "xfac / bare parse"
    for name, workload in workloads.STANDARD.items():
        check_refusals(bench, workload)
        costs = bench.validating(workload, bench.options.megabytes)
        peer = min(costs["xmllint"], costs["Xerces-C"], key=lambda cost: (bool(cost.fault), cost.seconds))
        yield name, *costs.values(), ratio(peer, costs["xfac"]), ratio(costs["xfac"], costs["bare parse"])


def bounds(bench: Bench) -> Rows:
    yield "Bound", *VALIDATORS
    series: dict[str, dict[int, Cost]] = {name: {} for name in VALIDATORS}
    for bound in (10, 100, 10**3, 10**4, 10**6, 10**9):
        costs = bench.validating(workloads.bounded(bound), bench.options.megabytes / 10, VALIDATORS)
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
    python = bench.options.xmlschema
    script = "import sys, xmlschema; xmlschema.XMLSchema11(sys.argv[1]).validate(sys.argv[2])"
    for scale in (0.1, 1, 10):
        size = bench.options.megabytes * scale
        plain, _ = workloads.payments().write(bench.folder, 0)
        plain = plain.rename(plain.with_name("plain.xsd"))
        schema, document = workloads.asserts().write(bench.folder, size)
        commands = {"xfac plain": bench.commands(plain, document)["xfac"],
                    "xfac": bench.commands(schema, document)["xfac"]}
        if python and scale < 1:
            commands["xmlschema"] = [python, "-c", script, schema, document]
        costs = bench.race(commands)
        yield (f"{size:g} MB", costs["xfac plain"], costs["xfac"], ratio(costs["xfac"], costs["xfac plain"]),
               costs.get("xmlschema", ""))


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
    if files := bench.options.cold_start:
        ours, theirs = bench.race(bench.commands(*files), ["xfac", "xmllint"]).values()
        yield f"validate once with {files[0].name}", ours, "xmllint", theirs, ratio(theirs, ours)


TABLES = {table.__name__: table for table in (throughput, bounds, growth, asserts, threads, per_event, patterns,
                                              counts, operators, published)}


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
    parser.add_argument("--limit", type=float, default=30, help="seconds that one run may take (default 30)")
    parser.add_argument("--chart", type=Path, metavar="SVG", help="draw the table of bounds here")
    parser.add_argument("--compile", type=Path, metavar="XSD", help="a large schema, to lint beside Xerces-J")
    parser.add_argument("--cold-start", type=Path, nargs=2, metavar=("XSD", "XML"), help="to validate beside xmllint")
    parser.add_argument("--xmlschema", type=Path, metavar="PYTHON", help="an interpreter that has xmlschema, as a peer")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(options.build, Path(folder), Stopwatch(options.rounds, options.limit), options)
        for name in options.only or TABLES:
            if name != "published" or options.compile or options.cold_start:
                print_table(name, TABLES[name](bench))


if __name__ == "__main__":
    main()
