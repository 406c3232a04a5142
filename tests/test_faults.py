"""Calls on which Rssa 1.1 is wrong or fails, with their right answers.

Faults of its solvers are in decomposition/test_accuracy.py, and those of its plots in plotting/.
"""

import numpy as np
import pandas as pd
import pytest

import rssa_py as rssa
from rssa_py import cadzow, eossa, fossa, igapfill, iossa, reconstruct, rforecast, ssa, vforecast
from tests.reference import (
    assert_close,
    noise,
    plane_waves,
    trajectory,
    two_channels,
    two_waves,
    wave,
    with_gaps,
)

n = np.arange(1, 101)
a, x, X, z = 2 * wave(10), two_waves(), two_channels(), np.exp(2j * np.pi * n / 10)


def test_eossa_by_rows_keeps_the_series():
    assert_close(reconstruct(eossa(ssa(x, 40), "1:4", subspace="row"), ["1:4"]).F1, x)


@pytest.mark.parametrize("container", [np.array, lambda m: list(m.T), pd.DataFrame])
def test_igapfill_fills_each_channel_from_itself(container):
    gapped = container(with_gaps(X, ([39, 60], [1, 0])))
    filled = igapfill(ssa(gapped, 20, kind="mssa"), ["1:4"], tol=1e-11)
    assert_close(filled, container(X), 1e-9)


@pytest.mark.parametrize("data", [(1 + 2j) * z, np.outer(z[:12], z[:9] ** 2)])
def test_the_correction_of_cadzow_conjugates(data):
    assert_close(cadzow(ssa(data), 1), data)


@pytest.mark.parametrize("subspace", ["column", "row"])
def test_oblique_methods_on_complex_series(subspace):
    parts = [z, z**2 / 2]
    s = ssa(sum(parts), 33)
    assert_close(reconstruct(fossa(s, "1:2"), ["1:2"]).F1, sum(parts))
    for new in (eossa(s, "1:2", subspace=subspace), iossa(s, [1, 2], tol=1e-12)):
        assert_close(list(reconstruct(new, [1, 2]).values()), parts)


@pytest.mark.parametrize("subspace", ["column", "row"])
@pytest.mark.parametrize("L", [13, 100])
def test_a_window_on_a_circle_is_not_itself_a_circle(subspace, L):
    found = rssa.parestimate(ssa(a, L, circular=True), ["1:2"], subspace=subspace)
    assert_close(found.periods, [10, -10])


def test_the_same_on_a_torus():
    found = rssa.parestimate(ssa(np.outer(z[:20], z[:10] ** 2), (7, 4), circular=True), [1])
    assert_close([found.x.periods, found.y.periods], [[10], [5]])


@pytest.mark.parametrize("pairing_method", ["diag", "memp"])
def test_roots_of_two_axes_are_paired(pairing_method):
    i, j = np.indices((14, 11))
    s = ssa(plane_waves(14, 11) + np.exp(0.02 * i - 0.01 * j), (6, 5))
    found = rssa.parestimate(s, ["1:5"], pairing_method=pairing_method, beta=3)
    pairs = np.angle([found.x.roots, found.y.roots]).T
    assert_close(
        pairs[pairs[:, 0].argsort()], [[-0.9, -0.4], [-0.5, 1.7], [0, 0], [0.5, -1.7], [0.9, 0.4]]
    )


@pytest.mark.parametrize("interval", ["none", "confidence"])
def test_forecast_gives_each_group_its_own(interval):
    s, groups = ssa(x, 40), {"a": "1:2", "b": "3:4"}
    found = rssa.forecast(s, groups, h=2, interval=interval, R=3)
    for name, expected in rforecast(s, groups, 2).items():
        assert_close(found[name].mean, expected)
    assert_close(rssa.forecast(s, ["1:2"], 2, drop=False).F1.mean, found.a.mean)


def test_a_special_component_of_zero():
    s = ssa(np.ones(20), 5, row_projector=1, column_projector=1)
    assert_close(reconstruct(s, ["1:2"]).F1, np.ones(20))
    assert_close(vforecast(s, ["1:2"], 3), np.ones(3))
    assert not reconstruct(ssa(np.zeros(20), 5, row_projector=2), ["1:3"]).F1.any()


@pytest.mark.parametrize("freq_bins", [2, [0.25, 0.5], {"a": 0.25, "b": (0.25, 0.5)}])
def test_frequency_one_half_falls_in_the_last_bin(freq_bins):
    found = rssa.grouping_auto(ssa((-1.0) ** n, 20), groups=1, freq_bins=freq_bins)
    assert_close(found.contributions, [[0, 1]])


def test_contributions_under_weights_add_up_to_one():
    s = ssa(rssa.datasets.co2, 24, row_oblique=np.full(445, 0.25))
    assert_close(rssa.contributions(s), rssa.contributions(ssa(rssa.datasets.co2, 24)))


def test_correlations_of_complex_series():
    s = ssa(z + z**2 / 2 + 0.1 * noise(100, dtype=complex), 33)
    one, other = (trajectory([part], 33) for part in reconstruct(s, [1, 2]).values())
    expected = np.vdot(one, other) / np.linalg.norm(one) / np.linalg.norm(other)
    assert_close(rssa.wcor(s, [1, 2]), [[1, expected], [expected.conj(), 1]])
    assert_close(rssa.frobenius_cor(s, [1, 2]), np.eye(2))
    assert sorted(map(len, rssa.grouping_auto_wcor(s, "1:4").values())) in ([1, 3], [2, 2])


def test_correlations_and_iossa_on_a_torus():
    s = ssa(np.outer(a[:20], wave(13, 20)), (4, 4), circular=True)
    one, other = (part.ravel() for part in reconstruct(s, [1, 2]).values())
    assert_close(
        rssa.wcor(s, [1, 2])[0, 1] + 1, one @ other / np.sqrt(one @ one * (other @ other)) + 1
    )
    i, j = np.indices((20, 10)) * np.pi / 5
    parts = [2 * np.sin(i + j), np.sin(2 * i - j)]
    new = iossa(ssa(sum(parts), (4, 4), circular=True), ["1:2", "3:4"], tol=1e-11)
    assert_close(list(reconstruct(new, new.iossa_groups).values()), parts, 1e-9)


def test_every_stored_component_of_a_projection_reconstructs():
    r = reconstruct(ssa(x, 20, row_projector=1, column_projector=1))
    assert len(r) == 21
    assert_close(sum(r.values()), x)


def test_hmatr_of_a_short_series_with_its_defaults():
    h = rssa.hmatr(x)
    assert h.shape == (75, 75)
    assert np.max(h) < 1e-12


@pytest.mark.parametrize("forecast", [rforecast, vforecast])
@pytest.mark.parametrize("steps", [1, 2])
def test_short_forecasts_of_a_table_with_names(forecast, steps):
    found = forecast(ssa(pd.DataFrame(X, columns=["x", "y"]), 15), ["1:4"], steps)
    assert_close(found[["x", "y"]], two_channels(steps, 101))


def test_cadzow_on_channels_with_a_late_start():
    late = with_gaps(X, (0, 0))
    assert_close(cadzow(ssa(late, 20, kind="mssa"), 4), late)


def test_projectors_with_weights():
    weighted = ssa(x, 20, row_projector=1, row_oblique=np.full(81, 2))
    assert_close(weighted.sigma[:5], ssa(x, 20, row_projector=1).sigma[:5])
    # Under uneven weights, centring takes the weighted mean of each row.
    weights = np.arange(1.0, 82)
    uneven = ssa(x, 20, row_projector=1, row_oblique=weights)
    means = trajectory([x], 20) @ weights / weights.sum()
    assert_close(uneven.U[:, 0] * uneven.sigma[0] * uneven.V[0, 0], means)


@pytest.mark.parametrize(
    ("data", "options", "subspace"),
    [(x, {"wmask": n[:21] != 10}, "column"), (with_gaps(x, 49), {"L": 20}, "row")],
)
def test_eossa_on_a_shaped_series(data, options, subspace):
    parts = reconstruct(eossa(ssa(data, **options), "1:4", subspace=subspace), ["3:4"])
    assert_close(np.delete(parts.F1, 49), np.delete(a, 49))


def test_the_frobenius_correlation_of_one_component():
    assert_close(np.asarray(rssa.frobenius_cor(ssa(x, 20), [1, 1])), np.ones((2, 2)))


def test_igapfill_beside_a_gap_that_the_mask_hides():
    with pytest.warns(rssa.SSAWarning):
        filled = igapfill(ssa(with_gaps(x, [0, 49]), 20, mask=n > 1), ["1:4"], tol=1e-11)
    assert_close(filled, with_gaps(x, 0), 1e-9)


def test_gaps_and_iossa_in_channels_with_missing_ends():
    late = with_gaps(X, ([0, 1, 99], [0, 0, 1]))
    s = ssa(with_gaps(late, (49, 0)), 20, kind="mssa")
    assert_close(rssa.gapfill(s, ["1:4"], base="reconstructed"), late)
    assert_close(igapfill(s, ["1:4"], base="reconstructed", tol=1e-11), late, 1e-9)
    separated = iossa(ssa(late, 40, kind="mssa"), ["1:2", "3:4"], tol=1e-11)
    assert_close(reconstruct(separated, ["1:2"]).F1[2:, 0], a[2:], 1e-9)


def test_esprit_by_rows_depends_on_the_span_alone():
    s = ssa(a + n / 10 + 0.3 * noise(100), 23, column_projector=2)
    V = np.linalg.qr(s.V[:, :4])[0]
    A, B = np.hsplit(np.linalg.svd(np.hstack([V[:-1], V[1:]]))[2][:4], 2)
    found = rssa.parestimate(s, ["1:4"], subspace="row", solve_method="tls")
    assert_close(np.poly(found.roots), np.poly(np.linalg.solve(A, B)))


def test_estimates_on_which_rssa_stops():
    found = rssa.parestimate(ssa(X, 20, kind="mssa"), ["1:4"], normalize_roots=True)
    assert_close(np.sort(found.periods), [-13, -10, 10, 13])
    flat = rssa.parestimate(
        ssa(np.outer(a[:20], 0.9 ** n[:6]), (8, 1)), ["1:2"], solve_method="tls"
    )
    assert_close(np.sort(flat.x.periods), [-10, 10])
    assert not flat.y.roots.any()
    triangle = ssa(wave(3)[:98], 3)
    assert_close(rssa.parestimate(triangle, ["1:2"], method="pairs").periods, [3])
    line = rssa.parestimate(ssa(x, 20, column_projector=2), ["1:2"], method="pairs")
    assert_close(line.roots, [1], 1e-7)


def test_a_forecast_by_rows_reaches_past_neig():
    found = rforecast(ssa(X[:99], 20, neig=2, kind="mssa"), ["1:4"], base="original")
    assert_close(found, X[99:])


@pytest.mark.parametrize("dimensions", [[2], [2, 1]])
def test_normalize_roots_follows_the_axes(dimensions):
    s = ssa(np.outer(0.9 ** n[:9], 0.8 ** n[:8]), (4, 4))
    for flags, root in ([True, False], 0.8), ([False, True], 1):
        found = rssa.parestimate(s, [1], dimensions=dimensions, normalize_roots=flags)
        assert_close((found.y if 1 in dimensions else found).roots, [root])
