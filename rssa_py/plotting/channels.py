"""Series in any container, as real curves, and their arrangement in panels."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from rssa_py.containers.numbers import to_numbers
from rssa_py.plotting.curves import Curve, Panel, draw_curves
from rssa_py.plotting.options import Options, is_vector, listed, recycled
from rssa_py.plotting.time import as_time, counting, has_dates
from rssa_py.support.arrays import Array


class Channel(NamedTuple):
    #: Empty for a lone series.
    name: str
    time: pd.Index
    values: Array


def channels(data: Any, *, pad_left: bool = False) -> list[Channel]:
    """Split a container. With `pad_left`, shorter series without an index end with the longest."""
    if isinstance(data, pd.DataFrame | Mapping):
        items = [(str(name), series) for name, series in data.items()]
    elif isinstance(data, list | tuple) and data and is_vector(data[0]):
        items = [(_name(series, place), series) for place, series in enumerate(data, 1)]
    elif np.ndim(data) == 2:
        items = [(_name(None, place), series) for place, series in enumerate(data.T, 1)]
    else:
        items = [("", data)]
    indexes = [as_time(s.index) if isinstance(s, pd.Series) else None for _, s in items]
    if len({has_dates(index) for index in indexes}) > 1:
        indexes = [None] * len(items)
    vectors = [_vector(series) for _, series in items]
    longest = max(map(len, vectors), default=0)
    return [
        Channel(name, counting(len(v), 1 + (longest - len(v)) * pad_left) if i is None else i, v)
        for (name, _), i, v in zip(items, indexes, vectors, strict=True)
    ]


def real_channels(parts: Sequence[Channel]) -> list[Channel]:
    """Split each complex channel into its real and its imaginary part."""
    split = []
    for name, index, values in parts:
        if np.isrealobj(values):
            split.append(Channel(name, index, values))
        else:
            imaginary = np.where(np.isnan(values), np.nan, values.imag)
            split.append(Channel(joined(name, "Re"), index, values.real))
            split.append(Channel(joined(name, "Im"), index, imaginary))
    return split


def joined(*names: str) -> str:
    return " ".join(name for name in names if name)


def has_index(data: Any) -> bool:
    """Whether `data` is what R calls a time series, which base graphics draws in panels."""
    inner = data.values() if isinstance(data, Mapping) else data if isinstance(data, list) else ()
    return isinstance(next(iter(inner), data), pd.Series | pd.DataFrame)


def draw_table(
    rows: Sequence[tuple[str, Sequence[Channel]]], options: Options, *, together: bool
) -> Figure:
    """Draw named rows of channels, each in a panel or, by default if `together`, all in one."""
    labelled = [(joined(name, part.name), part) for name, parts in rows for part in parts]
    curves = [Curve(p.time, p.values, label, n) for n, (label, p) in enumerate(labelled)]
    if options.get("plot_type") in ("single", "multiple", "m"):
        together, options = options.get("plot_type") == "single", options.without("plot_type")
    together = options.flag("superpose", not options.flag("outer", not together))
    screens = [item for screen in listed(options.get("screens")) for item in listed(screen)]
    columns = None
    if screens:
        shared: dict[Any, list[Curve]] = {}
        for number, curve in enumerate(curves):
            shared.setdefault(recycled(screens, number), []).append(curve)
        panels = [Panel(name if isinstance(name, str) else "", c) for name, c in shared.items()]
    elif together and len(curves) > 1:
        panels = [Panel("", curves)]
    else:
        panels = [Panel(curve.label, [curve]) for curve in curves]
        if len(rows) > 1 and 1 < len(rows[0][1]) <= 6:
            columns = len(rows[0][1])
    options = options.with_defaults(scales={"y": {"relation": "free"}})
    return draw_curves(panels, options, columns=columns)


def _name(series: Any, place: int) -> str:
    named = isinstance(series, pd.Series) and series.name is not None
    return str(series.name) if named else f"Series {place}"


def _vector(series: Any) -> Array:
    values = to_numbers(series, "the series to plot")
    if values.ndim != 1:
        raise ValueError(
            f"Expected a series to plot, but its shape is {values.shape}. Pass a vector."
        )
    return values
