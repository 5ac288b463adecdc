"""A proved number."""

import math
import operator
import sys
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any, cast

from ._exact import Exact, exact, is_nan
from ._formatting import Format
from .errors import Notice

# The root of an exact square gets this many digits more than are asked for.
SPARE_DIGITS = 30
INFINITY = Decimal("Infinity")


@dataclass(frozen=True)
class Enclosure:
    """A real number from `lo` to `hi`. Both are infinite where points collide.

    `square` is its exact square, where that is rational and stated. A worst value names the
    `coordinates`, counted from 1, and the `level` or `size` at which it is reached. Two
    coordinates are also its `pair`.

    `<`, `<=`, `>` and `>=` are true only when they are proved, so `e < 3` and `e >= 3` can both be
    false. `==` and `!=` compare the fields, and so an enclosure equals no number. A format such
    as `.3f` gives the correctly rounded number, or the interval if that leaves a digit open.
    """

    lo: Decimal
    hi: Decimal
    # It can have more digits than Python is willing to print.
    square: Fraction | None = field(default=None, repr=False)
    pair: tuple[int, int] | None = None
    level: int | None = None
    size: int | None = None
    coordinates: tuple[int, ...] | None = None

    def __post_init__(self) -> None:
        if self.coordinates is None:
            object.__setattr__(self, "coordinates", self.pair)

    def __lt__(self, other: object) -> bool:
        return is_proved(operator.lt, self, other)

    def __le__(self, other: object) -> bool:
        return is_proved(operator.le, self, other)

    def __gt__(self, other: object) -> bool:
        return is_proved(operator.lt, other, self)

    def __ge__(self, other: object) -> bool:
        return is_proved(operator.le, other, self)

    def __float__(self) -> float:
        """The middle. A `Notice` warns unless it is proved to the 15 digits that a float holds."""
        lo, hi = self._ends(sys.float_info.dig)
        if hi.is_infinite():
            double, is_close = math.inf, lo == hi
        else:
            ends = Fraction(lo), Fraction(hi)
            double = float(sum(ends) / 2)
            error = max(abs(Fraction(double) - end) for end in ends)
            is_close = error * 10**sys.float_info.dig <= abs(Fraction(double))
        if not is_close:
            warnings.warn(
                "a float has more digits than are proved of this number; use its ends lo and hi, "
                "or a format such as .3f",
                Notice,
                stacklevel=2,
            )
        return double

    def __format__(self, spec: str) -> str:
        if not spec:
            return str(self)
        wanted = Format.parse(spec)
        return wanted.text(*self._ends(wanted.precision))

    def _ends(self, digits: int) -> tuple[Decimal, Decimal]:
        """With an exact square, they are close enough for `digits` digits or places."""
        if not has_root(self) or self.lo == self.hi:
            return self.lo, self.hi
        places = digits + SPARE_DIGITS + max(0, -self.lo.adjusted())
        scaled = signed_square(self, self.lo) * 100**places
        below = math.isqrt(math.floor(scaled))
        above = below if below**2 == scaled else below + 1
        return shifted(below, places), shifted(above, places)


def is_proved(is_below: Callable[[Any, Any], bool], left: object, right: object) -> bool:
    """Whether every value that `left` may have is below every one of `right`."""
    own, others = ends_of(left), ends_of(right)
    if own is None or others is None:
        return cast(bool, NotImplemented)
    if any(is_nan(end) for end in (*own, *others)) or not is_below(own[0], others[1]):
        return False
    if is_below(own[1], others[0]):
        return True
    # They overlap, and only an exact square can tell more than the ends.
    if not (has_root(left) or has_root(right)) or INFINITY in (own[1], others[0]):
        return False
    return is_below(signed_square(left, own[1]), signed_square(right, others[0]))


def ends_of(value: object) -> tuple[Exact, Exact] | None:
    if isinstance(value, Enclosure):
        return value.lo, value.hi
    number = exact(value)
    return None if number is None else (number, number)


def has_root(value: object) -> bool:
    """Whether it is known to be the positive root of its square."""
    return isinstance(value, Enclosure) and value.square is not None and value.lo >= 0


def signed_square(value: Any, end: Exact) -> Fraction:
    """x·|x|, which keeps the order, of the number itself if that is known, and else of its `end`."""
    return Fraction(value.square) if has_root(value) else Fraction(end) * abs(Fraction(end))


def shifted(whole: int, places: int) -> Decimal:
    """`whole` / 10^`places`, whatever the precision of the context."""
    return Decimal((0, Decimal(whole).as_tuple().digits, -places))


def read_enclosure(entry: dict[str, Any]) -> Enclosure:
    return Enclosure(
        lo=Decimal(entry["lo"]),
        hi=Decimal(entry["hi"]),
        square=read_fraction(entry["square"]) if "square" in entry else None,
        pair=tuple(entry["pair"]) if "pair" in entry else None,
        level=entry.get("level"),
        size=int(entry["size"]) if "size" in entry else None,
        coordinates=tuple(entry["coordinates"]) if "coordinates" in entry else None,
    )


def read_fraction(text: str) -> Fraction:
    # By way of Decimal, as `int` refuses a text of more than 4300 digits.
    return Fraction(*(int(Decimal(part)) for part in text.split("/")))


def with_enclosures(value: Any) -> Any:
    """A JSON value, with an `Enclosure` for each object that is one."""
    if isinstance(value, list):
        return [with_enclosures(item) for item in value]
    if not isinstance(value, dict):
        return value
    if "lo" in value:
        return read_enclosure(value)
    return {name: with_enclosures(item) for name, item in value.items()}
