"""What a worker process does. It keeps its latest proof, whose points are often asked for next."""

import hashlib
import json
from typing import Any, NamedTuple

from . import _native


class Record(NamedTuple):
    """What the parent keeps of a proof."""

    certificate: bytes
    digest: bytes
    kind: str
    dimension: int
    statement: str
    summary: dict[str, Any]
    notices: list[str]


class NotKept(Exception):
    """This worker does not have the proof, and needs its certificate."""


# At most one proof, by the digest of its certificate.
kept: dict[bytes, _native.Proof] = {}


def keep(proof: _native.Proof) -> Record:
    certificate = proof.certificate
    digest = hashlib.sha256(certificate).digest()
    kept.clear()
    kept[digest] = proof
    stated = json.loads(proof.statement_json())
    return Record(
        certificate,
        digest,
        stated["kind"],
        proof.dimension(),
        proof.statement(),
        stated["summary"],
        proof.notices,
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


def points(
    digest: bytes,
    certificate: bytes | None,
    block: range,
    total: int,
    seed: int | None,
    shift: list[float] | None,
) -> tuple[bytes, str | None]:
    """A block of the first `total` points, and any notice about that total."""
    if digest not in kept:
        if certificate is None:
            raise NotKept
        kept.clear()
        # It was checked once, so its work is known to end.
        kept[digest] = _native.verify_json(certificate, no_work_limit=True)
    notice = kept[digest].notice_at(total)
    return kept[digest].points(block.start, block.stop, seed, shift), notice
