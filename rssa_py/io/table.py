"""Columns to series on their times: in order, one row for each time, and with their gaps."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from rssa_py.io import roles
from rssa_py.io.codes import report_codes
from rssa_py.io.columns import Column, Table
from rssa_py.io.dates import is_date
from rssa_py.io.numbers import NumberReader
from rssa_py.io.options import Options
from rssa_py.io.regular import completed
from rssa_py.io.times import are_years, as_exact_years, joined, read_times
from rssa_py.support.alerts import warn
from rssa_py.support.arguments import shown
from rssa_py.support.arrays import Array

_YEAR = re.compile(r"(?<!\d)(?:1[6-9]|2[01])\d\d(?!\d)")


def wide_table(table: Table, options: Options) -> pd.DataFrame:
    """A series in each column. The index has a name if the file has times."""
    numbers = roles.number_reader(table)
    parts = roles.time_columns(table, options, numbers)
    series = roles.series_columns(table, parts, options)
    if not parts:
        frame = values_of(series, numbers, table.codes)
        if options.time is None and not options.matrix:
            _report_unread_times(table, series, options)
            _report_years(frame, options)
        return frame
    parts, series = without_empty_rows(parts, series)
    times = read_times(parts, numbers, stacked=False)
    if options.plain_years and len(parts) == 1:
        times = as_exact_years(times, parts[0], numbers)
    frame, source = values_of(series, numbers, table.codes).set_axis(times), joined(parts)
    if not times.is_unique:
        first = ~times.duplicated()
        frame, source = merged(frame, source, options), source.take(first)
    frame = _oldest_first(frame, source)
    if options.close_gaps:
        return frame
    if (full := completed(frame.index)) is None:
        _report_uneven(frame.index, source, reverse=frame.index[0] != times[0])
        return frame
    if len(full) == len(frame):
        return frame.set_axis(full)
    return with_count(frame.reindex(full), len(full) - len(frame), options)


def with_count(frame: pd.DataFrame, added: int, options: Options) -> pd.DataFrame:
    """Let the command know how many rows were put in for times that the file lacks."""
    if options.command and added:
        frame.attrs["added"] = added
    return frame


def values_of(
    series: Sequence[Column], numbers: NumberReader, codes: frozenset[float]
) -> pd.DataFrame:
    """The numbers of columns, none of which may be empty. `codes` are those of the table."""
    found = {column.name: numbers.values(column) for column in series}
    for column in series:
        if np.isnan(found[column.name]).all():
            raise ValueError(
                f"Column {shown(column.name)} is empty. Pick other series with "
                f"{column.options.spell('column')}."
            )
    report_codes(series, found, codes)
    return pd.DataFrame(found)


def without_empty_rows(
    parts: list[Column], series: list[Column]
) -> tuple[list[Column], list[Column]]:
    """Leave out the rows that have neither a time nor a value."""
    used: Array = np.any([column.present for column in (*parts, *series)], axis=0)
    if used.all() or not used.any():
        return parts, series
    return [column.take(used) for column in parts], [column.take(used) for column in series]


def merged(frame: pd.DataFrame, source: Column, options: Options) -> pd.DataFrame:
    """One row for each label of the index, in the way that the caller chose."""
    if options.duplicates is None:
        row = int(frame.index.duplicated().argmax())
        codes = frame.index.factorize()[0]
        earlier = source.rows[np.argmax(codes == codes[row])]
        raise source.fault(
            row,
            f"repeats the time of {source.unit.lower()} {earlier}. Remove one, or pass "
            f"{options.spell('duplicates', 'mean')} (or first, last or sum). If the time has "
            f"more columns, name them all with {options.spell('time')}.",
        )
    groups = frame.groupby(level=list(range(frame.index.nlevels)), sort=False)
    return (
        groups.sum(min_count=1) if options.duplicates == "sum" else groups.agg(options.duplicates)
    )


def _oldest_first(frame: pd.DataFrame, source: Column) -> pd.DataFrame:
    rising = frame.index[1:] > frame.index[:-1]
    if rising.all():
        return frame
    if not rising.any():
        return frame.iloc[::-1]
    raise source.fault(
        np.argmax(rising != (2 * rising.sum() >= len(rising))) + 1,
        "is out of order. Correct it, sort the rows, or take them as they stand with "
        f"{source.options.spell('time', False)}.",
    )


def _report_unread_times(table: Table, series: Sequence[Column], options: Options) -> None:
    """A table that seems to have times may run newest first, have gaps, or lie on its side."""
    spell, names = options.spell, [column.name for column in series]
    if len(names) > len(series[0].cells) and all(is_date(n) or _YEAR.fullmatch(n) for n in names):
        warn(
            f"The columns are named by times, such as {shown(names[0])}, but each is read as a "
            f"series. Transpose the table, or accept that with {spell('time', False)}."
        )
    for column in (c for c in table.columns[:2] if c not in series and len(set(c.sample)) > 2):
        if len(set(column.sample)) == len(column.sample) and all(map(_YEAR.search, column.sample)):
            warn(
                f"{shown(column.sample[0])} is no known form of time, so the rows count as equal "
                f"steps in the order of the file. Describe it with {spell('time')} and "
                f"{spell('date_format')}, or accept that with {spell('time', False)}."
            )


def _report_years(frame: pd.DataFrame, options: Options) -> None:
    """Years that repeat, or that stand after the series, are not taken for the time."""
    if len(frame) < 8 or frame.shape[1] < 2:
        return
    for name in frame.columns[frame.iloc[0].abs().between(1600, 2200)]:
        values = frame[name].to_numpy()
        steps = np.diff(values)
        one_way = max(np.sum(steps == 1), np.sum(steps == -1)) > 0.8 * np.count_nonzero(steps)
        if one_way and values.dtype.kind == "f" and are_years(np.unique(values)):
            warn(
                f"Column {shown(name)} seems to hold years, but is read as a series, in the order "
                f"of the file. Name the columns of the time with {options.spell('time')}, or "
                f"accept that with {options.spell('time', False)}."
            )
            return


def _report_uneven(times: pd.Index, source: Column, *, reverse: bool) -> None:
    steps = (times[1:] - times[:-1]).to_numpy().astype(float)
    # Months differ in length by a tenth.
    off = np.abs(steps / np.sort(steps)[(len(steps) - 1) // 2] - 1)
    row = int(np.argmax(off >= min(0.11, off.max()))) + 1
    row = len(times) - 1 - row if reverse else row
    warn(
        f"The times are not evenly spaced, as at {source.unit.lower()} {source.rows[row]} "
        f"({shown(source.text(row))}), but the rows count as equal steps. Resample the data, or "
        f"accept that with {source.options.spell('close_gaps', True)}."
    )
