"""The user's container to flat data plus labels."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal

import numpy as np
import pandas as pd

from rssa_py.containers.labels import ArrayLabels, Labels, ListLabels, SeriesLabels, TableLabels
from rssa_py.containers.numbers import to_numbers
from rssa_py.containers.regular import check_times
from rssa_py.support.arguments import shown
from rssa_py.support.arrays import Array


def layout(x: Any) -> Literal["series", "channels", "array"]:
    """What a container stands for, as in R: a 2-D array is an image, not channels."""
    if isinstance(x, pd.DataFrame) or _holds_series(x):
        return "channels"
    return "array" if getattr(x, "ndim", 1) > 1 else "series"


def require_series(x: Any, function: str) -> None:
    """Refuse an array that would be read as an image."""
    if layout(x) == "array":
        raise ValueError(f"{function} takes series. Pass channels as a list or a DataFrame.")


def unpack(x: Any, *, trim: bool) -> tuple[Array, Labels]:
    """Copy the channels of `x` one after another into a flat array.

    With `trim`, missing values at the ends of a channel only shorten it.
    """
    labels: Labels
    if _holds_series(x):
        keys = list(x) if isinstance(x, Mapping) else None
        items = x.items() if isinstance(x, Mapping) else enumerate(x, 1)
        pairs = [_series(item, f"channel {key!r}", trim) for key, item in items]
        channels = [values for values, _ in pairs]
        labels = ListLabels([one for _, one in pairs], keys)
    elif layout(x) == "series":
        return _series(x, "the series", trim)
    else:
        channels, labels = _table(x, trim)
    if not channels:
        raise ValueError("The data is empty: it has no channel. Pass at least one series.")
    return np.concatenate(channels), labels


def unpack_array(x: Any) -> tuple[Array, Labels, tuple[int, ...]]:
    """Copy an array of any number of axes in column-major order. Returns its shape too."""
    if layout(x) == "series":
        values, labels = _series(x, "the array", trim=False)
        return values, labels, values.shape
    array = to_numbers(x, "the array")
    values = _observed(array.ravel(order="F"), "the array", trim=False)[0]
    axes = (x.index.copy(), x.columns.copy()) if isinstance(x, pd.DataFrame) else None
    return values, ArrayLabels(array.shape, axes, isinstance(x, list | tuple)), array.shape


def unpack_like(x: Any, labels: Labels, what: str) -> Array:
    """Flatten `x`, which is shaped like the data that `labels` describes, or is flat already."""
    if isinstance(labels, ArrayLabels) or layout(x) == "series":
        array = np.atleast_1d(to_numbers(x, what))
        channels = [array.ravel(order="F")]
        fits = array.ndim == 1 or array.shape == getattr(labels, "shape", None)
        if fits and array.size == sum(labels.lengths):
            return channels[0]
        channels = channels if fits else []
    else:
        channels = channels_of(in_order_of(x, labels, what), what)
    if [len(channel) for channel in channels] != list(labels.totals):
        raise ValueError(f"Cannot use {what}: it must be shaped like the data. Correct its size.")
    return np.concatenate(
        [channel[rows] for channel, rows in zip(channels, labels.observed, strict=True)]
    )


def in_order_of(x: Any, labels: Labels, what: str) -> Any:
    """The channels of `x` in the order of the data, if both have names for several."""
    names = labels.names
    if names is None or len(names) < 2 or not isinstance(x, pd.DataFrame | Mapping):
        return x
    if list(x) == names:
        return x
    if set(x) != set(names):
        raise ValueError(f"Expected the channels {shown(names)} in {what}, not {shown(list(x))}.")
    return [x[name] for name in names]


def channels_of(x: Any, what: str) -> list[Array]:
    """The channels of `x` as they are: they may be empty, or hold only missing values."""
    if _holds_series(x):
        items = x.values() if isinstance(x, Mapping) else x
        return [np.ravel(to_numbers(item, what)) for item in items]
    array = np.atleast_1d(to_numbers(x, what))
    if array.ndim > 2:
        raise ValueError(f"Expected series as {what}, but its shape is {array.shape}.")
    return list(np.atleast_2d(array.T))


def _holds_series(x: Any) -> bool:
    if isinstance(x, list | tuple):
        return len(x) > 0 and np.iterable(x[0]) and not isinstance(x[0], str | bytes)
    return isinstance(x, Mapping)


def _series(x: Any, what: str, trim: bool) -> tuple[Array, Labels]:
    if isinstance(x, str | bytes) or not (
        isinstance(x, Sequence | np.number | int | float) or hasattr(x, "__array__")
    ):
        raise TypeError(
            f"Cannot read {shown(x)} as {what}. Pass a pandas Series, a NumPy array or a list of "
            "numbers; read a file first, for example with pandas.read_csv."
        )
    values = np.atleast_1d(to_numbers(x, what))
    if values.ndim > 1:
        raise ValueError(
            f"Expected one series as {what}, but its shape is {values.shape}. "
            "Pass each channel as an item of its own."
        )
    kept, observed = _observed(values, what, trim)
    if isinstance(x, pd.Series):
        check_times(x)
        return kept, SeriesLabels((observed,), values.shape, x.index.copy(), x.name)
    return kept, SeriesLabels((observed,), values.shape, as_list=isinstance(x, Sequence))


def _table(x: Any, trim: bool) -> tuple[list[Array], Labels]:
    if x.ndim > 2:
        raise ValueError(
            f"The data has {x.ndim} dimensions, but series need one, or two with a channel per "
            "column. Reshape it, or select a slice."
        )
    index = names = None
    if isinstance(x, pd.DataFrame):
        check_times(x)
        index, names = x.index.copy(), x.columns.copy()
        columns = [(f"column {name!r}", column) for name, column in x.items()]
    else:
        table = x if np.ma.isMaskedArray(x) else np.asarray(x)
        columns = [(f"column {number}", column) for number, column in enumerate(table.T, 1)]
    pairs = [_observed(to_numbers(column, what), what, trim) for what, column in columns]
    observed = tuple(rows for _, rows in pairs)
    return [values for values, _ in pairs], TableLabels(
        observed, (x.shape[0],) * len(observed), index, names
    )


def _observed(values: Array, what: str, trim: bool) -> tuple[Array, range]:
    present = ~np.isnan(values)
    if not present.any():
        cause = "holds only missing values" if len(values) else "is empty"
        raise ValueError(f"Cannot analyse {what}: it {cause}. Pass at least one number.")
    rows = range(len(values))
    if trim:
        rows = range(int(present.argmax()), len(values) - int(present[::-1].argmax()))
    return values[rows.start : rows.stop], rows
