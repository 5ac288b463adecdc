"""The peer for the mesh ratios of Kronecker prefixes: SciPy's Voronoi diagram, in doubles.

Usage: python benches/voronoi.py SIZES DIRECTIONS. Prints the worst periodic and Euclidean ratio.
"""

import itertools
import sys

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree, Voronoi

Points = NDArray[np.float64]
PLASTIC_NUMBER = 1.324717957244746


def covering_radius(points: Points, copies: Points) -> float:
    """The deepest vertex in the square, of the diagram of the points and their copies."""
    vertices = Voronoi(np.vstack([points, copies])).vertices
    inside = vertices[np.all(np.abs(vertices - 0.5) <= 0.5 + 1e-9, axis=1)]
    return float(np.max(KDTree(np.vstack([points, copies])).query(inside)[0]))


def separation(points: Points, period: float) -> float:
    """On a torus of this period. One of 2 or more wraps no distance."""
    distances = np.asarray(KDTree(points, boxsize=np.full(2, period)).query(points, k=2)[0])
    return float(distances[:, 1].min()) / 2


def mesh_ratios(points: Points) -> tuple[float, float]:
    """On the torus by eight translates, and in the square by four mirror images."""
    shifts = [shift for shift in itertools.product((-1, 0, 1), repeat=2) if shift != (0, 0)]
    translates = np.vstack([points + shift for shift in shifts])
    # The origin is moved just inside, or it would be its own mirror image.
    inner = np.maximum(points, 1e-9)
    flips = (((-1, 1), (0, 0)), ((-1, 1), (2, 0)), ((1, -1), (0, 0)), ((1, -1), (0, 2)))
    mirrored = np.vstack([inner * signs + shift for signs, shift in flips])
    return (
        covering_radius(points, translates) / separation(points, 1.0),
        covering_radius(inner, mirrored) / separation(points, 4.0),
    )


def main() -> None:
    directions = [map(int, direction.split(":")) for direction in sys.argv[2].split(",")]
    alphas = [a * PLASTIC_NUMBER + b * PLASTIC_NUMBER**2 for a, b in directions]
    ratios = [
        mesh_ratios(np.outer(np.arange(int(size)), pair) % 1)
        for size in sys.argv[1].split(",")
        for pair in itertools.combinations(alphas, 2)
    ]
    print(*np.max(ratios, axis=0))


if __name__ == "__main__":
    main()
