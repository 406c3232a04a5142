"""Exact answers, and the cases in which Rssa's solvers go wrong."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rssa_py as rssa
from rssa_py import datasets, reconstruct, ssa
from rssa_py.embedding.hankel import HankelMatrix
from tests.reference import assert_close, hankelize, noise, trajectory, two_waves, wave

each_method = pytest.mark.parametrize("method", ["auto", "svd", "eigen", "nutrlan"])


def exact_sigma(x, L):
    return np.linalg.svd(trajectory([np.asarray(x)], L), compute_uv=False)


@given(st.lists(st.integers(1, 40), min_size=1, max_size=3), st.data())
def test_all_components_add_up_to_the_input(lengths, data):
    kind = data.draw(st.sampled_from(["mssa"] if lengths[1:] else ["1d", "toeplitz", "mssa"]))
    method = data.draw(st.sampled_from(["auto", "svd", "eigen", "propack"]))
    L = data.draw(st.integers(1, min(lengths)))
    channels = [100 + noise(N, seed=k) for k, N in enumerate(lengths)]
    count = L if kind == "toeplitz" else min(L, sum(lengths) - len(lengths) * (L - 1))
    parts = reconstruct(ssa(channels, L, kind=kind, svd_method=method), range(1, count + 1))
    total = sum(np.concatenate(part) for part in parts.values())
    assert_close(total, np.concatenate(channels), 1e-12)


@each_method
@pytest.mark.parametrize("L", [12, 49])
def test_a_group_matches_the_definition(method, L):
    x = noise(60)
    U, sigma, Vt = np.linalg.svd(trajectory([x], L), full_matrices=False)
    group = [0, 2, 7]
    expected = hankelize(U[:, group] * sigma[group] @ Vt[group])
    assert_close(reconstruct(ssa(x, L, svd_method=method), [[1, 3, 8]]).F1, expected)


@each_method
def test_orthogonal_series_of_finite_rank_separate_exactly(method):
    parts = [np.full(119, 5.0), 2 * wave(12, 119), wave(5, 119)]
    r = reconstruct(ssa(sum(parts), 60, svd_method=method), [1, [2, 3], [4, 5]])
    for got, expected in zip(r.values(), parts, strict=True):
        assert_close(got, expected, 1e-12)


@each_method
def test_tiny_singular_values_survive(method):
    x = 1 + 1e-9 * wave(10)
    sigma = ssa(x, 40, svd_method=method).sigma
    assert [f"{value:.2e}" for value in sigma[1:3]] == ["2.49e-08", "2.45e-08"]
    assert_close(sigma[:40], exact_sigma(x, 40), 2e-15)


def test_tiny_components_survive_in_a_long_series_with_a_short_window():
    small = 1e-9 * wave(10, 200_039)
    assert_close(reconstruct(ssa(1 + small, 40), ["2:3"]).F1, small, 1e-5)


@each_method
def test_repeated_singular_values_are_all_found(method):
    x = wave(10, 1199) + wave(25, 1199)
    assert_close(ssa(x, neig=4, svd_method=method).sigma[:4], [300] * 4, 1e-12)


def test_repeated_values_are_found_in_a_long_series_of_high_rank():
    cycle = noise(200)
    # With L and K multiples of the period, each harmonic gives one value twice.
    expected = np.sort(np.abs(np.fft.fft(cycle)))[::-1] * 10_000 / 200
    assert_close(ssa(np.tile(cycle, 100)[:-1], neig=12).sigma, expected[:12], 1e-11)


@pytest.mark.parametrize("N", [400, 2000])
def test_the_clustered_values_of_a_chirp_converge(N):
    n = np.arange(N)
    x = np.sin(2 * np.pi * (0.01 * n + 0.05 * n * n / N))
    sigma = ssa(x, neig=2, svd_method="nutrlan", opts={"maxiter": 3000}).sigma
    assert_close(sigma, exact_sigma(x, N // 2)[:2], 1e-11)


@each_method
def test_all_fifty_values_converge(method):
    sigma = ssa(datasets.co2, 120, svd_method=method).sigma[:50]
    np.testing.assert_allclose(sigma, exact_sigma(datasets.co2, 120)[:50], rtol=1e-10)
    assert round(sigma[49], 3) == 4.657


def test_fifty_values_of_noise_converge_through_restarts():
    x = noise(2000)
    sigma = ssa(x, svd_method="nutrlan").sigma
    np.testing.assert_allclose(sigma, exact_sigma(x, 1000)[:50], rtol=1e-12)


@each_method
@pytest.mark.parametrize("kind", ["1d-ssa", "toeplitz-ssa", "mssa"])
@pytest.mark.parametrize("scale", [1e-300, 1e-170, 1e-18, 1e29, 1e170, 1e300])
def test_results_follow_the_scale_of_the_data(method, kind, scale):
    def results(scale):
        s = ssa(scale * (two_waves() + 0.1 * noise(100)), 40, kind=kind, svd_method=method)
        oblique = [
            rssa.iossa(s, ["1:2", "3:4"], tol=1e-3 * scale),
            rssa.fossa(s, "1:4", gamma=2, normalize=False),
            rssa.eossa(s, "1:4"),
        ]
        sized = [s.sigma, rssa.wnorm(s), rssa.rforecast(s, ["1:4"], 5)]
        sized += [rssa.vforecast(s, ["1:4"], 5, False)]
        sized += [reconstruct(t, ["1:2"]).F1 for t in (s, *oblique)]
        free = [rssa.wcor(s, "1:4"), rssa.contributions(s), *map(rssa.owcor, oblique)]
        return [*(np.divide(value, scale) for value in sized), *free]

    for got, expected in zip(results(scale), results(1), strict=True):
        assert_close(got, expected, 1e-8)


@each_method
def test_zeros_decompose_into_zeros(method):
    s = ssa(np.zeros(1200), 600, neig=3, svd_method=method)
    assert not s.sigma.any()
    assert not reconstruct(s, ["1:3"]).F1.any()
    assert_close(s.U.T @ s.U, np.eye(3))


@pytest.mark.parametrize("L", [None, 100, 99_901])
@pytest.mark.parametrize("method", ["auto", "svd", "eigen"])
def test_a_long_series_never_has_its_matrix_formed(L, method, monkeypatch):
    monkeypatch.setattr(HankelMatrix, "dense", lambda self: pytest.fail("the matrix was formed"))
    x = two_waves(100_000)
    assert_close(reconstruct(ssa(x, L, svd_method=method), ["1:4"]).F1, x, 1e-9)


def test_toeplitz_components_keep_their_numbers_when_more_are_computed():
    s = ssa(datasets.co2, 120, neig=3, kind="toeplitz-ssa")
    before = reconstruct(s, "1:3")
    everything = reconstruct(s, "1:120")
    assert everything.F3.equals(before.F3)
    assert everything.residuals.abs().max() < 1e-10
