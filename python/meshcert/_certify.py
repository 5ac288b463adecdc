"""Proving. Each keyword is the flag of the same name, and each result has passed the checker.

`SHAPES` and the keywords are written from src/input/flags/declarations.rs, by
`INSTA_UPDATE=always cargo test --lib python`.
"""

import functools
import warnings
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, SupportsIndex

from . import _jobs
from ._arguments import List, Number, Pairs, budgets_of, count_of, flags_of, is_path
from ._files import FilePath
from ._proof import Proof
from ._worker import call
from .errors import Notice

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

# What the value of each flag is made of.
SHAPES = {
    "file": "Path",
    "vector": "Vector",
    "korobov": "Number",
    "poly": "Text",
    "prime": "Number",
    "root": "Number",
    "real_root": "Number",
    "directions": "Pairs",
    "family": "Text",
    "dimension": "Number",
    "from": "Path",
    "alpha": "Vector",
    "columns": "List",
    "bounds": "Pairs",
    "lines": "List",
    "comment": "Text",
    "key": "Text",
    "transpose": "Switch",
    "height": "Number",
    "objective": "Text",
    "points": "List",
    "levels": "List",
    "base": "Number",
    "sizes": "List",
    "screen": "Vector",
    "periodic": "Switch",
    "supremum": "Switch",
    "projections": "Number",
    "separation_only": "Switch",
    "norm": "Number",
    "own_units": "Switch",
    "cube_only": "Switch",
    "tolerance": "Number",
    "euclidean": "ListOrBare",
    "brief": "Switch",
    "digits": "Number",
    "no_work_limit": "Switch",
}


def certify_nested(
    *,
    poly: str | None = None,
    prime: Number | None = None,
    root: Number | None = None,
    directions: Pairs | None = None,
    family: str | None = None,
    d: Number | None = None,
    dimension: Number | None = None,
    from_: FilePath | None = None,
    levels: List | None = None,
    supremum: bool = False,
    projections: Number | None = None,
    separation_only: bool = False,
    norm: Number | None = None,
    cube_only: bool = False,
    tolerance: Number | None = None,
    euclidean: List | bool = False,
    brief: bool = False,
    digits: Number | None = None,
    no_work_limit: bool = False,
) -> Proof:
    """Nested rank-1 lattices from a real quadratic field, as `meshcert certify nested`."""
    return certify("nested", locals())


def certify_kronecker(
    *,
    poly: str | None = None,
    real_root: Number | None = None,
    directions: Pairs | None = None,
    family: str | None = None,
    d: Number | None = None,
    dimension: Number | None = None,
    from_: FilePath | None = None,
    alpha: List | None = None,
    sizes: List | None = None,
    screen: List | None = None,
    supremum: bool = False,
    projections: Number | None = None,
    separation_only: bool = False,
    norm: Number | None = None,
    cube_only: bool = False,
    tolerance: Number | None = None,
    euclidean: List | bool = False,
    brief: bool = False,
    digits: Number | None = None,
    no_work_limit: bool = False,
) -> Proof:
    """A Kronecker sequence from a cubic field or from `alpha`, as `meshcert certify kronecker`."""
    return certify("kronecker", locals())


def certify_lattice(
    file: FilePath | None = None,
    *,
    vector: List | None = None,
    korobov: Number | None = None,
    d: Number | None = None,
    dimension: Number | None = None,
    points: List | None = None,
    levels: List | None = None,
    base: Number | None = None,
    projections: Number | None = None,
    separation_only: bool = False,
    norm: Number | None = None,
    cube_only: bool = False,
    tolerance: Number | None = None,
    euclidean: List | bool = False,
    brief: bool = False,
    digits: Number | None = None,
    no_work_limit: bool = False,
) -> Proof:
    """Any rank-1 lattice, from a published file or a `vector`, as `meshcert certify lattice`."""
    return certify("lattice", locals())


def certify_points(
    table: "ArrayLike | FilePath",
    *,
    columns: List | None = None,
    bounds: Pairs | None = None,
    lines: List | None = None,
    comment: str | None = None,
    key: str | None = None,
    transpose: bool = False,
    sizes: List | None = None,
    periodic: bool = False,
    projections: Number | None = None,
    separation_only: bool = False,
    norm: Number | None = None,
    own_units: bool = False,
    tolerance: Number | None = None,
    digits: Number | None = None,
    no_work_limit: bool = False,
) -> Proof:
    """Any table of points, from an array or a data frame with one point a row, or from a file.

    It is `meshcert certify points`. Each number is taken exactly as it is stored, or refused.
    `columns` are names, or positions that count from 1. `bounds=(0, 10)` serves every column.
    """
    keywords = dict(locals())
    keywords["file" if is_path(table) else "rows"] = keywords.pop("table")
    return certify("points", keywords)


def certify(kind: str, keywords: Mapping[str, object]) -> Proof:
    proof = Proof(call(_jobs.certify, kind, flags_of(keywords, SHAPES)))
    for notice in proof.notices:
        warnings.warn(notice, Notice, stacklevel=3)
    return proof


def design(d: SupportsIndex, runs: SupportsIndex | Iterable[SupportsIndex]) -> Proof:
    """Chooses and certifies a design of `d` inputs for these budgets, as `meshcert design`."""
    return searched(count_of("d", d), budgets_of(runs))


# Replicates share one search, whose result depends on its arguments alone.
@functools.lru_cache(maxsize=8)
def searched(dimension: int, budgets: tuple[int, ...]) -> Proof:
    return Proof(call(_jobs.design, dimension, list(budgets)))
