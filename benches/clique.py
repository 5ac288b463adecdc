"""The clique step of `meshcert search` beside cliquer, on the same DIMACS graphs.

Each problem gives the two graphs that settle it: that of the pairs cheaper than the optimum, which
has no clique of d vertices, and that of the pairs at most as dear, which has one. Times include
starting the program and reading the graph.

Usage: python benches/clique.py PATH/TO/meshcert [SECONDS_FOR_CLIQUER]
"""

import itertools
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

CAP_SECONDS = 10.0
# Far above the error of an estimated cost, and below the gaps between distinct costs.
MARGIN = 1e-8
PROBLEMS = [
    *(("nested", "levels", 8, d) for d in (8, 12, 20, 24, 32)),
    *(("nested", "all-levels", 8, d) for d in (12, 32)),
    *(("kronecker", "screen", 8, d) for d in (12, 32)),
    *(("kronecker", "sizes", 8, d) for d in (12, 32)),
    *(("nested", "levels", 16, d) for d in (4, 8, 12, 16, 20, 24)),
    *(("nested", "all-levels", 16, d) for d in (12, 32)),
    *(("kronecker", "screen", 16, d) for d in (12, 16)),
    *(("kronecker", "sizes", 16, d) for d in (8, 12, 16)),
]


class Row(NamedTuple):
    problem: str
    height: int
    d: int
    has_clique: bool
    meshcert_seconds: float
    meshcert_one_thread_seconds: float
    cliquer_seconds: float | None
    """None when cliquer passed its cap."""


def output(command: list[str], cap: float | None = None) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True, timeout=cap).stdout


def timed(command: list[str], cap: float | None = None) -> tuple[float, str]:
    """The least time of up to five runs, fewer once a second has gone, and the output."""
    times: list[float] = []
    while len(times) < 5 and sum(times) < 1:
        start = time.perf_counter()
        text = output(command, cap)
        times.append(time.perf_counter() - start)
    return min(times), text


def time_meshcert(meshcert: list[str], graph: Path, d: int, has_clique: bool) -> float:
    seconds, answer = timed([*meshcert, "bench", "clique", str(d), str(graph)])
    edges = set(graph.read_text().splitlines())
    members = answer.split()
    is_clique = len(members) == d and all(
        f"e {u} {v}" in edges for u, v in itertools.combinations(members, 2)
    )
    if not (is_clique if has_clique else members == ["none"]):
        sys.exit(f"meshcert is wrong about {graph.name}: {answer}")
    return seconds


def time_cliquer(graph: Path, d: int, has_clique: bool, cap: float) -> float | None:
    command = ["cliquer", "-q", "-q", "--unweighted", "--min", str(d), "--max", str(d), str(graph)]
    try:
        seconds, answer = timed(command, cap)
    except subprocess.TimeoutExpired:
        return None
    if (f"size={d}," in answer) != has_clique:
        sys.exit(f"cliquer disagrees about {graph.name}: {answer}")
    return seconds


def run(meshcert: Path, cap: float = CAP_SECONDS) -> list[Row]:
    """Two rows for each problem. Exits if either program gives a wrong answer."""
    binary, rows = str(meshcert.resolve()), []
    with tempfile.TemporaryDirectory() as folder:
        for kind, objective, height, d in PROBLEMS:
            flags = [kind, "--objective", objective, "--height", str(height), "-d", str(d)]
            certificate = json.loads(output([binary, "search", *flags, "--no-check"]))
            optimum = float(certificate["summary"]["optimum"]["hi"])
            for has_clique in (False, True):
                threshold = optimum * (1 + MARGIN if has_clique else 1 - MARGIN)
                graph = Path(folder, f"{kind}-{objective}-{height}-{d}-{threshold}.dimacs")
                graph.write_text(output([binary, "bench", "graph", str(threshold), *flags]))
                all_cores = time_meshcert([binary], graph, d, has_clique)
                one_thread = time_meshcert([binary, "--threads", "1"], graph, d, has_clique)
                cliquer = time_cliquer(graph, d, has_clique, cap)
                name = f"{kind} {objective}"
                rows.append(Row(name, height, d, has_clique, all_cores, one_thread, cliquer))
    return rows


def main() -> None:
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    cap = float(sys.argv[2]) if len(sys.argv) == 3 else CAP_SECONDS
    print("| Objective | Height | d | Clique | meshcert, s | one thread, s | cliquer, s |")
    print("|---|--:|--:|---|--:|--:|--:|")
    for row in run(Path(sys.argv[1]), cap):
        cliquer = f"> {cap:g}" if row.cliquer_seconds is None else f"{row.cliquer_seconds:.3f}"
        print(
            f"| {row.problem} | {row.height} | {row.d} | {'yes' if row.has_clique else 'no'} "
            f"| {row.meshcert_seconds:.3f} | {row.meshcert_one_thread_seconds:.3f} | {cliquer} |"
        )


if __name__ == "__main__":
    main()
