"""The public functions: checked arguments to a job."""

from collections.abc import Hashable, Sequence
from typing import Any

from rssa_py.batch.columns import Columns
from rssa_py.batch.forms import run
from rssa_py.batch.options import auto_decomposed, auto_forecasted, grouped
from rssa_py.batch.results import AutoParts
from rssa_py.forecasting.common import horizon
from rssa_py.support.arguments import choice, public


@public
def reconstruct(
    data: Any,
    L: int | None,
    groups: Any,
    *,
    id: Hashable = None,
    time: Hashable = None,
    value: Hashable = None,
    dim: Hashable = None,
    return_failures: bool = False,
) -> Any:
    """Give each series ``x`` of the data its ``reconstruct(ssa(x, L), groups)``.

    Parameters
    ----------
    data : array, DataFrame, long table or xarray.DataArray, in memory or on Dask
        See ``help(rssa_py.batch)``.
    L : int or None
        The window length. None is half of each series.
    groups : list or dict of groups
        As for one series: ``["1:6"]`` is one group, and ``"1:6"`` is six.
    id, time, value : column names, optional
        The columns of a long table, if they do not have the usual names.
    dim : name, optional
        The time dimension of a DataArray.
    return_failures : bool
        Return a pair: the result, and a table of the series that failed and got NaN.

    Returns
    -------
    The form of the data, or for several groups a mapping from their names to such results.

    Examples
    --------
    >>> from rssa_py import batch, datasets
    >>> batch.reconstruct(datasets.EuStockMarkets, 100, [1]).iloc[0].round().tolist()
    [1519.0, 1597.0, 1753.0, 2498.0]
    """
    return run(grouped(L, groups), data, Columns(id, time, value), dim, return_failures)


@public
def forecast(
    data: Any,
    L: int | None,
    groups: Any,
    h: int,
    method: str = "vector",
    *,
    id: Hashable = None,
    time: Hashable = None,
    value: Hashable = None,
    dim: Hashable = None,
    return_failures: bool = False,
) -> Any:
    """Give each series of the data its `vforecast` or its `rforecast`.

    Parameters
    ----------
    data, L, groups, id, time, value, dim, return_failures
        As in `batch.reconstruct`.
    h : int
        The number of new values.
    method : {"vector", "recurrent"}

    Returns
    -------
    The form of the data at future times, or for several groups a mapping of such results.
    Each series continues from its own last value. In an array, row k is step k. In a DataArray
    a series that ends early runs on, to the `h` times that follow the time axis.

    Examples
    --------
    >>> from rssa_py import batch
    >>> import numpy as np
    >>> powers = np.array([2.0, 3.0]) ** np.arange(5)[:, None]
    >>> batch.forecast(powers, 2, [1], h=2).round(6).tolist()
    [[32.0, 243.0], [64.0, 729.0]]
    """
    steps, method = horizon(h, "The horizon h"), choice(method, "method", ("vector", "recurrent"))
    job = grouped(L, groups, steps, method)
    return run(job, data, Columns(id, time, value), dim, return_failures)


@public
def auto_decompose(
    data: Any,
    *,
    L: int | None = None,
    id: Hashable = None,
    time: Hashable = None,
    value: Hashable = None,
    dim: Hashable = None,
    return_failures: bool = False,
) -> Any:
    """Split each series of the data as `rssa_py.auto_decompose` does.

    Parameters
    ----------
    data, id, time, value, dim, return_failures
        As in `batch.reconstruct`.
    L : int, optional
        The window length. By default it is chosen for each series.

    Returns
    -------
    A mapping with "Trend", "Seasonal" and "Residuals", each in the form of the data.
    Series differ in their periods, so "Seasonal" is the sum of all periodic parts.

    Examples
    --------
    >>> from rssa_py import batch, datasets
    >>> parts = batch.auto_decompose(datasets.nottem.to_frame())
    >>> list(parts), round(parts.Trend["nottem"].mean())
    (['Trend', 'Seasonal', 'Residuals'], 49)
    """
    return run(auto_decomposed(L), data, Columns(id, time, value), dim, return_failures, AutoParts)


@public
def auto_forecast(
    data: Any,
    h: int,
    *,
    period: int | None = None,
    level: float | Sequence[float] | None = None,
    id: Hashable = None,
    time: Hashable = None,
    value: Hashable = None,
    dim: Hashable = None,
    return_failures: bool = False,
) -> Any:
    """Forecast each series of the data as `rssa_py.auto_forecast` does.

    Parameters
    ----------
    data, h, id, time, value, dim, return_failures
        As in `batch.forecast`.
    period : int, optional
        The steps in a seasonal cycle, or 1 for none. By default the times of each series give
        it, or else its values.
    level : float, or several, optional
        The coverage of prediction intervals: 0.95 and 95 are both 95%.

    Returns
    -------
    The forecasts, in the form of the data. With a `level`, a mapping of such results: "mean",
    "lower" and "upper", or for a list of levels "mean", "lower 80%", "upper 80%" and so on.

    Examples
    --------
    >>> from rssa_py import batch, datasets
    >>> f = batch.auto_forecast(datasets.co2.to_frame(), 12, level=0.95)
    >>> list(f), round(f.mean["co2"].iloc[0])
    (['mean', 'lower', 'upper'], 365)
    """
    job = auto_forecasted(horizon(h, "The horizon h"), period, level)
    return run(job, data, Columns(id, time, value), dim, return_failures)
