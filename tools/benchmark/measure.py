"""Times commands and takes their peak memory."""
import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]

TIMED_OUT = 124  # The status of timeout(1).
ENOUGH_SECONDS = 2  # A command is not run again once its runs have taken so long together.
SHORT_RACE_SECONDS = 0.6
MOST_BYTES = 4_000_000_000  # So that a peer that unrolls a bound fails instead of filling the machine.


@dataclass(frozen=True)
class Cost:
    """What one run took. With a `fault`, it gave no verdict or the wrong one."""
    seconds: float
    megabytes: float
    fault: str = ""

    def __str__(self) -> str:
        return self.fault or f"{self.seconds:.3f} s, {self.megabytes:.0f} MB"


@dataclass(frozen=True)
class Stopwatch:
    """Runs commands `rounds` times each, for at most `limit` seconds a run."""
    rounds: int
    limit: float

    def once(self, command: Command, expected: int = 0) -> Cost:
        # GNU time gives the peak of the command alone; a child of Python would start at Python's.
        cap: Command = [] if command[0] == "java" else ["prlimit", f"--as={MOST_BYTES}"]
        with tempfile.NamedTemporaryFile("r") as peak:
            start = time.perf_counter()
            # Output goes to a pipe, since grep stops at the first match when it is thrown away.
            status = subprocess.run(["time", "-f", "%M", "-o", peak.name, "timeout", str(self.limit), *cap, *command],
                                    capture_output=True).returncode
            seconds = time.perf_counter() - start
            megabytes = int(peak.read().split()[-1]) * 1024 / 1e6
        faults = {expected: "", TIMED_OUT: f"over {self.limit:g} s"}
        return Cost(seconds, megabytes, faults.get(status, "fails"))

    def race(self, commands: Mapping[str, Command]) -> dict[str, Cost]:
        """The best run of each command. They take turns, so that a slow spell hits them all."""
        runs = {name: [self.once(command)] for name, command in commands.items()}
        for _ in range(self.rounds - 1):
            for name, costs in runs.items():
                if not costs[-1].fault and sum(cost.seconds for cost in costs) < ENOUGH_SECONDS:
                    costs.append(self.once(commands[name]))
        return {name: min(costs, key=lambda cost: (not cost.fault, cost.seconds)) for name, costs in runs.items()}


def spawned_seconds(command: Command) -> float:
    """The time from starting a program to its end, with nothing wrapped around it."""
    silence = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
    start = time.perf_counter()
    os.waitpid(os.posix_spawnp(command[0], list(map(str, command)), os.environ, file_actions=silence), 0)
    return time.perf_counter() - start


def median_seconds(commands: Mapping[str, Command]) -> dict[str, float]:
    """For commands that are known to work, and so short that `Stopwatch` would mostly time its own helpers."""
    runs: dict[str, list[float]] = {name: [] for name in commands}
    end = time.perf_counter() + SHORT_RACE_SECONDS
    while min(map(len, runs.values())) < 3 or time.perf_counter() < end:
        for name, command in commands.items():
            runs[name].append(spawned_seconds(command))
    return {name: statistics.median(seconds) for name, seconds in runs.items()}


@contextmanager
def one_core() -> Iterator[None]:
    """Holds this process and those that it starts to one core."""
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {max(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)
