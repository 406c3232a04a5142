"""Reading text and bytes as files."""

import functools
import io
from pathlib import Path

import openpyxl
import pandas as pd

from rssa_py import read_series

EXAMPLES = Path(__file__).parents[2] / "examples"
R_FILES = Path(__file__).parent / "r"
# pandas 2 tells equal times apart by their unit.
date_range = functools.partial(pd.date_range, unit="us")


def read(data, **options):
    return read_series(io.BytesIO(data.encode() if isinstance(data, str) else data), **options)


def dated(cells, name="date", **options):
    """Read a series that counts its rows from 0, at the times in `cells`."""
    rows = "".join(f'"{cell}",{number}\n' for number, cell in enumerate(cells))
    return read(f"{name},y\n{rows}", **options)


def saved(write):
    file = io.BytesIO()
    write(file)
    return file.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return saved(book.save)


def same_times(found, expected):
    """As `equals`, which in pandas 2.2 tells apart equal dates in different units."""
    if isinstance(found, pd.DatetimeIndex) and isinstance(expected, pd.DatetimeIndex):
        return found.as_unit("ns").equals(expected.as_unit("ns"))
    return found.equals(expected)


def assert_same(found, expected):
    """The same values, to the last bit, at the same times."""
    assert type(found) is type(expected)
    assert same_times(found.index, expected.index)
    assert pd.DataFrame(found.to_numpy()).equals(pd.DataFrame(expected.to_numpy(float)))
