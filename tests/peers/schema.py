"""Every stored certificate fits the published JSON Schema, and malformed ones do not."""

import json
from pathlib import Path

from jsonschema import Draft202012Validator

ROOT = Path(__file__).resolve().parents[2]
validator = Draft202012Validator(json.loads((ROOT / "docs/certificate.schema.json").read_text()))

stored = [*ROOT.glob("certificates/*.json"), *ROOT.glob("fixtures/version-1/*.json")]
assert len(stored) > 8
for path in stored:
    validator.validate(json.loads(path.read_text()))
for name in (
    "unknown-key",
    "unknown-kind",
    "unknown-version",
    "missing-summary",
    "float-for-decimal",
    "negative-denominator",
    "huge-exponent",
):
    malformed = json.loads((ROOT / f"fixtures/malformed/{name}.json").read_text())
    assert not validator.is_valid(malformed), name


def fits_with(name, path, value):
    """Whether a true certificate fits the schema once `value` stands at `path`."""
    certificate = json.loads((ROOT / f"fixtures/version-1/{name}.json").read_text())
    *parents, key = path
    holder = certificate
    for parent in parents:
        holder = holder[parent]
    assert isinstance(holder[key], str), (name, path)
    holder[key] = value
    return validator.is_valid(certificate)


# Each good value shows that the bad ones fail for their form alone.
for name, path, good, bad in (
    ("nested", ("problem", "levels"), "1..7,12", ("banana", "", "1..", "1,", "1..7 ", "-1")),
    ("kronecker", ("problem", "sizes"), "2..100", ("banana", "1e6")),
    ("nested", ("problem", "directions", 0), "7:-4", ("banana", "1", "1:", "1:2:3", "1.5:2")),
    ("optimum", ("best", "directions", 0), "0:1", ("0;1",)),
    ("optimum", ("refutation", "witnesses", 1), "1 2", ("banana", "1  2", " 1", "1,2")),
):
    assert fits_with(name, path, good), (path, good)
    for value in bad:
        assert not fits_with(name, path, value), (path, value)
print(f"ok: {len(stored)} certificates fit the schema")
