"""The radii in all coordinates, with the check and on one thread, beside Qhull and SciPy.

Usage: python benches/space.py qhull|sampling|tree FILE.npy. As a peer, it prints its radius, and
the seconds that it took after loading Python, SciPy and the file.
"""

import itertools
import json
import math
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
from measure import Measurement, measure, print_table
from scipy.spatial import KDTree, Voronoi
from tables import INSET, Points, separation, sobol

PROBES = 10**5


def qhull(points: Points) -> float:
    """The deepest Voronoi vertex in the cube, with every point mirrored in every face."""
    images = [points]
    for axis, side in itertools.product(range(points.shape[1]), (0, 1)):
        image = points.copy()
        image[:, axis] = 2 * side - image[:, axis]
        images.append(image)
    vertices = Voronoi(np.vstack(images)).vertices
    inside = vertices[np.all(np.abs(vertices - 0.5) <= 0.5 + INSET, axis=1)]
    return float(np.max(KDTree(points).query(inside)[0]))


def sampling(points: Points) -> float:
    """The deepest of random probes, which is only a lower bound."""
    probes = np.random.default_rng(1).random((PROBES, points.shape[1]))
    return float(np.max(KDTree(points).query(probes)[0]))


PEERS: dict[str, Callable[[Points], float]] = {
    "qhull": qhull,
    "sampling": sampling,
    "tree": separation,
}


def certify(meshcert: Path, flags: str) -> Measurement:
    arguments = f"certify {flags} --projections full --threads 1 -o design.json"
    return measure([meshcert, *arguments.split()])


def compared(meshcert: Path, title: str, points: Points, peer_name: str) -> str:
    np.save("table.npy", points)
    peer = measure([sys.executable, Path(__file__).resolve(), peer_name, "table.npy"])
    theirs, seconds = map(float, peer.output.split())
    is_separation = peer_name == "tree"
    ours = certify(meshcert, "points table.npy" + (" --separation-only" if is_separation else ""))
    name = "euclidean_separation" if is_separation else "euclidean_covering"
    proved = float(json.loads(Path("design.json").read_text())["summary"][name]["hi"])
    if peer_name == "sampling" and theirs <= proved:
        title += f", whose probes reach {theirs / proved:.0%} of h"
    elif not math.isclose(proved, theirs, rel_tol=1e-7):
        sys.exit(f"{title}: the peer gives {theirs}, and meshcert {proved}")
    return f"{title} | {peer._replace(seconds=seconds)} | {ours} | {seconds / ours.seconds:.3g}"


def comparisons(meshcert: Path) -> Iterator[str]:
    random = np.random.default_rng(1).random
    yield compared(meshcert, "h of 100 random points in 5, by Qhull", random((100, 5)), "qhull")
    for dimension, size in ((10, 1024), (20, 256)):
        title = f"h of {size} Sobol' points in {dimension}, by sampling"
        yield compared(meshcert, title, sobol(dimension, size), "sampling")
    for dimension, power in ((3, 20), (10, 15)):
        title = f"q of 2^{power} Sobol' points in {dimension}, by `KDTree`"
        yield compared(meshcert, title, sobol(dimension, 2**power), "tree")
        title = f"q of 2^{power} random points in {dimension}, by `KDTree`"
        yield compared(meshcert, title, random((2**power, dimension)), "tree")


def formulas(meshcert: Path) -> Iterator[str]:
    def korobov(dimension: int, size: int) -> str:
        return f"lattice --korobov 76543210987 -d {dimension} --points {size}"

    prime, roberts = 2**61 - 1, "kronecker --family roberts -d 3"
    for title, flags in (
        ("h of a lattice of 2^61 − 1 points in 6, on the torus", korobov(6, prime)),
        ("the same in 7", korobov(7, prime)),
        ("q of the same in 24", korobov(24, prime) + " --separation-only"),
        ("h of 2^20 points of Roberts in 3, in the cube", f"{roberts} --sizes 1048576 --cube-only"),
    ):
        yield f"{title} | {certify(meshcert, flags)}"


def run(meshcert: Path) -> None:
    columns = "Radius and peer | Peer | Memory | `certify` | Memory | Peer's time ÷ this"
    print_table("In all coordinates", columns, comparisons(meshcert))
    print_table("Lattices and sequences", "Radius | `certify` | Memory", formulas(meshcert))


def main() -> None:
    points = np.load(sys.argv[2])
    start = time.perf_counter()
    print(PEERS[sys.argv[1]](points), time.perf_counter() - start)


if __name__ == "__main__":
    main()
