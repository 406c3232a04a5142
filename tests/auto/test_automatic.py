import pickle

import numpy as np
import pandas as pd
import pytest

from rssa_py import auto_decompose, datasets, reconstruct, ssa, suggest_rank, suggest_window, ts
from tests.reference import assert_close, noise, plane_waves, two_waves, wave, with_gaps

TREND, YEAR, OTHER = np.linspace(0, 16, 400), 3 * wave(12, 400), wave(5.3, 400)
X = TREND + YEAR + OTHER + 0.3 * noise(400)


@pytest.mark.parametrize(
    ("x", "rank"),
    [
        (two_waves(), 4),
        (1 + 1e-9 * wave(10), 3),
        (np.zeros(9), 0),
        (X, 6),
        (1e9 + YEAR + noise(400), 3),
        (plane_waves(20, 20) + 0.1 * noise(20, 20), 4),
    ],
)
def test_suggest_rank(x, rank):
    found = pickle.loads(pickle.dumps(suggest_rank(ssa(x, neig=1))))
    assert (found, found.value, f"1:{found}") == (rank, rank, f"1:{rank}")
    assert found.rule in repr(found)


def test_suggest_window():
    assert suggest_window(X) == 192
    assert "no period" in suggest_window(noise(101)).rule
    gapped = with_gaps(X, slice(20, None, 45))
    assert "gaps" in suggest_window(gapped).rule
    assert suggest_window(gapped) in (24, 36)
    assert ssa(X, suggest_window([X, X[:100]])).window == 48


def test_the_parts_are_found_and_labelled():
    x = ts(X, 1990, 12)
    found = auto_decompose(x)
    assert list(found) == ["Trend", "Period 12", "Period 5.3"]
    assert found.periods == pytest.approx([12, 5.3], rel=2e-3)
    for got, expected in zip(found.values(), (TREND, YEAR, OTHER), strict=True):
        assert np.std(got - expected) < 0.08
    pd.testing.assert_frame_equal(
        reconstruct(ssa(x, found.L), found.groups).to_frame(), found.to_frame()
    )
    pd.testing.assert_series_equal(sum(found.values()) + found.residuals, x)
    assert "L=192" in repr(found)


@pytest.mark.parametrize("N", [599, 600])
def test_harmonics_of_equal_size_are_told_apart(N):
    parts = [wave(25, N), wave(10, N)]
    found = auto_decompose(sum(parts), L=300)
    assert "fossa" in found.method
    assert_close(list(found.values())[1:], parts, 0.01)


@pytest.mark.parametrize("N", [40, 150, 600])
def test_noise_has_no_periods_and_white_noise_no_trend(N):
    white = [auto_decompose(noise(N, seed=seed)) for seed in range(20)]
    assert sum(bool(found.periods or found.trend.any()) for found in white) <= 1
    assert (
        sum(bool(auto_decompose(noise(N, seed=seed).cumsum()).periods) for seed in range(20)) <= 1
    )


def test_gaps_are_filled_first():
    holes = [0, 1, *range(100, 130), *range(200, 400, 7), 399]
    found = auto_decompose(with_gaps(X, holes))
    assert len(found.periods) == 2
    assert np.std((found.series - TREND - YEAR - OTHER)[holes]) < 0.15
    assert np.array_equal(np.delete(found.series, holes), np.delete(X, holes))
    assert not auto_decompose(with_gaps(noise(400), holes)).trend.any()


@pytest.mark.parametrize(
    "name", ["co2", "AirPassengers", "nottem", "USAccDeaths", "mdeaths", "fdeaths"]
)
def test_monthly_series_have_a_year(name):
    x = getattr(datasets, name)
    found = auto_decompose(x)
    assert list(found)[1] == "Period 12"
    assert found.residuals.std() < 0.5 * x.std()


@pytest.mark.parametrize("x", [datasets.nottem.iloc[:36], datasets.AirPassengers.iloc[:48]])
def test_a_few_years_show_their_season(x):
    assert list(auto_decompose(x))[1] == "Period 12"


def test_three_years_of_quarters_and_three_weeks_of_days():
    quarters = ts(10 + np.tile([3, -1, 2, -4], 3) + 0.1 * noise(12), 2000, 4)
    assert "Period 2" in auto_decompose(quarters)
    days = pd.Series(
        np.tile([1, 1, 1, 1, 1, 5, 6], 3) + 0.3 * noise(21), pd.date_range("2024", periods=21)
    )
    assert "Period 7" in auto_decompose(days)


@pytest.mark.parametrize("trend", [50.0 * (np.arange(240) > 120), np.exp(np.arange(240) / 36)])
def test_a_season_under_a_step_or_a_steep_trend(trend):
    assert "Period 12" in auto_decompose(trend + 5 * wave(12, 240) + 0.5 * noise(240))


def test_rounding_errors_are_no_periods():
    assert list(auto_decompose(np.tile([1.0, 2, 3, 4], 25))) == ["Trend", "Period 4", "Period 2"]


@pytest.mark.parametrize(
    ("x", "gap", "error"),
    [
        (wave(12, 120) + np.arange(120) / 10, slice(50, 62), 0.02),
        (datasets.nottem, slice(80, 160), 3),
        (datasets.AirPassengers, slice(132, 144), 40),
    ],
)
def test_a_gap_of_whole_cycles_keeps_its_season(x, gap, error):
    filled = auto_decompose(with_gaps(x, gap)).series
    assert np.sqrt(np.mean((filled - np.asarray(x))[gap] ** 2)) < error


def test_sunspots_have_their_cycle_and_stocks_have_none():
    assert 120 < auto_decompose(datasets.sunspots).periods[0] < 140
    stocks = auto_decompose(datasets.EuStockMarkets)
    assert (stocks.periods, stocks.trend.shape) == ([], (1860, 4))


@pytest.mark.parametrize(
    "x", [[3.0], [1.0, 2.0], [5.0] * 30, [0.0] * 30, 1e200 * X, 1e-200 * X, (-1.0) ** np.arange(40)]
)
def test_odd_series_still_add_up(x):
    found = auto_decompose(x)
    assert_close(np.sum([*found.values(), found.residuals], axis=0), x)
    assert np.abs(found.residuals).max() <= 0.1 * np.abs(x).max() or len(x) < 3
