"""The time of each row, from one column or several."""

import dataclasses
import re
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from rssa_py.io import dates, zones
from rssa_py.io.columns import Column
from rssa_py.io.numbers import NumberReader, is_number
from rssa_py.io.regular import gap_count
from rssa_py.support.arrays import Array

# Dates that would pass for numbers, and the same with hyphens.
_DISGUISED = {
    re.compile(r"([12]\d{3})(0[1-9]|1[0-2])([0-3]\d)"): r"\1-\2-\3",
    re.compile(r"([12]\d{3})(0[1-9]|1[0-2])"): r"\1-\2",
    re.compile(r"(0[1-9]|1[0-2])\.(1[6-9]\d\d|2[01]\d\d)"): r"\2-\1",
}
_QUARTER = re.compile(r"q$|qtr|quart|kwart|trim", re.IGNORECASE)
_SPREADSHEET_EPOCH = np.datetime64("1899-12-30", "us")


def read_times(parts: Sequence[Column], numbers: NumberReader, *, stacked: bool) -> pd.Index:
    """The times in the order of the file. Several series may be `stacked` in it."""
    for part in parts:
        if not part.present.all():
            raise _no_time(part, np.argmin(part.present))
    column = joined(parts)
    if column.cells.dtype.kind in "mM":
        times = column.cells
    elif column.options.date_format:
        times = _formatted(column)
    elif column.is_text and 2 * sum(map(is_number, column.sample)) <= len(column.sample):
        times = _written(column)
    else:
        times = _numeric(column, numbers)
    if times.hasnans:
        raise _no_time(column, times.isna().argmax())
    if isinstance(times, pd.DatetimeIndex):
        times = zones.in_zone(times, column, stacked=stacked)
    return times.rename(column.name or "time")


def joined(parts: Sequence[Column]) -> Column:
    """One column from a date and a time of day, or from year, month, day, hour and so on."""
    if len(parts) == 1:
        return parts[0]
    texts = [[cell.removesuffix(".0") for cell in _texts(part)] for part in parts]
    first, name = parts[0], "date"
    if first.options.date_format or dates.is_date(texts[0][0]):
        if parts[1].name.lower() == "hour" and not first.options.date_format:
            texts[1] = [f"{cell}:00" if cell.isdecimal() else cell for cell in texts[1]]
        cells, name = [" ".join(row) for row in zip(*texts, strict=True)], first.name
    elif _QUARTER.match(parts[1].name) or texts[1][0].upper().startswith("Q"):
        cells = [f"{y}Q{q.lstrip('Qq')}" for y, q in zip(*texts[:2], strict=True)]
    else:
        texts[1] = [str(dates.MONTHS.get(cell.lower().rstrip("."), cell)) for cell in texts[1]]
        form = "".join(["{}", "-{:0>2}", "-{:0>2}", " {:0>2}", ":{:0>2}", ":{:0>2}"][: len(parts)])
        form += ":00" if len(parts) == 4 and ":" not in texts[3][0] else ""
        cells = [form.format(*row) for row in zip(*texts, strict=True)]
    return dataclasses.replace(first, name=name, cells=np.array(cells, dtype=object))


def are_years(numbers: Array) -> bool:
    """Whether numbers are years of the calendar, most of which follow one another."""
    if len(numbers) < 2 or not 1600 <= numbers.min() <= numbers.max() <= 2200:
        return False
    return not (numbers % 1).any() and np.median(np.abs(np.diff(numbers))) == 1


def as_exact_years(times: pd.Index, column: Column, numbers: NumberReader) -> pd.Index:
    """The numbers from which `times` were read, if they are decimal years in exact steps."""
    numeric = all(map(is_number, column.sample)) and column.cells.dtype.kind in "Of"
    if times.dtype.kind != "M" or not numeric or column.options.date_format or len(times) < 2:
        return times
    steps = np.abs(np.diff(years := numbers.values(column)))
    exact = any(np.allclose(steps, step, rtol=0, atol=1e-9) for step in (1 / 12, 1 / 4))
    return pd.Index(years, name=times.name) if exact else times


def _decimal_years(years: Array) -> pd.DatetimeIndex | None:
    """Months or quarters, from times such as 1959.083 for February 1959."""
    if not 1600 <= years.min() < years.max() <= 2200:
        return None
    # Times mark the start of the month, as in R, or its middle.
    for shift, tolerance in ((0, 0.1), (0.5, 0.15)):
        months = np.rint(12 * years - shift).astype(np.int64)
        steps = np.diff(np.unique(months))
        if np.abs(12 * years - shift - months).max() < tolerance and len(steps):
            distinct = len(steps) + 1 == len(np.unique(years))
            return _month_starts(months) if distinct and steps.min() in (1, 3) else None
    return None


def _texts(column: Column) -> list[str]:
    if column.is_text:
        return column.cells.tolist()
    return [str(cell).removesuffix(" 00:00:00").removesuffix(".0") for cell in column.cells]


def _no_time(column: Column, row: np.integer) -> ValueError:
    spell = column.options.spell
    return column.fault(
        row,
        f"is not a time. Write dates like 1959-01-31, describe them with {spell('date_order')} or "
        f"{spell('date_format')}, or pick another column with {spell('time')}.",
    )


def _formatted(column: Column) -> pd.Index:
    form, spell = str(column.options.date_format), column.options.spell
    try:
        if "%" not in form:
            raise ValueError("it has no field")
        times = pd.to_datetime(_texts(column), format=form, errors="coerce", utc="%z" in form)
    except (ValueError, re.error) as error:
        raise ValueError(
            f"Cannot use {spell('date_format', form)}: {error}. Write it like '%d/%m/%Y'."
        ) from None
    return times.where(~np.isin(column.cells, ["now", "today"])) if column.is_text else times


def _written(column: Column) -> pd.Index:
    if dates.is_clock(column.cells[0]):
        return pd.Index(dates.clock_times(column.cells))
    local, offsets = zones.split_offsets(column.cells.tolist())
    times = _likeliest(dates.readings(local, column.options.date_order), column)
    return times if offsets is None or times.hasnans else zones.with_offsets(times, offsets, column)


def _likeliest(readings: dict[str, pd.DatetimeIndex], column: Column) -> pd.DatetimeIndex:
    """The one reading that is on the calendar, or else has no gaps, or else is regular."""
    valid: dict[str, pd.DatetimeIndex] = {}
    for order, times in readings.items():
        if not times.hasnans and not any(map(times.equals, valid.values())):
            valid[order] = times
    if not valid:
        return min(readings.values(), key=lambda times: np.count_nonzero(times.isna()))
    if len(valid) > 1:
        gaps = {order: gap_count(times) for order, times in valid.items()}
        fewest = min(gaps.values())
        best = [order for order in valid if gaps[order] == 0 or 0 < fewest <= gaps[order] < np.inf]
        valid = {order: valid[order] for order in best or valid}
    (order, times), *others = valid.items()
    if others:
        other, rival = others[0]
        row, spell = int(np.argmax(times != rival)), column.options.spell
        raise column.fault(
            row,
            f"is ambiguous. Pass {spell('date_order', order)} if it is {times[row].date()}, or "
            f"{spell('date_order', other)} if it is {rival[row].date()}.",
        )
    return times


def _numeric(column: Column, numbers: NumberReader) -> pd.Index:
    if column.cells.dtype.kind in "bc":
        raise _no_time(column, np.intp(0))
    for pattern, hyphenated in _DISGUISED.items():
        if pattern.fullmatch(column.text(0).removesuffix(".0")):
            cells = _texts(column)
            if all(map(pattern.fullmatch, cells)):
                return dates.readings([pattern.sub(hyphenated, c) for c in cells], "ymd")["ymd"]
    for row, cell in enumerate(column.cells.tolist() if column.is_text else ()):
        if not (cell.replace(".", "", 1).isdecimal() or is_number(cell)):
            raise _no_time(column, np.intp(row))
    values = numbers.values(column)
    if np.isnan(values).any():
        raise _no_time(column, np.isnan(values).argmax())
    times = pd.Index(_whole(column, values))
    if (months := _decimal_years(values)) is not None:
        return months
    for reading in _coded_dates(values):
        if reading.nunique() == times.nunique() and gap_count(reading) < gap_count(times):
            return reading
    return times


def _whole(column: Column, values: Array) -> Array:
    """Times that are written as integers stay integers, with every digit."""
    if np.abs(values).max() >= 2**62:
        return values
    if not column.is_text:
        return column.cells.astype(np.int64) if column.cells.dtype.kind in "iu" else values
    try:
        return np.array([int(cell) for cell in column.cells], dtype=np.int64)
    except ValueError:
        return values


def _coded_dates(values: Array) -> Iterator[pd.DatetimeIndex]:
    """Dates that the numbers may stand for. Each counts only if it is more regular than they."""
    low, high = values.min(), values.max()
    if 1600 <= low <= high <= 2200:
        # 1959.01 to 1959.12, or 1959.1 to 1959.4.
        for scale, count in ((100, 12), (10, 4)):
            part = np.round(values % 1 * scale, 6)
            if np.isin(part, np.arange(1, count + 1)).all():
                yield _month_starts((values // 1 * 12 + (part - 1) * 12 / count).astype(np.int64))
    if 61 <= low <= high <= 110_000 and len(values) >= 12 and not (values % 1).any():
        days = pd.DatetimeIndex(_SPREADSHEET_EPOCH + values.astype("m8[D]"))
        monthly = np.all(days.is_month_start) or np.all(days.is_month_end)
        if monthly or (low > 20_000 and len(values) > 30 and np.all(days.day_of_week < 5)):
            yield days


def _month_starts(months: Array) -> pd.DatetimeIndex:
    return pd.DatetimeIndex(dates.from_parts(months // 12, months % 12 + 1, np.ones_like(months)))
