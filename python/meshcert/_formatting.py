"""An interval as text, with no digit that it leaves open."""

import decimal
import re
from decimal import Decimal
from typing import NamedTuple

SPEC = re.compile(
    r"(?P<align>.?[<>^])?(?P<sign>[-+ ]?)(?P<zero>0?)(?P<width>\d*)(?P<comma>,?)"
    r"(\.(?P<precision>\d+))?(?P<type>[eEfFgG%]?)"
)


class Format(NamedTuple):
    """A format of `Decimal`, with the defaults of `float`."""

    align: str
    sign: str
    zero: str
    width: str
    comma: str
    precision: int
    type: str

    @classmethod
    def parse(cls, spec: str) -> "Format":
        found = SPEC.fullmatch(spec)
        if found is None:
            raise ValueError(f"an Enclosure takes a format such as '.3f' or '>10.4g', not {spec!r}")
        align, sign, zero, width, comma = found.group("align", "sign", "zero", "width", "comma")
        precision = int(found["precision"] or 6)
        return cls(align or "", sign, zero, width, comma, precision, found["type"] or "g")

    def text(self, lo: Decimal, hi: Decimal) -> str:
        """What every number from `lo` to `hi` rounds to, or else the ends, rounded outward."""
        nearest = [self.rounded(end, decimal.ROUND_HALF_EVEN) for end in (lo, hi)]
        if value_of(nearest[0]) == value_of(nearest[1]):
            # An end that is a short decimal lacks the zeros that show the precision.
            end = lo if len(nearest[0]) > len(nearest[1]) else hi
            padding = f"{self.align}{self.sign}{self.zero}{self.width}"
            return self.rounded(end, decimal.ROUND_HALF_EVEN, padding)
        lower = self.rounded(lo, decimal.ROUND_FLOOR, self.sign)
        upper = self.rounded(hi, decimal.ROUND_CEILING, self.sign)
        return format(f"[{lower}, {upper}]", f"{self.align or '>'}{self.width}")

    def rounded(self, end: Decimal, rounding: str, prefix: str = "") -> str:
        with decimal.localcontext(decimal.Context(rounding=rounding)):
            return format(end, f"{prefix}{self.comma}.{self.precision}{self.type}")


def value_of(text: str) -> Decimal:
    return Decimal(text.replace(",", "").removesuffix("%"))
