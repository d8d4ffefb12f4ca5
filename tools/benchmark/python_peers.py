"""usage: python_peers.py validate|decode XSD XML ROUNDS

Prints the seconds that the Python package and its peer take for one document, each with its schema compiled before.
It runs in the environment that tools/install-python-package makes.
"""
import sys
import time
from collections.abc import Callable

import lxml.etree
import xfac
import xmlschema

ENOUGH_SECONDS = 2  # A job is not run again once its runs have taken so long together.
Job = Callable[[], object]


def validating(schema: str, document: str) -> list[Job]:
    ours, theirs = xfac.Schema(schema), lxml.etree.XMLSchema(file=schema)
    return [lambda: ours.validate(document), lambda: theirs.assertValid(lxml.etree.parse(document))]


def decoding(schema: str, document: str) -> list[Job]:
    ours, theirs = xfac.Schema(schema), xmlschema.XMLSchema(schema)
    return [lambda: ours.decode(document), lambda: theirs.to_dict(document)]


def seconds_for(job: Job) -> float:
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def main() -> None:
    task, schema, document, rounds = sys.argv[1:]
    jobs = {"validate": validating, "decode": decoding}[task](schema, document)
    runs: list[list[float]] = [[] for _ in jobs]
    for _ in range(int(rounds)):
        for job, seconds in zip(jobs, runs):
            if sum(seconds) < ENOUGH_SECONDS:
                seconds.append(seconds_for(job))
    print(*(min(seconds) for seconds in runs))


if __name__ == "__main__":
    main()
