"""A figure of panels, with the titles, axes and legend that the options ask for."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure

from rssa_py.plotting.colours import colours
from rssa_py.plotting.figure import new_figure
from rssa_py.plotting.key import draw_key, key_settings
from rssa_py.plotting.layout import LETTER, Layout, arrange, figure_size
from rssa_py.plotting.options import Options, listed, recycled
from rssa_py.plotting.scales import Scale, draw_ablines, font_size, set_aspect
from rssa_py.support.arguments import real_number


@dataclass
class Sheet:
    """What a plot draws on."""

    figure: Figure
    panels: list[Axes]
    layout: Layout
    #: The entries of the legend.
    key: list[tuple[str, Artist]] = field(default_factory=list)


@contextmanager
def sheet(
    options: Options,
    titles: Sequence[str],
    *,
    shape: float | None = None,
    columns: int | None = None,
    x: Sequence[pd.Index | None] = (),
    y: Sequence[pd.Index | None] = (),
    entries: int = 0,
) -> Iterator[Sheet]:
    """Make a panel for each title, let the caller draw, and then apply the options.

    `shape` and `columns` are as in `arrange`. `x` and `y` hold the index that each panel has
    along that axis, if any, and `entries` is the length of the legend.
    """
    if not titles:
        raise ValueError("There is nothing to draw. Choose at least one component or group.")
    layout = arrange(options, titles, shape, columns)
    scales = Scale(options, "x"), Scale(options, "y")
    key = key_settings(options, entries)
    extra = 0.3 + (0.6 if options.get("colorkey") else 0), 0.5 + 0.08 * entries * (key is not None)
    compress = shape is not None and key is None
    with new_figure(figure_size(options, layout, extra), compress) as figure:
        # A legend gets a subfigure, since at the edge of the figure it would cover the titles.
        holder = figure if key is None else figure.add_subfigure(figure.add_gridspec()[0])
        page = Sheet(figure, _panels(holder, options, layout, len(titles), scales), layout)
        yield page
        for place, axes in enumerate(page.panels):
            scales[0].apply(axes, place, recycled(x, place), layout.width)
            scales[1].apply(axes, place, recycled(y, place), layout.height)
            set_aspect(axes, options)
            draw_ablines(axes, options, recycled(x, place))
        _strips(page, titles, options)
        _label(page, options, scales)
        if key is not None:
            draw_key(holder, page.panels[0], page.key, key)


def _panels(
    holder: Figure | SubFigure,
    options: Options,
    layout: Layout,
    count: int,
    scales: tuple[Scale, Scale],
) -> list[Axes]:
    grid = holder.add_gridspec(layout.rows, layout.columns)
    from_top = options.flag("as_table", True)
    panels: list[Axes] = []
    for place in range(count):
        row, column = divmod(place, layout.columns)
        shared = {f"share{scale.side}": panels[0] for scale in scales if scale.shared and panels}
        cell = grid[row if from_top else layout.rows - 1 - row, column]
        panels.append(holder.add_subplot(cell, **shared))
        if count > 1:
            panels[-1].tick_params(labelsize="small")
            for axis in (panels[-1].xaxis, panels[-1].yaxis):
                axis.get_offset_text().set_fontsize("small")
    return panels


def _strips(page: Sheet, titles: Sequence[str], options: Options) -> None:
    strip = options.get("strip", True)
    if strip is False and not options.get("strip_left"):
        return
    if isinstance(strip, Mapping):
        own = [str(name) for name in listed(options.settings("strip").get("factor_levels"))]
        titles = [recycled(own, place, title) for place, title in enumerate(titles)]
    room = page.figure.get_figwidth() * 72 / page.layout.columns
    size = min(font_size(1), max(room / (LETTER * max(1, *map(len, titles))), 6))
    if (cex := options.settings("par_strip_text").get("cex")) is not None:
        size = font_size(real_number(cex, "cex", 0))
    for axes, title in zip(page.panels, titles, strict=True):
        axes.set_title(title, fontsize=size, y=1, pad=4, parse_math=False)


def _label(page: Sheet, options: Options, scales: tuple[Scale, Scale]) -> None:
    figure, columns, count = page.figure, page.layout.columns, len(page.panels)
    from_top = options.flag("as_table", True)
    xlab, ylab = (_text(options, name, options.size("cex_lab", 1)) for name in ("xlab", "ylab"))
    for place, axes in enumerate(page.panels):
        if place + columns >= count if from_top else place < columns:
            if xlab:
                axes.set_xlabel(xlab[0], **xlab[1])
        elif scales[0].shared:
            axes.tick_params(axis="x", which="both", labelbottom=False)
            axes.xaxis.get_offset_text().set_visible(False)
        if place % columns and scales[1].shared:
            axes.tick_params(axis="y", which="both", labelleft=False)
            axes.yaxis.get_offset_text().set_visible(False)
    if ylab:
        alone = math.ceil(count / columns) == 1
        (page.panels[0].set_ylabel if alone else figure.supylabel)(ylab[0], **ylab[1])
    if main := _text(options, "main", options.size("cex_main", 1.2)):
        figure.suptitle(main[0], **main[1])
    if sub := _text(options, "sub", 1):
        figure.supxlabel(sub[0], **sub[1])


def _text(options: Options, name: str, cex: float) -> tuple[str, dict[str, Any]] | None:
    """A label, given as text or as lattice's list(label, cex, col), and its properties."""
    value = options.get(name)
    parts = value if isinstance(value, Mapping) else {"label": value}
    text = "\n".join(map(str, listed(parts.get("label"))))
    if not text or not options.flag("ann", True):
        return None
    look = {
        "fontsize": font_size(real_number(parts.get("cex", cex), "cex", 0)),
        "parse_math": False,
    }
    return text, look | ({"color": colours(parts["col"])[0]} if "col" in parts else {})
