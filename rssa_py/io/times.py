"""Finding and reading the time column of a table of text."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from rssa_py.containers.time import continued
from rssa_py.support.arguments import shown

ISO_DATE = re.compile(r"\d{4}-\d\d(-\d\d([T ].+)?)?")
_UTC_OFFSET = re.compile(r"(?<=\d:\d\d)(.*?)(Z|[+-]\d\d(:?\d\d)?)$")
# Dates with no hyphens, which would otherwise pass for numbers.
_COMPACT_DATES = {
    "%Y%m%d": re.compile(r"[12]\d{3}(0[1-9]|1[0-2])[0-3]\d"),
    "%Y%m": re.compile(r"[12]\d{3}(0[1-9]|1[0-2])"),
}
# A column under one of these names is never a series.
_CALENDAR_NAMES = ("year", "month", "day", "index")
# Without ISO dates, the first of these that names a column is the time.
_TIME_NAMES = ("date", "timestamp", "ds", "time", "t", *_CALENDAR_NAMES)


class Column(NamedTuple):
    name: str
    cells: Sequence[str]
    #: The line of the file that holds each cell.
    lines: Sequence[int]

    def fault(self, row: int, cause: str) -> ValueError:
        return ValueError(
            f"Line {self.lines[row]}, column {self.name!r}: {shown(self.cells[row])} {cause}"
        )


def split_off_time(
    columns: Sequence[Column], wanted: Sequence[str]
) -> tuple[Column | None, list[Column]]:
    """The column that gives the times, if any, and the columns that are series."""
    dated = [c for c in columns if ISO_DATE.fullmatch(next(filter(None, c.cells), ""))]
    named = {c.name.lower(): c for c in columns if c.name not in wanted and len(columns) > 1}
    if "t" in named and named["t"].name == "T":
        del named["t"]  # a temperature, as a rule
    # R and pandas write their row names as an unnamed first column.
    row_names = columns[:1] if not columns[0].name and len(columns) > 1 else []
    candidates = [*dated, *(named[name] for name in _TIME_NAMES if name in named), *row_names]
    calendar = [named[name] for name in _CALENDAR_NAMES if name in named]
    series = [c for c in columns if c not in (*candidates[:1], *dated, *calendar, *row_names)]
    if not dated and {"year", "month"} <= set(named):
        parts = [named[name] for name in ("year", "month", "day") if name in named]
        rows = zip(*(part.cells for part in parts), strict=True)
        return Column(
            "date", ["-".join(c.zfill(2) for c in row) for row in rows], parts[0].lines
        ), series
    return (candidates[0] if candidates else None), series


def in_time_order(table: pd.DataFrame, column: Column) -> pd.DataFrame:
    """Index `table` by the times, turning it over if the newest row comes first."""
    times = _times(column)
    if times.hasnans:
        raise column.fault(
            int(times.isna().argmax()), "is not a time. Write dates like 1959-01-31 or 1959-01."
        )
    descending = times[0] > times[-1]
    in_order = times[1:] < times[:-1] if descending else times[1:] > times[:-1]
    if not np.all(in_order):
        raise column.fault(
            int(np.argmin(in_order)) + 1,
            "repeats a time or is out of order. Sort the rows, with one for each time.",
        )
    table = table.set_axis(times.rename(column.name or "time"))
    return table.iloc[::-1] if descending else table


def _times(column: Column) -> pd.Index:
    cells = list(column.cells)
    for form, pattern in _COMPACT_DATES.items():
        if all(map(pattern.fullmatch, cells)):
            return pd.to_datetime(cells, format=form, errors="coerce")
    if not ISO_DATE.fullmatch(next(filter(None, cells), "")):
        return pd.Index(pd.to_numeric(cells, errors="coerce"))
    if len({match[2] if (match := _UTC_OFFSET.search(cell)) else "" for cell in cells}) == 1:
        return pd.to_datetime(cells, format="ISO8601", errors="coerce")
    # The offsets change with daylight saving time. Days and months are even on the local
    # clock, and hours in UTC.
    clock = [_UTC_OFFSET.sub(r"\1", cell) for cell in cells]
    local = pd.to_datetime(clock, format="ISO8601", errors="coerce")
    if continued(local, 0, 1) is not None:
        return local
    return pd.to_datetime(cells, format="ISO8601", errors="coerce", utc=True)
