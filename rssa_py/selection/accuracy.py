"""Measures of the errors of a forecast."""

import math
from dataclasses import asdict, astuple, dataclass
from typing import Any

import numpy as np

from rssa_py.containers.appended import at_times_of
from rssa_py.containers.real import require_real
from rssa_py.containers.regular import check_times
from rssa_py.containers.tables import Frame, records_frame
from rssa_py.containers.unpack import channels_of
from rssa_py.decomposition.decomposition import Decomposition
from rssa_py.decomposition.results import PerGroup
from rssa_py.forecasting.model import Forecast
from rssa_py.selection.automatic import AutoForecast
from rssa_py.selection.inputs import channel_names, stated_period
from rssa_py.support.arguments import public
from rssa_py.support.arrays import Array, norm
from rssa_py.support.display import Displayed


@dataclass(frozen=True, repr=False)
class Accuracy(Displayed):
    """The measures of `accuracy`. One that is undefined is NaN."""

    ME: float
    RMSE: float
    MAE: float
    MPE: float
    MAPE: float
    sMAPE: float
    MASE: float

    def _caption(self) -> str:
        return "Accuracy"

    def __repr__(self) -> str:
        return f"Accuracy({', '.join(f'{k}={value:.6g}' for k, value in asdict(self).items())})"

    def to_frame(self) -> Frame:
        """One row, with a column for each measure."""
        return records_frame([astuple(self)], list(asdict(self)))


class Accuracies(PerGroup):
    """The `Accuracy` of each channel."""

    def _caption(self) -> str:
        return "Accuracy"

    def __repr__(self) -> str:
        return repr(self.to_frame())

    def to_frame(self) -> Frame:
        """A row for each channel."""
        rows, names = [astuple(one) for one in self.values()], Accuracy.__dataclass_fields__
        return records_frame(rows, list(names)).set_axis(list(self))


@public
def accuracy(forecast: Any, actual: Any, *, train: Any = None, period: int | None = None) -> Any:
    r"""Compare a forecast with what then happened.

    Parameters
    ----------
    forecast : series, channels, or the result of `forecast` or `auto_forecast`
    actual : series, or channels
        The values at the same steps. They may stop early, and missing ones are skipped.
    train : series, or channels, optional
        The data before the forecast, which MASE needs. A result brings its own.
    period : int, optional
        The lag m of MASE. By default the one given to `auto_forecast`, that of the index of
        `train`, or 1.

    Returns
    -------
    Accuracy, or a mapping with one for each of several channels
        With `ME`, `RMSE`, `MAE`, `MPE`, `MAPE`, `sMAPE` and `MASE`. MPE and MAPE are NaN if an
        actual value is 0, and MASE is NaN without `train`, or if its denominator is 0.

    Notes
    -----
    With :math:`e = y - f`, the first five are those of ``accuracy`` in R's package forecast.
    sMAPE is the mean of :math:`200 |e| / (|y| + |f|)`, in which 0/0 counts as 0. MASE is MAE
    over the mean of :math:`|x_n - x_{n-m}|` in the training data.

    Examples
    --------
    >>> accuracy([9, 11], [10, 10], train=[2, 4, 6, 8])
    Accuracy(ME=0, RMSE=1, MAE=1, MPE=0, MAPE=10, sMAPE=10.0251, MASE=0.5)
    """
    if isinstance(forecast, Decomposition | PerGroup):
        raise TypeError(
            f"accuracy takes one forecast, not a {type(forecast).__name__}. Forecast a single "
            "group, as in vforecast(s, ['1:6'], len=12), or pick one, as in result['F1']."
        )
    if isinstance(forecast, AutoForecast) and period is None:
        first = forecast.choices[0]
        period = first.period if first.period_source == "given" else None
    if isinstance(forecast, Forecast | AutoForecast):
        forecast, train = forecast.mean, forecast.x if train is None else train
    check_times(train)
    predicted = channels_of(forecast, "the forecast")
    observed = _matching(at_times_of(forecast, actual), "actual", forecast, len(predicted))
    pasts = [np.empty(0)] * len(predicted)
    if train is not None:
        pasts = _matching(train, "train", forecast, len(predicted))
    lag = stated_period(train, period) or 1
    results = []
    for f, y, past in zip(predicted, observed, pasts, strict=True):
        require_real(np.concatenate([f, y, past]), "accuracy")
        if len(y) > len(f):
            raise ValueError(
                f"actual has {len(y)} values, but the forecast has only {len(f)}. Pass the values "
                "at the steps of the forecast."
            )
        if np.isnan(y - f[: len(y)]).all():
            raise ValueError("No step has both a forecast and an actual value. Pass at least one.")
        results.append(measures(f[: len(y)], y, naive_error(past, lag)))
    if len(results) == 1:
        return results[0]
    return Accuracies(dict(zip(channel_names(forecast, len(results)), results, strict=True)))


def measures(f: Array, y: Array, unit: float) -> Accuracy:
    """Compare arrays of one shape where both have a value. `unit` is the denominator of MASE."""
    both = ~np.isnan(y - f)
    f, y = f[both], y[both]
    e, sizes = y - f, np.abs(y) + np.abs(f)
    relative = 100 * (e / y) if y.all() else np.array(math.nan)
    MAE = float(np.abs(e).mean())
    return Accuracy(
        float(e.mean()),
        norm(e) / math.sqrt(len(e)),
        MAE,
        float(relative.mean()),
        float(np.abs(relative).mean()),
        200 * float((np.abs(e) / np.where(sizes > 0, sizes, 1)).mean()),
        MAE / unit if unit else math.nan,
    )


def naive_error(x: Array, lag: int) -> float:
    """The mean absolute change over `lag` steps, or 0 if there is none to measure."""
    changes = np.abs(x[lag:] - x[:-lag])
    return 0.0 if np.isnan(changes).all() else float(np.nanmean(changes))


def _matching(data: Any, name: str, forecast: Any, count: int) -> list[Array]:
    """The channels of `data`, in the order of those of the forecast."""
    channels = channels_of(data, name)
    if len(channels) != count:
        raise ValueError(
            f"{name} has {len(channels)} channel(s), but the forecast has {count}. Pass one for "
            "each, or pick one group or channel of the forecast."
        )
    ours, theirs = channel_names(forecast, count), channel_names(data, count)
    return [channels[theirs.index(key)] for key in ours] if set(ours) == set(theirs) else channels
