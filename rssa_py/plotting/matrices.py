"""Heat maps of correlations and of heterogeneity."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from rssa_py.analysis.heterogeneity import HeterogeneityMatrix
from rssa_py.analysis.matrix import WCorMatrix
from rssa_py.plotting.images import colour_scales, draw_colour_key
from rssa_py.plotting.options import Options, listed, numbers
from rssa_py.plotting.scales import SIDES, font_size, rule
from rssa_py.plotting.sheet import sheet
from rssa_py.plotting.time import as_time, coordinates, counting
from rssa_py.support.arrays import Array

_MOST_LABELS = 50
_HEAT = ("#fffffb", "#ffff00", "#ffaa00", "#ff5500", "#ff0000")


def draw_correlations(
    x: WCorMatrix, options: Options, labels: Sequence[str] | None = None
) -> Figure:
    """The absolute values, with the first group at the lower left."""
    if not len(x):
        raise ValueError("The matrix is empty. Choose at least one group.")
    options = options.with_defaults(
        main="W-correlation matrix", col_regions=["white", "black"], aspect="iso", zlim=(0, 1)
    )
    for name in ("xlim", "ylim"):
        # In lattice, text in place of the limits labels the cells.
        if any(isinstance(item, str) for item in listed(options.get(name))):
            labels, options = listed(options.get(name)), options.without(name)
    values, size = np.abs(x.values).T, len(x)
    [(cmap, norm)], _ = colour_scales([values], options, options.count("cuts", 20))
    with sheet(options, [""], shape=1) as page:
        [axes] = page.panels
        extent = (0.5, size + 0.5, 0.5, size + 0.5)
        drawn = axes.imshow(
            values, cmap=cmap, norm=norm, origin="lower", extent=extent, interpolation="nearest"
        )
        _label_cells(axes, [str(name) for name in labels or x.names][:size])
        grid = options.get("grid", [])
        for side, key in zip(SIDES, "vh", strict=True):
            places = grid.get(key) if isinstance(grid, Mapping) else grid
            if isinstance(places, bool):
                places = range(2, size + 1) if places else []
            for place in numbers(places, "grid"):
                rule(axes, side, place - 0.5, color="0.6", zorder=2)
        draw_colour_key(page, drawn, options)
    return page.figure


def draw_heterogeneity(x: HeterogeneityMatrix, options: Options) -> Figure:
    """As in Rssa, test stretches start along x and base stretches along y."""
    options = options.with_defaults(
        main="Heterogeneity Matrix", col_regions=_HEAT, colorkey=True, at="same"
    )
    values = np.asarray(x.values)
    time = counting(max(values.shape)) if x.index is None else as_time(x.index)
    if not (np.diff(coordinates(time)) > 0).all():
        time = counting(len(time))
    tests, bases = (time[:length] for length in values.shape)
    [(cmap, norm)], _ = colour_scales([values], options, options.count("cuts", 256))
    with sheet(options, [""], shape=0.9, x=[tests], y=[bases]) as page:
        edges = _edges(coordinates(tests)), _edges(coordinates(bases))
        drawn = page.panels[0].pcolorfast(*edges, values.T, cmap=cmap, norm=norm)
        draw_colour_key(page, drawn, options)
    return page.figure


def _label_cells(axes: Axes, labels: Sequence[str]) -> None:
    step = 1 if len(labels) <= _MOST_LABELS else 5 * math.ceil(len(labels) / 5 / _MOST_LABELS)
    places = range(step, len(labels) + 1, step)
    texts = [labels[place - 1] for place in places]
    # The side of the matrix is about 380 points.
    room = 380 / len(texts)
    size = min(font_size(1), room * 0.85)
    upright = 0.66 * size * max(map(len, texts)) > room
    axes.set_xticks(places, texts, fontsize=size, parse_math=False, rotation=90 * upright)
    axes.set_yticks(places, texts, fontsize=size, parse_math=False)
    axes.tick_params(length=2, top=True, right=True)


def _edges(centres: Array) -> Array:
    steps = np.diff(centres) if len(centres) > 1 else np.ones(1)
    middles = (centres[1:] + centres[:-1]) / 2
    return np.concatenate([centres[:1] - steps[0] / 2, middles, centres[-1:] + steps[-1] / 2])
