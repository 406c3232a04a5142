import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from rssa_py import auto_decompose, auto_forecast, datasets, reconstruct, rforecast, ssa, vforecast
from tests.reference import assert_close, two_waves

ROOT = Path(__file__).parents[2]
CO2, DEATHS = ROOT / "examples/co2.csv", ROOT / "examples/deaths.csv"
SHARED_DATA = ROOT.parent / "shared/data"


def test_decompose_prints_the_library_s_numbers_in_full(rssa):
    status, table, err = rssa("decompose", CO2, "-L 120 --group trend=1,4 --group season=2,3,5,6")
    r = reconstruct(ssa(datasets.co2, 120), [[1, 4], [2, 3, 5, 6]])
    assert (status, err, list(table)) == (0, "", ["date", "trend", "season", "residual"])
    assert table.date.iloc[[0, -1]].tolist() == ["1959-01-01", "1997-12-01"]
    assert np.array_equal(table.iloc[:, 1:].T, [r.F1, r.F2, r.residuals])


@pytest.mark.parametrize(("method", "function"), [("vector", vforecast), ("rec", rforecast)])
def test_forecast(rssa, method, function):
    _, table, _ = rssa("forecast", CO2, f"-L 120 --group 1:6 --horizon 14 --method {method}")
    assert table.date.iloc[[0, -1]].tolist() == ["1998-01-01", "1999-02-01"]
    assert np.array_equal(table.F1, function(ssa(datasets.co2, 120), ["1:6"], 14))


def test_without_groups_the_automatic_methods_choose_and_say_so(rssa):
    _, table, err = rssa("forecast", CO2)
    found = auto_forecast(datasets.co2, 12)
    assert found.method in err
    assert list(table) == ["date", "forecast", "lower", "upper"]
    assert np.array_equal(table.iloc[:, 1:], found.to_frame())
    _, table, err = rssa("decompose", CO2)
    parts = auto_decompose(datasets.co2)
    assert parts.method in err
    assert list(table) == ["date", *parts, "residual"]
    assert np.array_equal(table.Trend, parts.trend)
    assert list(rssa("forecast", DEATHS)[1])[1:4] == [
        "male_forecast",
        "female_forecast",
        "male_lower",
    ]


def test_a_window_or_a_method_alone_gets_a_suggested_rank(rssa):
    text = "y\n" + "\n".join(map(str, two_waves().tolist()))
    for options in ("-L 40", "--method vector"):
        _, table, err = rssa("forecast", text, options)
        assert "rank 4 (the exact rank" in err
        assert_close(table.forecast, two_waves(12, 101))


def test_without_groups_gaps_are_filled(rssa):
    _, table, err = rssa("decompose", CO2.read_text().replace("1960-01-01,316.27", "1960-01-01,NA"))
    assert "filled 1 missing" in err
    assert table.iloc[12, 1:].sum() == pytest.approx(316.27, abs=0.5)


@pytest.mark.parametrize("command", ["decompose", "forecast"])
def test_with_groups_gaps_are_filled_first(rssa, command):
    text = CO2.read_text().replace("1960-01-01,316.27", "1960-01-01,NA")
    _, table, err = rssa(command, text, "-L 120 --group 1:6")
    assert "filled 1 missing" in err
    assert np.allclose(table.F1, rssa(command, CO2, "-L 120 --group 1:6")[1].F1, rtol=0, atol=0.05)


@pytest.mark.parametrize("window", ["10x12", "10,12"])
def test_decompose_takes_an_image(rssa, refusal, window):
    np.save("hill.npy", datasets.volcano)
    options = f"-L {window} --group top=1:2 --group 3"
    r = reconstruct(ssa(datasets.volcano, (10, 12)), ["1:2", 3])
    _, table, _ = rssa("decompose", Path("hill.npy"), options)
    assert list(table) == ["row", "column", "top", "F2", "residual"]
    assert np.array_equal(table.pivot_table("top", "row", "column"), r.F1)
    rssa("decompose", Path("hill.npy"), f"{options} -o parts.npy")
    assert np.array_equal(np.load("parts.npy"), [r.F1, r.F2, r.residuals])
    assert "for an image" in refusal("decompose", CO2, options)


def test_an_image_needs_no_options_and_has_no_forecast(rssa, refusal):
    np.save("hill.npy", datasets.volcano[:40, :60])
    _, table, err = rssa("decompose", Path("hill.npy"))
    assert "Chose L=20x25; Background=1; Detail=2:" in err
    assert_close(table.iloc[:, 2:].sum(axis=1), datasets.volcano[:40, :60].ravel())
    for command in ("forecast", "test", "batch"):
        assert "image" in refusal(command, Path("hill.npy"))
    np.save("wave.npy", np.ones((9, 9)) * 1j)
    assert "real numbers" in refusal("decompose", Path("wave.npy"))
    assert "like 25x25" in refusal("decompose", Path("hill.npy"), "-L 5x")


@pytest.mark.skipif(not SHARED_DATA.is_dir(), reason="the data folder beside the project is absent")
@pytest.mark.parametrize(
    ("name", "next_month"), [("nino34", "2024-01-01"), ("us_industrial_production", "2014-10-01")]
)
def test_real_files_with_no_options(rssa, name, next_month):
    path = SHARED_DATA / f"{name}.csv"
    values, future = pd.read_csv(path).value, rssa("forecast", path)[1]
    assert_close(rssa("decompose", path)[1].iloc[:, 1:].sum(axis=1), values)
    assert future.date[0] == next_month
    assert future.forecast.between(0.8 * values.iloc[-1], 1.2 * values.iloc[-1]).all()


def test_columns(rssa):
    both = ["date", "male_t", "female_t", "male_residual", "female_residual"]
    for choice in ("", "--column male --column female", "--column male,female"):
        assert list(rssa("decompose", DEATHS, f"--group t=1 {choice}")[1]) == both
    assert "series male, female" in rssa("forecast", DEATHS)[2]
    _, table, _ = rssa("forecast", DEATHS, "--column female --group 1:3")
    assert np.array_equal(table.F1, rforecast(ssa(datasets.fdeaths), ["1:3"], 12))


@pytest.mark.parametrize(
    ("text", "next_time"),
    [
        ("\ufeffdate,y\r\n2000-01-31,2\r\n2000-02-29,4\r\n\r\n2000-03-31,8\r\n\r\n", "2000-04-30"),
        ("y,when\n8,2000-03\n4,2000-02\n2,2000-01\n", "2000-04-01"),
        ("Year, y\n1990, 2\n1991, 4\n1992, 8\n", 1993),
        ('"","date","y"\n"1",2000-01-01,2\n"2",2000-02-01,4\n"3",2000-03-01,8\n', "2000-04-01"),
        ('"","time","y"\n"1",1990,2\n"2",1991,4\n"3",1992,8\n', 1993),
        ("y,t\n2,10\n4,20\n8,30\n", 40),
        ("date,y\n20200129,2\n20200130,4\n20200131,8\n", "2020-02-01"),
        ("date,y\n202010,2\n202011,4\n202012,8\n", "2021-01-01"),
        ("Year,Month,y\n2020,11,2\n2020,12,4\n2021,1,8\n", "2021-02-01"),
        pytest.param(
            "date,y\n9997-01-01,2\n9998-01-01,4\n9999-01-01,8\n",
            "10000-01-01",
            marks=pytest.mark.skipif(
                pd.__version__ < "3", reason="pandas 2 stops at the year 9999"
            ),
        ),
        (
            "t,y\n2020-02-01T00:00+01:00,2\n2020-03-01T00:00+01:00,4\n2020-04-01T00:00+02:00,8\n",
            "2020-05-01",
        ),
        ('"","x"\n"1",2\n"2",4\n"3",8\n', 4),
        (
            "t,y,\n2000-01-01,NA,\n2000-01-02,2,\n2000-01-03,4,\n2000-01-04,8,\n2000-01-05,,\n",
            "2000-01-05",
        ),
        (
            "t,y\n2000-01-01 22:00,2\n2000-01-01 22:30,4\n2000-01-01 23:00,8\n",
            "2000-01-01T23:30:00",
        ),
        (
            "t,y\n2021-03-28T01:00+01:00,2\n2021-03-28T03:00+02:00,4\n2021-03-28T04:00+02:00,8\n",
            "2021-03-28T03:00:00+00:00",
        ),
    ],
)
def test_time_columns(rssa, text, next_time):
    status, table, err = rssa("forecast", text, "--group 1 --horizon 1")
    assert (status, err) == (0, "")
    assert table.iloc[0].tolist() == [next_time, pytest.approx(16)]


def test_uneven_dates_are_reported(rssa):
    text = "date,y\n2000-01-01,2\n2000-02-03,4\n2000-05-19,8\n"
    assert rssa("decompose", text, "--group 1")[2].count("not evenly spaced") == 1
    assert rssa("decompose", text, "--group 1 --close-gaps")[2] == ""
    _, table, err = rssa("forecast", text, "--group 1")
    assert "not evenly spaced" in err
    assert list(table) == ["F1"]


def test_exact_decimal_years_stay_numbers_and_rounded_ones_are_dates(rssa):
    for digits, time in ((11, pytest.approx(1959.25)), (3, "1959-04-01")):
        text = "time,y\n" + "".join(f"{1959 + n / 12:.{digits}f},{2**n}\n" for n in range(3))
        assert rssa("forecast", text, "--group 1")[1].iloc[0].tolist() == [time, pytest.approx(8)]


def test_names_stay_text_in_a_spreadsheet(rssa):
    _, table, _ = rssa("forecast", "=1+1,b\n1,2\n2,4\n4,8\n", "--group 1")
    assert list(table) == ["'=1+1_F1", "b_F1"]


def test_output_file(rssa, tmp_path):
    assert rssa("forecast", CO2, "--group 1 -o out.csv") == (0, None, "")
    written = (tmp_path / "out.csv").read_text()
    assert written.startswith("date,F1\n1998-01-01,")
    assert rssa("forecast", CO2, "--group 0 -o out.csv")[0] == 1
    assert "is the input" in rssa("forecast", tmp_path / "out.csv", "-o out.csv")[2]
    assert [path.read_text() for path in tmp_path.iterdir()] == [written]


@pytest.mark.parametrize(
    ("file", "options", "message"),
    [
        (CO2, "-L 500", "N=468 points, so L must be from 1 to 468"),
        (CO2, "-L 12 --group 1:13", "at most 12 components"),
        (CO2, "--group 0:2", "count from 1"),
        (CO2, "--group=-1", "count from 1"),
        (CO2, "--group a=", "names no component"),
        (CO2, "--group a=1 --group a=2", "Two groups"),
        (CO2, "--group date=1", "Two output columns"),
        (CO2, "-L 3 --group 1:3", "does not exist"),
        (CO2, "--horizon 0", "--horizon=0"),
        (CO2, "--method best", "'recurrent', 'vector'"),
        (CO2, "-L many", "invalid int"),
        (CO2, "--column c02", "Did you mean 'co2'"),
        (CO2, "-o no/such/folder.csv", "no/such/folder.csv: No such file"),
        (ROOT / "absent.csv", "", "No such file"),
        (CO2, "-L " + "9" * 400, "too large"),
        (CO2, "--horizon 1000000000000", "at most 100,000,000"),
        ("", "", "empty"),
        ("y\n1\nabc\n3\n", "", "'abc'"),
    ],
)
def test_a_failure_is_one_line(refusal, file, options, message):
    assert message in refusal("forecast", file, options)


def test_the_installed_command_stops_quietly_when_its_reader_does():
    command = [Path(sys.executable).with_name("rssa"), "decompose", CO2, "--group", "1"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 141
