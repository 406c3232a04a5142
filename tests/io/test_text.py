"""Delimited text: encodings, dialects, numbers, and what stands around the table."""

import gzip
import io
import re

import numpy as np
import pandas as pd
import pytest

from rssa_py import datasets, read_series
from rssa_py.support.alerts import SSAWarning
from tests.io.files import EXAMPLES, assert_same, read, same_times

CO2 = datasets.co2[:30]
CLEAN = "".join((EXAMPLES / "co2.csv").read_text().splitlines(keepends=True)[:31])
HEADER, BODY = CLEAN.split("\n", 1)
GERMAN = CLEAN.replace(",", ";").replace(".", ",")
NAN = np.nan


def lines(change):
    return "\n".join(change(n, line) for n, line in enumerate(CLEAN.splitlines())) + "\n"


VARIANTS = {
    **{code: CLEAN.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")},
    "gzip": gzip.compress(CLEAN.encode()),
    "crlf": CLEAN.replace("\n", "\r\n") + "\x1a",
    "cr": CLEAN.replace("\n", "\r"),
    **{repr(mark): CLEAN.replace(",", mark) for mark in (";", "\t", "|", " ", " \t  ", " , ")},
    "decimal comma": GERMAN,
    "decimal comma, tabs": GERMAN.replace(";", "\t"),
    "decimal comma, spaces": GERMAN.replace(";", " "),
    "decimal comma, quoted": re.sub(r"(\d+)\.(\d+)", r'"\1,\2"', CLEAN),
    "declared delimiter": "sep=:\n" + CLEAN.replace(",", ":"),
    "title": "Mauna Loa, 1959 to 1961; monthly\n\n" + CLEAN,
    "padded title": "Report,\n,\n" + CLEAN,
    "year as title": "1959\n" + CLEAN,
    "details": "Latitude:,19.5\nExported,2024-06-01\n" + CLEAN,
    "long comments": "# A remark on 12 things, in words\n" * 300 + CLEAN.replace(",", "  "),
    "comments and no header": "# Mauna Loa, 19.5 N, 155.6 W\n" + BODY.replace(",", " "),
    "comment inside": lines(lambda n, line: f"# moved\n{line}" if n == 9 else line),
    "units": f"{HEADER}\n,ppm\n{BODY}",
    "units for all": f"{HEADER}\nyyyy-mm-dd,ppm\n{BODY}",
    "group names": "Details,Values\n" + CLEAN,
    "notes": CLEAN + "\nSource: Scripps, 1998\n1) preliminary\nExported,2024-06-01\n",
    "total": CLEAN + "Total,9500.5\n",
    "fence": f"```csv\n{CLEAN}```\n",
    "empty rows": lines(lambda n, line: line + ("\n", "\n,", "\n  ")[n % 3]),
    "no header": BODY,
    "title and no header": "Mauna Loa\n" + BODY,
    "row names": lines(lambda n, line: f'"{n or ""}",{line}'),
    "bare row names": lines(lambda n, line: f"{n or ''} {line.replace(',', ' ')}"),
    "newest first": "\n".join([HEADER, *BODY.split()[::-1]]),
    "upper case": CLEAN.upper(),
    "remarks": lines(lambda n, line: line + (",checked" if n % 2 else "" if n else ",Remarks")),
    "trailing delimiter": lines(lambda n, line: line + "," * bool(n)),
    "time last": lines(lambda n, line: ",".join(line.split(",")[::-1])),
    "spaces in dates": "date co2\n" + "".join(f"{t:%b %Y} {v}\n" for t, v in CO2.items()),
    "year and month": "YEAR Month co2\n" + "".join(f"{t:%Y %b} {v}\n" for t, v in CO2.items()),
    "bare year and month": "".join(f"{t.year} {t.month} {v}\n" for t, v in CO2.items()),
    "German parts": "Jahr;Monat;co2\n" + "".join(f"{t:%Y;%m};{v}\n" for t, v in CO2.items()),
    "short parts": "YR MON co2\n" + "".join(f"{t:%Y %b} {v}\n" for t, v in CO2.items()),
    "compact dates": "Datum,co2\n" + "".join(f"{t:%Y%m%d},{v}\n" for t, v in CO2.items()),
    "row names and parts": '"","Jahr","Monat","co2"\n'
    + "".join(f'"{n}",{t:%Y,%m},{v}\n' for n, (t, v) in enumerate(CO2.items(), 1)),
    "digits in the title, tabs": "Station 42\n\nDatum\tco2\n"
    + "".join(f"{t:%b %Y}\t{v}\n" for t, v in CO2.items()),
    "comma in the title": "Mauna Loa, monthly\n\n"
    + "".join(f"{t:%Y-%m};{v:.2f}\n" for t, v in CO2.items()).replace(".", ","),
    "row names saved twice": lines(lambda n, line: f"{n or 'Unnamed: 0'},{line}"),
    "decimal years": "Zeit;co2\n"
    + "".join(f"{1959 + n / 12:.3f};{v}\n" for n, v in enumerate(CO2)).replace(".", ","),
}


@pytest.mark.parametrize("name", VARIANTS)
def test_variants_give_the_clean_result(name):
    found = read(VARIANTS[name])
    assert_same(found, CO2)
    assert found.name.lower() in ("co2", "v2", "v3")
    assert found.index.freqstr == "MS"


def test_sources(monkeypatch):
    path = EXAMPLES / "deaths.csv"
    expected = pd.DataFrame({"male": datasets.mdeaths, "female": datasets.fdeaths})
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(path.read_bytes())))
    with path.open() as text, path.open("rb") as binary:
        for source in (path, str(path), "-", text, binary):
            assert_same(read_series(source), expected)
        assert not text.closed
    assert list(read_series(path, column=["FEMALE", "male"])) == ["female", "male"]
    with pytest.raises(TypeError, match="a path"):
        read_series([1, 2])
    with pytest.raises(ValueError, match="is a URL"):
        read_series("file:///data.csv")
    with pytest.raises(ValueError, match="binary mode"):
        read_series(io.TextIOWrapper(io.BytesIO(CLEAN.encode("utf-16")), "utf-8"))


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Température °C", "cp1252"), ("Größe", "latin-1"), ("Средняя температура воздуха", "cp1251")],
)
def test_code_pages(name, encoding):
    assert read(CLEAN.replace("co2", name).encode(encoding)).name == name


def test_a_named_encoding():
    data = CLEAN.replace("co2", "Počet").encode("cp1250")
    assert read(data, encoding="cp1250").name == "Počet"
    with pytest.raises(ValueError, match=r"Line 1 is not text in utf-8.*encoding="):
        read(data, encoding="utf8")


@pytest.mark.parametrize("mark", ".,")
def test_numbers_keep_every_bit(mark):
    rng = np.random.default_rng(1)
    values = rng.normal(size=2000) * 10.0 ** rng.integers(-300, 300, 2000)
    text = "y\n" + "\n".join(map(repr, values.tolist())).replace(".", mark)
    assert np.array_equal(read(text), values)


@pytest.mark.parametrize(
    ("text", "options", "values"),
    [
        ("y\n1\n\n3\n", {}, [1, NAN, 3]),
        ("y\nNA\n1\n#N/A\n-\nnull\n2\nn/a\n", {}, [NAN, 1, NAN, NAN, NAN, 2, NAN]),
        ("y\n1\n-99.990\nlost\n4\n", {"missing": [-99.99, "Lost"]}, [1, NAN, NAN, 4]),
        ("y\n1\ninf\n", {"missing": "inf"}, [1, NAN]),
        ("y\n1,5\n2\n", {}, [1.5, 2]),
        ("1,5\n2\n3,25\n", {}, [1.5, 2, 3.25]),
        ("7,5\n3,25\n", {"decimal": ","}, [7.5, 3.25]),
        ("7,5\n3,25\n", {"delimiter": ","}, [[7, 5], [3, 25]]),
        ("1959,5\n1960,25\n1961,3\n", {}, [5, 25, 3]),
        ("1.5\n2\n3\n", {}, [1.5, 2, 3]),
        ("0,1\n5,6\n7,8\n", {}, [[5, 6], [7, 8]]),
        ("a,b\n1,2\n,\n\n3,4\n", {}, [[1, 2], [NAN, NAN], [3, 4]]),
        ("# a b\n1 2\n3 5\n", {}, [[1, 2], [3, 5]]),
        ("date,2019,2020\n2000-01,1,2\n2000-02,3,4\n", {}, [[1, 2], [3, 4]]),
        ("month,2019,2020\nJan,1,2\nFeb,3,4\n", {"time": False}, [[1, 2], [3, 4]]),
        (",2019,2020\n1,5,2\n2,3,4\n", {}, [[5, 2], [3, 4]]),
        ("2019.5,2020\n1,2\n", {}, [[2019.5, 2020], [1, 2]]),
        ("2019 2020\n2031 2015\n", {}, [[2019, 2020], [2031, 2015]]),
        ("May 2020,June 2020\n1,2\n3,5\n", {}, [[1, 2], [3, 5]]),
        ('"y"\n"1" 315.42\n"2" 316.31\n', {}, [315.42, 316.31]),
        ("y\n1 315.42\n2 316.31\n3 316.5\n", {}, [315.42, 316.31, 316.5]),
        ("y\n1,5\n2,5\n3,5\n", {}, [1.5, 2.5, 3.5]),
        ("date,NA\n2000-01,1\n2000-02,3\n", {}, [1, 3]),
        ("7\n8\n9\n", {"header": True}, [8, 9]),
        ("a,b\n1,2\nc,d\n3,4\n", {"header": 3}, [[3, 4]]),
        ("title\n1\n2\n", {"header": False}, [1, 2]),
        ('"","y"\n"Fiat",1\n"Audi",2\n', {}, [1, 2]),
        ("Sales\n1 234,5\n999\n", {}, [1234.5, 999]),
        ("y\n1.234\n2.345\n", {}, [1.234, 2.345]),
        ('t,y\n1,"1,234"\n2,345\n', {}, [1234, 345]),
        ('t,y\n1,"$1,234.50"\n2,"12,34,567"\n3,5%\n4,\u22122\n', {}, [1234.5, 1234567, 5, -2]),
        ("t;y\n1;1.234,5\n2;1.234\n", {}, [1234.5, 1234]),
        ("t;y\n1;1\xa0234,5\n2;1'000\n", {}, [1234.5, 1000]),
        ("t;y\n1;1,234\n2;2,345\n", {}, [1.234, 2.345]),
        ("y\n\uff11\uff0e\uff15\n2\n", {}, [1.5, 2]),
        ("a;b\n2.130;1.141\n901;1.234\n", {}, [[2130, 1141], [901, 1234]]),
        ("t;y\n1;2.130\n2;901\n", {}, [2130, 901]),
        ("t;y\n1;1.234\n2;2.345\n", {"decimal": ","}, [1234, 2345]),
        ("t\ty\n1\t1.234\n2\t2.345\n", {}, [1.234, 2.345]),
        ("a;b\n1.234;0,5\n2.345;1\n", {}, [[1234, 0.5], [2345, 1]]),
        ("a;b\n1.234;0.5\n2.345;1\n", {}, [[1.234, 0.5], [2.345, 1]]),
        ("T,P\n1,2\n2,3\n", {}, [[1, 2], [2, 3]]),
        ("year,y\n5,2\n3,3\n", {"column": "year"}, [5, 3]),
        ("date,t,time\n2000-01,1,2\n", {}, [[1, 2]]),
        ("t,y\n5,1\n2,2\n", {"time": False}, [[5, 1], [2, 2]]),
        ('"","V1","V2"\n"1",5,6\n"2",7,8\n', {"matrix": True}, [[5, 6], [7, 8]]),
    ],
)
def test_values(text, options, values):
    assert np.array_equal(read(text, **options), values, equal_nan=True)


@pytest.mark.parametrize(
    ("text", "message", "option", "values"),
    [
        ("y\n960\n1.052\n", "'1.052' may have", {"decimal": ","}, [960, 1052]),
        ('t,y\n1,"1,234"\n', "read with thousands", {"decimal": ","}, [1.234]),
        ("0,1\n1,0.5\n2,0.25\n", "taken for names", {"header": False}, [1, 0.5, 0.25]),
        ("land,1990,1991,1992\nA,4,5,7\n", "Transpose", {"time": False}, [[4, 5, 7]]),
        (
            "Okres,y\nokres 3 1959,4\nokres 2 1959,5\nokres 1 1959,7\n",
            "'okres 3 1959' is no known form",
            {"time": "Okres", "date_format": "okres %m %Y"},
            [7, 5, 4],
        ),
    ],
)
def test_a_doubtful_reading_warns_and_an_option_settles_it(text, message, option, values):
    with pytest.warns(SSAWarning, match=message):
        read(text)
    assert np.array_equal(read(text, **option), values)


@pytest.mark.parametrize(
    ("name", "times"),
    [
        ("Jahr", np.arange(1950, 1970)),
        ("Time (s)", np.arange(20) / 4),
        ("timestamp", 1_600_000_000 + 60 * np.arange(20)),
    ],
)
def test_a_column_of_numbers_that_is_the_time_keeps_its_gap(name, times):
    text = f"{name},y\n" + "".join(f"{t},{n * n}\n" for n, t in enumerate(times) if n != 4)
    assert_same(read(text), pd.Series(np.arange(20.0) ** 2, times).mask(times == times[4]))


def test_a_straight_line_is_a_series():
    text = "line,y\n" + "".join(f"{n},{n * n}\n" for n in range(20))
    assert list(read(text)) == ["line", "y"]


def test_hours_join_their_date():
    text = "Date,Hour,y\n2020-01-01,22,1\n2020-01-01,23,2\n2020-01-02,0,3\n"
    assert same_times(read(text).index, pd.date_range("2020-01-01 22:00", periods=3, freq="h"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        ("date,y\n", "is empty"),
        ("some words\nand more\n", "holds no numbers: line 2"),
        ("date\n2000-01-01\n", "no series"),
        ("year,b\n2001,\n2002,\n", "'b' is empty.*column="),
        ("a,a\n1,2\n", "2 columns named 'a'"),
        ("date,,\n2020-01-01,1,2\n", "no name.*header="),
        ("Title\n\nt,y\n1,2\n\n2,abc\n3,4\n", r"Line 6, column 'y': 'abc'.*missing='abc'"),
        ("t,y\n1,about 2\n2,3\n3,4\n", "Line 2, column 'y': 'about 2'"),
        ("y\nabout 2\n3\n4\n", "Line 2, column 'y': 'about 2'"),
        ("Report\nCO2 1959\n3\n4\n", "If it is a name, pass header=2"),
        ("y\n#DIV/0!\n3\n4\n", "Line 2, column 'y': '#DIV/0!'"),
        ("y\n3\n4\nabc\n", "Line 4, column 'y': 'abc'"),
        ("y\n3\n4\nsensor was moved\n5\n6\n", "Line 4, column 'y'"),
        ("a,b\n1,2\n3,4\n5,abc\n", "Line 4, column 'b'"),
        ("a,b\n1,2\n3,4\nabc,6\n", "Line 4, column 'a'"),
        ("a,b\n1,2 kg\n3,4 kg\n", "Line 2, column 'b': '2 kg'"),
        ("y\n1\n1_0\n", "Line 3"),
        ("y\n1\n1e999\n", "Line 3"),
        ("y\n1\n10²\n", "Line 3"),
        ("t;y\n1;1,5\n2;2.5\n3;3,5\n", r"Line 3.*'2.5'.*decimal mark ','.*decimal='\.'"),
        ("t;y\n1;1.234\n2;2.345\n", r"Line 2.*'1.234' may have.*decimal='\.'.*decimal=','"),
        ("t\ty\n1\t1,234\n2\t2,345\n", "'1,234' may have"),
        ("t\ty\n1\t961\n2\t1.053\n", "Line 3, column 'y': '1.053' may have"),
        ("lat,lon\n19.5,-155\n\nt,y\n1,2\n2,3\n", "If it is a name, pass header=4"),
        ("date,y\n1959-01*,4*\n1959-02,5\n1959-03,6\n", "Line 2, column 'date'"),
        ("date,y\nJan 1959,4\nFeb 1959,5\n\nMrach 1959,6\n", "Line 5, column 'date'"),
        ("date,y\n19590228,4\n19590231,5\n", "Line 3, column 'date': '19590231' is not a time"),
        ("year,month,y\n1959,1,4\n,2,5\n,3,6\n", "Line 3, column 'year': '' is not a time"),
        ("7,5\n3,25\n", r"'7,5' may be one number or two.*decimal=','.*delimiter=','"),
        ("date,y\n2000-01,315,42\n2000-02,316,31\n", r"Line 2 has 3 cell\(s\)"),
        ("a,b\n1,2\n3\n4,5\n", r"Line 3 has 1 cell\(s\)"),
        ('t,y,note\n1,2,"a\nb"\n2,x,c\n3,4,d\n', "Line 4, column 'y'"),
        ('t,y,note\n1,2,"a\n2,3,c\n', "Line 2 opens a quotation"),
        pytest.param("y\n" + "1" * 200_000, "Line 2 starts a cell", id="long cell"),
        (b"\x01\x00\x00\x00\x02", "not text"),
        (b"\x80\x04K\x01.", "a pickle"),
        (b"\xd0\xcf\x11\xe0", "old .xls"),
        ("<!DOCTYPE html>\n1\n2", "web page"),
    ],
)
def test_errors_name_the_place_the_text_and_the_option(text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"header": 0}, "header=False"),
        ({"header": 99}, "Line 99 is empty"),
        ({"delimiter": ";;"}, "one character"),
        ({"decimal": ";"}, "must be '.' or ','"),
        ({"encoding": "zip"}, "no known encoding"),
        ({"timezone": "Mars/Base"}, "no known time zone"),
        ({"date_order": "ydm"}, "'dmy', 'mdy', 'ymd'"),
        ({"date_format": "ISO8601"}, "Write it like"),
        ({"column": 1}, "must be text"),
        ({"column": "c02"}, "Did you mean 'co2'"),
        ({"sep": ";"}, "no argument 'sep'"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises((ValueError, TypeError), match=message):
        read(CLEAN, **options)
