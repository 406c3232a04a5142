"""The figures of a report, each drawn once for a desk and once for a phone."""

import io
import math
import warnings
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from rssa_py import plot, wcor
from rssa_py.report.analysis import Analysis
from rssa_py.report.markup import Drawing, visible

#: Further series and groups are in the code, but not on the page.
MOST_SERIES, MOST_GROUPS = 6, 12

# In inches. At 96 pixels to the inch, these fill the page and a phone of 375 pixels.
_WIDE, _NARROW = 8.6, 3.55
# A curve of more points becomes pixels, whose size does not grow with it.
_MOST_VERTICES = 1500
_BLUE, _GREY, _ORANGE = "#1f5fa8", "#39414d", "#c2571a"
_STYLE = {
    # Text stays text, so that the browser finds a font for any script.
    "svg.fonttype": "none",
    "svg.hashsalt": "rssa",
    "font.size": 9.5,
    "axes.edgecolor": "#aab1bb",
    "xtick.color": _GREY,
    "ytick.color": _GREY,
}


class Picture(NamedTuple):
    wide: Drawing
    narrow: Drawing


def decomposition(analysis: Analysis, place: int, rows: slice = slice(None)) -> Picture:
    """The data, the groups and the residual of the image, or of these rows of one series."""
    parts = analysis.parts
    named = [("Data", parts.series), *list(parts.items())[:MOST_GROUPS]]
    names, values = zip(*named, ("Residual", parts.residuals), strict=True)
    if analysis.is_image:
        height, width = np.shape(analysis.data)
        shape = float(np.clip(height / width, 0.3, 2))
        shown = type(parts)(dict(named[1:]), values[0], values[-1], analysis.plain.kind)

        def images(inches: float, narrow: bool) -> Figure:
            columns = 2 if narrow else 3 if len(names) != 4 else 4 if shape > 1 else 2
            titles = {"factor_levels": [_label(name, 14 if narrow else 24) for name in names]}
            size = inches, math.ceil(len(names) / columns) * (inches / columns * shape + 0.3)
            return plot(shown, main=None, strip=titles, nc=columns, figsize=size)

        return _picture(images)
    series = {
        str(k): pd.DataFrame(part).iloc[rows, place].rename(None) for k, part in enumerate(values)
    }
    colours = [_GREY, *[_BLUE] * (len(names) - 2), _ORANGE]

    def curves(inches: float, narrow: bool) -> Figure:
        titles = {"factor_levels": [_label(name, 30 if narrow else 80) for name in names]}
        size = inches, 0.3 + len(names) * (1.05 if narrow else 1.25)
        return plot(series, strip=titles, nc=1, col=colours, lwd=0.7, figsize=size)

    return _picture(curves)


def singular_values(analysis: Analysis) -> Picture:
    options = {"main": None, "xlab": "Component", "ylab": None, "numvalues": analysis.shown}
    return _picture(
        lambda inches, _: plot(analysis.plain, "values", col=_BLUE, figsize=(inches, 3), **options)
    )


def vectors(analysis: Analysis) -> Picture:
    """Pairs of eigenvectors or, for an image, each as a picture."""
    numbers = analysis.paired
    options: dict[str, Any] = {"main": None, "idx": numbers, "plot_contrib": False}
    options |= {"type": "vectors"} if analysis.is_image else {"type": "paired", "col": _BLUE}

    def draw(inches: float, narrow: bool) -> Figure:
        columns = 4 if analysis.is_image else 3 if narrow else 6
        size = inches, math.ceil(len(numbers) / columns) * (inches / columns + 0.25)
        return plot(analysis.refined, nc=columns, lwd=0.6, figsize=size, **options)

    return _picture(draw)


def correlations(analysis: Analysis) -> Picture:
    count = analysis.shown
    matrix = wcor(analysis.refined, range(1, count + 1))

    def draw(inches: float, narrow: bool) -> Figure:
        size = (inches, 3.1) if narrow else (5.6, 4.8)
        figure = plot(
            matrix, main=None, col_regions=["white", "#0d2f57"], colorkey=True, figsize=size
        )
        ticks = (
            [1, *range(5, count + 1, 5)] if count > (10 if narrow else 20) else range(1, count + 1)
        )
        for axis in (figure.axes[0].xaxis, figure.axes[0].yaxis):
            axis.set_ticks(ticks, [str(tick) for tick in ticks], fontsize=8.5, rotation=0)
        return figure

    return _picture(draw)


def forecast(result: Any, place: int) -> Picture:
    """The forecast of one series, after enough of the data to judge it by."""
    fields = ("x", "mean", "lower", "upper")
    past, mean, lower, upper = (pd.DataFrame(getattr(result, f)).iloc[:, place] for f in fields)
    one = replace(
        result,
        x=past.rename(None),
        mean=mean.rename(None),
        lower=lower.to_frame("95%"),
        upper=upper.to_frame("95%"),
    )
    unobserved = int(past.notna().to_numpy()[::-1].argmax())
    include = max(5 * int(mean.count()), 60) + unobserved
    options = {"main": None, "include": include, "col": _GREY, "fcol": _BLUE}
    return _picture(lambda inches, _: plot(one, figsize=(inches, 3.2), **options))


def _label(name: str, most: int) -> str:
    text = visible(name)
    return text if len(text) <= most else text[: most - 1] + "…"


def _picture(draw: Callable[[float, bool], Figure]) -> Picture:
    with plt.style.context(["default", _STYLE]), warnings.catch_warnings():
        # matplotlib only measures the letters. The browser draws them.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        return Picture(_svg(draw(_WIDE, False), 8), _svg(draw(_NARROW, True), 4))


def _svg(figure: Figure, most_ticks: int) -> Drawing:
    try:
        for axes in figure.axes:
            locator: Any = axes.xaxis.get_major_locator()
            if isinstance(locator, MaxNLocator):
                locator.set_params(nbins=most_ticks)
            elif hasattr(locator, "maxticks"):
                locator.minticks = 2
                locator.maxticks = dict.fromkeys(locator.maxticks, most_ticks + 2)
            paths = [line.get_path() for line in axes.lines]
            paths += [path for band in axes.collections for path in band.get_paths()]
            if sum(map(len, paths)) > _MOST_VERTICES:
                axes.set_rasterization_zorder(Line2D.zorder + 0.01)
        file = io.BytesIO()
        figure.savefig(file, format="svg", dpi=170, metadata={"Date": None, "Creator": None})
        width, height = figure.get_size_inches() * 96
        return Drawing(file.getvalue(), round(width), round(height))
    finally:
        plt.close(figure)
