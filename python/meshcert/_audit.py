"""Verdicts on the numbers that a paper prints."""

import json
from dataclasses import dataclass, field
from typing import Any, Literal

from . import _jobs
from ._enclosure import Enclosure, with_enclosures
from ._files import FilePath, spelled
from ._worker import call


@dataclass(frozen=True)
class Claim:
    """A claim and its verdict. `value` is what is proved, unless the design has no certificate.

    `scope` says what that is the worst of, such as "worst over pairs of coordinates".
    """

    label: str
    line: int
    design: str
    quantity: str
    statement: str
    verdict: Literal["confirmed", "refuted", "undecided", "unchecked"]
    value: Enclosure | None
    notes: tuple[str, ...]
    scope: str | None = None


@dataclass(frozen=True)
class Audit:
    """It is true, as `ok` is, only if every certificate is verified and every claim confirmed.

    `failures` says what is wrong with the certificate of each design that has no verified one.
    `print(audit)` shows what `meshcert audit` prints.
    """

    ok: bool
    claims: tuple[Claim, ...]
    failures: dict[str, str]
    text: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.ok

    def __str__(self) -> str:
        return self.text.rstrip("\n")


def audit(claims: FilePath, *, no_work_limit: bool = False) -> Audit:
    """Decides each claim in a claims file against the certificates beside it. It writes no file.

    A refuted claim is a finding, not an error. Mistakes in the file raise `InputError`.
    `no_work_limit` lifts the limits on work, so that the checks may take very long.
    """
    text, document = call(_jobs.audit, spelled(claims), bool(no_work_limit))
    report = json.loads(document)
    failures = {
        design["name"]: f"{design['status']}: {design['message']}"
        for design in report["designs"]
        if design["status"] != "verified"
    }
    return Audit(report["ok"], tuple(map(read_claim, report["claims"])), failures, text)


def read_claim(entry: dict[str, Any]) -> Claim:
    return Claim(
        label=entry["label"],
        line=entry["line"],
        design=entry["design"],
        quantity=entry["quantity"],
        statement=entry["claim"],
        verdict=entry["verdict"],
        value=with_enclosures(entry["value"]),
        notes=tuple(entry["notes"]),
        scope=entry["scope"],
    )
