"""Dates in all their forms, and the regular series that they belong to."""

import numpy as np
import pandas as pd
import pytest

from rssa_py import rforecast, ssa
from rssa_py.support.alerts import SSAWarning
from tests.io.files import date_range, dated, read, same_times

MONTHS = date_range("1959-01-01", periods=30, freq="MS")
QUARTERS = date_range("1959-01-01", periods=12, freq="QS")
DAYS = date_range("1999-12-20", periods=30)
HOURS = date_range("2020-01-31 09:00", periods=30, freq="h")
GERMAN = "Jan Feb Mär Apr Mai Jun Jul Aug Sep Okt Nov Dez".split()  # noqa: SIM905


def written(times, form):
    return [form(time) for time in times] if callable(form) else times.strftime(form)


@pytest.mark.parametrize(
    ("times", "form"),
    [
        *((MONTHS, f) for f in ("%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%m/%d/%y")),
        *((MONTHS, f) for f in ("%b %Y", "%B %Y", "%b-%y", "%Y %b", "%YM%m", "%m/%Y", "%Y/%m")),
        *((MONTHS, f) for f in ("%Y-%m", "%Y%m", "%Y%m%d", "%m.%Y", "%Y.%m", "%Y年%m月")),
        (MONTHS, lambda t: f"{GERMAN[t.month - 1]} {t.year}"),
        (MONTHS, lambda t: f"{t.year + (t.month - 1) / 12:.3f}"),
        (MONTHS, lambda t: f"{t.year + (t.month - 1) / 12:.2f}"),
        (MONTHS, lambda t: f"{t.year + (t.day_of_year + 14) / 365:.4f}"),
        (MONTHS, lambda t: (t - pd.Timestamp("1899-12-30")).days),
        (QUARTERS, lambda t: f"{t.year}Q{t.quarter}"),
        (QUARTERS, lambda t: f"Q{t.quarter} {t.year}"),
        (QUARTERS, lambda t: f"{t.year}.{t.quarter}"),
        (QUARTERS, lambda t: t.year + (t.quarter - 1) / 4),
        (QUARTERS[::2], lambda t: f"{t.year}-H{1 + t.month // 7}"),
        (date_range("2020-11-02", periods=20, freq="W-MON"), "%G-W%V"),
        *((DAYS, f) for f in ("%d-%b-%y", "%B %d, %Y", "%a, %d %b %Y", "%Y/%m/%d", "%y/%m/%d")),
        *((DAYS, f) for f in ("%d%b%Y", "%d-%m-%Y", "%Y.%m.%d", "%d. %m. %Y")),
        *((HOURS, f) for f in ("%d.%m.%Y %H:%M", "%m/%d/%Y %I:%M:%S %p", "%Y-%m-%dT%H")),
        (HOURS, lambda t: f"{t:%d.%m.%Y %H:%M}" if t.hour else "31.01.2020 24:00"),
        (HOURS, lambda t: f"{t:%d/%m/%Y %H:%M}".removesuffix(" 00:00")),
        (date_range("2020-01-13", periods=5, freq="250ms"), "%d/%m/%Y %H:%M:%S.%f"),
        (HOURS.tz_localize("UTC"), "%d.%m.%Y %H:%M UTC"),
    ],
)
def test_forms_of_dates(times, form):
    found = dated(written(times, form))
    assert same_times(found.index, times)
    assert found.tolist() == list(range(len(times)))


@pytest.mark.parametrize(
    ("header", "form", "times", "options"),
    [
        ("Year,Month,Day,Hour", "%Y,%m,%d,%H", HOURS, {}),
        ("date,time", "%d.%m.%Y,%H:%M", HOURS, {}),
        ("year,quarter", lambda t: f"{t.year},{t.quarter}", QUARTERS, {}),
        ("yr,mon", "%Y,%B", MONTHS, {"time": ["YR", "mon"]}),
        ("when", "%j of %Y", DAYS, {"time": "when", "date_format": "%j of %Y"}),
        ("date", "%d%m%Y", DAYS, {"date_format": "%d%m%Y"}),
        ("date", "%m.%d.%Y", DAYS, {"date_order": "mdy"}),
    ],
)
def test_times_in_parts_or_as_described(header, form, times, options):
    text = f"{header},y\n" + "".join(f"{cell},1\n" for cell in written(times, form))
    assert same_times(read(text, **options).index, times)


def test_day_and_month():
    year = MONTHS[:12]
    assert same_times(dated(year.strftime("%d.%m.%Y")).index, year)
    with pytest.raises(ValueError, match=r"Line 3.*'01/02/1959'.*'dmy' if it is 1959-02-01.*'mdy'"):
        dated(year.strftime("%d/%m/%Y"))
    assert same_times(dated(year.strftime("%d/%m/%Y"), date_order="dmy").index, year)
    for form in ("%d/%m/%Y", "%m/%d/%Y"):
        assert same_times(dated(MONTHS.delete(5).strftime(form)).index, MONTHS)


def test_two_digit_years_run_on_across_a_century():
    years = date_range("1935-01-01", "2024-01-01", freq="YS")
    assert same_times(dated(years.strftime("%b-%y")).index, years)


REGULAR = {
    **{
        step: date_range("2019-11-01", periods=60, freq=step)
        for step in ("MS", "ME", "QE", "YS", "W", "2W", "D", "B", "h", "15min", "BME")
    },
    "mid-month": MONTHS + pd.Timedelta(days=14),
    "the 30th": pd.DatetimeIndex([t.replace(day=min(30, t.days_in_month)) for t in MONTHS]),
    "six-day week": pd.bdate_range(
        "2020-01-01", periods=60, freq="C", weekmask="1111110", unit="us"
    ),
    "integers": pd.Index(range(5, 300, 5)),
    "eighths": pd.Index(np.arange(40) / 8),
}


@pytest.mark.parametrize("name", REGULAR)
def test_regular_times_have_no_gaps_but_those_that_are_missing(name):
    times, absent = REGULAR[name], [1, 9, 10]
    whole = dated(times, "t")
    assert same_times(whole.index, times)
    assert len(rforecast(ssa(whole, 5), ["1:2"], 2).index.difference(times)) == 2
    for step in (1, -1):
        found = dated(times.delete(absent)[::step], "t")
        assert same_times(found.index, times)
        assert np.flatnonzero(found.isna()).tolist() == absent
        assert found.dropna().tolist() == list(range(len(times) - 3))[::step]
    assert same_times(dated(times.delete(absent), "t", close_gaps=True).index, times.delete(absent))


def test_the_true_middles_of_months_are_monthly():
    middles = MONTHS + pd.to_timedelta(MONTHS.days_in_month * 12, "h")
    assert same_times(dated(middles).index, middles)
    found = dated(middles.delete(4))
    assert found.index[found.isna()].strftime("%Y-%m").tolist() == ["1959-05"]


@pytest.mark.parametrize("start", ["2021-03-27", "2021-10-30"])
def test_daylight_saving(start):
    hours = date_range(start, periods=60, freq="h", tz="Europe/Berlin")
    local = hours.tz_localize(None)
    assert same_times(dated(hours).index, hours.tz_convert("UTC"))
    assert dated(hours.delete(3)).isna().sum() == 1
    for cells in (local, local[::-1], local.delete(3), hours):
        assert same_times(dated(cells, timezone="Europe/Berlin").index, hours)
    with pytest.warns(SSAWarning, match="daylight saving.*timezone="):
        assert same_times(dated(local).index, date_range(start, periods=60, freq="h"))
    days = date_range(start, periods=9, tz="Europe/Berlin")
    assert same_times(dated(days.delete(4)).index, days.tz_localize(None))
    assert same_times(dated(days.delete(4), timezone="Europe/Berlin").index, days)


def test_a_time_that_the_zone_skips():
    with pytest.raises(ValueError, match=r"Line 4.*skipped by daylight saving"):
        dated(date_range("2021-03-28", periods=5, freq="h"), timezone="Europe/Berlin")


@pytest.mark.parametrize(
    ("cells", "line"),
    [
        (["2000-01-01", "2000-01-03", "2000-01-05", "2000-01-10", "2000-02-21"], 5),
        (["2000-02-21", "2000-01-10", "2000-01-05", "2000-01-03", "2000-01-01"], 3),
        ([1, 2, 3, 10**15], 5),
        ([0.1, 0.2, 0.3, 0.45], 5),
        ([*range(202001, 202053), *range(202101, 202120)], 54),
        ([f"2020-01-{day:02} {hour}:30" for day in (6, 7, 8) for hour in range(10, 15)], 7),
    ],
)
def test_irregular_times_are_kept_and_reported(cells, line):
    with pytest.warns(SSAWarning, match=f"not evenly spaced, as at line {line} .*close_gaps=True"):
        assert dated(cells, "t").notna().tolist() == [True] * len(cells)


def test_numeric_times():
    assert dated([1990, 1991], "Year").index.tolist() == [1990, 1991]
    assert dated([2**60, 2**60 + 1], "t").index.tolist() == [2**60, 2**60 + 1]
    assert dated(["10:00", "10:30", "11:30"], "time").index[2] == pd.Timedelta(hours=11)


def test_duplicates():
    cells = ["2000-01", "2000-02", "2000-03", "2000-02"]
    with pytest.raises(ValueError, match=r"Line 5.*'2000-02' repeats.*line 3.*duplicates='mean'"):
        dated(cells)
    for how, value in {"first": 1, "last": 3, "mean": 2, "sum": 4}.items():
        assert dated(cells, duplicates=how).tolist() == [0, value, 2]


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (["2000-01", "2000-03", "2000-02", "2000-04"], "Line 4.*out of order.*time=False"),
        (["30.01.2000", "30.02.2000"], "Line 3.*'30.02.2000' is not a time.*date_order="),
        (["13/01/2000", "14/01/2000", "01/15/2000"], "Line 4.*not a time"),
        (["2000-01-01", "", "2000-01-03"], "Line 3.*'' is not a time"),
        (["2000-01-01", "today", "2000-01-03"], "Line 3.*not a time"),
        (["soon", "2000-01-02", "2000-01-03"], "Line 2.*not a time"),
        (["2000-01-01", "2000-01-02", "soon"], "Line 4.*not a time"),
        (["1.1.2000 10:00", "1.1.2000 10:61"], "Line 3.*not a time"),
        (["2021-W52", "2021-W53"], "Line 3.*not a time"),
        ([1, 2, "x", 4], "Line 4.*not a time"),
    ],
)
def test_faulty_times(cells, message):
    with pytest.raises(ValueError, match=message):
        dated(cells)
