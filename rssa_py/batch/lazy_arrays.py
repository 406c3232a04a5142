"""Dask arrays: a task for each block of whole series."""

import math
import operator
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from rssa_py.batch.engine import result_type
from rssa_py.batch.jobs import Job
from rssa_py.batch.pace import as_task
from rssa_py.batch.problems import problem_table, summarise
from rssa_py.batch.results import Answer
from rssa_py.batch.wide import Labeller, array_results, check_array, numbered, places
from rssa_py.support.arrays import Array
from rssa_py.support.extras import optional

# The size of a block, when the chunks of the data have to be joined along time.
_BLOCK_BYTES = 2**24


def on_lazy_array(
    job: Job,
    data: Any,
    label: Labeller = numbered,
    times: pd.Index | None = None,
    from_edge: bool = False,
) -> Answer:
    """Like `on_array`, but nothing is computed."""
    if any(map(math.isnan, data.shape)):
        raise ValueError(
            "The sizes of the chunks of this Dask array are not known. Call "
            "compute_chunk_sizes() first, or to_dask_array(lengths=True) on its DataFrame."
        )
    check_array(job, data)
    if data.numblocks[0] > 1:
        others = "auto" if data.dtype.kind != "O" and data.size else None
        data = data.rechunk((-1, *[others] * (data.ndim - 1)), block_size_limit=_BLOCK_BYTES)
    task = partial(_task, job, label, times, from_edge)
    pairs = data.map_blocks(task, meta=np.empty((0,) * data.ndim, object))
    parts = [_lazy_part(job, pairs, k, data) for k in range(len(job.names))]
    # A delayed table, unlike a Dask DataFrame, can be computed together with arrays.
    tables = [pair[1] for pair in pairs.to_delayed(optimize_graph=False).ravel()]
    joined = optional("dask", "dask", "A Dask array").delayed(pd.concat)(tables, ignore_index=True)
    return Answer(parts, joined, None)


def _lazy_part(job: Job, pairs: Any, place: int, data: Any) -> Any:
    """One part of the results, which waits for the warning about its block.

    With two dependents the analysis is not fused into this task, so the failures can share it.
    """
    da = optional("dask.array", "dask", "A Dask array")
    graphs = optional("dask.highlevelgraph", "dask", "A Dask array")
    name, layer = f"part{place}-{pairs.name}", dict[Any, Any]()
    for block in np.ndindex(*pairs.numblocks):
        pair, warned = (pairs.name, *block), (f"warn-{pairs.name}", *block)
        layer[warned], layer[(name, *block)] = (_warn, pair), (_part, pair, place, warned)
    graph = graphs.HighLevelGraph.from_collections(name, layer, [pairs])
    chunks = ((job.steps or len(data),), *data.chunks[1:])
    return da.Array(graph, name, chunks, meta=np.empty((0,) * data.ndim, result_type(data.dtype)))


def _task(
    job: Job,
    label: Labeller,
    times: pd.Index | None,
    from_edge: bool,
    block: Array,
    block_info: Any = None,
) -> tuple[Array, pd.DataFrame]:
    with as_task():
        values, problems = array_results(job, block, times, from_edge)
    corner = [start for start, _ in block_info[0]["array-location"][1:]] or [0]
    labels = label(list(map(operator.add, places(problems, block.shape[1:]), corner)))
    return values, problem_table(problems, labels)


def _warn(pair: tuple[Array, pd.DataFrame]) -> None:
    summarise(pair[1], pair[0][0, 0].size)


def _part(pair: tuple[Array, pd.DataFrame], place: int, warned: None) -> Array:
    return pair[0][place]
