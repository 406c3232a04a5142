"""A forecast after its data, with shaded intervals."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from rssa_py.forecasting.model import Forecast
from rssa_py.plotting.channels import Channel, channels, has_index, joined, real_channels
from rssa_py.plotting.colours import colours
from rssa_py.plotting.curves import Curve, add_curve, draw_guides
from rssa_py.plotting.options import Options, recycled
from rssa_py.plotting.sheet import sheet
from rssa_py.plotting.styles import dashes, default_colours, style
from rssa_py.plotting.time import coordinates, counting
from rssa_py.support.arguments import whole_number
from rssa_py.support.arrays import Array


class Band(NamedTuple):
    level: float
    lower: Array
    upper: Array


class Outlook(NamedTuple):
    """The forecast of one real channel."""

    title: str
    past: Channel
    mean: Channel
    #: The widest first.
    bands: list[Band]


def draw_forecasts(named: Sequence[tuple[str, Forecast]], options: Options) -> Figure:
    """A panel for each group and channel. The options are those of R's package forecast."""
    options = options.with_defaults(
        main=f"Forecasts from {named[0][1].method}", col="black", scales={"y": {"relation": "free"}}
    )
    outlooks = [outlook for name, forecast in named for outlook in _outlooks(name, forecast)]
    with_bands = options.flag("PI", True)
    titles, times = [o.title for o in outlooks], [o.past.time for o in outlooks]
    entries = len(outlooks[0].bands) * with_bands
    with sheet(options, titles, x=times, entries=entries) as page:
        colour = recycled(colours(options.get("fcol")), 0, default_colours()[0])
        ahead = {
            "color": colour,
            "linestyle": dashes(options.get("flty", 1)),
            "linewidth": options.size("flwd", 1.5),
        }
        for axes, (_, past, mean, bands) in zip(page.panels, outlooks, strict=True):
            include = whole_number(options.get("include", len(past.values)), "include", 0)
            start = max(len(past.values) - include, 0)
            look = style(options, 0, 0)
            add_curve(axes, Curve(past.time[start:], past.values[start:], "Data"), options, look)
            add_curve(axes, Curve(mean.time, mean.values, "Forecast"), options, look | ahead)
            if with_bands:
                page.key[:] = _shade(axes, coordinates(mean.time), bands, colour, options)
            draw_guides(axes, options, paired=False)
    return page.figure


def _outlooks(name: str, forecast: Forecast) -> Iterator[Outlook]:
    pasts, means = (real_channels(channels(data)) for data in (forecast.x, forecast.mean))
    levels = () if forecast.lower is None else forecast.level or ()
    bounds = [_bounds(data, len(levels)) for data in (forecast.lower, forecast.upper) if levels]
    for place, (past, mean) in enumerate(zip(pasts, means, strict=True)):
        if not has_index(forecast.mean):
            observed = np.flatnonzero(~np.isnan(past.values))
            end = observed[-1] + 1 if len(pasts) > 1 and len(observed) else len(past.values)
            mean = mean._replace(time=counting(len(mean.values), int(end) + 1))
        bands = [Band(level, *(b[k][place] for b in bounds)) for k, level in enumerate(levels)]
        bands.sort(key=lambda band: -band.level)
        yield Outlook(joined(name, past.name), past, mean, bands)


def _bounds(data: Any, levels: int) -> list[list[Array]]:
    """The bound of each level, for each channel. A list of channels has a table for each."""
    tables = data.values() if isinstance(data, dict) else data if isinstance(data, list) else [data]
    columns = [column for table in tables for column in channels(table)]
    return [[c.values for c in real_channels(columns[level::levels])] for level in range(levels)]


def _shade(
    axes: Axes, x: Array, bands: Sequence[Band], colour: Any, options: Options
) -> list[tuple[str, Any]]:
    """Draw the intervals, and return their entries in the legend."""
    own = colours(options.get("shadecols"))
    if len(x) == 1:
        # One step has no width of its own.
        x = x + np.array([-0.006, 0.006]) * (axes.dataLim.width or 1)
    entries = []
    for place, (level, lower, upper) in enumerate(bands):
        depth = 0.22 + 0.25 * place / max(len(bands) - 1, 1)
        tint = tuple(1 - depth * (1 - part) for part in colour[:3])
        look: dict[str, Any] = {"facecolor": recycled(own, place, tint), "linewidth": 0}
        if not options.flag("shaded", True):
            look = {"facecolor": "none", "edgecolor": colour, "linestyle": dashes(2 + place)}
        entries.append((f"{level:g}% interval", axes.fill_between(x, lower, upper, **look)))
    return entries[::-1]
