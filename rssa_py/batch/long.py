"""Long tables: a row for each observation, in any order."""

from typing import Any

import numpy as np
import pandas as pd

from rssa_py.batch.columns import Columns
from rssa_py.batch.engine import analyse, numbers, result_type
from rssa_py.batch.jobs import Job
from rssa_py.batch.pace import paced
from rssa_py.batch.panel import Panel
from rssa_py.batch.problems import Problem, Problems, problem_table
from rssa_py.batch.results import Answer
from rssa_py.containers.time import as_times, is_time
from rssa_py.support.arguments import shown
from rssa_py.support.arrays import Array, Indices
from rssa_py.support.sizes import check_vectors

_NO_ID = Problem("missing id", "These rows have no id. Give them one, or remove them.")


def check_long(table: pd.DataFrame, columns: Columns) -> None:
    """Refuse columns of the wrong types. `table` may be a sample of no rows."""
    times, values = table[columns.time], table[columns.value]
    if not is_time(as_times(times)) and (times.dtype != object or times.notna().any()):
        raise TypeError(
            f"The time column {shown(columns.time)} holds {times.dtype}. It must hold dates, "
            "periods or numbers: convert text with pandas.to_datetime or pandas.to_numeric."
        )
    if values.dtype.kind not in "biufc" and not str(values.dtype).startswith(("object", "decimal")):
        raise TypeError(
            f"The value column {shown(columns.value)} holds {values.dtype}, not numbers. "
            "Convert it with pandas.to_numeric."
        )


def on_long(job: Job, table: pd.DataFrame, columns: Columns) -> Answer:
    """Results at the times of the data keep its rows. Forecasts are sorted by id and time."""
    check_long(table, columns)
    series = Panel(table[columns.id], as_times(table[columns.time]))
    values, ends, problems = _analysed(job, series, table[columns.value])
    if job.steps:
        times, timeless = series.future_times(ends, job.steps)
        values[:, list(timeless)] = np.nan
        problems |= timeless | {k: found for k, found in problems.items() if found.reason}
        ids = table[columns.id].iloc[series.rows[series.starts].repeat(job.steps)]
        keys = ids.reset_index(drop=True).to_frame()
        keys[columns.time] = _typed_like(times, table[columns.time])
    else:
        keys = table[[columns.id, columns.time]]
    parts = []
    for part in values:
        frame = keys.copy()
        frame[columns.value] = part.ravel()
        parts.append(frame[[name for name in table.columns if name in columns]])
    return Answer(parts, problem_table(problems, series.ids.take(sorted(problems))), len(ends))


def _analysed(job: Job, series: Panel, column: pd.Series) -> tuple[Array, Indices, Problems]:
    """The results by name and row or, for forecasts, by name, series and step."""
    dtype, count = result_type(column.dtype), len(series.ids)
    numeric = column.dtype.kind in "biufc"
    data = column.to_numpy(dtype, na_value=np.nan) if numeric else column.to_numpy(object)
    shape = (count, job.steps) if job.steps else (len(data),)
    check_vectors(len(job.names) * count, job.steps, "Pass fewer series at a time")
    values = np.empty((len(job.names), *shape), dtype)
    ends, problems, nameless = np.empty(count, np.intp), {}, series.ids.isna()
    for members in paced(list(series.blocks(job))):
        steps = np.arange(series.sizes[members[0]])
        filled = steps < series.sizes[members, None]
        rows = series.rows[(series.starts[members, None] + steps)[filled]]
        padded = np.full(filled.shape, np.nan, data.dtype)
        padded[filled] = data[rows]
        block, known = numbers(padded, dtype)
        known |= {k: fault for k, m in enumerate(members) if (fault := series.fault(m))}
        known |= dict.fromkeys(np.flatnonzero(nameless[members]).tolist(), _NO_ID)
        outcome = analyse(job, block, known, [series.times(member) for member in members])
        if job.steps:
            values[:, members] = outcome.values
        else:
            values[:, rows] = outcome.values[:, filled]
        ends[members] = np.minimum(outcome.ends, series.sizes[members])
        problems.update({int(members[k]): found for k, found in outcome.problems.items()})
    return values, ends, problems


def _typed_like(times: Any, column: pd.Series) -> Any:
    """Future times in the type of the column, but wide enough to hold them."""
    dtype, index = column.dtype, pd.Index(times)
    if dtype.kind in "iuf":
        wide = "Float64" if dtype.kind == "f" else "Int64"
        return index.astype(wide.lower() if isinstance(dtype, np.dtype) else wide)
    if pd.api.types.is_object_dtype(dtype):
        dates = isinstance(index, pd.DatetimeIndex) and pd.api.types.infer_dtype(column) == "date"
        return pd.Series(pd.DatetimeIndex(index).date if dates else index, dtype=object)
    return index if isinstance(dtype, pd.CategoricalDtype) else index.astype(dtype)
