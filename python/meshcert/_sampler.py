"""A certified design as one of SciPy's engines."""

import warnings
from collections.abc import Iterable
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import NDArray
from scipy.stats import qmc

from ._arguments import COUNT_LIMIT, budgets_of, count_of, shift_of
from ._certify import design
from .errors import Notice


class Sampler(qmc.QMCEngine):
    """The design of `meshcert design` for `d` inputs and the budgets `runs`, point after point.

    `proof` certifies it on the torus at every size from the least budget to the greatest, and in
    the unit square at each budget. Drawing past the greatest gives a `Notice`.

    `seed`, an integer or a NumPy generator, shifts the design on the torus by a random vector, and
    `shift` by a given one. That keeps the periodic radii but not the measured Euclidean ones.
    With neither, the design is not shifted, and its first point is the origin.
    """

    def __init__(
        self,
        d: SupportsIndex,
        runs: SupportsIndex | Iterable[SupportsIndex],
        *,
        seed: SupportsIndex | np.random.Generator | None = None,
        shift: float | Iterable[float] | None = None,
    ) -> None:
        if isinstance(seed, np.random.Generator):
            seed = int(seed.integers(COUNT_LIMIT, dtype=np.uint64))
        self.seed = None if seed is None else count_of("seed", seed)
        self.shift = shift_of(shift, seed)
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
