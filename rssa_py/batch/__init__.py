"""Many series at once, each analysed on its own, in memory or on Dask.

Forms of data
-------------
Every function takes these forms, and returns the form that it was given.

array or DataFrame
    Time runs down the rows, with a series in each column. Missing values at the ends of a
    series only shorten it.
long table
    A DataFrame with a row for each observation, in any order. The keywords `id`, `time` and
    `value` name its columns. The usual names, such as id, time, value and unique_id, ds, y,
    are recognised without them.
xarray.DataArray
    A series at each point of the dimensions other than `dim`, which is "time" by default.
Dask
    A Dask array, a Dask DataFrame or a chunked DataArray gives a lazy result.

Failures
--------
A series that cannot be analysed gets NaN, and one warning sums up all such series. With
``return_failures=True`` a function returns a pair: its result, and a table with the `series`,
the `reason` and a `message` for each failure.
"""

from rssa_py.batch.calls import auto_decompose, auto_forecast, forecast, reconstruct

__all__ = ["auto_decompose", "auto_forecast", "forecast", "reconstruct"]
