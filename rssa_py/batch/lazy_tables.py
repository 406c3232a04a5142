"""Dask DataFrames, long and wide."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from rssa_py.batch.columns import Columns, warn_if_long
from rssa_py.batch.engine import Outcome, result_type
from rssa_py.batch.jobs import Job
from rssa_py.batch.long import on_long
from rssa_py.batch.pace import as_task
from rssa_py.batch.problems import problem_table, summarise
from rssa_py.batch.results import Answer
from rssa_py.batch.wide import frame_outcome, framed
from rssa_py.containers.time import as_times
from rssa_py.support.extras import optional

# The columns of a wide table in one task.
_COLUMNS = 256


def on_lazy_long(job: Job, data: Any, columns: Columns) -> Answer:
    """Dask's shuffle brings the rows of each series together, and a task takes each partition."""
    data = data[[name for name in data.columns if name in columns]]
    sample = on_long(job, data._meta, columns)
    if data.npartitions > 1:
        data = data.shuffle(on=[columns.id])
    packed = data.map_partitions(
        _long_task, job, columns, meta=_packed(sample, columns), enforce_metadata=False
    ).clear_divisions()
    parts = []
    for place, part in enumerate(sample.parts):
        own = {columns.id: "id", columns.time: "time", columns.value: f"part {place}"}
        chosen = packed[[own[name] for name in part.columns]]
        parts.append(chosen.rename(columns={new: name for name, new in own.items()}))
    noted = packed[["id", "reason", "message"]].dropna(subset=["message"])
    return Answer(parts, noted.rename(columns={"id": "series"}), None)


def _long_task(table: pd.DataFrame, job: Job, columns: Columns) -> pd.DataFrame:
    with as_task():
        answer = on_long(job, table, columns)
    summarise(answer.problems, answer.total or 0)
    return _packed(answer, columns)


def _packed(answer: Answer, columns: Columns) -> pd.DataFrame:
    """All parts in one table, with each problem on the first row of its series."""
    packed = answer.parts[0][[columns.id, columns.time]].set_axis(["id", "time"], axis=1)
    values = {f"part {k}": part[columns.value].to_numpy() for k, part in enumerate(answer.parts)}
    found = np.full(len(packed), -1)
    if len(answer.problems):
        firsts = ~packed["id"].duplicated().to_numpy()
        found[firsts] = pd.Index(answer.problems["series"]).get_indexer(packed["id"][firsts])
    notes = {
        n: answer.problems[n].array.take(found, allow_fill=True) for n in ("reason", "message")
    }
    return packed.assign(**values, **notes)


def on_lazy_frame(job: Job, data: Any) -> Answer:
    """Each task gathers some columns from all partitions. The result is one partition."""
    delayed, sample = optional("dask", "dask", "A Dask DataFrame").delayed, data._meta
    partitions, count = data.to_delayed(), sample.shape[1]
    blocks = [
        delayed(_wide_task)(job, [p.iloc[:, a : a + _COLUMNS] for p in partitions], count)
        for a in range(0, max(count, 1), _COLUMNS)
    ]
    indexes = [partition.index for partition in partitions]
    joined = delayed(_joined)(job, blocks, indexes, delayed(sample.columns, traverse=False))
    index = sample.index
    if job.steps and index.dtype.kind in "iufmM":
        index = as_times(index)
    meta = pd.DataFrame(index=index, columns=sample.columns, dtype=result_type(*sample.dtypes))
    parts = [_frame([joined[k + 1]], meta) for k in range(len(job.names))]
    return Answer(parts, _frame([joined[0]], problem_table({}, sample.columns[:0])), None)


def _frame(partitions: list[Any], meta: pd.DataFrame) -> Any:
    """A Dask DataFrame of delayed partitions, in which objects do not turn into text."""
    dask, dd = (optional(name, "dask", "A lazy table") for name in ("dask", "dask.dataframe"))
    # Dask prefers `from_map`, but these partitions depend on other tasks.
    with dask.config.set({"dataframe.convert-string": False}):
        return dd.from_delayed(partitions, meta, verify_meta=False)


def _wide_task(job: Job, pieces: Sequence[pd.DataFrame], count: int) -> list[Any]:
    table = pd.concat([piece for piece in pieces if len(piece)] or pieces)
    if table.shape[1] == count:
        warn_if_long(table)
    with as_task():
        return list(frame_outcome(job, table))


def _joined(
    job: Job, blocks: Sequence[Any], indexes: Sequence[pd.Index], columns: pd.Index
) -> list[pd.DataFrame]:
    """The problem table, and then each part."""
    values, ends, found = zip(*blocks, strict=True)
    problems = {_COLUMNS * b + k: p for b, some in enumerate(found) for k, p in some.items()}
    outcome = Outcome(np.concatenate(values, axis=1), np.concatenate(ends), problems)
    first, *others = [index for index in indexes if len(index)]
    answer = framed(job, outcome, first.append(others), columns)
    summarise(answer.problems, len(columns))
    return [answer.problems, *answer.parts]
