"""Checks `--projections` against Qhull and SciPy, on seeded random and degenerate designs.

Qhull gives the corners of each point's Voronoi cell, cut to the cube or among copies on the torus.
Published designs are checked too, where ../shared/points/higher holds them.

Usage: python tests/peers/space.py PATH/TO/meshcert
"""

import csv
import itertools
import json
import math
import os
import subprocess
import sys
import tempfile
import warnings
from fractions import Fraction
from pathlib import Path

import numpy as np
from scipy.spatial import HalfspaceIntersection
from scipy.spatial.distance import pdist
from scipy.stats import qmc

BINARY = Path(sys.argv[1]).resolve()
PUBLISHED = Path(__file__).resolve().parents[3] / "shared/points/higher"
ROUNDING = 1e-10


def summary(*arguments):
    command = [BINARY, "certify", *" ".join(map(str, arguments)).split()]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, (command, done.stderr)
    return json.loads(done.stdout)["summary"]


def of_table(points, flags):
    np.save("table.npy", points)
    return summary("points table.npy", flags)


def holds(enclosure, value, slack=ROUNDING):
    assert float(enclosure["lo"]) - slack <= value <= float(enclosure["hi"]) + slack, (
        enclosure,
        value,
    )


def farthest_corner(point, others, sides):
    """Of the cell of `point`, which is cut to the box with these `sides` if it has any."""
    gaps = others - point
    gaps = gaps[np.any(gaps != 0, axis=1)]
    walls = [np.column_stack([gaps, -np.sum(gaps**2, axis=1) / 2])]
    inner = np.zeros(len(point))
    if sides is not None:
        axes = np.eye(len(point))
        walls += [np.column_stack([axes, point - sides]), np.column_stack([-axes, -point])]
        inner = (sides / 2 - point) * 1e-3
    cell = HalfspaceIntersection(np.vstack(walls), inner)
    return np.max(np.linalg.norm(cell.intersections, axis=1))


def covering(points, sides):
    return max(farthest_corner(point, points, sides) for point in points)


def torus_covering(points, sides, cells=None):
    shifts = np.array(list(itertools.product((-1, 0, 1), repeat=len(sides)))) * sides
    copies = (points % sides + shifts[:, None]).reshape(-1, len(sides))
    return max(farthest_corner(point, copies, None) for point in (points % sides)[:cells])


def torus_separation(points, sides):
    gaps = np.abs(points[:, None] - points)[np.triu_indices(len(points), 1)]
    return np.min(np.linalg.norm(np.minimum(gaps, sides - gaps), axis=1)) / 2


def agrees(points, sides=None):
    dimension = points.shape[1]
    flags = "--projections full" + (" --periodic" if dimension <= 4 else "")
    if sides is not None:
        flags += " --own-units --bounds " + ",".join(f"0:{side}" for side in sides)
    sides = np.ones(dimension) if sides is None else sides
    proved = of_table(points, flags)
    holds(proved["least_distance"], np.min(pdist(points)))
    holds(proved["euclidean_covering"], covering(points, sides))
    if dimension <= 4:
        holds(proved["periodic_separation"], torus_separation(points, sides))
        holds(proved["periodic_covering"], torus_covering(points, sides))


def random_and_degenerate_tables():
    random = np.random.default_rng(22)
    for dimension, size in itertools.product((3, 4, 5), (2, 7, 30)):
        points = random.random((size, dimension))
        agrees(points)
        agrees(np.round(points * 4) / 4)
        agrees(np.vstack([points, points[:2]]))
        agrees(np.column_stack([points[:, 1:], points[:, 1]]))
        agrees(np.column_stack([points[:, 1:], np.round(points[:, 0])]))
        sides = random.integers(1, 5, dimension).astype(float)
        agrees(points * sides, sides)
    for dimension, levels in ((3, (0, 1)), (3, (0.125, 0.375, 0.625, 0.875)), (4, (0, 0.5, 1))):
        agrees(np.array(list(itertools.product(levels, repeat=dimension)), dtype=float))


def the_worst_of_many_triples():
    points = np.random.default_rng(23).random((12, 10))
    proved = of_table(points, "--projections 3")
    triples = [points[:, kept] for kept in itertools.combinations(range(10), 3)]
    q = np.array([np.min(pdist(triple)) / 2 for triple in triples])
    h = np.array([covering(triple, np.ones(3)) for triple in triples])
    holds(proved["euclidean_separation"], np.min(q))
    holds(proved["euclidean_covering"], np.max(h))
    holds(proved["euclidean_mesh_ratio"], np.max(h / q), 1e-8)


def lattices_without_a_list():
    random = np.random.default_rng(24)
    for dimension, size in itertools.product((3, 4, 5), (2, 12, 101)):
        vector = np.array([1, *random.integers(0, size, dimension - 1)])
        points, sides = np.outer(np.arange(size), vector) % size / size, np.ones(dimension)
        lattice = f"lattice --vector {','.join(map(str, vector))} --points {size}"
        proved = summary(lattice, "--projections full")
        holds(proved["periodic_separation"], torus_separation(points, sides))
        holds(proved["periodic_covering"], torus_covering(points, sides, cells=1))


def sobol_points():
    """The values were computed apart from meshcert, in doubles."""
    for dimension, size, q, h in (
        (3, 4096, 0.01151027, 0.08643101),
        (6, 128, 0.13755326, 0.77055175),
        (6, 1024, 0.05938191, 0.55806613),
        (10, 1024, 0.17216329, 1.04987055),
        (16, 128, 0.42904782, 1.87890219),
    ):
        with warnings.catch_warnings(action="ignore"):
            points = qmc.Sobol(dimension, scramble=False).random(size)
        proved = of_table(points, "--projections full")
        holds(proved["euclidean_separation"], q, 5e-9)
        holds(proved["euclidean_covering"], h, 5e-9)
    points = qmc.Sobol(6, scramble=False).random(128)
    holds(of_table(points, "--projections full --periodic")["periodic_covering"], 0.49012552, 5e-9)
    holds(of_table(points, "--projections 1")["euclidean_mesh_ratio"], 2)
    for norm, distance in (("1", 0.59375), ("2", 0.27510651), ("max", 0.171875)):
        proved = of_table(points, f"--projections full --separation-only --norm {norm}")
        holds(proved["least_distance"], distance, 5e-9)
    triples = of_table(qmc.Sobol(8, scramble=False).random(1024), "--projections 3")
    holds(triples["euclidean_mesh_ratio"], 41.260442, 5e-7)


def published_designs():
    with (PUBLISHED / "korobov_separation.csv").open() as file:
        for row in csv.DictReader(file):
            lattice = f"lattice --korobov {row['a']} -d {row['d']} --points {row['N']} --euclidean"
            proved = summary(lattice, "--projections full --separation-only")
            for metric in ("euclidean", "periodic"):
                holds(proved[f"{metric}_separation"], float(row["q"]), 5e-7)
    for size, dimension, square in ((6, 3, 14), (7, 3, 17), (6, 4, 22)):
        table = PUBLISHED / f"LHS_{size}_{dimension}_EXHAUSTIF.txt"
        flags = f"--lines 2..{size + 1} --bounds 0:{size - 1} --own-units --projections full"
        proved = summary("points", table, flags, f"--columns 1..{dimension}")
        assert Fraction(proved["least_distance"]["square"]) == square
    array = summary("points", PUBLISHED / "OA131.txt", "--bounds -0.5:6.5 --projections full")
    holds(array["euclidean_separation"], 0.10101525, 5e-9)
    holds(array["euclidean_covering"], 0.42257713, 5e-9)
    pairs = summary("points", PUBLISHED / "OA131.txt", "--bounds -0.5:6.5 --projections 2")
    holds(pairs["euclidean_mesh_ratio"], math.sqrt(2))
    table = PUBLISHED / "bofo_maxpro_design.csv"
    bounds = "--bounds 1e-12:1e-9:log,4e-3:5e-3,5e-3:6e-3,500:2500,1e-3:10:log"
    holds(summary("points", table, bounds)["euclidean_mesh_ratio"], 6.971912, 5e-7)
    whole = summary("points", table, bounds, "--projections full --separation-only")
    holds(whole["least_distance"], 0.36298984, 5e-9)


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    checks = [random_and_degenerate_tables, the_worst_of_many_triples]
    checks += [lattices_without_a_list, sobol_points]
    for check in checks + ([published_designs] if PUBLISHED.is_dir() else []):
        check()
        print(f"ok: {check.__name__.replace('_', ' ')}")
