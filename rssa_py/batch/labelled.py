"""xarray's DataArray, in memory or chunked."""

from collections.abc import Hashable, Sequence
from functools import partial
from typing import Any

import pandas as pd

from rssa_py.batch.jobs import Job
from rssa_py.batch.lazy_arrays import on_lazy_array
from rssa_py.batch.results import Answer
from rssa_py.batch.times import rows_of, shared_times
from rssa_py.batch.wide import check_array, numbered, on_array
from rssa_py.support.arguments import nearest, shown
from rssa_py.support.arrays import Indices
from rssa_py.support.extras import optional


def on_labelled(job: Job, data: Any, dim: Hashable) -> Answer:
    """All forecasts stand at the times after the axis, so a lazy one knows its shape."""
    xr = optional("xarray", "xarray", "A DataArray")
    dim = _time_dimension(data, dim)
    turned = data.transpose(dim, ..., transpose_coords=False)
    check_array(job, turned)
    index = data.get_index(dim)
    times, doubt = shared_times(index)
    start, stop = (len(index), len(index) + job.steps) if job.steps else (0, len(index))
    if isinstance(index, xr.CFTimeIndex) and len(index) > 2 and (step := xr.infer_freq(index)):
        rows = xr.date_range(index[0], None, stop, step, calendar=index.calendar, use_cftime=True)
        rows = rows[start:]
    else:
        rows = rows_of(index, start, stop, doubt)
    coords = data.coords
    if job.steps:
        along = [name for name, coord in coords.items() if dim in coord.dims]
        coords = data.drop_vars(along).coords
        if dim in data.coords:
            coords = coords.assign({dim: (dim, rows.rename(dim), data[dim].attrs)})
    label = partial(_labels, [data.get_index(name) for name in turned.dims[1:]])
    on_values: Any = on_array if turned.chunks is None else on_lazy_array
    answer: Answer = on_values(job, turned.data, label, times, from_edge=True)
    parts = [xr.DataArray(part, coords, turned.dims, attrs=data.attrs) for part in answer.parts]
    # Named last, because xarray gives an unnamed array the name of its Dask array.
    parts = [p.transpose(*data.dims, transpose_coords=False).rename(data.name) for p in parts]
    return answer._replace(parts=parts)


def _time_dimension(data: Any, dim: Hashable) -> Hashable:
    if dim is None:
        dated = [d for d in data.dims if isinstance(data.indexes.get(d), pd.DatetimeIndex)]
        dim = dated[0] if len(dated) == 1 and "time" not in data.dims else "time"
    if dim not in data.dims:
        raise ValueError(
            f"The DataArray has no dimension {shown(dim)}. Name its time with dim=. "
            + nearest(str(dim), map(str, data.dims))
        )
    return dim


def _labels(indexes: Sequence[pd.Index], places: Sequence[Indices]) -> pd.Index:
    pairs = zip(indexes, places, strict=False)
    return numbered([index.to_flat_index().take(along) for index, along in pairs] or places)
