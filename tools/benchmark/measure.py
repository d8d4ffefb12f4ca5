"""Times commands and takes their peak memory."""
import subprocess
import tempfile
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]

TIMED_OUT = 124  # The status of timeout(1).
LONG_SECONDS = 5  # A command that takes longer is run only once.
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
        best = {name: self.once(command) for name, command in commands.items()}
        for _ in range(self.rounds - 1):
            for name, command in commands.items():
                if not best[name].fault and best[name].seconds < LONG_SECONDS:
                    best[name] = min(best[name], self.once(command), key=lambda cost: (not cost.fault, cost.seconds))
        return best
