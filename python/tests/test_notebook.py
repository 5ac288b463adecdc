"""Records, HTML and figures."""

import base64
import json
import math
from decimal import Decimal
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import meshcert
import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import pdist
from support import ROOT, output


def test_records_hold_the_separation_of_each_pair_at_each_size() -> None:
    table = np.random.default_rng(5).random((20, 3))
    frame = pd.DataFrame(meshcert.certify_points(table, sizes=range(2, 21)).records())
    assert list(frame) == ["quantity", "coordinates", "size", "through", "lo", "hi", "value"]
    seen = set()
    for row in frame[frame.quantity == "euclidean_separation"].itertuples():
        for size in range(row.size, row.through + 1):
            least = pdist(table[:size, np.subtract(row.coordinates, 1)]).min()
            assert least / 2 == pytest.approx(row.hi, rel=1e-13)
            seen.add((row.coordinates, size))
    assert len(seen) == 3 * 19
    assert (frame.value < 1e9).all()


@pytest.mark.parametrize(
    "path", sorted((ROOT / "fixtures/true").glob("*.json")), ids=lambda it: it.stem
)
def test_records_and_constants_are_the_listed_enclosures(path: Path) -> None:
    proof = meshcert.verify(path)
    listed = [line.split(",") for line in output(f"show {path} --format csv").splitlines()]
    listed = [(line[1], line[-3]) for line in listed if line[0] in ("pair", "projection")]
    rows = proof.records() + proof.constants()
    found = [(row["quantity"], row["value"].lo) for row in rows]
    assert sorted(found) == sorted((name, Decimal(lo)) for name, lo in listed)
    assert len({tuple(row) for row in proof.records()}) <= 1
    assert not any("size" in row or "level" in row for row in proof.constants())
    assert all("size" in row or "level" in row for row in proof.records())
    for row in rows:
        assert row["lo"] <= row["value"] <= row["hi"]
        assert math.nextafter(row["lo"], math.inf) >= row["value"].lo


def test_a_frame_of_records_keeps_long_sizes() -> None:
    proof = meshcert.certify_kronecker(directions="1:0,0:1", sizes=[10, 10**18 + 1])
    assert set(pd.DataFrame(proof.records())["size"].tolist()) == {10, 10**18 + 1}
    kappa = pd.DataFrame(proof.constants()).set_index("quantity").value["kappa"]
    assert kappa.lo == Decimal(json.loads(proof.certificate)["pairs"][0]["kappa"]["lo"])


@pytest.mark.filterwarnings("ignore::meshcert.Notice")
def test_a_notebook_gets_the_numbers_and_names_as_text() -> None:
    name = "<img src=x onerror=alert(1)>&"
    Path("t.csv").write_text(f"{name},$y$\n0,0\n0,1\n1,0\n1,1\n")
    proof = meshcert.certify_points("t.csv")
    page = ElementTree.fromstring(proof._repr_html_())
    assert {node.tag for node in page.iter()} <= {
        *["div", "p", "strong", "table", "thead", "tbody", "tr", "th", "td"]
    }
    assert name in "".join(page.itertext())
    assert "≈ 1.4142136" in [cell.text for cell in page.iter("td")]
    figure = proof.plot("worst", labels="</text><script>")
    words = "".join(ElementTree.fromstring(figure._repr_svg_()).itertext())
    assert name in words and "</text><script>" in words
    assert base64.b64encode(figure.svg.encode()).decode() in figure._repr_html_()


@pytest.mark.parametrize(
    ("figure", "flags", "keywords"),
    [
        ("ratios", "", {}),
        ("ratios", "--band --pair 1,3", {"band": True, "coordinates": (3, 1)}),
        ("worst", "--count 11 --euclidean", {"count": 11, "euclidean": True}),
        ("matrix", "--count 12 -d 2", {"count": 12, "d": 2}),
        ("projections", "", {}),
    ],
)
def test_figures_are_those_of_the_command(figure: str, flags: str, keywords: Any) -> None:
    first, second = (
        meshcert.certify_kronecker(family=family, d=3, sizes="8..12", euclidean=True)
        for family in ["linear", "korobov"]
    )
    first.save("a.json")
    second.save("b.json")
    first.plot(figure, second, labels=["a", "b"], **keywords).save("figure.svg")
    assert Path("figure.svg").read_text() == output(f"plot a.json b.json {figure} {flags} -o -")


def test_a_figure_is_chosen_that_suits_the_design() -> None:
    ranged = meshcert.certify_kronecker(directions="1:0,0:1", sizes="2..9")
    with pytest.warns(meshcert.Notice, match="for another size, use --count"):
        assert "deepest hole" in ranged.plot().svg
    # Its worst pair has too many points to draw.
    with pytest.warns(meshcert.Notice, match="level 3 is outside"):
        assert "Each panel" in meshcert.certify_nested(family="cross", levels=30).plot().svg


def test_a_figure_that_cannot_be_drawn_is_refused() -> None:
    proof = meshcert.certify_nested(family="cross", levels=[1, 2])
    for arguments, keywords, cause in [
        (["ratio"], {}, "there is no figure"),
        ([], {"level": 1}, "name the figure"),
        (["ratios"], {"level": 1}, "leave out"),
        (["worst"], {"level": 1, "count": 11}, "not both"),
        (["worst"], {"level": 2**32}, "below 2\\^32"),
        (["matrix"], {"count": 0}, "at least 1"),
        (["worst"], {"coordinates": (0, 1)}, "counting from 1"),
        (["ratios", proof], {"labels": "a"}, "2, not 1"),
    ]:
        with pytest.raises(meshcert.InputError, match=cause):
            proof.plot(*arguments, **keywords)
    with pytest.raises(TypeError, match="name of a figure"):
        proof.plot(proof)
    with pytest.raises(meshcert.InputError, match="written as SVG"):
        proof.plot("ratios").save("figure.png")
