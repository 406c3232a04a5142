"""The user's data, in the container that it came in."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from rssa_py.containers.labels import ArrayLabels, Labels, ListLabels, SeriesLabels, TableLabels
from rssa_py.containers.unpack import unpack_like
from rssa_py.decomposition.recipe import Kind
from rssa_py.io.archive.fields import COMPLEX, REAL, Fields
from rssa_py.io.archive.indexes import decode_index, encode_index
from rssa_py.io.archive.names import decode_keys, decode_name, encode_name
from rssa_py.support.arrays import Array


def encode_data(values: Array, labels: Labels) -> dict[str, Any]:
    x = labels.restore(values.copy())
    if type(labels) is SeriesLabels:
        return {"layout": "series", **_encode_series(x)}
    if type(labels) is ListLabels:
        keys = [encode_name(key) for key in x] if isinstance(x, dict) else None
        channels = [_encode_series(item) for item in (x if keys is None else x.values())]
        return {"layout": "channels", "channels": channels, "keys": keys}
    if type(labels) not in (TableLabels, ArrayLabels):
        raise TypeError(
            f"Cannot save data that is held in a {type(x).__name__}. Decompose a pandas object "
            "or a NumPy array in its place."
        )
    content = {"layout": "table" if type(labels) is TableLabels else "array", **_encode_values(x)}
    if isinstance(x, pd.DataFrame):
        content |= {"index": encode_index(x.index), "columns": encode_index(x.columns)}
    return content


def decode_data(fields: Fields, kind: Kind) -> tuple[Array, Labels]:
    """Flat values and their labels. Channels end where their values do."""
    layouts = ("series", "array") if kind.field else ("series", "table", "channels")
    layout, trim = fields.choice("layout", layouts), kind.multichannel
    if layout == "series":
        return _decode_series(fields, trim)
    if layout == "channels":
        pairs = fields.each("channels", lambda items, k: _decode_series(items.record(k), trim))
        fields.require(pairs, "channels", "at least one series")
        keys = decode_keys(fields, "keys", len(pairs)) if fields.given("keys") else None
        values = np.concatenate([values for values, _ in pairs])
        return values, ListLabels([labels for _, labels in pairs], keys)
    holders = ("numpy", "pandas") if layout == "table" else ("numpy", "pandas", "list")
    holder = fields.choice("holder", holders)
    array = _decode_values(fields, [None] * 2 if layout == "table" or holder == "pandas" else None)
    axes = None
    if holder == "pandas":
        rows, columns = array.shape
        axes = decode_index(fields, "index", rows), decode_index(fields, "columns", columns)
    if layout == "array":
        fields.require(array.ndim, "values", "an array with axes")
        return array.ravel(order="F"), ArrayLabels(array.shape, axes, holder == "list")
    observed = tuple(_observed(fields, column, trim) for column in array.T)
    parts = [column[own.start : own.stop] for column, own in zip(array.T, observed, strict=True)]
    totals = (len(array),) * len(parts)
    return np.concatenate(parts), TableLabels(observed, totals, *(axes or (None, None)))


def flattened(x: Any, labels: Labels) -> Array:
    """The flat values of a result that `labels` has restored."""
    if isinstance(x, pd.DataFrame | Mapping):
        x = x.to_numpy() if isinstance(x, pd.DataFrame) else list(x.values())
    return unpack_like(x, labels, "the report of iossa")


def _encode_values(x: Any) -> dict[str, Any]:
    holder = "list" if isinstance(x, list) else "numpy" if isinstance(x, np.ndarray) else "pandas"
    return {"holder": holder, "values": np.asarray(x)}


def _decode_values(fields: Fields, shape: Any) -> Array:
    values = fields.array("values", [REAL, COMPLEX], shape, finite=False)
    fields.require(values.size and not np.isinf(values).any(), "values", "numbers or NaN")
    return values


def _encode_series(x: Any) -> dict[str, Any]:
    if not isinstance(x, pd.Series):
        return _encode_values(x)
    return _encode_values(x) | {"index": encode_index(x.index), "name": encode_name(x.name)}


def _decode_series(fields: Fields, trim: bool) -> tuple[Array, Labels]:
    holder = fields.choice("holder", ("numpy", "pandas", "list"))
    values = _decode_values(fields, [None])
    rows, index, name = _observed(fields, values, trim), None, None
    if holder == "pandas":
        index, name = decode_index(fields, "index", len(values)), decode_name(fields, "name")
    labels = SeriesLabels((rows,), values.shape, index, name, holder == "list")
    return values[rows.start : rows.stop], labels


def _observed(fields: Fields, channel: Array, trim: bool) -> range:
    present = np.flatnonzero(~np.isnan(channel))
    fields.require(len(present), "values", "at least one number in each channel")
    return range(present[0], present[-1] + 1) if trim else range(len(channel))
