"""The supremum of Kronecker designs: two of the paper's, and random pairs in random fields."""

import math
import random
from collections.abc import Iterator
from pathlib import Path

from measure import Command, print_table, run_once

PAPER = Path(__file__).resolve().parent.parent / "certificates/goda-2026"
DESIGNS = {
    "the paper's optimum": ["--from", str(PAPER / "kronecker-search-32.json")],
    "linear": ["--family", "linear", "-d", "32"],
}
PAIRS = 40
COEFFICIENT = 10
HEIGHT = 8
CAP_SECONDS = 120.0


def random_field(draw: random.Random) -> str:
    """The flags of an irreducible cubic, and of one of its real roots."""
    whole = range(-COEFFICIENT, COEFFICIENT + 1)
    while True:
        b, c, d = (draw.choice(whole) for _ in range(3))
        if all(((x + b) * x + c) * x + d for x in whole):
            discriminant = 18 * b * c * d - 4 * b**3 * d + (b * c) ** 2 - 4 * c**3 - 27 * d * d
            root = draw.randint(1, 3 if discriminant > 0 else 1)
            return f"--poly x^3{b:+}x^2{c:+}x{d:+} --real-root {root}"


def random_pairs() -> Iterator[str]:
    draw = random.Random(1)
    parts = range(-HEIGHT, HEIGHT + 1)
    pool = [f"{a}:{b}" for a in parts for b in parts if (a, b) > (0, 0) and math.gcd(a, b) == 1]
    for _ in range(PAIRS):
        yield f"{random_field(draw)} --directions {','.join(draw.sample(pool, 2))}"


def run(meshcert: Path) -> None:
    """Each command runs once, with its check and on one thread."""
    written = Path("supremum.json")
    certify: Command = [meshcert, "--threads=1", "certify", "kronecker", "--supremum"]

    def row(name: str, flags: list[str], cap: float | None) -> str:
        written.unlink(missing_ok=True)
        measured = run_once([*certify, *flags, "-o", written], cap, exits=(0, 2))
        if written.exists():
            return f"{name} | {measured} | {written.stat().st_size / 1000:.0f} kB"
        return (
            f"{name} | {measured} | {'stopped' if cap and measured.seconds >= cap else 'refused'}"
        )

    columns = "Design | `certify` | Memory | Certificate"
    pairs = (row(f"`{flags}`", flags.split(), CAP_SECONDS) for flags in random_pairs())
    print_table("Suprema of random pairs", columns, pairs)
    designs = (row(name, flags, None) for name, flags in DESIGNS.items())
    print_table("Suprema in 32 dimensions", columns, designs)
