"""New observations that follow the data."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from rssa_py.containers.labels import Labels
from rssa_py.containers.time import as_dates, continued
from rssa_py.containers.unpack import channels_of, in_order_of
from rssa_py.support.arrays import Array


def appended_channels(y: Any, labels: Labels, dtype: np.dtype) -> list[Array]:
    """The channels of `y`, checked to follow those that `labels` describes.

    Named channels are matched by name. Times, if both sides have them, must run on.
    """
    count = len(labels.lengths)
    data = labels.restore(np.zeros(sum(labels.lengths)))
    y = in_order_of(y, labels, "newdata")
    channels = channels_of(y, "newdata")
    if count > 1 and not any(map(len, channels)):
        channels = [np.empty(0)] * count
    if len(channels) != count:
        raise ValueError(
            f"newdata has {len(channels)} channel(s), but the data has {count}. Shape it alike."
        )
    if any(np.isnan(channel).any() for channel in channels):
        raise ValueError("newdata has missing values. Fill them, or pass channels as a list.")
    if not all(np.can_cast(channel.dtype, dtype) for channel in channels):
        raise ValueError("newdata is complex, but the data is real. Pass real numbers.")
    for new, old in zip(_series_in(y), _series_in(data), strict=False):
        _check_times(new, old)
    return [channel.astype(dtype) for channel in channels]


def at_times_of(forecast: Any, actual: Any) -> Any:
    """`actual` at the rows of `forecast`, if both have times of one sort. Otherwise as it is."""
    if not all(isinstance(item, pd.Series | pd.DataFrame) for item in (forecast, actual)):
        return actual
    ours, theirs = as_dates(forecast.index), as_dates(actual.index)
    dated = [isinstance(index, pd.DatetimeIndex) for index in (ours, theirs)]
    numeric = [index.dtype.kind in "if" for index in (ours, theirs)]
    if theirs.equals(pd.RangeIndex(len(theirs))) or not (all(dated) or all(numeric)):
        return actual
    if all(numeric):
        # Fractional years differ by rounding, so take the nearest time within a tenth of a step.
        step = abs(ours[-1] - ours[0]) / (len(ours) - 1) if len(ours) > 1 else 1e-2
        nearest = ours[ours.get_indexer(theirs, "nearest")]
        theirs = pd.Index(np.where(np.abs(nearest - theirs) < 0.1 * step, nearest, theirs))
    if not (theirs.is_unique and theirs.isin(ours).all()):
        raise ValueError(
            f"The forecast starts at {ours[0]} and ends at {ours[-1]}, but actual has other times. "
            "Pass values at the times of the forecast, or an array to compare them by position."
        )
    return actual.set_axis(theirs).reindex(ours)


def _series_in(container: Any) -> list[Any]:
    if isinstance(container, pd.DataFrame | Mapping):
        return [series for _, series in container.items()]
    return list(container) if isinstance(container, list | tuple) else [container]


def _check_times(new: Any, old: Any) -> None:
    if not (isinstance(new, pd.Series) and isinstance(old, pd.Series) and len(new)):
        return
    end = int(np.flatnonzero(old.notna())[-1]) + 1
    wanted, got = continued(old.index, end, end + len(new)), new.index
    # Row numbers from 0 are pandas' way to have no times.
    if wanted is None or got.equals(pd.RangeIndex(len(got))):
        return
    got, wanted = as_dates(got), as_dates(wanted)
    if got.dtype.kind in "if" and wanted.dtype.kind == "f":
        step = abs(wanted[0] - old.index[end - 1])
        wrong = np.abs(got.to_numpy(float) - wanted.to_numpy(float)) > 0.1 * step
    else:
        wrong = got.astype(object) != wanted.astype(object)
    if wrong.any():
        row = int(wrong.argmax())
        raise ValueError(
            f"Row {row + 1} of newdata has the time {got[row]}, but the data continues at "
            f"{wanted[row]}. Pass just the values that follow the data, with none left out."
        )
