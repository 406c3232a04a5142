"""Arrays and DataFrames with time down the rows."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from rssa_py.batch.engine import Outcome, analyse, numbers, result_type
from rssa_py.batch.jobs import Job
from rssa_py.batch.pace import paced
from rssa_py.batch.problems import Problems, problem_table
from rssa_py.batch.results import Answer
from rssa_py.batch.times import rows_of, shared_times
from rssa_py.support.arrays import Array, Indices
from rssa_py.support.sizes import check_vectors

#: From the places of some series to their labels.
Labeller: TypeAlias = Callable[[Sequence[Indices]], pd.Index]


def numbered(along: Sequence[Any]) -> pd.Index:
    """The labels of series in an array: a column number, or a tuple if there are more axes."""
    return pd.MultiIndex.from_arrays(along) if len(along) > 1 else pd.Index(along[0])


def on_array(
    job: Job,
    data: Array,
    label: Labeller = numbered,
    times: pd.Index | None = None,
    from_edge: bool = False,
) -> Answer:
    """Unless `from_edge`, row k of a forecast is step k of each series."""
    values, problems = array_results(job, data, times, from_edge)
    labels = label(places(problems, data.shape[1:]))
    return Answer(list(values), problem_table(problems, labels), data[0].size)


def array_results(
    job: Job, data: Array, times: pd.Index | None, from_edge: bool
) -> tuple[Array, Problems]:
    """The results by name, time and the other axes of `data`. Series count in row-major order."""
    check_array(job, data)
    shape = data.shape[1:]
    table = data.reshape(len(data), -1)
    outcome = _by_blocks(
        job, table.shape, result_type(data.dtype), lambda part: table[:, part].T, times, from_edge
    )
    values = outcome.values.mT
    return values.reshape(*values.shape[:2], *shape), outcome.problems


def check_array(job: Job, data: Any) -> None:
    """Refuse an array, lazy or not, that cannot hold series for `job`."""
    if data.dtype.kind not in "biufcO" or not data.ndim:
        raise TypeError(
            f"The data is an array of {data.dtype} with the shape {data.shape}. Pass numbers, "
            "with time down the rows and a series in each column."
        )
    job.check_length(data.shape[0])


def places(problems: Problems, shape: tuple[int, ...]) -> Sequence[Indices]:
    """Where the series with problems lie along each axis other than time."""
    flat = np.array(sorted(problems), np.intp)
    return np.unravel_index(flat, shape) if len(shape) > 1 else [flat]


def on_frame(job: Job, data: pd.DataFrame) -> Answer:
    """Each forecast stands at its own times."""
    return framed(job, frame_outcome(job, data), data.index, data.columns)


def frame_outcome(job: Job, data: pd.DataFrame) -> Outcome:
    """The results for each column."""
    job.check_length(len(data))
    dtype = result_type(*set(data.dtypes))

    def read(part: slice) -> Array:
        block = data.iloc[:, part]
        kinds = {column.kind for column in set(block.dtypes)}
        if kinds <= set("biuf"):
            return block.to_numpy(float, na_value=np.nan).T
        return block.astype(object).to_numpy().T if kinds != {"c"} else block.to_numpy().T

    return _by_blocks(job, data.shape, dtype, read, shared_times(data.index)[0], False)


def framed(job: Job, outcome: Outcome, index: pd.Index, columns: pd.Index) -> Answer:
    """An outcome as DataFrames."""
    values, ends, problems = outcome
    start, stop = 0, len(index)
    if job.steps:
        done = np.flatnonzero(~np.isnan(values[0, :, 0]))
        bounds = ends[done] if len(done) else np.array([len(index)])
        start, stop = int(bounds.min()), int(bounds.max()) + job.steps
        if stop - start > job.steps:
            placed = np.full((*values.shape[:2], stop - start), np.nan, values.dtype)
            own = ends[done, None] - start + np.arange(job.steps)
            placed[:, done[:, None], own] = values[:, done]
            values = placed
    rows = rows_of(index, start, stop, shared_times(index)[1])
    frames = [pd.DataFrame(part.T, rows.copy(), columns.copy(), copy=False) for part in values]
    return Answer(frames, problem_table(problems, columns.take(sorted(problems))), len(columns))


def _by_blocks(
    job: Job,
    shape: tuple[int, ...],
    dtype: np.dtype,
    read: Callable[[slice], Array],
    times: pd.Index | None,
    from_edge: bool,
) -> Outcome:
    length, count = shape
    check_vectors(len(job.names) * count, job.steps or length, "Pass fewer series at a time")
    values = np.empty((len(job.names), count, job.steps or length), dtype)
    whole, size = Outcome(values, np.empty(count, np.intp), {}), job.block_size(length)
    for start in paced(range(0, count, size)):
        part = slice(start, start + size)
        block, known = numbers(read(part), dtype)
        outcome = analyse(job, block, known, [times] * len(block), from_edge=from_edge)
        values[:, part], whole.ends[part] = outcome.values, outcome.ends
        whole.problems.update({start + row: found for row, found in outcome.problems.items()})
    return whole
