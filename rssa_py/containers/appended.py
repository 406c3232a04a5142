"""New observations that follow the data."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from rssa_py.containers.labels import Labels, Stretch
from rssa_py.containers.unpack import channels_of
from rssa_py.support.arrays import Array


def appended_channels(y: Any, labels: Labels, dtype: np.dtype) -> list[Array]:
    """The channels of `y`, checked to follow those that `labels` describes.

    Named channels are matched by name. Dates, if both sides have them, must run on.
    """
    count = len(labels.lengths)
    following = labels.place([Stretch(np.zeros(1), N) for N in labels.lengths], whole=False)
    named = (pd.DataFrame, Mapping)
    if isinstance(y, named) and isinstance(following, named) and count > 1:
        if set(y) != set(following):
            raise ValueError(f"newdata must have the channels {list(following)}, not {list(y)}.")
        y = [y[name] for name in following]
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
    for new, expected in zip(_series_in(y), _series_in(following), strict=False):
        _check_start(new, expected)
    return [channel.astype(dtype) for channel in channels]


def _series_in(container: Any) -> list[Any]:
    if isinstance(container, pd.DataFrame | Mapping):
        return [series for _, series in container.items()]
    return list(container) if isinstance(container, list | tuple) else [container]


def _check_start(new: Any, expected: Any) -> None:
    if not (isinstance(new, pd.Series) and isinstance(expected, pd.Series) and len(new)):
        return
    got, wanted = new.index[0], expected.dropna().index[0]
    dated = isinstance(expected.index, pd.DatetimeIndex | pd.PeriodIndex)
    if type(new.index) is type(expected.index) and dated and got != wanted:
        raise ValueError(
            f"newdata starts at {got}, but the data continues at {wanted}. "
            "Pass only the values that follow the data."
        )
