"""Doubtful times, forecasts and iterations warn, and ordinary ones do not.

Any warning that a test does not expect fails it.
"""

import warnings

import numpy as np
import pandas as pd
import pytest

import rssa_py as rp
from rssa_py import ConvergenceWarning, SSAWarning
from rssa_py.containers.regular import check_times
from rssa_py.support.iteration import Iteration
from tests.reference import assert_close, noise, two_waves, wave, with_gaps

N = 40


def stamps(freq, start="2021-01-01", **options):
    """As a file gives them, with no `freq`."""
    return pd.DatetimeIndex(list(pd.date_range(start, periods=N, freq=freq, **options)))


EVEN = {
    **{freq: stamps(freq) for freq in ["s", "h", "D", "B", "W", "bh", "WOM-2TUE"]},
    **{freq: stamps(freq) for freq in ["MS", "ME", "BME", "QS", "QE", "YS", "YE"]},
    "the 15th": stamps("MS") + pd.Timedelta(days=14),
    "the 30th": pd.DatetimeIndex(
        [pd.Timestamp("2021-01-30") + pd.DateOffset(months=k) for k in range(N)]
    ),
    "local days": stamps("D", "2021-03-10", tz="Europe/Berlin"),
    "local hours": stamps("h", "2021-10-30 12:00", tz="Europe/Berlin"),
    "rows": pd.RangeIndex(N),
    "years": pd.Index(np.arange(1990, 1990 + N)),
    "bytes": pd.Index(np.arange(N, dtype=np.uint8) * 6),
    "nullable": pd.Index(np.arange(N), "Int64"),
    "rounded years": pd.Index(np.round(1990 + np.arange(N) / 12, 3)),
    "periods": pd.period_range("2021-01", periods=N, freq="M"),
    "durations": pd.to_timedelta(np.arange(N), "ms"),
    "dates": pd.Index(stamps("B").date),
}
FLAWS = {
    "reversed": (np.arange(N)[::-1], "do not increase"),
    "swapped": (np.r_[:20, 21, 20, 22:N], "do not increase"),
    "repeated": (np.r_[:20, 19:N], "repeat"),
    "a row left out": (np.r_[:20, 21:N], "not evenly spaced"),
}


@pytest.mark.parametrize("name", EVEN)
def test_even_times_pass(name):
    x = pd.Series(two_waves(N), EVEN[name])
    forecast = rp.rforecast(rp.ssa(x), ["1:4"], 2)
    assert_close(forecast, two_waves(2, N + 1))
    check_times(pd.concat([x, forecast]))


@pytest.mark.parametrize("flaw", FLAWS)
@pytest.mark.parametrize("name", EVEN)
def test_flawed_times_are_reported(name, flaw):
    rows, message = FLAWS[flaw]
    with pytest.warns(SSAWarning, match=message) as caught:
        rp.ssa(pd.Series(two_waves(N), EVEN[name]).iloc[rows])
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize("name", ["D", "local days", "rounded years", "nullable", "periods"])
def test_a_missing_time_is_reported(name):
    with pytest.warns(SSAWarning, match="do not increase"):
        rp.ssa(pd.Series(two_waves(N), EVEN[name].where(np.arange(N) != 5)))


def test_labels_that_are_no_times_pass():
    for index in [
        [f"row {k % 7}" for k in range(N)],
        pd.MultiIndex.from_product([range(2), range(20)]),
    ]:
        assert rp.ssa(pd.Series(two_waves(N), index)).length == N


def in_batch(x, L, groups, h, method="vector"):
    return rp.batch.forecast(np.column_stack([x, x]), L, groups, h, method)[:, 0]


FORECASTS = {
    "rforecast": lambda x, L, groups, h: rp.rforecast(rp.ssa(x, L), groups, h),
    "vforecast": lambda x, L, groups, h: rp.vforecast(rp.ssa(x, L), groups, h),
    "backwards": lambda x, L, g, h: rp.rforecast(rp.ssa(x[::-1], L), g, h, reverse=True)[::-1],
    "predict": lambda x, L, groups, h: rp.predict(rp.ssa(x, L), groups, h),
    "forecast": lambda x, L, groups, h: rp.forecast(rp.ssa(x, L), groups, h).mean,
    "bforecast": lambda x, L, g, h: rp.bforecast(rp.ssa(x, L), g, h, R=2, seed=1)["Value"],
    "channels": lambda x, L, groups, h: rp.rforecast(rp.ssa([x, x], L), groups, h)[0],
    "search": lambda x, L, groups, h: rp.forecast_search(x, h, L, len(groups[0]), step=1).mean,
    "gapfill": lambda x, L, g, h: rp.gapfill(rp.ssa([*x, *[np.nan] * h], L), g)[len(x) :],
    "batch": in_batch,
    "batch recurrent": lambda *args: in_batch(*args, "recurrent"),
}
t = np.arange(260.0)
# Each with its rank. The first 60 points are the data.
SHOWN_GROWTH = {
    "exponential": (1.2**t, 1),
    "falling exponential": (-(1.2**t), 1),
    "exponential on a level": (1000 + 1.2**t, 2),
    "widening wave": (1.1**t * wave(7, 260), 2),
    "line": (t, 2),
    "cubic": (t**3, 4),
    "decay": (0.9**t, 1),
}


@pytest.mark.parametrize("name", SHOWN_GROWTH)
@pytest.mark.parametrize("method", FORECASTS)
def test_growth_that_the_data_shows_is_no_explosion(method, name):
    series, rank = SHOWN_GROWTH[name]
    got = FORECASTS[method](series[:60], 20, [range(1, rank + 1)], 200)
    assert_close(got, series[60:], 1e-5)


@pytest.mark.parametrize("scale", [1e-300, 1, 1e280])
@pytest.mark.parametrize("method", FORECASTS)
def test_a_root_that_the_data_hides_explodes(method, scale):
    series = scale * (wave(7, 260) + 0.1 * 1.05 ** (t - 60))
    with pytest.warns(SSAWarning, match="explodes"):
        got = FORECASTS[method](series[:60], 20, [[1, 2, 3]], 200)
    assert_close(got, series[60:], 1e-8)


@pytest.mark.parametrize("method", [name for name in FORECASTS if name != "bforecast"])
def test_a_burst_at_the_end_does_not_pass_for_growth(method):
    x = 0.01 * noise(60) + np.append(np.zeros(52), 1.5 ** np.arange(8))
    with pytest.warns(SSAWarning, match="explodes"):
        FORECASTS[method](x, 8, [[1]], 15)


@pytest.mark.parametrize("name", ["co2", "AirPassengers", "USAccDeaths", "nottem", "sunspots"])
def test_real_series_can_be_forecast_for_their_own_length(name):
    x = getattr(rp.datasets, name)
    assert np.isfinite(rp.vforecast(rp.ssa(x, 36), ["1:5"], len(x))).all()


NOISY = two_waves(60) + 0.1 * noise(60)
ITERATIONS = {
    "cadzow": lambda x, **rule: rp.cadzow(rp.ssa(x, 20), 4, **rule),
    "igapfill": lambda x, **rule: rp.igapfill(rp.ssa(with_gaps(x, [30]), 20), ["1:4"], **rule),
    "iossa": lambda x, **rule: (
        rp.reconstruct(rp.iossa(rp.ssa(x, 30), ["1:2", "3:4"], **rule), ["1:2"]).F1
    ),
}


@pytest.mark.parametrize("method", ITERATIONS)
class TestIterations:
    def test_reaching_maxiter_warns(self, method):
        with pytest.warns(ConvergenceWarning, match="did not converge in 2 "):
            ITERATIONS[method](NOISY, maxiter=2)

    def test_a_tolerance_coarser_than_small_data_warns(self, method):
        with pytest.warns(ConvergenceWarning, match="before it had settled"):
            ITERATIONS[method](1e-9 * NOISY)

    def test_large_data_ends_at_rounding(self, method):
        got = ITERATIONS[method](1e200 * NOISY, maxiter=0)
        assert_close(got / 1e200, ITERATIONS[method](NOISY), 1e-4)

    @pytest.mark.parametrize("rule", [{"tol": 0}, {"norm": lambda change: np.nan, "tol": 0}])
    def test_no_limit_stands_for_a_large_one(self, method, rule, monkeypatch):
        monkeypatch.setattr("rssa_py.support.iteration._MOST_ITERATIONS", 7)
        with pytest.warns(ConvergenceWarning, match="did not converge in 7 "):
            ITERATIONS[method](NOISY, maxiter=0, **rule)

    def test_an_endless_limit_is_refused(self, method):
        with pytest.raises(ValueError, match="maxiter must be a finite number"):
            ITERATIONS[method](NOISY, maxiter=np.inf)


def test_one_larger_step_at_a_high_level_is_not_yet_rounding():
    loop, steps = Iteration("test", 1e-6, 0, None, False, np.array([1e9])), [5e-4, 6e-4, 1e-5, 1e-7]
    for k in loop:
        loop.record(np.array(steps[k]))
    assert loop.count == 4


@pytest.mark.parametrize("kind", ["1d-ssa", "toeplitz-ssa"])
def test_a_solver_that_does_not_converge_warns(kind):
    s = rp.ssa(noise(6000), neig=10, kind=kind, svd_method="propack", opts={"maxiter": 1})
    with pytest.warns(ConvergenceWarning):
        assert len(s.sigma) == 10


def test_a_solver_ends_at_a_tolerance_of_zero():
    s = rp.ssa(noise(600), neig=3, svd_method="propack", opts={"tol": 0})
    assert_close(s.sigma, np.linalg.svd(rp.hankel(noise(600)), compute_uv=False)[:3])


def test_cadzow_gives_its_rank_or_warns(recwarn):
    """The values of a spike tie, so rounding decides whether it shrinks to nothing."""
    warnings.simplefilter("always")
    warned = []
    for place, L in [(16, 16), (19, 16), (23, 24), (20, 5), (20, 2)]:
        recwarn.clear()
        sigma = rp.ssa(rp.cadzow(rp.ssa(np.arange(47) == place, L), 1), L).sigma
        warned.append(any("shrank the data" in str(warning.message) for warning in recwarn))
        assert warned[-1] or sigma[1] < 0.01 * sigma[0]
    assert any(warned)


def test_the_few_iterations_of_auto_trend_are_no_cause_for_a_warning():
    x = 0.05 * np.arange(60) + NOISY
    assert rp.auto_trend(x, method="iossa", maxiter=1).decomposition.iossa_result.iter == 1
    with pytest.warns(ConvergenceWarning):
        ITERATIONS["iossa"](NOISY, maxiter=1)


def test_squares_past_the_range_of_a_float_warn_or_are_refused():
    for scale in (1e-200, 1e200):
        with pytest.warns(SSAWarning, match="range of a float"):
            rp.mcssa(scale * noise(60), 5, G=200, correct=False, seed=1)
    with pytest.raises(ValueError, match="orders of magnitude"):
        rp.mcssa_power(1e200 * NOISY, 5, rp.RedNoise(0.5))
