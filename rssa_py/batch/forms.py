"""From the user's data to the code for its form, and from there to the user's result."""

import sys
from collections.abc import Hashable
from typing import Any

import numpy as np
import pandas as pd

from rssa_py.batch.columns import Columns, long_columns, warn_if_long
from rssa_py.batch.jobs import Job
from rssa_py.batch.labelled import on_labelled
from rssa_py.batch.lazy_arrays import on_lazy_array
from rssa_py.batch.lazy_tables import on_lazy_frame, on_lazy_long
from rssa_py.batch.long import on_long
from rssa_py.batch.problems import failures_in, summarise
from rssa_py.batch.results import Answer, Parts
from rssa_py.batch.wide import on_array, on_frame
from rssa_py.support.arguments import flag


def run(
    job: Job,
    data: Any,
    columns: Columns,
    dim: Hashable,
    return_failures: object,
    holder: type[Parts] = Parts,
) -> Any:
    """Do `job` on each series of `data`."""
    with_failures = flag(return_failures, "return_failures")
    parts, problems, total = _answer(job, data, columns, dim)
    if total is not None:
        summarise(problems, total)
    result = parts[0] if len(parts) == 1 else holder(dict(zip(job.names, parts, strict=True)))
    return (result, failures_in(problems)) if with_failures else result


def _answer(job: Job, data: Any, given: Columns, dim: Hashable) -> Answer:
    is_table = isinstance(data, pd.DataFrame) or _is(data, "dask.dataframe", "DataFrame")
    if not is_table and any(name is not None for name in given):
        raise TypeError(
            f"id, time and value name the columns of a long DataFrame, but the data is a "
            f"{type(data).__name__}. Leave them out; dim names the time of a DataArray."
        )
    if _is(data, "xarray", "DataArray"):
        return on_labelled(job, data, dim)
    if _is(data, "xarray", "Dataset"):
        raise TypeError("The data is an xarray.Dataset. Pass one variable, as in data['name'].")
    if dim is not None:
        raise TypeError(
            f"dim names the time of an xarray.DataArray, but the data is a {type(data).__name__}. "
            "Leave it out, and let time run down the rows."
        )
    if isinstance(data, pd.DataFrame):
        if columns := long_columns(data, given):
            return on_long(job, data, columns)
        warn_if_long(data)
        return on_frame(job, data)
    if isinstance(data, pd.Series) and data.index.nlevels == 1:
        answer = on_frame(job, data.to_frame())
        return answer._replace(parts=[part.iloc[:, 0].rename(data.name) for part in answer.parts])
    if is_table:
        columns = long_columns(data._meta, given)
        return on_lazy_long(job, data, columns) if columns else on_lazy_frame(job, data)
    if _is(data, "dask.array", "Array"):
        return on_lazy_array(job, data)
    if isinstance(data, np.ndarray):
        return on_array(job, data if np.ma.isMaskedArray(data) else np.asarray(data))
    raise TypeError(
        f"Cannot read a {type(data).__name__} as many series. Pass a NumPy array or a DataFrame "
        "with a series in each column, a long DataFrame, an xarray.DataArray, or a Dask form of "
        "these. Series of different lengths fit in pandas.concat(series, axis=1)."
    )


def _is(data: Any, module: str, name: str) -> bool:
    """No data can be of a type whose library is not loaded, so this loads none."""
    return isinstance(data, getattr(sys.modules.get(module), name, ()))
