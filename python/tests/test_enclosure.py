"""An enclosure as a number: nothing that it answers may pass for more than is proved."""

import decimal
import math
import operator
import random
from decimal import Decimal
from fractions import Fraction
from typing import Any

import meshcert
import numpy as np
import pytest
from meshcert import Enclosure

ORDERS = [operator.lt, operator.le, operator.gt, operator.ge]


def between(lo: str, hi: str, square: Fraction | int | None = None) -> Enclosure:
    return Enclosure(Decimal(lo), Decimal(hi), None if square is None else Fraction(square))


ROOT_2 = between("1.41", "1.42", 2)
WIDE = between("1.25", "1.5")
COLLISION = between("inf", "inf")


def answers(left: object, right: object) -> str:
    """The comparisons that hold. Each must agree with its reflection."""
    found = [bool(order(left, right)) for order in ORDERS]
    assert found == [bool(order(right, left)) for order in [*ORDERS[2:], *ORDERS[:2]]]
    return " ".join(
        sign for sign, holds in zip(["<", "<=", ">", ">="], found, strict=True) if holds
    )


@pytest.mark.parametrize(
    "kind", [float, Fraction, Decimal, np.float16, np.float32, np.float64, np.longdouble, np.array]
)
def test_a_comparison_holds_only_if_it_holds_for_the_whole_interval(kind: Any) -> None:
    found = [answers(WIDE, kind(number)) for number in [1.0, 1.25, 1.375, 1.5, 3.0]]
    assert found == ["> >=", ">=", "", "<=", "< <="]


@pytest.mark.parametrize(
    ("left", "right", "holding"),
    [
        # The double 0.1 is above a tenth, and the double 0.3 below three.
        (between("0.1", "0.1"), 0.1, "< <="),
        (between("0.3", "0.3"), np.float64(0.3), "> >="),
        (between("0.1", "0.1"), Fraction(1, 10), "<= >="),
        (between("0.1", "0.1"), np.float32(0.1), "< <="),
        (between(str(2**53), str(2**53)), 2**53 + 1, "< <="),
        (between(str(2**53), str(2**53)), np.int64(2**53 + 1), "< <="),
        (between("1", "1"), 1 + np.finfo(np.longdouble).eps, "< <="),
        (ROOT_2, math.sqrt(2), "< <="),
        (ROOT_2, math.nextafter(math.sqrt(2), 0), "> >="),
        (ROOT_2, -2, "> >="),
        (between("0.33", "0.34", Fraction(1, 9)), Fraction(1, 3), "<= >="),
        (ROOT_2, ROOT_2, "<= >="),
        (ROOT_2, between("1.4143", "1.5"), "< <="),
        (ROOT_2, between("1.4142", "inf"), ""),
        (ROOT_2, between("1.41", "1.42", Fraction(2001, 1000)), "< <="),
        (WIDE, WIDE, ""),
        (WIDE, between("1.5", "2"), "<="),
        (WIDE, math.nan, ""),
        (WIDE, Decimal("sNaN"), ""),
        (ROOT_2, math.inf, "< <="),
        (ROOT_2, Decimal("1e999999999"), "< <="),
        (COLLISION, 10**400, "> >="),
        (COLLISION, math.inf, "<= >="),
        (between("1", "inf"), math.inf, "<="),
    ],
)
def test_comparisons_are_exact(left: Enclosure, right: object, holding: str) -> None:
    with decimal.localcontext(decimal.Context(prec=1, traps=[decimal.FloatOperation])):
        assert answers(left, right) == holding


def test_what_is_no_real_number_cannot_be_compared() -> None:
    for other in ["3", None, 3j]:
        with pytest.raises(TypeError):
            operator.lt(WIDE, other)


def test_equality_and_the_plain_text_are_those_of_the_fields() -> None:
    assert len({WIDE, between("1.25", "1.50"), ROOT_2}) == 2
    assert between("1.5", "1.5") != 1.5
    assert f"{WIDE}" == repr(WIDE)


def test_a_float_warns_unless_its_digits_are_proved() -> None:
    assert float(ROOT_2) == math.sqrt(2)
    assert float(between("0.1", "0.10000000000000000001")) == 0.1
    assert (float(between("0", "0", 0)), float(COLLISION)) == (0, math.inf)
    for value, middle in [(WIDE, 1.375), (between("1e-999", "1e-999"), 0)]:
        with pytest.warns(meshcert.Notice, match="more digits than are proved") as caught:
            assert float(value) == middle
        assert caught[0].filename == __file__
    with pytest.raises(OverflowError):
        float(between("1e999", "1e999"))


@pytest.mark.parametrize(
    ("value", "spec", "text"),
    [
        (between("2.5616394", "2.5616395"), ".3f", "2.562"),
        (between("2.5616394", "2.5616395"), ".9f", "[2.561639400, 2.561639500]"),
        (between("1.2344", "1.2346"), ".3f", "[1.234, 1.235]"),
        (between("1.2344", "1.2346"), "*^16.3f", "*[1.234, 1.235]*"),
        (between("1.5", "1.50001"), ".3g", "1.50"),
        (between("1234.51", "1234.52"), "+10,.1f", "  +1,234.5"),
        (between("0.1231", "0.1232"), ".1%", "12.3%"),
        (between("1.5e700", "1.51e700"), ".1e", "1.5e+700"),
        (ROOT_2, ".30f", "1.414213562373095048801688724210"),
        (ROOT_2, ">8", " 1.41421"),
        (between("1.4", "1.6", Fraction(9, 4)), ".3f", "1.500"),
        (COLLISION, ".3f", "Infinity"),
        (between("1", "inf"), ".1f", "[1.0, Infinity]"),
    ],
)
def test_a_format_shows_only_settled_digits(value: Enclosure, spec: str, text: str) -> None:
    with decimal.localcontext(decimal.Context(prec=2, rounding=decimal.ROUND_UP)):
        assert format(value, spec) == text


def test_a_formatted_number_is_that_of_every_member() -> None:
    choose = random.Random(1)
    for _ in range(500):
        start = choose.randrange(10**6)
        ends = [start, start + choose.randrange(1, 300)]
        value = Enclosure(*(Decimal(end).scaleb(-5) for end in ends))
        text = f"{value:.2f}"
        if text.startswith("["):
            lower, upper = map(Decimal, text.strip("[]").split(","))
            assert lower <= value.lo < value.hi <= upper
        else:
            assert all(abs(Fraction(text) * 10**5 - end) <= 500 for end in ends)
    with pytest.raises(ValueError, match="such as"):
        format(WIDE, "d")
