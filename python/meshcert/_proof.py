"""A statement that the checker has proved."""

import warnings
from collections.abc import Iterable, Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, SupportsIndex

from . import _jobs
from ._arguments import count_of, shift_of
from ._enclosure import Enclosure, with_enclosures
from ._files import FilePath, spelled, write_atomically
from ._worker import call
from .errors import Notice

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

# Points come from the worker in blocks of about this many doubles, so that only the result is large.
BLOCK = 2**20


class Proof:
    """A verified certificate, from `verify`, `design` or a `certify_` function.

    `print(proof)` shows what `meshcert verify` prints.
    """

    def __init__(self, record: _jobs.Record) -> None:
        if not isinstance(record, _jobs.Record):
            raise TypeError("only the checker makes a Proof; call meshcert.verify")
        self._record = record

    @property
    def kind(self) -> str:
        """The certificate's kind, such as "nested", "points", "projections" or "optimum"."""
        return self._record.kind

    @property
    def dimension(self) -> int:
        """The number of coordinates of a point."""
        return self._record.dimension

    @property
    def summary(self) -> Mapping[str, Enclosure]:
        """The worst values over all pairs or sets of coordinates, such as "periodic_mesh_ratio"."""
        entries = with_enclosures(self._record.summary).items()
        return MappingProxyType({name: it for name, it in entries if isinstance(it, Enclosure)})

    @property
    def details(self) -> Mapping[str, Any]:
        """The rest of the summary, such as a lattice's "prefixes" or a search's "status"."""
        entries = with_enclosures(self._record.summary).items()
        return MappingProxyType({name: it for name, it in entries if not isinstance(it, Enclosure)})

    @property
    def notices(self) -> tuple[str, ...]:
        """What was changed or assumed in reading the problem. Each was also given as a warning."""
        return tuple(self._record.notices)

    @property
    def certificate(self) -> bytes:
        """The JSON that `meshcert certify` writes."""
        return self._record.certificate

    def save(self, path: FilePath) -> None:
        """Writes the certificate. After an `OSError` or Ctrl-C, any old file is as it was."""
        write_atomically(path, self.certificate)

    def points(
        self,
        count: SupportsIndex,
        *,
        skip: SupportsIndex = 0,
        seed: SupportsIndex | None = None,
        shift: float | Iterable[float] | None = None,
    ) -> "NDArray[np.float64]":
        """The `count` points after the first `skip`, one a row, as `meshcert points` gives them.

        A `Notice` warns if the certificate did not measure that many points in all. `seed` or
        `shift` moves the points on the torus, which keeps the periodic radii but not the
        measured Euclidean ones.
        """
        start = count_of("skip", skip)
        stop = count_of("skip + count", start + count_of("count", count))
        whole_seed = None if seed is None else count_of("seed", seed)
        points, notice = self._points(start, stop, whole_seed, shift_of(shift, seed))
        if notice is not None and stop > start:
            warnings.warn(notice, Notice, stacklevel=2)
        return points

    def _points(
        self, start: int, stop: int, seed: int | None, shift: list[float] | None
    ) -> "tuple[NDArray[np.float64], str | None]":
        import numpy as np

        # An empty block first, so that a request which is refused takes no memory.
        _, notice = self._block(range(start, start), stop, seed, shift)
        points = np.empty((stop - start, self.dimension))
        rows = BLOCK // self.dimension
        for first in range(start, stop, rows):
            block = range(first, min(first + rows, stop))
            doubles, _ = self._block(block, stop, seed, shift)
            place = slice(block.start - start, block.stop - start)
            points[place] = np.frombuffer(doubles).reshape(-1, self.dimension)
        return points, notice

    def _block(
        self, block: range, total: int, seed: int | None, shift: list[float] | None
    ) -> tuple[bytes, str | None]:
        digest = self._record.digest
        try:
            return call(_jobs.points, digest, None, block, total, seed, shift)
        except _jobs.NotKept:
            pass
        return call(_jobs.points, digest, self.certificate, block, total, seed, shift)

    def __str__(self) -> str:
        return self._record.statement.rstrip("\n")

    def __repr__(self) -> str:
        return f"<meshcert.Proof: {self._record.statement.splitlines()[0]}>"


def verify(certificate: FilePath | bytes, *, no_work_limit: bool = False) -> Proof:
    """Checks a certificate in exact arithmetic: the file at a path, or the bytes of one.

    Raises `Rejected` if it is false, and `InputError` if it is unreadable, malformed or past a limit.
    `no_work_limit` lifts the limits on work, so that the check may take very long.
    """
    source = certificate if isinstance(certificate, bytes) else spelled(certificate)
    return Proof(call(_jobs.verify, source, bool(no_work_limit)))
