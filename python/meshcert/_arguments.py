"""From Python's values to the text of flags, and to the numbers that the library takes."""

import contextlib
import numbers
import operator
import os
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeAlias

from ._files import spelled
from .errors import InputError

if TYPE_CHECKING:
    import numpy as np

Number = str | SupportsIndex | float | Decimal | Fraction
List = Number | Iterable[Number]
Pairs = str | Iterable[Number | Iterable[Number]]
Seed: TypeAlias = (
    "SupportsIndex | Sequence[int] | np.random.SeedSequence | np.random.BitGenerator"
    " | np.random.Generator | np.random.RandomState"
)

# The library counts points, and takes seeds, in 64 bits.
COUNT_LIMIT = 2**64


def flags_of(keywords: Mapping[str, Any], shapes: Mapping[str, str]) -> dict[str, object]:
    """The keywords that were given, as `_native.certify` takes them."""
    given = {name: plain(value) for name, value in keywords.items() if value is not None}
    if "d" in given:
        if "dimension" in given:
            raise TypeError("d is short for dimension; give only one of them")
        given["dimension"] = given.pop("d")
    flags: dict[str, object] = {}
    if "rows" in given:
        from ._table import rows_of

        table, picks = given.pop("rows"), given.pop("columns", None)
        flags["rows"], columns = rows_of(table, picks, bool(given.get("transpose")))
        if columns is not None:
            flags["columns"] = columns
    if "bounds" in given:
        given["bounds"] = pairs_of(given["bounds"])
    for name, value in given.items():
        key = name.removesuffix("_")
        shape = shapes[key]
        if shape == "Switch" or (shape == "ListOrBare" and isinstance(value, bool)):
            if value:
                flags[key] = ""
        elif shape == "Path":
            flags[key] = spelled(value)
        elif shape == "Vector":
            # It defines the points: a range is its members, and a float is the double itself.
            members = list(value) if isinstance(value, range) else value
            flags[key] = text_of(name, members, is_exact=True)
        else:
            # An array's bounds must be the same doubles as its least and greatest values.
            flags[key] = text_of(name, value, is_exact=key == "bounds" and "rows" in flags)
    return flags


def plain(value: Any) -> Any:
    """A NumPy scalar, or an array with no axis, as Python's own number or truth value."""
    return value.item() if getattr(value, "ndim", None) == 0 else value


def text_of(name: str, value: object, is_exact: bool) -> str:
    """A value as it would be typed: commas between items, and a colon inside a pair."""
    if isinstance(value, range) and value and value.step == 1:
        return f"{value[0]}..{value[-1]}"
    if not is_list(value):
        return word_of(name, value, is_exact)
    items = [
        ":".join(word_of(name, part, is_exact) for part in parts_of(item))
        for item in parts_of(value)
    ]
    if not items:
        raise InputError(f"{name} is empty; give it a value, or leave it out")
    return ",".join(items)


def is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)


def parts_of(value: Any) -> Iterable[object]:
    return value if is_list(value) else [value]


def word_of(name: str, value: object, is_exact: bool) -> str:
    if isinstance(value, bool) or not isinstance(value, str | numbers.Real | Decimal):
        raise TypeError(f"{name} takes text, numbers or a list, not {type(value).__name__}")
    if isinstance(value, str | numbers.Rational | Decimal):
        return str(value)
    decimal = Decimal(float(value)) if is_exact else Decimal(str(value))
    return f"{decimal:f}".removesuffix(".0")


def is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def pairs_of(bounds: object) -> object:
    """`(0, 10)` and `(1, 100, "log")` are one range, which serves every column."""
    if not is_list(bounds) or isinstance(bounds, range):
        return bounds
    items = list(parts_of(bounds))
    has_ranges = any(is_list(item) or (isinstance(item, str) and ":" in item) for item in items)
    is_one_range = len(items) == 2 or (len(items) == 3 and isinstance(items[2], str))
    return [items] if is_one_range and not has_ranges else items


def count_of(name: str, value: SupportsIndex, bits: int = 64) -> int:
    try:
        count = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} takes an integer, not {type(value).__name__}") from None
    if not 0 <= count < 2**bits:
        raise InputError(f"{name} must be at least 0 and below 2^{bits}, and {count} is not")
    return count


def seed_of(seed: Any) -> int | None:
    """The value of `--seed`: an integer that fits, or else one drawn from any seed of NumPy."""
    import numpy as np

    if seed is None:
        return None
    if isinstance(seed, np.random.RandomState):
        return int(seed.randint(COUNT_LIMIT, dtype=np.uint64))
    with contextlib.suppress(TypeError):
        if operator.index(seed) < COUNT_LIMIT:
            return count_of("seed", seed)
    try:
        generator = np.random.default_rng(seed)
    except TypeError:
        name = type(seed).__name__
        raise TypeError(f"a seed is an integer or a NumPy generator, not {name}") from None
    return int(generator.integers(COUNT_LIMIT, dtype=np.uint64))


def budgets_of(runs: SupportsIndex | Iterable[SupportsIndex]) -> tuple[int, ...]:
    each = runs if isinstance(runs, Iterable) else [runs]
    return tuple(sorted({count_of("runs", budget) for budget in each}))


def shift_of(shift: float | Iterable[float] | None, seed: object) -> list[float] | None:
    if shift is None:
        return None
    if seed is not None:
        raise InputError("a seed draws a shift; give seed or shift, not both")
    return [float(value) for value in shift] if isinstance(shift, Iterable) else [float(shift)]
