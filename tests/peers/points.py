"""Checks exported points against NumPy, QMCPy, SciPy and mpmath.

NumPy loads the arrays. QMCPy reproduces the points from the LDData file, within its limit. The
mesh ratios that SciPy measures lie in the certified enclosures, up to rounding. Far points equal
mpmath's, bit for bit.

Usage: python tests/peers/points.py PATH/TO/meshcert
"""

import itertools
import json
import os
import subprocess
import sys
import tempfile
from fractions import Fraction
from pathlib import Path
from typing import Any

import mpmath  # type: ignore[import-untyped]
import numpy as np
import qmcpy  # type: ignore[import-untyped]
from numpy.typing import NDArray
from scipy.spatial import KDTree, Voronoi  # type: ignore[import-untyped]

Array = NDArray[np.float64]
BINARY = Path(sys.argv[1]).resolve()
PAPER_NESTED = "1:0,0:1,2:1,1:3,3:-2,4:-3,5:-3,7:-4"


def meshcert(arguments: str) -> str:
    """Runs the binary and returns its standard output."""
    done = subprocess.run([BINARY, *arguments.split()], capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


def certify(arguments: str) -> Any:
    """Writes design.json and returns its content."""
    meshcert(f"certify {arguments} -o design.json")
    return json.loads(Path("design.json").read_text(encoding="utf-8"))


def points(arguments: str) -> Array:
    """The points of design.json, as NumPy loads them."""
    meshcert(f"points design.json {arguments} -o points.npy")
    loaded: Array = np.load("points.npy")
    return loaded


def numpy_loads_the_same_points_from_both_formats() -> None:
    certify(f"nested --directions {PAPER_NESTED} --levels 1..4")
    array = points("--level 4 --order index")
    vector = [1, 4030, 4032, 12091, 6584, 2555, 2556, 13169]
    assert array.dtype == np.float64
    assert np.array_equal(array, np.outer(np.arange(11**4), vector) % 11**4 / 11**4)
    text = meshcert("points design.json --level 4 --order index")
    assert np.array_equal(array, np.loadtxt(text.splitlines(), delimiter=","))


def qmcpy_points(level: int, count: int) -> Array:
    """What QMCPy makes of the LDData file of design.json, which has four coordinates."""
    meshcert(f"points design.json --level {level} --format lddata -o vector.txt")
    # QMCPy looks in this folder first, and on the web next. A path relative to it stays offline.
    shelf = Path(qmcpy.__file__).parent / "discrete_distribution/lattice/generating_vectors"
    name = os.path.relpath(Path("vector.txt").resolve(), shelf.resolve())
    assert (shelf / name).is_file()
    lattice = qmcpy.Lattice(4, randomize="FALSE", generating_vector=name)
    samples: Array = lattice.gen_samples(count, warn=False)
    return samples


def qmcpy_makes_our_points_from_our_vector() -> None:
    for design in (
        "nested --poly x^2-x-4 --prime 2 --directions 1:0,1:1,1:-1,3:1 --levels 1..12",
        "lattice --vector 1,1571,1397,909 --levels 4..12",
    ):
        certify(design)
        for level in (5, 12):
            assert np.array_equal(qmcpy_points(12, 2**level), points(f"--level {level}"))


def qmcpy_is_exact_within_the_stated_limit_and_not_far_past_it() -> None:
    certify("nested --family best -d 4 --prime 2 --levels 1..60")
    exact = points("--level 10")
    assert np.array_equal(qmcpy_points(43, 2**10), exact)
    assert not np.array_equal(qmcpy_points(47, 2**10), exact)


def mesh_ratio(plane: Array, *, periodic: bool) -> float:
    """By a Voronoi diagram of the points and their copies, or their mirror images in the sides."""
    if periodic:
        copies = [plane + shift for shift in itertools.product((-1, 0, 1), repeat=2)]
    else:
        mirrors = itertools.product(((1, 0), (-1, 0), (-1, 2)), repeat=2)
        # The mirrors stand a hair outside, so that no point is its own image.
        copies = [
            plane * [a, c] + np.multiply([b, d], 1 + 1e-9) - np.less([a, c], 0) * 1e-9
            for (a, b), (c, d) in mirrors
        ]
    vertices = Voronoi(np.vstack(copies)).vertices
    holes = vertices[np.all(np.abs(vertices - 0.5) <= 0.5 + 1e-8, axis=1)]
    tree = KDTree(plane, boxsize=1 if periodic else None)
    return float(2 * tree.query(holes)[0].max() / tree.query(plane, k=2)[0][:, 1].min())


def scipy_measures_the_certified_ratios() -> None:
    for design, amount in (
        ("nested --family korobov -d 4 --levels 3", "--level 3"),
        ("nested --family korobov -d 4 --levels 2", "--count 121 --order farthest"),
        ("nested --family korobov -d 4 --levels 2", "--count 121 --order lexicographic"),
        ("kronecker --family linear -d 4 --sizes 1000", "--count 1000"),
        ("lattice --vector 1,115,40 --points 127", ""),
    ):
        pairs = certify(f"{design} --euclidean")["pairs"]
        array = points(amount)
        for pair, metric in itertools.product(pairs, ("periodic", "euclidean")):
            measured = mesh_ratio(
                array[:, [pair["i"] - 1, pair["j"] - 1]], periodic=metric == "periodic"
            )
            proved = pair[metric][0]["mesh_ratio"]
            assert (
                float(proved["lo"]) * (1 - 1e-6) <= measured <= float(proved["hi"]) * (1 + 1e-6)
            ), (design, metric, measured, proved)


def far_points_are_the_nearest_doubles() -> None:
    certify("kronecker --directions 1:0,0:1,6:-5")
    mpmath.mp.dps = 120
    theta = mpmath.findroot(lambda x: x**3 - x - 1, 1.3)
    alphas = (theta, theta**2, 6 * theta - 5 * theta**2)
    for skip in (0, 2**53, 10**18, 10**50):
        digits = [
            [int(mpmath.frac((skip + n) * alpha) * 10**60) for alpha in alphas] for n in range(5000)
        ]
        exact = [[float(Fraction(value, 10**60)) for value in row] for row in digits]
        assert np.array_equal(points(f"--skip {skip} --count 5000"), exact)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for check in (
            numpy_loads_the_same_points_from_both_formats,
            qmcpy_makes_our_points_from_our_vector,
            qmcpy_is_exact_within_the_stated_limit_and_not_far_past_it,
            scipy_measures_the_certified_ratios,
            far_points_are_the_nearest_doubles,
        ):
            check()
            print("ok:", check.__name__.replace("_", " "))


if __name__ == "__main__":
    main()
