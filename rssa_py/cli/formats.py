"""A table as the bytes of a file. Its times come first, if it has any, and text stays text."""

import csv
import datetime
import functools
import io
import math
import re
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from rssa_py.support.arrays import Array
from rssa_py.support.extras import optional

# A spreadsheet would run a cell of a text file that starts like this as a formula.
_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
# A spreadsheet in another locale would start a new cell, or a formula, within such a text.
_SEPARATOR = re.compile(r"\r|[,;\t][\s\"]*[=+\-@]")
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_SHEET_ROWS, _SHEET_COLUMNS = 2**20, 2**14
# Excel's dates are right from this day on.
_FIRST_EXCEL_DAY = datetime.datetime(1900, 3, 1)


def require_libraries(suffix: str) -> None:
    if suffix == ".parquet":
        optional("pyarrow", "files", "Writing Parquet")


def array(values: Array) -> bytes:
    file = io.BytesIO()
    np.save(file, values, allow_pickle=False)
    return file.getvalue()


def _text(table: pd.DataFrame, separator: str) -> bytes:
    table = _flat(table)
    texts = [str(name) for name in table]
    for name in [name for name, kind in table.dtypes.items() if kind.kind in "MO"]:
        if table[name].dtype.kind == "M":
            table[name] = _iso(table[name])
        else:
            guarded = {cell: _guarded(str(cell)) for cell in table[name].dropna().unique()}
            table[name] = table[name].map(guarded)
            texts += guarded.values()
    quoting: Any = csv.QUOTE_NONNUMERIC if any(map(_SEPARATOR.search, texts)) else csv.QUOTE_MINIMAL
    header = [_guarded(str(name)) for name in table]
    text = table.to_csv(
        sep=separator, index=False, header=header, lineterminator="\n", quoting=quoting
    )
    return text.encode(errors="replace")


def _workbook(table: pd.DataFrame) -> bytes:
    from openpyxl import Workbook
    from openpyxl.utils import get_column_letter

    table = _flat(table)
    if len(table) >= _SHEET_ROWS or table.shape[1] > _SHEET_COLUMNS:
        raise ValueError(
            f"The result has {len(table):,} rows and {table.shape[1]:,} columns, but a sheet holds "
            f"{_SHEET_ROWS - 1:,} and {_SHEET_COLUMNS:,}. Write .csv or .parquet."
        )
    book: Any = Workbook()
    sheet = book.active
    for place, (name, column) in enumerate(table.items(), 1):
        sheet.column_dimensions[get_column_letter(place)].width = 19
        for row, value in enumerate([str(name), *_cells(column)], 1):
            cell = sheet.cell(row, place)
            if isinstance(value, str):
                cell.value = _NOT_XML.sub("\ufffd", value.encode(errors="replace").decode())
                cell.data_type = "s"
                if _FORMULA.match(value):
                    cell.quotePrefix = True
            else:
                cell.value = value
    sheet.freeze_panes = "A2"
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _cells(column: pd.Series) -> list[Any]:
    """What a sheet cannot hold as a date or a number, it gets as text."""
    if column.dtype.kind == "M":
        times = pd.DatetimeIndex(column)
        if times.tz is not None or times.min() < _FIRST_EXCEL_DAY or times.max().year > 9999:
            return _iso(column)
        days = times.dropna().is_normalized
        return [None if pd.isna(time) else time.date() if days else time for time in times]
    return [None if pd.isna(v) else str(v) if v in (math.inf, -math.inf) else v for v in column]


def _parquet(table: pd.DataFrame) -> bytes:
    return _flat(table).to_parquet(engine="pyarrow", index=False)


def _numbers(table: pd.DataFrame) -> bytes:
    if any(kind.kind not in "fiu" for kind in table.dtypes):
        raise ValueError(
            "This result has names in its rows, which .npy cannot hold. Write .csv or .parquet."
        )
    values = table.to_numpy(float)
    return array(values[:, 0] if values.shape[1] == 1 else values)


def _flat(table: pd.DataFrame) -> pd.DataFrame:
    return table.reset_index(drop=table.index.name is None)


def _guarded(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) else text


def _iso(column: pd.Series) -> list[str]:
    times = pd.DatetimeIndex(column)
    if times.tz is None and times.dropna().is_normalized:
        texts = np.datetime_as_string(times.to_numpy(), "D").tolist()
    else:
        texts = [time.isoformat() for time in times]
    return ["" if text == "NaT" else text for text in texts]


#: The writer for each extension.
TABLES: dict[str, Callable[[pd.DataFrame], bytes]] = {
    ".csv": functools.partial(_text, separator=","),
    ".tsv": functools.partial(_text, separator="\t"),
    ".xlsx": _workbook,
    ".parquet": _parquet,
    ".npy": _numbers,
}
