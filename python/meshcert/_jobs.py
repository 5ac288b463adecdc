"""What a worker process does. It keeps its latest proofs, as a call often asks more of one."""

import hashlib
import json
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeVar

from . import _native

R = TypeVar("R")

# Beside the latest, a worker keeps at most this many proofs, and this many bytes of certificates.
KEPT_PROOFS = 256
KEPT_BYTES = 2**25


class Record(NamedTuple):
    """What the parent keeps of a proof."""

    certificate: bytes
    digest: bytes
    kind: str
    dimension: int
    statement: str
    summary: dict[str, Any]
    notices: list[str]
    # Old pickles lack it.
    html: str = ""


class NotKept(Exception):
    """This worker does not have the proof, and needs its certificate."""


# Each proof and its size, by the digest of its certificate. The one that was used last comes last.
kept: dict[bytes, tuple[_native.Proof, int]] = {}


def digest_of(certificate: bytes) -> bytes:
    return hashlib.sha256(certificate).digest()


def remember(digest: bytes, proof: _native.Proof, size: int) -> None:
    kept.pop(digest, None)
    # One large proof goes first, rather than all the small ones that came before it.
    while sum(size for _, size in kept.values()) > KEPT_BYTES:
        del kept[max(kept, key=lambda digest: kept[digest][1])]
    if len(kept) > KEPT_PROOFS:
        del kept[next(iter(kept))]
    kept[digest] = proof, size


def recall(digest: bytes, certificate: bytes | None) -> _native.Proof:
    if digest in kept:
        proof, size = kept[digest]
    elif certificate is None:
        raise NotKept
    else:
        # It was checked once, so its work is known to end.
        proof, size = _native.verify_json(certificate, no_work_limit=True), len(certificate)
    remember(digest, proof, size)
    return proof


def keep(proof: _native.Proof) -> Record:
    certificate = proof.certificate
    digest = digest_of(certificate)
    remember(digest, proof, len(certificate))
    stated = json.loads(proof.statement_json())
    return Record(
        certificate,
        digest,
        stated["kind"],
        proof.dimension(),
        proof.statement(),
        stated["summary"],
        proof.notices,
        proof.statement_html(),
    )


def certify(kind: str, flags: dict[str, object]) -> Record:
    return keep(_native.certify(kind, flags))


def design(dimension: int, runs: list[int]) -> Record:
    return keep(_native.design(dimension, runs))


def verify(source: str | bytes, no_work_limit: bool) -> Record:
    if isinstance(source, bytes):
        return keep(_native.verify_json(source, no_work_limit))
    return keep(_native.verify_file(source, no_work_limit))


def audit(path: str, no_work_limit: bool) -> tuple[str, str]:
    return _native.audit(path, no_work_limit)


def on_proofs(
    job: Callable[..., R],
    sources: Sequence[tuple[bytes, bytes | None]],
    arguments: tuple[object, ...],
) -> R:
    """One of the jobs below, on proofs that are each given by a digest and perhaps a certificate."""
    return job([recall(*source) for source in sources], *arguments)


def points(
    proofs: list[_native.Proof],
    block: range,
    total: int,
    seed: int | None,
    shift: list[float] | None,
) -> tuple[bytes, str | None]:
    """A block of the first `total` points, and any notice about that total."""
    notice = proofs[0].notice_at(total)
    return proofs[0].points(block.start, block.stop, seed, shift), notice


def csv(proofs: list[_native.Proof]) -> str:
    return proofs[0].csv()


def plot(
    proofs: list[_native.Proof], labels: list[str], options: dict[str, object]
) -> tuple[str, list[str]]:
    return _native.plot(proofs, labels, options)
