"""A certified design as one of SciPy's engines."""

import warnings
from collections.abc import Iterable
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import NDArray
from scipy.stats import qmc

from ._arguments import Seed, budgets_of, count_of, seed_of, shift_of
from ._certify import design
from .errors import Notice

AT_THE_ORIGIN = (
    "with no seed, the first point is the origin, which is far out in the tail of a normal "
    "distribution and may be a pole of an integrand; give rng= to shift the design at random, or "
    "shift=0 to keep the origin"
)


class Sampler(qmc.QMCEngine):
    """The design of `meshcert design` for `d` inputs and the budgets `runs`, point after point.

    `proof` certifies it on the torus at every size from the least budget to the greatest, and in
    the unit square at each budget. Drawing past the greatest gives a `Notice`.

    `rng`, which is any seed or generator of NumPy, shifts the design on the torus by a random
    vector, and `shift` by a given one. That keeps the periodic radii but not the measured
    Euclidean ones. With neither, the first point is the origin, and drawing it gives a `Notice`.
    `seed` is another name for `rng`.
    """

    def __init__(
        self,
        d: SupportsIndex,
        runs: SupportsIndex | Iterable[SupportsIndex],
        *,
        rng: "Seed | None" = None,
        seed: "Seed | None" = None,
        shift: float | Iterable[float] | None = None,
    ) -> None:
        if rng is not None and seed is not None:
            raise TypeError("seed is another name for rng; give only one of them")
        self.seed = seed_of(seed if rng is None else rng)
        self.shift = shift_of(shift, self.seed)
        self.runs = budgets_of(runs)
        self.proof = design(d, self.runs)
        super().__init__(self.proof.dimension, rng=np.random.default_rng(self.seed))
        # What `scipy.integrate.qmc_quad` makes replicates from.
        self._init_quad = {"d": self.d, "runs": self.runs}
        # Refuses a bad shift now.
        self._random(0)

    def _random(self, n: Any = 1, *, workers: Any = 1) -> NDArray[np.float64]:
        start = int(self.num_generated)
        stop = self._total_after(n)
        points, notice = self.proof._points(start, stop, self.seed, self.shift)
        if start == 0 < stop and self.seed is None and self.shift is None:
            warnings.warn(AT_THE_ORIGIN, Notice, stacklevel=3)
        # Below the least budget, the points are only on their way to it.
        if notice is not None and stop > max(start, self.runs[-1]):
            warnings.warn(notice, Notice, stacklevel=3)
        return points

    def fast_forward(self, n: Any) -> "Sampler":
        """Skips `n` points, without computing them."""
        self.num_generated = self._total_after(n)
        return self

    def _total_after(self, n: SupportsIndex) -> int:
        return count_of("the total of points", int(self.num_generated) + count_of("n", n))
