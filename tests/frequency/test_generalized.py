import pickle

import numpy as np
import pytest

import rssa_py as rssa
from rssa_py import SSAWarning, cissa, gssa, reconstruct, ssa, ssa_filter
from tests.reference import assert_close, noise, trajectory, two_channels, two_waves

X = noise(60)


@pytest.mark.parametrize("L", [20, 45])
@pytest.mark.parametrize("alpha", [0, 0.5, 3])
def test_components_match_their_definition(L, alpha):
    w = np.sin(np.pi * np.arange(1, L + 1) / (L + 1)) ** alpha
    U, sigma, Vt = np.linalg.svd(w[:, None] * trajectory([X], L), full_matrices=False)
    s = pickle.loads(pickle.dumps(gssa(X, L, alpha=alpha)))
    r = reconstruct(s)
    assert_close(s.sigma, sigma)
    assert_close(r.F2, sigma[1] * np.convolve(U[:, 1], Vt[1]) / np.convolve(w, np.ones(61 - L)))
    assert_close(sum(r.values()), X)
    assert_close(rssa.contributions(s), sigma**2 / (sigma**2).sum())


@pytest.mark.parametrize("forecast", [rssa.rforecast, rssa.vforecast])
def test_forecasts_and_roots_are_exact(forecast):
    s = gssa(two_waves(), 40, alpha=2)
    assert_close(forecast(s, ["1:4"], 20, only_new=False), two_waves(120))
    assert_close(forecast(s, ["1:4"], 5, newdata=two_waves(7, 101)), two_waves(5, 108))
    assert_close(np.sort(rssa.parestimate(s, ["1:4"]).periods), [-13, -10, 10, 13])
    assert_close(forecast(gssa(list(two_channels().T)), ["1:4"], 3), two_channels(3, 101).T)
    assert_close(rssa.cadzow(s, 4), two_waves())


def test_a_steep_taper_warns_and_a_steeper_one_is_refused():
    with pytest.warns(SSAWarning, match="ends of the series"):
        gssa(X, 30, alpha=10)
    with pytest.raises(ValueError, match=r"below 10\.1"):
        gssa(X, 30, alpha=20)


DECOMPOSITIONS = {
    "ssa": ssa(X, 15),
    "gssa": gssa(X, 15, alpha=1),
    "toeplitz": ssa(X, 15, kind="toeplitz"),
    "oblique": rssa.eossa(ssa(X, 15), "1:6"),
    "weighted": ssa(X, 15, column_oblique=np.arange(1, 16)),
    "centred": ssa(X, 15, column_projector=1),
    "complex": ssa(noise(60, dtype=complex), 15),
}


@pytest.mark.parametrize("name", [*DECOMPOSITIONS, "cissa"])
def test_the_filter_gives_the_reconstruction_at_every_point(name):
    if name == "cissa":
        r = cissa(X, 16, {"F1": (0.3, 0.5)})
        found = ssa_filter(r)
    else:
        r, found = (f(DECOMPOSITIONS[name], [[1, 3]]) for f in (reconstruct, ssa_filter))
    assert_close(
        np.convolve(r.series, found.coefficients, "valid"), r.F1[found.lags[-1] : -found.lags[-1]]
    )
    assert_close([found.weights(point, 60) @ r.series for point in range(1, 61)], r.F1)


def test_the_response_is_the_gain_and_shift_of_a_cosine():
    found, n = ssa_filter(DECOMPOSITIONS["gssa"], ["1:2"]), np.arange(100)
    H = found.response(0.125)
    filtered = np.convolve(np.cos(np.pi * n / 4), found.coefficients, "valid")
    assert_close(filtered, abs(H) * np.cos(np.pi * n[14:-14] / 4 + np.angle(H)))
    assert_close(found.to_frame().loc[0.125], [abs(H), np.angle(H)])
    assert abs(ssa_filter(DECOMPOSITIONS["ssa"], [1]).response(0.125).imag) < 1e-14


def test_a_row_projection_is_no_filter():
    with pytest.raises(ValueError, match="no filter"):
        ssa_filter(ssa(X, row_projector=1), [1])
