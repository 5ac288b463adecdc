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
print(f"ok: {len(stored)} certificates fit the schema")
