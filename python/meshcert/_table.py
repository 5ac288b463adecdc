"""From an array or a data frame to the doubles that the library takes. No value is rounded."""

import math
import numbers
import re
import warnings
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arguments import parts_of, plain, text_of, word_of
from ._exact import exact, is_nan
from .errors import InputError, Notice

# A double holds every integer up to this.
EXACT_INTEGERS = 2**53
# A column by its number, or a range of them, as `--columns` takes it.
NUMBERS = re.compile(r"\s*([0-9]{1,9})\s*(?:\.\.\s*([0-9]{1,9})\s*)?")
# An error lists this many names.
NAMES_SHOWN = 12
FOR_A_FILE = "for exact decimals, fractions or long integers, give a file"


class Table:
    """Columns that each keep their own type. Only those of a data frame have `labels`."""

    def __init__(self, columns: Any, rows: int, labels: Sequence[object] = ()) -> None:
        self.columns = columns
        self.rows = rows
        self.labels = labels
        self.width = len(columns)

    def doubles(self, places: Sequence[int]) -> NDArray[np.float64]:
        """Columns that are not among `places` are never read. They keep their numbers, as zeros."""
        doubles = np.zeros((self.rows, self.width))
        for place in places:
            doubles[:, place] = doubles_of(self.columns[place], self.title(place))
        return doubles

    def title(self, place: int) -> str:
        return f"column {place + 1}" + (f" ({self.labels[place]!r})" if self.labels else "")

    def places(self, picks: Any) -> list[int]:
        """The columns that are picked, counted from 0."""
        items = [plain(item) for item in parts_of(picks)]
        if not items:
            raise InputError("columns is empty; give it a value, or leave it out")
        places = [place for item in items for place in self.places_of(item)]
        self.warn_of_labels(items, places)
        return places

    def places_of(self, item: object) -> Iterator[int]:
        """A number is a position, whatever the labels are."""
        is_number = isinstance(item, numbers.Number)
        text = word_of("columns", item, is_exact=False) if is_number else item
        span = NUMBERS.fullmatch(text) if isinstance(text, str) else None
        first, last = (int(span[1]), int(span[2] or span[1])) if span else (0, 0)
        if 1 <= first <= last <= self.width:
            yield from range(first - 1, last)
        elif not is_number and (named := self.named(item)):
            if len(named) > 1:
                raise InputError(
                    f"several columns are named {item!r}; give columns one of their numbers, "
                    f"{', '.join(str(place + 1) for place in named)}"
                )
            yield named[0]
        elif isinstance(text, str) and "," in text:
            for part in text.split(","):
                yield from self.places_of(part.strip())
        elif is_number or span:
            remedy = "; to pick by such a label, give frame[[...]]" if self.labels else ""
            raise InputError(
                f"columns has {text}, but a number is a position from 1 to {self.width}{remedy}"
            )
        else:
            raise InputError(f"columns names {item!r}, but {self.known_names()}")

    def named(self, label: object) -> list[int]:
        return [place for place, own in enumerate(self.labels) if is_same(own, label)]

    def known_names(self) -> str:
        if not self.labels:
            return "the table has no names; give numbers, such as [2, 3]"
        more = ", …" if self.width > NAMES_SHOWN else ""
        return f"the frame has {', '.join(map(repr, self.labels[:NAMES_SHOWN]))}{more}"

    def warn_of_labels(self, items: list[object], places: list[int]) -> None:
        """Numbers that are also the labels of other columns may well be meant as those."""
        named = [self.named(item) for item in items]
        if all(named) and named != [[place] for place in places]:
            read = ", ".join(repr(self.labels[place]) for place in places)
            warnings.warn(
                f"numbers in columns are positions from 1, so the columns labelled {read} were "
                f"read; to pick by label, give frame[{items!r}]",
                Notice,
                stacklevel=7,
            )


def rows_of(data: object, picks: object, transpose: bool) -> tuple[tuple[bytes, int], str | None]:
    """The doubles row by row with their number of columns, and the text of `--columns`."""
    table = frame_of(data)
    if table is not None and transpose:
        # Its rows are the coordinates, so every column is read, and the library picks.
        doubles = table.doubles(range(table.width))
        columns = None if picks is None else text_of("columns", picks, is_exact=False)
        return (doubles.tobytes(), table.width), columns
    if table is None:
        array = array_of(data)
        if picks is None and array.dtype == np.float64 and not np.ma.is_masked(array):
            return (array.tobytes(order="C"), array.shape[1]), None
        points = array.T if transpose else array
        table = Table(points.T, len(points))
    places = range(table.width) if picks is None else table.places(picks)
    doubles = table.doubles(places).T if transpose else table.doubles(places)
    columns = None if picks is None else ",".join(str(place + 1) for place in places)
    return (doubles.tobytes(order="C"), doubles.shape[1]), columns


def frame_of(data: Any) -> Table | None:
    """A frame of pandas, Polars or Arrow. As one array, its integers would become floats."""
    if hasattr(data, "iloc") and hasattr(data, "columns"):
        return Table([column for _, column in data.items()], len(data), list(data.columns))
    labels = getattr(data, "column_names", getattr(data, "columns", None))
    if labels is None:
        return None
    return Table([data[label] for label in labels], len(data), list(labels))


def array_of(data: Any) -> NDArray[Any]:
    try:
        array = data if isinstance(data, np.ma.MaskedArray) else np.asarray(data)
    except ValueError:
        raise InputError("the rows of the array differ in length") from None
    if array.ndim != 2:
        raise InputError(f"the array has the shape {array.shape}; give one point a row")
    # NumPy has given all values of a list one type, which may not hold them.
    kind = array.dtype.kind
    may_be_changed = kind in "SU" or (kind == "f" and not are_small(array))
    had_one_type = hasattr(data, "dtype")
    return np.asarray(data, dtype=object) if may_be_changed and not had_one_type else array


def doubles_of(column: Any, title: str) -> NDArray[np.float64]:
    if isinstance(column, np.ma.MaskedArray) and np.ma.is_masked(column):
        raise InputError(f"{title} has masked values; leave their rows out")
    values = np.asarray(column)
    kind = values.dtype.kind
    if (kind == "f" and values.itemsize <= 8) or (kind in "iu" and are_small(values)):
        return values.astype(np.float64, copy=False)
    if kind not in "fiuO":
        raise InputError(
            f"{title} holds {values.dtype}, not floats or integers; convert it, or pick other columns"
        )
    return np.array([double_of(value, row, title) for row, value in enumerate(values, start=1)])


def are_small(values: NDArray[Any]) -> bool:
    """Whether no integer among them can have been rounded, or would be."""
    return bool(np.all(np.abs(values.astype(np.float64)) < EXACT_INTEGERS))


def double_of(value: object, row: int, title: str) -> float:
    number = exact(value)
    if number is None:
        raise InputError(
            f"row {row}, {title}: {value!r:.40} is no number; fix it, or pick other columns"
        )
    if is_nan(number):
        return math.nan
    try:
        if exact(double := float(number)) == number:
            return double
    except OverflowError:
        pass
    raise InputError(f"row {row}, {title}: a double would round the value; {FOR_A_FILE}")


def is_same(label: object, other: object) -> bool:
    # A label may be pandas's NA, whose comparisons are neither true nor false.
    answer = label == other
    return isinstance(answer, bool | np.bool_) and bool(answer)
