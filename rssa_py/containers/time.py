"""Continuing a time index beyond its ends."""

import datetime
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from rssa_py.support.alerts import warn
from rssa_py.support.arrays import EPS

# Times rounded for print, such as 1959.083, lie this part of a step off an even grid at most.
_ROUNDING = 0.01
# A step is tried on so many dates before it is tried on all.
_TRIAL = 4


def as_times(column: Any) -> pd.Index:
    """A column or index in the NumPy-backed type that `continued` knows, where there is one."""
    index = pd.Index(column)
    if isinstance(index, pd.CategoricalIndex):
        index = pd.Index(np.asarray(index))
    index = index.infer_objects()
    if index.dtype.kind == "M" or index.inferred_type == "date":
        zone = getattr(getattr(index.dtype, "pyarrow_dtype", None), "tz", None)
        return pd.DatetimeIndex(index, tz=zone) if zone else pd.DatetimeIndex(index)
    return pd.TimedeltaIndex(index) if index.dtype.kind == "m" else index


def is_time(index: pd.Index) -> bool:
    """Whether the labels have an order and distances."""
    return index.dtype.kind in "iufmM" or isinstance(index, pd.PeriodIndex)


def span(index: pd.Index, start: int, stop: int) -> pd.Index:
    """The labels of rows `start` to `stop`, which may lie before row 0 or after the last.

    An index that cannot be continued gives way to row numbers, with a warning.
    """
    if start >= 0 and stop <= len(index):
        return index[start:stop]
    longer = continued(index, start, stop)
    if longer is None:
        warn(
            "The index is not evenly spaced in time, so it cannot be continued: the forecast is "
            "labelled with row numbers, counted from 0. Give the series a regular DatetimeIndex, "
            "PeriodIndex or numeric index, for example with asfreq()."
        )
        return pd.RangeIndex(start, stop)
    return longer.rename(index.name)


def continued(index: pd.Index, start: int, stop: int) -> pd.Index | None:
    """Like `span`, but None for an index without an even step."""
    if isinstance(index, pd.RangeIndex):
        first, step = index.start, index.step
        return pd.RangeIndex(first + start * step, first + stop * step, step)
    index = index.infer_objects()
    if index.inferred_type == "date":
        dates = continued(pd.DatetimeIndex(index), start, stop)
        return None if dates is None else pd.Index(pd.DatetimeIndex(dates).date)
    if isinstance(index, pd.MultiIndex) or index.hasnans:
        return None
    rows = np.arange(start, stop)
    if isinstance(index, pd.DatetimeIndex):
        return _continued_dates(index, start, stop)
    if isinstance(index, pd.PeriodIndex):
        if len(index) == 1:
            return pd.PeriodIndex([index[0] + int(row) for row in rows])
        longer = _continued_integers(index.astype("int64").to_numpy(), rows)
        return None if longer is None else pd.PeriodIndex.from_ordinals(longer, freq=index.freqstr)
    if index.dtype.kind in "ium":
        integers = index.to_numpy().astype(np.int64)
        longer = _continued_integers(integers, rows)
        if longer is None:
            return None
        return pd.Index(
            longer.astype(index.to_numpy().dtype) if index.dtype.kind == "m" else longer
        )
    return _continued_floats(index.to_numpy(float), rows) if index.dtype.kind == "f" else None


def as_dates(index: pd.Index) -> pd.Index:
    """Periods as the dates on which they start. Any other index stays as it is."""
    return index.to_timestamp() if isinstance(index, pd.PeriodIndex) else index


def yearly_count(index: pd.Index) -> int | None:
    """R's frequency of a regular index, if it is a whole number of steps."""
    times = as_dates(index)
    if len(times) < 2 or continued(times, 0, 1) is None:
        return None
    if isinstance(times, pd.DatetimeIndex):
        months = np.diff(12 * times.year + times.month)
        count = 12 / months[0] if months[0] and (months == months[0]).all() else 0.0
    else:
        count = (len(times) - 1) / np.ptp(times.to_numpy(float)) if times.dtype.kind == "f" else 0.0
    return round(count) if count > 0 and abs(count - round(count)) < _ROUNDING else None


def _continued_integers(times: Any, rows: Any) -> Any:
    steps = np.diff(times) if len(times) > 1 else np.array([1])
    return times[0] + steps[0] * rows if steps[0] and (steps == steps[0]).all() else None


def _continued_floats(times: Any, rows: Any) -> pd.Index | None:
    count = len(times)
    step = (times[-1] - times[0]) / (count - 1) if count > 1 else 1.0
    error = np.abs(times - (times[0] + step * np.arange(count))).max()
    if not step or not error <= _ROUNDING * abs(step) + 4 * EPS * np.abs(times).max():
        return None
    nearest = np.clip(rows, 0, count - 1)
    return pd.Index(times[nearest] + step * (rows - nearest))


def _continued_dates(index: pd.DatetimeIndex, start: int, stop: int) -> pd.Index | None:
    try:
        if index.freq is not None:
            return _dates(index, index.freq, start, stop - start)
        for step in _likely_steps(index):
            if _follows(index[:_TRIAL], step) and _follows(index, step):
                return _dates(index, step, start, stop - start)
    except (OverflowError, NotImplementedError, pd.errors.OutOfBoundsDatetime):
        raise ValueError(
            "The dates of the forecast lie beyond what this DatetimeIndex can hold. Use a shorter "
            "horizon, a coarser unit (index.as_unit('s')), or a PeriodIndex."
        ) from None
    return None


def _follows(index: pd.DatetimeIndex, step: Any) -> bool:
    try:
        return _dates(index, step, 0, len(index)).equals(index)
    except (OverflowError, NotImplementedError, ValueError):
        # So many such steps leave the range of the index, so they are not its own.
        return False


def _dates(index: pd.DatetimeIndex, step: Any, first: int, count: int) -> pd.DatetimeIndex:
    """Steps of a day or more follow the local clock.

    A time that daylight saving skips moves forward, and one that it repeats is the earlier.
    """
    by_clock = isinstance(step, pd.offsets.Day) or not isinstance(step, pd.offsets.Tick)
    if index.tz is not None and by_clock:
        local = _dates(index[:1].tz_localize(None), step, first, count)
        return local.tz_localize(index.tz, np.ones(count, bool), nonexistent="shift_forward")
    if isinstance(step, _SameDay):
        return step.dates(index, first, count)
    anchor = min(max(first, 0), len(index) - 1)
    origin = index[anchor] if first == anchor else index[anchor] + (first - anchor) * step
    return pd.date_range(origin, periods=count, freq=step, unit=index.unit)


class _SameDay:
    """A step of whole months to one day of the month, or to the last day of a shorter month."""

    def __init__(self, months: int, day: int) -> None:
        self._months, self._day = months, day

    def dates(self, index: pd.DatetimeIndex, first: int, count: int) -> pd.DatetimeIndex:
        steps = range(first * self._months, (first + count) * self._months, self._months)
        dates = [index[0] + pd.DateOffset(months=months, day=self._day) for months in steps]
        return pd.DatetimeIndex(dates).as_unit(index.unit)


def _likely_steps(index: pd.DatetimeIndex) -> Iterator[Any]:
    """Calendar steps come first: three years without a leap day also look like 365 days each."""
    if len(index) < 2 or index[0] == index[1]:
        return
    first, second = index[0], index[1]
    months = 12 * (second.year - first.year) + second.month - first.month
    if months and abs(second - first) >= datetime.timedelta(days=27):
        yield pd.offsets.MonthBegin(months)
        yield pd.offsets.MonthEnd(months)
        yield _SameDay(months, int(index.day.max()))
    # Unlike `infer_freq`, this gives an offset and no warning in every version of pandas.
    if (inferred := pd.DatetimeIndex(index, freq="infer", copy=True).freq) is not None:
        yield inferred
    if days := round((second - first).total_seconds() / 86_400):
        yield pd.offsets.Day(days)
    yield pd.tseries.frequencies.to_offset(second - first)
