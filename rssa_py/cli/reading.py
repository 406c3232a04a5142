"""A CSV file with a header and an optional time column, as a DataFrame."""

import csv
import math
import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from rssa_py.support.arguments import nearest, shown

_MISSING = {"", "na", "nan", "n/a", "#n/a", "null"}
_ISO_DATE = re.compile(r"\d{4}-\d\d(-\d\d([T ].+)?)?")
_UTC_OFFSET = re.compile(r"\d:\d\d.*(Z|[+-]\d\d(:?\d\d)?)$")
# A first column of numbers under one of these names is time, not a series.
_TIME_NAMES = {"", "date", "time", "year", "month", "day", "index", "timestamp"}


class _Column(NamedTuple):
    name: str
    cells: Sequence[str]
    #: The line of the file that holds each cell.
    lines: Sequence[int]

    def fault(self, row: int, cause: str) -> ValueError:
        return ValueError(
            f"Line {self.lines[row]}, column {self.name!r}: {shown(self.cells[row])} {cause}"
        )


def read_table(path: Path, wanted: Sequence[str] | None) -> pd.DataFrame:
    """Read the series named in `wanted`, or all. The index has a name if the file has times."""
    columns = _columns(path)
    times = _time_column(columns, wanted or [])
    series = {column.name: column for column in columns if column is not times}
    if not series:
        raise ValueError(f"{path} holds times but no series. Add a column of numbers.")
    names = [part for name in wanted or series for part in _names(name, series)]
    table = pd.DataFrame({name: _numbers(series[name]) for name in names})
    return table if times is None else _in_time_order(table, times)


def _columns(path: Path) -> list[_Column]:
    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            reader = csv.reader(file, skipinitialspace=True)
            rows = [(reader.line_num, [cell.strip() for cell in row]) for row in reader]
    except (UnicodeDecodeError, csv.Error):
        raise ValueError(f"{path} is not CSV text in UTF-8. Save it in that form.") from None
    filled = [place for place, (_, cells) in enumerate(rows) if any(cells)]
    if len(filled) < 2:
        raise ValueError(f"{path} is empty: it needs a header and at least one row of numbers.")
    (_, header), *body = rows[filled[0] : filled[-1] + 1]
    _check_header(path, header)
    # A blank line is a missing value where there is one column, and nothing otherwise.
    body = [
        (line, cells or [""])
        for line, cells in body
        if len(cells) > 1 or any(cells) or len(header) == 1
    ]
    for line, cells in body:
        if len(cells) != len(header):
            raise ValueError(
                f"Line {line} has {len(cells)} cell(s), but the header has {len(header)}. Put "
                "commas between cells only, and write decimals with a point."
            )
    lines, records = zip(*body, strict=True)
    columns = zip(header, zip(*records, strict=True), strict=True)
    return [_Column(name, cells, lines) for name, cells in columns if name or any(cells)]


def _check_header(path: Path, header: Sequence[str]) -> None:
    if len(header) == 1 and re.search(r"[;\t]", header[0]):
        raise ValueError(f"{path} has semicolons or tabs between cells. Save it with commas.")
    # pandas numbers unnamed columns from 0, which is a header too.
    numbered = [name for name in header if name] == [str(n) for n in range(sum(map(bool, header)))]
    all_data = all(_is_number(name) or _ISO_DATE.fullmatch(name) for name in header)
    if all_data and not (numbered and len(header) > 1):
        raise ValueError(f"{path} has no header: its first row is data. Add a row of column names.")
    name, count = Counter(filter(None, header)).most_common(1)[0]
    if count > 1:
        raise ValueError(f"{path} has {count} columns named {name!r}. Give each its own name.")


def _time_column(columns: Sequence[_Column], wanted: Sequence[str]) -> _Column | None:
    for column in columns:
        if _ISO_DATE.fullmatch(next(filter(None, column.cells), "")):
            return column
    first = columns[0]
    is_time = first.name.lower() in _TIME_NAMES and first.name not in wanted
    return first if is_time and len(columns) > 1 else None


def _names(option: str, series: dict[str, _Column]) -> list[str]:
    """The series that one --column names: itself, or several with commas between them."""
    names = [option] if option in series else [name.strip() for name in option.split(",")]
    for name in names:
        if name not in series:
            raise ValueError(f"The file has no series named {name!r}. {nearest(name, series)}")
    return names


def _is_number(text: str) -> bool:
    try:
        float(text)
    except ValueError:
        return False
    return "_" not in text


def _numbers(column: _Column) -> list[float]:
    values = []
    for row, cell in enumerate(column.cells):
        if cell.lower() in _MISSING:
            values.append(math.nan)
        elif _is_number(cell) and math.isfinite(value := float(cell)):
            values.append(value)
        else:
            raise column.fault(
                row,
                "is not a finite number. Correct it, or pick other series with --column. "
                "Dates are written like 1959-01-31.",
            )
    present = np.flatnonzero(~np.isnan(values))
    if not len(present):
        raise ValueError(f"Column {column.name!r} is empty. Pick other series with --column.")
    if len(gaps := np.flatnonzero(np.diff(present) > 1)):
        raise column.fault(
            present[gaps[0]] + 1, "is a gap in the series. Gaps are not supported: fill it in."
        )
    return values


def _in_time_order(table: pd.DataFrame, column: _Column) -> pd.DataFrame:
    """Index `table` by the times, turning it over if the newest row comes first."""
    times = _times(column)
    descending = times[0] > times[-1]
    in_order = times[1:] < times[:-1] if descending else times[1:] > times[:-1]
    if not in_order.all():
        raise column.fault(
            int(in_order.argmin()) + 1,
            "repeats a time or is out of order. Sort the rows, with one for each time.",
        )
    table = table.set_axis(times.rename(column.name or "time"))
    return table.iloc[::-1] if descending else table


def _times(column: _Column) -> pd.Index:
    cells = pd.Index(column.cells)
    times: pd.Index
    if _is_number(cells[0]):
        times = pd.Index(pd.to_numeric(list(column.cells), errors="coerce"))
    else:
        # Offsets change with daylight saving time. Then UTC is the one zone that fits all.
        offsets = {match[1] if (match := _UTC_OFFSET.search(cell)) else "" for cell in cells}
        times = pd.to_datetime(cells, format="ISO8601", errors="coerce", utc=len(offsets) > 1)
    if times.hasnans:
        raise column.fault(
            int(times.isna().argmax()), "is not a time. Write dates like 1959-01-31 or 1959-01."
        )
    return times
