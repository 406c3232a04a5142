"""The reader as the command uses it, long tables included."""

import argparse
import inspect

import numpy as np
import pandas as pd
import pytest

from rssa_py import read_series
from rssa_py.cli.reading import add_reading_options, read_input
from rssa_py.support.alerts import SSAWarning
from tests.io.files import R_FILES, date_range, saved


def parsed(*arguments, long=False):
    parser = argparse.ArgumentParser()
    add_reading_options(parser, long=long)
    assert "--date-order" in parser.format_help()
    return parser.parse_args(arguments)


@pytest.fixture
def read(tmp_path):
    def run(data, flags="", long=False):
        (path := tmp_path / "in").write_bytes(data.encode() if isinstance(data, str) else data)
        return read_input(parsed(str(path), *flags.split(), long=long), long=long)

    return run


def test_every_keyword_is_a_flag_that_is_unset_by_default():
    keywords = list(inspect.signature(read_series).parameters)[1:]
    assert {**vars(parsed("-")), "file": None} == dict.fromkeys(["file", *keywords])


@pytest.mark.parametrize(
    ("text", "flag", "values"),
    [
        ("t;y\n1;1.234\n", "--decimal ,", [1234]),
        ("date,y\n1/2/2000,1\n1/3/2000,2\n", "--date-order dmy", [1, 2]),
        ("t,y\n1,1\n1,2\n", "--duplicates mean", [1.5]),
        ("y\n1\n-x\n2\n", "--missing=-x", [1, np.nan, 2]),
        ("year,y\n1,1\n3,2\n2,3\n", "--no-time", [1, 2, 3]),
    ],
)
def test_the_flag_in_a_message_settles_it(read, text, flag, values):
    with pytest.raises(ValueError, match=flag):
        read(text)
    assert np.array_equal(read(text, flag).y, values, equal_nan=True)


def test_images(read):
    assert read("1 2\n3 4\n", "--matrix --no-header").tolist() == [[1, 2], [3, 4]]
    with pytest.raises(ValueError, match="3 axes"):
        read(saved(lambda file: np.save(file, np.ones((2, 2, 2)))))


@pytest.mark.parametrize(
    ("name", "ids", "flags"),
    [("unique_id", ("007", "NA"), ""), ("shop", ("b", "a"), ""), ("n", ("2", "1.0"), "--id N")],
)
def test_long_tables(read, name, ids, flags):
    a, b = ids
    rows = f"1,5;Jan 2000;{a}\n7;Mar 2000;{b}\n4;Apr 2000;{a}\n;;\n2;Feb 2000;{a}\n6;Feb 2000;{b}"
    table = read(f"y;ds;{name}\n{rows}", flags, long=True)
    assert list(table) == [name, "ds", "y"]
    assert table[name].tolist() == [a] * 4 + [b] * 2
    assert table.ds.dt.month.tolist() == [1, 2, 3, 4, 2, 3]
    assert table.y.fillna(0).tolist() == [1.5, 2, 0, 4, 6, 7]


def test_each_series_of_a_long_table_has_its_own_step(read):
    times = {"a": [1, 2, 3], "b": [1, 3, 5, 9], "c": [1, 3, 8]}
    text = "id,t,y\n" + "".join(f"{key},{t},1\n" for key in times for t in times[key])
    with pytest.warns(SSAWarning, match="1 series are not evenly spaced, as in 'c'"):
        table = read(text, long=True)
    assert table[table.y.isna()].iloc[:, :2].to_numpy().tolist() == [["b", 7]]
    assert len(read(text, "--close-gaps", long=True)) == 10


def test_a_few_missing_days_are_gaps_and_weekends_are_not(read):
    days = date_range("2020-01-01", periods=60)
    times = {"a": days.delete([3, 4, 30]), "b": days[days.day_of_week < 5], "c": days[20:]}
    text = "id,t,y\n" + "".join(f"{key},{t},1\n" for key in times for t in times[key])
    table = read(text, long=True)
    assert table[table.y.isna()].to_numpy()[:, :2].tolist() == [["a", t] for t in days[[3, 4, 30]]]


def test_typed_long_tables(read):
    table = read((R_FILES / "long.rds").read_bytes(), long=True)
    assert table.to_numpy().tolist() == [["b", 1, 1], ["b", 2, 2], ["a", 1, 3], ["a", 2, 4]]
    frame = pd.DataFrame({"id": [10, 10, 20], "t": [1, 2, 1], "y": 1.5})
    assert read(saved(frame.to_parquet), long=True).id.tolist() == ["10", "10", "20"]


@pytest.mark.parametrize("text", ["a,b\n1,2\n", "t,a,b,note\n1,2,3,x\n2,3,4,y\n"])
def test_a_wide_table_stays_wide(read, text):
    assert list(read(text, long=True)) == ["a", "b"]


@pytest.mark.parametrize(
    ("text", "flags", "message"),
    [
        ("n,t,y\n1,1,5\n2,1,6\n", "", "Line 3, column 't'.*--id"),
        ("id,t,y\na,1,5\nb,1,6\nb,1,7\n", "", "Line 4.*line 3.*--duplicates"),
        ("id,t,y,z\na,1,5,1\na,2,6,1\n", "", "one column of values.*--column"),
        ("id,y\na,1\n", "--id id", "--time"),
        ("id,t,y\na,1,5\n,2,6\na,2,6\n", "", "Line 3.*is no id"),
    ],
)
def test_faulty_long_tables(read, text, flags, message):
    with pytest.raises(ValueError, match=message):
        read(text, flags, long=True)
