"""R's .rds and .RData. Only data is converted: functions and promises are never looked into."""

from typing import Any

import numpy as np
import pandas as pd

from rssa_py.containers.ts import ts
from rssa_py.io.columns import Table, typed_table
from rssa_py.io.formats.r_tree import Node, parse_tree
from rssa_py.io.options import Options, matching
from rssa_py.io.source import RefusalError, check_columns, damage_reported
from rssa_py.support.arguments import shown
from rssa_py.support.arrays import Array

_KIND = "R data"


def read_r(data: bytes, options: Options) -> Table | Array:
    """A ts, zoo, xts, data frame, vector or matrix, alone or from a workspace or a list."""
    name, node = "value", parse_tree(data)
    with damage_reported(_KIND):
        members = {} if _is_data(node) else node.members()
        usable = [key for key, member in members.items() if _is_data(member)]
    if members and options.r_object is not None:
        name = matching(options.r_object, members, "R object")
    elif len(usable) > 1:
        raise ValueError(
            f"The file holds the objects {shown(usable)}. Pick one, as with "
            f"{options.spell('r_object', usable[0])}."
        )
    elif usable:
        name = usable[0]
    node = members.get(name, node)
    with damage_reported(_KIND):
        if not _is_data(node):
            raise RefusalError(
                "The R object is no series. Save a ts, zoo, data frame, numeric vector or matrix."
            )
        return _frame(node, options) if node.kind == "VEC" else _series(node, name, options)


def _is_data(node: Node) -> bool:
    if node.kind == "VEC":
        return "data.frame" in node.classes
    return node.kind in ("REAL", "INT", "CPLX", "LGL") and "factor" not in node.classes


def _frame(node: Node, options: Options) -> Table:
    series = []
    for name, column in zip(node.texts("names"), node.items(), strict=True):
        if column.kind == "VEC" or len(column.numbers("dim")) > 1:
            raise RefusalError(f"Column {name!r} is a list or a matrix. Save plain columns.")
        series.append((name, _vector(column)))
    labels: Any = None
    if (rows := node.attribute("row.names")) is not None:
        # R stores the row names 1 to n as NA and the count.
        values = _vector(rows)
        if rows.kind == "STR" or not pd.isna(values).any():
            labels = pd.Index(values)
    lengths = {len(values) for _, values in series}
    if len(lengths if labels is None else lengths | {len(labels)}) > 1:
        raise ValueError("its columns differ in length")
    return typed_table(series, labels, options)


def _series(node: Node, name: str, options: Options) -> Table | Array:
    values = np.asarray(_vector(node))
    if len(shape := node.numbers("dim")):
        values = values.reshape(shape.astype(int), order="F")
    labels: Any = None
    if len(span := node.numbers("tsp")):
        labels = ts(np.zeros(len(values)), span[0], span[2]).index
    elif (index := node.attribute("index")) is not None:
        labels = pd.Index(_xts_index(index) if "xts" in node.classes else _vector(index))
    if labels is not None and len(labels) != len(values):
        raise ValueError("its times and values differ in length")
    if values.ndim == 1:
        return typed_table([(name, values)], labels, options)
    if values.ndim > 2 or (labels is None and options.matrix is not False):
        return values
    check_columns(values.shape[1])
    dimnames = node.attribute("dimnames")
    names = [] if dimnames is None else dimnames.items()[1].texts()
    names = names or [f"V{number}" for number in range(1, values.shape[1] + 1)]
    return typed_table(list(zip(names, values.T, strict=True)), labels, options)


def _vector(node: Node) -> Any:
    if node.kind == "STR":
        return np.array(node.texts(), dtype=object)
    values, classes = node.numbers(), node.classes
    if "factor" in classes:
        levels = np.array(["", *node.texts("levels")], dtype=object)
        return levels[np.nan_to_num(values).astype(int)]
    if "integer64" in classes:
        whole = values.view(np.int64)
        absent = whole == np.iinfo(np.int64).min
        return np.where(absent, np.nan, whole) if absent.any() else whole
    if "Date" in classes:
        return _instants(86_400 * np.floor(values))
    if "POSIXct" in classes:
        return _zoned(_instants(values), node)
    if {"yearmon", "yearqtr"} & set(classes):
        return pd.DatetimeIndex(np.rint(12 * (values - 1970)).astype("M8[M]").astype("M8[us]"))
    return values


def _xts_index(index: Node) -> pd.DatetimeIndex:
    """xts counts seconds, whatever the class that it shows."""
    times = _instants(index.numbers())
    return _zoned(times, index) if "POSIXct" in index.texts("tclass") else times


def _instants(seconds: Array) -> pd.DatetimeIndex:
    if (np.abs(seconds) > 2.5e11).any():
        raise RefusalError("The file has a date beyond the year 9000. Correct it in R.")
    return pd.DatetimeIndex(np.rint(1e6 * seconds).astype("M8[us]"))


def _zoned(utc: pd.DatetimeIndex, node: Node) -> pd.DatetimeIndex:
    return utc.tz_localize("UTC").tz_convert(next(iter(node.texts("tzone")), "") or "UTC")
