"""Tables as statistical offices, weather services and market feeds publish them."""

import numpy as np
import pandas as pd
import pytest

from rssa_py.support.alerts import SSAWarning
from tests.io.files import date_range, read, same_times, saved

pytestmark = pytest.mark.filterwarnings("error")

MONTHS = date_range("2019-01-01", periods=30, freq="MS")
YEARS = pd.Index(range(1990, 2020))


def newest_first(header, row, times):
    """Rows that count from 0.5 at the oldest time, and lack the eighth."""
    rows = [row.format(t=time, y=n + 0.5) for n, time in enumerate(times) if n != 7]
    return "\n".join([header, *rows[::-1], ""])


@pytest.mark.parametrize(
    ("header", "row", "times"),
    [
        ("freq,geo,TIME_PERIOD,y,OBS_FLAG", "A,DE,{t},{y},", YEARS),
        ("LAST UPDATE,TIME_PERIOD,y,OBS_FLAG", "12/03/24 23:00:00,{t:%Y-%m},{y},", MONTHS),
        ("updated,month,y", "2024-03-12,{t:%Y-%m},{y}", MONTHS),
        ("date,Jahr,y", "2024-03-12,{t},{y}", YEARS),
        ("Country,Code,Jahr,y", "Germany,DEU,{t},{y}", YEARS),
        ("Land,Jahr,Monat,y", "DE,{t.year},{t.month},{y}", MONTHS),
        ("YEAR,MO,DY,y", "{t:%Y,%m,%d},{y}", date_range("2020-01-20", periods=30)),
        *(
            (header, "{t:%Y %m %d %H %M} {y}", date_range("2020-01-31 20:50", periods=40, freq=f))
            for header in ("YY MM DD hh mm y", "#YY  MM DD hh mm y\n#yr  mo dy hr mn m/s")
            for f in ("h", "10min")
        ),
        ("J M T S y", "{t:%Y %m %d %H} {y}", date_range("2020-01-31", periods=40, freq="h")),
    ],
)
def test_times_are_found_and_are_no_series(header, row, times):
    x = read(newest_first(header, row, times))
    assert x.name == "y"
    assert same_times(x.index, times)
    assert np.array_equal(x, [np.nan if n == 7 else n + 0.5 for n in range(len(x))], equal_nan=True)


def test_years_that_stay_a_series_warn():
    with pytest.warns(SSAWarning, match="'Jahr' seems to hold years.*time="):
        read(text := newest_first("Wert,Jahr", "{y},{t}", YEARS))
    assert read(text, time="Jahr").iloc[0] == 0.5
    assert read(text, time=False).shape == (29, 2)


def with_code(code, title=""):
    return title + "y\n" + "\n".join([*(str(20 + n / 4) for n in range(12)), code, "21"])


@pytest.mark.parametrize("code", ["-999", "-99.99", "-9999.0", "9999", "99.0", "-32768"])
def test_a_code_far_from_the_values_warns(code):
    with pytest.warns(SSAWarning, match=f"Line 14.*far outside.*missing='{code}'"):
        assert read(with_code(code)).iloc[12] == float(code)
    assert read(with_code(code), missing=code).isna().sum() == 1


def test_a_code_in_single_precision_warns():
    data = saved(lambda file: np.save(file, np.float32([1, 2, 3, -99.99, 4, 5])))
    with pytest.warns(SSAWarning, match="missing='-99.99'"):
        read(data)
    assert read(data, missing="-99.99").isna().sum() == 1


@pytest.mark.parametrize("title", ["Missing: -1\n", "# -1.0 marks no data\n"])
def test_a_declared_code_warns(title):
    with pytest.warns(SSAWarning, match="declared.*missing='-1'"):
        read(with_code("-1", title))
    assert read(with_code("22", title)).notna().all()


@pytest.mark.parametrize(
    "text",
    [
        with_code("-500"),
        with_code("21", "Missing months: 21\n"),
        "hPa\n1005\n1006\n999\n1007\n1005\n1006\n",
        "y\n3\n40\n99\n71\n12\n55\n",
    ],
)
def test_ordinary_values_are_no_codes(text):
    assert read(text).notna().all()


def test_an_empty_column_is_refused_only_if_asked_for():
    assert read("a,b\n1,\n2,\n").name == "a"
    with pytest.raises(ValueError, match="'b' is empty"):
        read("a,b\n1,\n2,\n", column="b")


def test_repeated_names_are_numbered():
    text = newest_first("YR MON NINO3 ANOM NINO4 ANOM", "{t:%Y %m} {y} 1 2 3", MONTHS)
    assert list(read(text)) == ["NINO3", "ANOM_1", "NINO4", "ANOM_2"]
    assert read(text, column="NINO3").iloc[0] == 0.5
    assert read(text, column="anom_2").iloc[0] == 3
    with pytest.raises(ValueError, match="ANOM_"):
        read(text, column="ANOM")
    with pytest.raises(ValueError, match="2 columns named 'Jahr'"):
        read("Jahr,a,Jahr,b\n2001,1,1990,2\n2002,3,1991,4\n")


@pytest.mark.parametrize(
    ("prices", "tickers", "names"),
    [
        (["Close"], ["A"], ["Close"]),
        (["Close", "High"], ["A"], ["Close", "High"]),
        (["Close"], ["A", "B"], ["A", "B"]),
        (["Close", "High"], ["A", "B"], ["Close_A", "Close_B", "High_A", "High_B"]),
    ],
)
def test_a_header_of_several_levels(prices, tickers, names):
    levels = pd.MultiIndex.from_product([prices, tickers], names=["Price", "Ticker"])
    values = np.arange(30.0 * len(names)).reshape(30, -1)
    found = pd.DataFrame(read(pd.DataFrame(values, MONTHS.rename("Date"), levels).to_csv()))
    assert (list(found), found.index.name) == (names, "Date")
    assert same_times(found.index, MONTHS)
    assert np.array_equal(found, values)
