"""Files that are too large, cut short or garbled give a message, and never a wrong number."""

import bz2
import gzip
import lzma
import os
import random
import subprocess
import sys
import warnings
import zipfile

import numpy as np
import pandas as pd
import pytest
from PIL import Image

from rssa_py import datasets, limits
from rssa_py.support.alerts import SSAWarning
from tests.io.files import R_FILES, date_range, dated, read, same_times, saved, workbook

# RSSA_FUZZ=100 runs a hundred times as many cases.
SCALE = int(os.environ.get("RSSA_FUZZ", "1"))
CO2 = datasets.co2[:24].rename("y").rename_axis("date")
CSV = CO2.to_csv().encode()
IMAGE = Image.fromarray(datasets.volcano[:9, :8].astype("u2"))
FILES = {
    "gzip": gzip.compress(CSV, mtime=0),
    "bzip2": bz2.compress(CSV),
    "xz": lzma.compress(CSV),
    "xlsx": workbook(data=[["date", "y"], *CO2.items()]),
    "parquet": saved(CO2.to_frame().to_parquet),
    "npy": saved(lambda file: np.save(file, CO2)),
    "png": saved(lambda file: IMAGE.save(file, "PNG")),
    "tiff": saved(lambda file: IMAGE.save(file, "TIFF")),
    "jpeg": saved(lambda file: IMAGE.convert("L").save(file, "JPEG")),
    "vector": (R_FILES / "vector.rds").read_bytes(),
    "ts": (R_FILES / "ts_plain.rds").read_bytes(),
    "frame": gzip.decompress((R_FILES / "frame.rds").read_bytes()),
    "workspace": gzip.decompress((R_FILES / "one.RData").read_bytes()),
}


def outcome(reader, *arguments, **options):
    """The result, or None for a refusal in our own words, which are whole sentences."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", SSAWarning)
        try:
            return reader(*arguments, **options)
        except ValueError as error:
            message = str(error)
    assert message.startswith(("The ", "Line ", "Row ", "Column ")), (message, arguments)
    assert message.rstrip().endswith((".", "?")), (message, arguments)
    return None


@pytest.mark.parametrize("name", FILES)
def test_a_truncated_file_is_refused_or_whole(name):
    data, rng = FILES[name], random.Random(1)
    whole = read(data)
    ends = rng.sample(range(len(data)), min(len(data), 25 * SCALE))
    for end in {*ends, len(data) - 1, len(data) - 8}:
        found = outcome(read, data[:end])
        assert found is None or np.array_equal(found, whole, equal_nan=True), end


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_truncated_text_can_differ_only_in_its_last_row(encoding):
    data = CO2[:4].to_csv().encode(encoding)
    for end in range(len(data)):
        if (found := outcome(read, data[:end])) is not None:
            assert found.iloc[:-1].to_dict() == CO2[: len(found) - 1].to_dict()


@pytest.mark.parametrize("name", FILES)
def test_garbled_files(name):
    rng = random.Random(2)
    for _ in range(15 * SCALE):
        data = bytearray(FILES[name])
        for _ in range(rng.randint(1, 3)):
            data[rng.randrange(len(data))] = rng.randrange(256)
        with limits(unpacked_bytes=10**7):
            outcome(read, bytes(data))


PIECES = [
    *"0 1 2 12 13 31 60 99 1959 2020 9999 0000 1e308 1e-320 99999999999999999999".split(),  # noqa: SIM905
    *"Jan Q W T Z PM NA inf date year month t Total 2020-01-01 1.2.2020 10:00 +01:00".split(),  # noqa: SIM905
    *"-/.:,;\t \"'#%=\n\n\r\xa0²٣é",
]


def garbled(text, rng):
    for _ in range(rng.randint(1, 4)):
        start = rng.randrange(len(text) + 1)
        text = text[:start] + rng.choice(["", *PIECES]) + text[start + rng.randrange(4) :]
    return text


def assert_sound(found):
    if found is not None:
        assert found.index.is_monotonic_increasing
        assert found.index.is_unique
        assert not np.isinf(found.to_numpy()).any()


def test_garbled_tables():
    rng = random.Random(3)
    tables = [
        CO2[:5].to_csv(),
        'Title\n\n"";"Year";"Month";"y"\n"1";1959;1;1.234,5\n"2";1959;2;NA\n"3";1959;3;7\nTotal;;;9',
        "Jan 1959 1.5 2\nFeb 1959 2.5 3\nMar 1959 1 4\n",
        "t\ty\n1959.000\t1\n1959.083\t2\n1959.167\t3\n",
        "y\n1,5\n\n2\n",
        "date,time,y\n1/2/20,1:00,1\n1/2/20,2:00,2\n1/2/20,4:00,3\n",
        "",
    ]
    options = [{}] * 6 + [{"header": 1}, {"header": False}, {"decimal": ","}, {"time": False}]
    for _ in range(400 * SCALE):
        assert_sound(outcome(read, garbled(rng.choice(tables), rng), **rng.choice(options)))


def test_garbled_dates_never_cost_a_row():
    rng = random.Random(4)
    forms = ["%Y-%m-%d", "%d/%m/%y %I:%M %p", "%Y-%m-%dT%H:%M+01:00", "%d %b %Y", "%Y%m%d", "%Y.%m"]
    for _ in range(200 * SCALE):
        times = date_range("2021-03-26", periods=6, freq=rng.choice(["MS", "B", "h", "ME"]))
        cells, row = list(times.strftime(rng.choice(forms))), rng.randrange(5)
        cells[row] = garbled(cells[row], rng).replace('"', "")
        assert_sound(found := outcome(dated, cells))
        assert found is None or sorted(found.dropna()) == list(range(6)), cells


def test_drawn_series_come_back_with_their_gaps():
    rng = random.Random(5)
    for _ in range(40 * SCALE):
        start = pd.Timestamp("1950-01-01") + pd.Timedelta(days=rng.randrange(25_000))
        step = rng.choice(["MS", "ME", "QS", "YE", "W", "B", "D", "3D"])
        times = date_range(start, periods=60, freq=step)
        kept = times.delete(rng.sample(range(1, 59), rng.randrange(3)))
        form = rng.choice(["%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y", "%b %d, %Y", "%Y%m%d"])
        found = dated(kept.strftime(form)[:: rng.choice([1, -1])])
        assert same_times(found.index, times), (start, step, form)
        assert same_times(found.dropna().index, kept)


@pytest.mark.parametrize("name", FILES)
def test_file_size(name):
    with limits(file_bytes=50), pytest.raises(ValueError, match=r"at most 50 .*RSSA_FILE_BYTES"):
        read(FILES[name])


@pytest.mark.parametrize("name", ["gzip", "bzip2", "xz", "xlsx", "parquet", "png", "tiff"])
def test_unpacked_size(name):
    with limits(unpacked_bytes=99), pytest.raises(ValueError, match=r"^The file unpacks.*RSSA_UNP"):
        read(FILES[name])


def test_a_compressed_file_is_no_larger_than_a_plain_one():
    with limits(file_bytes=len(CSV) - 1), pytest.raises(ValueError, match=r"unpacks.*RSSA_FILE"):
        read(FILES["gzip"])


@pytest.mark.parametrize("data", [CSV, FILES["xlsx"], FILES["parquet"], FILES["frame"]], ids=len)
def test_columns(data):
    with limits(columns=1), pytest.raises(ValueError, match=r"^The table has . columns.*RSSA_COL"):
        read(data)


def test_data_that_is_measured_first_is_then_read_whole(monkeypatch):
    monkeypatch.setattr("rssa_py.io.source._KEPT_UNMEASURED", 10)
    assert read(FILES["gzip"]).equals(CO2)


@pytest.mark.skipif(sys.platform != "linux", reason="the caps are those of Linux")
def test_refusals_fit_under_caps_on_memory_and_time(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(2**32)
    (tmp_path / "wide.csv").write_text('"a",' * 1_500_000)
    (tmp_path / "packed.gz").write_bytes(gzip.compress(bytes(2**22)) * 1000)
    with zipfile.ZipFile(tmp_path / "packed.xlsx", "w") as archive:
        archive.writestr("[Content_Types].xml", "")
        archive.infolist()[0].file_size = 2**40
    header = {"descr": "<f8", "fortran_order": False, "shape": (10**12,)}
    with (tmp_path / "short.npy").open("wb") as file:
        np.lib.format.write_array_header_1_0(file, header)
    expected = {
        tmp_path / "huge.csv": "RSSA_FILE_BYTES",
        tmp_path / "wide.csv": "RSSA_COLUMNS",
        tmp_path / "packed.gz": "RSSA_UNPACKED_BYTES",
        tmp_path / "packed.xlsx": "RSSA_UNPACKED_BYTES",
        R_FILES / "sequence.rds": "RSSA_UNPACKED_BYTES",
        tmp_path / "short.npy": "cut short",
    }
    program = """if True:
        import resource, sys, rdata, rssa_py
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + 2**27 + 2**25,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
        rssa_py.limits(unpacked_bytes=2**28)
        for path in sys.argv[1:]:
            try:
                rssa_py.read_series(path)
            except ValueError as error:
                print(error)
    """
    said = subprocess.check_output([sys.executable, "-c", program, *expected], text=True)
    for line, words in zip(said.splitlines(), expected.values(), strict=True):
        assert words in line
