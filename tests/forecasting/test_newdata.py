import numpy as np
import pandas as pd
import pytest

from rssa_py import eossa, lrr, rforecast, ssa, ts, vforecast
from tests.reference import assert_close, noise, two_channels, two_waves, wave, with_gaps

each_forecast = pytest.mark.parametrize("forecast", [rforecast, vforecast])
TRUTH = ts(two_waves(200), 2000, 12)


@each_forecast
@pytest.mark.parametrize("count", [0, 1, 7, 120])
def test_the_forecast_starts_where_the_new_data_ends(forecast, count):
    s, end = ssa(TRUTH.iloc[:60], 25), 60 + count
    for y in (TRUTH.iloc[60:end], TRUTH.iloc[60:end].tolist()):
        pd.testing.assert_series_equal(
            forecast(s, ["1:4"], 5, newdata=y), TRUTH.iloc[end : end + 5]
        )
    whole = forecast(s, ["1:4"], 5, only_new=False, newdata=y)
    pd.testing.assert_series_equal(whole, TRUTH.iloc[: end + 5], rtol=0, atol=1e-10)


@each_forecast
def test_new_values_change_the_forecast(forecast):
    other = 5 * wave(10, 83, first=4)
    assert_close(forecast(ssa(two_waves(60), 25), ["1:4"], 3, newdata=other[:80]), other[80:])


def test_from_the_original_the_recurrence_runs_on_the_raw_values():
    s, y = ssa(noise(50), 12), noise(4)
    expected = np.dot(lrr(s, ["1:3"]), np.append(s.F, y)[-11:])
    assert_close(rforecast(s, ["1:3"], base="original", newdata=y), [expected])


@each_forecast
def test_an_oblique_group_takes_only_its_own_part_of_the_new_data(forecast):
    s = eossa(ssa(two_waves(60), 25), "1:4")
    assert_close(forecast(s, ["1:2"], 5, newdata=two_waves(9, 61)), wave(13, 5, 70))


@each_forecast
def test_complex_and_weighted_series(forecast):
    z = np.exp(0.3j * np.arange(70)) + 2 * np.exp(-1j * np.arange(70))
    for options in ({}, {"column_oblique": np.arange(1.0, 21), "row_oblique": np.arange(1.0, 32)}):
        assert_close(forecast(ssa(z[:50], 20, **options), ["1:2"], 10, newdata=z[50:60]), z[60:])


@each_forecast
@pytest.mark.parametrize("direction", ["row", "column"])
def test_channels_are_matched_by_name(forecast, direction):
    truth = pd.DataFrame(two_channels(80), columns=["x", "y"])
    s, y = ssa(truth[:60], 25), truth[60:75][["y", "x"]]
    found = forecast(s, ["1:4"], 5, direction=direction, newdata=y)
    pd.testing.assert_frame_equal(found, truth[75:])


@each_forecast
def test_channels_may_gain_different_numbers_of_values_by_columns_only(forecast):
    x, y = two_channels(80).T
    s, new = ssa([x[:60], y[:50]], 25), [x[60:63], []]
    assert_close(forecast(s, ["1:4"], 2, direction="column", newdata=new), [x[63:65], y[50:52]])
    with pytest.raises(ValueError, match="as many new values"):
        forecast(s, ["1:4"], newdata=new)


@pytest.mark.parametrize("frequency", [1, 7])
def test_numeric_times_must_run_on_too(frequency):
    x = ts(two_waves(), 5, frequency)
    assert_close(rforecast(ssa(x.iloc[:60]), ["1:4"], newdata=x.iloc[60:]), two_waves(1, 101))
    with pytest.raises(ValueError, match="continues at"):
        rforecast(ssa(x.iloc[:60]), ["1:4"], newdata=x)


def test_a_series_with_an_early_gap_can_be_forecast_by_its_recurrence():
    assert_close(rforecast(ssa(with_gaps(two_waves(), 30), 20), ["1:4"], 3), two_waves(3, 101))
    with pytest.raises(ValueError, match="some of them are missing"):
        rforecast(ssa(with_gaps(two_waves(), 99), 20), ["1:4"])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"newdata": TRUTH.iloc[:70]}, "continues at 2005-01-01"),
        ({"newdata": TRUTH.iloc[[60, 61, 63]]}, "Row 3 .* continues at 2005-03-01"),
        ({"newdata": TRUTH.iloc[:70].to_period()}, "continues at 2005-01-01"),
        ({"newdata": [1, np.nan]}, "missing values"),
        ({"newdata": [1j]}, "complex"),
        ({"newdata": noise(3, 2)}, "2 channel"),
        ({"newdata": [1], "reverse": True}, "reverse"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(ValueError, match=message):
        rforecast(ssa(TRUTH.iloc[:60]), [1], **options)
