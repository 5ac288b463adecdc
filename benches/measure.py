"""Times whole commands, and prints the results as Markdown tables."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Container, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

Command = Sequence[str | Path]
MOST_RUNS = 5
PATIENCE_SECONDS = 3.0
TURNS_SECONDS = 15.0


class Measurement(NamedTuple):
    seconds: float
    megabytes: float
    output: str

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s | {self.megabytes:.0f} MB"


def run_once(
    command: Command, cap: float | None = None, exits: Container[int] = (0,)
) -> Measurement:
    """A run that passes `cap` seconds is stopped there. Any other ends with one of `exits`."""
    if cap is not None:
        command = ["timeout", str(cap), *command]
    # A child of this process would inherit its peak memory. One of GNU time does not.
    with tempfile.NamedTemporaryFile("r") as peak:
        start = time.perf_counter()
        done = subprocess.run(
            ["time", "--format=%M", f"--output={peak.name}", *command],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            check=False,
        )
        seconds = time.perf_counter() - start
        if done.returncode not in exits and (cap is None or seconds < cap):
            sys.exit(f"{command} failed:\n{done.stderr}")
        return Measurement(seconds, int(peak.read().split()[-1]) / 1024, done.stdout)


def measure(command: Command, cap: float | None = None) -> Measurement:
    """The fastest of five runs, or of as many as start within three seconds."""
    runs: list[Measurement] = []
    while len(runs) < MOST_RUNS and sum(run.seconds for run in runs) < PATIENCE_SECONDS:
        runs.append(run_once(command, cap))
    return min(runs)


def measure_in_turns(peer: Command, ours: Command, output: Path) -> tuple[Measurement, Measurement]:
    """The fastest run of each. They take turns, so that a slow spell of the machine meets both."""
    turns: list[tuple[Measurement, Measurement]] = []
    while sum(run.seconds for turn in turns for run in turn) < TURNS_SECONDS:
        output.unlink(missing_ok=True)
        turns.append((run_once(peer), run_once(ours)))
    return min(turn[0] for turn in turns), min(turn[1] for turn in turns)


def print_table(title: str, columns: str, rows: Iterable[str]) -> None:
    print(f"\n## {title}\n\n| {columns} |\n|---{'|--:' * columns.count('|')}|")
    for row in rows:
        print(f"| {row} |", flush=True)
