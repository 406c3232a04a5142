"""The fast parts of the test against their definitions."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from rssa_py import parestimate, ssa
from rssa_py.significance import lagged, surrogates
from rssa_py.significance.data import split
from rssa_py.significance.frequencies import frequencies
from rssa_py.significance.lagged import Lagging
from rssa_py.significance.moments import moments
from rssa_py.significance.noise import RedNoise, variance
from rssa_py.significance.procedure import Procedure, critical, p_values, share_above
from rssa_py.significance.surrogates import Hypothesis, Surrogates
from rssa_py.significance.vectors import data_vectors, noise_vectors

NOISE = (RedNoise(0.7, 2), RedNoise(-0.4, 0.5))
LAGGINGS = [
    Lagging(lengths, L, right)
    for lengths, L in [((30,), 9), ((30,), 28), ((25, 31), 12)]
    for right in (False, True)
]


def rng(seed=0):
    return np.random.default_rng(seed)


def lagged_vectors(values, lagging):
    L = lagging.L
    X = np.array(
        [c[k : k + L] for c in split(values, lagging.lengths) for k in range(len(c) - L + 1)]
    )
    return X.T if lagging.right else X


def hypothesis_for(lagging):
    if len(lagging.lengths) == 1:
        return Hypothesis(NOISE[:1], 3 * np.cos(np.arange(lagging.lengths[0])) + 1)
    return Hypothesis(NOISE)


def covariance(noise, N):
    return variance(noise) * noise.phi ** np.abs(np.arange(N) - np.arange(N)[:, None])


@pytest.mark.parametrize("lagging", LAGGINGS)
@pytest.mark.parametrize("reused", [False, True])
def test_projections_of_symmetric_antisymmetric_and_other_vectors(lagging, reused):
    W = rng().normal(size=(lagging.size, 2))
    W = np.hstack([W, W + W[::-1], W - W[::-1]])
    drawn = Surrogates(hypothesis_for(lagging), lagging, 7, rng(), reused=reused)
    series = np.vstack(list(drawn._batches()))
    expected = [((lagged_vectors(x, lagging) @ W) ** 2).sum(axis=0) for x in series]
    assert_allclose(drawn.powers(W), expected, rtol=1e-9)


@pytest.mark.parametrize("right", [False, True])
def test_long_series_are_worked_in_pieces_and_drawn_again(right, monkeypatch):
    lagging = Lagging((300, 250), 100, right)
    W = rng().normal(size=(lagging.size, 3))
    x = rng().normal(size=550)
    monkeypatch.setattr(lagged, "BLOCK", 1)
    assert_allclose(lagging.powers(x[None], W)[0], ((lagged_vectors(x, lagging) @ W) ** 2).sum(0))
    kept = Surrogates(Hypothesis(NOISE), lagging, 5, rng(), reused=False).powers(W)
    monkeypatch.setattr(surrogates, "_KEPT", 1)
    unkept = Surrogates(Hypothesis(NOISE), lagging, 5, rng(), reused=True)
    assert_allclose([unkept.powers(W), unkept.powers(W)], [kept, kept])


@pytest.mark.parametrize("lagging", [*LAGGINGS, Lagging((200,), 4)])
def test_moments_are_those_of_a_gaussian_quadratic_form(lagging):
    from scipy.linalg import block_diag

    hypothesis, W = hypothesis_for(lagging), rng().normal(size=(lagging.size, 2))
    S = block_diag(*map(covariance, hypothesis.noise, lagging.lengths))
    F = np.zeros(len(S)) if hypothesis.nuisance is None else hypothesis.nuisance
    for w, mean, spread in zip(W.T, *moments(hypothesis, lagging, W), strict=True):
        B = np.array([lagged_vectors(unit, lagging) @ w for unit in np.eye(len(S))])
        A = B @ B.T
        assert_allclose(mean, np.trace(A @ S) + F @ A @ F)
        assert_allclose(spread**2, 2 * np.trace(A @ S @ A @ S) + 4 * F @ A @ S @ A @ F)


@pytest.mark.parametrize("L", [8, 35])
@pytest.mark.parametrize("right", [False, True])
@pytest.mark.parametrize("kind", ["svd", "sum", "block"])
def test_vectors_are_those_of_the_decomposition(kind, right, L):
    channels, lagging = rng().normal(size=(2, 40)), Lagging((40, 40), L, right)
    options = {"kind": "mssa"} if kind == "svd" else {"kind": "toeplitz-mssa", "toeplitz": kind}
    s = ssa(list(channels), L, neig=lagging.rank, **options)
    ours = data_vectors(kind, channels.ravel(), lagging)
    assert ours.shape == (lagging.size, lagging.rank)
    assert_allclose(np.abs(ours.T @ (s.V if right else s.U)).max(axis=1), 1, atol=1e-9)


@pytest.mark.parametrize("phi", [0.7, 0, -0.3])
def test_noise_vectors_diagonalise_the_covariance_and_oscillate(phi):
    W = noise_vectors((RedNoise(phi),), 20)
    product = W.T @ covariance(RedNoise(phi), 20) @ W
    assert_allclose(product, np.diag(np.diag(product)), atol=1e-12)
    assert len(set(frequencies(W, (20,)).round(3))) == 20


@pytest.mark.parametrize("L", [11, 40, 230])
def test_frequencies_are_those_of_esprit(L):
    W = np.cos(np.outer(np.arange(L), [0.3, 1, 2.5])) + rng().normal(size=(L, 3)) / 5
    expected = [abs(parestimate(ssa(w, (L + 1) // 2), [[1, 2]]).frequencies[0]) for w in W.T]
    assert_allclose(frequencies(W, (L,)), expected, atol=1e-8)


@pytest.mark.parametrize("L", [2, 4, 5, 12, 230])
def test_frequencies_of_a_constant_and_an_alternation(L):
    W = np.array([np.ones(L), (-1.0) ** np.arange(L)]).T
    assert_allclose(frequencies(W, (L,)), [0, 0.5], atol=1e-9)


@pytest.mark.parametrize("alpha", [1e-4, 0.05, 0.07, 0.075, 0.999])
def test_the_critical_value_agrees_with_the_p_value_even_with_ties(alpha):
    sample = rng().integers(60, size=100).astype(float)
    for value in np.arange(-1, 61, 0.5):
        assert (value > critical(sample, alpha)) == (share_above(sample, value) < alpha)


def test_positions_give_the_p_values_and_the_thresholds_back():
    procedure, truth = Procedure(Lagging((50,), 40), noise=NOISE[:1]), Hypothesis(NOISE[:1])
    drawn = Surrogates(truth, procedure.lagging, 20, rng(), reused=True)
    trials = [procedure.trial(x, truth, drawn) for x in truth.draw(60, (50,), rng(1))]
    together = procedure.positions(truth.draw(60, (50,), rng(1)), drawn)
    assert_allclose(together, [trial.position for trial in trials])
    assert max(trial.position for trial in trials) > 19
    for trial in trials:
        assert p_values(trial.position, 20) == share_above(trial.maxima, trial.statistic)
        assert_allclose(trial.threshold(trial.position), trial.statistic)


def test_shared_surrogates_give_the_p_values_of_own_ones():
    procedure, truth = Procedure(Lagging((100,), 12)), Hypothesis((RedNoise(0.7),))
    shared = Surrogates(truth, procedure.lagging, 8000, rng(), reused=True)
    for x in truth.draw(6, (100,), rng(1)):
        own = Surrogates(procedure.hypothesis(x), procedure.lagging, 8000, rng(), reused=False)
        first, second = (p_values(procedure.positions([x], s), 8000) for s in (shared, own))
        assert abs(first - second) < 0.02
