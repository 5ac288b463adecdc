"""Keywords mean what flags do, and tables mean what their doubles do."""

import inspect
import re
import warnings
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

import meshcert
import numpy as np
import pytest
from meshcert import _worker
from scipy.spatial.distance import pdist
from support import ROOT, output, run

CORNERS = [[0, 0], [0, 1], [1, 0], [1, 1]]
SAME = [
    ("nested --family korobov -d 3", {"family": "korobov", "d": 3}),
    (
        "nested --directions 1:0,-2:4 --levels 1..3 --euclidean 2 --digits 5 --brief",
        {
            "directions": [(1, 0), (-2, 4)],
            "levels": range(1, 4),
            "euclidean": 2,
            "digits": 5,
            "brief": True,
        },
    ),
    (
        "nested --poly x^2-2 --prime 7 --root 4 --directions 1:0,0:1 --levels 1,2 --euclidean",
        {
            "poly": "x^2-2",
            "prime": np.int64(7),
            "root": np.array(4),
            "directions": np.eye(2, dtype=int),
            "levels": [1, 2],
            "euclidean": np.True_,
        },
    ),
    ("nested --family korobov -d 2 --supremum", {"family": "korobov", "d": 2, "supremum": True}),
    (
        "kronecker --poly x^3-3x-1 --real-root 1 --family linear -d 2 --sizes 9,1e30 --screen 9,3",
        {
            "poly": "x^3-3x-1",
            "real_root": 1,
            "family": "linear",
            "dimension": 2,
            "sizes": [9, 1e30],
            "screen": (9, 3),
        },
    ),
    (
        "kronecker --directions 1:0,0:1 --supremum --tolerance 0.5",
        {"directions": "1:0,0:1", "supremum": True, "tolerance": 0.5},
    ),
    (
        f"kronecker --alpha sqrt(2),1/3,{Decimal.from_float(0.1)} --sizes 3",
        {"alpha": ["sqrt(2)", Fraction(1, 3), 0.1], "sizes": 3},
    ),
    ("lattice --vector 1,2,3 --points 13", {"vector": range(1, 4), "points": 13}),
    (
        "lattice --korobov 8 -d 2 --base 3 --levels 2..4",
        {"korobov": 8, "d": 2, "base": 3, "levels": "2..4"},
    ),
]


@pytest.mark.parametrize(("line", "keywords"), SAME)
def test_keywords_give_the_bytes_and_notices_of_flags(line: str, keywords: dict[str, Any]) -> None:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        proof = getattr(meshcert, f"certify_{line.split()[0]}")(**keywords)
    done = run(f"certify {line}")
    assert proof.certificate.decode() == done.stdout
    notices = "".join(f"notice: {notice}\n" for notice in proof.notices)
    assert done.stderr == f"{notices}{proof}\n"
    assert tuple(str(warning.message) for warning in caught) == proof.notices


@pytest.mark.parametrize("kind", ["nested", "kronecker", "lattice", "points"])
def test_every_flag_has_a_keyword(kind: str) -> None:
    flags = set(re.findall(r"^ +(?:-\w, )?--([\w-]+)", output(f"certify {kind} -h"), re.MULTILINE))
    names = inspect.signature(getattr(meshcert, f"certify_{kind}")).parameters
    keywords = {name.rstrip("_").replace("_", "-") for name in names}
    assert flags - {"output", "no-check", "threads", "help"} == keywords - {"d", "file", "table"}


def test_files_are_read_from_the_current_folder(monkeypatch: pytest.MonkeyPatch) -> None:
    meshcert.certify_points(CORNERS)
    monkeypatch.chdir(ROOT / "certificates/goda-2026")
    copied = meshcert.certify_nested(from_="korobov-4.json")
    assert copied.certificate == meshcert.certify_nested(family="korobov", d=4).certificate
    monkeypatch.chdir(ROOT / "fixtures/vectors")
    lattice = meshcert.certify_lattice(Path("lddata.txt"))
    assert lattice.certificate.decode() == output("certify lattice lddata.txt")


def test_a_rewritten_direction_is_a_warning_at_the_call() -> None:
    with pytest.warns(meshcert.Notice, match="3:-2") as caught:
        meshcert.certify_nested(directions="1:0,6:-4")
    assert caught[0].filename == __file__


def test_the_corners_have_their_known_radii() -> None:
    summary = meshcert.certify_points(CORNERS).summary
    assert summary["euclidean_covering"].square == Fraction(1, 2)
    assert summary["euclidean_separation"].hi == Decimal("0.5")
    ratio = summary["euclidean_mesh_ratio"]
    assert ratio.lo < Decimal(2).sqrt() < ratio.hi
    assert (ratio.pair, ratio.size, ratio.level) == ((1, 2), 4, None)


def test_colliding_points_have_an_infinite_ratio() -> None:
    proof = meshcert.certify_points([[0.5, 0.5], [0.5, 0.5], [0, 1]])
    assert proof.summary["euclidean_mesh_ratio"].lo == Decimal("Infinity")


@pytest.mark.parametrize("dtype", ["f8", ">f8", "f4", "f2"])
def test_an_array_is_taken_exactly_in_any_layout(dtype: str) -> None:
    table = np.random.default_rng(1).random((3, 40)).astype(dtype).T[::2]
    proof = meshcert.certify_points(table)
    assert np.array_equal(proof.points(20), table)
    least = min(pdist(table[:, pair].astype(float)).min() for pair in ([0, 1], [0, 2], [1, 2]))
    assert float(proof.summary["euclidean_separation"].lo) == pytest.approx(least / 2, rel=1e-14)


def test_a_table_in_a_file_takes_the_commands_flags() -> None:
    Path("t.csv").write_text("a,b,c\n0.1,9,0.3\n0.7,9,0.1\n0.2,9,0.7\n")
    with pytest.warns(meshcert.Notice, match="skipped (a header|column 2)"):
        proof = meshcert.certify_points(
            "t.csv", columns=["a", "c"], bounds=[(0.1, 0.7)], sizes=range(2, 4), periodic=True
        )
    line = "certify points t.csv --columns a,c --bounds 0.1:0.7 --sizes 2..3 --periodic"
    assert proof.certificate.decode() == output(line)


def test_no_work_limit_reaches_the_checker_of_a_new_certificate() -> None:
    problem = {"poly": f"x^3+{10**39}x-1", "directions": "1:0,0:1", "screen": (1, 130)}
    with pytest.raises(meshcert.InputError, match="no-work-limit"):
        meshcert.certify_kronecker(**problem)
    proof = meshcert.certify_kronecker(**problem, no_work_limit=True)
    # A new worker must check the proof again for its points.
    _worker.stop_all()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", meshcert.Notice)
        assert proof.points(1).tolist() == [[0, 0]]


@pytest.mark.filterwarnings("ignore::meshcert.Notice")
@pytest.mark.parametrize(
    ("text", "keywords"),
    [
        ("1,1\n0,0.25\n0.5,1\n0.75,0\n", {"lines": range(2, 5)}),
        ("0,0.25\n!1,1\n0.5,1\n0.75,0\n", {"comment": "!"}),
        ("0,0.5,0.75\n0.25,1,0\n", {"transpose": True}),
        ('{"a": [[0, 0], [1, 1]], "b": [[0, 0.25], [0.5, 1], [0.75, 0]]}', {"key": "b"}),
    ],
)
def test_keywords_choose_the_reading_of_a_file(text: str, keywords: dict[str, Any]) -> None:
    Path("table").write_text(text)
    proof = meshcert.certify_points("table", **keywords)
    assert proof.points(3).tolist() == [[0, 0.25], [0.5, 1], [0.75, 0]]


def test_the_bounds_of_an_array_are_its_own_doubles() -> None:
    table = np.array([[0.01, 5, 0.1], [0.1, 5, 0.01]])
    proof = meshcert.certify_points(table, columns=[1, 3], bounds=[(0.01, 0.1)])
    assert proof.points(2).tolist() == [[0, 1], [1, 0]]


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ([0.1, 0.2], "shape"),
        ([[0.1, 0.2], [0.3]], "differ in length"),
        (np.zeros((0, 2)), "no |empty"),
        (np.zeros((2, 0)), "two coordinates"),
        ([[0.1, np.nan], [0.3, 0.4]], "row 1"),
        ([[0.1, 0.2], [0.3, 1.5]], "--bounds"),
        (np.array(CORNERS, dtype=complex), "complex"),
        ([[Fraction(1, 3), 0], [0, 1]], "give a file"),
        ([[2**53 + 1, 0], [0, 1]], "would round"),
        (np.ma.masked_equal(CORNERS, 1), "masked"),
    ],
)
def test_a_bad_array_is_refused(table: Any, cause: str) -> None:
    with pytest.raises(meshcert.InputError, match=cause):
        meshcert.certify_points(table)


def test_an_error_has_the_commands_message() -> None:
    with pytest.raises(meshcert.InputError) as caught:
        meshcert.certify_nested(family="cross", prime=121)
    assert run("certify nested --family cross --prime 121").stderr == f"error: {caught.value}\n"


def test_a_bad_keyword_is_refused() -> None:
    with pytest.raises(TypeError, match="only one"):
        meshcert.certify_nested(family="korobov", d=2, dimension=3)
    with pytest.raises(TypeError, match="levels takes"):
        meshcert.certify_nested(family="cross", levels=True)
    with pytest.raises(meshcert.InputError, match="euclidean is empty"):
        meshcert.certify_nested(family="cross", euclidean=[])
