"""Each series gets the numbers of the single-series functions."""

import tracemalloc

import numpy as np
import pandas as pd
import pytest

from rssa_py import auto_decompose, auto_forecast, batch, limits
from rssa_py.batch import jobs, stacks
from tests.batch.cases import assert_close, long, noisy, ragged, single

t = np.arange(60)
wave, noise = np.sin(2 * np.pi * t / 12), noisy(1)[:, 0]
HARD = {
    "plain": noise,
    "level 100": 100 + noise,
    "level 1e4": 1e4 + noise,
    "level 1e9": 1e9 + noise,
    "huge": 1e300 * noise,
    "tiny": 1e-300 * noise,
    "large": 1e45 * noise,
    "small": 1e-45 * noise,
    "rank 3": 3 + wave,
    "rank 4": t + wave,
    "faint noise": 3 + wave + 1e-7 * noise,
    "constant": np.full(60, 7.0),
    "zeros": np.zeros(60),
    "ties": np.cos(2 * np.pi * t / 10) + np.cos(2 * np.pi * t / 5),
    "growing": 1.3**t + noise,
    "spike": np.where(t == 59, 1e3, noise),
    "complex": noise + 1j * wave,
    "integers": np.round(10 * noise).astype(np.int8),
    "single precision": noise.astype(np.float32),
    "gap": np.where(t == 29, np.nan, noise),
}
CALLS = [(0, None), (9, "vector"), (9, "recurrent")]


def many(data, L, groups, h, method, **options):
    if h:
        return batch.forecast(data, L, groups, h, method, **options)
    return batch.reconstruct(data, L, groups, **options)


@pytest.fixture
def alone(monkeypatch):
    """The series that went through the ordinary functions."""
    seen, ordinary = [], jobs.Grouped.single
    monkeypatch.setattr(jobs.Grouped, "single", lambda *args: seen.append(1) or ordinary(*args))
    return seen


@pytest.mark.filterwarnings("ignore::rssa_py.SSAWarning")
@pytest.mark.parametrize(("h", "method"), CALLS)
@pytest.mark.parametrize(("L", "group"), [(20, "1:3"), (20, "2:3"), (21, [1, 4]), (50, "1:2")])
def test_hard_series_side_by_side(L, group, h, method):
    frame = pd.DataFrame(HARD)
    result, failures = many(frame, L, [group], h, method, return_failures=True)
    for name, x in HARD.items():
        try:
            wanted = single(x, L, group, h, method)
        except ValueError:
            assert name in set(failures["series"])
            assert result[name].isna().all()
        else:
            assert name not in set(failures["series"])
            assert_close(result[name], wanted)


@pytest.mark.parametrize(("h", "method"), CALLS)
@pytest.mark.parametrize("level", [0, 100])
def test_ordinary_series_are_stacked(level, h, method, alone):
    data = level + noisy(40, 144)
    result = many(data, 48, ["1:6"], h, method)
    assert len(alone) <= 2
    for x, got in zip(data.T, result.T, strict=True):
        np.testing.assert_allclose(got, single(x, 48, "1:6", h, method), rtol=0, atol=1e-8)


@pytest.mark.parametrize(("h", "method"), CALLS)
def test_whatever_a_stack_accepts_is_accurate(h, method):
    rng, accepted = np.random.default_rng(1), 0
    for _ in range(25):
        L, count = int(rng.integers(4, 56)), 8
        scales = 10 ** rng.uniform([[-1], [-9], [-3]], [[7], [0], [1]], (3, count))
        level, spread, slope = scales[:, :, None] * rng.integers(0, 2, (3, count, 1))
        growth = np.exp(rng.normal(0, 0.03, (count, 1)) * t)
        series = level + slope * t + growth * wave + spread * rng.standard_normal((count, 60))
        group = rng.choice(min(L, 61 - L, 6), rng.integers(1, 4), replace=False)
        results = np.empty((1, count, h or 60))
        for k in np.flatnonzero(stacks.fill(results, series, L, [group], h, method)):
            wanted, accepted = single(series[k], L, group + 1, h, method), accepted + 1
            size = max(np.abs(wanted).max(), np.abs(single(series[k], L, group + 1)).max())
            np.testing.assert_allclose(results[0, k], wanted, rtol=0, atol=1e-8 * size)
    assert accepted > 30


@pytest.mark.parametrize("method", ["vector", "recurrent"])
def test_the_last_component_does_not_mix_with_a_level_that_was_taken_out(method):
    x = 30 + wave + np.sin(t)
    got = batch.forecast(x[:, None], 6, [[2, 6]], 5, method)
    assert_close(got[:, 0], single(x, 6, [2, 6], 5, method))


@pytest.mark.parametrize(("h", "method"), CALLS)
def test_an_exact_signal_is_kept_and_continued(h, method):
    times = np.arange(69)[:, None]
    signal = 1.01**times * [1, 2] + np.cos(times * [0.5, 1.1])
    assert_close(many(signal[:60], 20, ["1:3"], h, method), signal[60:] if h else signal[:60])


@pytest.mark.parametrize(("N", "L", "h"), [(3000, None, 2), (60, None, 0), (60, 20, 1500)])
@pytest.mark.filterwarnings("ignore:.*The forecast explodes:rssa_py.SSAWarning")
def test_long_series_long_horizons_and_the_default_window(N, L, h):
    data = noisy(2, N)
    assert_close(many(data, L, ["1:3"], h, "vector")[:, 1], single(data[:, 1], L, "1:3", h))


@pytest.mark.parametrize(("h", "method"), CALLS)
def test_groups_follow_the_rules_of_one_series(h, method):
    data = noisy(3)
    assert list(many(data, 20, "1:3", h, method)) == ["F1", "F2", "F3"]
    parts = many(data, 20, {"Trend": 1, "All": [3, 1, 2, 2], "None": []}, h, method)
    assert_close(parts.All[:, 2], single(data[:, 2], 20, "1:3", h, method))
    assert_close(parts["Trend"][:, 0], single(data[:, 0], 20, 1, h, method))
    assert not parts["None"].any()


def test_blocks_and_threads_change_nothing(monkeypatch):
    data = noisy(50)
    with limits(threads=1):
        wanted = batch.forecast(data, 20, ["1:3"], 4)
    monkeypatch.setattr(jobs, "_BLOCK", 60 * 17)
    monkeypatch.setattr(stacks, "_STACK", 3000)
    with limits(threads=3):
        assert_close(batch.forecast(data, 20, ["1:3"], 4), wanted)


def test_memory_follows_the_output(monkeypatch):
    monkeypatch.setattr(jobs, "_BLOCK", 2**12)
    data = noisy(3000)
    batch.forecast(data[:, :2], 8, [1], 2)
    tracemalloc.start()
    try:
        batch.forecast(data, 8, [1], 2)
        assert tracemalloc.get_traced_memory()[1] < data.nbytes
    finally:
        tracemalloc.stop()


def test_automatic_decompositions():
    frame = ragged()
    parts = batch.auto_decompose(frame)
    assert_close(parts.trend + parts.seasonal + parts.residuals, frame)
    for name, x in frame.items():
        wanted = auto_decompose(x.dropna())
        assert_close(parts.Trend[name].dropna(), wanted.trend)
        assert_close(parts.Residuals[name].dropna(), wanted.residuals)
    fixed = batch.auto_decompose(long(frame[["s1"]]), L=12).Trend.sort_values("time")
    assert_close(fixed["value"], auto_decompose(frame["s1"].dropna(), L=12).trend)


def test_automatic_forecasts_read_the_period_from_the_times():
    frame = ragged()[["s1", "s2"]]
    means, table = batch.auto_forecast(frame, 3), batch.auto_forecast(long(frame), 3, level=80)
    both = batch.auto_forecast(frame, 3, level=[0.8, 95])
    assert list(both) == ["mean", "lower 80%", "lower 95%", "upper 80%", "upper 95%"]
    for name, x in frame.items():
        wanted = auto_forecast(x.dropna(), 3, level=[80, 95])
        pd.testing.assert_series_equal(means[name].dropna(), wanted.mean, check_freq=False)
        assert_close(table.lower.query("id == @name")["value"], wanted.lower["80%"])
        assert_close(both["upper 95%"][name].dropna(), wanted.upper["95%"])
    given = batch.auto_forecast(noisy(1), 3, period=5)
    assert_close(given[:, 0], auto_forecast(noisy(1)[:, 0], 3, period=5).mean)
