import datetime

import numpy as np
import pandas as pd
import pytest

from rssa_py import SSAWarning, rforecast, ssa, ts


def dates(start, freq, **options):
    return pd.date_range(start, periods=44, freq=freq, **options)


def day_of_month(day, months=1):
    first = pd.Timestamp(2001, 1, day, 9)
    return pd.DatetimeIndex([first + pd.DateOffset(months=k * months) for k in range(44)])


CALENDARS = [
    *(dates("2001-01-01", freq) for freq in ["MS", "ME", "QE", "QS-FEB", "YS", "YE", "2MS", "BME"]),
    *(dates("2001-01-01", freq) for freq in ["D", "B", "W", "2W", "10D", "h", "15min", "250ms"]),
    dates("2021-02-20", "D", tz="Europe/Berlin"),
    dates("2021-03-26 12:00", "h", tz="Europe/Berlin"),
    dates("2021-01-01", "MS", tz="America/New_York"),
]
INDEXES = [
    *CALENDARS,
    *(pd.DatetimeIndex(list(index)) for index in CALENDARS),
    dates("2001-01-01", pd.offsets.CustomBusinessDay(holidays=["2001-03-01"])),
    day_of_month(15),
    day_of_month(30),
    day_of_month(15, months=12),
    pd.Index(dates("2001-01-01", "MS").date),
    pd.period_range("2001-01", periods=44, freq="M"),
    pd.period_range("2001Q1", periods=44, freq="Q-MAR"),
    pd.period_range("2001-01", periods=88, freq="M")[::2],
    pd.timedelta_range("1s", periods=44, freq="5s"),
    pd.RangeIndex(10, 142, 3),
    pd.Index(np.arange(1950, 2038, 2)),
]


def forecast(index, **options):
    return rforecast(ssa(pd.Series(1.0, index=index)), [1], 4, **options).index


@pytest.mark.parametrize("index", INDEXES, ids=lambda index: f"{index[0]},{index[1]}")
def test_forecasts_continue_the_index(index):
    known = index[4:-4].rename("when")
    for got, expected in [
        (forecast(known), index[-4:]),
        (forecast(known, only_new=False), index[4:]),
        (forecast(known, reverse=True), index[:4]),
        (forecast(known, reverse=True, only_new=False), index[:-4]),
    ]:
        assert list(got) == list(expected)
        assert (got.name, got.dtype) == ("when", index.dtype)


@pytest.mark.parametrize("digits", [15, 3])
def test_fractional_years_continue(digits):
    times = 1959 + np.arange(44) / 12
    got = forecast(pd.Index(times[:40].round(digits)))
    np.testing.assert_allclose(got, times[40:], rtol=0, atol=max(10.0**-digits, 1e-12))


@pytest.mark.parametrize(
    ("start", "zone", "expected"),
    [
        ("2024-04-01", "Africa/Cairo", "2024-04-26 01:00:00+03:00"),
        ("2024-10-09 01:30", "America/New_York", "2024-11-03 01:30:00-04:00"),
    ],
)
def test_dates_that_daylight_saving_skips_or_repeats(start, zone, expected):
    assert str(forecast(pd.date_range(start, periods=24, tz=zone))[1]) == expected


def test_an_index_of_objects_continues():
    assert list(forecast(pd.Index([1990, 1992, 1994], dtype=object))) == [1996, 1998, 2000, 2002]


def test_dates_past_the_range_of_the_index():
    with pytest.raises(ValueError, match="coarser unit"):
        forecast(pd.date_range("2250", periods=10, freq="YS", unit="ns"))


def test_years_without_a_leap_day_are_not_taken_for_365_days():
    index = pd.DatetimeIndex(["2001-07-15", "2002-07-15", "2003-07-15"])
    assert forecast(index)[0].date() == datetime.date(2004, 7, 15)


@pytest.mark.parametrize(
    "index",
    [
        dates("2001-01-01", "MS").delete(7),
        pd.Index([1, 2, 4, 5]),
        pd.Index([0.5, 1, 2]),
        list("abcd"),
    ],
)
def test_an_uneven_index_gives_row_numbers_and_a_warning(index):
    with pytest.warns(SSAWarning, match="not evenly spaced"):
        assert list(forecast(index)) == list(range(len(index), len(index) + 4))


@pytest.mark.parametrize(
    ("options", "first", "last"),
    [
        ({"start": (1990, 2), "frequency": 4}, "1990-04-01", "1990-10-01"),
        ({"start": 1990.5, "frequency": 12}, "1990-07-01", "1990-09-01"),
        ({"start": 1200}, "1200-01-01", "1202-01-01"),
        ({"end": (2000, 1), "frequency": 2}, "1999-01-01", "2000-01-01"),
    ],
)
def test_ts_gives_dates(options, first, last):
    index = ts([1, 2, 3], **options).index
    assert (str(index[0].date()), str(index[-1].date())) == (first, last)


def test_ts_of_a_matrix_names_its_columns_as_r_does():
    assert list(ts(np.ones((3, 2)))) == ["Series 1", "Series 2"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"start": "1990"}, "pair"),
        ({"frequency": 0}, "positive"),
        ({"start": 1, "end": 9}, "span 9 values"),
        ({"values": []}, "at least one number"),
    ],
)
def test_ts_refuses(options, message):
    with pytest.raises((ValueError, TypeError), match=message):
        ts(**{"values": [1, 2, 3], **options})
