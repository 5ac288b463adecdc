"""The enclosures of a certificate, as rows that `pandas.DataFrame` takes."""

import math
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from ._enclosure import Enclosure, read_fraction

Row = dict[str, Any]

# The scopes of the CSV that are about one pair or set of coordinates. The others repeat the summary.
SINGLE = ("pair", "projection")
# What is measured at a level or size. Every other quantity is a constant.
RADII = [
    f"{metric}_{radius}"
    for metric in ("periodic", "euclidean")
    for radius in ("separation", "covering", "mesh_ratio")
] + ["least_distance"]


def measurements(csv: str) -> list[Row]:
    """All rows have the same keys, as pandas would round the integers of a column with a gap."""
    rows = []
    for cells, value in listed(csv):
        if cells["quantity"] in RADII:
            place = {key: int(cells[key]) for key in ("level", "size", "through") if cells[key]}
            rows.append(row(cells["quantity"], value, place))
    return rows


def constants(csv: str) -> list[Row]:
    each = ((cells["quantity"], value) for cells, value in listed(csv))
    return [row(quantity, value, {}) for quantity, value in each if quantity not in RADII]


def row(quantity: str, value: Enclosure, place: dict[str, int]) -> Row:
    ends = {"lo": double_below(value.lo), "hi": -double_below(value.hi.copy_negate())}
    return {"quantity": quantity, "coordinates": value.coordinates, **place, **ends, "value": value}


def double_below(end: Decimal) -> float:
    nearest = float(end)
    return nearest if Decimal.from_float(nearest) <= end else math.nextafter(nearest, -math.inf)


def listed(csv: str) -> Iterator[tuple[dict[str, str], Enclosure]]:
    # A cell is a number or a fixed name, so none is quoted.
    names, *lines = (line.split(",") for line in csv.splitlines())
    axes = names[names.index("quantity") + 1 : names.index("level")]
    for line in lines:
        cells = dict(zip(names, line, strict=True))
        if cells["scope"] not in SINGLE:
            continue
        coordinates = tuple(int(cells[axis]) for axis in axes)
        value = Enclosure(
            lo=Decimal(cells["lo"]),
            hi=Decimal(cells["hi"]),
            square=read_fraction(cells["square"]) if cells["square"] else None,
            pair=coordinates if len(coordinates) == 2 else None,
            level=int(cells["level"]) if cells["level"] else None,
            size=int(cells["size"]) if cells["size"] else None,
            coordinates=coordinates,
        )
        yield cells, value
