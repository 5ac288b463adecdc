"""The clique step of `meshcert search` beside cliquer, on the same DIMACS graphs.

Each problem gives the two graphs that settle it: that of the pairs cheaper than the optimum, which
has no clique of d vertices, and that of the pairs at most as dear, which has one. Times include
starting the program and reading the graph.
"""

import itertools
import json
import sys
from collections.abc import Iterator
from pathlib import Path

from measure import Command, measure, run_once

COLUMNS = "Objective | Height | d | Clique | meshcert | One thread | cliquer | Ratio"
CAP_SECONDS = 10.0
NOTICEABLE_SECONDS = 0.05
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


def output(command: Command) -> str:
    return run_once(command).output


def time_meshcert(meshcert: Command, graph: Path, d: int, has_clique: bool) -> float:
    seconds, _, answer = measure([*meshcert, "bench", "clique", str(d), graph])
    edges = set(graph.read_text().splitlines())
    members = answer.split()
    is_clique = len(members) == d and all(
        f"e {u} {v}" in edges for u, v in itertools.combinations(members, 2)
    )
    if not (is_clique if has_clique else members == ["none"]):
        sys.exit(f"meshcert is wrong about {graph.name}: {answer}")
    return seconds


def time_cliquer(graph: Path, d: int, has_clique: bool) -> float:
    """At least `CAP_SECONDS` if it was stopped."""
    flags = ["-q", "-q", "--unweighted", "--min", str(d), "--max", str(d)]
    seconds, _, answer = measure(["cliquer", *flags, graph], CAP_SECONDS)
    if seconds < CAP_SECONDS and (f"size={d}," in answer) != has_clique:
        sys.exit(f"cliquer disagrees about {graph.name}: {answer}")
    return seconds


def rows(meshcert: Path) -> Iterator[str]:
    """A row for each graph that takes either program a noticeable time, and one for the rest."""
    quick = 0
    for kind, objective, height, d in PROBLEMS:
        flags = [kind, "--objective", objective, "--height", str(height), "-d", str(d)]
        certificate = json.loads(output([meshcert, "search", *flags, "--no-check"]))
        optimum = float(certificate["summary"]["optimum"]["hi"])
        for has_clique in (False, True):
            threshold = optimum * (1 + MARGIN if has_clique else 1 - MARGIN)
            graph = Path(f"{kind}-{objective}-{height}-{d}-{threshold}.dimacs")
            graph.write_text(output([meshcert, "bench", "graph", str(threshold), *flags]))
            ours = time_meshcert([meshcert], graph, d, has_clique)
            theirs = time_cliquer(graph, d, has_clique)
            if max(ours, theirs) < NOTICEABLE_SECONDS:
                quick += 1
                continue
            alone = time_meshcert([meshcert, "--threads", "1"], graph, d, has_clique)
            over = "> " if theirs >= CAP_SECONDS else ""
            yield (
                f"{kind} {objective} | {height} | {d} | {'yes' if has_clique else 'no'} "
                f"| {ours:.3f} s | {alone:.3f} s | {over}{theirs:.3f} s | {over}{theirs / ours:.3g}"
            )
    brief = f"< {NOTICEABLE_SECONDS} s"
    yield f"{quick} other graphs | 8 and 16 | | | {brief} | | {brief} |"
