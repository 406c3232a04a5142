"""Long tables: a row for each observation, in any order."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from rssa_py.batch.columns import Columns
from rssa_py.batch.engine import analyse, numbers, result_type
from rssa_py.batch.jobs import Job
from rssa_py.batch.problems import Problem, Problems, problem_table
from rssa_py.batch.results import Answer
from rssa_py.batch.times import as_times, future, is_time, time_problem
from rssa_py.support.arguments import shown
from rssa_py.support.arrays import Array, Indices
from rssa_py.support.progress import progress

_NO_ID = Problem("missing id", "These rows have no id. Give them one, or remove them.")


class _Series:
    """The rows of each series, in the order of time. Series are in the order of their ids."""

    def __init__(self, ids: pd.Series, times: pd.Index) -> None:
        codes, self.ids = pd.factorize(ids, sort=True, use_na_sentinel=False)
        ranks, self.times = pd.factorize(times, sort=True, use_na_sentinel=False)
        self.rows = np.argsort(codes * len(self.times) + ranks, kind="stable")
        self.sizes = np.bincount(codes, minlength=len(self.ids))
        self.starts = np.cumsum(self.sizes) - self.sizes
        # Series mostly share their times, so each distinct run of them is examined once.
        ranks, seen = ranks[self.rows], dict[bytes, int]()
        runs = zip(self.starts.tolist(), self.sizes.tolist(), strict=True)
        self.calendar = [seen.setdefault(ranks[a : a + n].tobytes(), len(seen)) for a, n in runs]
        self.calendars = [self.times.take(np.frombuffer(run, ranks.dtype)) for run in seen]
        self.faults = [time_problem(calendar) for calendar in self.calendars]

    def blocks(self, job: Job) -> Iterator[Indices]:
        """The series, in sets of similar length."""
        waiting = np.argsort(-self.sizes, kind="stable")
        while len(waiting):
            size = job.block_size(int(self.sizes[waiting[0]]))
            yield waiting[:size]
            waiting = waiting[size:]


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
    series = _Series(table[columns.id], as_times(table[columns.time]))
    values, ends, problems = _analysed(job, series, table[columns.value])
    if job.steps:
        times = _future_times(series, ends, job.steps, problems)
        ids = table[columns.id].iloc[series.rows[series.starts].repeat(job.steps)]
        keys = ids.reset_index(drop=True).to_frame()
        keys[columns.time] = _typed_like(times, table[columns.time])
        values[:, [k for k, problem in problems.items() if problem.reason]] = np.nan
    else:
        keys = table[[columns.id, columns.time]]
    parts = []
    for part in values:
        frame = keys.copy()
        frame[columns.value] = part.ravel()
        parts.append(frame[[name for name in table.columns if name in columns]])
    return Answer(parts, problem_table(problems, series.ids.take(sorted(problems))), len(ends))


def _analysed(job: Job, series: _Series, column: pd.Series) -> tuple[Array, Indices, Problems]:
    """The results by name and row or, for forecasts, by name, series and step."""
    dtype, count = result_type(column.dtype), len(series.ids)
    numeric = column.dtype.kind in "biufc"
    data = column.to_numpy(dtype, na_value=np.nan) if numeric else column.to_numpy(object)
    shape = (count, job.steps) if job.steps else (len(data),)
    values = np.empty((len(job.names), *shape), dtype)
    ends, problems, nameless = np.empty(count, np.intp), {}, series.ids.isna()
    for members in progress(list(series.blocks(job)), "batch"):
        steps = np.arange(series.sizes[members[0]])
        filled = steps < series.sizes[members, None]
        rows = series.rows[(series.starts[members, None] + steps)[filled]]
        padded = np.full(filled.shape, np.nan, data.dtype)
        padded[filled] = data[rows]
        block, known = numbers(padded, dtype)
        calendars = [series.calendar[member] for member in members]
        known |= {k: fault for k, c in enumerate(calendars) if (fault := series.faults[c])}
        known |= dict.fromkeys(np.flatnonzero(nameless[members]).tolist(), _NO_ID)
        outcome = analyse(job, block, known, [series.calendars[c] for c in calendars])
        if job.steps:
            values[:, members] = outcome.values
        else:
            values[:, rows] = outcome.values[:, filled]
        ends[members] = np.minimum(outcome.ends, series.sizes[members])
        problems.update({int(members[k]): found for k, found in outcome.problems.items()})
    return values, ends, problems


def _future_times(series: _Series, ends: Indices, steps: int, problems: Problems) -> Any:
    """The times of all forecasts, one after another. A series that has none joins `problems`."""
    pieces: list[pd.Index] = []
    firsts, known = np.full(len(ends), -1), dict[tuple[int, int], Any]()
    for k, key in enumerate(zip(series.calendar, ends.tolist(), strict=True)):
        if key not in known:
            try:
                piece = future(series.calendars[key[0]], key[1], steps, series.faults[key[0]])
                if piece is None:
                    raise ValueError("One time does not tell the step. Pass a longer series.")
                known[key] = len(pieces) * steps
                pieces.append(piece)
            except ValueError as error:
                known[key] = Problem("no forecast", str(error))
        if not isinstance(known[key], Problem):
            firsts[k] = known[key]
        elif k not in problems or not problems[k].reason:
            problems[k] = known[key]
    joined: Any = pieces[0].append(pieces[1:]) if pieces else series.times[:0]
    places = np.where(firsts[:, None] < 0, -1, firsts[:, None] + np.arange(steps))
    return joined.array.take(places.ravel(), allow_fill=True)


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
