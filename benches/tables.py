"""The radii of tables of points, with the check and on one thread, beside CGAL and SciPy.

The peer for two columns is benches/delaunay.cpp, which reads the same file as meshcert. For more,
it is SciPy's Voronoi diagram, with the points near each side mirrored in it, and its KDTree.

Usage: python benches/tables.py FILE.npy. As that peer, it prints the least q and the greatest h.
"""

import itertools
import json
import math
import subprocess
import sys
import warnings
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from measure import Command, measure, measure_in_turns, print_table
from numpy.typing import NDArray
from scipy.spatial import KDTree, Voronoi

Points = NDArray[np.float64]
# A point on the boundary is moved this far inside, or it would be its own mirror image.
INSET = 1e-9
CERTIFICATE = Path("table.json")


def covering_radius(points: Points) -> float:
    """The deepest vertex in the square. Only the points near a side are mirrored in it."""
    inner = np.clip(points, INSET, 1 - INSET)
    band = 4 / math.sqrt(len(points))
    while True:
        images = [inner]
        for axis, side in itertools.product((0, 1), (0, 1)):
            image = inner[np.abs(inner[:, axis] - side) <= band]
            image[:, axis] = 2 * side - image[:, axis]
            images.append(image)
        vertices = Voronoi(np.vstack(images)).vertices
        inside = vertices[np.all(np.abs(vertices - 0.5) <= 0.5 + INSET, axis=1)]
        corners = list(itertools.product((0.0, 1.0), repeat=2))
        radius = float(np.max(KDTree(points).query(np.vstack([inside, corners]))[0]))
        if radius <= band:
            return radius
        band *= 4


def separation(points: Points) -> float:
    return float(np.min(np.asarray(KDTree(points).query(points, k=2)[0])[:, 1])) / 2


def sobol(dimension: int, size: int, scramble: bool = False) -> Points:
    # The peer does not pay for this import.
    from scipy.stats import qmc

    with warnings.catch_warnings(action="ignore"):
        engine = qmc.Sobol(dimension, scramble=scramble, rng=1)
        return np.asarray(engine.random(size), dtype=np.float64)


def grid(side: int) -> Points:
    levels = np.linspace(0, 1, side)
    return np.stack(np.meshgrid(levels, levels), axis=-1).reshape(-1, 2)


def fibonacci() -> Points:
    size, step = 832_040, 514_229
    return np.asarray(np.outer(np.arange(size), [1, step]) % size / size, dtype=np.float64)


def build_cgal() -> Path:
    source = Path(__file__).resolve().with_name("delaunay.cpp")
    flags = ["-std=c++20", "-O3", "-DNDEBUG", "-march=native"]
    subprocess.run(["c++", *flags, source, "-o", "delaunay", "-lgmp", "-lmpfr"], check=True)
    return Path("delaunay").resolve()


def certify(meshcert: Path, table: str) -> Command:
    return [meshcert, "certify", "points", table, "--threads", "1", "-o", CERTIFICATE]


def compared(
    meshcert: Path, program: Command, title: str, points: Points, decimals: int | None = None
) -> str:
    """With `decimals`, both read the points as text, in which ties are exact."""
    table = "table.npy" if decimals is None else "table.csv"
    if decimals is None:
        np.save(table, points)
    else:
        np.savetxt(table, points, fmt=f"%.{decimals}f", delimiter=",")
    peer, ours = measure_in_turns([*program, table], certify(meshcert, table), CERTIFICATE)
    summary = json.loads(CERTIFICATE.read_text())["summary"]
    for name, theirs in zip(("separation", "covering"), peer.output.split(), strict=True):
        proved = float(summary[f"euclidean_{name}"]["lo"])
        if not math.isclose(proved, float(theirs), rel_tol=1e-5):
            sys.exit(f"{title}: the peer gives the {name} {theirs}, and meshcert {proved}")
    return f"{title} | {peer} | {ours} | {peer.seconds / ours.seconds:.3g}"


def comparisons(meshcert: Path) -> Iterator[str]:
    cgal = [build_cgal()]
    yield compared(meshcert, cgal, "2²⁰ scrambled Sobol' points", sobol(2, 2**20, scramble=True))
    yield compared(meshcert, cgal, "a Fibonacci lattice of 832,040 points", fibonacci())
    yield compared(meshcert, cgal, "a grid of 1000 × 1000, as doubles", grid(1000))
    centres = grid(1000) * 0.999 + 0.0005
    yield compared(meshcert, cgal, "the same, as decimals", centres, decimals=4)
    extra = np.vstack([centres, [0.5, 0.5]])
    yield compared(meshcert, cgal, "those with one more point, so no product", extra, decimals=4)
    scipy: Command = [sys.executable, Path(__file__).resolve()]
    yield compared(meshcert, scipy, "4096 Sobol' points in 32, beside SciPy", sobol(32, 4096))


def growth(meshcert: Path) -> Iterator[str]:
    for size in (2**22 // 100, 2**22 // 10, 2**22):
        np.save("table.npy", np.random.default_rng(1).random((size, 2)))
        yield f"{size:,} | {measure(certify(meshcert, 'table.npy'))}"


def run(meshcert: Path) -> None:
    columns = "Table | Peer | Memory | `certify points` | Memory | Peer's time ÷ this"
    print_table("Tables of points", columns, comparisons(meshcert))
    columns = "Random points | `certify points` | Memory"
    print_table("Growth with the table", columns, growth(meshcert))


def main() -> None:
    table = np.load(sys.argv[1])
    pairs = [table[:, pair] for pair in itertools.combinations(range(table.shape[1]), 2)]
    print(min(map(separation, pairs)), max(map(covering_radius, pairs)))


if __name__ == "__main__":
    main()
