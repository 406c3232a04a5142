"""Which columns of a table give the time, which are series, and which are only remarks."""

import dataclasses
import itertools
import re
from collections import Counter
from collections.abc import Sequence

import pandas as pd

from rssa_py.io.columns import Column, Table
from rssa_py.io.dates import ISO, is_clock, is_date
from rssa_py.io.numbers import NumberReader, is_number
from rssa_py.io.options import Options, matching
from rssa_py.io.regular import gap_count
from rssa_py.io.times import are_years, joined, read_times

# A column under one of these names is never a series, unless it is asked for.
_CALENDAR_NAMES = ("year", "month", "day", "index")
# Without dates, the first of these that names a column is the time.
TIME_NAMES = ("time_period", "date", "timestamp", "ds", "time", "t", *_CALENDAR_NAMES)
# The parts of a time from the year down. Only its place tells a month MM from a minute mm.
_PART_NAMES = (
    ("year", "yr", "yy", "yyyy"),
    ("month", "mon", "mo", "mm"),
    ("day", "dy", "dd"),
    ("hour", "hr", "hh"),
    ("minute", "mn", "mm"),
    ("second", "ss"),
)
# The start of a cell that was meant as a number: 12 kg, <0.5, a formula, an error.
_MEANT_AS_NUMBER = re.compile(r"\W{0,3}\d|=|#[A-Z]|[-+]?(?i:inf(inity)?)$")


def number_repeated_names(columns: Sequence[Column]) -> None:
    """Rename columns that share a name to NAME_1, NAME_2 and so on."""
    counts, seen = Counter(c.name for c in columns if c.name), Counter[str]()
    for column in [c for c in columns if counts[c.name] > 1]:
        name = column.name
        seen[name] += 1
        # Repeated times belong to tables that stand side by side, whose rows need not match.
        timed = column is columns[0] or name.lower() in TIME_NAMES or _is_dated(column)
        if timed or f"{name}_{seen[name]}" in counts:
            raise ValueError(
                f"The file has {counts[name]} columns named {name!r}. Give each its own name."
            )
        column.name = f"{name}_{seen[name]}"


def calendar_parts(names: Sequence[str]) -> slice | None:
    """The place of names in a row such as YY MM DD hh mm, which reach at least to the day."""
    plain = [name.lower().lstrip("#") for name in names]
    for start in (place for place, name in enumerate(plain) if name in _PART_NAMES[0]):
        fits = [name in known for name, known in zip(plain[start:], _PART_NAMES, strict=False)]
        if (count := [*fits, False].index(False)) >= 3:
            return slice(start, start + count)
    return None


def number_reader(table: Table) -> NumberReader:
    """Semicolons go with decimal commas, and dotted dates leave the mark open."""
    firsts = [column.sample[0] for column in table.columns if column.sample]
    dotted = any(is_date(cell) and cell.count(".") > 1 for cell in firsts)
    usual = "," if table.delimiter == ";" else None if dotted else "."
    return NumberReader(table.columns, table.delimiter, usual)


def picked(names: Sequence[str], columns: Sequence[Column], what: str) -> list[Column]:
    """The columns that some options name. Each is one name, or several with commas between."""
    known = {column.name: column for column in columns if column.name}
    whole = {name.casefold() for name in known}
    parts = [p for name in names for p in ([name] if name.casefold() in whole else name.split(","))]
    return [known[name] for name in dict.fromkeys(matching(p.strip(), known, what) for p in parts)]


def time_columns(table: Table, options: Options, numbers: NumberReader) -> list[Column]:
    """The columns that together give the time of a row, if any do."""
    columns = table.columns
    if options.time is not None:
        return picked(options.time, columns, "column")
    if options.matrix:
        return []
    named = _named(columns, options)
    if "time_period" in named:
        return [named["time_period"]]
    # A date that every row shares, such as that of the last update, gives way to any other time.
    dated = sorted(filter(_is_dated, columns), key=_is_constant)[:1]
    if dated:
        clocks = [c for c in columns if c.sample and is_clock(c.sample[0])]
        hours = [named["hour"]] if "hour" in named else []
        dated = _until_distinct(dated, clocks[:1] or hours)
        if not all(map(_is_constant, dated)):
            return dated
    others = {name: column for name, column in named.items() if column not in dated}
    return _undated_times(table, others, options, numbers) or dated


def _undated_times(
    table: Table, named: dict[str, Column], options: Options, numbers: NumberReader
) -> list[Column]:
    """The columns that are times by their names, or else by their place and values."""
    columns, asked = table.columns, _asked(options)
    if "year" in named and "month" in named:
        parts = [named[name] for name in ("year", "month", "day") if name in named]
        finer = [named[name] for name in ("hour", "minute", "second") if name in named]
        return _until_distinct(parts, finer if len(parts) == 3 else [])
    if place := calendar_parts(["" if c.name.lower() in asked else c.name for c in columns[:-1]]):
        return columns[place]
    if "year" in named and (quarter := named.get("quarter") or named.get("qtr")):
        return _until_distinct([named["year"]], [quarter])
    if by_name := [named[name] for name in TIME_NAMES if name in named]:
        return by_name[:1]
    if len(columns) < 2:
        return []
    if found := _leading_times(table, options, numbers):
        return found
    # The name or the code of a country or a station may stand before the times.
    rest = list(itertools.dropwhile(lambda c: c.labels or is_remark(c) or _is_constant(c), columns))
    if not 1 < len(rest) < len(columns):
        return []
    return _leading_times(dataclasses.replace(table, columns=rest, named=True), options, numbers)


def series_columns(table: Table, times: Sequence[Column], options: Options) -> list[Column]:
    """The columns that the caller names, or else all that hold numbers."""
    named = _named(table.columns, options)
    others = {*times, *(named[name] for name in _CALENDAR_NAMES if name in named)}
    candidates = [c for c in table.columns if not (c in others or c.labels or _is_dated(c))]
    if options.column:
        return picked(options.column, candidates, "series")
    series = [column for column in candidates if not is_remark(column)] or candidates[:1]
    if not options.matrix:
        series = [column for column in series if column.sample or column.present.any()] or series
    if not series:
        raise ValueError("The file holds times but no series. Add a column of numbers.")
    if not all(column.name for column in series):
        raise ValueError(
            "The file has a column of data with no name. Name it in the header, give the line of "
            f"the header with {options.spell('header')}, or pick series with "
            f"{options.spell('column')}."
        )
    return series


def is_remark(column: Column) -> bool:
    """Whether a column is all words, or times of day."""
    if not column.sample:
        return column.cells.dtype.kind == "m"
    if all(map(is_clock, column.sample)):
        return True
    meant = sum(bool(_MEANT_AS_NUMBER.match(cell)) for cell in column.sample)
    return 2 * meant < len(column.sample) and not any(map(is_number, set(column.cells)))


def _asked(options: Options) -> set[str]:
    return {p.strip().lower() for name in options.column for p in (name, *name.split(","))}


def _named(columns: Sequence[Column], options: Options) -> dict[str, Column]:
    """The columns that may be taken for what their names say. T is a temperature, as a rule."""
    asked = _asked(options)
    free = [c for c in columns if c.name.lower() not in asked and c.name != "T"]
    return {column.name.lower(): column for column in free} if len(columns) > 1 else {}


def _is_dated(column: Column) -> bool:
    if column.cells.dtype.kind == "M":
        return True
    sample = column.sample
    if not sample or is_number(sample[0]):
        return False
    return 2 * sum(is_date(cell) or bool(ISO.fullmatch(cell)) for cell in sample) >= len(sample)


def _is_constant(column: Column) -> bool:
    cells = column.cells
    return len(cells) > 1 and cells[0] == cells[-1] and bool((cells == cells[0]).all())


def _until_distinct(parts: list[Column], finer: Sequence[Column]) -> list[Column]:
    """`parts`, with the finer ones if rows would otherwise share a time."""
    if finer and len(set(cells := joined(parts).cells)) < len(cells):
        return [*parts, *finer]
    return parts


def _leading_times(table: Table, options: Options, numbers: NumberReader) -> list[Column]:
    """First columns whose names do not say that they are times, if their values do."""
    first, asked = table.columns[0], _asked(options)
    if first.labels and first.cells.dtype.kind == "m":
        return [first]
    if first.labels and len(table.columns) > 2:
        rest = dataclasses.replace(table, columns=table.columns[1:])
        if found := _leading_times(rest, options, numbers):
            return found
    for count in range(1, min(len(_PART_NAMES) + 1, len(table.columns))):
        parts = table.columns[:count]
        filled = [part.take(first.present) for part in parts]
        if not len(filled[0].cells) or is_remark(first) or parts[-1].name.lower() in asked:
            break
        try:
            times = read_times(filled, numbers, stacked=True)
        except ValueError:
            break
        ordered = times.is_monotonic_increasing or times.is_monotonic_decreasing
        if first.labels:
            return parts if ordered and times.is_unique else []
        # A repeated date is for the caller to hear of, but repeated years call for months.
        if not ordered or times.nunique() <= 0.9 * len(times):
            continue
        if table.named and not _is_no_series(first, times):
            break
        most_gaps = len(times) * (1 if times.dtype.kind == "M" else 0.1)
        if len(times) > 2 and gap_count(times) < most_gaps:
            return parts
    return []


def _is_no_series(column: Column, times: pd.Index) -> bool:
    """Whether even steps under a name are times. A named series may be a straight line too."""
    if re.split(r" ?[(\[]", column.name.lower())[0] in ("time", "zeit", "temps", "tiempo"):
        return True
    if len(times) < 8 or times.dtype.kind == "M":
        return len(times) >= 8
    return times.dtype.kind in "if" and are_years(times.to_numpy())
