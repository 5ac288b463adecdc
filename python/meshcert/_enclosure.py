"""A proved number."""

from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any


@dataclass(frozen=True)
class Enclosure:
    """A real number from `lo` to `hi`. Both are infinite where points collide.

    `square` is its exact square, where that is rational and stated. A worst value names the
    `coordinates`, counted from 1, and the `level` or `size` at which it is reached. Two
    coordinates are also its `pair`.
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
