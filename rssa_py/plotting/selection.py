"""Automatic forecasts, periodograms, and the errors of windows and ranks."""

from typing import cast

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from rssa_py.forecasting.model import Forecast
from rssa_py.plotting.curves import Curve, Panel, draw_curves
from rssa_py.plotting.forecasts import draw_forecasts
from rssa_py.plotting.images import colour_scales, draw_colour_key
from rssa_py.plotting.options import Options, PlotMethod
from rssa_py.plotting.sheet import sheet
from rssa_py.selection.automatic import AutoForecast
from rssa_py.selection.periodogram import Periodogram
from rssa_py.selection.search import ForecastSearch

_HEAT = ("#ffffe5", "#fed976", "#fd8d3c", "#e31a1c", "#800026")
_MOST_LABELS = 25
#: The colours end at this multiple of the median error, so that no explosion hides the rest.
_WORST_SHOWN = 3


def draw_automatic(x: AutoForecast, options: Options) -> Figure:
    """As any forecast: the record has every field that is drawn."""
    options = options.with_defaults(main="Forecasts from automatic SSA")
    return draw_forecasts([("", cast(Forecast, x))], options)


def draw_periodogram(x: Periodogram, options: Options) -> Figure:
    """As in R, the power is on a log scale, where it can be."""
    log = options.get("log", "yes" if x.power.any() else "no")
    if log in ("yes", "no"):
        options = options.without("log").with_defaults(log="y" if log == "yes" else "")
    options = options.with_defaults(
        main="Periodogram", xlab="Frequency, cycles per step", ylab="Power"
    )
    return draw_curves([Panel("", [Curve(x.frequency, x.power)])], options)


def draw_search(x: ForecastSearch, options: Options) -> Figure:
    """A cell for each window and rank. The best has a frame, and one with no forecast is grey."""
    options = options.with_defaults(
        main=f"{x.metric} of the {x.method} forecast: best at L = {x.L}, rank {x.rank}",
        xlab="Rank",
        ylab="Window length L",
        col_regions=_HEAT,
        colorkey=True,
    )
    shown = np.minimum(x.errors, _WORST_SHOWN * np.nanmedian(x.errors))
    [(cmap, norm)], _ = colour_scales([shown], options, options.count("cuts", 256))
    with sheet(options, [""], shape=0.6) as page:
        [axes] = page.panels
        drawn = axes.imshow(x.errors, cmap=cmap, norm=norm, origin="lower", aspect="auto")
        axes.set_facecolor("0.85")
        for axis, numbers in ((axes.xaxis, x.ranks), (axes.yaxis, x.windows)):
            stride = -(-len(numbers) // _MOST_LABELS)
            axis.set_ticks(range(0, len(numbers), stride), [str(n) for n in numbers[::stride]])
        corner = x.ranks.index(x.rank) - 0.5, x.windows.index(x.L) - 0.5
        axes.add_patch(Rectangle(corner, 1, 1, fill=False, linewidth=2, clip_on=False))
        draw_colour_key(page, drawn, options)
    return page.figure


METHODS: list[PlotMethod] = [
    (AutoForecast, draw_automatic, ["include", "PI"]),
    (Periodogram, draw_periodogram, []),
    (ForecastSearch, draw_search, []),
]
