"""R's way to put a series on a calendar."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from rssa_py.containers.numbers import to_numbers
from rssa_py.support.arguments import public, real_number, shown
from rssa_py.support.sizes import listed

_CALENDAR_STEPS = {12: "MS", 6: "2MS", 4: "QS", 3: "4MS", 2: "6MS", 1: "YS"}
# R's tolerance when it compares times, its option ts.eps.
_SAME_TIME = 1e-5


@public
def ts(
    values: Any,
    start: float | Sequence[float] | None = None,
    frequency: float = 1,
    *,
    end: float | Sequence[float] | None = None,
) -> Any:
    """Build a dated series, like R's ``ts``.

    Parameters
    ----------
    values : array-like
        One series, or a matrix, DataFrame or dict with a series per column.
    start, end : number or (year, period), optional
        The time of the first or last value, with periods counted from 1. Without either,
        time starts at 1. With both, values past `end` are left out.
    frequency : number
        Values per unit of time: 12 for months, 4 for quarters.

    Returns
    -------
    Series or DataFrame
        Its index holds the first day of each period if a period is a whole number of months
        and the times are years from 1000 to 9999. Otherwise it holds R's ``time(x)``.

    Examples
    --------
    >>> ts([1, 2, 3], start=(1959, 11), frequency=12).index.strftime("%Y-%m").tolist()
    ['1959-11', '1959-12', '1960-01']
    >>> ts([1, 2, 3], frequency=4).index.tolist()
    [1.0, 1.25, 1.5]
    """
    table = pd.DataFrame(dict(values)) if isinstance(values, Mapping) else values
    data = np.atleast_1d(to_numbers(table, "the series"))
    if not data.size or data.ndim > 2:
        raise ValueError(
            f"The series has the shape {data.shape}. Pass at least one number, as a vector or "
            "as a matrix with a series per column."
        )
    if real_number(frequency, "frequency") <= 0:
        raise ValueError(f"frequency={frequency} must be positive: use 12 for monthly data.")
    first = 1.0 if start is None else _time(start, "start", frequency)
    if end is not None and start is None:
        first = _time(end, "end", frequency) - (len(data) - 1) / frequency
    elif end is not None:
        count = int(np.floor((_time(end, "end", frequency) - first) * frequency + 1.01))
        if not 1 <= count <= len(data):
            raise ValueError(
                f"start and end span {count} values, but the series can fill 1 to {len(data)}. "
                "Correct them, or give only one of the two."
            )
        data = data[:count]
    index = _index(first, frequency, len(data))
    if data.ndim == 1:
        return pd.Series(data, index=index, name=getattr(values, "name", None))
    default_names = [f"Series {number}" for number in range(1, data.shape[1] + 1)]
    return pd.DataFrame(data, index=index, columns=getattr(table, "columns", default_names))


def _time(time: Any, name: str, frequency: float) -> float:
    parts = [time] if isinstance(time, str) or not np.iterable(time) else listed(time, name)
    if len(parts) not in (1, 2) or isinstance(time, str):
        raise TypeError(
            f"{name} must be a number or a pair (year, period), such as (1959, 1), "
            f"not {shown(time)}."
        )
    year, period = (real_number(part, name) for part in [*parts, 1][:2])
    return year + (period - 1) / frequency


def _index(first: float, frequency: float, count: int) -> pd.Index:
    periods = round(first * frequency)
    on_a_period = abs(first - periods / frequency) < _SAME_TIME
    in_years = first >= 1000 and first + count / frequency <= 9999
    if frequency in _CALENDAR_STEPS and on_a_period and in_years:
        year, month = divmod(periods * 12 // int(frequency), 12)
        origin = np.datetime64(f"{year}-{month + 1:02}-01", "us")
        return pd.date_range(origin, periods=count, freq=_CALENDAR_STEPS[int(frequency)], unit="us")
    if frequency == 1 and on_a_period:
        return pd.RangeIndex(periods, periods + count)
    return pd.Index(first + np.arange(count) / frequency)
