"""Verifying, saving, points and audits."""

import io
import json
import os
import pickle
import shutil
from decimal import Decimal
from pathlib import Path

import meshcert
import numpy as np
import pytest
from meshcert import _jobs
from support import ROOT, output, run

TRUE = ROOT / "fixtures/true"
FIBONACCI = TRUE / "lattice-fibonacci.json"
CLAIMS = """
[design.k]
kind = "nested"
family = "korobov"
d = 2

[[claim]]
label = "bound"
design = "k"
quantity = "all_levels_periodic_bound"
at_most = "{}"
"""


@pytest.fixture(scope="module")
def nested() -> meshcert.Proof:
    return meshcert.certify_nested(family="korobov", d=2, levels="1..6")


@pytest.mark.parametrize(
    "name", ["alpha-roots", "kronecker-screen", "lattice-coincident", "optimum-supremum"]
)
def test_verify_states_what_the_command_does(name: str) -> None:
    shutil.copy(TRUE / f"{name}.json", "c.json")
    proof = meshcert.verify("c.json")
    assert output("verify c.json") == f"c.json: verified\n{proof}\n\n"
    stored = json.loads(Path("c.json").read_text())
    assert proof.kind == stored["kind"]
    assert {*proof.summary, *proof.details} == set(stored["summary"])
    for quantity, value in proof.summary.items():
        assert value.lo == Decimal(stored["summary"][quantity]["lo"])
        assert value.hi == Decimal(stored["summary"][quantity]["hi"])


def test_a_forgery_is_rejected_with_the_commands_message() -> None:
    forged = json.loads(FIBONACCI.read_text())
    forged["summary"]["periodic_mesh_ratio"].update(lo="1", hi="1")
    Path("forged.json").write_text(json.dumps(forged))
    with pytest.raises(meshcert.Rejected) as caught:
        meshcert.verify("forged.json")
    done = run("verify forged.json")
    assert (done.returncode, done.stderr) == (1, f"rejected: {caught.value}\n")
    with pytest.raises(meshcert.Rejected):
        meshcert.verify(json.dumps(forged).encode())


@pytest.mark.parametrize("name", ["absent.json", "cut.json", "./-"])
def test_an_unreadable_file_is_no_rejection(name: str) -> None:
    Path("cut.json").write_bytes(FIBONACCI.read_bytes()[:100])
    with pytest.raises(meshcert.InputError) as caught:
        meshcert.verify(Path(name))
    done = run(f"verify {name}")
    assert (done.returncode, done.stderr) == (2, f"error: {caught.value}\n")


def test_verify_takes_the_text_of_a_certificate() -> None:
    text = FIBONACCI.read_text()
    for source in [text, f"\ufeff {json.dumps(json.loads(text))}", bytearray(text.encode())]:
        assert meshcert.verify(source).summary == meshcert.verify(FIBONACCI).summary
    with pytest.raises(meshcert.InputError, match="EOF"):
        meshcert.verify(text[:300])
    with pytest.raises(meshcert.Rejected):
        meshcert.verify(text.replace('"square": "4"', '"square": "3"'))
    Path("{}").write_text(text)
    assert meshcert.verify("{}").kind == "lattice"


def test_a_summary_can_be_pickled_and_cannot_change_its_proof(nested: meshcert.Proof) -> None:
    for entries in [nested.summary, meshcert.verify(FIBONACCI).details]:
        assert pickle.loads(pickle.dumps(entries)) == entries != {}
    nested.summary.clear()
    assert "periodic_mesh_ratio" in nested.summary


def test_a_pickle_is_trusted_with_nothing() -> None:
    def pickled(**changes: object) -> bytes:
        proof = meshcert.verify(FIBONACCI)
        proof._record = proof._record._replace(**changes)
        return pickle.dumps(proof)

    forged = FIBONACCI.read_bytes().replace(b'"square": "4"', b'"square": "3"')
    with pytest.raises(meshcert.Rejected):
        pickle.loads(pickled(certificate=forged))
    boast = pickled(summary={}, statement="perfect", html="perfect", notices=["kept"])
    # Without a living proof of the same certificate, and then with one.
    first, second = pickle.loads(boast), pickle.loads(boast)
    true = meshcert.verify(FIBONACCI)
    for proof in [first, second]:
        assert (proof.summary, str(proof), proof.notices) == (true.summary, str(true), ("kept",))
        assert proof._repr_html_() == true._repr_html_()


def test_drawing_and_certifying_in_turn_checks_nothing_twice(
    nested: meshcert.Proof, monkeypatch: pytest.MonkeyPatch
) -> None:
    nested.points(11)
    # With no certificate to send, only a proof that the worker has kept can give points.
    monkeypatch.setattr(nested, "_record", nested._record._replace(certificate=b""))
    for seed in range(3):
        assert meshcert.certify_points(nested.points(11, seed=seed)).dimension == 2


def test_a_worker_drops_its_largest_proofs_and_its_oldest(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(_jobs, "kept", {})
    monkeypatch.setattr(_jobs, "KEPT_PROOFS", 2)
    for digest, size in [(b"a", 1), (b"large", _jobs.KEPT_BYTES), (b"b", 1), (b"c", 1)]:
        _jobs.remember(digest, None, size)
    assert list(_jobs.kept) == [b"a", b"b", b"c"]
    _jobs.recall(b"a", None)
    _jobs.remember(b"d", None, 1)
    assert list(_jobs.kept) == [b"c", b"a", b"d"]


def test_a_proof_cannot_be_made_from_an_unchecked_certificate() -> None:
    with pytest.raises(TypeError, match="only the checker"):
        meshcert.Proof(FIBONACCI.read_bytes())


def test_save_follows_links_and_keeps_permissions(nested: meshcert.Proof) -> None:
    target = Path("old.json")
    target.write_text("old")
    target.chmod(0o640)
    Path("link.json").symlink_to(target)
    nested.save("link.json")
    assert meshcert.verify(target).summary == nested.summary
    assert target.stat().st_mode & 0o777 == 0o640
    assert sorted(os.listdir()) == ["link.json", "old.json"]


@pytest.mark.parametrize("failure", [KeyboardInterrupt, OSError])
def test_a_failed_save_leaves_the_old_file_and_no_other(
    nested: meshcert.Proof, monkeypatch: pytest.MonkeyPatch, failure: type[BaseException]
) -> None:
    def fail(_: int) -> None:
        raise failure

    Path("old.json").write_text("old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(failure):
        nested.save("old.json")
    assert (os.listdir(), Path("old.json").read_text()) == (["old.json"], "old")


def test_save_names_the_path_that_it_refuses(nested: meshcert.Proof) -> None:
    Path("kept.json").touch(0o444)
    for path, error in [
        ("kept.json", PermissionError),
        ("absent/new.json", FileNotFoundError),
        ("absent/", IsADirectoryError),
        (".", IsADirectoryError),
    ]:
        with pytest.raises(error) as caught:
            nested.save(path)
        assert caught.value.filename == path
    assert os.listdir() == ["kept.json"]


def test_a_level_is_its_lattice(nested: meshcert.Proof) -> None:
    lattice = sorted([k / 11, 4 * k % 11 / 11] for k in range(11))
    assert sorted(nested.points(11).tolist()) == lattice


@pytest.mark.parametrize(
    ("flags", "keywords"),
    [("", {}), ("--seed 7", {"seed": 7}), ("--shift 0.5,0.25", {"shift": [0.5, 0.25]})],
)
def test_points_are_those_of_the_command(
    nested: meshcert.Proof, flags: str, keywords: dict
) -> None:
    nested.save("k.json")
    output(f"points k.json --skip 11 --count 110 {flags} -o k.npy")
    assert np.array_equal(nested.points(110, skip=11, **keywords), np.load("k.npy"))


def test_blocks_join_up(nested: meshcert.Proof, monkeypatch: pytest.MonkeyPatch) -> None:
    whole = nested.points(110, skip=11, seed=1)
    monkeypatch.setattr("meshcert._proof.BLOCK", 14)
    assert np.array_equal(nested.points(110, skip=11, seed=1), whole)


def test_each_proof_gives_its_own_points(nested: meshcert.Proof) -> None:
    fibonacci = meshcert.verify(FIBONACCI)
    for _ in range(2):
        assert nested.points(11)[1, 0] == 1 / 11
        assert pickle.load(io.BytesIO(pickle.dumps(fibonacci))).points(13)[1, 0] == 1 / 13


def test_points_say_what_is_not_proved(nested: meshcert.Proof) -> None:
    with pytest.warns(meshcert.Notice, match="between levels 1 and 2"):
        assert nested.points(50).shape == (50, 2)
    assert nested.points(0).shape == (0, 2)
    with pytest.raises(meshcert.InputError, match="has 13 points"):
        meshcert.verify(FIBONACCI).points(10**15)
    with pytest.raises(meshcert.InputError, match="at least 0"):
        nested.points(-1)
    with pytest.raises(meshcert.InputError, match="not both"):
        nested.points(11, seed=1, shift=0.5)


def test_an_audit_is_true_only_when_all_is_confirmed(nested: meshcert.Proof) -> None:
    claims = Path("claims.toml")
    claims.write_text(CLAIMS.format("1.5"))
    missing = meshcert.audit(claims)
    assert not missing
    assert missing.failures["k"].startswith("missing")
    assert (missing.claims[0].verdict, missing.claims[0].value) == ("unchecked", None)

    meshcert.certify_nested(family="korobov", d=2).save("k.json")
    confirmed = meshcert.audit(claims)
    assert confirmed
    assert confirmed.claims[0].value.hi == Decimal("1.5")
    assert f"{confirmed}\n" == output("audit claims.toml")

    claims.write_text(CLAIMS.format("1.1"))
    refuted = meshcert.audit(claims)
    assert not refuted
    assert (refuted.claims[0].verdict, refuted.failures) == ("refuted", {})

    nested.save("k.json")
    assert meshcert.audit(claims).failures["k"].startswith("stale")


def test_a_mistake_in_a_claims_file_is_an_error() -> None:
    Path("claims.toml").write_text(CLAIMS.format("many"))
    with pytest.raises(meshcert.InputError) as caught:
        meshcert.audit("claims.toml")
    assert run("audit claims.toml").stderr == f"error: {caught.value}\n"


def test_no_work_limit_reaches_the_checker() -> None:
    # The cycle is past the limit, and false, so only a check that walks it rejects it.
    text = (TRUE / "nested-supremum.json").read_text().replace('"forms": 76', '"forms": 9000000')
    Path("k.json").write_text(text)
    for source in ["k.json", text.encode()]:
        with pytest.raises(meshcert.InputError, match="no-work-limit"):
            meshcert.verify(source)
        with pytest.raises(meshcert.Rejected):
            meshcert.verify(source, no_work_limit=True)
    design = 'poly = "x^2-10"\nprime = 13\nroot = 6\ndirections = "1:5,5:2,3:2"\nlevels = 1'
    claims = CLAIMS.format(99).replace('family = "korobov"\nd = 2', f"{design}\nsupremum = true")
    Path("claims.toml").write_text(claims)
    assert meshcert.audit("claims.toml").failures["k"].startswith("unreadable")
    assert meshcert.audit("claims.toml", no_work_limit=True).failures["k"].startswith("rejected")
