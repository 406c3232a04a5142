import numpy as np
import pandas as pd
import pytest

from rssa_py import auto_trend, eossa, reconstruct, ssa, ts
from tests.reference import assert_close, noise, wave, with_gaps

n = np.arange(1, 101)


@pytest.mark.parametrize("degree", range(8))
@pytest.mark.parametrize("season", [0, 1])
def test_polynomials_come_out_exact_with_no_settings(degree, season):
    trend = ((n - 40) / 30) ** degree + 1
    assert_close(auto_trend(trend + season * wave(12)).trend, trend, 1e-9)


@pytest.mark.parametrize("trend", [(np.arange(40.0) - 20) ** 3, np.arange(24) - 11.5])
def test_odd_polynomials_are_trends_although_their_ends_leak(trend):
    assert_close(auto_trend(trend).trend, trend)


def test_delta_decides_whether_close_roots_part():
    s = ssa(1 + np.exp(n / 100) + wave(12) + wave(24), 50)
    assert [len(eossa(s, "1:6", "auto", delta=d).iossa_groups) for d in (1e-3, 1e-6)] == [3, 4]


def test_automatic_clusters_of_a_complex_series():
    parts = [n / 10 + 0j, np.exp(0.5j * n)]
    s = eossa(ssa(sum(parts)), "1:3", "auto")
    assert_close(list(reconstruct(s, s.iossa_groups).values()), parts)


@pytest.mark.parametrize("method", ["ssa", "fossa", "iossa", "eossa"])
def test_the_result_can_be_made_again_by_hand(method):
    x = ts(np.exp(n / 50) + wave(6) + 0.1 * noise(100), 2000, 12)
    found = auto_trend(x, method=method)
    pd.testing.assert_series_equal(
        found.trend, reconstruct(found.decomposition, [found.components]).F1
    )
    assert_close(found.trend, np.exp(n / 50), 0.03)
    assert_close(found.to_frame().sum(axis=1), x)
    assert (found.rank, found.decomposition.window) == (3, 50)


@pytest.mark.parametrize("x", [wave(5), noise(100), np.zeros(100)], ids=["wave", "noise", "zeros"])
def test_no_trend_is_no_error(x):
    found = auto_trend(x)
    assert found.components == []
    assert not found.trend.any()


def test_the_bound_on_frequency_is_strict():
    x = wave(10, 120)
    assert auto_trend(x, 60, 2, max_frequency=0.1, judge="clusters").components == []
    assert auto_trend(x, 60, 2, max_frequency=0.1001, judge="clusters").components == [1, 2]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"max_frequency": 24}, "1/24"),
        ({"threshold": 50}, "from 0 to 1"),
        ({"L": 10, "rank": 10}, "at most 9"),
        ({"x": with_gaps(noise(50), 9)}, "no gaps"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(ValueError, match=message):
        auto_trend(**{"x": noise(50), **options})
