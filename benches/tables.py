"""The radii of tables of points, with the check and on one thread, beside SciPy's Voronoi diagram.

Usage: python benches/tables.py FILE.npy. As the peer, it prints the least q and the greatest h.
"""

import itertools
import json
import math
import sys
import warnings
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from measure import Measurement, measure, print_table
from numpy.typing import NDArray
from scipy.spatial import KDTree, Voronoi

Points = NDArray[np.float64]
# A point on the boundary is moved this far inside, or it would be its own mirror image.
INSET = 1e-9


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


def sobol(dimension: int, size: int) -> Points:
    # The peer does not pay for this import.
    from scipy.stats import qmc

    with warnings.catch_warnings(action="ignore"):
        return np.asarray(qmc.Sobol(dimension, scramble=False).random(size), dtype=np.float64)


def grid(side: int) -> Points:
    levels = np.linspace(0, 1, side)
    return np.stack(np.meshgrid(levels, levels), axis=-1).reshape(-1, 2)


def certify(meshcert: Path, table: str) -> Measurement:
    return measure([meshcert, "certify", "points", table, "--threads", "1", "-o", "table.json"])


def compared(meshcert: Path, title: str, points: Points, decimals: int | None = None) -> str:
    """With `decimals`, meshcert reads the points as text, in which ties are exact."""
    np.save("table.npy", points)
    if decimals is not None:
        np.savetxt("table.csv", points, fmt=f"%.{decimals}f", delimiter=",")
    peer = measure([sys.executable, Path(__file__).resolve(), "table.npy"])
    ours = certify(meshcert, "table.npy" if decimals is None else "table.csv")
    summary = json.loads(Path("table.json").read_text())["summary"]
    for name, theirs in zip(("separation", "covering"), peer.output.split(), strict=True):
        proved = float(summary[f"euclidean_{name}"]["lo"])
        if not math.isclose(proved, float(theirs), rel_tol=1e-5):
            sys.exit(f"{title}: SciPy gives the {name} {theirs}, and meshcert {proved}")
    return f"{title} | {peer} | {ours} | {peer.seconds / ours.seconds:.3g}"


def comparisons(meshcert: Path) -> Iterator[str]:
    yield compared(meshcert, "2²⁰ Sobol' points", sobol(2, 2**20))
    yield compared(meshcert, "4096 Sobol' points in 32 dimensions", sobol(32, 4096))
    yield compared(meshcert, "a grid of 1000 × 1000, as doubles", grid(1000))
    yield compared(meshcert, "the same, as decimals", grid(1000) * 0.999 + 0.0005, decimals=4)


def growth(meshcert: Path) -> Iterator[str]:
    for size in (2**22 // 100, 2**22 // 10, 2**22):
        np.save("table.npy", np.random.default_rng(1).random((size, 2)))
        yield f"{size:,} | {certify(meshcert, 'table.npy')}"


def run(meshcert: Path) -> None:
    columns = "Table | SciPy | Memory | `certify points` | Memory | SciPy's time ÷ this"
    print_table("Tables of points", columns, comparisons(meshcert))
    columns = "Random points | `certify points` | Memory"
    print_table("Growth with the table", columns, growth(meshcert))


def main() -> None:
    table = np.load(sys.argv[1])
    pairs = [table[:, pair] for pair in itertools.combinations(range(table.shape[1]), 2)]
    print(min(map(separation, pairs)), max(map(covering_radius, pairs)))


if __name__ == "__main__":
    main()
