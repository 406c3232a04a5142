import pickle

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from rssa_py import accuracy, auto_forecast, datasets, ssa, vforecast
from rssa_py.containers.seasons import index_period
from rssa_py.selection.ensemble import _vector_forecast
from rssa_py.selection.season import detected_period

AIR = datasets.AirPassengers
T = np.arange(100.0)


def table(f):
    return f.to_frame().to_numpy()


@pytest.mark.parametrize(
    "x",
    [0 * T, 0 * T - 3, 2 * T + 1, T**2, 1.02**T, 0.95**T, np.sin(T / 1.7) + T / 50],
    ids=["zeros", "constant", "line", "parabola", "growth", "decay", "wave"],
)
def test_series_of_finite_rank_are_continued_exactly(x):
    f = auto_forecast(x[:90], 10)
    assert_allclose(table(f), np.tile(x[90:, None], 3), rtol=1e-6, atol=1e-6)


def test_a_member_is_the_vector_forecast():
    x = AIR.to_numpy()
    s = ssa(x, 36)
    assert_allclose(_vector_forecast(s.U[:, :9], x[-36:], 6), vforecast(s, ["1:9"], 6))


@pytest.mark.parametrize("name", ["AirPassengers", "co2"])
def test_it_beats_the_seasonal_naive_forecast(name):
    x = getattr(datasets, name)
    f = auto_forecast(x[:-12], 12)
    assert accuracy(f, x[-12:]).MAE < accuracy(x[-24:-12].to_numpy(), x[-12:]).MAE
    assert f.mean.index.equals(x.index[-12:])
    assert (f.choices[0].period, f.choices[0].period_source) == (12, "index")


@pytest.mark.parametrize("walk", [False, True])
def test_intervals_cover_and_are_not_much_wider_than_ideal(walk):
    x = np.random.default_rng(0).normal(size=(46, 20))
    x = x.cumsum(axis=0) if walk else x
    f = auto_forecast(x[:40], 6, period=1, level=0.9)
    lower, upper = f.lower.to_numpy(), f.upper.to_numpy()
    assert np.mean((lower < x[40:]) & (x[40:] < upper)) > 0.8
    ideal = 2 * 1.645 * np.arange(1, 7) ** (walk / 2)
    assert ((upper - lower).mean(axis=1) < 1.5 * ideal).all()


def test_levels_are_fractions_or_percentages_and_nest():
    f = auto_forecast(AIR, 6, level=[0.8, 95])
    assert (f.level, list(f.lower)) == ((80, 95), ["80%", "95%"])
    assert (np.diff(table(f)[:, [2, 1, 0, 3, 4]]) > 0).all()
    assert_array_equal(table(pickle.loads(pickle.dumps(f))), table(f))
    assert "period 12" in f.method
    assert repr(f).splitlines()[0] == f"Forecast by {f.method}"


@pytest.mark.parametrize("scale", [1e-300, 7.0, 1e300])
def test_any_scale(scale):
    x = AIR[:48]
    assert_allclose(table(auto_forecast(x * scale, 6)) / scale, table(auto_forecast(x, 6)), 1e-6)


@pytest.mark.parametrize("n", [4, 5, 12, 25])
@pytest.mark.parametrize("period", [None, 2, 12, 10**12])
def test_short_series(n, period):
    values = table(auto_forecast(np.random.default_rng(n).normal(size=n), 30, period=period))
    assert np.isfinite(values).all()
    assert (values[:, 1] <= values[:, 0]).all()
    assert (values[:, 0] <= values[:, 2]).all()


@pytest.mark.parametrize("x", [2**T, 1.0 * (T > 97), 1.0 * (T == 99), (-1.5) ** T])
def test_it_never_explodes(x):
    assert np.abs(auto_forecast(x, 1000).mean).max() < 20 * np.abs(x).max()


def test_a_late_step_is_not_taken_for_growth():
    x = 5.0 * (T > 92) + np.random.default_rng(0).normal(0, 0.3, 100)
    assert np.abs(auto_forecast(x, 20).mean - 5).max() < 1.5


def test_no_negative_values_from_data_without_any():
    assert table(auto_forecast(np.random.default_rng(0).poisson(0.3, 60), 12)).min() == 0


def test_gaps_are_filled_and_missing_ends_keep_their_place():
    x = AIR[:132].copy()
    x.iloc[[0, 1, 30, 31, 32, 33, 100, 120, 130, 131]] = np.nan
    f = auto_forecast(x, 12)
    assert f.mean.index.equals(AIR.index[132:])
    assert f.choices[0].filled == 6
    assert accuracy(f, AIR[132:]).MAPE < 6


def test_each_channel_is_on_its_own():
    a, b = AIR[:48], -datasets.co2[:40]
    f = auto_forecast({"a": a, "b": b}, 3)
    for name, x in {"a": a, "b": b}.items():
        alone = auto_forecast(x, 3)
        pd.testing.assert_series_equal(f.mean[name], alone.mean)
        pd.testing.assert_frame_equal(f.upper[name], alone.upper)
    frame = auto_forecast(pd.DataFrame({"a": a, "b": 2 * a}), 3)
    assert_allclose(frame.mean["b"], 2 * f.mean["a"], 1e-6)
    assert isinstance(auto_forecast([1, 2, 3, 4], 2).mean, list)


def test_periods_are_found_in_data_and_not_in_noise():
    assert [detected_period(x.to_numpy()) for x in (AIR, datasets.co2)] == [12, 12]
    noise = np.random.default_rng(0).normal(size=(20, 120))
    assert {detected_period(x) for x in [*noise, *noise.cumsum(axis=1)]} == {1}


@pytest.mark.parametrize(
    ("freq", "period"),
    {"MS": 12, "QE": 4, "YS": None, "W": 52, "D": 7, "B": 5, "h": 24, "30min": 48}.items(),
)
def test_periods_of_indexes(freq, period):
    x = pd.Series(T, pd.date_range("2000-01-01", periods=100, freq=freq))
    assert index_period(x) == period
    assert index_period(x.iloc[[0, 1, 5, 6, 20, 21, 22, 50]]) is None


@pytest.mark.parametrize(
    ("x", "options", "message"),
    [
        ([1, 2, None, 3], {}, "at least 4"),
        ({"a": T, "b": [1, 2]}, {}, "Channel 'b'"),
        (T * 1j, {}, "real data"),
        (T, {"h": 0}, "horizon"),
        (T, {"period": 2.5}, "whole number"),
        (T, {"level": 1}, "0.95 or as 95"),
        (T, {"level": [0.9, 90]}, "different"),
        (T * 1.8e306, {}, "largest float"),
    ],
)
def test_refusals(x, options, message):
    with pytest.raises(ValueError, match=message):
        auto_forecast(x, **{"h": 3, **options})
