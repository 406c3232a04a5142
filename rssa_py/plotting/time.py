"""An index as an axis: dates, numbers, or labels at the positions 1, 2, ..."""

import datetime
import functools
import numbers
from collections.abc import Sequence
from typing import Any

import matplotlib.dates
import numpy as np
import pandas as pd
from matplotlib.axis import Axis
from matplotlib.ticker import FuncFormatter, MaxNLocator, ScalarFormatter

from rssa_py.support.arguments import real_number, shown
from rssa_py.support.arrays import Array

# This module of matplotlib has no type annotations.
dates: Any = matplotlib.dates


class _FromOne(MaxNLocator):
    """Ticks for things that count from 1, where there is no 0."""

    def tick_values(self, vmin: float, vmax: float) -> Sequence[float]:
        return sorted({tick or 1.0 for tick in super().tick_values(vmin, vmax) if tick >= 0})


def counting(length: int, first: int = 1) -> pd.Index:
    return pd.RangeIndex(first, first + length)


def has_dates(index: pd.Index | None) -> bool:
    return isinstance(index, pd.DatetimeIndex | pd.PeriodIndex)


def coordinates(index: pd.Index) -> Array:
    """Where each item lies on its axis. Dates become matplotlib's numbers of days."""
    if isinstance(index, pd.PeriodIndex):
        index = index.to_timestamp()
    if isinstance(index, pd.DatetimeIndex):
        instants = index if index.tz is None else index.tz_convert(None)
        return dates.date2num(instants.to_numpy())
    if isinstance(index, pd.TimedeltaIndex):
        return index.total_seconds().to_numpy()
    if index.dtype.kind in "iuf":
        return index.to_numpy(float)
    return np.arange(1.0, len(index) + 1)


def as_time(index: pd.Index) -> pd.Index:
    """Recognise an index of `datetime.date` objects as dates."""
    return pd.DatetimeIndex(index) if index.inferred_type == "date" else index


def set_ticks(axis: Axis, index: pd.Index, most: int) -> None:
    """Give `axis` up to about `most` ticks of the kind that `index` calls for."""
    if has_dates(index):
        zone = getattr(index, "tz", None) or datetime.UTC
        axis.axis_date(zone)
        locator = dates.AutoDateLocator(zone, minticks=max(most // 3, 2), maxticks=max(most, 6))
        axis.set_major_locator(locator)
        axis.set_major_formatter(dates.ConciseDateFormatter(locator, zone))
        return
    whole = index.dtype.kind not in "fm"
    if index.dtype.kind == "O" and len(index):
        # Labels cannot be read off between the ticks, so there are as many as fit.
        longest = max(len(str(label)) for label in index[:100])
        most = max(most * 8 // (longest + 1), 2)
    ticks = _FromOne if whole and coordinates(index).min(initial=2) == 1 else MaxNLocator
    axis.set_major_locator(ticks(most, steps=[1, 2, 5, 10], integer=whole, min_n_ticks=1))
    if index.dtype.kind in "iuf":
        # An offset would show the year 1998.6 as 0.6.
        axis.set_major_formatter(ScalarFormatter(useOffset=False))
    else:
        axis.set_major_formatter(FuncFormatter(functools.partial(_label, index)))


def coordinate(value: Any, index: pd.Index | None, name: str) -> float:
    """Where a value that the user gave lies. Among dates a number is a year, as in R."""
    if not has_dates(index):
        return real_number(value, f"Each item of {name}")
    try:
        if isinstance(value, numbers.Real):
            year, fraction = divmod(float(value), 1)
            start, end = (pd.Timestamp(int(year) + step, 1, 1) for step in (0, 1))
            instant = start + (end - start) * fraction
        else:
            instant = value.start_time if isinstance(value, pd.Period) else pd.Timestamp(value)
    except (ValueError, TypeError, OverflowError):
        raise ValueError(
            f"Cannot read {shown(value)} in {name} as a time. The axis shows dates: give a date "
            "such as '1990-07-01', or a year such as 1990.5."
        ) from None
    if instant.tz is None:
        instant = instant.tz_localize(getattr(index, "tz", None))
    return float(coordinates(pd.DatetimeIndex([instant]))[0])


def _label(index: pd.Index, position: float, _: int | None) -> str:
    if isinstance(index, pd.TimedeltaIndex):
        return str(datetime.timedelta(seconds=abs(position))) if position >= 0 else ""
    inside = position == round(position) and 1 <= position <= len(index)
    return str(index[round(position) - 1]).replace("$", r"\$") if inside else ""
