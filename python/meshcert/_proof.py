"""A statement that the checker has proved."""

import os
import re
import warnings
import weakref
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeVar

from . import _jobs, _records
from ._arguments import List, Seed, count_of, seed_of, shift_of, text_of
from ._enclosure import Enclosure, with_enclosures
from ._figure import Figure
from ._files import FilePath, spelled, write_atomically
from ._worker import call
from .errors import InputError, Notice

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

# Points come from the worker in blocks of about this many doubles, so that only the result is large.
BLOCK = 2**20
# How the text of a certificate starts, and a path hardly does.
JSON_START = re.compile(r'\ufeff?\s*\{\s*["}]')

R = TypeVar("R")

# The living proofs that have passed the checker, by the digest of their certificates.
checked: "weakref.WeakValueDictionary[bytes, Proof]" = weakref.WeakValueDictionary()


class Proof:
    """A verified certificate, from `verify`, `design` or a `certify_` function.

    `print(proof)` shows what `meshcert verify` prints.
    """

    def __init__(self, record: _jobs.Record) -> None:
        if not isinstance(record, _jobs.Record):
            raise TypeError("only the checker makes a Proof; call meshcert.verify")
        self._record = record
        checked.setdefault(record.digest, self)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A pickle is trusted with no result: the checker runs, unless this process has seen it run."""
        stored = state["_record"]
        twin = checked.get(_jobs.digest_of(stored.certificate))
        # What was checked before it was pickled may have needed the limits on work lifted.
        record = call(_jobs.verify, stored.certificate, True) if twin is None else twin._record
        vars(self).update(state, _record=record._replace(notices=stored.notices))
        checked.setdefault(record.digest, self)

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
        return {name: it for name, it in entries if isinstance(it, Enclosure)}

    @property
    def details(self) -> Mapping[str, Any]:
        """The rest of the summary, such as a lattice's "prefixes" or a search's "status"."""
        entries = with_enclosures(self._record.summary).items()
        return {name: it for name, it in entries if not isinstance(it, Enclosure)}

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

    def records(self) -> list[dict[str, Any]]:
        """Each measured value that the certificate lists, as a row for `pandas.DataFrame`.

        A row has the `quantity`, its `coordinates`, and the `level`, or else the `size`. `value` is
        the `Enclosure`, and `lo` and `hi` are its ends as floats, rounded outward. Up to the size
        `through`, a distance is the same, and a covering radius or a ratio is at most `hi`.
        """
        return _records.measurements(ask(_jobs.csv, [self]))

    def constants(self) -> list[dict[str, Any]]:
        """The same for what has no level or size, such as each pair's "kappa" and its bounds."""
        return _records.constants(ask(_jobs.csv, [self]))

    def plot(
        self,
        figure: str | None = None,
        *others: "Proof",
        labels: str | Sequence[str] | None = None,
        level: SupportsIndex | None = None,
        count: SupportsIndex | None = None,
        d: SupportsIndex | None = None,
        coordinates: List | None = None,
        euclidean: bool = False,
        band: bool = False,
    ) -> Figure:
        """The figure "ratios", "projections", "matrix" or "worst", as `meshcert plot` draws it.

        `others` are drawn beside this proof, and `labels` names them all. With no argument, a
        figure is chosen that suits the design.
        """
        proofs = [self, *others]
        if not isinstance(figure, str | None) or not all(isinstance(it, Proof) for it in others):
            raise TypeError('plot takes the name of a figure, such as "ratios", then other proofs')
        if coordinates is not None:
            members = list(coordinates) if isinstance(coordinates, range) else coordinates
            coordinates = text_of("coordinates", members, is_exact=False)
        options: dict[str, object] = {
            "figure": figure,
            "level": None if level is None else count_of("level", level, bits=32),
            "count": None if count is None else count_of("count", count),
            "dimension": None if d is None else count_of("d", d),
            "coordinates": coordinates,
            "euclidean": bool(euclidean),
            "band": bool(band),
        }
        svg, notices = ask(_jobs.plot, proofs, labels_of(labels, len(proofs)), options)
        for notice in notices:
            warnings.warn(notice, Notice, stacklevel=2)
        return Figure(svg, tuple(notices))

    def points(
        self,
        count: SupportsIndex,
        *,
        skip: SupportsIndex = 0,
        seed: "Seed | None" = None,
        shift: float | Iterable[float] | None = None,
    ) -> "NDArray[np.float64]":
        """The `count` points after the first `skip`, one a row, as `meshcert points` gives them.

        A `Notice` warns if the certificate did not measure that many points in all. `seed` or
        `shift` moves the points on the torus, which keeps the periodic radii but not the
        measured Euclidean ones.
        """
        start = count_of("skip", skip)
        stop = count_of("skip + count", start + count_of("count", count))
        points, notice = self._points(start, stop, seed_of(seed), shift_of(shift, seed))
        if notice is not None and stop > start:
            warnings.warn(notice, Notice, stacklevel=2)
        return points

    def _points(
        self, start: int, stop: int, seed: int | None, shift: list[float] | None
    ) -> "tuple[NDArray[np.float64], str | None]":
        import numpy as np

        # An empty block first, so that a request which is refused takes no memory.
        _, notice = ask(_jobs.points, [self], range(start, start), stop, seed, shift)
        points = np.empty((stop - start, self.dimension))
        rows = BLOCK // self.dimension
        for first in range(start, stop, rows):
            block = range(first, min(first + rows, stop))
            doubles, _ = ask(_jobs.points, [self], block, stop, seed, shift)
            place = slice(block.start - start, block.stop - start)
            points[place] = np.frombuffer(doubles).reshape(-1, self.dimension)
        return points, notice

    def __str__(self) -> str:
        return self._record.statement.rstrip("\n")

    def __repr__(self) -> str:
        return f"<meshcert.Proof: {self._record.statement.splitlines()[0]}>"

    def _repr_html_(self) -> str:
        return self._record.html

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))


def ask(job: Callable[..., R], proofs: list[Proof], *arguments: object) -> R:
    """Runs a job on proofs in a worker, which gets their certificates only if it lacks one."""
    records = [proof._record for proof in proofs]
    try:
        return call(_jobs.on_proofs, job, [(it.digest, None) for it in records], arguments)
    except _jobs.NotKept:
        pass
    return call(_jobs.on_proofs, job, [(it.digest, it.certificate) for it in records], arguments)


def labels_of(given: str | Sequence[str] | None, count: int) -> list[str]:
    if given is None:
        return ["design"] if count == 1 else [f"design {number + 1}" for number in range(count)]
    labels = [given] if isinstance(given, str) else [str(label) for label in given]
    if len(labels) != count:
        raise InputError(f"give one of labels for each proof: {count}, not {len(labels)}")
    return labels


def verify(certificate: FilePath | bytes, *, no_work_limit: bool = False) -> Proof:
    """Checks a certificate in exact arithmetic: the file at a path, or its text or bytes.

    Raises `Rejected` if it is false, and `InputError` if it is unreadable, malformed or past a limit.
    `no_work_limit` lifts the limits on work, so that the check may take very long.
    """
    return Proof(call(_jobs.verify, source_of(certificate), bool(no_work_limit)))


def source_of(certificate: FilePath | bytes) -> str | bytes:
    """A path, or the bytes of a certificate. Text that names a file is a path."""
    if isinstance(certificate, bytes | bytearray | memoryview):
        return bytes(certificate)
    text = certificate if isinstance(certificate, str) else ""
    if (JSON_START.match(text) or "\n" in text.strip()) and not os.path.exists(text):
        return text.encode(errors="surrogatepass")
    return spelled(certificate)
