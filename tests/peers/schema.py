"""Every stored certificate fits the published JSON Schema, and malformed ones do not."""

import json
from pathlib import Path

from jsonschema import Draft202012Validator

ROOT = Path(__file__).resolve().parents[2]
validator = Draft202012Validator(json.loads((ROOT / "docs/certificate.schema.json").read_text()))

folders = ("certificates", "fixtures/version-*", "fixtures/true")
stored = [path for folder in folders for path in ROOT.glob(f"{folder}/*.json")]
assert len(stored) > 8
for path in stored:
    validator.validate(json.loads(path.read_text()))

true = (ROOT / "fixtures/true/nested-two-levels.json").read_text()
assert validator.is_valid(json.loads(true))
for old, new in (
    ('"j": 2,', '"j": 2, "verified": true,'),
    ('"kind": "nested"', '"kind": "sobol"'),
    ('"version": 1', '"version": 999'),
    ('"4.236067977499789696408"', "4.2"),
    ("5/4", "-5/-4"),
    ("4.236067977499789696410", "1e999999999"),
):
    assert not validator.is_valid(json.loads(true.replace(old, new, 1))), new
assert not validator.is_valid({k: v for k, v in json.loads(true).items() if k != "summary"})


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
