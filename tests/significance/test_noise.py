import numpy as np
import pytest
from numpy.testing import assert_allclose

from rssa_py import SSAWarning
from rssa_py.significance.noise import RedNoise, draw, variance
from rssa_py.significance.whitening import daubechies, whitened, whitening_test

NOISE = RedNoise(0.7, 2)


def correlations(phi, N):
    return phi ** np.abs(np.arange(N) - np.arange(N)[:, None])


@pytest.mark.parametrize("phi", [0.999, 0.5, 0, -0.9])
def test_simulation_follows_the_recurrence(phi):
    x, e = RedNoise(phi, 2).simulate(300, seed=1), np.random.default_rng(1).standard_normal(300)
    assert_allclose(x[1:] - phi * x[:-1], 2 * e[1:], atol=1e-11)


def test_simulation_is_stationary_from_the_first_point():
    sample = draw(NOISE, 100_000, 4, np.random.default_rng(0))
    assert_allclose(np.cov(sample.T) / variance(NOISE), correlations(0.7, 4), atol=0.02)


@pytest.mark.parametrize("phi", [0.95, -0.6])
def test_the_fit_maximises_the_likelihood(phi):
    x = RedNoise(phi, 3).simulate(40, seed=2)

    def deviance(phi, delta):
        S = variance(RedNoise(phi, delta)) * correlations(phi, 40)
        return np.linalg.slogdet(S)[1] + x @ np.linalg.solve(S, x)

    fit = RedNoise.fit(x)
    for a, b in [(1e-5, 0), (-1e-5, 0), (0, 1e-5), (0, -1e-5)]:
        assert deviance(fit.phi, fit.delta) < deviance(fit.phi + a, fit.delta + b)


def test_a_phi_below_its_standard_error_is_zero():
    x = np.tile([1.0, 1, -1, -1], 25)
    assert RedNoise.fit(x) == RedNoise(0, 1)


@pytest.mark.parametrize("phi", [0.999, 0.7, 0, -0.5])
def test_whitening_is_the_symmetric_root(phi):
    values, vectors = np.linalg.eigh(correlations(phi, 20))
    assert_allclose(whitened(np.eye(20), phi), vectors / np.sqrt(values) @ vectors.T, atol=1e-9)


def test_the_daubechies_filter():
    h = daubechies(10)
    assert_allclose(h[:3], [0.02667, 0.18818, 0.52720], atol=1e-5)
    assert_allclose(np.correlate(h, h, "full")[19::2], np.eye(10)[0], atol=1e-12)


def test_box_pierce_is_a_chi_square_of_the_first_autocorrelation():
    from scipy.special import chdtrc

    x = NOISE.simulate(50, seed=0)
    y = whitened(x, 0.7)
    covariances = np.correlate(y - y.mean(), y - y.mean(), "full")[49:]
    Q = 50 * (covariances[1] / covariances[0]) ** 2
    test = whitening_test(x, "box", noise=NOISE)
    assert_allclose([test.statistic, test.p_value], [Q, chdtrc(1, Q)])
    assert test.to_frame().reject.tolist() == [test.reject]
    assert repr(test).startswith("Box-Pierce test: red noise is not rejected")


@pytest.mark.parametrize("N", [16, 32, 64, 2048])
def test_the_wavelet_test_ignores_the_scale(N):
    x = NOISE.simulate(N, seed=0)
    assert_allclose(whitening_test(x * 1e200).statistic, whitening_test(x).statistic)


def test_box_pierce_warns_of_fitted_noise():
    with pytest.warns(SSAWarning, match="almost never rejects"):
        whitening_test(NOISE.simulate(50, seed=0), "box-pierce")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: RedNoise(1, 1), "stationary"),
        (lambda: RedNoise(0.5, 0), "delta > 0"),
        (lambda: RedNoise("0.5"), "one number"),
        (lambda: NOISE.simulate(0), "at least 1"),
        (lambda: RedNoise.fit([1, -1] * 20), "cannot be fitted"),
        (lambda: RedNoise.fit([[1, 2, 4], [3, 1, 2]]), "2 channels"),
        (lambda: whitening_test(np.sin(np.arange(100))), "last 64"),
        (lambda: whitening_test(np.sin(np.arange(16)), noise=0.7), "RedNoise"),
    ],
)
def test_refusals(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call()
