"""Numbers of any type, with no rounding."""

import numbers
from decimal import Decimal
from fractions import Fraction
from typing import Any

# Python compares any two of these exactly.
Exact = Decimal | Fraction


def exact(number: Any) -> Exact | None:
    """The value of a real number of Python or NumPy. It is `None` for anything else."""
    if isinstance(number, Decimal):
        return number
    if isinstance(number, numbers.Rational):
        return Fraction(int(number.numerator), int(number.denominator))
    if not isinstance(number, numbers.Real) or not hasattr(number, "as_integer_ratio"):
        return None
    try:
        return Fraction(*number.as_integer_ratio())
    except (OverflowError, ValueError):  # It is infinite, or NaN.
        return Decimal.from_float(float(number))


def is_nan(number: Exact) -> bool:
    return isinstance(number, Decimal) and number.is_nan()
