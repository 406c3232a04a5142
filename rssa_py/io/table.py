"""A CSV file with a header and an optional time column, as a DataFrame."""

import csv
import math
import re
from collections import Counter
from collections.abc import Sequence

import numpy as np
import pandas as pd

from rssa_py.io.times import ISO_DATE, Column, _times, in_time_order, split_off_time
from rssa_py.support.arguments import nearest

_MISSING = {"", "na", "nan", "n/a", "#n/a", "null"}


def read_table(path: str, wanted: Sequence[str] | None, *, gaps: bool) -> pd.DataFrame:
    """Read the series named in `wanted`, or all. The index has a name if the file has times."""
    asked = [name.strip() for option in wanted or [] for name in (option, *option.split(","))]
    times, columns = split_off_time(_columns(path), asked)
    series = {column.name: column for column in columns}
    if "" in series:
        raise ValueError(f"{path} has a column of data with no name. Name it in the header.")
    if not series:
        raise ValueError(f"{path} holds times but no series. Add a column of numbers.")
    names = [part for name in wanted or series for part in _names(name, series)]
    table = pd.DataFrame({name: _numbers(series[name], gaps) for name in names})
    return table if times is None else in_time_order(table, times)


def _columns(path: str) -> list[Column]:
    try:
        with open(0 if path == "-" else path, encoding="utf-8-sig", newline="") as file:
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
    return [Column(name, cells, lines) for name, cells in columns if name or any(cells)]


def _check_header(path: str, header: Sequence[str]) -> None:
    if len(header) == 1 and re.search(r"[;\t]", header[0]):
        raise ValueError(f"{path} has semicolons or tabs between cells. Save it with commas.")
    # pandas numbers unnamed columns from 0, which is a header too.
    numbered = [name for name in header if name] == [str(n) for n in range(sum(map(bool, header)))]
    given = [name for name in header if name.lower() not in _MISSING]
    all_data = all(_is_number(name) or ISO_DATE.fullmatch(name) for name in given)
    if all_data and not (numbered and len(header) > 1):
        raise ValueError(f"{path} has no header: its first row is data. Add a row of column names.")
    name, count = Counter(filter(None, header)).most_common(1)[0]
    if count > 1:
        raise ValueError(f"{path} has {count} columns named {name!r}. Give each its own name.")


def _names(option: str, series: dict[str, Column]) -> list[str]:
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


def _numbers(column: Column, allow_gaps: bool) -> list[float]:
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
    if not allow_gaps and len(gaps := np.flatnonzero(np.diff(present) > 1)):
        raise column.fault(
            present[gaps[0]] + 1,
            "is a gap in the series. Fill it, or leave out --group to have it filled.",
        )
    return values


def read_long(path: str, key: str | None) -> pd.DataFrame | None:
    """The id, time and value columns, if the file has a column of ids."""
    columns = _columns(path)
    ids = [c for c in columns if c.name.lower() in ([key.lower()] if key else ["id", "unique_id"])]
    times, series = split_off_time([c for c in columns if c not in ids], [])
    if not ids or times is None:
        return None
    values = {c.name: _numbers(c, True) for c in series}
    return pd.DataFrame({ids[0].name: ids[0].cells, times.name: _times(times), **values})
