import math

import matplotlib
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from rssa_py import (
    accuracy,
    auto_forecast,
    datasets,
    forecast,
    forecast_search,
    periodogram,
    plot,
    reconstruct,
    rforecast,
    sequential_ssa,
    ssa,
    ssa_by_parts,
    vforecast,
)

matplotlib.use("Agg")

AIR = datasets.AirPassengers
PAIR = pd.DataFrame({"a": AIR, "b": np.log(AIR)})


@pytest.mark.parametrize("x", [AIR, PAIR])
def test_sequential_parts_add_up(x):
    r = sequential_ssa(x, [12, None], [1, "1:9"])
    assert_allclose(r.F1 + r.F2 + r.residuals, x)
    assert_allclose(r.F2, reconstruct(ssa(x - r.F1), ["1:9"]).F1, atol=1e-8)
    assert r.series.equals(x)


@pytest.mark.parametrize("x", [AIR, PAIR, AIR.mask(np.arange(144) == 70)])
def test_one_segment_is_plain_ssa(x):
    ours, plain = ssa_by_parts(x, 144, 24, [1, "1:3"]), reconstruct(ssa(x, 24), [1, "1:3"])
    assert_allclose(ours.to_frame(), plain.to_frame())
    assert_allclose(ours.residuals, plain.residuals, atol=1e-9)


def test_segments_are_averaged_where_they_overlap():
    ours = ssa_by_parts(AIR, 60, 12, [1], overlap=10).F1
    parts = [reconstruct(ssa(AIR[k : k + 60], 12), [1]).F1 for k in (0, 50, 84)]
    assert_allclose(ours, pd.concat(parts, axis=1, sort=True).mean(axis=1))


def test_channels_by_parts_may_have_missing_ends():
    x = PAIR.copy()
    x.iloc[:3, 0] = np.nan
    assert ssa_by_parts(x, 72, 12, [1]).F1.isna().equals(x.isna())


def test_undefined_measures_are_nan():
    found = accuracy([0, 1, 5], [0, 3, None], train=[2, 2, 2])
    assert_allclose([found.ME, found.RMSE, found.sMAPE], [1, math.sqrt(2), 50])
    assert np.isnan([found.MPE, found.MAPE, found.MASE]).all()


def test_accuracy_takes_the_data_and_the_period_from_a_result():
    f = forecast(ssa(AIR[:132], 36), ["1:5"], 12)
    found = accuracy(f, AIR[132:138])
    assert_allclose(found.MAE, (AIR[132:138] - f.mean[:6]).abs().mean())
    assert_allclose(found.MASE, found.MAE / AIR[:132].diff(12).abs().mean())


def test_accuracy_matches_channels_by_name():
    found = accuracy(PAIR + np.array([1, 2]), PAIR[["b", "a"]])
    assert_allclose(found.to_frame().loc[["a", "b"], "ME"], [-1, -2])


def test_the_plain_periodogram_adds_up_to_the_variance():
    x = np.random.default_rng(0).normal(size=77)
    assert_allclose(periodogram(x, taper=0, fast=False, detrend=False).power.sum(), 38.5 * x.var())
    assert [periodogram(x[:n]).period[0].round() for n in (2, 7, 64, 77)] == [2, 8, 64, 80]


@pytest.mark.parametrize(("method", "run"), [("vector", vforecast), ("recurrent", rforecast)])
def test_the_search_scores_what_the_public_forecasts_give(method, run):
    found = forecast_search(AIR, 6, [6, 24], "4:6", method=method, origins=2, step=4)
    tried = [AIR[n : n + 6] - run(ssa(AIR[:n], 24), ["1:5"], 6) for n in (136, 140)]
    assert found.origins == (136, 140)
    assert_allclose(found.to_frame().loc[24, 5], pd.concat(tried).abs().mean())
    assert np.isnan(found.to_frame().loc[6, 6])
    assert found.error == np.nanmin(found.errors) == found.to_frame().loc[found.L, found.rank]
    pd.testing.assert_series_equal(found.mean, run(ssa(AIR, found.L), [f"1:{found.rank}"], 6))


def test_default_candidates():
    found = forecast_search(AIR[:60], 18)
    assert (found.windows, found.origins) == ((6, 12, 18, 24), (42, 45, 48, 51, 54, 57))
    assert forecast_search(np.arange(10.0), 1).error < 1e-9


def test_plots():
    found = forecast_search(AIR, 6, [12, 24], "1:3")
    assert_allclose(plot(found).axes[0].images[0].get_array(), found.errors)
    assert plot(periodogram(AIR)).axes[0].get_yscale() == "log"
    assert plot(periodogram(AIR), log="no").axes[0].get_yscale() == "linear"
    assert plot(periodogram(0 * AIR)).axes[0].get_yscale() == "linear"
    figure = plot(auto_forecast(PAIR[:36], 6, level=[80, 95]))
    assert [len(axes.collections) for axes in figure.axes] == [2, 2]
    plt.close("all")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: sequential_ssa(AIR, 12, [1]), "each stage"),
        (lambda: sequential_ssa(AIR, [12, 60], [1]), "2 window"),
        (lambda: ssa_by_parts(AIR, 200), "at most 144"),
        (lambda: ssa_by_parts(AIR, 24, 24), "L <= 23"),
        (lambda: ssa_by_parts(AIR, 24, overlap=24), "at most 23"),
        (lambda: ssa_by_parts([AIR, AIR[:50]], 24), "one length"),
        (lambda: accuracy([1], [1, 2]), "only 1"),
        (lambda: accuracy(AIR[:3], AIR[1:4]), "starts at"),
        (lambda: accuracy(vforecast(ssa(AIR), [1, 2]), [1]), "one forecast"),
        (lambda: accuracy(PAIR, AIR), "1 channel"),
        (lambda: periodogram([1, None, 3]), "gaps"),
        (lambda: periodogram(AIR, taper=0.6), "at most 0.5"),
        (lambda: forecast_search(PAIR, 6), "one real series"),
        (lambda: forecast_search(AIR[:20], 18), "fewer origins"),
        (lambda: forecast_search(AIR, 6, L=140), "from 2 to 137"),
        (lambda: forecast_search(AIR, 6, L=5, rank=5), "lower ranks"),
        (lambda: forecast_search(0 * AIR, 6, metric="MAPE"), "undefined"),
    ],
)
def test_refusals(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call()
