"""The times of series: whether they are even, and how they go on."""

import numpy as np
import pandas as pd

from rssa_py.batch.problems import Problem, tell
from rssa_py.containers.time import as_times, continued, is_time


def time_problem(index: pd.Index) -> Problem | None:
    """What keeps these times from being equal steps forward."""
    if index.hasnans or (index.dtype.kind == "f" and np.isinf(index).any()):
        return Problem("missing time", "A row has no time. Give it one, or remove it.")
    if not index.is_unique:
        return Problem(
            "duplicate time",
            f"The time {index[index.duplicated()][0]} occurs more than once. Combine those rows.",
        )
    if not index.is_monotonic_increasing:
        return Problem("uneven time", "The times do not increase. Sort them.")
    if len(index) > 1 and continued(index, 0, 1) is None:
        return Problem(
            "uneven time",
            f"The times from {index[0]} to {index[-1]} are not evenly spaced. Add a row for each "
            "time that is left out or, if the rows are equal steps, use their numbers as times.",
        )
    return None


def shared_times(index: pd.Index) -> tuple[pd.Index | None, str]:
    """The index of wide data if it holds even times, and a warning if it holds uneven ones."""
    times = as_times(index)
    if not is_time(times):
        return None, ""
    if problem := time_problem(times):
        return None, f"The rows are analysed as equal steps in the order given. {problem.message}"
    return times, ""


def rows_of(index: pd.Index, start: int, stop: int, doubt: str) -> pd.Index:
    """The labels of rows of wide data that may lie past its end, with one warning at most."""
    if stop <= len(index):
        labels: pd.Index | None = index[start:stop]
    else:
        labels = continued(as_times(index) if index.dtype != object else index, start, stop)
    if labels is None:
        doubt += (
            " The index is not evenly spaced in time, so it cannot be continued: the forecast is "
            "labelled with row numbers, counted from 0."
        )
    if doubt:
        tell(doubt.strip())
    if labels is None:
        return pd.RangeIndex(start, stop, name=index.name)
    return labels.set_names(index.names)


def future(index: pd.Index, end: int, steps: int, problem: Problem | None) -> pd.Index:
    """The times that follow the first `end` of the sorted times of a series in a long table.

    Times with a `problem` go on as their last few do. They only label NaN.
    """
    attempts = [(index, end)]
    if problem:
        known = index.dropna().unique()
        known = known[np.isfinite(known)] if known.dtype.kind == "f" else known
        attempts = [(tail, len(tail)) for tail in (known[-3:], known[-2:]) if len(tail)]
    for times, start in attempts:
        if (following := continued(times, start, start + steps)) is not None:
            return following
    raise ValueError("One time does not tell the step to the next. Pass a longer series.")
