"""Panels of curves."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from rssa_py.plotting.options import Options, listed
from rssa_py.plotting.scales import Scale, rule
from rssa_py.plotting.sheet import Sheet, sheet
from rssa_py.plotting.styles import line_types, style
from rssa_py.plotting.thinning import MOST_POINTS, ThinnedLine, extremes, thinned_path
from rssa_py.plotting.time import coordinates
from rssa_py.support.arrays import Array


class Curve(NamedTuple):
    """Values over an index, or against the other values `x`."""

    x: pd.Index | Array
    y: Array
    label: str = ""
    #: Which item of `col`, `lty` and the like it takes. By default its place in the panel.
    number: int | None = None


class Panel(NamedTuple):
    title: str
    curves: Sequence[Curve]


def draw_curves(
    panels: Sequence[Panel],
    options: Options,
    *,
    shape: float | None = None,
    columns: int | None = None,
    finish: Callable[[Sheet], None] | None = None,
) -> Figure:
    """Draw the panels. Curves that share a panel are named in a legend.

    `shape` and `columns` are as in `arrange`, and `finish` adds what is not a curve.
    """
    indexes = [_index(panel) for panel in panels]
    shared = (c.label for p in panels for c in p.curves if len(p.curves) > 1 and c.label)
    named = {label: place for place, label in enumerate(dict.fromkeys(shared))}
    titles = [panel.title for panel in panels]
    with sheet(
        options, titles, shape=shape, columns=columns, x=indexes, entries=len(named)
    ) as page:
        key: dict[str, Line2D] = {}
        for axes, panel, index in zip(page.panels, panels, indexes, strict=True):
            for place, curve in enumerate(panel.curves):
                number = place if curve.number is None else curve.number
                look = style(options, number, named.get(curve.label, place), curve.label)
                line = add_curve(axes, curve, options, look)
                if curve.label in named:
                    key.setdefault(curve.label, line)
            draw_guides(axes, options, paired=index is None)
        page.key.extend(key.items())
        if finish is not None:
            finish(page)
    return page.figure


def add_curve(axes: Axes, curve: Curve, options: Options, look: dict[str, Any]) -> Line2D:
    """Draw one curve, thinned if it is long."""
    x, y = curve.x, curve.y
    x, y = (coordinates(x), y) if isinstance(x, pd.Index) else thinned_path(x, y)
    if "h" in line_types(options):
        kept = extremes(y)
        x, y = np.repeat(x[kept], 3), (y[kept, None] * [0, 1, np.nan]).ravel()
        line = Line2D(x, y, **look, markevery=(1, 3))
    elif len(y) > MOST_POINTS and (x[1:] >= x[:-1]).all():
        line = ThinnedLine(x, y, **look)
    else:
        line = Line2D(x, y, **look)
        if "marker" not in look and line.get_linestyle() != "None":
            _mark_lone_points(line, y)
    line.set_label(curve.label)
    axes.add_line(line)
    axes.autoscale()
    return line


def _mark_lone_points(line: Line2D, y: Array) -> None:
    """A value between two gaps has no segment, and would be invisible."""
    present = np.pad(~np.isnan(y), 1)
    lone = present[1:-1] & ~present[:-2] & ~present[2:]
    if lone.any():
        line.set(marker=".", markersize=3, markevery=lone)


def _index(panel: Panel) -> pd.Index | None:
    indexes = [curve.x for curve in panel.curves if isinstance(curve.x, pd.Index)]
    return max(indexes, key=len, default=None)


def draw_guides(axes: Axes, options: Options, *, paired: bool) -> None:
    grid = options.get("grid", "g" in line_types(options))
    if any(listed(grid)):
        sides: dict[Any, Any] = {"h": "y", "v": "x"}
        axes.grid(axis=sides.get(grid, "both") if isinstance(grid, str) else "both", color="0.9")
        axes.set_axisbelow(True)
    if options.flag("ref"):
        rule(axes, "y", 0)
        if paired:
            rule(axes, "x", 0)
    bounds = axes.dataLim.get_points()
    if options.flag("symmetric") and np.isfinite(bounds).all() and not Scale(options, "y").log:
        axes.update_datalim(-bounds, updatex=paired)
        axes.autoscale()
