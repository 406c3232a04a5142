import contextlib
import csv
import io
import os
import sys
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest

from rssa_py.cli import formats
from rssa_py.cli.writing import say, write

TEXT = "date,y\n2000-01-01,2\n2000-02-01,4\n2000-03-01,8\n"
NAMES = ["=1+1", "+a", "-a", "@a", " =a", "a;=1", "a\r=1", 'a"\n,b', "#N/A", "売上", "a\x01"]


@pytest.mark.parametrize(
    ("name", "read"),
    [
        ("out.tsv", lambda name: pd.read_csv(name, sep="\t", parse_dates=["date"])),
        ("out.txt", lambda name: pd.read_csv(name, parse_dates=["date"])),
        ("OUT.XLSX", pd.read_excel),
        ("out.parquet", pd.read_parquet),
    ],
)
def test_the_format_follows_the_extension(raw, name, read):
    assert raw("forecast", TEXT, f"--group 1 --horizon 2 -o {name}") == (0, "", "")
    table = read(name)
    assert table.date.tolist() == [pd.Timestamp("2000-04-01"), pd.Timestamp("2000-05-01")]
    assert table.F1.tolist() == pytest.approx([16, 32])


def test_arrays_standard_output_and_formats_that_we_lack(raw):
    raw("forecast", TEXT, "--group 1 --horizon 2 -o f.npy")
    assert np.load("f.npy") == pytest.approx([16, 32])
    assert raw("forecast", TEXT, "--group 1 -o -") == raw("forecast", TEXT, "--group 1")
    assert "f.json holds CSV" in raw("forecast", TEXT, "--group 1 -o f.json")[2]
    with contextlib.redirect_stdout(io.StringIO()) as out:
        write(pd.DataFrame({"é": [1]}), None)
    assert out.getvalue() == "é\n1\n"


@pytest.fixture
def hostile():
    return pd.DataFrame({"id": NAMES} | dict.fromkeys(NAMES, -1.5))


@pytest.mark.parametrize(("suffix", "separator"), [(".csv", ","), (".tsv", "\t")])
def test_no_cell_of_a_text_file_is_a_formula(hostile, suffix, separator):
    text = formats.TABLES[suffix](hostile).decode()
    header, *rows = csv.reader(io.StringIO(text, newline=""), delimiter=separator)
    assert header[1:] == [row[0] for row in rows] == ["'" + n for n in NAMES[:5]] + NAMES[5:]
    assert rows[0][1] == "-1.5"
    assert '"a;=1"' in text


def test_harmless_names_get_only_the_quotes_that_they_need():
    table = pd.DataFrame({"a,b": [1], "c;d": [2]})
    assert formats.TABLES[".csv"](table) == b'"a,b",c;d\n1,2\n'


def test_no_cell_of_a_workbook_is_a_formula(hostile):
    sheet = openpyxl.load_workbook(io.BytesIO(formats.TABLES[".xlsx"](hostile))).active
    for cells in (sheet[1][1:], sheet["A"][1:]):
        assert {cell.data_type for cell in cells} == {"s"}
        assert [cell.value for cell in cells][:6] == NAMES[:6]
    assert sheet["B2"].value == -1.5


@pytest.mark.parametrize(
    ("time", "cell"),
    [
        ("1749-01-01", "1749-01-01"),
        ("2020-01-01 10:00+01:00", "2020-01-01T10:00:00+01:00"),
        ("2020-01-01 10:00", pd.Timestamp("2020-01-01 10:00")),
    ],
)
def test_a_workbook_gets_as_text_the_times_that_it_cannot_hold(time, cell):
    table = pd.DataFrame({"a": np.nan, "b": np.inf}, pd.DatetimeIndex([time], name="t"))
    sheet = openpyxl.load_workbook(io.BytesIO(formats.TABLES[".xlsx"](table))).active
    assert [c.value for c in sheet[2]] == [cell, None, "inf"]


def test_a_table_too_long_for_a_sheet_is_refused():
    with pytest.raises(ValueError, match="a sheet holds 1,048,575"):
        formats.TABLES[".xlsx"](pd.DataFrame({"a": np.zeros(2**20)}))


@pytest.mark.parametrize("command", ["decompose", "forecast", "fill", "test", "batch", "report"])
@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_the_input_is_never_written_over(refusal, command, link):
    Path("data").write_text(TEXT)
    link("data", "alias")
    for source, destination in (("data", "./data"), ("data", "alias"), ("alias", "data")):
        assert "is the input" in refusal(command, Path(source), f"-o {destination}")
    assert Path("data").read_text() == TEXT


def test_nor_is_a_file_on_standard_input(refusal, monkeypatch):
    Path("data.csv").write_text(TEXT)
    with open("data.csv") as file:
        monkeypatch.setattr(sys, "stdin", file)
        assert "is the input" in refusal("fill", Path("-"), "-o data.csv")


def test_places_that_cannot_be_written(refusal):
    os.symlink("loop", "loop")
    assert "Cannot use loop" in refusal("fill", TEXT, "-o loop")
    assert "Is a directory" in refusal("fill", TEXT, "-o .")
    assert "absent.csv" in refusal("fill", Path("absent.csv"), "-o in.csv")


def test_a_missing_extra_is_one_line(refusal, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    assert 'pip install "rssa_py[files]"' in refusal("fill", TEXT, "-o out.parquet")


def test_a_name_cannot_steer_the_terminal(capsys):
    say("a\x1b[2J\nb")
    assert capsys.readouterr().err == "rssa: a\ufffd[2J b\n"
