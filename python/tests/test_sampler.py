"""`Sampler`, as SciPy uses an engine. All tests share one small search."""

import pickle
import warnings
from pathlib import Path
from typing import Any

import meshcert
import numpy as np
import pytest
from scipy.integrate import qmc_quad
from scipy.stats import qmc
from support import output

RUNS = [10, 40]


def test_it_draws_the_design_of_the_command() -> None:
    output("design -d 2 --runs 10,40 --seed 1 -o runs.npy")
    sampler = meshcert.Sampler(2, runs=RUNS, seed=1)
    assert isinstance(sampler, qmc.QMCEngine)
    drawn = np.vstack([sampler.random(), sampler.random(9), sampler.random(np.int64(30))])
    assert np.array_equal(drawn, np.load("runs.npy"))
    assert sampler.proof.certificate == Path("runs.json").read_bytes()


def test_it_resets_skips_and_pickles() -> None:
    sampler = meshcert.Sampler(2, RUNS, seed=np.random.default_rng(3))
    first = sampler.random(40)
    assert np.array_equal(sampler.reset().fast_forward(30).random(5), first[30:35])
    assert np.array_equal(pickle.loads(pickle.dumps(sampler)).random(5), first[35:])


def test_only_a_seed_or_a_shift_moves_the_origin() -> None:
    with pytest.warns(meshcert.Notice, match="the first point is the origin") as caught:
        unshifted = meshcert.Sampler(2, RUNS, rng=None).random(40)
    assert caught[0].filename == __file__
    assert unshifted[0].tolist() == [0, 0]
    assert np.array_equal(meshcert.Sampler(2, RUNS, shift=0).random(40), unshifted)
    assert np.array_equal(meshcert.Sampler(2, RUNS).fast_forward(1).random(39), unshifted[1:])
    assert meshcert.Sampler(2, RUNS, shift=0.25).random().tolist() == [[0.25, 0.25]]
    assert len({meshcert.Sampler(2, RUNS, seed=seed).random()[0, 0] for seed in range(3)}) == 3


@pytest.mark.parametrize("keyword", ["rng", "seed"])
@pytest.mark.parametrize(
    "seed_from",
    [
        int,
        np.uint8,
        lambda number: 2**100 + number,
        lambda number: [number, 7],
        lambda number: np.array([number, 7]),
        np.random.SeedSequence,
        np.random.PCG64,
        np.random.default_rng,
        np.random.RandomState,
    ],
)
def test_every_seed_of_scipy_repeats_its_own_points(keyword: str, seed_from: Any) -> None:
    first, again, other = (
        meshcert.Sampler(2, RUNS, **{keyword: seed_from(number)}).random(3) for number in (1, 1, 2)
    )
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


def test_an_integer_or_a_generator_means_the_same_under_both_names() -> None:
    assert meshcert.Sampler(2, RUNS, rng=5).seed == 5
    drawn = int(np.random.default_rng(3).integers(2**64, dtype=np.uint64))
    for keyword in ["rng", "seed"]:
        assert meshcert.Sampler(2, RUNS, **{keyword: np.random.default_rng(3)}).seed == drawn
    with pytest.raises(TypeError, match="only one"):
        meshcert.Sampler(2, RUNS, rng=1, seed=1)
    with pytest.raises(TypeError, match="not float"):
        meshcert.Sampler(2, RUNS, rng=0.5)


def test_scipy_is_warned_of_the_origin_and_a_seed_mends_it() -> None:
    def variance(**keywords: Any) -> float:
        engine = meshcert.Sampler(2, RUNS, **keywords)
        return qmc.MultivariateNormalQMC([0, 0], engine=engine).random(40).var()

    def integral(**keywords: Any) -> float:
        engine = meshcert.Sampler(2, RUNS, **keywords)
        with np.errstate(all="ignore"):
            return qmc_quad(lambda x: x[0] ** -0.25, [0, 0], [1, 1], n_points=40, qrng=engine)[0]

    with pytest.warns(meshcert.Notice, match="origin"):
        assert variance() > 1.7
    with pytest.warns(meshcert.Notice, match="origin"):
        assert integral() == np.inf
    assert variance(rng=1) == pytest.approx(1, abs=0.2)
    assert integral(rng=1) == pytest.approx(4 / 3, abs=0.05)


def test_it_warns_past_the_greatest_budget() -> None:
    sampler = meshcert.Sampler(2, RUNS).fast_forward(40)
    with pytest.warns(meshcert.Notice, match="outside what the certificate measured") as caught:
        assert sampler.random(3).shape == (3, 2)
    assert caught[0].filename == __file__


def test_scipy_integrates_with_replicates() -> None:
    sampler = meshcert.Sampler(2, RUNS, seed=1)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)
        result = qmc_quad(lambda x: x[0] * x[1], [0, 0], [1, 1], n_points=40, qrng=sampler)
    assert result.integral == pytest.approx(0.25, abs=0.02)
    assert result.standard_error > 0
    assert set(sampler.reset().integers(3, n=40).ravel()) == {0, 1, 2}


def test_bad_arguments_are_refused() -> None:
    for arguments, keywords, cause in [
        ((1, RUNS), {}, "2 to 256 inputs"),
        ((2, []), {}, "at least one budget"),
        ((2, 1), {}, "at least 2 runs"),
        ((2, RUNS), {"seed": -1}, "seed must be"),
        ((2, RUNS), {"shift": [0.1, 0.2, 0.3]}, "3 values"),
    ]:
        with pytest.raises(meshcert.InputError, match=cause):
            meshcert.Sampler(*arguments, **keywords)
    with pytest.raises(TypeError, match="runs takes an integer"):
        meshcert.Sampler(2, [10.5])
