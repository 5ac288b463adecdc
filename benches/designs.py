"""The designs of `meshcert design`, beside SciPy's scrambled Sobol' points and Latin hypercubes.

Usage: python benches/designs.py MESHCERT [DIMENSION...]. It writes its files in the present folder.
"""

import json
import resource
import subprocess
import sys
import warnings
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from measure import print_table
from numpy.typing import NDArray
from scipy.spatial.distance import cdist
from scipy.stats import qmc

Array = NDArray[np.float64]
DIMENSIONS = (4, 6, 12, 20)
# Its design is timed, and not compared.
LARGE_DIMENSION = 32
BUDGETS = (50, 200, 1000)
SEEDS = range(1, 6)
# Three digits are printed.
TOLERANCE = 1e-4
# The hole in all inputs is proved for designs of up to this many values.
WHOLE_VALUES = 12_000
TEST_POINTS = 1000
# The kernel's candidate lengths, in units of the cube's diagonal.
LENGTHS = (0.15, 0.5, 1.5)
NUGGET = 1e-10
# The most that the ratio and the hole may be, as multiples of those of Sobol' points.
RATIO_TARGET = 0.5
HOLE_TARGET = 1.5


def franke(points: Array) -> Array:
    x, y = 9 * points.T
    return np.asarray(
        0.75 * np.exp(-((x - 2) ** 2 + (y - 2) ** 2) / 4)
        + 0.75 * np.exp(-((x + 1) ** 2) / 49 - (y + 1) / 10)
        + 0.5 * np.exp(-((x - 7) ** 2 + (y - 3) ** 2) / 4)
        - 0.2 * np.exp(-((x - 4) ** 2) - (y - 7) ** 2)
    )


def ishigami(points: Array) -> Array:
    x, y, z = np.pi * (2 * points.T - 1)
    return np.asarray(np.sin(x) * (1 + 0.1 * z**4) + 7 * np.sin(y) ** 2)


def oscillatory(points: Array) -> Array:
    """Genz's, with equal coefficients that sum to 9."""
    return np.asarray(np.cos(9 * points.mean(axis=1)))


def g_function(points: Array) -> Array:
    """Sobol's, with the coefficients 0, 1, 2, …"""
    coefficients = np.arange(points.shape[1])
    return np.asarray(np.prod((np.abs(4 * points - 2) + coefficients) / (1 + coefficients), axis=1))


def matern(rows: Array, columns: Array, length: float) -> Array:
    """Of smoothness 5/2."""
    scaled = np.sqrt(5 / rows.shape[1]) * cdist(rows, columns) / length
    return np.asarray((1 + scaled + scaled**2 / 3) * np.exp(-scaled))


def surrogate_errors(points: Array, functions: Sequence[Callable[[Array], Array]]) -> list[float]:
    """The root mean square error of each interpolant, over the function's standard deviation.

    Each takes the length with the least leave-one-out error.
    """
    tests = np.random.default_rng(0).random((TEST_POINTS, points.shape[1]))
    values = np.column_stack([function(points) for function in functions])
    truth = np.column_stack([function(tests) for function in functions])
    mean = values.mean(axis=0)
    left_out, errors = [], []
    for length in LENGTHS:
        inverse = np.linalg.inv(matern(points, points, length) + NUGGET * np.eye(len(points)))
        weights = inverse @ (values - mean)
        left_out.append(np.mean((weights / np.diag(inverse)[:, None]) ** 2, axis=0))
        residuals = mean + matern(tests, points, length) @ weights - truth
        errors.append(np.sqrt(np.mean(residuals**2, axis=0)) / truth.std(axis=0))
    return [float(errors[best][index]) for index, best in enumerate(np.argmin(left_out, axis=0))]


def execute(meshcert: Path, arguments: str) -> str:
    command = [str(meshcert), *arguments.split()]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def proved(meshcert: Path, flags: str, *quantities: str) -> list[float]:
    """Upper ends from the summary of table.npy."""
    certificate = json.loads(execute(meshcert, f"certify points table.npy --digits 6 {flags}"))
    return [float(certificate["summary"][quantity]["hi"]) for quantity in quantities]


def figures(meshcert: Path, points: Array) -> list[float]:
    """Four radii and ratios, then four errors. A function of few inputs gets the last ones."""
    np.save("table.npy", points)
    ratio, hole = "euclidean_mesh_ratio", "euclidean_covering"
    return [
        *proved(meshcert, "", ratio),
        *proved(meshcert, f"--projections 3 --tolerance {TOLERANCE}", hole, ratio),
        *proved(meshcert, "--projections full --separation-only", "least_distance"),
        *surrogate_errors(points[:, -2:], [franke]),
        *surrogate_errors(points[:, -3:], [ishigami]),
        *surrogate_errors(points, [oscillatory, g_function]),
    ]


def replicates(meshcert: Path, dimension: int, size: int, seed: int) -> list[Array]:
    execute(meshcert, f"points runs.json --count {size} --seed {seed} -o replicate.npy")
    # SciPy warns of a size that is no power of 2.
    with warnings.catch_warnings(action="ignore"):
        sobol = qmc.Sobol(dimension, rng=seed).random(size)
    latin = qmc.LatinHypercube(dimension, rng=seed).random(size)
    return [np.load("replicate.npy"), np.asarray(sobol, np.float64), np.asarray(latin, np.float64)]


class Comparison(NamedTuple):
    dimension: int
    size: int
    # The medians over the seeds, by figure and then by method: ours, Sobol', Latin.
    medians: Array

    def row(self, chosen: slice) -> str:
        cells = (" / ".join(f"{value:.3g}" for value in own) for own in self.medians[chosen])
        return f"{self.dimension} | {self.size} | {' | '.join(cells)}"

    def meets_targets(self) -> bool:
        shares = self.medians[:2, 0] / self.medians[:2, 1]
        return bool(np.all(shares <= [RATIO_TARGET, HOLE_TARGET]))


def compare(meshcert: Path, dimension: int, size: int) -> Comparison:
    samples = [
        [figures(meshcert, points) for points in replicates(meshcert, dimension, size, seed)]
        for seed in SEEDS
    ]
    return Comparison(dimension, size, np.median(samples, axis=0).T)


def whole(meshcert: Path, dimension: int, size: int) -> Comparison:
    """The hole and the ratio in all inputs together. They take long, so one seed serves."""
    flags, radii = f"--projections full --tolerance {TOLERANCE}", []
    for points in replicates(meshcert, dimension, size, SEEDS[0]):
        np.save("table.npy", points)
        radii.append(proved(meshcert, flags, "euclidean_covering", "euclidean_mesh_ratio"))
    return Comparison(dimension, size, np.array(radii).T)


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def design(meshcert: Path, dimension: int) -> str:
    """Writes runs.json, and returns its row of the first table."""
    start = processor_seconds()
    execute(meshcert, f"design -d {dimension} --runs {','.join(map(str, BUDGETS))} -o runs.csv")
    seconds = processor_seconds() - start
    proved = json.loads(Path("runs.json").read_text())["summary"]["periodic_mesh_ratio"]["hi"]
    return f"{dimension} | {np.ceil(100 * float(proved)) / 100:.2f} | {seconds:.3g} s"


def run(meshcert: Path, dimensions: Sequence[int] = DIMENSIONS) -> None:
    designs, comparisons, wholes = [], [], []
    for dimension in dimensions:
        designs.append(design(meshcert, dimension))
        comparisons += [compare(meshcert, dimension, size) for size in BUDGETS]
        sizes = [size for size in BUDGETS if dimension * size <= WHOLE_VALUES]
        wholes += [whole(meshcert, dimension, size).row(slice(2)) for size in sizes]
    if dimensions == DIMENSIONS:
        designs.append(design(meshcert, LARGE_DIMENSION))
    print_table("`meshcert design`", "Inputs | Periodic ratio ≤ | Processor time", designs)
    print_table(
        "Filling: meshcert / Sobol' / Latin hypercube",
        "Inputs | Runs | ρ, worst pair | h, worst triple | ρ, worst triple | Least distance, all",
        (comparison.row(slice(4)) for comparison in comparisons),
    )
    print_table("All inputs", "Inputs | Runs | h | ρ", wholes)
    print_table(
        "Error of a surrogate: meshcert / Sobol' / Latin hypercube",
        "Inputs | Runs | Franke | Ishigami | Oscillatory | g-function",
        (comparison.row(slice(4, None)) for comparison in comparisons),
    )
    missed = [own[:2] for own in comparisons if not own.meets_targets()]
    if missed:
        sys.exit(f"the ratio or the hole misses its target at (inputs, runs) = {missed}")


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    run(Path(sys.argv[1]).resolve(), [int(text) for text in sys.argv[2:]] or DIMENSIONS)
