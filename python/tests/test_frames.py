"""Data frames, and columns that each have their own type."""

from decimal import Decimal
from typing import Any

import meshcert
import numpy as np
import pandas as pd
import pytest

SPEED, LOAD, ANGLE = [0.5, 9.25, 3.0, 7.5], [1, 4, 9, 7], [2.0, 0.25, 8.0, 5.5]
FRAME = pd.DataFrame(
    {
        "run": ["a", "b", "c", "d"],
        "speed": SPEED,
        "load, kg": pd.array(LOAD, dtype="Int64"),
        "yield": pd.array([1.5, None, 2, 3], dtype="Float64"),
        "angle": pd.Categorical(ANGLE),
        "site": pd.Categorical(["x", "y", "x", "y"]),
        "day": pd.date_range("2020-01-01", periods=4),
        "id": [2**53 + 1, 2, 3, 4],
        "2020": pd.Series([Decimal(value) for value in ANGLE], dtype=object),
        "column_names": [True, False, True, False],
    }
)


def certificate(table: Any, **keywords: Any) -> bytes:
    return meshcert.certify_points(table, **{"bounds": (0, 10), **keywords}).certificate


def of_columns(*columns: list[float]) -> bytes:
    return certificate(np.array(columns, dtype=float).T, bounds=[(0, 10)])


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        (["speed", "load, kg", "angle"], [SPEED, LOAD, ANGLE]),
        ("angle, speed", [ANGLE, SPEED]),
        (FRAME.columns[1:3], [SPEED, LOAD]),
        ([2, "2020"], [SPEED, ANGLE]),
        (np.array([5, 3]), [ANGLE, LOAD]),
        (range(2, 4), [SPEED, LOAD]),
        ("2..3,5", [SPEED, LOAD, ANGLE]),
    ],
)
def test_only_the_picked_columns_are_read(columns: Any, expected: list[list[float]]) -> None:
    assert certificate(FRAME, columns=columns) == of_columns(*expected)


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        (None, r"row 1, column 1 \('run'\): 'a' is no number; fix it, or pick other columns"),
        (["speed", "yield"], "row 2, column 4"),
        (["speed", "site"], "'x' is no number"),
        (["speed", "day"], r"column 7 \('day'\) holds datetime64"),
        (["speed", "id"], r"row 1, column 8 \('id'\): a double would round"),
        (["speed", "sped"], "names 'sped', but the frame has 'run', 'speed'"),
        (["speed", 2], "column 2 twice"),
        ([0, 1], "a position from 1 to 10"),
        ([2, 2020], "a position from 1 to 10"),
        ([], "empty"),
    ],
)
def test_a_column_that_cannot_be_read_is_named(columns: Any, cause: str) -> None:
    with pytest.raises(meshcert.InputError, match=cause):
        certificate(FRAME, columns=columns)


def test_integers_are_positions_even_where_they_are_labels() -> None:
    frame = pd.DataFrame(np.array([SPEED, LOAD, ANGLE]).T)
    with pytest.warns(meshcert.Notice, match="labelled 0, 1 were read") as caught:
        assert certificate(frame, columns=[1, 2]) == of_columns(SPEED, LOAD)
    assert caught[0].filename == __file__
    assert certificate(frame[[1, 2]]) == of_columns(LOAD, ANGLE)
    frame.columns = [1, 2, 3]
    assert certificate(frame, columns=[1, 2]) == of_columns(SPEED, LOAD)


def test_a_name_must_be_that_of_one_column() -> None:
    frame = pd.DataFrame(np.array([SPEED, LOAD, ANGLE]).T, columns=["x", "y", "x"])
    with pytest.raises(meshcert.InputError, match="several columns are named 'x'.* 1, 3"):
        certificate(frame, columns=["x", "y"])
    assert certificate(frame, columns=[3, "y"]) == of_columns(ANGLE, LOAD)
    frame.columns = pd.MultiIndex.from_tuples([("in", "x"), ("in", "y"), ("out", "x")])
    assert certificate(frame, columns=[("out", "x"), ("in", "x")]) == of_columns(ANGLE, SPEED)


def test_transposed_columns_are_rows() -> None:
    rows = [SPEED, LOAD, ANGLE]
    for table in [rows, np.array(rows), pd.DataFrame(rows)]:
        assert certificate(table, transpose=True) == of_columns(*rows)
        assert certificate(table, transpose=True, columns=[3, 1]) == of_columns(ANGLE, SPEED)


def test_an_array_may_hold_anything_outside_its_picked_columns() -> None:
    rows = list(zip("abcd", SPEED, LOAD, strict=True))
    masked = np.ma.masked_equal(np.array([ANGLE, SPEED, LOAD]).T, 8)
    for table in [rows, masked]:
        assert certificate(table, columns=[2, 3]) == of_columns(SPEED, LOAD)


@pytest.mark.parametrize("kind", [list, pd.DataFrame, lambda rows: np.array(rows, dtype=object)])
def test_a_long_integer_beside_floats_is_exact_or_refused(kind: Any) -> None:
    bounds = [(0, 2**60), (0, 1)]
    proof = meshcert.certify_points(kind([[2**60, 0.5], [2**59, 0.25]]), bounds=bounds)
    assert proof.points(2).tolist() == [[1, 0.5], [0.5, 0.25]]
    for long in [2**53 + 1, np.int64(2**53 + 1), 2**64 - 1, -(2**63) + 1, 2**70 + 1]:
        with pytest.raises(meshcert.InputError, match="row 2, column 1.*would round"):
            meshcert.certify_points(kind([[0, 0.5], [long, 0.25]]), bounds=bounds)


def test_one_range_serves_every_column() -> None:
    table = np.array([SPEED, LOAD]).T
    for bounds in [(0, 10), [0.0, "10"], np.array([0, 10]), ("0:10", "0:10"), iter([(0, 10)])]:
        assert certificate(table, bounds=bounds) == certificate(table, bounds="0:10")
    with pytest.warns(meshcert.Notice, match="logarithms"):
        assert certificate(table, bounds=(0.5, 10, "log")) == certificate(
            table, bounds="1/2:10:log"
        )
