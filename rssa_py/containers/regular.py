"""Whether a time index moves forward in equal steps, as SSA takes the rows to do."""

from typing import Any

import numpy as np
import pandas as pd

from rssa_py.containers.time import as_times, continued, is_time
from rssa_py.support.alerts import warn
from rssa_py.support.arrays import Array

_PLAIN = (np.dtype(np.int64), np.dtype(float))


def check_times(x: Any) -> None:
    """Warn if `x` has an index of dates or numbers that is unsorted, repeats or is uneven."""
    if not isinstance(x, pd.Series | pd.DataFrame) or _plainly_rises_evenly(x.index):
        return
    if (times := _times(x.index)) is None:
        return
    if not (times.is_monotonic_increasing and times.is_unique):
        noun = "times" if times.dtype.kind in "iufm" else "dates"
        warn(
            f"The {noun} of the index repeat or do not increase, and the rows are analysed in "
            "the order given. Sort them with sort_index(), and remove duplicates."
        )
    elif not _is_even(times):
        warn(
            "The index is not evenly spaced in time, but the rows are analysed as equal steps. "
            "Add the missing rows, for example with asfreq() or reindex(), or drop the times "
            "with reset_index(drop=True)."
        )


def _plainly_rises_evenly(index: pd.Index) -> bool:
    """The usual indexes, which take microseconds to clear."""
    if isinstance(index, pd.RangeIndex):
        return index.step > 0
    if isinstance(index, pd.DatetimeIndex):
        return index.freq is not None and index.freq.n > 0
    if len(index) < 2 or not (index.dtype in _PLAIN or isinstance(index, pd.PeriodIndex)):
        return False
    times = index.view("i8") if isinstance(index, pd.PeriodIndex) else index.to_numpy()
    if not (times[1:] > times[:-1]).all() or not -(2**62) < times[0] < times[-1] < 2**62:
        return False
    steps = np.diff(times)
    return bool(steps.max() - steps.min() <= 1e-9 * steps[0] * (times.dtype.kind == "f"))


def _times(index: pd.Index) -> pd.Index | None:
    """The index in a type of NumPy or as periods, if it has distances to compare."""
    if len(index) < 2 or isinstance(index, pd.MultiIndex):
        return None
    if isinstance(index, pd.DatetimeIndex | pd.PeriodIndex):
        return index
    return times if is_time(times := as_times(index)) else None


def _is_even(times: pd.Index) -> bool:
    if isinstance(times, pd.DatetimeIndex):
        clock = (times if times.tz is None else times.tz_localize(None)).to_numpy()
        if _on_a_common_calendar(clock):
            return True
    with np.errstate(invalid="ignore"):
        return continued(times, 0, 1) is not None


def _on_a_common_calendar(clock: Array) -> bool:
    """Equal steps, months or business days: what `continued` finds too, a hundred times slower."""
    if _is_constant(np.diff(clock)):
        return True
    months, days = clock.astype("M8[M]"), clock.astype("M8[D]")
    if _is_constant(np.diff(months)) and months[0] != months[1]:
        following = months + np.timedelta64(1, "M")
        return _is_constant(clock - months) or _is_constant(clock - following)
    weekdays = np.is_busday(days).all() and _is_constant(clock - days)
    return bool(weekdays and (np.busday_count(days[:-1], days[1:]) == 1).all())


def _is_constant(values: Array) -> bool:
    return bool((values == values[0]).all())
