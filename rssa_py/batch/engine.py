"""A job on a block of series: stacked where that is accurate, and otherwise one by one."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from rssa_py.batch.jobs import Job
from rssa_py.batch.problems import Problem, Problems, SeriesError
from rssa_py.containers.numbers import to_numbers
from rssa_py.support.alerts import held_warnings
from rssa_py.support.arrays import Array, Indices


class Outcome(NamedTuple):
    """The results of a job. Those of a series that failed are NaN."""

    #: By name, series and time. Forecasts have a place for each step.
    values: Array
    #: For each series, the position after its last observation.
    ends: Indices
    problems: Problems


def result_type(*dtypes: Any) -> np.dtype:
    """The type of the results for data of these types."""
    return np.dtype(complex if any(dtype.kind == "c" for dtype in dtypes) else float)


def numbers(block: Array, dtype: np.dtype) -> tuple[Array, Problems]:
    """A copy of a block with a series in each row, and the rows that are not numbers."""
    missing, block = np.ma.getmask(block), np.asarray(block)
    problems: Problems = {}
    if block.dtype.kind in "biufc":
        with np.errstate(over="ignore"):
            values = block.astype(dtype, order="C")
    else:
        values = np.full(block.shape, np.nan, dtype)
        for row, series in enumerate(block):
            try:
                read = to_numbers(series, "the series")
                if not np.can_cast(read.dtype, dtype):
                    raise TypeError("Complex numbers are held as objects. Use astype(complex).")
                values[row] = read
            except (TypeError, ValueError) as error:
                infinite = any(isinstance(item, float) and np.isinf(item) for item in series)
                problems[row] = Problem("infinite" if infinite else "not numeric", str(error))
    values[missing] = np.nan
    return values, problems


def analyse(
    job: Job,
    block: Array,
    known: Problems,
    times: Sequence[pd.Index | None],
    *,
    from_edge: bool = False,
) -> Outcome:
    """Run `job` on each row of `block` that has no `known` problem.

    A forecast follows the last observation of its series or, with `from_edge`, the last column.
    """
    count, width = block.shape
    present = ~np.isnan(block)
    starts, ends = present.argmax(axis=1), width - present[:, ::-1].argmax(axis=1)
    lengths = np.where(present.any(axis=1), ends - starts, 0)
    problems = _unusable(job, block, lengths) | known
    values = np.full((len(job.names), count, job.steps or width), np.nan, block.dtype)
    ahead = job.steps + (width - ends) * bool(from_edge and job.steps)
    alike: dict[tuple[int, int], list[int]] = {}
    for row, key in enumerate(zip(lengths.tolist(), ahead.tolist(), strict=True)):
        if row not in problems:
            alike.setdefault(key, []).append(row)
    for (length, steps), listed in alike.items():
        rows = np.array(listed)[:, None]
        places = starts[rows] + np.arange(length)
        series = block[rows, places]
        results = np.empty((len(job.names), len(rows), steps or length), block.dtype)
        for k in np.flatnonzero(~job.stacked(series, steps, results)):
            row, index = listed[k], times[listed[k]]
            own = None if index is None else index[starts[row] : ends[row]]
            results[:, k], problem = _single(job, series[k], steps, own)
            if problem:
                problems[row] = problem
        if steps:
            values[:, listed] = results[:, :, -job.steps :]
        else:
            values[:, rows, places] = results
    return Outcome(values, ends, problems)


def _unusable(job: Job, block: Array, lengths: Indices) -> Problems:
    problems, shortest = {}, job.shortest
    for row in np.flatnonzero(lengths < shortest).tolist():
        problems[row] = (
            Problem(
                "too short",
                f"It has {lengths[row]} point(s), but this call needs at least {shortest}. "
                "Leave it out, or analyse it with a smaller L or fewer components.",
            )
            if lengths[row]
            else Problem("empty", "It holds only missing values. Leave it out.")
        )
    for row in np.flatnonzero(np.isinf(block).any(axis=1)).tolist():
        problems[row] = Problem("infinite", "It holds an infinite value. Replace or remove that.")
    return problems


def _single(job: Job, x: Array, steps: int, times: pd.Index | None) -> tuple[Any, Problem | None]:
    try:
        with held_warnings() as doubts:
            rows = np.array(job.single(x if x.imag.any() else x.real, steps, times))
    except SeriesError as error:
        return np.nan, Problem(*error.args)
    except ValueError as error:
        return np.nan, Problem("refused", str(error))
    except Exception as error:
        # Whatever one series does, the others complete. An interrupt is no Exception.
        return np.nan, Problem("error", f"{type(error).__name__}: {error}")
    if steps and not np.isfinite(rows).all():
        return np.nan, Problem(
            "overflow",
            "The forecast grows past the range of a float. Use a shorter horizon, or leave out "
            "the components that explode.",
        )
    return rows, Problem(None, doubts[0]) if doubts else None
