"""Workbooks, Parquet, NumPy's and R's files, and images."""

import datetime
import decimal
import struct
import sys
import zlib

import numpy as np
import pandas as pd
import pytest
from PIL import Image

from rssa_py import datasets, read_series
from rssa_py.support.alerts import SSAWarning
from tests.io.files import EXAMPLES, R_FILES, assert_same, date_range, read, saved, workbook

CO2 = datasets.co2[:24]
ROWS = [["date", "co2"], *([time.date(), value] for time, value in CO2.items())]
NOTES = [["Exported on", datetime.date(2024, 6, 1)]]


def test_the_example_workbook():
    assert_same(read_series(EXAMPLES / "co2.xlsx"), datasets.co2)


@pytest.mark.parametrize(
    "sheets",
    [
        {"data": [["Title"], [], *([None, *row] for row in ROWS), [], ["Source: Scripps"]]},
        {"notes": NOTES, "data": ROWS, "empty": []},
        {"data": [*ROWS[:5], [], *ROWS[5:], ["Total", "=SUM(B2:B26)"]]},
        {"data": [*ROWS[:3], *([f"{t:%d.%m.%Y}", str(v).replace(".", ",")] for t, v in ROWS[3:])]},
    ],
)
def test_workbooks(sheets):
    assert_same(read(workbook(**sheets)), CO2)


def test_sheets():
    data = workbook(one=ROWS, two=ROWS[:9])
    with pytest.raises(ValueError, match=r"\['one', 'two'\].*sheet='one'"):
        read(data)
    assert [len(read(data, sheet=sheet)) for sheet in ("One", "two", 2, "2")] == [24, 8, 8, 8]
    with pytest.raises(ValueError, match="no sheet named '3'"):
        read(data, sheet=3)


@pytest.mark.parametrize(("cell", "message"), [("#REF!", "missing="), ("=B3", "no stored value")])
def test_faulty_cells_of_a_workbook(cell, message):
    with pytest.raises(ValueError, match=f"Row 5, column 'y': '{cell}'.*{message}"):
        read(workbook(data=[[], ["t", "y"], [1, 1], [2, 2], [3, cell], [4, 4]]))


def test_stored_numbers_are_never_ambiguous():
    assert read(workbook(data=[["y"], [2.134], ["1.234,5"]])).tolist() == [2.134, 1234.5]


@pytest.mark.parametrize(
    "frame",
    [
        CO2.to_frame("y"),
        CO2.to_period().to_frame("y"),
        pd.DataFrame({"y": CO2.array, "when": CO2.index.date, "note": "a"}),
        pd.DataFrame({"Year": CO2.index.year, "Month": CO2.index.month, "y": CO2.array}),
        pd.DataFrame({"ds": CO2.index, "y": [decimal.Decimal(str(value)) for value in CO2]}),
        CO2.to_frame("y").assign(site="a").set_index("site", append=True)[::-1],
    ],
)
def test_parquet(frame):
    assert_same(read(saved(frame.to_parquet)), CO2)


def test_missing_values_of_typed_columns():
    frame = pd.DataFrame({"a": pd.array([1, None, 3]), "b": np.float32([-99.99, 2, np.inf])})
    with pytest.raises(ValueError, match="Row 3, column 'b': 'inf'"):
        read(saved(frame.to_parquet))
    found = read(saved(frame.to_parquet), missing=[-99.99, "inf"])
    assert found.fillna(0).to_numpy().tolist() == [[1, 0], [0, 2], [3, 0]]
    with pytest.raises(ValueError, match="'a' holds lists"):
        read(saved(pd.DataFrame({"a": [[1], [2]]}).to_parquet))


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "rdata.parser", None)
    with pytest.raises(ImportError, match=r"rssa_py\[files\]"):
        read_series(R_FILES / "ts.rds")


def npy(array, **options):
    return read(saved(lambda file: np.save(file, array)), **options)


def test_npy():
    image = np.arange(6, dtype=">i2").reshape(2, 3)
    assert npy(np.array([1j, 2])).tolist() == [1j, 2]
    assert np.array_equal(npy(np.asfortranarray(image)), image)
    assert np.isnan(npy(image, missing=[4, "x"])).tolist() == (image == 4).tolist()
    assert list(npy(image, matrix=False)) == ["V1", "V2", "V3"]
    assert npy(np.ones((2, 3, 4))).shape == (2, 3, 4)
    assert_same(npy(CO2.to_frame("y").to_records()), CO2)
    refused = {"run code": [{}], "of numbers": ["a"], "shape": np.ones((0, 2)), "is empty": []}
    for message, array in refused.items():
        with pytest.raises(ValueError, match=message):
            npy(np.array(array))
    with pytest.raises(ValueError, match="zip archive"):
        read(saved(lambda file: np.savez(file, image)))


def from_r(name, **options):
    return read_series(R_FILES / name, **options)


@pytest.mark.parametrize(
    "name", ["ts.rds", "ts_plain.rds", "ts_ascii.rds", "zoo_months.rds", "one.RData"]
)
def test_a_ts_keeps_its_time(name):
    found = from_r(name)
    assert found.index.equals(CO2.index)
    assert found.tolist() == pytest.approx(CO2.tolist(), rel=1e-14)


def test_r_matrices():
    deaths = pd.DataFrame({"mdeaths": datasets.mdeaths, "fdeaths": datasets.fdeaths})[:12]
    assert from_r("mts.rds").equals(deaths)
    stocks = from_r("stocks.rds")
    assert list(stocks) == list(datasets.EuStockMarkets)
    assert np.allclose(stocks.reset_index(), datasets.EuStockMarkets.iloc[:10].reset_index(), 1e-14)
    assert np.array_equal(from_r("matrix.rds"), datasets.volcano[:5, :4])
    assert from_r("matrix.rds", matrix=False, column="V2").tolist() == [*datasets.volcano[:5, 1]]


def test_r_frames_and_indexes():
    frame = from_r("frame.rds")
    assert frame.index.equals(date_range("1973-05-01", periods=5))
    assert frame.fillna(0).to_dict("list") == {
        "Ozone": [41, 36, 12, 0, 0],
        "Wind": [7.4, 8, 12.6, 0, 14.3],
    }
    assert from_r("rows.rds").Ozone.fillna(0).tolist() == [41, 36, 12, 18, 0, 0, 23, 19]
    assert from_r("zoo_days.rds").index.equals(frame.index)
    hours = date_range("2021-03-28", periods=4, freq="h", tz="Europe/Berlin")
    for name in ("xts.rds", "hours.rds"):
        assert_same(from_r(name), pd.Series([1, 2, 3, 4], hours))


def test_r_objects():
    with pytest.raises(ValueError, match=r"\['x', 'heights'\].*r_object='x'"):
        from_r("several.RData")
    assert from_r("several.RData", r_object="heights").shape == (5, 4)
    assert from_r("list.rds", r_object="second").tolist() == [1, 2, 3]
    assert from_r("vector.rds").index.equals(pd.RangeIndex(24))
    for name, options in (("several.RData", {"r_object": "f"}), ("letters.rds", {})):
        with pytest.raises(ValueError, match="is no series"):
            from_r(name, **options)


def picture(pixels, kind, **options):
    return saved(lambda file: Image.fromarray(pixels).save(file, kind, **options))


@pytest.mark.parametrize(
    ("kind", "dtype", "scale"),
    [("PNG", "u1", 1), ("PNG", "u2", 300), ("TIFF", "u2", 300), ("TIFF", "f4", -0.1)],
)
def test_grey_images_keep_their_values(kind, dtype, scale):
    pixels = (datasets.volcano * scale).astype(dtype)
    found = read(picture(pixels, kind))
    assert found.dtype == float
    assert np.array_equal(found, pixels)


def test_colours_and_transparency():
    pixels = np.uint8([[[200, 100, 0, 255], [77, 77, 77, 255], [1, 2, 3, 0]]])
    data = picture(pixels, "PNG")
    assert read(data)[0].tolist() == pytest.approx([118.5, 77, np.nan], nan_ok=True)
    assert read(data, column="Red")[0, :2].tolist() == [200, 77]
    assert np.isnan(read(picture(pixels[..., 0], "PNG", transparency=77))).tolist() == [[0, 1, 0]]
    with pytest.raises(ValueError, match="one colour"):
        read(data, column=["red", "blue"])


def deep_colour_png(side):
    chunks = [
        b"IHDR" + struct.pack(">IIBBBBB", side, side, 16, 2, 0, 0, 0),
        b"IDAT" + zlib.compress(b"\0" + b"\x12\x34" * 3),
        b"IEND",
    ]
    framed = (struct.pack(f">I{len(c)}sI", len(c) - 4, c, zlib.crc32(c)) for c in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)


def test_what_pillow_cannot_read_whole_is_reported():
    with pytest.warns(SSAWarning, match="16 bits, of which 8"):
        assert read(deep_colour_png(1)).tolist() == [[0x12]]
    with pytest.raises(ValueError, match="MAX_IMAGE_PIXELS"):
        read(deep_colour_png(10**5))


def test_pages():
    second = Image.fromarray(np.ones((2, 3), "u1"))
    data = picture(np.zeros((2, 3), "u1"), "TIFF", save_all=True, append_images=[second])
    assert read(data, sheet=2).sum() == 6
    with pytest.raises(ValueError, match=r"2 page.*sheet=1"):
        read(data)
