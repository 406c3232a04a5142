"""The seasonal period that a time index implies."""

from typing import Any

import numpy as np
import pandas as pd

from rssa_py.containers.time import as_dates, continued, yearly_count

_DAY = 86_400


def index_period(x: Any) -> int | None:
    """The steps in the usual cycle of the index of `x`, if it has one.

    That is a year of months, quarters or weeks, a week of days, and a day of anything shorter.
    """
    if not isinstance(x, pd.Series | pd.DataFrame) or len(x) < 3:
        return None
    index = as_dates(x.index.infer_objects())
    if index.inferred_type == "date":
        index = pd.DatetimeIndex(index)
    count = yearly_count(index)
    if count is None and isinstance(index, pd.DatetimeIndex) and continued(index, 0, 1) is not None:
        count = _calendar_period(index)
    return count if count and count > 1 else None


def _calendar_period(index: pd.DatetimeIndex) -> int | None:
    step = float(np.median((index[1:] - index[:-1]).total_seconds()))
    if step == _DAY:
        return len(set(index.day_of_week)) if len(index) >= 7 else None
    if step == 7 * _DAY:
        return 52
    if 1 <= step < _DAY and _DAY % step == 0:
        # Trading hours fill only a part of the day.
        return min(int(_DAY // step), len(set(index[: 3 * int(_DAY // step)].time)))
    return None
