"""The window and the rank that forecast best from earlier origins."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from rssa_py.containers.labels import Stretch
from rssa_py.containers.real import complete_series
from rssa_py.containers.tables import Frame, records_frame
from rssa_py.decomposition.create import ssa
from rssa_py.decomposition.decomposition import model_of
from rssa_py.decomposition.groups import parse_group
from rssa_py.forecasting.bootstrap import METHODS
from rssa_py.forecasting.common import Request, horizon
from rssa_py.forecasting.explosion import warn_if_explosive
from rssa_py.selection.accuracy import measures, naive_error
from rssa_py.selection.inputs import stated_period
from rssa_py.support.arguments import choice, public, shown, whole_number
from rssa_py.support.arrays import Array, read_only
from rssa_py.support.display import Displayed
from rssa_py.support.progress import progress
from rssa_py.support.sizes import check_vectors

_METRICS = ("MAE", "RMSE", "MAPE", "sMAPE", "MASE")
_RANKS = range(1, 15)
#: Default windows, in periods. Without a period they are scaled to end at half the data.
_CYCLES = (0.5, 1, 1.5, 2, 3, 4)
_LONGEST_DEFAULT = 400


@dataclass(frozen=True, eq=False, repr=False)
class ForecastSearch(Displayed):
    """The result of `forecast_search`.

    Attributes
    ----------
    L, rank, error, mean
        The best choice, its error, and its forecast from the whole series.
    windows, ranks, errors
        The candidates, and their errors with a row for each window. NaN marks one that has no
        forecast.
    origins
        The lengths of the training data.
    method, metric
        As they were given.
    """

    L: int
    rank: int
    error: float
    mean: Any
    windows: tuple[int, ...]
    ranks: tuple[int, ...]
    errors: Array
    origins: tuple[int, ...]
    method: str
    metric: str

    def __repr__(self) -> str:
        return (
            f"Best {self.method} forecast from {len(self.origins)} origin(s): L={self.L}, "
            f"rank={self.rank}, {self.metric} {self.error:.6g}\n"
            + self.to_frame().T.to_string(float_format="{:.4g}".format)
        )

    def _caption(self) -> str:
        return repr(self).splitlines()[0]

    def to_frame(self) -> Frame:
        """The errors, with a row for each window and a column for each rank."""
        frame = records_frame(self.errors.tolist(), [str(rank) for rank in self.ranks])
        frame = frame.set_axis(list(self.windows)).set_axis(list(self.ranks), axis=1)
        return frame.rename_axis(index="L", columns="rank")


@public
def forecast_search(
    x: Any,
    h: int,
    L: Any = None,
    rank: Any = None,
    *,
    method: str = "vector",
    metric: str = "MAE",
    origins: int = 6,
    step: int | None = None,
    period: int | None = None,
) -> ForecastSearch:
    """Try each window and rank on the end of the series, by rolling origin.

    Parameters
    ----------
    x : series
        Real, and without gaps.
    h : int
        The number of steps to forecast.
    L, rank : int, list of int or text such as "2:12", optional
        The candidates. Rank r is the group 1:r. By default the windows are from half a period
        to four, within two thirds of the shortest training data, and the ranks are 1 to 14.
        Without a period the windows reach half of that data, or 400.
    method : {"vector", "recurrent"}
    metric : {"MAE", "RMSE", "MAPE", "sMAPE", "MASE"}
        As in `accuracy`, over the errors from all origins.
    origins, step : int
        The training data ends `step`, 2 `step`, ... points before the end, `origins` times. By
        default `step` is `h` / `origins`, rounded up.
    period : int, optional
        For the default windows and for MASE. By default that of the index.

    Returns
    -------
    ForecastSearch
        `to_frame` gives the table of errors, and `plot` a heat map.

    Notes
    -----
    From each origin the forecast runs for `h` steps, or to the end of the data. The best error is
    optimistic, since it was picked among many, and one choice is less reliable than the median
    of several: to get a forecast, prefer `auto_forecast`.

    Examples
    --------
    >>> x = np.sin(np.arange(60)) + np.arange(60) / 10
    >>> found = forecast_search(x, 6, L=[10, 20], rank="1:4")
    >>> found.rank, found.to_frame().shape, bool(found.error < 1e-9)
    (4, (2, 4), True)
    """
    values, labels = complete_series(x, "forecast_search")
    steps, cycle = horizon(h, "The horizon h"), stated_period(x, period) or 1
    method, metric = choice(method, "method", list(METHODS)), choice(metric, "metric", _METRICS)
    ends = _origins(len(values), steps, origins, step)
    windows = _default_windows(ends[0], cycle) if L is None else _candidates(L, "L", 2, ends[0] - 1)
    highest = max(min(window - 1, ends[0] - window + 1) for window in windows)
    ranks = tuple(_RANKS[:highest]) if rank is None else _candidates(rank, "rank", 1, ends[0])
    check_vectors(len(windows) * len(ranks), steps, "Ask for fewer steps or ranks", "forecasts")
    actual = np.concatenate([values[end : end + steps] for end in ends])
    unit = naive_error(values, cycle)
    if math.isnan(getattr(measures(actual, actual, unit), metric)):
        cause = "an actual value is 0" if metric == "MAPE" else "the data has no seasonal change"
        raise ValueError(f"{metric} is undefined here, since {cause}. Use metric='MAE'.")
    errors, finals = np.full((len(windows), len(ranks)), np.nan), []
    for row in progress(range(len(windows)), "windows"):
        *tried, final = (
            rank_forecasts(values[:end], windows[row], ranks, count, method)
            for end, count in [*((e, min(steps, len(values) - e)) for e in ends), (None, steps)]
        )
        for column, forecast in enumerate(np.hstack(tried)):
            if np.isfinite(forecast).all() and np.isfinite(final[column]).all():
                errors[row, column] = getattr(measures(forecast, actual, unit), metric)
        finals.append(final)
    if np.isnan(errors).all():
        raise ValueError(
            "No candidate has a finite forecast from every origin. A rank must be below L, and "
            f"at most {ends[0] + 1} - L here: use lower ranks."
        )
    row, column = divmod(int(np.nanargmin(errors)), len(ranks))
    warn_if_explosive([values], [finals[row][column]], "The best forecast")
    mean = labels.place([Stretch(finals[row][column], len(values))], whole=False)
    best = windows[row], ranks[column], float(errors[row, column]), mean
    return ForecastSearch(*best, windows, ranks, read_only(errors), ends, method, metric)


def rank_forecasts(x: Array, L: int, ranks: Sequence[int], h: int, method: str) -> Array:
    """A row for each rank, from one decomposition. It is NaN if the subspace is vertical."""
    model, table = model_of(ssa(x, L)), np.full((len(ranks), h), np.nan)
    request = Request.checked(model, h, None, True, True)
    most = min(max(ranks), L - 1, len(x) - L + 1)
    verticality = np.cumsum(model.factors.left(np.arange(most))[-1] ** 2)
    for row, rank in zip(table, ranks, strict=True):
        if rank <= most and verticality[rank - 1] < 1 - 1e-8:
            with np.errstate(over="ignore", invalid="ignore"):
                row[:] = METHODS[method](model, request, np.arange(rank)).new[0]
    return table


def _origins(N: int, h: int, origins: Any, step: Any) -> tuple[int, ...]:
    count = whole_number(origins, "origins", 1)
    stride = math.ceil(h / count) if step is None else whole_number(step, "step", 1)
    if N - count * stride < 4:
        raise ValueError(
            f"{count} origin(s) {stride} step(s) apart take {count * stride} of the {N} points, "
            "but at least 4 must be left to train on. Use fewer origins or a smaller step."
        )
    return tuple(range(N - count * stride, N, stride))


def _default_windows(shortest: int, period: int) -> tuple[int, ...]:
    limit = 2 * (shortest + 1) // 3
    if not 4 <= period <= limit:
        period = max(min(shortest // 2, _LONGEST_DEFAULT) // 4, 1)
    windows = {int(cycles * period) for cycles in _CYCLES}
    return tuple(sorted(window for window in windows if 2 <= window <= limit))


def _candidates(given: Any, name: str, low: int, high: int) -> tuple[int, ...]:
    try:
        numbers = sorted((parse_group(given, high) + 1).tolist())
    except (TypeError, ValueError) as error:
        numbers, kind = [], type(error)
    else:
        kind = ValueError
    if not numbers or numbers[0] < low:
        raise kind(
            f"{name}={shown(given)} must be whole numbers from {low} to {high}, to fit the "
            f"shortest training data. Write them as in {low}, [{low}, {high}] or '{low}:{high}'."
        )
    return tuple(numbers)
