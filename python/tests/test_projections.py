"""The keywords and the summary of a design that is measured in any number of coordinates."""

import pickle
from decimal import Decimal
from fractions import Fraction
from itertools import combinations
from pathlib import Path
from typing import Any

import meshcert
import numpy as np
import pytest
from scipy.spatial.distance import pdist
from support import ROOT

LEVELS = np.random.default_rng(22).permuted(np.tile(np.arange(9), (5, 1)), axis=1).T


@pytest.mark.parametrize(
    ("norm", "metric"), [(1, "cityblock"), (2, "euclidean"), ("max", "chebyshev")]
)
@pytest.mark.parametrize("projections", [2, 3, "full"])
def test_the_least_distance_is_that_of_scipy(norm: Any, metric: Any, projections: Any) -> None:
    proof = meshcert.certify_points(
        LEVELS,
        bounds=[(0, 8)],
        own_units=True,
        projections=projections,
        norm=norm,
        separation_only=True,
    )
    size = 5 if projections == "full" else projections
    squares = {
        tuple(axis + 1 for axis in axes): round(pdist(LEVELS[:, axes], metric).min() ** 2)
        for axes in combinations(range(5), size)
    }
    least = proof.summary["least_distance"]
    assert proof.kind == "projections"
    assert least.coordinates is not None
    assert least.square == Fraction(min(squares.values())) == squares[least.coordinates]
    assert least.pair == (least.coordinates if size == 2 else None)
    assert "euclidean_covering" not in proof.summary
    assert np.array_equal(proof.points(9) * 8, LEVELS)


def test_a_covering_radius_is_enclosed_to_the_tolerance(tmp_path: Path) -> None:
    proof = meshcert.certify_lattice(
        korobov=102, d=3, points=127, projections="full", cube_only=True, tolerance=1e-5
    )
    covering = proof.summary["euclidean_covering"]
    assert covering.lo <= Decimal("0.2552818407") <= covering.hi <= covering.lo + Decimal("1e-5")
    assert "periodic_covering" not in proof.summary
    proof.save(tmp_path / "proof.json")
    assert meshcert.verify(tmp_path / "proof.json").summary == proof.summary
    assert pickle.loads(pickle.dumps(covering)).coordinates == (1, 2, 3)


def test_too_many_coordinates_are_refused() -> None:
    with pytest.raises(meshcert.InputError, match="from 1 to 3"):
        meshcert.certify_lattice(korobov=102, d=3, points=127, projections=4)


def test_an_audit_in_all_coordinates_has_no_scope() -> None:
    audit = meshcert.audit(ROOT / "certificates/korobov/claims.toml")
    assert audit
    assert {claim.scope for claim in audit.claims} == {None}


def test_a_field_of_higher_degree_has_its_constants_and_points() -> None:
    directions = [(1, 0, 0), (0, 1, 0), (0, 0, 1)]
    proof = meshcert.certify_nested(poly="x^3-x-1", prime=5, directions=directions, levels=[3])
    constant = proof.summary["D_max"]
    assert round(float(constant.hi), 6) == 28.08344
    assert constant.coordinates == (1, 2, 3)
    assert round(float(proof.summary["all_levels_periodic_bound"].hi), 2) == 12.84
    points = proof.points(125)
    assert np.allclose(points[np.argsort(points[:, 0])][1], np.array([1, 22, 109]) / 125)
